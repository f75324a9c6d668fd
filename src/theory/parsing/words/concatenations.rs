//! A grammar as equations between languages, with one concatenation in each.
//!
//! A → X Y Z says that L(A) includes L(X) L(Y) L(Z). Each prefix of the body gets a language of its own, so that
//! only two languages are ever concatenated:
//!
//! ```text
//! P₁   includes  {ε} L(X)
//! P₂   includes  P₁  L(Y)
//! L(A) includes  P₂  L(Z)
//! ```

use crate::theory::grammar::shortest::{NEVER, Shortest};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::theory::index::index_type;

index_type!(
    /// One of the languages: first those of the symbols, then {ε}, then those of the prefixes.
    LanguageId
);

impl LanguageId {
    pub(super) fn of_symbol(grammar: &Grammar, symbol: impl Into<Symbol>) -> Self {
        Self::new(grammar.slot(symbol.into()))
    }

    pub(super) fn of_empty_word(grammar: &Grammar) -> Self {
        Self::new(grammar.slot_count())
    }
}

/// `result` includes each word of `left` followed by each word of `right`.
#[derive(Clone, Copy)]
pub(super) struct Concatenation {
    pub left: LanguageId,
    pub right: LanguageId,
    pub result: LanguageId,
    pub production: ProductionId,
    /// How many symbols of the production's body the result covers.
    pub covered: usize,
    /// How many terminals at least stand around the result in a whole word.
    pub around: usize,
}

pub(super) struct Concatenations {
    pub all: Vec<Concatenation>,
    pub language_count: usize,
}

impl Concatenations {
    pub fn of(grammar: &Grammar, shortest: &Shortest<'_>) -> Self {
        let mut concatenations = Self {
            all: Vec::new(),
            language_count: LanguageId::of_empty_word(grammar).index() + 1,
        };
        for (id, production) in grammar.productions() {
            // A useless production is in no tree of a word.
            let is_reachable = shortest.around(production.head) != NEVER;
            if is_reachable && shortest.length(&production.body) != NEVER {
                concatenations.add_production(grammar, shortest, id);
            }
        }
        concatenations
    }

    fn add_production(
        &mut self,
        grammar: &Grammar,
        shortest: &Shortest<'_>,
        production: ProductionId,
    ) {
        let body = grammar.body(production);
        let head = LanguageId::of_symbol(grammar, grammar.head(production));
        let around_head = shortest.around(grammar.head(production));
        let empty_word = LanguageId::of_empty_word(grammar);

        // For A → ε, L(A) includes {ε} {ε}.
        if body.is_empty() {
            self.all.push(Concatenation {
                left: empty_word,
                right: empty_word,
                result: head,
                production,
                covered: 0,
                around: around_head,
            });
            return;
        }

        let mut prefix = empty_word;
        let mut shortest_rest = shortest.length(body);
        for (position, &symbol) in body.iter().enumerate() {
            let covered = position + 1;
            shortest_rest -= shortest.length(&[symbol]);
            let result = if covered == body.len() {
                head
            } else {
                self.new_language()
            };
            self.all.push(Concatenation {
                left: prefix,
                right: LanguageId::of_symbol(grammar, symbol),
                result,
                production,
                covered,
                around: around_head + shortest_rest,
            });
            prefix = result;
        }
    }

    fn new_language(&mut self) -> LanguageId {
        self.language_count += 1;
        LanguageId::new(self.language_count - 1)
    }
}
