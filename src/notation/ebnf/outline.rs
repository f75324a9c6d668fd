//! What the starts of the lines tell before a text is scanned: its arrow, and the names that it defines.

use crate::notation::Piece;
use crate::notation::signs::{ARROWS, is_name_char};
use rustc_hash::FxHashSet;

/// No name, class or special sequence is longer, so looking ahead for its end takes constant time.
pub(super) const LONGEST_AHEAD: usize = 200;

/// What stands between a head and its body. A text has one, and the later here wins over the earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Definer {
    Colon,
    Equals,
    Becomes,
    Arrow,
    Backus,
}

impl Definer {
    /// The one that opens this text, and its length.
    pub fn opening(text: &str) -> Option<(Self, usize)> {
        if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
            let definer = match *arrow {
                "::=" => Self::Backus,
                ":=" => Self::Becomes,
                _ => Self::Arrow,
            };
            return Some((definer, arrow.len()));
        }
        if text.starts_with('=') && !text.starts_with("==") {
            return Some((Self::Equals, 1));
        }
        if text.starts_with(':') && !text.starts_with("::") {
            return Some((Self::Colon, 1));
        }
        None
    }

    /// Automata and expressions are written with these too.
    pub fn is_weak(self) -> bool {
        self <= Self::Equals
    }
}

pub(super) struct Outline<'a> {
    pub definer: Definer,
    /// As written, with any angle brackets.
    pub heads: FxHashSet<&'a str>,
    pub has_angled_heads: bool,
    pub has_primed_heads: bool,
}

impl<'a> Outline<'a> {
    /// None if no line opens a rule.
    pub fn of(text: &'a str) -> Option<Self> {
        let mut definer = None;
        let mut heads = FxHashSet::default();
        for line in Piece::whole(text).filled_lines() {
            let mut rest = &text[line.at..];
            rest = &rest[label_length(rest)..];
            // A comment may stand before the head.
            if line.text.starts_with("(*")
                && let Some((_, after)) = line.split_once(&["*)"])
            {
                rest = &text[after.at..];
            }
            if let Some((head, found)) = head_opening(rest) {
                definer = definer.max(Some(found));
                heads.insert(head);
            }
        }
        Some(Self {
            definer: definer?,
            has_angled_heads: heads.iter().any(|head| head.starts_with('<')),
            has_primed_heads: heads.iter().any(|head| head.ends_with('\'')),
            heads,
        })
    }
}

/// The opening of a text, as far as it is worth looking ahead on this line.
pub(super) fn ahead(text: &str) -> &str {
    let near = &text[..text.floor_char_boundary(LONGEST_AHEAD)];
    near.split('\n').next().unwrap_or(near)
}

fn head_opening(text: &str) -> Option<(&str, Definer)> {
    let line = ahead(text);
    let length = if line.starts_with('<') {
        line.find('>')? + 1
    } else {
        let is_in_head = |sign| is_name_char(sign) || "'- ".contains(sign);
        let end = line.find(|sign| !is_in_head(sign)).unwrap_or(line.len());
        line[..end].trim_end_matches(['-', ' ']).len()
    };
    let head = &text[..length];
    if !head.starts_with(|sign: char| sign.is_alphabetic() || "<_".contains(sign)) {
        return None;
    }
    let (definer, _) = Definer::opening(text[length..].trim_start())?;
    let is_phrase = head.contains(' ') && !head.starts_with('<');
    if is_phrase && definer != Definer::Equals {
        return None;
    }
    Some((head, definer))
}

/// The length of a number before a rule, such as `[12]`, `[4a]`, `(3)` or `3.`; 0 if there is none.
pub(super) fn label_length(text: &str) -> usize {
    let number = text.strip_prefix(['[', '(']).unwrap_or(text);
    if !number.starts_with(|sign: char| sign.is_ascii_digit()) {
        return 0;
    }
    let rest = number.trim_start_matches(|sign: char| sign.is_ascii_alphanumeric());
    let rest = rest.strip_prefix([']', ')', '.']).unwrap_or(rest);
    let rest = rest.trim_start_matches([' ', '\t']);
    if head_opening(rest).is_none() {
        return 0;
    }
    text.len() - rest.len()
}
