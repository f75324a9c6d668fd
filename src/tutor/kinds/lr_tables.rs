//! LR tables, their rows and conflicts, and parses on them.

use super::lr_states::LrKey;
use super::sets::typed_sets;
use super::{Kind, kind};
use crate::lesson::lr::parse::ParseChapter;
use crate::lesson::lr::table::OwnTable;
use crate::lesson::lr::{action_code, conflict_kind};
use crate::lesson::{Given, Lesson, Refusal};
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::short::says_none;
use crate::notation::answers::{lr_automaton, lr_table, trace};
use crate::notation::signs::{braced, spelt};
use crate::notation::{Document, Piece, table};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::limits::Limits;
use crate::theory::lr::item::Item;
use crate::theory::lr::parser::{Outcome, parse};
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::tutor::shapes::lr_automaton::Walk;
use crate::tutor::shapes::lr_table::{Comparison, NamedTable};
use crate::tutor::shapes::short;
use crate::tutor::shapes::trace::Tracer;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, GridShape, Mark, Mistake, Question, Setting, Task, Tick};
use std::sync::Arc;

const TABLE_RULE: &str = "A move on a terminal is a shift, and on a nonterminal a goto. A complete item reduces: in LR(0) on everything, in SLR(1) on FOLLOW of its head, in LALR(1) and LR(1) on its lookaheads. S' → S • accepts on $.";

pub(super) static KINDS: &[Kind] = &[
    kind("lr-table", "An LR table", "lr0-slr", 6, whole_table).keys(&["method"]).rule(TABLE_RULE),
    kind("lr-row", "A row of an LR table", "lr0-slr", 2, row).keys(&["method", "path"]).rule(TABLE_RULE),
    kind("lr-conflicts", "A state's conflicts", "lr0-slr", 2, conflicts)
        .keys(&["method", "path"])
        .rule("A conflict is a terminal on which a state can both shift and reduce, or reduce in two ways."),
    kind("lr-trace", "An LR parse", "lr0-slr", 4, parse_trace)
        .keys(&["method", "word", "choose"])
        .rule("Read the cell of the top state and the next symbol. A shift pushes both; a reduction pops its body, then pushes its head with the goto of the state uncovered."),
];

/// A trace of more moves than this is no exercise for a hand.
const LONGEST_TRACE: usize = 500;

impl LrKey {
    fn plain(&self) -> NamedTable {
        NamedTable::numbered(PlainTable::of(&self.table))
    }

    fn headings(&self) -> Vec<String> {
        self.voice
            .grammar
            .columns()
            .map(|symbol| self.voice.symbol(symbol))
            .collect()
    }

    fn printed(&self, table: &NamedTable, rows: impl Iterator<Item = usize>) -> String {
        let cell = |actions: &Vec<Action>| {
            actions
                .iter()
                .copied()
                .map(action_code)
                .collect::<Vec<_>>()
                .join("/")
        };
        let row = |index: usize| {
            [table.names[index].clone()]
                .into_iter()
                .chain(table.table.rows[index].iter().map(cell))
                .collect()
        };
        table::print(
            &[[vec![String::new()], self.headings()].concat()]
                .into_iter()
                .chain(rows.map(row))
                .collect::<Vec<_>>(),
        )
    }

    /// Why a cell holds what it does, in words that hold under any numbering.
    fn cell_rule(&self, state: StateId, symbol: Symbol) -> String {
        let (voice, automaton) = (&self.voice, &self.table.automaton);
        let (closure, name) = (automaton.closure(state), voice.symbol(symbol));
        let mover = closure
            .iter()
            .find(|(item, _)| item.next(&voice.grammar) == Some(symbol));
        let moves = mover.map_or_else(
            || format!("No item of it has the dot before {name}"),
            |(item, _)| format!("{} moves on {name}", voice.core(item)),
        );
        let reduces = |(production, on): (_, &TerminalSet)| {
            let (core, set) = (
                voice.core(Item::new(production, voice.grammar.body(production).len())),
                voice.set(on),
            );
            match self.table.method {
                _ if production == Item::START.production => {
                    format!("; {core} accepts on {}", voice.symbol(voice.grammar.end()))
                }
                LrMethod::Lr0 => format!("; {core} reduces on everything"),
                LrMethod::Slr => {
                    format!(
                        "; {core} reduces on {} = {set}",
                        voice.follow(voice.grammar.head(production))
                    )
                }
                _ => format!("; {core} reduces on its lookaheads, {set}"),
            }
        };
        moves
            + &self
                .table
                .reductions(state)
                .filter(|_| symbol.terminal().is_some())
                .map(reduces)
                .collect::<String>()
            + "."
    }

    fn has_same_states(&self, question: &Question) -> bool {
        let family = |method: &str| {
            if method == "lr0" {
                "slr".to_owned()
            } else {
                method.to_owned()
            }
        };
        family(question.key("method").unwrap_or("slr")) == family(self.method())
    }

    /// The table that follows from the student's own automaton and FOLLOW sets, with what it rests on.
    fn following(
        &self,
        setting: &Setting<'_>,
        vocabulary: &Vocabulary,
    ) -> Option<(NamedTable, String)> {
        let (grammar, automaton, rules) =
            (&self.voice.grammar, &self.table.automaton, self.rules());
        let follow = setting
            .own("follow", |_| self.table.method == LrMethod::Slr)
            .and_then(|(part, text)| Some((part, typed_sets(Piece::whole(&text), grammar).ok()?)));
        let states = setting.own("lr-automaton", |question| self.has_same_states(question));
        let rests_on = states
            .iter()
            .map(|(part, _)| format!("your own automaton of part {part}"))
            .chain(
                follow
                    .iter()
                    .map(|(part, _)| format!("your own FOLLOW sets of part {part}")),
            );
        let basis =
            Some(rests_on.collect::<Vec<_>>().join(" and ")).filter(|basis| !basis.is_empty())?;
        let text = states.map_or_else(|| self.printed_automaton(), |(_, text)| text);
        let typed = lr_automaton::read(Piece::whole(&text), vocabulary).ok()?;
        let reduces_on = |item: Item, own: &TerminalSet| {
            let head = grammar.head(item.production);
            match (
                self.table.method,
                follow
                    .as_ref()
                    .and_then(|(_, sets)| sets[head.index()].as_ref()),
            ) {
                (LrMethod::Lr0, _) => grammar.no_terminals().with(grammar.lookaheads()),
                (_, Some((names, _))) => grammar.no_terminals().with(
                    names
                        .iter()
                        .filter_map(|name| grammar.symbol(name)?.terminal()),
                ),
                (LrMethod::Slr, _) => automaton.sets.follow(head).clone(),
                _ => own.clone(),
            }
        };
        Some((
            Walk::new(
                &rules,
                automaton,
                &typed,
                self.table.method == LrMethod::Lalr,
            )
            .ok()?
            .table(reduces_on)?,
            basis,
        ))
    }

    /// A word that tells the student's table from the key, and its parse on theirs.
    fn add_evidence(&self, mark: &mut Mark, own: NamedTable, key: &NamedTable) -> Option<()> {
        let (voice, word) = (&self.voice, own.table.difference(&key.table)?);
        let run = parse(
            &voice.grammar,
            &own.table,
            &word,
            |_| None,
            &Limits::default(),
        )
        .ok()?;
        let (does, should) = if run.outcome == Outcome::Accepted {
            ("accepts", "rejects")
        } else {
            ("rejects", "accepts")
        };
        mark.word = Some(voice.grammar.spell(word.iter().copied()));
        mark.remarks.push(format!(
            "Your table {does} {}, which the right one {should}.",
            spelt(voice.grammar.spell(word))
        ));
        let mut lesson = Lesson::new(
            "Your own table at work",
            Given::one(&Document::Grammar(voice.grammar.clone())),
        );
        let mut chapter = ParseChapter::new(voice, &own.table, run);
        chapter.names = Some(own.names.clone());
        lesson.add(OwnTable {
            voice: voice.clone(),
            table: own.table,
            names: own.names,
        });
        chapter.finish(&mut lesson);
        mark.replay = Some(Arc::new(lesson));
        Some(())
    }
}

fn whole_table(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (key, vocabulary) = (LrKey::of(setting)?, setting.vocabulary()?);
    let (plain, grammar) = (key.plain(), key.voice.grammar.clone());
    let following = key.following(setting, &vocabulary);
    let weaker = |method| LrKey::by(setting, method).map(|weaker| weaker.plain());
    let mut mistaken = vec![(
        Mistake::EmptyItemForgotten,
        plain.without(
            |_, action| matches!(action, Action::Reduce(id) if grammar.body(id).is_empty()),
        ),
    )];
    match key.table.method {
        LrMethod::Lr0 => {}
        LrMethod::Slr => mistaken.push((
            Mistake::EndMissing,
            plain.without(|symbol, action| {
                symbol == grammar.end().into() && matches!(action, Action::Reduce(_))
            }),
        )),
        LrMethod::Lalr => mistaken.push((Mistake::FollowAsLookahead, weaker(LrMethod::Slr)?)),
        LrMethod::Lr1 => {
            let on_follow =
                crate::theory::lr::table::Table::of(key.table.automaton.clone(), LrMethod::Slr);
            mistaken.extend([
                (Mistake::StatesMerged, weaker(LrMethod::Lalr)?),
                (
                    Mistake::FollowAsLookahead,
                    NamedTable::numbered(PlainTable::of(&on_follow)),
                ),
            ]);
        }
    }
    let example = "a row for each state, numbered as you like; s7, r9 or acc under a terminal, 7 under a nonterminal, s7/r9 for a conflict";
    let texts = (
        format!("Fill the {} table.", key.name()),
        example,
        key.printed(&plain, 0..plain.names.len()),
    );
    let grid = GridShape::open_ended("state", key.headings(), "0");
    let task = Task::new(setting, key.method(), texts, move |answer| {
        let typed = if answer.is_empty() {
            lr_table::TypedRows::new()
        } else {
            lr_table::read(answer, &vocabulary)?
        };
        let comparison = Comparison::new(&typed, &plain);
        let mut mark = comparison.mark(
            &key.voice,
            |state| key.place(state),
            |state, symbol| key.cell_rule(state, symbol),
        );
        if !mark.is_right() {
            mistaken.iter().for_each(|(mistake, table)| {
                mark.name(*mistake, Comparison::new(&typed, table).is_right())
            });
            mark.name(Mistake::StateMadeTwice, comparison.repeats_a_state());
            comparison
                .own_table()
                .and_then(|own| key.add_evidence(&mut mark, own, &plain));
            mark.remarks.extend((comparison.is_bare && !typed.is_empty()).then(|| "With no states in its shifts and no gotos, a table is read by the numbering of your automaton, or else the textbook's.".to_owned()));
        }
        Ok(mark.or_following(|| {
            let (table, basis) = following.as_ref()?;
            let place = |state: StateId| format!("your state {}", table.names[state.index()]);
            Some((
                Comparison::new(&typed, table).mark(&key.voice, place, |_, _| {
                    "Read its items and moves again.".to_owned()
                }),
                basis.clone(),
            ))
        }))
    });
    Ok(task.in_grid(grid))
}

fn row(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (key, vocabulary) = (LrKey::of(setting)?, setting.vocabulary()?);
    let (state, place) = key.asked_state(setting)?;
    // The numbering is the student's own, so a target counts only as a shift or a goto.
    let kind_of = |action: Action| match action {
        Action::Shift(_) => "s".to_owned(),
        Action::Goto(_) => "g".to_owned(),
        _ => action_code(action),
    };
    let cells: Vec<Vec<_>> = key
        .voice
        .grammar
        .columns()
        .map(|symbol| {
            key.table
                .cell(state, symbol)
                .into_iter()
                .map(kind_of)
                .collect()
        })
        .collect();
    let model = [vec![String::new()], key.headings()].concat();
    let model = table::print(&[
        model,
        ["row".to_owned()]
            .into_iter()
            .chain(cells.iter().map(|cell| cell.join("/")))
            .collect(),
    ]);
    let texts = (
        format!("Fill the row of {place} in the {} table.", key.name()),
        "s for a shift, r9 or acc under a terminal; g for a goto; no state numbers are needed",
        model,
    );
    let grid = GridShape::new(key.headings(), vec!["row".to_owned()]);
    let task = Task::new(setting, key.method(), texts, move |answer| {
        let typed = if answer.is_empty() {
            lr_table::TypedRows::new()
        } else {
            lr_table::read(answer, &vocabulary)?
        };
        if typed.len() > 1 {
            return Err(answer.trim().fault("only one row is asked for"));
        }
        let mut mark = Mark::default();
        for (slot, symbol) in key.voice.grammar.columns().enumerate() {
            let cell = typed
                .first()
                .map(|(_, cells)| cells[slot].clone())
                .unwrap_or_default();
            let kind_of_typed = |action: &TypedAction| match *action {
                TypedAction::Shift(_) => "s".to_owned(),
                TypedAction::Goto(_) => "g".to_owned(),
                TypedAction::Reduce(production) => kind_of(Action::Reduce(production)),
                TypedAction::Accept => kind_of(Action::Accept),
            };
            let own: Vec<_> = cell.actions.iter().map(kind_of_typed).collect();
            let is_right = own.iter().all(|action| cells[slot].contains(action))
                && cells[slot].iter().all(|action| own.contains(action));
            mark.ticks.extend(
                (!is_right || !own.is_empty())
                    .then_some((cell.at, if is_right { Tick::Right } else { Tick::Wrong })),
            );
            let place = format!("the cell under {}", key.voice.symbol(symbol));
            let fix = format!(
                "It holds {}.",
                if cells[slot].is_empty() {
                    "nothing".to_owned()
                } else {
                    cells[slot].join("/")
                }
            );
            mark.flaws.extend((!is_right).then(|| {
                Flaw::new(
                    place,
                    format!("it is not right. {}", key.cell_rule(state, symbol)),
                    fix,
                )
            }));
        }
        mark.tally(mark.ticks.len() - mark.flaws.len(), mark.ticks.len());
        Ok(mark)
    });
    Ok(task.in_grid(grid).about_state(state))
}

fn conflicts(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (key, vocabulary) = (LrKey::of(setting)?, setting.vocabulary()?);
    let (state, place) = key.asked_state(setting)?;
    let grammar = key.voice.grammar.clone();
    let on = grammar.spell(
        key.table
            .conflicts
            .iter()
            .filter(|cell| cell.0 == state)
            .map(|cell| cell.1),
    );
    let model = if on.is_empty() {
        "none".to_owned()
    } else {
        braced(&on)
    };
    let texts = (
        format!(
            "On which terminals has {place} a conflict in the {} table?",
            key.name()
        ),
        "{x, $}, or none",
        model,
    );
    Ok(Task::new(setting, key.method(), texts, move |answer| {
        let given = if says_none(answer.text) && vocabulary.symbol(answer.trim().text).is_none() {
            Vec::new()
        } else {
            vocabulary.lookaheads.set(answer)?
        };
        let why = |name: &str, belongs: bool| {
            let Some(symbol) = grammar.symbol(name) else {
                return String::new();
            };
            let kind = belongs.then(|| {
                format!(
                    " That is {} conflict.",
                    conflict_kind(&key.table.cell(state, symbol))
                )
            });
            key.cell_rule(state, symbol) + &kind.unwrap_or_default()
        };
        Ok(short::set(&given, &on, &place, why))
    })
    .about_state(state))
}

fn parse_trace(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let tracer = Tracer {
        voice: key.voice.clone(),
        vocabulary: setting.vocabulary()?,
        word: setting.terminals()?,
        choices: setting.request.choices.clone(),
    };
    let plain = key.plain();
    let run = tracer.run(&plain, &[])?;
    if run.moves.len() > LONGEST_TRACE
        || run.forks.iter().filter(|fork| fork.chosen).count() < tracer.choices.len()
    {
        return Err(unsuited(format!(
            "the parse must take at most {LONGEST_TRACE} moves, and meet a conflict for each action in `choose`"
        )));
    }
    let own = setting
        .own("lr-table", |question| {
            question.key("method").unwrap_or("slr") == key.method()
        })
        .and_then(|(part, text)| {
            let typed = lr_table::read(Piece::whole(&text), &tracer.vocabulary).ok()?;
            Some((
                Comparison::new(&typed, &plain).own_table()?,
                format!("your own table of part {part}"),
            ))
        });
    let branch = |fork: &crate::theory::lr::parser::Fork| {
        if let Action::Shift(_) = fork.taken {
            "shift".to_owned()
        } else {
            key.voice.deed(fork.taken).to_string()
        }
    };
    let taken: Vec<_> = run
        .forks
        .iter()
        .filter(|fork| fork.chosen)
        .map(branch)
        .collect();
    let at_conflicts = match (taken.is_empty(), run.forks.is_empty()) {
        (false, _) => format!(" At the conflict, {}.", taken.join("; at the next, ")),
        (true, false) => " At a conflict, take either branch.".to_owned(),
        (true, true) => String::new(),
    };
    let prompt = format!(
        "Parse {} with the {} table, until it accepts or fails.{at_conflicts}",
        key.voice.string(&tracer.word),
        key.name()
    );
    let texts = (
        prompt,
        "a line for each move, such as 0 x 7 | y z $ | r9, with states numbered as you like",
        tracer.print(&run, &plain),
    );
    Ok(Task::new(setting, key.method(), texts, move |answer| {
        let lines = trace::read(answer, &tracer.vocabulary)?;
        let on_own = |(table, basis): &(NamedTable, String)| {
            let is_short = tracer
                .run(table, &[])
                .is_ok_and(|run| run.moves.len() <= LONGEST_TRACE);
            Some((
                is_short.then(|| tracer.compare(&lines, table).ok())??,
                basis.clone(),
            ))
        };
        Ok(tracer
            .compare(&lines, &plain)?
            .or_following(|| own.as_ref().and_then(on_own)))
    }))
}
