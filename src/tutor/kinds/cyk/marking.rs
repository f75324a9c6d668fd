//! Marking a CYK table, in whichever layout suits the answer best.

use crate::notation::answers::triangle::TriangleRow;
use crate::notation::signs::{braced, shown};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::parsing::cyk::CykCell;
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::{Flaw, Mark, Mistake};
use crate::wording::{Line, say};
use std::sync::Arc;

/// From a row and a column of the answer, and its number of rows, to a cell.
type Layout = fn(usize, usize, usize) -> Option<CykCell>;

/// A row for each length, downwards or upwards; a row for each start, packed or with a column for each end.
const LAYOUTS: [Layout; 4] = [
    |row, column, _| {
        Some(CykCell {
            start: column,
            length: row + 1,
        })
    },
    |row, column, rows| {
        Some(CykCell {
            start: column,
            length: rows - row,
        })
    },
    |row, column, _| {
        Some(CykCell {
            start: row,
            length: column + 1,
        })
    },
    |row, column, _| {
        Some(CykCell {
            start: row,
            length: column.checked_sub(row)? + 1,
        })
    },
];

/// Which part of a split each symbol of a body is looked for in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Halves {
    InOrder,
    Swapped,
}

pub(super) struct Triangle {
    pub grammar: Arc<Grammar>,
    pub word: Word,
    pub spans: Vec<CykCell>,
    /// For each of the spans.
    pub key: Vec<Members>,
}

impl Triangle {
    pub fn mark(&self, rows: &[TriangleRow]) -> Mark {
        let mut best = self.compare(rows, LAYOUTS[0]);
        for &layout in &LAYOUTS[1..] {
            let mark = self.compare(rows, layout);
            if mark.score() > best.score() {
                best = mark;
            }
        }
        best
    }

    fn place(&self, span: CykCell) -> Option<usize> {
        self.spans.iter().position(|&other| other == span)
    }

    /// The heads that some splits give, with the halves in this order or swapped.
    fn derive(
        &self,
        index: usize,
        values: &[Members],
        cuts: impl Fn(usize) -> bool,
        halves: Halves,
    ) -> Members {
        let span = self.spans[index];
        let grammar = &self.grammar;
        let holds = |part, symbol: Symbol| {
            self.place(part)
                .is_some_and(|place| values[place].contains(grammar.name(symbol)))
        };
        let splits_into = |left, right| {
            let mut tried = (1..span.length).filter(|&cut| cuts(cut));
            tried.any(|cut| holds(span.left_part(cut), left) && holds(span.right_part(cut), right))
        };

        let mut heads = Members::new();
        for (_, production) in grammar.productions() {
            let fits = match (&production.body[..], halves) {
                (&[terminal], _) => {
                    span.length == 1 && grammar.name(terminal) == self.word[span.start]
                }
                (&[left, right], Halves::InOrder) => splits_into(left, right),
                (&[left, right], Halves::Swapped) => splits_into(right, left),
                _ => false,
            };
            if fits {
                heads.insert(grammar.name(production.head).to_owned());
            }
        }
        heads
    }

    fn tell(&self, difference: &Difference<'_>) -> Flaw {
        let length = self.spans[difference.cell].length;
        let fault = match difference.extra.first().map(|extra| shown(extra)) {
            Some(head) if length == 1 => say!(
                "{head} does not belong: that terminal is not one of its bodies.",
                head
            ),
            Some(head) => say!(
                "{head} does not belong: none of its bodies fits any split.",
                head
            ),
            None => {
                say!("A nonterminal is missing.").then(self.where_to_find_the_missing(difference))
            }
        };
        let nudge = if difference.extra.is_empty() {
            say!("A nonterminal is missing.")
        } else {
            say!("One of its nonterminals does not belong.")
        };
        let fix = say!("It holds {set}.", set = braced(&self.key[difference.cell]));
        difference.flaw(fault, fix).nudging(nudge)
    }

    fn where_to_find_the_missing(&self, difference: &Difference<'_>) -> Line {
        let CykCell { start, length } = self.spans[difference.cell];
        for cut in 1..length {
            let heads = self.derive(
                difference.cell,
                &self.key,
                |tried| tried == cut,
                Halves::InOrder,
            );
            if difference
                .missing
                .first()
                .is_some_and(|missing| heads.contains(*missing))
            {
                let (left, right) = self.word[start..start + length].split_at(cut);
                return say!(
                    "Try the split into {left} and {right}.",
                    left = quoted(left),
                    right = quoted(right)
                );
            }
        }
        say!("Take every head that has this terminal as a body.")
    }

    fn compare(&self, rows: &[TriangleRow], layout: Layout) -> Mark {
        let mut sheet = Vec::new();
        for (&CykCell { start, length }, key) in self.spans.iter().zip(&self.key) {
            let place = Spot::CykCell {
                part: self.word[start..start + length].to_vec(),
                position: start + 1,
            };
            sheet.push(Cell {
                place,
                key: key.clone(),
                given: None,
            });
        }

        let mut outside: usize = 0;
        for (row, typed) in rows.iter().enumerate() {
            for (column, cell) in typed.iter().enumerate() {
                let Some(names) = &cell.members else { continue };
                match layout(row, column, rows.len()).and_then(|span| self.place(span)) {
                    Some(place) => sheet[place].given = Some((members(names), cell.at)),
                    None if names.is_empty() => {}
                    None => outside += 1,
                }
            }
        }

        let mut mark = cells::compare(
            &sheet,
            |index, values| self.derive(index, values, |_| true, Halves::InOrder),
            |difference| self.tell(difference),
        );
        if outside > 0 {
            let filled = self.key.iter().filter(|heads| !heads.is_empty()).count();
            mark.credit = mark.score() * filled as f64 / (filled + outside) as f64;
            let fault = say!(
                "The table has a cell for no part of the word. Each row is one cell shorter than the one before."
            );
            let flaw = Flaw::of_whole(Aspect::TableShape, fault, say!("Take that cell out."));
            mark.flaws.push(flaw.told_at_once());
        }
        self.recognise_mistakes(&sheet, &mut mark);
        mark
    }

    fn recognise_mistakes(&self, sheet: &[Cell], mark: &mut Mark) {
        let values: Vec<Members> = sheet
            .iter()
            .map(|cell| cell.given.clone().unwrap_or_default().0)
            .collect();
        for (index, value) in values.iter().enumerate() {
            if sheet[index].given.is_none() || *value == self.key[index] {
                continue;
            }
            let proper = self.derive(index, &values, |_| true, Halves::InOrder);
            let length = self.spans[index].length;
            let misses = |missed: usize| {
                self.derive(index, &values, |cut| cut != missed, Halves::InOrder) == *value
            };
            if *value != proper && length > 2 && (1..length).any(misses) {
                mark.name(Mistake::SplitMissed);
            }
            let swapped = self.derive(index, &values, |_| true, Halves::Swapped);
            if !value.is_subset(&proper) && (*value == swapped || *value == &proper | &swapped) {
                mark.name(Mistake::HalvesSwapped);
            }
        }
    }
}
