//! LALR(1) by equations: the values of the lookahead variables.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::variables::{self, VariableClaim};
use crate::notation::signs::{braced, shown};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::lr::LrMethod;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::item::VariableId;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::sets::{SetLabel, SetsBlank};
use crate::tutor::generate::Aim;
use crate::tutor::generate::lr_subjects::small_slr_grammar;
use crate::tutor::mark::Spot;
use crate::tutor::shapes::cells;
use crate::tutor::shapes::cells::{Cell, Difference, Members, members};
use crate::tutor::shapes::items::NEARLY_RIGHT;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Ink, Line, phrase, say};
use std::collections::BTreeSet;

pub(in crate::tutor) static LALR_EQUATIONS: Kind = Kind {
    ask: "lalr-equations",
    title: phrase!("LALR(1) by equations"),
    topics: &[TopicId::Lalr],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
    rule: phrase!(
        "x0 = {$}. Each move adds the lookaheads of the item it moves, variables included, to the equation of the item it becomes. Then solve: a variable adds nothing to itself."
    ),
    set,
    draw: small_slr_grammar,
    is_worth_asking,
};

/// Some value has several terminals, and to tick them all would not do. Level 1 is solved by substitution alone, at level 2 a variable is in its own
/// equation, and at level 3 several variables depend on each other.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = SolvedLookaheads::of(setting)?;
    let mut longest_circle = 0;
    for group in key.system.solve().groups {
        let is_circle = key.system.depends_on[group[0].index()]
            .iter()
            .any(|other| group.contains(other));
        if is_circle {
            longest_circle = longest_circle.max(group.len());
        }
    }
    let lookahead_count = setting.request.grammar()?.lookaheads().count();
    let needs_choosing =
        |value: &Vec<String>| *value != key.values[0] && value.len() < lookahead_count;
    Ok(key.values.iter().any(|value| value.len() > 1)
        && key.values.iter().any(needs_choosing)
        && aim.is_idea_of_level(longest_circle.min(2), [0, 1, 2]))
}

struct SolvedLookaheads {
    lr0: LrKey,
    system: Equations,
    names: Vec<String>,
    values: Vec<Vec<String>>,
}

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let variables = SolvedLookaheads::of(setting)?.names;
    let labels = variables.into_iter().map(SetLabel::equation).collect();
    let terminals = Alphabet::lookaheads(setting.request.grammar()?);
    Ok(Blank::Sets(SetsBlank::labelled(
        labels,
        terminals,
        Ink::Lookahead,
    )))
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SolvedLookaheads::of(setting)?;
    let mut owners = Vec::new();
    let mut model = String::new();
    for (index, name) in key.names.iter().enumerate() {
        let owner = key.system.kernel_position(VariableId::new(index));
        if let Some((item, _)) = key.lr0.automaton().kernel(owner.state).nth(owner.position) {
            owners.push(say!(
                "{name} for {item}",
                name,
                item = key.lr0.voice.core(item)
            ));
        }
        model += &format!("{name} = {}\n", braced(&key.values[index]));
    }
    let text = TaskText {
        prompt: say!(
            "Solve the equations for the LALR(1) lookaheads, and give each variable's value. In order of creation the variables are {owners}.",
            owners = Line::joined(owners, "; "),
        ),
        example: say!(
            "a line for each variable, such as x7 = {{y}} U x2 = {{y, $}}, or just x7 = {{y, $}}"
        ),
        model,
    };
    let discreet = say!(
        "Solve the equations for the LALR(1) lookaheads, and give each variable's value. Number the variables x0, x1 and so on, in order of creation."
    );
    let task = Task::new(setting, &methods::LALR_SYMBOLIC, text, move |answer, _| {
        key.mark(answer)
    })?;
    Ok(task.asked_discreetly(setting, discreet))
}

impl SolvedLookaheads {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr0 = LrKey::by(setting, LrMethod::Lr0)?;
        let system = Equations::of(lr0.automaton(), setting.limits(), &mut ())?;
        let values: Vec<_> = system
            .solve()
            .values
            .iter()
            .map(|value| lr0.voice.grammar.spell(value.iter()))
            .collect();
        let names = (0..values.len()).map(|index| format!("x{index}")).collect();
        Ok(Self {
            lr0,
            system,
            names,
            values,
        })
    }

    /// None if the term is a terminal.
    fn index_of(&self, term: &String) -> Option<usize> {
        self.names.iter().position(|name| name == term)
    }

    fn constants(&self, index: usize) -> Vec<String> {
        self.lr0
            .voice
            .grammar
            .spell(self.system.constants[index].iter())
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let terminals = Alphabet::lookaheads(&self.lr0.voice.grammar);
        let claims = variables::read(answer, &self.names, &terminals)?;
        let mut sheet = Vec::new();
        for (name, value) in self.names.iter().zip(&self.values) {
            sheet.push(Cell {
                place: Spot::Variable(name.clone()),
                key: members(value),
                given: self.given_value(&claims, name),
            });
        }
        let derive = |index: usize, values: &[Members]| {
            let mut value = members(self.constants(index));
            for other in &self.system.depends_on[index] {
                value.extend(values[other.index()].iter().cloned());
            }
            value
        };
        let mut mark = cells::compare(&sheet, derive, |difference| self.tell(difference));

        // With the values right, an equation can be tested by putting them in.
        if mark.is_right() {
            let mut false_claims: Vec<_> =
                claims.iter().filter(|claim| !self.holds(claim)).collect();
            false_claims.dedup_by_key(|claim| claim.line.at);
            for claim in false_claims {
                mark.flaws.push(self.false_equation(claim));
            }
        }
        weigh(&mut mark, &sheet, terminals.names().count());
        Ok(mark)
    }

    fn false_equation(&self, claim: &VariableClaim<'_>) -> Flaw {
        let fault = say!(
            "It does not hold, though the value of {name} is right.",
            name = &claim.variable
        );
        let fix = self.equation(self.index_of(&claim.variable).unwrap_or_default());
        Flaw::new(Spot::Equation(claim.line.text.to_owned()), fault, fix).told_at_once()
    }

    /// The value that the student ends up with, and the offset of the line that says so.
    fn given_value(&self, claims: &[VariableClaim<'_>], name: &String) -> Option<(Members, usize)> {
        let has_no_variable = |claim: &VariableClaim<'_>| {
            claim.terms.iter().all(|term| self.index_of(term).is_none())
        };
        // x1 = x0 gives x1 its value once x0 has one. A longer chain than there are variables goes round in a circle.
        let mut current = name;
        for _ in 0..self.names.len() {
            if let Some(stated) = claims
                .iter()
                .rfind(|claim| claim.variable == *current && has_no_variable(claim))
            {
                let shown_by = if current == name {
                    stated
                } else {
                    claims.iter().rfind(|claim| claim.variable == *name)?
                };
                return Some((members(&stated.terms), shown_by.line.at));
            }
            let equality = claims
                .iter()
                .rfind(|claim| claim.variable == *current && claim.terms.len() == 1)?;
            current = &equality.terms[0];
        }
        None
    }

    fn value_of(&self, term: &String) -> Members {
        match self.index_of(term) {
            Some(index) => members(&self.values[index]),
            None => members([term]),
        }
    }

    fn holds(&self, claim: &VariableClaim<'_>) -> bool {
        let united: Members = claim
            .terms
            .iter()
            .flat_map(|term| self.value_of(term))
            .collect();
        united == self.value_of(&claim.variable)
    }

    fn equation(&self, index: usize) -> Line {
        let name = &self.names[index];
        let mut terms = Vec::new();
        let constants = self.constants(index);
        if !constants.is_empty() {
            terms.push(braced(constants));
        }
        for other in &self.system.depends_on[index] {
            terms.push(self.names[other.index()].clone());
        }
        say!(
            "The equation of {name} is {name} = {terms}.",
            name,
            terms = terms.join(" ∪ ")
        )
    }

    fn tell(&self, difference: &Difference<'_>) -> Flaw {
        let index = difference.cell;
        let (nudge, what) = match difference.extra.first() {
            _ if difference.left_out => (
                say!("It has no value yet."),
                say!("You give no set of terminals as its value."),
            ),
            Some(extra) => (
                say!("Its value has a terminal too many."),
                say!(
                    "{terminal} does not belong in its value.",
                    terminal = shown(extra)
                ),
            ),
            None => (
                say!("Its value lacks a terminal."),
                say!("Its value lacks a terminal."),
            ),
        };
        let fix = say!(
            "Write {name} = {value}.",
            name = &self.names[index],
            value = braced(&self.values[index])
        );
        difference
            .flaw(what.then(self.equation(index)), fix)
            .nudging(nudge)
    }
}

/// Each variable but x0, which is given, is one piece of work. To give them all its value, or every terminal, is none.
fn weigh(mark: &mut Mark, sheet: &[Cell], lookahead_count: usize) {
    let mut values = BTreeSet::new();
    let mut standing = 0;
    let mut unanswered = 0;
    for cell in sheet.iter().skip(1) {
        let Some((value, _)) = &cell.given else {
            unanswered += 1;
            continue;
        };
        values.insert(value);
        let is_charged = mark.flaws.iter().any(|flaw| flaw.place == cell.place);
        if !is_charged && !value.is_empty() {
            standing += 1;
        }
    }
    let has_several_values = sheet.iter().any(|cell| cell.key != sheet[0].key);
    let is_guess = values.iter().all(|value| **value == sheet[0].key)
        || values.iter().all(|value| value.len() == lookahead_count);
    if is_guess && has_several_values {
        standing = 0;
    }
    mark.weigh(standing, mark.flaws.len().max(unanswered));
    mark.credit = mark.credit.min(NEARLY_RIGHT);
}
