//! The CYK table, in whichever layout suits the answer best.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::grammar::cyk::fill;
use crate::notation::answers::triangle::{self, TypedRow};
use crate::notation::signs::{braced, shown, spelt};
use crate::notation::{Alphabet, Document, table};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, Symbol, shape};
use crate::theory::parsing::cyk::Span;
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, GridShape, Mark, Mistake, Setting, Task};
use std::sync::Arc;

pub(super) static KINDS: &[Kind] = &[Kind { builds_on: Some("cnf"), ..kind("cyk-table", "A CYK table", "normal-forms", 5, cyk_table) }
    .keys(&["word"])
    .rule("The first row has the heads of each terminal. For a longer cell, try every split: A goes in if A → B C, with B in the left part's cell and C in the right part's.")];

const LONGEST_WORD: usize = 16;
const LOST_WORD: &str = "Take care: this table rejects the word, yet the word is in the language. The table ignores the start symbol's ε-production, which this word needs. Give each body that has the start a variant without it first.";

/// From a row and a column of the answer, and its number of rows, to a cell.
type Layout = fn(usize, usize, usize) -> Option<Span>;

/// A row for each length, downwards or upwards; a row for each start, packed or with a column for each end.
const LAYOUTS: [Layout; 4] = [
    |row, column, _| Some((column, row + 1)),
    |row, column, rows| Some((column, rows - row)),
    |row, column, _| Some((row, column + 1)),
    |row, column, _| Some((row, column.checked_sub(row)? + 1)),
];

struct Triangle {
    grammar: Arc<Grammar>,
    word: Word,
    spans: Vec<Span>,
    key: Vec<Members>,
}

impl Triangle {
    fn place(&self, span: Span) -> usize {
        self.spans.iter().position(|&own| own == span).unwrap_or(0)
    }

    /// The heads that some splits give, with the halves in this order or swapped.
    fn derive(
        &self,
        index: usize,
        values: &[Members],
        cuts: impl Fn(usize) -> bool,
        swapped: bool,
    ) -> Members {
        let ((start, length), grammar) = (self.spans[index], &self.grammar);
        let holds = |span, symbol: Symbol| values[self.place(span)].contains(grammar.name(symbol));
        let fits = |body: &[Symbol]| match *body {
            [terminal] => length == 1 && grammar.name(terminal) == self.word[start],
            [left, right] => (1..length).filter(|&cut| cuts(cut)).any(|cut| {
                holds((start, cut), if swapped { right } else { left })
                    && holds(
                        (start + cut, length - cut),
                        if swapped { left } else { right },
                    )
            }),
            _ => false,
        };
        members(
            grammar
                .productions()
                .filter(|(_, own)| fits(&own.body))
                .map(|(_, own)| grammar.name(own.head)),
        )
    }

    fn tell(&self, difference: &Difference<'_>) -> (String, String) {
        let (index, (start, length)) = (difference.cell, self.spans[difference.cell]);
        let part = |from: usize, to: usize| spelt(&self.word[start + from..start + to]);
        let fault = match (difference.extra.first(), difference.missing.first()) {
            (Some(extra), _) => format!(
                "{} does not belong: none of its bodies fits {}.",
                shown(extra),
                if length == 1 {
                    "that terminal"
                } else {
                    "any split"
                }
            ),
            (None, missing) => {
                let cut = (1..length).find(|&cut| {
                    missing.is_some_and(|missing| {
                        self.derive(index, &self.key, |own| own == cut, false)
                            .contains(*missing)
                    })
                });
                cut.map_or_else(
                    || "a nonterminal is missing: take every head that has this terminal as a body.".to_owned(),
                    |cut| {
                        format!(
                            "a nonterminal is missing. Try the split into {} and {}.",
                            part(0, cut),
                            part(cut, length)
                        )
                    },
                )
            }
        };
        (fault, format!("It holds {}.", braced(&self.key[index])))
    }

    fn compare(&self, rows: &[TypedRow], layout: Layout) -> Mark {
        let place = |&(start, length): &Span| {
            format!(
                "the cell of {} at position {}",
                spelt(&self.word[start..start + length]),
                start + 1
            )
        };
        let mut sheet: Vec<_> = self
            .spans
            .iter()
            .zip(&self.key)
            .map(|(span, key)| Cell {
                place: place(span),
                key: key.clone(),
                given: None,
            })
            .collect();
        let mut outside = 0;
        for (row, column, names, at) in rows.iter().enumerate().flat_map(|(row, cells)| {
            cells
                .iter()
                .enumerate()
                .filter_map(move |(column, (names, at))| Some((row, column, names.as_ref()?, *at)))
        }) {
            match layout(row, column, rows.len()).filter(|span| self.spans.contains(span)) {
                Some(span) => sheet[self.place(span)].given = Some((members(names), at)),
                None => outside += usize::from(!names.is_empty()),
            }
        }
        let mut mark = cells::compare(
            &sheet,
            |index, values| self.derive(index, values, |_| true, false),
            |difference| self.tell(difference),
        );
        if outside > 0 {
            mark.credit = if mark.is_right() { 1.0 } else { mark.credit } / (1.0 + outside as f64);
            mark.flaws.push(Flaw::new(
                "the shape of the table",
                "it has a cell for no part of the word. Each row is one cell shorter than the one before.",
                "Take that cell out.",
            ));
        }
        let values: Vec<_> = sheet
            .iter()
            .map(|cell| cell.given.clone().unwrap_or_default().0)
            .collect();
        for index in (0..sheet.len())
            .filter(|&index| sheet[index].given.is_some() && values[index] != self.key[index])
        {
            let (proper, swapped, length) = (
                self.derive(index, &values, |_| true, false),
                self.derive(index, &values, |_| true, true),
                self.spans[index].1,
            );
            let misses = |missed: usize| {
                self.derive(index, &values, |cut| cut != missed, false) == values[index]
            };
            mark.name(
                Mistake::SplitMissed,
                values[index] != proper && length > 2 && (1..length).any(misses),
            );
            mark.name(
                Mistake::HalvesSwapped,
                !values[index].is_subset(&proper)
                    && (values[index] == swapped || values[index] == &proper | &swapped),
            );
        }
        mark
    }
}

fn cyk_table(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (given, word) = (setting.request.grammar()?, setting.word()?);
    if word.is_empty() || word.len() > LONGEST_WORD {
        return Err(unsuited(format!(
            "a CYK table needs a word of 1 to {LONGEST_WORD} symbols"
        )));
    }
    let grammar = if shape::abnormal(given).next().is_none() {
        given.clone()
    } else {
        fill(given, &word, &setting.request.limits)?.table.grammar
    };
    let size = word.len();
    let mut triangle = Triangle {
        grammar: grammar.clone(),
        word: word.clone(),
        spans: (1..=size)
            .flat_map(|length| (0..=size - length).map(move |start| (start, length)))
            .collect(),
        key: Vec::new(),
    };
    let table = crate::theory::parsing::cyk::CykTable::of(
        &grammar,
        &word
            .iter()
            .map(|name| grammar.symbol(name)?.terminal())
            .collect::<Vec<_>>(),
        &setting.request.limits,
    )?;
    triangle.key = triangle
        .spans
        .iter()
        .map(|&span| members(grammar.spell(table.cell(span))))
        .collect();
    let cell = |span| {
        Some(grammar.spell(table.cell(span)).join(","))
            .filter(|own| !own.is_empty())
            .unwrap_or_else(|| "∅".to_owned())
    };
    let model = table::print(
        &(1..=size)
            .map(|length| {
                (0..=size - length)
                    .map(|start| cell((start, length)))
                    .collect()
            })
            .collect::<Vec<_>>(),
    );
    let texts = (
        format!(
            "Fill the CYK table of {}, a row for each length.",
            spelt(&word)
        ),
        "the nonterminals of each cell, such as X,Y, and - for none (in a file, | parts the cells)",
        model,
    );
    let loses_the_word = !table.accepts()
        && fill(&grammar, &word, &setting.request.limits)?
            .table
            .accepts();
    let (nonterminals, terminals) = (
        Alphabet::new(grammar.spell(grammar.nonterminals())),
        Alphabet::new(&word),
    );
    let mut task = Task::new(setting, "cyk", texts, move |answer| {
        let rows = triangle::read(answer, &nonterminals, &terminals)?;
        let marks = LAYOUTS
            .iter()
            .map(|&layout| triangle.compare(&rows, layout));
        let best = marks
            .reduce(|best, mark| {
                if mark.score() > best.score() {
                    mark
                } else {
                    best
                }
            })
            .unwrap_or_default();
        Ok(if loses_the_word {
            best.remark(LOST_WORD)
        } else {
            best
        })
    });
    task.request.inputs = vec![Document::Grammar(grammar)];
    let captions = word
        .iter()
        .enumerate()
        .map(|(index, name)| format!("{} {}", index + 1, shown(name)))
        .collect();
    Ok(task.in_grid(GridShape {
        headings: None,
        corner: "length".to_owned(),
        captions,
        labels: (1..=size).map(|length| length.to_string()).collect(),
        open_ended: false,
        triangular: true,
    }))
}
