//! LALR(1): which LR(1) states merge, and the values of the lookahead variables.

use super::lr_states::LrKey;
use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::notation::Alphabet;
use crate::notation::answers::short::says_none;
use crate::notation::answers::variables;
use crate::notation::signs::{braced, shown};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::item::VariableId;
use crate::theory::lr::{LrMethod, merge};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::{Flaw, Mark, Setting, Task};
use std::collections::BTreeSet;

pub(super) static KINDS: &[Kind] = &[
    kind("lalr-merge", "Merging LR(1) states", "lalr", 3, merging)
        .rule("Cover the lookaheads. The LR(1) states that then have the same items share a core, and become one."),
    kind("lalr-equations", "LALR(1) by equations", "lalr", 4, equations)
        .rule("x0 = {$}. Each move adds the lookaheads of the item it moves, variables included, to the equation of the item it becomes. Then solve: a variable adds nothing to itself."),
];

/// States are named by a path, so that numbering cannot matter.
fn merging(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (lr1, lr0, vocabulary) = (
        LrKey::by(setting, LrMethod::Lr1)?,
        LrKey::by(setting, LrMethod::Lr0)?,
        setting.vocabulary()?,
    );
    let groups = merge::merge(Automaton::clone(&lr0.table.automaton), &lr1.table.automaton).members;
    let merged: Vec<_> = lr0
        .table
        .automaton
        .states()
        .filter(|core| groups[core.index()].len() > 1)
        .collect();
    let path = |key: &LrKey, state| key.voice.string(&key.table.automaton.path_to(state));
    let model = if merged.is_empty() {
        "none".to_owned()
    } else {
        merged.iter().map(|&core| path(&lr0, core) + "\n").collect()
    };
    let prompt = "Which LALR(1) states are merged from several LR(1) states? Name each by any path that leads to it.";
    Ok(Task::new(
        setting,
        "lalr",
        (prompt, "a path on each line, such as x Y, or none", model),
        move |answer| {
            let mut given = BTreeSet::new();
            let mut mark = Mark::default();
            for line in answer.filled_lines().filter(|_| !says_none(answer.text)) {
                let state = lr0.table.automaton.walk(&vocabulary.string(line)?);
                given.extend(state.filter(|state| merged.contains(state)));
                let fault = if state.is_some() {
                    "only one LR(1) state has that core."
                } else {
                    "it leads to no state."
                };
                let is_wrong = state.is_none_or(|state| !merged.contains(&state));
                mark.flaws.extend(is_wrong.then(|| {
                    Flaw::new(
                        format!("the path {}", line.text),
                        fault,
                        format!("Take {} out.", line.text),
                    )
                }));
            }
            for core in merged.iter().filter(|core| !given.contains(*core)) {
                let paths: Vec<_> = groups[core.index()]
                    .iter()
                    .map(|&state| path(&lr1, state))
                    .collect();
                let said = format!(
                    "The LR(1) states along {} have one core.",
                    paths.join(" and along ")
                );
                mark.flaws.push(Flaw::new(
                    "the states that you do not name",
                    "one of them is merged from several.",
                    said,
                ));
            }
            mark.tally(given.len(), given.len() + mark.flaws.len());
            Ok(mark)
        },
    ))
}

fn equations(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::by(setting, LrMethod::Lr0)?;
    let (automaton, grammar) = (&key.table.automaton, key.voice.grammar.clone());
    let system = Equations::of(automaton, &setting.request.limits, &mut ())?;
    let values: Vec<_> = system
        .solve()
        .values
        .iter()
        .map(|value| grammar.spell(value.iter()))
        .collect();
    let owner = |index| {
        let (state, position) = system.owner(VariableId::new(index));
        automaton
            .kernel(state)
            .nth(position)
            .map(|(item, _)| format!("x{index} for {}", key.voice.core(item)))
            .unwrap_or_default()
    };
    let owners: Vec<_> = (0..values.len()).map(owner).collect();
    let prompt = format!(
        "Write the equations for the LALR(1) lookaheads, solve them, and give each variable's value. In order of creation the variables are {}.",
        owners.join("; ")
    );
    let model: String = values
        .iter()
        .enumerate()
        .map(|(index, value)| format!("x{index} = {}\n", braced(value)))
        .collect();
    Ok(Task::new(
        setting,
        "lalr-symbolic",
        (
            prompt,
            "a line for each, such as x7 = {y} U x2 = {y, $}; the values are enough",
            model,
        ),
        move |answer| {
            let names: Vec<_> = (0..values.len()).map(|index| format!("x{index}")).collect();
            let claims = variables::read(
                answer,
                &Alphabet::new(&names),
                &Alphabet::lookaheads(&grammar),
            )?;
            let place = |name: &String| names.iter().position(|own| own == name);
            let last_about = |name: &String, fits: &dyn Fn(&[String]) -> bool| {
                claims
                    .iter()
                    .rfind(|claim| claim.variable == *name && fits(&claim.terms))
            };
            let stated = |name: &String| {
                last_about(name, &|terms| {
                    terms.iter().all(|term| place(term).is_none())
                })
            };
            // x1 = x0 gives x1 its value once x0 has one.
            let given = |name: &String| {
                let equal = |name: &&String| {
                    last_about(name, &|terms| terms.len() == 1).map(|claim| &claim.terms[0])
                };
                let value = std::iter::successors(Some(name), equal)
                    .take(names.len())
                    .find_map(stated)?;
                Some((
                    members(&value.terms),
                    stated(name).or(last_about(name, &|_| true))?.line.at,
                ))
            };
            let sheet: Vec<_> = names
                .iter()
                .zip(&values)
                .map(|(name, value)| Cell {
                    place: name.clone(),
                    key: members(value),
                    given: given(name),
                })
                .collect();
            let constant = |index: usize| grammar.spell(system.constants[index].iter());
            let derive = |index: usize, values: &[Members]| {
                members(
                    constant(index).into_iter().chain(
                        system.depends_on[index]
                            .iter()
                            .flat_map(|other| values[other.index()].clone()),
                    ),
                )
            };
            let tell = |difference: &Difference<'_>| {
                let index = difference.cell;
                let terms = Some(constant(index))
                    .filter(|own| !own.is_empty())
                    .map(braced)
                    .into_iter()
                    .chain(
                        system.depends_on[index]
                            .iter()
                            .map(|other| format!("x{other}")),
                    );
                let what = difference.extra.first().map_or_else(
                    || "something is missing".to_owned(),
                    |extra| format!("{} does not belong", shown(extra)),
                );
                (
                    format!(
                        "{what}. Its equation is x{index} = {}.",
                        terms.collect::<Vec<_>>().join(" ∪ ")
                    ),
                    format!("x{index} = {}.", braced(&values[index])),
                )
            };
            let mut mark = cells::compare(&sheet, derive, tell);
            let value_of = |term: &String| {
                place(term).map_or_else(|| vec![term.clone()], |index| values[index].clone())
            };
            let untrue = claims.iter().find(|claim| {
                members(claim.terms.iter().flat_map(value_of)) != members(value_of(&claim.variable))
            });
            if let Some(claim) = untrue.filter(|_| mark.is_right()) {
                let fault = format!(
                    "it does not hold, though the value of {} is right.",
                    claim.variable
                );
                mark = Mark::flawed(
                    Flaw::new(
                        format!("the equation {}", claim.line.text),
                        fault,
                        "Unite what each move into its state brings.",
                    ),
                    0.8,
                );
            }
            Ok(mark)
        },
    ))
}
