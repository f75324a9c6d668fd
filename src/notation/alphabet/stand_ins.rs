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
        let typed = self.spellings.iter().filter(|(spelling, _)| {
            spelling.starts_with('\\') && self.names.get_index_of(*spelling).is_none()
        });
        let replace = |text: String, (spelling, &index): (&String, &usize)| {
            text.replace(
                spelling,
                &format!(
                    "{}{}",
                    self.names[index],
                    " ".repeat(spelling.len().saturating_sub(self.names[index].len()))
                ),
            )
        };
        Some(typed.fold(text.to_owned(), replace)).filter(|plain| plain != text)
    }
}

pub(super) fn in_ascii(name: &str) -> String {
    let spell = |sign: char| match LATEX_NAMES.iter().find(|(own, _)| *own == sign) {
        Some((_, latex)) => (*latex).to_owned(),
        None if ('₀'..='₉').contains(&sign) => (u32::from(sign) - u32::from('₀')).to_string(),
        None => escaped(&sign.to_string()),
    };
    name.chars().map(spell).collect()
}

pub(super) fn escaped(name: &str) -> String {
    name.chars()
        .map(|sign| {
            if sign.is_ascii() {
                sign.to_string()
            } else {
                format!("\\u{:04x}", u32::from(sign))
            }
        })
        .collect()
}
