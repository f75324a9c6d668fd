//! What other programs may call. All of it is promised to every later version, so it stays small.

use crate::notation::fault::ReadError;
use crate::notation::{self, Document, Fault, Source, Wanted};
use crate::theory::Word;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::parser::{self, Outcome};
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::theory::parsing::earley;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{FiniteAutomaton, equivalence};
use crate::wording::say;
use std::fmt;
use std::sync::Arc;

/// What a text was read as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read<T> {
    /// The grammar or automaton.
    pub value: T,
    /// The guesses that were made, and warnings. A clean text has none.
    pub notes: Vec<String>,
}

fn read<T>(
    text: &str,
    wanted: Wanted,
    take: impl Fn(Document) -> Result<T, String>,
) -> Result<Read<T>, ReadError> {
    let source = Source::typed("text", text);
    let reading = source.read(wanted)?;
    let value = take(reading.document).map_err(|cause| source.locate(&Fault::at_start(cause)))?;
    Ok(Read {
        value,
        notes: reading.notes,
    })
}

/// Reads a context-free grammar: typed, or the text of a yacc or JFLAP file.
///
/// # Errors
/// If the text cannot be read, or is something else.
pub fn read_grammar(text: &str) -> Result<Read<Grammar>, ReadError> {
    read(text, Wanted::Grammar, |document| match document {
        Document::Grammar(grammar) => Ok(Arc::unwrap_or_clone(grammar)),
        Document::Unrestricted(_) => Err(say!(
            "this is a grammar with several symbols on a left side, not a context-free grammar"
        )
        .into()),
        Document::Automaton(_) => {
            Err(say!("this is an automaton, not a context-free grammar").into())
        }
        Document::Scanner(_) => Err(say!("this is a scanner, not a context-free grammar").into()),
        Document::Expression(_) => {
            Err(say!("this is a regular expression, not a context-free grammar").into())
        }
    })
}

/// Reads a finite automaton, or makes one from a regular expression or a regular grammar.
///
/// # Errors
/// If the text cannot be read, or is something else.
pub fn read_automaton(text: &str) -> Result<Read<FiniteAutomaton>, ReadError> {
    read(text, Wanted::Regular, |document| {
        let automaton = document.as_input().to_automaton(&Limits::default());
        automaton
            .map(Arc::unwrap_or_clone)
            .map_err(|refusal| refusal.to_string())
    })
}

impl Grammar {
    fn word_of(&self, word: &[impl AsRef<str>]) -> Option<Vec<TerminalId>> {
        self.terminals_of(
            &word
                .iter()
                .map(|name| name.as_ref().to_owned())
                .collect::<Word>(),
        )
    }

    /// Whether a nonterminal of this grammar derives ε.
    pub fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        Sets::of(self).nullable.contains(nonterminal)
    }

    /// FIRST of a nonterminal of this grammar, without ε: [`Grammar::is_nullable`] stands for that.
    pub fn first(&self, nonterminal: NonterminalId) -> Vec<TerminalId> {
        Sets::of(self).first(nonterminal).iter().collect()
    }

    /// FOLLOW of a nonterminal of this grammar. It may hold [`Grammar::end`].
    pub fn follow(&self, nonterminal: NonterminalId) -> Vec<TerminalId> {
        Sets::of(self).follow(nonterminal).iter().collect()
    }

    /// The classes that the grammar is in. Precedence declarations do not count.
    pub fn classes(&self, limits: &Limits) -> Result<Vec<Class>, Stopped> {
        let classes = Classes::of(&Arc::new(self.clone()), limits)?;
        Ok(Class::ALL
            .into_iter()
            .filter(|&class| classes.holds(class))
            .collect())
    }

    /// Whether the word is in the language, whatever the grammar's class.
    pub fn derives(&self, word: &[impl AsRef<str>], limits: &Limits) -> Result<bool, Stopped> {
        self.word_of(word).map_or(Ok(false), |word| {
            Ok(earley::parse(self, &word, limits)?.accepts())
        })
    }
}

/// It prints as text that reads back as the same grammar.
impl fmt::Display for Grammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&notation::grammar::print(self))
    }
}

/// An LR parsing table, after precedence declarations have had their say.
#[derive(Clone, Debug)]
pub struct LrTable(ParseTable);

impl LrTable {
    /// Builds the method's automaton and its table. A conflict is no error.
    pub fn new(grammar: &Grammar, method: LrMethod, limits: &Limits) -> Result<Self, Stopped> {
        ParseTable::build(&Arc::new(grammar.clone()), method, limits).map(Self)
    }

    /// The rows, from the first state on.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        self.0.automaton.states()
    }

    /// One cell. It is empty for an error, and has several actions at a conflict.
    ///
    /// # Panics
    /// If the state is from a larger table.
    pub fn actions(&self, state: StateId, symbol: impl Into<Symbol>) -> Vec<Action> {
        self.0.cell(state, symbol.into())
    }

    /// The cells with several actions, row by row.
    pub fn conflicts(&self) -> &[(StateId, TerminalId)] {
        &self.0.conflicts
    }

    /// Whether the parser accepts the word. At a conflict shift wins, and then the earlier production.
    pub fn accepts(&self, word: &[impl AsRef<str>], limits: &Limits) -> Result<bool, Stopped> {
        let Some(word) = self.0.grammar().word_of(word) else {
            return Ok(false);
        };
        Ok(
            parser::parse(self.0.grammar(), &self.0, &word, |_| None, limits)?.outcome
                == Outcome::Accepted,
        )
    }
}

impl FiniteAutomaton {
    /// The minimal complete DFA of its language. Its dead state, if it needs one, is counted.
    pub fn minimal(&self, limits: &Limits) -> Result<Self, Stopped> {
        let dfa = determinize(self, limits)?.dfa;
        Ok(minimize(&dfa, limits)?.dfa.named(|state| state.to_string()))
    }

    /// A shortest word that just one of the two accepts, or none if they are equivalent.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Option<Word>, Stopped> {
        equivalence::difference(self, other, limits)
    }
}

/// It prints as text that reads back as the same automaton.
impl fmt::Display for FiniteAutomaton {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&notation::automaton::print(self))
    }
}
