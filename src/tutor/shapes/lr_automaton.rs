//! A whole LR automaton. Each state is judged from the student's own state before it, so a slip is charged once.

use super::items::{ItemRules, ItemSet};
use super::lr_table::NamedTable;
use crate::notation::Fault;
use crate::notation::answers::items::print;
use crate::notation::answers::lr_automaton::TypedStates;
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::LrMethod;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark, Mistake, Tick};
use crate::wording::{Line, say};
use indexmap::{IndexMap, IndexSet};

pub(crate) fn kernel_of(automaton: &Automaton, state: StateId) -> ItemSet {
    automaton
        .kernel(state)
        .map(|(item, own)| {
            (
                item,
                automaton.grammar.no_terminals().with(own.terminals.iter()),
            )
        })
        .collect()
}

struct ReachedState {
    items: ItemSet,
    /// The state of the key that the same path leads to.
    key: Option<StateId>,
}

pub(crate) struct Walk<'a> {
    rules: &'a ItemRules<'a>,
    key: &'a Automaton,
    typed: &'a TypedStates<'a>,
    /// In LALR(1) a kernel's lookaheads come from all the moves into it, not from one.
    merges: bool,
    reached: IndexMap<&'a str, ReachedState>,
    followed: Vec<Spot>,
    earned: f64,
    mark: Mark,
}

impl<'a> Walk<'a> {
    pub fn new(
        rules: &'a ItemRules<'a>,
        key: &'a Automaton,
        typed: &'a TypedStates<'a>,
        method: LrMethod,
    ) -> Result<Self, Fault> {
        let mut walk = Self {
            rules,
            key,
            typed,
            merges: method == LrMethod::Lalr,
            reached: IndexMap::new(),
            followed: Vec::new(),
            earned: 0.0,
            mark: Mark::default(),
        };
        let has_start = |items: &[crate::notation::answers::items::TypedItem<'_>]| {
            items
                .iter()
                .any(|item| item.readings.contains(&Item::START))
        };
        match typed
            .items
            .iter()
            .find(|(_, items)| has_start(items))
            .or(typed.items.first())
        {
            Some((name, _)) => {
                walk.enter(name, Some(StateId::FIRST), &kernel_of(key, StateId::FIRST))?
            }
            None => walk.flaw(
                Spot::StateAlong(Vec::new()),
                say!("It is missing."),
                say!(
                    "Write: state 0, then {item} and its closure.",
                    item = rules.voice.core(Item::START)
                ),
            ),
        }
        let mut next = 0;
        while next < walk.reached.len() {
            walk.leave(next)?;
            next += 1;
        }
        Ok(walk)
    }

    fn flaw(&mut self, place: Spot, fault: Line, fix: Line) {
        self.mark.flaws.push(Flaw::new(place, fault, fix));
    }

    fn enter(
        &mut self,
        name: &'a str,
        key: Option<StateId>,
        own_kernel: &ItemSet,
    ) -> Result<(), Fault> {
        let typed = self.typed.items.get(name).map_or(&[][..], Vec::as_slice);
        let on_key = key
            .map(|state| self.rules.compare(typed, &kernel_of(self.key, state)))
            .transpose()?;
        let on_own = self.rules.compare(typed, own_kernel)?;
        let follows = on_key
            .as_ref()
            .is_none_or(|on_key| !self.merges && on_own.score() > on_key.score());
        let mut mark = on_key.filter(|_| !follows).unwrap_or(on_own);
        if follows && mark.is_right() {
            self.followed.push(Spot::State(name.to_owned()));
            mark.ticks
                .iter_mut()
                .for_each(|tick| tick.1 = Tick::Follows);
        }
        let items: ItemSet = self
            .rules
            .gather(typed, &self.rules.close(own_kernel))?
            .into_iter()
            .map(|(item, (set, _))| (item, set))
            .collect();
        let same = |other: &ReachedState| {
            !items.is_empty()
                && if self.merges {
                    other.items.len() == items.len()
                        && items.keys().all(|item| other.items.contains_key(item))
                } else {
                    other.items == items
                }
        };
        if let Some(twin) = self
            .reached
            .iter()
            .find(|(_, other)| same(other))
            .map(|(twin, _)| *twin)
        {
            self.flaw(
                Spot::State(name.to_owned()),
                say!("It has the same items as state {twin}.", twin),
                say!(
                    "Take state {name} out, and lead its moves to state {twin}.",
                    name,
                    twin
                ),
            );
            self.mark.name(Mistake::StateMadeTwice);
        } else {
            self.earned += mark.score();
        }
        for mut flaw in mark.flaws {
            if let Spot::Part(part) = flaw.place {
                flaw.place = Spot::InState {
                    state: name.to_owned(),
                    part,
                };
            }
            self.mark.flaws.push(flaw);
        }
        self.mark.ticks.extend(mark.ticks);
        for mistake in mark.mistakes {
            self.mark.name(mistake);
        }
        self.reached.insert(name, ReachedState { items, key });
        Ok(())
    }

    fn leave(&mut self, index: usize) -> Result<(), Fault> {
        let (voice, typed) = (self.rules.voice, self.typed);
        let Some((&name, ReachedState { items, key })) = self.reached.get_index(index) else {
            return Ok(());
        };
        let (items, key) = (items.clone(), *key);
        let own_moves = || typed.moves.iter().filter(move |own| own.from == name);
        let symbols: IndexSet<Symbol> = items
            .keys()
            .filter_map(|item| item.next(&voice.grammar))
            .chain(own_moves().map(|own| own.on))
            .collect();
        for symbol in symbols {
            let moving = items
                .iter()
                .filter(|(item, _)| item.next(&voice.grammar) == Some(symbol));
            let kernel: ItemSet = moving
                .map(|(item, set)| (item.advanced(), set.clone()))
                .collect();
            let place = Spot::Move {
                state: name.to_owned(),
                symbol: voice.symbol(symbol).text,
            };
            let key_target = key.and_then(|state| self.key.target(state, symbol));
            let shown: Vec<_> = kernel
                .iter()
                .map(|(&item, set)| {
                    print(&voice.grammar, item, self.rules.lookaheads.then_some(set))
                })
                .collect();
            let fix = say!(
                "It leads to the state with the kernel {kernel}.",
                kernel = shown.join("; ")
            );
            let mut own = own_moves().filter(|own| own.on == symbol);
            let Some(first) = own.next() else {
                self.flaw(
                    place,
                    say!(
                        "It is missing. A state has a move on every symbol that stands after a dot."
                    ),
                    fix,
                );
                continue;
            };
            let flaws = self.mark.flaws.len();
            if own.any(|other| other.to != first.to) {
                self.flaw(
                    place,
                    say!("You give two such moves. All items with that symbol after the dot move together, into one state."),
                    fix,
                );
            } else if kernel.is_empty() && key_target.is_none() {
                self.flaw(
                    place,
                    say!("No item of the state has that symbol after its dot."),
                    say!("Take the move out."),
                );
            } else if let Some(target) = self.reached.get(first.to.as_str()) {
                let held: ItemSet = target
                    .items
                    .iter()
                    .filter(|(item, _)| item.dot() > 0)
                    .map(|(item, set)| (*item, set.clone()))
                    .collect();
                let same_core =
                    held.len() == kernel.len() && kernel.keys().all(|item| held.contains_key(item));
                if (key_target.is_none() || target.key != key_target)
                    && held != kernel
                    && !(self.merges && same_core)
                {
                    self.flaw(
                        place,
                        say!(
                            "Moving the dot does not give the kernel of state {state}.",
                            state = &first.to
                        ),
                        fix,
                    );
                    if same_core {
                        self.mark.name(Mistake::StatesMerged);
                    }
                }
            } else {
                self.enter(&first.to, key_target, &kernel)?;
                self.mark.ticks.push((first.at, Tick::Right));
                self.earned += MOVE_WEIGHT;
                continue;
            }
            let is_right = self.mark.flaws.len() == flaws;
            self.mark
                .ticks
                .push((first.at, if is_right { Tick::Right } else { Tick::Wrong }));
            self.earned += if is_right { MOVE_WEIGHT } else { 0.0 };
        }
        Ok(())
    }

    pub fn mark(mut self) -> Mark {
        let typed = self.typed;
        let named = typed
            .items
            .keys()
            .chain(typed.moves.iter().map(|own| &own.from));
        for name in named
            .filter(|name| !self.reached.contains_key(name.as_str()))
            .collect::<IndexSet<_>>()
        {
            self.flaw(
                Spot::State(name.clone()),
                say!("No move leads to it from the initial state."),
                say!(
                    "Add the move into state {name}, as: on a go to {name}",
                    name
                ),
            );
        }
        let moves: usize = self
            .key
            .states()
            .map(|state| self.key.moves(state).count())
            .sum();
        let total = self.key.len() as f64 + MOVE_WEIGHT * moves as f64;
        self.mark.credit =
            (self.earned / total).min(1.0 - self.mark.flaws.len().min(5) as f64 * 0.02);
        self.mark.say_followed(&self.followed);
        self.mark
    }

    /// The table that these states give, where a complete item reduces on `reduces_on`.
    pub fn table(
        &self,
        reduces_on: impl Fn(Item, &TerminalSet) -> TerminalSet,
    ) -> Option<NamedTable> {
        let grammar = &self.rules.voice.grammar;
        let row = |(name, reached): (&&str, &ReachedState)| {
            let mut cells = vec![Vec::new(); grammar.slot_count() - 1];
            for own in self.typed.moves.iter().filter(|own| own.from == *name) {
                let target = self.reached.get_index_of(own.to.as_str()).map(StateId::new);
                cells[grammar.slot(own.on)].extend(target.map(if own.on.terminal().is_some() {
                    Action::Shift
                } else {
                    Action::Goto
                }));
            }
            for (&item, set) in reached
                .items
                .iter()
                .filter(|(item, _)| item.next(grammar).is_none())
            {
                let on = if item.production == Item::START.production {
                    grammar.no_terminals().with([grammar.end()])
                } else {
                    reduces_on(item, set)
                };
                on.iter().for_each(|terminal| {
                    cells[terminal.index()].push(Action::completing(item.production))
                });
            }
            for cell in &mut cells {
                cell.sort_unstable();
                cell.dedup();
            }
            cells
        };
        let table = PlainTable {
            grammar: grammar.clone(),
            rows: self.reached.iter().map(row).collect(),
        };
        (!self.reached.is_empty()).then(|| NamedTable {
            table,
            names: self.reached.keys().map(|name| (*name).to_owned()).collect(),
        })
    }
}

/// A move counts for this much of a state.
const MOVE_WEIGHT: f64 = 0.25;
