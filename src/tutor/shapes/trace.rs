//! The trace of a shift/reduce parse against a table. Any naming of states is right, if it is kept to.

use super::lr_table::NamedTable;
use crate::lesson::lr::action_code;
use crate::lesson::voice::Voice;
use crate::notation::answers::actions::{self, TypedAction};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::trace::{TraceLine, states_on};
use crate::notation::{Fault, table};
use crate::theory::grammar::{Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::parser::{ActionSource, LrMove, Run, parse};
use crate::theory::lr::{Action, StateId};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::{Flaw, Mark, Mistake, Tick};
use crate::wording::{Line, say};
use std::collections::BTreeMap;

/// Pairs each line with the key's line that it is, keeping their order and pairing as many as can be.
pub(crate) fn align(
    lines: usize,
    keys: usize,
    same: impl Fn(usize, usize) -> bool,
) -> Vec<Option<usize>> {
    let mut most = vec![vec![0_u32; keys + 1]; lines + 1];
    for (line, key) in (0..lines)
        .rev()
        .flat_map(|line| (0..keys).rev().map(move |key| (line, key)))
    {
        most[line][key] = if same(line, key) {
            most[line + 1][key + 1] + 1
        } else {
            most[line + 1][key].max(most[line][key + 1])
        };
    }
    let (mut paired, mut key) = (Vec::new(), 0);
    while paired.len() < lines {
        let line = paired.len();
        if key < keys && same(line, key) {
            paired.push(Some(key));
            key += 1;
        } else if key < keys && most[line][key + 1] >= most[line + 1][key] {
            key += 1;
        } else {
            paired.push(None);
        }
    }
    paired
}

pub(crate) struct Tracer {
    pub voice: Voice,
    pub vocabulary: Vocabulary,
    pub word: Vec<TerminalId>,
    /// The branch to take at each conflict. Past these, the student's own is taken.
    pub choices: Vec<String>,
}

fn is_action(typed: &[TypedAction], action: Option<Action>) -> bool {
    match (typed, action) {
        ([], None)
        | ([TypedAction::Shift(_)], Some(Action::Shift(_)))
        | ([TypedAction::Accept], Some(Action::Accept)) => true,
        (&[TypedAction::Reduce(own)], Some(Action::Reduce(production))) => own == production,
        _ => false,
    }
}

impl Tracer {
    pub fn run(
        &self,
        table: &NamedTable,
        typed: &[Vec<TypedAction>],
        limits: &Limits,
    ) -> Result<Run, Stopped> {
        let mut choices = self.choices.clone();
        loop {
            let mut next = choices.iter();
            let choose = |options: &[Action]| {
                next.next().and_then(|code| {
                    options
                        .iter()
                        .copied()
                        .find(|&action| action_code(action) == *code)
                })
            };
            let run = parse(
                &self.voice.grammar,
                &table.table,
                &self.word,
                choose,
                limits,
            )?;
            let own = run.forks.get(choices.len()).and_then(|fork| {
                let typed = typed.get(fork.at_move)?;
                fork.options
                    .iter()
                    .copied()
                    .find(|&action| is_action(typed, Some(action)))
            });
            let Some(own) = own else { return Ok(run) };
            choices.push(action_code(own));
        }
    }

    fn states(run: &Run, own: &LrMove) -> Vec<StateId> {
        let mut states: Vec<_> = run.stack(own.top).map(|frame| frame.state).collect();
        states.reverse();
        states
    }

    fn cells(&self, run: &Run, own: &LrMove, name: &dyn Fn(StateId) -> String) -> Vec<String> {
        let (states, voice) = (Self::states(run, own), &self.voice);
        let pushed = run
            .symbols(own.top)
            .into_iter()
            .zip(&states[1..])
            .map(|(symbol, &state)| format!(" {} {}", voice.symbol(symbol), name(state)));
        let buffer: Vec<_> = self.word[own.consumed..]
            .iter()
            .chain([&voice.grammar.end()])
            .map(|&terminal| voice.symbol(terminal))
            .collect();
        let action = match own.action {
            Some(Action::Shift(state)) => format!("s{}", name(state)),
            action => action.map_or_else(|| "error".to_owned(), action_code),
        };
        vec![
            name(states[0]) + &pushed.collect::<String>(),
            Line::joined(buffer, " ").into(),
            action,
        ]
    }

    pub fn print(&self, run: &Run, table: &NamedTable) -> String {
        table::print(
            &run.moves
                .iter()
                .map(|own| self.cells(run, own, &|state| table.names[state.index()].clone()))
                .collect::<Vec<_>>(),
        )
    }

    pub fn compare(
        &self,
        lines: &[TraceLine<'_>],
        table: &NamedTable,
        limits: &Limits,
    ) -> Result<Mark, Fault> {
        let mut typed: Vec<_> = lines
            .iter()
            .map(|line| Ok((line, actions::read(line.action, false, &self.vocabulary)?)))
            .collect::<Result<_, Fault>>()?;
        // A line of its own for the goto after a pop adds nothing that the next line does not show.
        typed.retain(|(_, actions)| !matches!(actions[..], [TypedAction::Goto(_)]));
        let (lines, typed): (Vec<_>, Vec<_>) = typed.into_iter().unzip();
        let run = self
            .run(table, &typed, limits)
            .map_err(|stopped| Fault::at_start(stopped.to_string()))?;
        let stacks: Vec<_> = run.moves.iter().map(|own| run.symbols(own.top)).collect();
        let buffer_fits = |line: usize, key: usize| {
            lines[line]
                .buffer
                .iter()
                .copied()
                .eq(self.word[run.moves[key].consumed..]
                    .iter()
                    .map(|&terminal| Symbol::from(terminal)))
        };
        let names = |line: usize, key: usize| {
            states_on(&lines[line].stacks, &stacks[key], &self.vocabulary)
        };
        let paired = align(lines.len(), run.moves.len(), |line, key| {
            buffer_fits(line, key)
                && is_action(&typed[line], run.moves[key].action)
                && names(line, key).is_some()
        });

        // The state that a move would start in, had the reduction before it read its goto in the row it began in.
        let early_goto = |key: usize, naming: &Naming| {
            let before = run
                .moves
                .get(key.checked_sub(1)?)
                .filter(|own| matches!(own.action, Some(Action::Reduce(_))))?;
            let goto = table
                .table
                .actions(run.frame(before.top).state, *stacks.get(key)?.last()?)
                .pop()?;
            let Action::Goto(early) = goto else {
                return None;
            };
            let name = naming
                .name(early)
                .unwrap_or_else(|| table.names[early.index()].clone());
            (early != run.frame(run.moves[key].top).state).then_some(name)
        };

        let mut mark = Mark::default();
        let mut naming = Naming::default();
        let mut expected = 0;
        for (line, key) in paired.iter().copied().map(Some).chain([None]).enumerate() {
            let own_name = |state: StateId| {
                naming
                    .name(state)
                    .unwrap_or_else(|| table.names[state.index()].clone())
            };
            let fix = |key: usize| match run.moves.get(key) {
                Some(due) => say!(
                    "Write: {line}",
                    line = self.cells(&run, due, &own_name).join(" | ")
                ),
                None => say!("The parse has ended before it."),
            };
            let place = Spot::Line(line + 1);
            let skipped = key
                .map_or(Some(run.moves.len()), |key| key)
                .is_some_and(|key| key > expected)
                && (line == 0 || paired[line - 1].is_some());
            if skipped {
                let rule = self.rule(&run, expected);
                let flaw = if key.is_some() {
                    Flaw::new(
                        place.clone(),
                        say!("A move is missing before it.").then(rule),
                        fix(expected),
                    )
                } else {
                    Flaw::of_whole(
                        Aspect::End,
                        say!("The parse is not finished.").then(rule),
                        fix(expected),
                    )
                };
                mark.flaws.push(flaw);
            }
            let Some(key) = key else { break };
            let at = lines[line].stacks[0].at;
            let Some(key) = key else {
                let fault = if expected >= run.moves.len() {
                    say!("The parse has ended before this line.")
                } else if names(line, expected).is_none() {
                    say!("The stack is not what the move before leaves.")
                        .then(self.leaves(&run, expected))
                } else if !buffer_fits(line, expected) {
                    say!(
                        "The buffer is not right. A shift takes one symbol from it, and a reduction takes none."
                    )
                } else {
                    say!("The action is not right.").then(self.rule(&run, expected))
                };
                mark.flaws.push(Flaw::new(place, fault, fix(expected)));
                let early = early_goto(expected, &naming);
                if early.is_some()
                    && names(line, expected).and_then(|mut states| states.pop()) == early
                {
                    mark.name(Mistake::GotoBeforePop);
                }
                mark.ticks.push((at, Tick::Wrong));
                expected += 1;
                continue;
            };
            let (own, wanted) = (&run.moves[key], fix(key));
            let shifted = if let ([TypedAction::Shift(Some(name))], Some(Action::Shift(state))) =
                (&typed[line][..], own.action)
            {
                Some((name.clone(), state))
            } else {
                None
            };
            let pairs = names(line, key)
                .unwrap_or_default()
                .into_iter()
                .zip(Self::states(&run, own))
                .chain(shifted);
            let slips: Vec<_> = pairs
                .filter(|(name, state)| !naming.admits(name, *state))
                .collect();
            mark.ticks.push((
                at,
                if slips.is_empty() {
                    Tick::Right
                } else {
                    Tick::Wrong
                },
            ));
            if let Some((name, state)) = slips.first() {
                let fault = say!(
                    "State {name} does not fit here, by your own numbering so far.",
                    name
                );
                mark.flaws
                    .push(Flaw::new(place, fault.then(self.leaves(&run, key)), wanted));
                let is_top = *state == run.frame(own.top).state;
                if is_top && early_goto(key, &naming).as_ref() == Some(name) {
                    mark.name(Mistake::GotoBeforePop);
                }
            }
            expected = key + 1;
        }
        mark.tally(mark.ticked(Tick::Right), lines.len().max(run.moves.len()));
        Ok(mark)
    }

    /// What the table says at this move.
    fn rule(&self, run: &Run, index: usize) -> Line {
        let voice = &self.voice;
        let due = &run.moves[index];
        let next = voice.symbol(
            self.word
                .get(due.consumed)
                .copied()
                .unwrap_or(voice.grammar.end()),
        );
        let stack = run.symbols(due.top);
        let situation = if stack.is_empty() {
            say!("No symbol is on the stack, and {next} comes next.", next)
        } else {
            say!(
                "The stack holds {stack}, and {next} comes next.",
                stack = voice.string(&stack),
                next
            )
        };
        let action = match due.action {
            Some(Action::Shift(_)) => say!("The table says to shift."),
            Some(Action::Reduce(production)) => say!(
                "The table says to reduce by {production}.",
                production = voice.production(production)
            ),
            Some(Action::Accept) => say!("The table says to accept."),
            Some(Action::Goto(_)) | None => {
                say!("The table has no action for that, so it is an error.")
            }
        };
        situation.then(action)
    }

    /// What the move before this one leaves on the stack.
    fn leaves(&self, run: &Run, index: usize) -> Line {
        match index
            .checked_sub(1)
            .and_then(|before| run.moves[before].action)
        {
            Some(Action::Reduce(production)) => say!(
                "Reducing by {production} pops its body, then pushes its head with the goto of the state uncovered.",
                production = self.voice.production(production),
            ),
            Some(_) => say!("A shift pushes the symbol, and the state that the table names."),
            None => say!("At first the stack holds only the initial state."),
        }
    }
}

/// The student's names for the states, as far as they have been used.
#[derive(Default)]
struct Naming {
    names: BTreeMap<StateId, String>,
    /// A wrong name is charged once, and then stands.
    forgiven: Vec<(String, StateId)>,
}

impl Naming {
    fn name(&self, state: StateId) -> Option<String> {
        self.names.get(&state).cloned()
    }

    fn admits(&mut self, name: &str, state: StateId) -> bool {
        let pair = (name.to_owned(), state);
        if !self.names.contains_key(&state) && !self.names.values().any(|own| own == name) {
            self.names.insert(state, name.to_owned());
        }
        let fits = self.names.get(&state) == Some(&pair.0) || self.forgiven.contains(&pair);
        self.forgiven.extend((!fits).then_some(pair));
        fits
    }
}
