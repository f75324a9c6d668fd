//! A word for attribute rules, in which numerals and names stand for terminals.

use super::parse::numeral;
use super::tokens::{after_digits, after_numeral};
use crate::notation::signs::{is_epsilon, is_name_char};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::attributes::{Definition, Lexical};
use crate::theory::grammar::{Grammar, TerminalId};

/// A terminal with such a name takes numerals, even if only its `lexeme` is read.
const NAMES_OF_NUMERALS: &[&str] = &["num", "number", "digit"];
/// Where two terminals take numerals, one with such a name takes those with a point.
const NAMES_OF_DECIMALS: &[&str] = &["real", "float", "decimal"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SplitWord {
    pub terminals: Vec<TerminalId>,
    /// What was typed for each terminal.
    pub lexemes: Vec<String>,
}

/// The longest match wins. A terminal's own name wins over a numeral or a name of the same length.
pub(crate) fn split_word(
    grammar: &Grammar,
    definition: &Definition,
    typed: &str,
) -> Result<SplitWord, Fault> {
    let alphabet = Alphabet::terminals(grammar);
    let classes = Classes::of(grammar, definition);
    let mut rest = Piece::whole(typed).trim();
    let is_empty_word = is_epsilon(rest.text) && (!rest.text.is_ascii() || classes.name.is_none());
    if is_empty_word || (classes.whole.is_none() && classes.name.is_none()) {
        let lexemes = alphabet.split(rest)?;
        let terminals = grammar.terminals_of(&lexemes).unwrap_or_default();
        return Ok(SplitWord { terminals, lexemes });
    }

    let mut word = SplitWord::default();
    while !rest.is_empty() {
        let mut best = alphabet.openings(rest).find_map(|(name, after)| {
            Some(Match {
                terminal: grammar.symbol(name)?.terminal()?,
                lexeme: name,
                after,
            })
        });
        if let Some(other) = classes.opening(rest)?
            && best
                .as_ref()
                .is_none_or(|literal| other.after.at > literal.after.at)
        {
            best = Some(other);
        }
        let found = best.ok_or_else(|| alphabet.foreign(rest))?;
        word.terminals.push(found.terminal);
        word.lexemes.push(found.lexeme.to_owned());
        rest = found.after.trim_start_by(char::is_whitespace);
    }
    Ok(word)
}

struct Match<'a> {
    terminal: TerminalId,
    lexeme: &'a str,
    after: Piece<'a>,
}

/// The terminals that stand for many texts.
struct Classes {
    whole: Option<TerminalId>,
    /// None where the point is a terminal itself.
    decimal: Option<TerminalId>,
    name: Option<TerminalId>,
}

impl Classes {
    fn of(grammar: &Grammar, definition: &Definition) -> Self {
        let is_among = |terminal: TerminalId, names: &[&str]| {
            names.contains(&grammar.name(terminal).to_lowercase().as_str())
        };
        let mut numerals = Vec::new();
        let mut names = Vec::new();
        for terminal in grammar.terminals() {
            let has_lexeme = definition.reads(terminal, Lexical::Lexeme);
            if definition.reads(terminal, Lexical::Lexval)
                || (has_lexeme && is_among(terminal, NAMES_OF_NUMERALS))
            {
                numerals.push(terminal);
            }
            if has_lexeme {
                names.push(terminal);
            }
        }

        // Each class goes to the first terminal that suits it best.
        names.sort_by_key(|terminal| numerals.binary_search(terminal).is_ok());
        numerals.sort_by_key(|&terminal| is_among(terminal, NAMES_OF_DECIMALS));
        let whole = numerals.first().copied();
        let for_decimals = numerals
            .into_iter()
            .find(|&terminal| is_among(terminal, NAMES_OF_DECIMALS));
        Self {
            whole,
            decimal: for_decimals.or(whole.filter(|_| grammar.symbol(".").is_none())),
            name: names.first().copied(),
        }
    }

    /// The numeral or the name that opens a text.
    fn opening<'a>(&self, text: Piece<'a>) -> Result<Option<Match<'a>>, Fault> {
        let up_to = |terminal, after: Piece<'a>| Match {
            terminal,
            lexeme: text.before(after.at - text.at).text,
            after,
        };
        if let Some(name) = self.name
            && text
                .text
                .starts_with(|sign: char| sign.is_alphabetic() || sign == '_')
        {
            return Ok(Some(up_to(name, text.trim_start_by(is_name_char))));
        }

        let Some(whole) = self
            .whole
            .filter(|_| text.text.starts_with(|sign: char| sign.is_ascii_digit()))
        else {
            return Ok(None);
        };
        let found = match self.decimal {
            Some(decimal) if after_numeral(text).at > after_digits(text).at => {
                up_to(decimal, after_numeral(text))
            }
            _ => up_to(whole, after_digits(text)),
        };
        numeral(text.before(found.lexeme.len()))?;
        Ok(Some(found))
    }
}
