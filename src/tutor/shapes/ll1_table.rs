//! An LL(1) table as an answer.

use crate::lesson::voice::Voice;
use crate::notation::answers::ll1_table::{self, TypedCells};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::theory::parsing::ll1::Ll1Table;
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};
use std::collections::BTreeSet;

pub(crate) struct TypedLl1Table {
    cells: TypedCells,
    /// The rows that the question asks for.
    asked: Vec<NonterminalId>,
}

impl TypedLl1Table {
    pub fn read(
        answer: Piece<'_>,
        asked: &[NonterminalId],
        vocabulary: &Vocabulary,
    ) -> Result<Self, Fault> {
        Ok(Self {
            cells: ll1_table::read(answer, vocabulary)?,
            asked: asked.to_vec(),
        })
    }

    fn cell(&self, head: NonterminalId, terminal: TerminalId) -> BTreeSet<ProductionId> {
        match self.cells.get(&(head, terminal)) {
            Some(cell) => cell.productions.clone(),
            None => BTreeSet::new(),
        }
    }

    /// A table to parse with: the student's rows where they were asked for, and those of `rest` elsewhere.
    pub fn laid_over(&self, grammar: &Grammar, rest: &Ll1Table) -> Ll1Table {
        let mut predicted = vec![grammar.no_terminals(); grammar.production_count() + 1];
        for head in grammar.nonterminals() {
            for terminal in grammar.lookaheads() {
                let mut productions = rest.cell(grammar, head, terminal);
                if self.asked.contains(&head) {
                    productions = self.cell(head, terminal).into_iter().collect();
                }
                // A production of another row's head cannot be predicted.
                productions.retain(|&production| grammar.head(production) == head);
                for production in productions {
                    predicted[production.index()].insert(terminal);
                }
            }
        }
        Ll1Table::predicting(grammar, predicted)
    }

    /// `account` says why a cell of the key holds what it does.
    pub fn compare(
        &self,
        voice: &Voice,
        key: &Ll1Table,
        account: impl Fn(NonterminalId, TerminalId) -> Line,
    ) -> Mark {
        let grammar = &voice.grammar;
        let mut mark = Mark::default();
        let mut standing = 0;
        for head in grammar.nonterminals() {
            let row: Vec<_> = grammar
                .lookaheads()
                .map(|terminal| self.cell(head, terminal))
                .collect();
            // A row that was not asked for earns nothing, but what is written in it has to be true.
            let is_asked = self.asked.contains(&head);
            if !is_asked && row.iter().all(BTreeSet::is_empty) {
                continue;
            }

            let flaws_before = mark.flaws.len();
            let mut right_cells = 0;
            for (terminal, given) in grammar.lookaheads().zip(&row) {
                let wanted: BTreeSet<_> = key.cell(grammar, head, terminal).into_iter().collect();
                if given.is_empty() && wanted.is_empty() {
                    continue;
                }
                let mut flaw = None;
                if *given == wanted {
                    right_cells += 1;
                } else {
                    let place = Spot::Cell {
                        row: voice.symbol(head).text,
                        column: voice.symbol(terminal).text,
                    };
                    let nudge = if given.is_subset(&wanted) {
                        say!("A production is missing there.")
                    } else {
                        say!("A production does not belong there.")
                    };
                    let why = account(head, terminal);
                    flaw =
                        Some(Flaw::new(place, nudge.clone().then(why.clone()), why).nudging(nudge));
                }
                match self.cells.get(&(head, terminal)) {
                    Some(cell) => mark.check(cell.at, flaw),
                    None => mark.flaws.extend(flaw),
                }
            }

            // To write the same in every cell of a row takes no work, even where it happens to fit.
            let is_guess =
                mark.flaws.len() > flaws_before && row.windows(2).all(|pair| pair[0] == pair[1]);
            if is_asked && !is_guess {
                standing += right_cells;
            }
        }
        mark.weigh(standing, mark.flaws.len());
        mark
    }
}
