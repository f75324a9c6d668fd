//! Finding the arrow of a production, and the head before it.

use crate::notation::Piece;
use crate::notation::signs::{ARROWS, is_name_char};

/// Signs that are arrows only right after a head, and only where no line has a real one.
const WEAK_ARROWS: &[&str] = &[":", "=", ">"];

pub(crate) fn has_strong_arrow(line: Piece<'_>) -> bool {
    let weak_first =
        split_at_arrow(line, false).is_some_and(|(_, arrow, _)| WEAK_ARROWS.contains(&arrow));
    split_at_arrow(line, true).is_some_and(|(head, ..)| {
        let labelled = head
            .split_once(&[":", "{"])
            .is_some_and(|(_, rest)| is_one_name(rest.text));
        !weak_first || labelled
    })
}

pub(super) fn arrow_at<'a>(piece: Piece<'a>, weak_too: bool) -> Option<&'a str> {
    let weak = WEAK_ARROWS.iter().filter(|_| weak_too);
    ARROWS
        .iter()
        .chain(weak)
        .find(|arrow| piece.text.starts_with(**arrow))
        .copied()
}

/// The first real arrow that does not stand in quotes.
pub(super) fn find_arrow(line: Piece<'_>) -> Option<(usize, &'static str)> {
    line.text
        .char_indices()
        .filter(|(_, sign)| !sign.is_alphanumeric() && *sign != ' ')
        .find_map(|(offset, _)| {
            let arrow = *ARROWS
                .iter()
                .find(|arrow| line.text[offset..].starts_with(**arrow))?;
            let is_quoted = |quote| {
                line.text[..offset].ends_with(quote)
                    && line.text[offset + arrow.len()..].starts_with(quote)
            };
            (!is_quoted('\'') && !is_quoted('"')).then_some((offset, arrow))
        })
}

pub(super) fn split_at_arrow(
    line: Piece<'_>,
    strong: bool,
) -> Option<(Piece<'_>, &str, Piece<'_>)> {
    let (offset, arrow) = match line.text.find('>').filter(|_| line.text.starts_with('<')) {
        Some(close) if arrow_at(line.after(close + 1).trim(), !strong).is_some() || !strong => {
            let rest = line.after(close + 1).trim();
            (rest.at - line.at, arrow_at(rest, !strong)?)
        }
        _ if strong => find_arrow(line)?,
        _ => {
            let name = line
                .take_while(|sign| is_name_char(sign) || "'-".contains(sign))
                .0;
            let rest = line.after(name.text.trim_end_matches('-').len()).trim();
            (rest.at - line.at, arrow_at(rest, true)?)
        }
    };
    Some((
        line.before(offset).trim(),
        arrow,
        line.after(offset + arrow.len()).trim(),
    ))
}

pub(super) fn is_one_name(text: &str) -> bool {
    let angled = text.starts_with('<') && text.find('>') == Some(text.len() - 1);
    angled
        || (text.starts_with(is_name_char)
            && text
                .chars()
                .all(|sign| is_name_char(sign) || "'-".contains(sign)))
}
