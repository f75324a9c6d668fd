//! Cutting a text into the lines that matter, and a line into cells.

use crate::notation::Piece;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Separator {
    Sign(char),
    /// Two spaces or more.
    Gap,
    Space,
}

/// The lines that hold something other than a rule or a comment. They are not trimmed, since a tab may open one.
pub(crate) fn content_lines(text: Piece<'_>) -> Vec<Piece<'_>> {
    let is_rule = |line: &str| {
        line.chars().all(|sign| "-=+|:─━┼═╌_ \t".contains(sign))
            && ["---", "===", "──", "══", "╌", "___", ":-"]
                .iter()
                .any(|run| line.contains(run))
    };
    let is_blank = |line: &str| line.chars().all(|sign| ";, \t".contains(sign));
    let is_comment = |line: &str| {
        line.trim_start().starts_with("//")
            || line.starts_with("# ") && line.split_whitespace().skip(1).any(|word| word.len() > 3)
    };
    // Markdown's fence around a block, and the line by which Excel names its separator.
    let is_wrapping =
        |line: &str| line.trim().starts_with("```") || ["sep=;", "sep=,"].contains(&line.trim());
    let skips = [is_blank, is_rule, is_comment, is_wrapping];
    text.lines()
        .filter(|line| !skips.iter().any(|skip| skip(line.text)))
        .collect()
}

/// A line's cells. Separators do not count inside braces, quotes or the brackets of `R(S → a b)`.
pub(crate) fn cells(line: Piece<'_>, separator: Separator) -> Vec<Piece<'_>> {
    const REACH: usize = 2000;
    let (mut cells, mut start, mut shielded_until) = (Vec::new(), 0, 0);
    for (offset, sign) in line.text.char_indices() {
        if offset < shielded_until {
            continue;
        }
        let (before, after) = (
            &line.text[start..offset],
            &line.text[offset + sign.len_utf8()..],
        );
        let closer = match sign {
            '{' if !matches!(separator, Separator::Sign('|' | '\t'))
                && !after.starts_with([',', ';']) =>
            {
                Some('}')
            }
            '(' if matches!(before.trim(), "R" | "r")
                && !matches!(separator, Separator::Sign('|' | '\t')) =>
            {
                Some(')')
            }
            '\'' | '"'
                if !before.ends_with(char::is_alphanumeric)
                    && !before.ends_with('\'')
                    && !after.starts_with(' ') =>
            {
                Some(sign)
            }
            _ => None,
        };
        let close = closer.and_then(|closer| {
            after
                .char_indices()
                .take(REACH)
                .find(|&(_, sign)| sign == closer)
        });
        let parts = match separator {
            Separator::Sign(own) => sign == own && !before.ends_with('\\'),
            Separator::Gap => sign == '\t' || sign == ' ' && after.starts_with(' '),
            Separator::Space => sign.is_whitespace(),
        };
        if let Some((close, _)) = close
            .filter(|&(close, _)| sign != '{' || !after[..close].trim().is_empty() || close < 2)
        {
            shielded_until = offset + close + 2;
        } else if parts {
            cells.push(line.before(offset).after(start));
            start = offset + sign.len_utf8();
        }
    }
    cells.push(line.after(start));
    let cells = cells.into_iter().map(Piece::trim);
    match separator {
        Separator::Sign(',' | ';') => cells
            .map(|cell| cell.inside("\"", "\"").unwrap_or(cell))
            .collect(),
        Separator::Sign(_) => cells.collect(),
        _ => cells
            .filter(|cell| !cell.is_empty() && cell.text != "|")
            .collect(),
    }
}

/// The cells of every line, less the bars that frame a Markdown table.
pub(crate) fn framed<'a>(lines: &[Piece<'a>], separator: Separator) -> Vec<Vec<Piece<'a>>> {
    let is_framed = separator == Separator::Sign('|')
        && lines
            .iter()
            .all(|line| line.text.trim_start().starts_with('|'));
    let split = |&line: &Piece<'a>| {
        let mut cells = cells(line, separator);
        if is_framed {
            cells.remove(0);
            cells.pop_if(|last| last.is_empty());
        }
        cells
    };
    lines.iter().map(split).collect()
}
