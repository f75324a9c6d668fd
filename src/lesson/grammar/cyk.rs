//! CYK: the triangular table, the two cells behind each entry, and the trees.

use super::rewriting::RewritingChapter;
use super::trees::TreesChapter;
use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::voice::{Voice, abridged};
use crate::lesson::{
    Chapter, Convention, Detail, Expected, Given, Lesson, Refusal, Request, Step, Switch, given,
};
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Document};
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, Rewriting, RuleId, rewrite};
use crate::theory::grammar::{Grammar, NonterminalId, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::cyk::{CykTable, Span as Cell};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::ops::Range;
use std::sync::Arc;

pub(super) const MOST_TREES: usize = 50;

pub(crate) struct Filled {
    pub table: CykTable,
    /// How the grammar was put in normal form, if it had to be.
    rewriting: Option<(Rewriting, Vec<RuleId>)>,
    note: Option<&'static str>,
}

/// Fills the table on the grammar as it is, where the course would.
pub(crate) fn fill(given: &Arc<Grammar>, word: &Word, limits: &Limits) -> Result<Filled, Stopped> {
    let table_of = |grammar: &Arc<Grammar>| {
        CykTable::of(
            grammar,
            &word
                .iter()
                .map(|name| grammar.symbol(name)?.terminal())
                .collect::<Vec<_>>(),
            limits,
        )
    };
    let as_it_is = shape::abnormal(given)
        .next()
        .is_none()
        .then(|| table_of(given))
        .transpose()?;
    let hides_epsilon =
        shape::start_is_in_a_body(given) && given.productions().any(|(_, own)| own.body.is_empty());
    let note = "The start symbol derives ε and stands in a body. As in the course, the table ignores that production, so its trees leave ε-subtrees out.";
    let plain = match as_it_is {
        Some(table) if table.accepts() || !hides_epsilon => {
            return Ok(Filled {
                table,
                rewriting: None,
                note: hides_epsilon.then_some(note),
            });
        }
        plain => plain,
    };
    let rewriting = rewrite(given, Goal::NormalForm, limits)?;
    let (normal, rules) = rewriting.grammar();
    let converted = Filled {
        table: table_of(&Arc::new(normal))?,
        rewriting: Some((rewriting, rules)),
        note: None,
    };
    Ok(match plain {
        Some(table) if !converted.table.accepts() => Filled {
            table,
            rewriting: None,
            note: Some(note),
        },
        Some(_) => Filled {
            note: Some(
                "Ignoring the start symbol's ε-production, as the course does, would lose this word. So the grammar was converted first.",
            ),
            ..converted
        },
        None => converted,
    })
}

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, given, word) = (
        Lesson::new("CYK", Given::one(request.input()?)),
        request.voice()?,
        request.word.clone().unwrap_or_default(),
    );
    let Filled {
        table,
        rewriting,
        note,
    } = fill(&given.grammar, &word, &request.limits)?;
    lesson.notes.extend(note.map(str::to_owned));
    let voice = Voice {
        is_given: rewriting.is_none(),
        ..Voice::new(&table.grammar, request.conventions)
    };
    let counts = match table.count(&request.limits) {
        Err(Stopped::Cancelled) => return Err(Stopped::Cancelled.into()),
        counts => counts
            .inspect_err(|stopped| {
                lesson
                    .notes
                    .push(format!("The trees are not counted, since {stopped}."))
            })
            .ok(),
    };
    let count = counts.as_ref().map(|counts| counts.total.to_string());
    lesson.report("accepted", table.accepts());
    lesson.report("trees", count.clone());
    let (spelt, start) = (
        abridged(word.len(), |index| &word[index]),
        voice.symbol(voice.grammar.start()),
    );
    let trees = count.as_ref().map(|count| {
        format!(
            " It has {count} tree{} in the normal form.",
            if count == "1" { "" } else { "s" }
        )
    });
    lesson.conclude(match (table.accepts(), word.is_empty()) {
        (true, true) => text![
            Span::new("ε is accepted: ", Tone::Good),
            format!("it has no table, and {start} → ε is a production.")
        ],
        (false, true) => text![
            Span::new("ε is rejected: ", Tone::Conflict),
            format!("it has no table, and {start} → ε is not a production.")
        ],
        (true, _) => text![
            Span::new(format!("{spelt} is accepted: "), Tone::Good),
            format!("{start} is in the cell of the whole word."),
            trees
        ],
        (false, _) => text![
            Span::new(format!("{spelt} is rejected: "), Tone::Conflict),
            format!("{start} is not in the cell of the whole word.")
        ],
    });
    lesson.result = Some(Document::Grammar(table.grammar.clone()));
    let leftmost = counts
        .filter(|_| request.detail > Detail::Summary)
        .map(|counts| counts.trees(&table, if word.len() > 100 { 2 } else { MOST_TREES }))
        .unwrap_or_default();
    let mapped = rewriting.as_ref().map(|(rewriting, rules)| {
        (
            given,
            leftmost
                .iter()
                .map(|own| rewriting.as_given(rules, own))
                .collect(),
        )
    });
    if let Some((rewriting, _)) = rewriting {
        lesson.conclude("The grammar was put in normal form first.");
        RewritingChapter::new(rewriting).finish(&mut lesson);
    }
    lesson.add(CykChapter {
        voice: voice.clone(),
        table,
        word,
        is_online: request.has(Switch::Online),
    });
    if !leftmost.is_empty() {
        lesson.add(TreesChapter {
            voice,
            leftmost,
            count: count.unwrap_or_default(),
            given: mapped,
        });
    }
    Ok(lesson)
}

struct CykChapter {
    voice: Voice,
    table: CykTable,
    word: Word,
    is_online: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct EntryFact(Cell, Option<NonterminalId>);

pub(crate) fn cell_name((start, length): Cell) -> String {
    format!("({}, {length})", start + 1)
}

impl CykChapter {
    fn step_of(&self, (start, length): Cell) -> usize {
        let end = start + length;
        if self.is_online {
            end * (end - 1) / 2 + length - 1
        } else {
            (length - 1) * self.word.len() - (length - 1) * length.saturating_sub(2) / 2 + start
        }
    }

    fn cell_at(&self, step: usize) -> Option<Cell> {
        let first_of = |line: usize| {
            if self.is_online {
                (line - 1, 1)
            } else {
                (0, line)
            }
        };
        let line = (1..=self.word.len())
            .take_while(|&line| self.step_of(first_of(line)) <= step)
            .last()
            .filter(|_| step < self.len())?;
        let along = step - self.step_of(first_of(line));
        Some(if self.is_online {
            (line - 1 - along, along + 1)
        } else {
            (along, line)
        })
    }

    fn covers(&self, (start, length): Cell) -> String {
        let part = abridged(length, |index| &self.word[start + index]);
        format!(
            "Cell {}, at position {} with length {length}, covers {part}",
            cell_name((start, length)),
            start + 1
        )
    }

    fn entry(&self, head: NonterminalId, cell: Cell) -> Line {
        let half = |(symbol, cell): (NonterminalId, Cell)| {
            Span::fact(
                format!("{} in {}", self.voice.symbol(symbol), cell_name(cell)),
                EntryFact(cell, Some(symbol)),
            )
        };
        let way = |split: (_, _)| {
            text![
                "by ",
                self.voice.production(split.0),
                self.table.halves(split, cell).map(|[left, right]| text![
                    ", with ",
                    half(left),
                    " and ",
                    half(right)
                ])
            ]
        };
        let mut ways = self.table.splits(head, cell);
        let first = Line::joined(ways.by_ref().take(3).map(way), ", and also ");
        text![
            self.voice.symbol(head),
            " ",
            first,
            ways.next().map(|_| ", and in more ways")
        ]
    }

    fn sentence(&self, cell: Cell) -> Line {
        let entries = Line::joined(
            self.table
                .cell(cell)
                .take(12)
                .map(|head| self.entry(head, cell)),
            "; ",
        );
        match (entries.is_empty(), cell.1) {
            (false, _) => text![self.covers(cell), ". It holds ", entries, "."],
            (true, 1) => text![
                self.covers(cell),
                ". No production has that terminal as its body, so it is empty."
            ],
            (true, _) => text![
                self.covers(cell),
                ". At no split is a symbol of the left cell, then one of the right cell, a body. So it is empty."
            ],
        }
    }
}

impl Chapter for CykChapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        self.word.len() * (self.word.len() + 1) / 2
    }

    fn step(&self, index: usize) -> Step {
        let (cell, grammar) = (self.cell_at(index).unwrap_or((0, 1)), &self.voice.grammar);
        let expected = Expected::Set {
            members: grammar.spell(self.table.cell(cell)),
            among: Alphabet::new(grammar.spell(grammar.nonterminals())),
        };
        Step::told(self.sentence(cell)).asking(self.covers(cell) + ". What does it hold?", expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (size, by_start) = (
            self.word.len(),
            self.voice.conventions.has(Convention::CykByStart),
        );
        let last = done.checked_sub(1).and_then(|last| self.cell_at(last));
        let splits = last.into_iter().flat_map(|cell| {
            self.table.cell(cell).flat_map(move |head| {
                self.table
                    .splits(head, cell)
                    .take(50)
                    .filter_map(move |split| self.table.halves(split, cell))
            })
        });
        let causes: Vec<_> = splits.flatten().collect();
        let position = move |start: usize| format!("{} {}", start + 1, shown(&self.word[start]));
        let heading = move |column: usize| match column.checked_sub(1) {
            None => if by_start { "from" } else { "length" }.into(),
            Some(index) => if by_start {
                format!("length {column}")
            } else {
                position(index)
            }
            .into(),
        };
        let content = move |row: usize, column: usize| -> Line {
            let Some(column) = column.checked_sub(1) else {
                return if by_start {
                    position(row)
                } else {
                    (row + 1).to_string()
                }
                .into();
            };
            let cell = if by_start {
                (row, column + 1)
            } else {
                (column, row + 1)
            };
            if cell.0 + cell.1 > size || self.step_of(cell) >= done {
                return Line::default();
            }
            let tone = |head| {
                if last == Some(cell) {
                    Tone::New
                } else if causes
                    .iter()
                    .any(|&(own, at)| Some(own) == head && at == cell)
                {
                    Tone::Cause
                } else {
                    Tone::Plain
                }
            };
            let entries = Line::joined(
                self.table.cell(cell).map(|head| {
                    Span::fact(self.voice.symbol(head), EntryFact(cell, Some(head)))
                        .toned(tone(Some(head)))
                }),
                ",",
            );
            if entries.is_empty() {
                Span::fact("∅", EntryFact(cell, None))
                    .toned(tone(None))
                    .into()
            } else {
                entries
            }
        };
        let cells = move |row: usize, columns: Range<usize>| {
            columns.map(|column| content(row, column)).collect()
        };
        let table = Table {
            least_width: 5,
            divider: Some(1),
            ..Table::new((size, size + 1), heading, cells)
        };
        let focus = last.map(|(start, length)| {
            if by_start {
                (start, length)
            } else {
                (length - 1, start + 1)
            }
        });
        let used = (!self.voice.is_given).then(|| {
            given::panel(
                "Normal form",
                &Document::Grammar(self.voice.grammar.clone()),
                1,
            )
        });
        [Panel::new("CYK table", table).focus_cell(focus)]
            .into_iter()
            .chain(used)
            .collect()
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &EntryFact(cell, head) = fact.fact()?;
        Some(vec![head.map_or_else(
            || self.sentence(cell),
            |head| {
                text![
                    self.covers(cell),
                    ". It holds ",
                    self.entry(head, cell),
                    "."
                ]
            },
        )])
    }

    fn json(&self, json: &mut Json) {
        let row = |length: usize| {
            (0..=self.word.len() - length)
                .map(|start| self.voice.grammar.spell(self.table.cell((start, length))))
                .collect::<serde_json::Value>()
        };
        json.insert("table".to_owned(), (1..=self.word.len()).map(row).collect());
    }
}
