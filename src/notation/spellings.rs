//! In ANTLR and Lark a literal and the token that is defined as just that literal are one terminal.

use rustc_hash::{FxHashMap, FxHashSet};

/// The ways in which a file spells its tokens. A literal is kept with its quotes.
#[derive(Default)]
pub(super) struct Spellings<'a> {
    names_of_literals: FxHashMap<&'a str, &'a str>,
    names_in_rules: FxHashSet<&'a str>,
    names: FxHashSet<&'a str>,
}

impl<'a> Spellings<'a> {
    /// Of several tokens with one literal, the first has it.
    pub fn define(&mut self, name: &'a str, literal: Option<&'a str>) {
        self.names.insert(name);
        if let Some(literal) = literal {
            self.names_of_literals.entry(literal).or_insert(name);
        }
    }

    /// Records that some rule has this token by its name.
    pub fn use_name(&mut self, name: &'a str) {
        self.names.insert(name);
        self.names_in_rules.insert(name);
    }

    /// The terminal for a literal: its token's name if the rules have that too, and else its own text.
    pub fn terminal(&self, literal: &str) -> String {
        if let Some(&name) = self.names_of_literals.get(literal)
            && self.names_in_rules.contains(name)
        {
            return name.to_owned();
        }
        self.own_text(literal)
    }

    /// A literal without its quotes, unless that is the name of a token.
    pub fn own_text(&self, literal: &str) -> String {
        match text_of(literal) {
            Some(text) if !self.names.contains(text.as_str()) => text,
            _ => literal.to_owned(),
        }
    }

    /// The terminal for a token that is defined as this literal, whether or not a rule has it.
    pub fn terminal_of_token(&self, name: &str, literal: Option<&str>) -> String {
        match literal {
            Some(literal) if self.names_of_literals.get(literal) == Some(&name) => {
                self.terminal(literal)
            }
            _ => name.to_owned(),
        }
    }
}

/// What stands between the quotes. An escape such as `\n` stays as it is written, so that it can be shown and typed.
/// None for what is no plain string, such as a regular expression.
fn text_of(literal: &str) -> Option<String> {
    let quote = literal
        .chars()
        .next()
        .filter(|sign| "'\"".contains(*sign))?;
    let inside = literal.strip_prefix(quote)?.strip_suffix(quote)?;
    if inside == "\\\\" {
        return Some("\\".to_owned());
    }
    let mut text = String::new();
    let mut signs = inside.chars();
    while let Some(sign) = signs.next() {
        if sign == quote {
            return None;
        }
        if sign != '\\' {
            text.push(sign);
            continue;
        }
        let escaped = signs.next()?;
        if escaped != quote {
            text.push('\\');
        }
        text.push(escaped);
    }
    Some(text)
}
