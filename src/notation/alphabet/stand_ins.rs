//! How to type a symbol that a plain keyboard lacks.

use super::Alphabet;

const LATEX_NAMES: &[(char, &str)] = &[
    ('·', "\\cdot"),
    ('×', "\\times"),
    ('∧', "\\land"),
    ('∨', "\\lor"),
    ('¬', "\\neg"),
    ('÷', "\\div"),
];

impl Alphabet {
    /// The symbols that a plain keyboard lacks, each with how to type it.
    pub fn stand_ins(&self) -> impl Iterator<Item = (&str, String)> {
        self.names()
            .filter(|name| !name.is_ascii())
            .map(|name| (name, in_ascii(name)))
    }

    /// The text with each stand-in as its symbol, padded to the same length. None if it has none.
    pub fn without_stand_ins(&self, text: &str) -> Option<String> {
        let mut plain = text.to_owned();
        for (spelling, &index) in &self.spellings {
            if spelling.starts_with('\\') && !self.names.contains(spelling) {
                let name = &self.names[index];
                let padding = " ".repeat(spelling.len().saturating_sub(name.len()));
                plain = plain.replace(spelling, &format!("{name}{padding}"));
            }
        }
        (plain != text).then_some(plain)
    }
}

/// With LaTeX's names for signs, plain digits for subscripts, and codes for the rest.
pub(super) fn in_ascii(name: &str) -> String {
    let mut spelling = String::new();
    for sign in name.chars() {
        if let Some((_, command)) = LATEX_NAMES.iter().find(|(named, _)| *named == sign) {
            spelling += command;
        } else if ('₀'..='₉').contains(&sign) {
            spelling += &(u32::from(sign) - u32::from('₀')).to_string();
        } else {
            spelling += &escaped(&sign.to_string());
        }
    }
    spelling
}

/// With a code for each character that is not ASCII.
pub(super) fn escaped(name: &str) -> String {
    let mut spelling = String::new();
    for sign in name.chars() {
        if sign.is_ascii() {
            spelling.push(sign);
        } else {
            spelling += &format!("\\u{:04x}", u32::from(sign));
        }
    }
    spelling
}
