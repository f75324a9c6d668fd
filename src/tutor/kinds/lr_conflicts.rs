//! The terminals on which one LR state has a conflict.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::Alphabet;
use crate::notation::answers::conflicts::{Said, read_conflicts};
use crate::notation::signs::braced;
use crate::theory::grammar::TerminalId;
use crate::theory::lr::table::ConflictKind;
use crate::theory::lr::{Action, StateId};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::sets::SetsBlank;
use crate::tutor::generate::lr_subjects::LrSubject;
use crate::tutor::generate::{Aim, Dice, Drawn, lr};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::lr_table::KeyReasons;
use crate::tutor::shapes::short::unless_blank;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Ink, Line, phrase, say};
use std::collections::BTreeSet;

pub(in crate::tutor) static LR_CONFLICTS: Kind = Kind {
    ask: "lr-conflicts",
    title: phrase!("A state's conflicts"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
    rule: phrase!(
        "A conflict is a terminal on which a state can both shift and reduce, or reduce in two ways."
    ),
    set,
    draw,
    is_worth_asking: has_the_answer_aimed_at,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::with_few_conflicts(aim, dice, aim.lr_method)?;
    let path = subject.path_to_one(aim, dice, |state| {
        subject.has_conflict_in(state) == aim.yes
            && lr::might_have_a_conflict(aim, &subject.table, state)
    })?;
    Some(subject.drawn().with_path(&path))
}

fn has_the_answer_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = ConflictsKey::of(setting)?;
    let has_conflict = !key.terminals.is_empty();
    Ok(has_conflict == aim.yes && lr::might_have_a_conflict(aim, &key.lr.table, key.state))
}

struct ConflictsKey {
    lr: LrKey,
    state: StateId,
    terminals: Vec<TerminalId>,
}

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let terminals = Alphabet::lookaheads(setting.request.grammar()?);
    Ok(Blank::Sets(SetsBlank::unlabelled(terminals, Ink::Terminal)))
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = ConflictsKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.state;
    let mut prompt = key.lr.way_to_asked_state(setting)?.then(say!(
        "On which terminals does that state have a conflict in the {method} table?",
        method = key.lr.name()
    ));
    let discreet = prompt
        .clone()
        .then(say!("Leave out any that precedence settles."));
    if !key.lr.table.settled.is_empty() {
        prompt.add_sentence(say!("Leave out those that precedence settles."));
    }
    let model = if key.terminals.is_empty() {
        "none".to_owned()
    } else {
        braced(key.lr.voice.grammar.spell(key.terminals.iter().copied()))
    };
    let text = TaskText {
        prompt,
        example: say!("the terminals, as in {{x, $}}, or none"),
        model,
    };
    let task = Task::new(setting, key.lr.lesson(), text, move |answer, _| {
        let given = unless_blank(answer, |text| read_conflicts(text, &vocabulary))?;
        Ok(key.mark(&given.unwrap_or_default()))
    })?;
    Ok(task.about_state(state).asked_discreetly(setting, discreet))
}

impl ConflictsKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr = LrKey::of(setting)?;
        let state = lr.asked_state(setting)?;
        let cells = lr.table.conflicts.iter().filter(|&&(row, _)| row == state);
        let terminals = cells.map(|&(_, terminal)| terminal).collect();
        Ok(Self {
            lr,
            state,
            terminals,
        })
    }

    fn mark(&self, given: &[Said<ConflictKind>]) -> Mark {
        let named: BTreeSet<TerminalId> = given.iter().map(|said| said.terminal).collect();
        let mut mark = Mark::default();
        let mut found = 0;
        for terminal in self.lr.voice.grammar.lookaheads() {
            let symbol = self.lr.voice.symbol(terminal);
            let (nudge, fault) = match (
                named.contains(&terminal),
                self.terminals.contains(&terminal),
            ) {
                (false, false) => continue,
                (true, false) => (
                    say!("One of your terminals has no conflict."),
                    say!("There is no conflict on {symbol}.", symbol),
                ),
                (false, true) => (
                    say!("You have missed a conflict."),
                    say!("The conflict on {symbol} is missing.", symbol),
                ),
                (true, true) => {
                    found += 1;
                    let about_it = given.iter().filter(|said| said.terminal == terminal);
                    let mut kinds = about_it.filter_map(|said| said.keyword);
                    if kinds.all(|kind| self.is_of_kind(terminal, kind)) {
                        continue;
                    }
                    let fault = say!("The conflict on {symbol} is of another kind.", symbol);
                    (fault.clone(), fault)
                }
            };
            let fault = fault.then(self.explain(terminal));
            let flaw = Flaw::of_whole(Aspect::CompleteItems, fault.clone(), fault);
            mark.flaws.push(flaw.nudging(nudge));
        }

        // To name every terminal takes no work.
        let has_all = named.len() == self.lr.voice.grammar.lookaheads().count();
        if !has_all || found == named.len() {
            mark.weigh(found, mark.flaws.len());
        }
        mark
    }

    /// A cell of three actions may be of two kinds. To accept is to reduce by production 0, or to shift the end marker.
    fn is_of_kind(&self, terminal: TerminalId, kind: ConflictKind) -> bool {
        let cell = self.lr.table.cell(self.state, terminal.into());
        match (ConflictKind::of(&cell), kind) {
            (ConflictKind::AcceptReduce, _) => true,
            (ConflictKind::ShiftReduce, ConflictKind::ReduceReduce) => cell.len() > 2,
            (of_cell, _) => of_cell == kind,
        }
    }

    /// What a cell holds, and which conflict that is, if it is one.
    fn explain(&self, terminal: TerminalId) -> Line {
        let conflict = match self.lr.table.cell(self.state, terminal.into())[..] {
            [] | [_] => Line::default(),
            [Action::Shift(_), ..] => say!("That is a shift/reduce conflict."),
            [Action::Accept, ..] => say!("That is an accept/reduce conflict."),
            _ => say!("That is a reduce/reduce conflict."),
        };
        let rule = self.lr.cell_rule(self.state, terminal.into());
        rule.then(self.lr.what_precedence_says(self.state, terminal))
            .then(conflict)
    }
}
