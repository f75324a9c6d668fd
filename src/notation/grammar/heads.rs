//! The nonterminals that the left sides define.

use super::declarations::Declarations;
use super::layout::Rule;
use super::left_sides::LeftSides;
use crate::notation::Fault;
use crate::notation::signs::{is_capital, is_epsilon, is_name_char};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

pub(super) struct Heads {
    /// In the order of the text. There is at least one.
    names: IndexSet<String>,
    /// Those that were written in angle brackets.
    angled: FxHashSet<String>,
    pub left_sides: LeftSides,
    /// Some left side is several symbols with nothing between them, as `CB` is.
    pub has_glued_side: bool,
}

impl Heads {
    pub fn of(
        rules: &[Rule<'_>],
        left_sides: LeftSides,
        declared: &Declarations,
    ) -> Result<Self, Fault> {
        let mut heads = Self {
            names: IndexSet::new(),
            angled: FxHashSet::default(),
            left_sides,
            has_glued_side: false,
        };
        for (index, rule) in rules.iter().enumerate() {
            let name = head_name(rule);
            if is_angled(rule) {
                heads.angled.insert(name.to_owned());
            } else if index > 0 && heads.is_string(name) {
                if left_sides == LeftSides::Words {
                    heads.add_long_names(name, declared);
                }
                heads.has_glued_side |= name.chars().all(is_name_char);
                continue;
            }
            let is_epsilon_sign = is_epsilon(name) && !name.is_ascii();
            if is_epsilon_sign || !(is_angled(rule) || is_name(name)) {
                return Err(rule.head.fault(say!(
                    "a head is one nonterminal, such as S, expr or <a name>; only after the first rule may a left \
                     side have several symbols, with a nonterminal among them"
                )));
            }
            heads.names.insert(name.to_owned());
        }
        Ok(heads)
    }

    /// Whether a left side is several symbols.
    fn is_string(&self, side: &str) -> bool {
        let has_capital = side.contains(|sign: char| sign.is_uppercase() || sign == '<');
        let is_spaced = side.contains(char::is_whitespace);
        match self.left_sides {
            LeftSides::Single => false,
            LeftSides::Letters => is_spaced || (has_capital && !is_capital(side)),
            LeftSides::Words => is_spaced || (has_capital && !is_name(side)),
        }
    }

    /// In `a Mid NUM` the nonterminal is Mid, even if it heads no rule alone.
    fn add_long_names(&mut self, side: &str, declared: &Declarations) {
        let has_small_letter = |name: &str| name.contains(char::is_lowercase);
        let capitals_are_tokens = has_small_letter(self.first());
        for word in side.split_whitespace() {
            let is_token =
                declared.tokens.contains(word) || (capitals_are_tokens && !has_small_letter(word));
            if word.starts_with(char::is_uppercase) && is_name(word) && !is_token {
                self.names.insert(word.to_owned());
            }
        }
    }

    pub fn first(&self) -> &str {
        &self.names[0]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn is_angled(&self, name: &str) -> bool {
        self.angled.contains(name)
    }

    /// If some head stands in angle brackets, they mark nonterminals throughout.
    pub fn any_angled(&self) -> bool {
        !self.angled.is_empty()
    }
}

/// A rule's left side, without angle brackets.
pub(super) fn head_name<'a>(rule: &Rule<'a>) -> &'a str {
    angled_name(rule).unwrap_or(rule.head.trim().text)
}

pub(super) fn is_angled(rule: &Rule<'_>) -> bool {
    angled_name(rule).is_some()
}

fn angled_name<'a>(rule: &Rule<'a>) -> Option<&'a str> {
    let name = rule.head.inside("<", ">")?.trim().text;
    (!name.is_empty() && !name.contains(['<', '>'])).then_some(name)
}

fn is_name(text: &str) -> bool {
    text.starts_with(is_name_char)
        && text
            .chars()
            .all(|sign| is_name_char(sign) || "'-.".contains(sign))
}
