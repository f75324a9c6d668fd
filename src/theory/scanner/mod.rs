//! Scanners: rules in order, the DFA that joins them, and the longest match.
//!
//! A text is a slice of characters, and every place in it is a character's index from 0.

mod characters;
mod classes;
mod joined;
mod longest_match;
mod nfa;
mod pattern;
mod tuned;

pub(crate) use characters::{CharacterSet, shown};
pub(crate) use joined::{JoinedDfa, Shadowed};
pub(crate) use longest_match::{Lexeme, Scan, ScanEvent};
pub(crate) use pattern::Pattern;

use crate::theory::index::index_type;

index_type!(
    /// A rule's place in its scanner, from 0. Of two rules that match the same text, the smaller wins.
    RuleId
);

/// What becomes of the text that a rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// A token of this name. Several rules may give the same one.
    Token(String),
    /// A token that is named by its first character, as with flex's `return yytext[0]`.
    Character,
    Skip,
}

#[derive(Clone, Debug, Eq)]
pub(crate) struct Rule {
    pub outcome: Outcome,
    pub pattern: Pattern,
    /// The pattern as its author wrote it, to be shown.
    pub written: String,
}

/// How a pattern is spelt is nothing to what it does.
impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.outcome == other.outcome && self.pattern == other.pattern
    }
}

/// The name of the token that a character is. One that cannot be seen is named by its escape, as in a yacc file.
pub(crate) fn token_name(character: char) -> String {
    if character == ' ' || character.is_alphanumeric() {
        return character.to_string();
    }
    shown(character)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scanner {
    pub rules: Vec<Rule>,
}

impl Scanner {
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    pub fn rule_ids(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// The rules that match ε. They never win with it, since a token has at least one character.
    pub fn rules_matching_empty(&self) -> Vec<RuleId> {
        self.rule_ids()
            .filter(|&rule| self.rule(rule).pattern.matches_empty())
            .collect()
    }

    /// The names that its rules give, each once, in the order of the rules.
    pub fn token_names(&self) -> Vec<&str> {
        let mut names = indexmap::IndexSet::new();
        for rule in &self.rules {
            if let Outcome::Token(name) = &rule.outcome {
                names.insert(name.as_str());
            }
        }
        names.into_iter().collect()
    }

    /// The name of the token that a lexeme of this text is, or none if it is skipped.
    pub fn name_of(&self, lexeme: &Lexeme, text: &[char]) -> Option<String> {
        match &self.rule(lexeme.rule).outcome {
            Outcome::Token(name) => Some(name.clone()),
            Outcome::Character => Some(token_name(text[lexeme.range.start])),
            Outcome::Skip => None,
        }
    }

    /// What a parser gets: the lexemes that are not skipped, with their names.
    pub fn tokens(&self, scan: &Scan, text: &[char]) -> Vec<ScannedToken> {
        let mut tokens = Vec::new();
        for lexeme in &scan.lexemes {
            if let Some(name) = self.name_of(lexeme, text) {
                tokens.push(ScannedToken {
                    name,
                    text: lexeme.text(text),
                    lexeme: lexeme.clone(),
                });
            }
        }
        tokens
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ScannedToken {
    pub name: String,
    pub text: String,
    pub lexeme: Lexeme,
}
