//! The CYK table, in whichever layout suits the answer best.

use super::rewriting;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::grammar::cyk::fill;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::triangle::{self, TriangleRow};
use crate::notation::signs::{braced, shown};
use crate::notation::{Alphabet, Document, table};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, Symbol, shape};
use crate::theory::parsing::cyk::CykCell;
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::task::{Shape, TaskText};
use crate::wording::{Line, Phrase, phrase, say};

use crate::tutor::{Flaw, GridShape, Mark, Mistake, Setting, Task};
use std::sync::Arc;

pub(in crate::tutor) static CYK_TABLE: Kind = Kind {
    ask: "cyk-table",
    title: phrase!("A CYK table"),
    topics: &[TopicId::NormalForms],
    points: 5,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: Some(&rewriting::CNF),
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Grid(lay_out),
    rule: phrase!(
        "The first row has the heads of each terminal. For a longer cell, try every split: A goes in if A → B C, with B in the left part's cell and C in the right part's."
    ),
    set,
    draw,
    is_worth_asking: always,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let proportions = Proportions {
        nonterminals: aim.level + 2,
        terminals: 2,
        in_normal_form: true,
        ..Proportions::at(aim.level)
    };
    let grammar = proportions.clean_grammar(dice)?;
    let word = subjects::word(aim, dice, &grammar, aim.membership())?;
    Some(Drawn::grammar(&grammar).with_word(&word))
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    let mut captions = Vec::new();
    let mut labels = Vec::new();
    for (index, symbol) in setting.word()?.iter().enumerate() {
        captions.push(format!("{} {}", index + 1, shown(symbol)));
        labels.push((index + 1).to_string());
    }
    Ok(GridShape {
        headings: None,
        corner: phrase!("length").into(),
        captions,
        labels,
        open_ended: false,
        triangular: true,
    })
}

const LONGEST_WORD: usize = 16;
const LOST_WORD: Phrase = phrase!(
    "Take care: this table rejects the word, yet the word is in the language. The table ignores the start symbol's ε-production, which this word needs. Give each body that has the start a variant without it first."
);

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

struct Triangle {
    grammar: Arc<Grammar>,
    word: Word,
    spans: Vec<CykCell>,
    key: Vec<Members>,
}

impl Triangle {
    fn place(&self, span: CykCell) -> usize {
        self.spans
            .iter()
            .position(|&other| other == span)
            .unwrap_or(0)
    }

    /// The heads that some splits give, with the halves in this order or swapped.
    fn derive(
        &self,
        index: usize,
        values: &[Members],
        cuts: impl Fn(usize) -> bool,
        halves: Halves,
    ) -> Members {
        let swapped = halves == Halves::Swapped;
        let span = self.spans[index];
        let CykCell { start, length } = span;
        let grammar = &self.grammar;
        let holds = |span, symbol: Symbol| values[self.place(span)].contains(grammar.name(symbol));
        let fits = |body: &[Symbol]| match *body {
            [terminal] => length == 1 && grammar.name(terminal) == self.word[start],
            [left, right] => (1..length).filter(|&cut| cuts(cut)).any(|cut| {
                holds(span.left_part(cut), if swapped { right } else { left })
                    && holds(span.right_part(cut), if swapped { left } else { right })
            }),
            _ => false,
        };
        members(
            grammar
                .productions()
                .filter(|(_, production)| fits(&production.body))
                .map(|(_, production)| grammar.name(production.head)),
        )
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
        difference.flaw(
            fault,
            say!("It holds {set}.", set = braced(&self.key[difference.cell])),
        )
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
        let place = |&CykCell { start, length }: &CykCell| Spot::CykCell {
            part: self.word[start..start + length].to_vec(),
            position: start + 1,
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
            |index, values| self.derive(index, values, |_| true, Halves::InOrder),
            |difference| self.tell(difference),
        );
        if outside > 0 {
            mark.credit = if mark.is_right() { 1.0 } else { mark.credit } / (1.0 + outside as f64);
            let fault = say!(
                "The table has a cell for no part of the word. Each row is one cell shorter than the one before."
            );
            mark.flaws.push(Flaw::of_whole(
                Aspect::TableShape,
                fault,
                say!("Take that cell out."),
            ));
        }
        let values: Vec<_> = sheet
            .iter()
            .map(|cell| cell.given.clone().unwrap_or_default().0)
            .collect();
        for index in (0..sheet.len())
            .filter(|&index| sheet[index].given.is_some() && values[index] != self.key[index])
        {
            let proper = self.derive(index, &values, |_| true, Halves::InOrder);
            let swapped = self.derive(index, &values, |_| true, Halves::Swapped);
            let length = self.spans[index].length;
            let misses = |missed: usize| {
                self.derive(index, &values, |cut| cut != missed, Halves::InOrder) == values[index]
            };
            if values[index] != proper && length > 2 && (1..length).any(misses) {
                mark.name(Mistake::SplitMissed);
            }
            if !values[index].is_subset(&proper)
                && (values[index] == swapped || values[index] == &proper | &swapped)
            {
                mark.name(Mistake::HalvesSwapped);
            }
        }
        mark
    }
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let given = setting.request.grammar()?;
    let word = setting.word()?;
    if word.is_empty() || word.len() > LONGEST_WORD {
        return Err(Refusal::unsuited(say!(
            "a CYK table needs a word of 1 to {most} symbols",
            most = LONGEST_WORD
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
            .flat_map(|length| (0..=size - length).map(move |start| CykCell { start, length }))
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
        .map(|&span| members(grammar.spell(table.nonterminals_in(span))))
        .collect();
    let cell = |span| {
        Some(grammar.spell(table.nonterminals_in(span)).join(","))
            .filter(|names| !names.is_empty())
            .unwrap_or_else(|| "∅".to_owned())
    };
    let model = table::print(
        &(1..=size)
            .map(|length| {
                (0..=size - length)
                    .map(|start| cell(CykCell { start, length }))
                    .collect()
            })
            .collect::<Vec<_>>(),
    );
    let text = TaskText {
        prompt: say!(
            "Fill the CYK table of {word}, a row for each length.",
            word = quoted(&word)
        ),
        example: say!(
            "the nonterminals of each cell, such as X,Y, and - for none (in a file, | separates the cells)"
        ),
        model,
    };
    let loses_the_word = !table.accepts()
        && fill(&grammar, &word, &setting.request.limits)?
            .table
            .accepts();
    let (nonterminals, terminals) = (
        Alphabet::new(grammar.spell(grammar.nonterminals())),
        Alphabet::new(&word),
    );
    let mut task = Task::new(setting, &methods::CYK, text, move |answer, _| {
        let rows = triangle::read(answer, &nonterminals, &terminals)?;
        let mut best = triangle.compare(&rows, LAYOUTS[0]);
        for &layout in &LAYOUTS[1..] {
            let mark = triangle.compare(&rows, layout);
            if mark.score() > best.score() {
                best = mark;
            }
        }
        if loses_the_word {
            best.remark(LOST_WORD.into());
        }
        Ok(best)
    })?;
    task.request.inputs = vec![Document::Grammar(grammar)];
    Ok(task)
}
