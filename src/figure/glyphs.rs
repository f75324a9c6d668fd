//! What may reach a terminal: never a control character, and under `--ascii` nothing but ASCII.

use crate::wording::Line;
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Glyphs {
    #[default]
    Unicode,
    Ascii,
}

/// Each of the signs on the left is written in ASCII as the text on the right.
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
    ("␣", "_"),
    ("┊", ":"),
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
    fn allows(self, sign: char) -> bool {
        !is_control(sign) && (self == Self::Unicode || sign.is_ascii())
    }

    pub fn text(self, text: &str) -> Cow<'_, str> {
        if text.chars().all(|sign| self.allows(sign)) {
            return text.into();
        }
        let mut safe = String::with_capacity(text.len());
        for sign in text.chars() {
            if self.allows(sign) {
                safe.push(sign);
            } else {
                safe.push_str(&stand_in(sign));
            }
        }
        safe.into()
    }

    /// How many cells the text takes on a terminal.
    pub fn width(self, text: &str) -> usize {
        self.text(text).width()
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

/// What is written for a sign that may not be. One that has no ASCII form is given by its code.
fn stand_in(sign: char) -> Cow<'static, str> {
    if let Some((_, plain)) = SIGNS.iter().find(|(signs, _)| signs.contains(sign)) {
        return Cow::Borrowed(plain);
    }
    match sign {
        '\t' | '\n' => " ".into(),
        '₀'..='₉' => (u32::from(sign) - u32::from('₀')).to_string().into(),
        _ => format!("\\u{:04x}", u32::from(sign)).into(),
    }
}

/// The marks that change the direction of writing count too, since they can reorder what is on the screen.
fn is_control(sign: char) -> bool {
    sign.is_control() || matches!(sign, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
