//! The LL(1) table, and parses from the top down.

use super::derivations::trees_of;
use super::sets::typed_sets;
use super::{Kind, kind};
use crate::lesson::grammar::ll1::Ll1Chapter;
use crate::lesson::grammar::prediction;
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request, Switch};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::trace;
use crate::notation::signs::ARROWS;
use crate::notation::signs::{is_dash, is_empty_set, spelt};
use crate::notation::{Document, Fault, Piece, table};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::theory::parsing::ll1::{Deed, Ll1Table};
use crate::theory::parsing::top_down::{Exploration, Strategy};
use crate::tutor::shapes::language::limits;
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, GridShape, Mark, Mistake, Setting, Task, Tick};
use std::sync::Arc;

const MOVES: &str = "A nonterminal on top is replaced by a body, with its first symbol on top. A terminal on top must match the next of the word, and both go.";

pub(super) static KINDS: &[Kind] = &[
    kind("ll1-table", "An LL(1) table", "top-down", 4, ll1_table).rule("A → α goes in row A under each terminal of FIRST(α). If α is nullable, it also goes under each of FOLLOW(A)."),
    kind("ll1-trace", "A predictive parse", "top-down", 3, |setting| parse(setting, true)).keys(&["word"]).rule(MOVES),
    kind("top-down", "A top-down parse", "top-down", 3, |setting| parse(setting, false)).keys(&["word"]).rule(MOVES),
    kind("search-ends", "Does the search end", "top-down", 1, ends)
        .keys(&["word", "search", "pruning"])
        .rule("Left recursion lets the stack grow without reading. Depth first never comes back from that, unless pruning cuts a stack that needs more symbols than are left."),
];

/// For each production the terminals under which it stands, and where each cell is in the text.
type TypedTable = (Vec<TerminalSet>, Vec<((NonterminalId, TerminalId), usize)>);

fn read_table(answer: Piece<'_>, vocabulary: &Vocabulary) -> Result<TypedTable, Fault> {
    let grammar = &vocabulary.grammar;
    let (mut predicted, mut places) = (
        vec![grammar.no_terminals(); grammar.production_count() + 1],
        Vec::new(),
    );
    let terminal = |name: &str| vocabulary.symbol(name).and_then(Symbol::terminal);
    let typed = (!answer.is_empty())
        .then(|| {
            table::read(&table::content_lines(answer), |name| {
                terminal(name).is_some()
            })
        })
        .transpose()?;
    for (row, headings) in typed
        .iter()
        .flat_map(|typed| typed.rows.iter().map(|row| (row, &typed.headings)))
    {
        let head = vocabulary
            .symbol(row.label.text)
            .and_then(Symbol::nonterminal)
            .ok_or_else(|| row.label.fault("a row starts with a nonterminal"))?;
        for (on, &cell) in headings
            .iter()
            .filter_map(|heading| terminal(heading.text))
            .zip(&row.cells)
        {
            places.push(((head, on), cell.at));
            let one = |text: Piece<'_>| vocabulary.production(text, Some(head));
            let is_blank = cell.is_empty()
                || (is_dash(cell.text)
                    || is_empty_set(cell.text)
                    || cell.text.eq_ignore_ascii_case("error"))
                    && one(cell).is_err();
            let several = |fault| {
                cell.split(|sign| "/,;".contains(sign))
                    .map(one)
                    .collect::<Result<Vec<_>, _>>()
                    .map_err(|_| fault)
            };
            for id in if is_blank {
                Vec::new()
            } else {
                one(cell).map(|id| vec![id]).or_else(several)?
            } {
                // A production in another head's row can be in no right table; production 0 stands for it.
                predicted[if grammar.head(id) == head {
                    id.index()
                } else {
                    0
                }]
                .insert(on);
                places.extend(
                    (grammar.head(id) != head)
                        .then_some(((grammar.head(ProductionId::AUGMENTED), on), cell.at)),
                );
            }
        }
    }
    Ok((predicted, places))
}

fn compare_tables(
    voice: &Voice,
    (predicted, places): &TypedTable,
    key: &Ll1Table,
    reasons: Option<&Ll1Chapter>,
) -> Mark {
    let (grammar, mut mark) = (&voice.grammar, Mark::default());
    let (own, mut cells) = (Ll1Table::predicting(grammar, predicted.clone()), 0);
    for (head, on) in grammar
        .nonterminals()
        .flat_map(|head| grammar.lookaheads().map(move |on| (head, on)))
    {
        let (given, wanted, at) = (
            own.cell(grammar, head, on),
            key.cell(grammar, head, on),
            places
                .iter()
                .find(|place| place.0 == (head, on))
                .map(|place| place.1),
        );
        let is_stray = places
            .iter()
            .any(|place| place.0.0 == grammar.head(ProductionId::AUGMENTED) && Some(place.1) == at);
        if given.is_empty() && wanted.is_empty() && !is_stray {
            continue;
        }
        let (is_right, place) = (
            given == wanted && !is_stray,
            format!("row {} under {}", voice.symbol(head), voice.symbol(on)),
        );
        cells += 1;
        mark.ticks
            .extend(at.map(|at| (at, if is_right { Tick::Right } else { Tick::Wrong })));
        let said = reasons.map_or_else(
            || "It does not follow from your own sets.".to_owned(),
            |reasons| reasons.account(head, on).to_string(),
        );
        mark.flaws.extend((!is_right).then(|| {
            Flaw::new(
                place,
                format!(
                    "{}. {said}",
                    if given.is_empty() && !is_stray {
                        "it should not be empty"
                    } else {
                        "it is not right"
                    }
                ),
                &said,
            )
        }));
    }
    mark.tally(cells - mark.flaws.len(), cells);
    mark
}

fn ll1_table(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary) = (setting.voice()?, setting.vocabulary()?);
    let (grammar, reasons, sets) = (
        voice.grammar.clone(),
        Ll1Chapter::new(&voice),
        Sets::of(&voice.grammar),
    );
    let predicting = |on: &dyn Fn(NonterminalId, &[Symbol]) -> TerminalSet| {
        Ll1Table::predicting(
            &grammar,
            grammar
                .augmented_productions()
                .map(|(_, own)| on(own.head, &own.body))
                .collect(),
        )
    };
    let with = |first: TerminalSet, body: &[Symbol], follow: Vec<TerminalId>| {
        first.with(follow.into_iter().filter(|_| sets.vanishes(body)))
    };
    let follow = |head| sets.follow(head).iter().collect::<Vec<_>>();
    let mistaken = [
        (
            Mistake::FollowCellsEmpty,
            predicting(&|_, body| sets.first_of(body)),
        ),
        (
            Mistake::FollowCellsEmpty,
            predicting(&|head, body| {
                with(
                    sets.first_of(body),
                    body,
                    if body.is_empty() {
                        follow(head)
                    } else {
                        Vec::new()
                    },
                )
            }),
        ),
        (
            Mistake::EndMissing,
            predicting(&|head, body| {
                with(
                    sets.first_of(body),
                    body,
                    follow(head)
                        .into_iter()
                        .filter(|&own| own != grammar.end())
                        .collect(),
                )
            }),
        ),
        (
            Mistake::FirstNotCarried,
            predicting(&|head, body| {
                with(
                    sets.first_of(&body[..body.len().min(1)]),
                    body,
                    follow(head),
                )
            }),
        ),
    ];
    let following = setting.own("follow", |_| true).and_then(|(part, text)| {
        let own = typed_sets(Piece::whole(&text), &grammar).ok()?;
        let follow = |head: NonterminalId| {
            own.get(head.index())
                .into_iter()
                .flatten()
                .flat_map(|(names, _)| names)
                .filter_map(|name| grammar.symbol(name)?.terminal())
                .collect()
        };
        Some((
            predicting(&|head, body| with(sets.first_of(body), body, follow(head))),
            format!("your own FOLLOW sets of part {part}"),
        ))
    });
    let headings: Vec<_> = grammar.lookaheads().map(|on| voice.symbol(on)).collect();
    let cell = |head, on| {
        reasons
            .table
            .cell(&grammar, head, on)
            .iter()
            .map(|&id| format!("({id})"))
            .collect::<Vec<_>>()
            .join("/")
    };
    let rows = grammar.nonterminals().map(|head| {
        [voice.symbol(head)]
            .into_iter()
            .chain(grammar.lookaheads().map(|on| cell(head, on)))
            .collect()
    });
    let model = table::print(
        &[[vec![String::new()], headings.clone()].concat()]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>(),
    );
    let grid = GridShape::new(
        headings,
        grammar
            .nonterminals()
            .map(|head| voice.symbol(head))
            .collect(),
    );
    let task = Task::new(
        setting,
        "ll1",
        (
            "Fill the LL(1) table.",
            "a production in each cell: its body, X -> y Z, or its number; two with / between",
            model,
        ),
        move |answer| {
            let typed = read_table(answer, &vocabulary)?;
            let mut mark = compare_tables(&voice, &typed, &reasons.table, Some(&reasons));
            mistaken.iter().for_each(|(mistake, table)| {
                mark.name(
                    *mistake,
                    !answer.is_empty() && compare_tables(&voice, &typed, table, None).is_right(),
                )
            });
            if !mark.is_right() {
                add_evidence(
                    &mut mark,
                    &voice,
                    Ll1Table::predicting(&voice.grammar, typed.0.clone()),
                    &reasons.table,
                );
            }
            Ok(mark.or_following(|| {
                following.as_ref().map(|(table, basis)| {
                    (compare_tables(&voice, &typed, table, None), basis.clone())
                })
            }))
        },
    );
    Ok(task.in_grid(grid))
}

/// Either table accepts only words of the language, so those are the ones to try.
fn add_evidence(mark: &mut Mark, voice: &Voice, own: Ll1Table, key: &Ll1Table) -> Option<()> {
    let grammar = &voice.grammar;
    let accepts = |table: &Ll1Table, word: &[String]| {
        grammar
            .terminals_of(word)
            .and_then(|word| table.parse(grammar, &word, |_| None, &limits()).ok())
            .is_some_and(|run| run.outcome() == Deed::Accept)
    };
    let word = super::languages::first_words(grammar, 500, 14)
        .into_iter()
        .find(|word| accepts(&own, word) != accepts(key, word))?;
    mark.remarks.push(format!(
        "Your table {} {}, unlike the right one.",
        if accepts(&own, &word) {
            "accepts"
        } else {
            "rejects"
        },
        spelt(&word)
    ));
    let request = Request {
        word: Some(word.clone()),
        ..Request::of(Document::Grammar(grammar.clone()))
    };
    let mut lesson = Lesson::new("Your own table at work", Given(request.inputs.clone()));
    lesson.add(Ll1Chapter::with_table(voice, own.clone()));
    prediction::add(&mut lesson, &request, &own).ok()?;
    (mark.word, mark.replay) = (Some(word), Some(Arc::new(lesson)));
    Some(())
}

/// A stack from its top down, and how much of the word is read.
type Configuration = (Vec<Symbol>, usize);

struct Machine {
    voice: Voice,
    word: Vec<TerminalId>,
    /// Without a table, any production may be predicted.
    table: Option<Ll1Table>,
}

impl Machine {
    fn next(&self, (stack, read): &Configuration) -> Vec<(Configuration, Option<ProductionId>)> {
        let (grammar, ahead) = (&self.voice.grammar, self.word.get(*read).copied());
        match stack.split_first() {
            Some((&Symbol::Terminal(top), rest)) if Some(top) == ahead => {
                vec![((rest.to_vec(), read + 1), None)]
            }
            Some((&Symbol::Nonterminal(head), rest)) => {
                let options = self.table.as_ref().map_or_else(
                    || grammar.alternatives(head).to_vec(),
                    |table| table.cell(grammar, head, ahead.unwrap_or(grammar.end())),
                );
                options
                    .into_iter()
                    .map(|id| (([grammar.body(id), rest].concat(), *read), Some(id)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn cells(&self, own: &Configuration, action: String) -> Vec<String> {
        let ended = |symbols: Vec<Symbol>| {
            spelt(
                self.voice
                    .grammar
                    .spell(symbols.into_iter().chain([self.voice.grammar.end().into()])),
            )
        };
        vec![
            ended(own.0.clone()),
            ended(
                self.word[own.1..]
                    .iter()
                    .map(|&terminal| terminal.into())
                    .collect(),
            ),
            action,
        ]
    }

    fn print(&self, leftmost: &[ProductionId]) -> String {
        let (mut own, mut rows, mut productions) = (
            (vec![self.voice.grammar.start().into()], 0),
            Vec::new(),
            leftmost.iter().peekable(),
        );
        while let Some((next, by)) = self
            .next(&own)
            .into_iter()
            .find(|(_, by)| by.is_none() || by.as_ref() == productions.peek().copied())
        {
            productions.next_if(|_| by.is_some());
            rows.push(self.cells(
                &std::mem::replace(&mut own, next),
                by.map_or_else(|| "match".to_owned(), |id| self.voice.production(id).text),
            ));
        }
        rows.push(
            self.cells(
                &own,
                if own == (Vec::new(), self.word.len()) {
                    "accept"
                } else {
                    "error"
                }
                .to_owned(),
            ),
        );
        table::print(&rows)
    }

    /// Each line is judged from the one before. The top of the stack may be on either side.
    fn compare(
        &self,
        answer: Piece<'_>,
        vocabulary: &Vocabulary,
        top_is_last: bool,
    ) -> Result<Mark, Fault> {
        let (mut mark, start) = (
            Mark::default(),
            (vec![Symbol::from(self.voice.grammar.start())], 0),
        );
        let (mut allowed, mut last) = (vec![start], None);
        let mut lines = trace::read(answer, vocabulary)?;
        // Some books write each action beside the line that it leads to.
        if lines.len() > 1 && lines[0].action.is_empty() && !lines[1].action.is_empty() {
            (1..lines.len()).for_each(|next| lines[next - 1].action = lines[next].action);
            lines
                .last_mut()
                .into_iter()
                .for_each(|last| last.action = last.stacks[0].end());
        }
        for (index, line) in lines.iter().enumerate() {
            let mut stack = vocabulary.string(line.stacks[line.stacks.len() - 1])?;
            stack.retain(|&symbol| symbol != self.voice.grammar.end().into());
            if top_is_last {
                stack.reverse();
            }
            let read = self.word.len().saturating_sub(line.buffer.len());
            let own = (stack, read);
            let is_right = allowed.contains(&own)
                && line
                    .buffer
                    .iter()
                    .copied()
                    .eq(self.word[read..].iter().map(|&terminal| terminal.into()));
            let fix = allowed.first().map_or_else(
                || "The parse has ended before it.".to_owned(),
                |first| {
                    format!(
                        "It can be: {}",
                        self.cells(first, String::new())[..2].join(" | ")
                    )
                },
            );
            mark.flaws.extend((!is_right).then(|| {
                let fault = match index {
                    0 => {
                        "at first the stack holds the start symbol, and the buffer the whole word."
                            .to_owned()
                    }
                    _ => format!("it does not follow from the line before. {MOVES}"),
                };
                Flaw::new(format!("line {}", index + 1), fault, fix)
            }));
            let mut next = self.next(&own);
            let named = vocabulary
                .production(
                    line.action
                        .strip_any(&["predict", "expand", "output"])
                        .unwrap_or(line.action),
                    own.0.first().and_then(|top| top.nonterminal()),
                )
                .ok()
                .filter(|_| !line.action.is_empty());
            let verdict = line
                .action
                .strip_any(&["acc"])
                .map(|_| true)
                .or(line.action.strip_any(&["err", "rej"]).map(|_| false));
            let says_match = line
                .action
                .strip_any(&["match", "pop", "read", "scan", "consum", "legg"])
                .is_some();
            let has_arrow = line.action.split_once(ARROWS).is_some();
            let acts = verdict.map_or_else(
                || {
                    if named.is_some() || says_match {
                        next.iter().any(|step| step.1 == named)
                    } else {
                        !has_arrow
                    }
                },
                |accepts| next.is_empty() && accepts == (own == (Vec::new(), self.word.len())),
            );
            mark.flaws.extend((is_right && !acts).then(|| {
                Flaw::new(
                    format!("line {}", index + 1),
                    format!("its action is not the one that applies. {MOVES}"),
                    "Look at the top of the stack and the next symbol.",
                )
            }));
            next.retain(|step| !acts || named.is_none() || step.1.is_none() || step.1 == named);
            mark.ticks.push((
                line.stacks[0].at,
                if is_right && acts {
                    Tick::Right
                } else {
                    Tick::Wrong
                },
            ));
            (allowed, last) = (next.into_iter().map(|step| step.0).collect(), Some(own));
        }
        let is_done = allowed.is_empty()
            && (self.table.is_some() || last == Some((Vec::new(), self.word.len())));
        let fix = allowed.first().map_or_else(
            || "Go back, and predict another production.".to_owned(),
            |first| {
                format!(
                    "The next line can be: {}",
                    self.cells(first, String::new())[..2].join(" | ")
                )
            },
        );
        mark.flaws.extend(
            (!is_done)
                .then(|| Flaw::new("the end of the trace", "the parse is not finished.", fix)),
        );
        mark.tally(
            mark.ticks
                .iter()
                .filter(|tick| tick.1 == Tick::Right)
                .count(),
            mark.ticks.len() * if is_done { 1 } else { 2 },
        );
        Ok(mark)
    }
}

fn parse(setting: &Setting<'_>, by_table: bool) -> Result<Task, Refusal> {
    let (voice, vocabulary, (word, mut trees)) = (
        setting.voice()?,
        setting.vocabulary()?,
        trees_of(setting, 1)?,
    );
    let table = by_table.then(|| Ll1Table::of(&voice.grammar, &Sets::of(&voice.grammar)));
    let leftmost = match &table {
        Some(table) if table.conflicts.is_empty() => table
            .parse(&voice.grammar, &word, |_| None, &limits())?
            .leftmost(),
        Some(_) => return Err(unsuited("a predictive parse needs an LL(1) grammar")),
        None => trees
            .pop()
            .ok_or_else(|| unsuited("the word must be in the language"))?,
    };
    let own = setting
        .own("ll1-table", |_| by_table)
        .and_then(|(part, text)| {
            let table = Some(Ll1Table::predicting(
                &voice.grammar,
                read_table(Piece::whole(&text), &vocabulary).ok()?.0,
            ));
            Some((
                Machine {
                    voice: voice.clone(),
                    word: word.clone(),
                    table,
                },
                format!("your own table of part {part}"),
            ))
        });
    let prompt = if by_table {
        format!(
            "Parse {} with the LL(1) table, until it accepts or fails.",
            voice.string(&word)
        )
    } else {
        format!(
            "Give a way of predicting and matching by which top-down search accepts {}.",
            voice.string(&word)
        )
    };
    let machine = Machine { voice, word, table };
    let texts = (
        prompt,
        "a line for each move, such as X y $ | z y $ | X -> z; the action may be match, accept or error",
        machine.print(&leftmost),
    );
    Ok(Task::new(
        setting,
        if by_table { "ll1" } else { "top-down" },
        texts,
        move |answer| {
            let best = |machine: &Machine| {
                let (first, last) = (
                    machine.compare(answer, &vocabulary, false)?,
                    machine.compare(answer, &vocabulary, true)?,
                );
                Ok::<_, Fault>(if last.score() > first.score() {
                    last
                } else {
                    first
                })
            };
            Ok(best(&machine)?.or_following(|| {
                own.as_ref()
                    .and_then(|(machine, basis)| Some((best(machine).ok()?, basis.clone())))
            }))
        },
    ))
}

fn ends(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, word) = (setting.voice()?, setting.terminals()?);
    let strategy = Strategy {
        depth_first: setting.option("search", &[("depth", true), ("breadth", false)])?,
        prunes: setting.option("pruning", &[("true", true), ("false", false)])?,
    };
    let search = Exploration::of(&voice.grammar, &word, strategy, &limits())?;
    let ends = search.leftmost().is_some() || !search.gave_up;
    if !ends && crate::theory::grammar::shape::left_recursive(&voice.grammar).is_empty() {
        return Err(unsuited("the search is too long to follow"));
    }
    let reason = if ends {
        format!("It ends after {} pairs.", search.taken.len())
    } else {
        "Left recursion makes the stack grow for ever, with nothing read.".to_owned()
    };
    let prompt = format!(
        "Top-down search tries the productions in order, {} first and {} pruning. Does it end on {}?",
        if strategy.depth_first {
            "depth"
        } else {
            "breadth"
        },
        if strategy.prunes { "with" } else { "without" },
        voice.string(&word)
    );
    let mut task = Task::new(
        setting,
        "top-down",
        (prompt, "yes or no", short::said(ends)),
        move |answer| short::yes_or_no(answer, ends, "the first productions", &reason),
    );
    task.request.switches = [
        (strategy.depth_first, Switch::DepthFirst),
        (!strategy.prunes, Switch::NoPruning),
    ]
    .into_iter()
    .filter_map(|(is_on, switch)| is_on.then_some(switch))
    .collect();
    Ok(task)
}
