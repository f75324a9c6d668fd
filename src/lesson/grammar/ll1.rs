//! LL(1): the three conditions on each pair of alternatives, and the table cell by cell.

use super::prediction;
use super::prediction::CellFact;
use super::sets::SetsChapter;
use crate::figure::{Panel, Table};
use crate::lesson::json::{Json, numbers};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{NonterminalId, ProductionId, TerminalId, TerminalSet, shape};
use crate::theory::parsing::ll1::Ll1Table;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use serde_json::Value;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

const MOST_PAIRS: usize = 20_000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, voice) = (
        Lesson::new("LL(1)", Given::one(request.input()?)),
        request.voice()?,
    );
    let chapter = Ll1Chapter::new(&voice);
    let (grammar, table) = (&voice.grammar, chapter.table.clone());
    lesson.report("conflicts", table.conflicts.len());
    lesson.conclude(match table.conflicts.first() {
        None => Span::new(
            "No cell has two productions: the grammar is LL(1).",
            Tone::Good,
        )
        .into(),
        Some(&(head, terminal)) => text![
            Span::new(
                format!(
                    "The grammar is not LL(1): its table has {}. ",
                    counted(table.conflicts.len(), "conflict")
                ),
                Tone::Conflict
            ),
            chapter.account(head, terminal)
        ],
    });
    lesson.add(SetsChapter::new(&voice));
    let pairs = grammar.nonterminals().flat_map(|head| {
        let own = grammar.alternatives(head);
        (0..own.len()).flat_map(move |first| {
            own[first + 1..]
                .iter()
                .map(move |&second| (own[first], second))
        })
    });
    lesson.add(Conditions {
        voice: voice.clone(),
        sets: chapter.sets.clone(),
        pairs: pairs.take(MOST_PAIRS).collect(),
    });
    lesson.add(chapter);
    prediction::add(&mut lesson, request, &table)?;
    Ok(lesson)
}

struct Conditions {
    voice: Voice,
    sets: Arc<Sets>,
    pairs: Vec<(ProductionId, ProductionId)>,
}

impl Conditions {
    /// The terminals that open both; whether both vanish; and those that open one and follow the other as it vanishes.
    fn clashes(
        &self,
        (one, other): (ProductionId, ProductionId),
    ) -> (TerminalSet, bool, TerminalSet) {
        let (grammar, sets) = (&self.voice.grammar, &self.sets);
        let mut following = grammar.no_terminals();
        for (_, opening) in [(one, other), (other, one)]
            .into_iter()
            .filter(|&(vanishing, _)| sets.vanishes(grammar.body(vanishing)))
        {
            following.unite(
                &sets
                    .first_of(grammar.body(opening))
                    .common(sets.follow(grammar.head(one))),
            );
        }
        (
            sets.first_of(grammar.body(one))
                .common(&sets.first_of(grammar.body(other))),
            sets.vanishes(grammar.body(one)) && sets.vanishes(grammar.body(other)),
            following,
        )
    }
}

impl Chapter for Conditions {
    fn name(&self) -> Phrase {
        phrase!("Conditions")
    }

    fn len(&self) -> usize {
        self.pairs.len()
    }

    fn step(&self, index: usize) -> Step {
        let (voice, (one, other)) = (&self.voice, self.pairs[index]);
        let ((first, vanish, following), follow) = (
            self.clashes((one, other)),
            voice.follow(voice.grammar.head(one)),
        );
        let pair = text![voice.production(one), " and ", voice.production(other)];
        let conditions = [
            if first.is_empty() {
                "no terminal opens both".into()
            } else {
                text!["both can open with ", voice.set(&first), ", which fails"]
            },
            if vanish {
                "both are nullable, which fails"
            } else {
                "at most one is nullable"
            }
            .into(),
            if following.is_empty() {
                format!("if one is nullable, nothing in {follow} opens the other").into()
            } else {
                text![
                    "one is nullable, and ",
                    voice.set(&following),
                    format!(" opens the other and is in {follow}, which fails")
                ]
            },
        ];
        Step::told(text![
            pair.clone(),
            ": ",
            Line::joined(conditions, "; "),
            "."
        ])
        .asking(
            text!["Do ", pair, " meet all three conditions?"],
            Expected::YesNo(first.is_empty() && !vanish && following.is_empty()),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let row = move |index: usize| {
            let ((one, other), (first, vanish, following)) =
                (self.pairs[index], self.clashes(self.pairs[index]));
            let sign = |fails: bool, on: Line| {
                if fails {
                    text!["✗ ", on].toned(Tone::Conflict)
                } else {
                    Span::new("✓", Tone::Good).into()
                }
            };
            let second = Span {
                text: self.voice.string(self.voice.grammar.body(other)),
                ..self.voice.production(other)
            };
            vec![
                text![self.voice.production(one), " | ", second],
                sign(!first.is_empty(), self.voice.set(&first)),
                sign(vanish, Line::default()),
                sign(!following.is_empty(), self.voice.set(&following)),
            ]
        };
        let table = Table::titled(
            &["pair", "FIRSTs apart", "one ε at most", "FOLLOW apart"],
            done.min(self.len()),
            row,
        );
        vec![
            Panel::new("The three conditions", table)
                .focus(done.checked_sub(1).filter(|&last| last < self.len())),
        ]
    }
}

pub(crate) struct Ll1Chapter {
    voice: Voice,
    sets: Arc<Sets>,
    pub table: Arc<Ll1Table>,
    /// The filled cells, row by row.
    filled: OnceLock<Vec<(NonterminalId, TerminalId)>>,
}

impl Ll1Chapter {
    pub fn new(voice: &Voice) -> Self {
        let sets = Arc::new(Sets::of(&voice.grammar));
        Self {
            voice: voice.clone(),
            table: Arc::new(Ll1Table::of(&voice.grammar, &sets)),
            sets,
            filled: OnceLock::new(),
        }
    }

    /// The same frame around a student's own table.
    pub fn with_table(voice: &Voice, table: Ll1Table) -> Self {
        Self {
            table: Arc::new(table),
            ..Self::new(voice)
        }
    }

    fn filled(&self) -> &[(NonterminalId, TerminalId)] {
        let grammar = &self.voice.grammar;
        self.filled.get_or_init(|| {
            let row = |head| {
                let mut any = grammar.no_terminals();
                grammar
                    .alternatives(head)
                    .iter()
                    .for_each(|id| any.unite(&self.table.predicted_on[id.index()]));
                any.iter()
                    .map(|terminal| (head, terminal))
                    .collect::<Vec<_>>()
            };
            grammar.nonterminals().flat_map(row).collect()
        })
    }

    fn because(&self, id: ProductionId, terminal: TerminalId) -> Line {
        let (voice, body) = (&self.voice, self.voice.grammar.body(id));
        let reason = match self
            .sets
            .opening(body)
            .iter()
            .find(|&&symbol| self.sets.first_of(&[symbol]).contains(terminal))
        {
            Some(opener) => text![
                format!("its body can open with {}", voice.symbol(terminal)),
                opener
                    .nonterminal()
                    .map(|own| text![" (", voice.in_first(own, terminal), ")"])
            ],
            None => text![
                "its body can vanish and ",
                voice.in_follow(voice.grammar.head(id), terminal)
            ],
        };
        text![voice.production(id), ", because ", reason]
    }

    /// What a cell should hold, and why. For a conflict, also its cause and its cure.
    pub fn account(&self, head: NonterminalId, terminal: TerminalId) -> Line {
        let (voice, grammar) = (&self.voice, &self.voice.grammar);
        let (place, productions) = (
            format!(
                "Row {} under {}",
                voice.symbol(head),
                voice.symbol(terminal)
            ),
            Ll1Table::predicted(grammar, &self.sets, head, terminal),
        );
        let opens = |id: &&ProductionId| self.sets.first_of(grammar.body(**id)).contains(terminal);
        let cause = match productions[..] {
            [] => {
                return format!(
                    "{place} is empty: no body of {} opens with it, and it does not follow one that vanishes.",
                    voice.symbol(head)
                )
                .into();
            }
            [_] => "",
            _ if shape::left_recursive(grammar)
                .iter()
                .any(|group| group.contains(&head)) =>
            {
                " The cause of this conflict is left recursion; remove that."
            }
            [one, other, ..] if grammar.body(one).first() == grammar.body(other).first() => {
                " The cause of this conflict is a common prefix; left factoring takes it out."
            }
            _ if productions.iter().filter(opens).count() > 1 => {
                " This is a FIRST/FIRST conflict: one terminal does not tell the bodies apart."
            }
            _ if productions.iter().any(|id| opens(&id)) => {
                " This is a FIRST/FOLLOW conflict: the terminal may open this nonterminal, or come after it has vanished."
            }
            _ => " The cause of this conflict is that two bodies can vanish.",
        };
        text![
            place,
            " has ",
            Line::joined(
                productions
                    .iter()
                    .take(6)
                    .map(|&id| self.because(id, terminal)),
                "; and also "
            ),
            ".",
            cause
        ]
    }
}

impl Chapter for Ll1Chapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        self.filled().len()
    }

    fn step(&self, index: usize) -> Step {
        let (voice, (head, terminal)) = (&self.voice, self.filled()[index]);
        let question = format!(
            "Which productions go in row {}, under {}?",
            voice.symbol(head),
            voice.symbol(terminal)
        );
        Step::told(self.account(head, terminal)).asking(
            question,
            Expected::productions(
                &voice.grammar,
                &self.table.cell(&voice.grammar, head, terminal),
            ),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (voice, grammar) = (&self.voice, &self.voice.grammar);
        let last = done
            .checked_sub(1)
            .and_then(|last| self.filled().get(last))
            .copied();
        let is_shown = move |cell| done > 0 && last.is_none_or(|last| cell <= last);
        let content = move |head: NonterminalId, column: usize| -> Line {
            let Some(terminal) = column.checked_sub(1).map(TerminalId::new) else {
                return voice.symbol(head).into();
            };
            let productions = if is_shown((head, terminal)) {
                self.table.cell(grammar, head, terminal)
            } else {
                Vec::new()
            };
            let bodies = productions
                .iter()
                .take(4)
                .map(|&id| voice.string(grammar.body(id)))
                .collect::<Vec<_>>()
                .join(" | ");
            let (shown, tone) = if productions.len() > 1 {
                (bodies + " !", Tone::Conflict)
            } else {
                (
                    format!("{bodies:1}"),
                    if last == Some((head, terminal)) {
                        Tone::New
                    } else {
                        Tone::Plain
                    },
                )
            };
            Span::fact(shown, CellFact(head, terminal))
                .toned(tone)
                .into()
        };
        let cells = move |row: usize, columns: Range<usize>| {
            columns
                .map(|column| content(NonterminalId::new(row), column))
                .collect()
        };
        let heading = move |column: usize| {
            column
                .checked_sub(1)
                .map(|index| voice.symbol(TerminalId::new(index)))
                .into()
        };
        let table = Table {
            least_width: 5,
            divider: Some(1),
            ..Table::new(
                (grammar.nonterminals().len(), grammar.lookaheads().len() + 1),
                heading,
                cells,
            )
        };
        let conflicts = self.table.conflicts.partition_point(|&cell| is_shown(cell));
        let panel = Panel::new("LL(1) table", table)
            .aside(counted(conflicts, "conflict"))
            .focus_cell(last.map(|(head, terminal)| (head.index(), terminal.index() + 1)));
        vec![panel.locating(|fact| Some(fact.fact::<CellFact>()?.0.index()))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &CellFact(head, terminal) = fact.fact()?;
        Some(vec![self.account(head, terminal)])
    }

    fn json(&self, json: &mut Json) {
        let grammar = &self.voice.grammar;
        let mut table: Json = grammar
            .nonterminals()
            .map(|head| (grammar.name(head).to_owned(), Value::Object(Json::new())))
            .collect();
        for &(head, terminal) in self.filled() {
            table[grammar.name(head)][grammar.name(terminal)] =
                numbers(&self.table.cell(grammar, head, terminal));
        }
        json.insert("table".to_owned(), table.into());
    }
}
