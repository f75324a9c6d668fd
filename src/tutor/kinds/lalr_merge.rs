//! Which LR(1) states merge in LALR(1). States are named by a path, or by their numbers.

use super::lr_key::LrKey;
use super::lr_states::LR_AUTOMATON;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::lr_automaton;
use crate::notation::answers::merges::{self, Members};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::theory::lr::conflicts::Cause;
use crate::theory::lr::{LrMethod, StateId, merge};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::mark::{Aspect, OwnWork, quoted};
use crate::tutor::shapes::lr_automaton::Walk;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};
use indexmap::IndexMap;
use std::collections::{BTreeMap, BTreeSet};

pub(in crate::tutor) static LALR_MERGE: Kind = Kind {
    ask: "lalr-merge",
    title: phrase!("Merging LR(1) states"),
    topics: &[TopicId::Lalr],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Cover the lookaheads. The LR(1) states that then have the same items share a core, and become one."
    ),
    set,
    draw,
    is_worth_asking,
};

/// At level 3, merging makes a conflict in one exercise of two.
fn aims_at_a_conflict(aim: &Aim) -> bool {
    aim.level == 3 && aim.yes
}

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = if aims_at_a_conflict(aim) {
        LrSubject::for_cause(aim, dice, Cause::Merge)?.by(aim, LrMethod::Lr1)?
    } else {
        let size = if aim.level == 3 {
            LrSize::Split
        } else {
            LrSize::Large
        };
        LrSubject::without_conflicts(aim, dice, LrMethod::Lr1, size)?
    };
    let suits =
        subject.table.conflicts.is_empty() && subject.table.automaton.len() <= 10 + 4 * aim.level;
    suits.then(|| Drawn::grammar(&subject.grammar))
}

/// At level 1 states merge in pairs. At level 2 a pair has a move to itself or into another pair, and at level 3 more
/// than two states share a core, or the merged table has a conflict.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    if aims_at_a_conflict(aim) {
        return Ok(!LrKey::by(setting, LrMethod::Lalr)?
            .table
            .conflicts
            .is_empty());
    }
    let Merging { lr0, merged, .. } = Merging::of(setting)?;
    let mut merges_three = false;
    let mut leads_to_a_merger = false;
    for (&core, members) in &merged {
        merges_three |= members.len() > 2;
        leads_to_a_merger |= lr0
            .automaton()
            .moves(core)
            .any(|(_, target)| merged.contains_key(&target));
    }
    Ok((1..=2 + 2 * aim.level).contains(&merged.len())
        && (aim.level != 2 || leads_to_a_merger)
        && aim.is_idea_of_level(merges_three, [false, false, true]))
}

struct Merging {
    lr0: LrKey,
    lr1: LrKey,
    /// Each state of LR(0) that is the core of several of LR(1), with those.
    merged: BTreeMap<StateId, Vec<StateId>>,
}

/// The names of the LR(1) states.
type Numbering = IndexMap<String, StateId>;

/// The names that the student gave them in an earlier part.
struct OwnNumbering {
    numbering: Numbering,
    work: OwnWork,
}

impl OwnNumbering {
    fn of(setting: &Setting<'_>, lr1: &LrKey, vocabulary: &Vocabulary) -> Option<Self> {
        let answer = setting
            .own_answers(&LR_AUTOMATON)
            .find(|answer| answer.question.lr_method() == Ok(LrMethod::Lr1))?;
        let typed = lr_automaton::read(answer.piece(), vocabulary).ok()?;
        let rules = lr1.rules();
        let walk = Walk::new(&rules, lr1.automaton(), &typed, LrMethod::Lr1).ok()?;
        Some(Self {
            numbering: walk.numbering(),
            work: OwnWork::Automaton(answer.part()),
        })
    }
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Merging::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let own = OwnNumbering::of(setting, &key.lr1, &vocabulary);
    let text = TaskText {
        prompt: say!(
            "Which LALR(1) states are merged from several LR(1) states? Name each by any path that leads to it, or by the numbers of its LR(1) states."
        ),
        example: say!(
            "a merged state on each line, as a path that reaches it, such as x Y, or by the numbers in your LR(1) automaton, such as 30 & 41; or none"
        ),
        model: key.print(),
    };
    Task::new(setting, &methods::LALR, text, move |answer, _| {
        key.mark(answer, &vocabulary, own.as_ref())
    })
}

impl Merging {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr1 = LrKey::by(setting, LrMethod::Lr1)?;
        let lr0 = LrKey::by(setting, LrMethod::Lr0)?;
        let groups =
            merge::merge(lr0.automaton().clone(), lr1.automaton(), setting.limits())?.members;
        let merged = lr0
            .automaton()
            .states()
            .zip(groups)
            .filter(|(_, group)| group.len() > 1)
            .collect();
        Ok(Self { lr0, lr1, merged })
    }

    fn print(&self) -> String {
        if self.merged.is_empty() {
            return "none".to_owned();
        }
        let mut printed = String::new();
        for &core in self.merged.keys() {
            printed += &self
                .lr0
                .voice
                .string(&self.lr0.automaton().path_to(core))
                .text;
            printed.push('\n');
        }
        printed
    }

    /// The better mark stands: by the textbook's numbers, or by those of the student's own automaton.
    fn mark(
        &self,
        answer: Piece<'_>,
        vocabulary: &Vocabulary,
        own: Option<&OwnNumbering>,
    ) -> Result<Mark, Fault> {
        let textbook = self
            .lr1
            .automaton()
            .states()
            .map(|state| (state.to_string(), state));
        let on_textbook = self.mark_by(&textbook.collect(), answer, vocabulary);
        let Some(own) = own else {
            return on_textbook;
        };
        match (
            on_textbook,
            self.mark_by(&own.numbering, answer, vocabulary),
        ) {
            (Ok(on_textbook), Ok(on_own)) => Ok(on_textbook.or_following(on_own, &own.work)),
            (Err(_), Ok(on_own)) => Ok(on_own),
            (on_textbook, Err(_)) => on_textbook,
        }
    }

    fn mark_by(
        &self,
        numbering: &Numbering,
        answer: Piece<'_>,
        vocabulary: &Vocabulary,
    ) -> Result<Mark, Fault> {
        let mut mark = Mark::default();
        let mut named = BTreeSet::new();
        // The LR(1) states that are listed for each core. Several lines may add up to one group.
        let mut listed: BTreeMap<StateId, (BTreeSet<StateId>, Piece<'_>)> = BTreeMap::new();
        let typed = merges::read(answer, vocabulary, |name| numbering.contains_key(name))?;
        for merge in &typed {
            let states = match &merge.members {
                Members::Paths(paths) => self.states_along(paths),
                Members::Names(names) => self.states_named(names, numbering),
            };
            match states.and_then(|states| Ok((self.merged_core(&states)?, states))) {
                Ok((core, states)) => {
                    named.insert(core);
                    if let Members::Names(_) = merge.members {
                        let (group, _) =
                            listed.entry(core).or_insert((BTreeSet::new(), merge.piece));
                        group.extend(states);
                    }
                    mark.check(merge.piece.at, None);
                }
                Err(fault) => {
                    let text = merge.piece.text;
                    let nudge = say!("\"{text}\" is not a merged state.", text);
                    let fix = say!("Take \"{text}\" out.", text);
                    let flaw = Flaw::of_whole(Aspect::Cores, nudge.clone().then(fault), fix);
                    mark.check(merge.piece.at, Some(flaw.nudging(nudge)));
                }
            }
        }
        let extra = mark.flaws.len();

        for (core, group) in &self.merged {
            let fault = match listed.get(core) {
                Some((states, piece)) if states.len() < group.len() => say!(
                    "\"{text}\" leaves out an LR(1) state with the same core.",
                    text = piece.text
                ),
                None if !named.contains(core) => {
                    say!("A state that you do not name is merged from several.")
                }
                _ => continue,
            };
            let paths = Line::listed(group.iter().map(|&state| quoted(&self.lr1.path_to(state))));
            let fix = say!(
                "The LR(1) states that {paths} lead to have one core.",
                paths
            );
            mark.flaws
                .push(Flaw::of_whole(Aspect::Cores, fault, fix).told_at_once());
        }

        // One state in place of another is one slip. To name nearly every state takes no work.
        let is_guess = extra > 1 && named.len() + extra + 1 >= self.lr0.automaton().len();
        if !is_guess {
            mark.weigh(named.len(), extra.max(mark.flaws.len() - extra));
        }
        Ok(mark)
    }

    /// The error is a sentence on what is wrong, here and below.
    fn states_along(&self, paths: &[Vec<Symbol>]) -> Result<Vec<StateId>, Line> {
        let mut states = Vec::new();
        for symbols in paths {
            let path = quoted(&self.lr1.voice.grammar.spell(symbols.iter().copied()));
            match self.lr1.automaton().walk(symbols) {
                None => return Err(say!("{path} leads to no state.", path)),
                Some(state) if states.contains(&state) => {
                    return Err(say!("These paths lead to one and the same LR(1) state."));
                }
                Some(state) => states.push(state),
            }
        }
        Ok(states)
    }

    fn states_named(&self, names: &[String], numbering: &Numbering) -> Result<Vec<StateId>, Line> {
        let states_of = |names: &[&str]| -> Option<Vec<StateId>> {
            names
                .iter()
                .map(|&name| numbering.get(name).copied())
                .collect()
        };
        // I36 alone stands for 3 and 6. Where it can be split in several ways, the one with one core is meant.
        if let [fused] = names {
            let readings: Vec<_> = splits(fused)
                .iter()
                .filter_map(|names| states_of(names))
                .collect();
            let fitting = readings
                .iter()
                .find(|states| self.common_core(states).is_some());
            return match fitting.or(readings.first()) {
                Some(states) => Ok(states.clone()),
                None => Err(say!("Name at least two LR(1) states, or give a path.")),
            };
        }

        // In I36 = I3 ∪ I6, one name is made of the others.
        let mut members: Vec<&str> = names.iter().map(String::as_str).collect();
        let label = names.iter().position(|label| {
            let others = names.iter().filter(|other| *other != label);
            let lengths: usize = others.clone().map(String::len).sum();
            names.len() > 2
                && lengths == label.len()
                && others.clone().all(|other| label.contains(other))
        });
        if let Some(label) = label {
            members.remove(label);
        }
        match members.iter().find(|&&name| !numbering.contains_key(name)) {
            Some(name) => Err(say!(
                "The LR(1) automaton has no state {name}.",
                name = *name
            )),
            None => Ok(states_of(&members).unwrap_or_default()),
        }
    }

    fn common_core(&self, states: &[StateId]) -> Option<StateId> {
        let core_of = |state| {
            self.lr0
                .automaton()
                .walk(&self.lr1.automaton().path_to(state))
        };
        let core = core_of(*states.first()?)?;
        states
            .iter()
            .all(|&state| core_of(state) == Some(core))
            .then_some(core)
    }

    fn merged_core(&self, states: &[StateId]) -> Result<StateId, Line> {
        match self.common_core(states) {
            Some(core) if self.merged.contains_key(&core) => Ok(core),
            Some(_) => Err(say!("Only one LR(1) state has that core.")),
            None => Err(say!(
                "These states differ in their items, and not only in their lookaheads."
            )),
        }
    }
}

/// Every way to cut a name into two or more.
fn splits(name: &str) -> Vec<Vec<&str>> {
    const LONGEST: usize = 12;
    let mut all = Vec::new();
    if name.len() > LONGEST {
        return all;
    }
    for (cut, _) in name.char_indices().skip(1) {
        let (first, rest) = name.split_at(cut);
        all.push(vec![first, rest]);
        for later in splits(rest) {
            all.push([vec![first], later].concat());
        }
    }
    all
}
