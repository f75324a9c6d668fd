//! For each kind of question: what to draw, and what makes the draw worth asking.

use super::dice::Dice;
use super::subjects::{self, Build};
use super::{Drill, Keys, points};
use crate::lesson::grammar::comparison::as_grammar;
use crate::lesson::lr::class_key;
use crate::notation::Document;
use crate::notation::signs::spelt;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, shape, useful};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::item_nfa::item_nfa;
use crate::theory::lr::table::Table;
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::{minimize, rounds};
use crate::theory::regular::{FiniteAutomaton, State, linear};
use crate::tutor::{Task, Verdict};
use std::sync::Arc;

/// What is decided before any draw, so that drawing again cannot favour the likelier case.
pub(super) struct Aim {
    order: Drill,
    /// The answer to a yes-or-no question, and whether a word is in the language.
    yes: bool,
    variant: usize,
    method: LrMethod,
}

pub(super) fn given(document: &Document) -> (&'static str, String) {
    let key = match document {
        Document::Automaton(_) => "automaton",
        Document::Expression(_) => "regex",
        _ => "grammar",
    };
    (key, document.print())
}

fn grammar_given(grammar: &Arc<Grammar>) -> Keys {
    vec![given(&Document::Grammar(grammar.clone()))]
}

impl Aim {
    pub fn new(order: Drill, dice: &mut Dice) -> Self {
        let by_level = [
            [LrMethod::Lr0, LrMethod::Slr],
            [LrMethod::Slr, LrMethod::Lr1],
            [LrMethod::Lalr, LrMethod::Lr1],
        ][order.level - 1][dice.below(2)];
        let named = order.mistake.and_then(points::method_for).or(order.method);
        Self {
            order,
            yes: dice.percent(50) || order.mistake.is_some(),
            variant: dice.below(60),
            method: named.unwrap_or(by_level),
        }
    }

    pub fn is_met_by(&self, task: &Task) -> bool {
        let (level, model) = (self.order.level, task.model.trim());
        let (lines, signs) = (
            model.lines().count(),
            model.chars().filter(|sign| sign.is_alphanumeric()).count(),
        );
        match self.order.kind.ask {
            "member" | "equivalent" | "in-class" | "is-viable" | "search-ends" => {
                (model == "yes") == self.yes
            }
            "lr-conflicts" => (model != "none") == self.yes,
            "conflict-cause" => model == self.cause(),
            "nullable" | "subset-state" => model.contains(','),
            "lr-state" => (2 + level..=4 + 2 * level).contains(&lines),
            "lr-row" => signs > 2 * level + 10,
            "tree-count" => model
                .parse()
                .is_ok_and(|count: usize| (2..=3 * level + 1).contains(&count)),
            "trees" => (2..=level + 2).contains(&lines),
            "regex" | "viable-prefixes" => {
                (3..=6 + 5 * level).contains(&signs) && model.contains('*')
            }
            "arden" => model
                .lines()
                .last()
                .is_some_and(|last| last.contains('*') && last.len() <= 14 + 12 * level),
            "lalr-merge" => model != "none",
            "lalr-equations" => model.contains(','),
            "lr-trace" | "ll1-trace" | "top-down" | "handles" => {
                (3..=8 + 4 * level).contains(&lines)
            }
            "subset" | "dfa" | "positions-dfa" | "moore" => (4..=4 + 2 * level).contains(&lines),
            "cnf"
            | "remove-epsilon"
            | "remove-units"
            | "remove-left-recursion"
            | "left-factor"
            | "grammar" => {
                let is_done_already = |given: &Document| {
                    task.mark(&given.print(), &task.request.limits)
                        .is_ok_and(|marked| marked.verdict == Verdict::Right)
                };
                model.matches(['|', '→']).count() <= 8 + 5 * level
                    && !task.request.inputs.iter().any(is_done_already)
            }
            _ => true,
        }
    }

    fn cause(&self) -> &'static str {
        ["no-lookahead", "ambiguous", "follow"][self.variant % self.order.level.max(2)]
    }

    pub fn draw(&self, dice: &mut Dice) -> Option<(Keys, Keys)> {
        match self.order.kind.topic {
            "automata" | "expressions" => self.regular(dice),
            "lr0-slr" | "lalr" | "viable-prefixes" => self.bottom_up(dice),
            _ => self.context_free(dice),
        }
    }

    fn regular(&self, dice: &mut Dice) -> Option<(Keys, Keys)> {
        let (
            Drill {
                kind,
                level,
                mistake,
                ..
            },
            limits,
        ) = (self.order, Limits::default());
        let shown = |automaton: Arc<FiniteAutomaton>| vec![given(&Document::Automaton(automaton))];
        Some(match kind.ask {
            "run" | "subset-state" | "subset" | "dfa-count" => {
                let empty_moves = if mistake.is_some() { 2 } else { level - 1 };
                let word: Vec<_> = (0..level + 2)
                    .filter_map(|_| dice.pick(&["a", "b"]))
                    .collect();
                let nfa = subjects::automaton(dice, 3 + level / 2 + level / 3, false, empty_moves)
                    .filter(|nfa| {
                        determinize(nfa, &limits).is_ok_and(|own| {
                            own.dfa.len() > 3
                                && own.dfa.len() <= 4 + 2 * level
                                && own
                                    .dfa
                                    .walk(
                                        &word.iter().map(|&own| own.to_owned()).collect::<Vec<_>>(),
                                    )
                                    .is_some_and(|end| !own.of(end).is_empty())
                        })
                    })?;
                (
                    shown(nfa),
                    Vec::from_iter(kind.keys.contains(&"word").then(|| ("word", spelt(word)))),
                )
            }
            "minimal-dfa" | "partition" => {
                let own = subjects::automaton(dice, 3 + level, true, 0)?;
                let dfa = determinize(&own, &limits).ok()?.dfa;
                ((2..dfa.len()).contains(&minimize(&dfa).dfa.len())
                    && rounds(&dfa).len() > level.min(2))
                .then(|| (shown(own), Vec::new()))?
            }
            "moore" => {
                let own = subjects::automaton(dice, 3 + level, true, 0)?;
                let mut small = Some(minimize(&determinize(&own, &limits).ok()?.dfa).dfa)
                    .filter(|small| (2..own.state_count()).contains(&small.len()))?;
                let cell = dice.between(2, small.next.len() - 1);
                small.next[cell] = if self.yes {
                    small.next[cell]
                } else {
                    State::new((small.next[cell].index() + 1) % small.len())
                };
                let other = Arc::new(
                    small.named(|state| ["p", "q", "r", "s", "t", "u"][state.index()].to_owned()),
                );
                let is_whole = other.reachable().into_iter().all(|reached| reached);
                is_whole.then(|| {
                    (
                        [
                            shown(own),
                            vec![("other", Document::Automaton(other).print())],
                        ]
                        .concat(),
                        Vec::new(),
                    )
                })?
            }
            "regex" | "arden" | "regular-grammar" => (
                shown(subjects::automaton(
                    dice,
                    (level + 1).max(2) + usize::from(level == 2 && kind.ask == "regular-grammar"),
                    self.variant.is_multiple_of(4),
                    0,
                )?),
                Vec::new(),
            ),
            "automaton" => (
                grammar_given(&Arc::new(
                    linear::to_grammar(&*subjects::automaton(dice, level + 1, false, 0)?).grammar,
                )),
                Vec::new(),
            ),
            "equivalent" => {
                let one = subjects::expression(dice, 2 + level + level / 2)?;
                let mut dfa = minimize(
                    &determinize(
                        &*crate::lesson::regular::automaton(&one, &limits).ok()?,
                        &limits,
                    )
                    .ok()?
                    .dfa,
                )
                .dfa;
                let last = dfa.len() - 1;
                dfa.accepting[last] ^= !self.yes;
                let other = Document::Expression(
                    crate::lesson::regular::expression(
                        &Document::Automaton(Arc::new(dfa.named(|state| state.to_string()))),
                        &limits,
                    )
                    .ok()?,
                )
                .print();
                let sorted = |text: &str| {
                    text.chars()
                        .collect::<std::collections::BinaryHeap<_>>()
                        .into_sorted_vec()
                };
                (sorted(&other) != sorted(&one.print())
                    && (4..14 + 5 * level).contains(&other.len()))
                .then(|| (vec![given(&one), ("other", other)], Vec::new()))?
            }
            _ => (
                vec![given(&subjects::expression(dice, 2 + level + level / 2)?)],
                Vec::new(),
            ),
        })
    }

    fn context_free(&self, dice: &mut Dice) -> Option<(Keys, Keys)> {
        let (Drill { kind, level, .. }, limits) = (self.order, Limits::default());
        let build = Build::at(level);
        let is_ll1 = |grammar: &Grammar| {
            Ll1Table::of(grammar, &Sets::of(grammar))
                .conflicts
                .is_empty()
        };
        let changes = |grammar: &Grammar, goal| {
            rewrite(grammar, goal, &limits).is_ok_and(|own| {
                own.changes.len() > usize::from(goal != Goal::LeftFactored && level > 1)
            })
        };
        let nullables = |grammar: &Grammar| useful::nullable(grammar).found.len();
        let grammar = match kind.ask {
            "chomsky-type" => return self.of_some_type(dice),
            "clean" => Some(Arc::new(Build { nonterminals: level + 3, empty: 0, solid: 45, ..build }.any(dice))).filter(|own| useful::productive(own).contains(own.start()) && changes(own, Goal::Clean) && rewrite(own, Goal::Clean, &limits).is_ok_and(|clean| clean.grammar().0.production_count() > 2))?,
            "cyk-table" => Build { normal: true, terminals: 2, nonterminals: level + 2, ..build }.clean(dice)?,
            "nullable" | "first" | "follow" | "remove-epsilon" => Build { empty: 25, solid: 45, nonterminals: level + 1 + usize::from(kind.ask == "nullable"), ..build }.clean(dice).filter(|own| (1..own.nonterminals().len()).contains(&nullables(own)))?,
            "remove-units" => Build { empty: 0, ..build }.clean(dice).filter(|own| changes(own, Goal::NoUnits))?,
            "remove-left-recursion" | "search-ends" => Build { empty: 0, ..build }.clean(dice).filter(|own| shape::left_recursive(own).iter().any(|group| group.len() >= level / 2 + level % 2))?,
            "left-factor" => build.clean(dice).filter(|own| changes(own, Goal::LeftFactored))?,
            "ll1-table" | "ll1-trace" => build.clean(dice).filter(|own| is_ll1(own) && nullables(own) >= level.min(2) - 1)?,
            "grammar" => Build { empty: 0, ..build }.clean(dice).filter(|own| !is_ll1(own))?,
            "ambiguous" => build.clean(dice).filter(|own| matches!(crate::theory::parsing::words::shortest_ambiguous(own, 30_000, &limits), Ok(crate::theory::parsing::words::Ambiguity::Word(word)) if (level + 1..=level + 3).contains(&word.len())))?,
            _ => build.clean(dice).filter(|own| shape::abnormal(own).count() > 1)?,
        };
        let must_be_in = self.yes
            || !matches!(
                kind.ask,
                "member" | "derivation" | "cyk-table" | "ll1-trace"
            );
        let word = kind
            .keys
            .contains(&"word")
            .then(|| {
                subjects::word(dice, &grammar, level + 2, must_be_in)
                    .map(|word| ("word", spelt(word)))
            })
            .map_or(Some(None), |word| word.map(Some))?;
        let option = match kind.ask {
            "derivation" => Some(("order", ["leftmost", "rightmost"][self.variant % 2])),
            "tree-walk" => Some(("order", ["pre", "post", "level"][self.variant % 3])),
            "search-ends" => Some(("pruning", ["false", "false", "true"][dice.below(3)])),
            "grammar" => Some(("form", "ll1")),
            _ => None,
        };
        Some((
            grammar_given(&grammar),
            word.into_iter()
                .chain(option.map(|(key, value)| (key, value.to_owned())))
                .collect(),
        ))
    }

    fn of_some_type(&self, dice: &mut Dice) -> Option<(Keys, Keys)> {
        let level = self.order.level;
        let grammar = match self.variant % 4 {
            3 => as_grammar(
                &Document::Automaton(subjects::automaton(dice, level + 1, false, 0)?),
                &Limits::default(),
            )
            .ok()?,
            _ => Build {
                empty: 0,
                ..Build::at(level)
            }
            .clean(dice)
            .filter(|own| linear::side(own).is_none())?,
        };
        let pair = grammar.productions().find_map(|(_, own)| {
            own.body
                .windows(2)
                .find(|pair| pair[1].nonterminal().is_some())
        })?;
        let (left, right) = (grammar.name(pair[0]), grammar.name(pair[1]));
        let extra = [
            format!("{left} {right} → {left}\n"),
            format!("{left} {right} → {left} b\n"),
            String::new(),
            String::new(),
        ];
        Some((
            vec![(
                "grammar",
                Document::Grammar(grammar.clone()).print() + &extra[self.variant % 4],
            )],
            Vec::new(),
        ))
    }

    fn bottom_up(&self, dice: &mut Dice) -> Option<(Keys, Keys)> {
        let (Drill { kind, level, .. }, limits) = (self.order, Limits::default());
        let is_small = matches!(
            kind.ask,
            "item-nfa"
                | "recover-grammar"
                | "viable-prefixes"
                | "lr-automaton"
                | "lr-table"
                | "lalr-equations"
        );
        let grammar = Build {
            nonterminals: level + 1 - usize::from(is_small && level == 3),
            empty: 20,
            ..Build::at(level)
        }
        .clean(dice)?;
        let method = match kind.ask {
            "lalr-merge" => LrMethod::Lr1,
            "conflict-cause" if self.cause() == "no-lookahead" => LrMethod::Lr0,
            "conflict-cause" => LrMethod::Slr,
            _ if kind.keys.contains(&"method") => self.method,
            _ => LrMethod::Slr,
        };
        let table = Table::build(
            &grammar,
            method,
            &Limits::with_max_states(if is_small {
                6 + 3 * level
            } else {
                10 + 4 * level
            }),
        )
        .ok()?;
        let has_point = match kind.ask {
            "classes" => Classes::of(&grammar, &limits).is_ok_and(|classes| {
                LrMethod::ALL
                    .iter()
                    .take_while(|&&method| !classes.holds(Class::Lr(method)))
                    .count()
                    == [0, 1, 4, 2][self.variant % (level + 2).min(4)]
            }),
            "lr-conflicts" | "conflict-cause" | "in-class" => table.conflicts.len() <= 2,
            _ => table.conflicts.is_empty() && table.automaton.len() >= 4 + level,
        };
        let states: Vec<_> = table
            .automaton
            .states()
            .filter(|&state| has_point && table.automaton.path_to(state).len() <= level + 1)
            .collect();
        let in_conflict = table
            .conflicts
            .first()
            .map(|cell| cell.0)
            .filter(|_| kind.ask == "conflict-cause" || self.yes);
        let mut path = grammar.spell(
            table.automaton.path_to(
                dice.pick(&states)
                    .map(|state| in_conflict.unwrap_or(state))?,
            ),
        );
        path.extend(
            dice.pick(&grammar.spell(grammar.terminals()))
                .filter(|_| kind.ask == "is-viable"),
        );
        let word = if kind.keys.contains(&"word") {
            subjects::word(dice, &grammar, level + 2, self.yes || kind.ask == "handles")?
        } else {
            Vec::new()
        };
        let keys = [
            ("method", class_key(Class::Lr(method)).to_owned()),
            ("path", spelt(path)),
            ("word", spelt(word)),
        ];
        let subject = if kind.ask == "recover-grammar" {
            vec![given(&Document::Automaton(Arc::new(
                item_nfa(&grammar, &limits).ok()?.automaton,
            )))]
        } else {
            grammar_given(&grammar)
        };
        Some((
            subject,
            keys.into_iter()
                .filter(|(key, _)| kind.keys.contains(key))
                .collect(),
        ))
    }
}
