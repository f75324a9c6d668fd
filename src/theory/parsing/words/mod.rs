//! A grammar's words, length by length, within a budget of work.
//!
//! The language of a terminal is that terminal, and every other language starts empty. The productions, as
//! `concatenations`, are then applied again and again until no language grows. That is done level by level: level n
//! makes, for each language, just the words that fit into a whole word of n symbols.
//!
//! No two words are ever concatenated twice for one place of a production. So a word that is made twice has two trees,
//! and the first level at which that happens gives a shortest ambiguous word.

mod ambiguity;
mod concatenations;

pub(crate) use ambiguity::{Ambiguity, shortest_ambiguous};

use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use concatenations::{Concatenation, Concatenations, LanguageId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;

/// What a new word takes from the budget, besides one for each symbol of the level.
const COST_OF_A_WORD: usize = 30;

/// Words of one length, in the order in which they were made.
pub(crate) type WordSet = IndexSet<Box<[TerminalId]>, FxBuildHasher>;

/// What is known of a language so far.
type WordsByLength = BTreeMap<usize, WordSet>;

/// The first `count` words of some length in a language.
#[derive(Clone, Copy)]
struct Factor {
    length: usize,
    count: usize,
}

/// How many left and right words have been concatenated, each with each.
#[derive(Clone, Copy, Default)]
struct Combined {
    lefts: usize,
    rights: usize,
}

/// One concatenation, with left words of one length.
#[derive(PartialEq, Eq, Hash)]
struct ConcatenationSplit {
    concatenation: usize,
    left_length: usize,
}

/// How far a level has come.
type CombinedSoFar = FxHashMap<ConcatenationSplit, Combined>;

enum PassOutcome {
    Grew,
    Unchanged,
    OutOfBudget,
}

pub(crate) struct Words<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    concatenations: Vec<Concatenation>,
    languages: Vec<WordsByLength>,
    /// The length that `advance` makes next.
    pub level: usize,
    budget: usize,
    /// The first whole word that was seen to have two trees.
    ambiguous: Option<Vec<TerminalId>>,
}

impl<'a> Words<'a> {
    pub fn new(grammar: &'a Grammar, budget: usize) -> Self {
        let shortest = Shortest::of(grammar);
        let concatenations = Concatenations::of(grammar, &shortest);
        let mut words = Self {
            grammar,
            shortest,
            concatenations: concatenations.all,
            languages: vec![WordsByLength::new(); concatenations.language_count],
            level: 0,
            budget,
            ambiguous: None,
        };

        for terminal in grammar.terminals() {
            let language = LanguageId::of_symbol(grammar, terminal);
            words.set_mut(language, 1).insert(Box::new([terminal]));
        }
        let language = LanguageId::of_empty_word(grammar);
        words.set_mut(language, 0).insert(Box::new([]));
        words
    }

    /// The words of the next length, or none once the budget is spent.
    pub fn advance(&mut self, limits: &Limits) -> Result<Option<&WordSet>, Stopped> {
        // A word of this level can be made from another of this level, so one pass is not enough.
        let mut combined = CombinedSoFar::default();
        loop {
            limits.go_on()?;
            match self.pass(&mut combined) {
                PassOutcome::Grew => {}
                PassOutcome::Unchanged => break,
                PassOutcome::OutOfBudget => return Ok(None),
            }
        }

        let length = self.level;
        self.level += 1;
        let start = LanguageId::of_symbol(self.grammar, self.grammar.start());
        Ok(Some(self.set_mut(start, length)))
    }

    /// Applies each concatenation once, to the pairs of words that it has not met yet.
    fn pass(&mut self, combined: &mut CombinedSoFar) -> PassOutcome {
        let mut outcome = PassOutcome::Unchanged;
        for index in 0..self.concatenations.len() {
            let concatenation = self.concatenations[index];
            let left_factors = self.left_factors(concatenation);
            if !self.spend(1 + left_factors.len()) {
                return PassOutcome::OutOfBudget;
            }

            for left in left_factors {
                // The left word, the right word and what stands around them make up the level.
                let right_length = self.level - concatenation.around - left.length;
                let right = self.factor(concatenation.right, right_length);
                if right.count == 0 {
                    continue;
                }

                let all = Combined {
                    lefts: left.count,
                    rights: right.count,
                };
                let split = ConcatenationSplit {
                    concatenation: index,
                    left_length: left.length,
                };
                let old = combined.insert(split, all).unwrap_or_default();
                let new_pairs = all.lefts * all.rights - old.lefts * old.rights;
                if new_pairs == 0 {
                    continue;
                }

                if !self.spend(new_pairs.saturating_mul(COST_OF_A_WORD + self.level)) {
                    return PassOutcome::OutOfBudget;
                }
                self.concatenate(concatenation, left, right, old);
                outcome = PassOutcome::Grew;
            }
        }
        outcome
    }

    /// The words on a concatenation's left that are short enough for this level, length by length.
    fn left_factors(&self, concatenation: Concatenation) -> Vec<Factor> {
        let Some(longest) = self.level.checked_sub(concatenation.around) else {
            return Vec::new();
        };
        let mut factors = Vec::new();
        for (&length, words) in self.languages[concatenation.left.index()].range(..=longest) {
            factors.push(Factor {
                length,
                count: words.len(),
            });
        }
        factors
    }

    fn factor(&self, language: LanguageId, length: usize) -> Factor {
        let count = match self.languages[language.index()].get(&length) {
            Some(words) => words.len(),
            None => 0,
        };
        Factor { length, count }
    }

    /// Puts each left word before each right word, except where both are old.
    fn concatenate(
        &mut self,
        concatenation: Concatenation,
        left: Factor,
        right: Factor,
        old: Combined,
    ) {
        for left_index in 0..left.count {
            let first_right = if left_index < old.lefts {
                old.rights
            } else {
                0
            };
            for right_index in first_right..right.count {
                let left_word = self.word(concatenation.left, left.length, left_index);
                let right_word = self.word(concatenation.right, right.length, right_index);
                let word = [left_word, right_word].concat();
                self.add_word(concatenation, word.into());
            }
        }
    }

    fn add_word(&mut self, concatenation: Concatenation, word: Box<[TerminalId]>) {
        let length = word.len();
        let (index, is_new) = self.set_mut(concatenation.result, length).insert_full(word);
        if !is_new && self.ambiguous.is_none() {
            let made_twice = self.word(concatenation.result, length, index);
            self.ambiguous = self.whole_word_around(concatenation, made_twice);
        }
    }

    /// A shortest word of the grammar in which a concatenation's result is `part`.
    fn whole_word_around(
        &self,
        concatenation: Concatenation,
        part: &[TerminalId],
    ) -> Option<Vec<TerminalId>> {
        let production = self.grammar.production(concatenation.production);
        let mut body: Vec<Symbol> = part.iter().map(|&terminal| terminal.into()).collect();
        body.extend(&production.body[concatenation.covered..]);
        let sentential_form = self.shortest.in_context(production.head, body);
        self.shortest.word(&sentential_form, self.level)
    }

    fn word(&self, language: LanguageId, length: usize, index: usize) -> &[TerminalId] {
        &self.languages[language.index()][&length][index]
    }

    fn set_mut(&mut self, language: LanguageId, length: usize) -> &mut WordSet {
        self.languages[language.index()].entry(length).or_default()
    }

    /// Takes work from the budget, and says whether any is left.
    fn spend(&mut self, work: usize) -> bool {
        self.budget = self.budget.saturating_sub(work);
        self.budget > 0
    }
}
