//! What may stand before a head: a number, a bullet, a label, or the brace that opens a set of productions.

use super::arrows::{find_arrow, is_one_name, split_at_arrow};
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};

/// What follows `P = {` or a lone `{`, if productions do.
pub(super) fn set_opening(line: Piece<'_>) -> Option<Piece<'_>> {
    let (before, rest) = line.split_once(&["{"])?;
    let named = before
        .strip_suffix("=")
        .or(before.strip_suffix(":"))
        .is_some_and(|name| is_one_name(name.trim().text));
    ((before.is_empty() || named)
        && find_arrow(before).is_none()
        && (rest.is_empty() || find_arrow(rest).is_some()))
    .then_some(rest)
}

/// `1 S -> a` could be a type 0 production, so bare numbers count only if all productions have rising ones.
pub(super) fn has_bare_numbers(lines: &[Piece<'_>]) -> bool {
    let number = |line: &Piece<'_>| line.words().next()?.text.parse::<u32>().ok();
    let numbers: Option<Vec<_>> = lines
        .iter()
        .filter(|&&line| find_arrow(line).is_some())
        .map(number)
        .collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|earlier, later| earlier < later))
}

pub(super) fn without_number(line: Piece<'_>, bare_too: bool) -> Piece<'_> {
    let opened = line.strip_any(&["(", "["]).unwrap_or(line);
    let (label, rest) = opened.take_while(|sign| sign.is_ascii_alphanumeric());
    let digits = label.text.trim_start_matches(['p', 'P', 'r', 'R']);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = label.text.len() <= 3
        && !label.is_empty()
        && label.text.bytes().all(|byte| byte.is_ascii_lowercase());
    let rest = match () {
        () if is_number => rest
            .strip_any(&[".", ")", "]", ":"])
            .or((bare_too && digits == label.text).then_some(rest)),
        () if is_letter => rest.strip_any(&[") ", ". "]),
        () => line.strip_any(&["- ", "* ", "•", "– ", "▪", "◦"]),
    };
    let has_head = |rest: &Piece<'_>| {
        split_at_arrow(*rest, true)
            .or(split_at_arrow(*rest, false))
            .is_some_and(|(head, ..)| !head.is_empty())
    };
    rest.map(Piece::trim).filter(has_head).unwrap_or(line)
}

pub(super) fn without_label<'a>(head: Piece<'a>, text: &str, notes: &mut Notes) -> Piece<'a> {
    let labelled = head
        .split_once(&[":"])
        .filter(|(_, name)| !head.text.starts_with('<') && is_one_name(name.text));
    let Some((label, name)) = labelled else {
        return head;
    };
    notes.add_at(
        text,
        head.at,
        format!("{} was taken for a label, and skipped.", cited(label.text)),
    );
    name
}
