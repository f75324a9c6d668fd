//! What may reach a terminal: never a control character, and under `--ascii` nothing but ASCII.

use crate::wording::Line;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Glyphs {
    #[default]
    Unicode,
    Ascii,
}

const SIGNS: &[(&str, &str)] = &[
    ("→", "->"),
    ("←", "<-"),
    ("⇒", "=>"),
    ("•⋅", "."),
    ("·", "\\cdot"),
    ("ε", "eps"),
    ("∅", "{}"),
    ("∪", "U"),
    ("∩", "^"),
    ("∈", "in"),
    ("≠", "!="),
    ("≤", "<="),
    ("τ", "goto"),
    ("δ", "delta"),
    ("λ", "L"),
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("Δ", "Delta"),
    ("⊣", "-|"),
    ("…", "..."),
    ("⋮", ":"),
    ("✓", "+"),
    ("✗×", "x"),
    ("▸▶›", ">"),
    ("◀‹", "<"),
    ("▲↑", "^"),
    ("▼↓", "v"),
    ("█", "#"),
    ("░", "."),
    ("─╌–—", "-"),
    ("═╤╧", "="),
    ("┄", "."),
    ("┆", ":"),
    ("╟╢", "+"),
    ("│║", "|"),
    ("┌┐└┘├┤┬┴┼╭╮╰╯", "+"),
    ("╔╗╚╝", "#"),
    ("“”", "\""),
];

impl Glyphs {
    pub fn text(self, text: &str) -> Cow<'_, str> {
        let passes = |sign: char| !is_control(sign) && (self == Self::Unicode || sign.is_ascii());
        if text.chars().all(passes) {
            return text.into();
        }
        let mut safe = String::with_capacity(text.len());
        for sign in text.chars() {
            match SIGNS
                .iter()
                .find(|(signs, _)| !passes(sign) && signs.contains(sign))
            {
                _ if passes(sign) => safe.push(sign),
                _ if matches!(sign, '\t' | '\n') => safe.push(' '),
                Some((_, plain)) => safe.push_str(plain),
                None if ('₀'..='₉').contains(&sign) => {
                    safe.push_str(&(u32::from(sign) - u32::from('₀')).to_string())
                }
                None => safe.push_str(&format!("\\u{:04x}", u32::from(sign))),
            }
        }
        safe.into()
    }

    /// This changes widths, so it comes before any layout.
    pub fn line(self, mut line: Line) -> Line {
        for span in &mut line.0 {
            if let Cow::Owned(_) = self.text(&span.text) {
                *span = span.respelt(|text| self.text(text).into_owned());
            }
        }
        line
    }
}

fn is_control(sign: char) -> bool {
    sign.is_control() || matches!(sign, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
