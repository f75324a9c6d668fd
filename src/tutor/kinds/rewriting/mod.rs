//! Rewriting a grammar into some form, with its language kept.

mod mistaken;

use super::grammars;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Method, Refusal, methods};
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::{Grammar, useful};
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::shapes::grammar::Form;
use crate::tutor::task::Shape;
use crate::tutor::{Setting, Task};
use crate::wording::{Phrase, phrase};
use mistaken::MistakenGrammars;
use std::sync::Arc;

pub(in crate::tutor) static CLEAN: Kind = Kind {
    ask: "clean",
    title: phrase!("Cleaning a grammar"),
    topics: &[TopicId::NormalForms],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "First drop what derives no word of terminals, with every production that has it. Only then drop what the start cannot reach."
    ),
    set: |setting| CLEANING.set(setting),
    draw: draw_unclean,
    is_worth_asking: |aim, setting| CLEANING.is_worth_asking(aim, setting),
};

const CLEANING: Transformation = Transformation {
    goal: Goal::Clean,
    form: Form::Clean,
    method: &methods::CLEAN,
    prompt: phrase!("Clean the grammar: drop every useless symbol."),
};

fn draw_unclean(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let proportions = Proportions {
        nonterminals: aim.level + 3,
        terminal_percent: 45,
        ..Proportions::without_epsilon(aim.level)
    };
    let grammar = Arc::new(proportions.any_grammar(dice));
    if !useful::productive(&grammar).contains(grammar.start()) {
        return None;
    }
    let clean = rewrite(&grammar, Goal::Clean, &aim.limits).ok()?;
    if clean.changes.len() < aim.level.min(2) || clean.snapshot().grammar.production_count() <= 2 {
        return None;
    }
    Some(Drawn::grammar(&grammar))
}

pub(in crate::tutor) static REMOVE_EPSILON: Kind = Kind {
    ask: "remove-epsilon",
    title: phrase!("Removing ε-productions"),
    topics: &[TopicId::NormalForms],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Find the nullable symbols. Give each body a variant for every choice of them to leave out, then drop the ε-productions; only the start keeps one."
    ),
    set: |setting| REMOVING_EPSILON.set(setting),
    draw: |aim, dice| subjects::grammar_with_nullables(aim, dice, aim.level + 1),
    is_worth_asking: |aim, setting| REMOVING_EPSILON.is_worth_asking(aim, setting),
};

const REMOVING_EPSILON: Transformation = Transformation {
    goal: Goal::NoEpsilon,
    form: Form::NoEpsilon,
    method: &methods::REMOVE_EPSILON,
    prompt: phrase!("Remove the ε-productions, and keep the language."),
};

pub(in crate::tutor) static REMOVE_UNITS: Kind = Kind {
    ask: "remove-units",
    title: phrase!("Removing unit productions"),
    topics: &[TopicId::NormalForms],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "For each A, find every B that unit productions lead to. Give A the other bodies of those, and drop the unit productions."
    ),
    set: |setting| REMOVING_UNITS.set(setting),
    draw: draw_with_units,
    is_worth_asking: |aim, setting| REMOVING_UNITS.is_worth_asking(aim, setting),
};

const REMOVING_UNITS: Transformation = Transformation {
    goal: Goal::NoUnits,
    form: Form::NoUnits,
    method: &methods::REMOVE_UNITS,
    prompt: phrase!("Remove the unit productions, and keep the language."),
};

fn draw_with_units(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = Proportions::without_epsilon(aim.level).clean_grammar(dice)?;
    if rewrite(&grammar, Goal::NoUnits, &aim.limits)
        .ok()?
        .changes
        .len()
        < aim.level.min(2)
    {
        return None;
    }
    Some(Drawn::grammar(&grammar))
}

pub(in crate::tutor) static CNF: Kind = Kind {
    ask: "cnf",
    title: phrase!("Chomsky normal form"),
    topics: &[TopicId::NormalForms],
    points: 5,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Remove ε-productions, then unit productions. Name the terminals in long bodies, and split those bodies into pairs."
    ),
    set: |setting| NORMALISING.set(setting),
    draw: subjects::given_grammar,
    is_worth_asking: |aim, setting| NORMALISING.is_worth_asking(aim, setting),
};

const NORMALISING: Transformation = Transformation {
    goal: Goal::NormalForm,
    form: Form::Normal,
    method: &methods::CNF,
    prompt: phrase!("Put the grammar in Chomsky normal form."),
};

pub(in crate::tutor) static REMOVE_LEFT_RECURSION: Kind = Kind {
    ask: "remove-left-recursion",
    title: phrase!("Removing left recursion"),
    topics: &[TopicId::TopDown],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "A → A α | β becomes A → β R with R → α R | ε. Where the recursion goes through another nonterminal, put that one's bodies in first."
    ),
    set: |setting| REMOVING_LEFT_RECURSION.set(setting),
    draw: |aim, dice| {
        Some(Drawn::grammar(&subjects::left_recursive_grammar(
            aim, dice,
        )?))
    },
    is_worth_asking: |aim, setting| REMOVING_LEFT_RECURSION.is_worth_asking(aim, setting),
};

const REMOVING_LEFT_RECURSION: Transformation = Transformation {
    goal: Goal::NoLeftRecursion,
    form: Form::NoLeftRecursion,
    method: &methods::REMOVE_LEFT_RECURSION,
    prompt: phrase!("Remove the left recursion, and keep the language."),
};

pub(in crate::tutor) static LEFT_FACTOR: Kind = Kind {
    ask: "left-factor",
    title: phrase!("Left factoring"),
    topics: &[TopicId::TopDown],
    points: 2,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "A → α β | α γ becomes A → α R with R → β | γ. Take the longest common prefix, and repeat."
    ),
    set: |setting| LEFT_FACTORING.set(setting),
    draw: |aim, dice| {
        Some(Drawn::grammar(
            &Proportions::at(aim.level).clean_grammar(dice)?,
        ))
    },
    is_worth_asking: |aim, setting| LEFT_FACTORING.is_worth_asking(aim, setting),
};

const LEFT_FACTORING: Transformation = Transformation {
    goal: Goal::LeftFactored,
    form: Form::LeftFactored,
    method: &methods::LEFT_FACTOR,
    prompt: phrase!("Left-factor the grammar."),
};

struct Transformation {
    /// What gives the key.
    goal: Goal,
    /// What an answer must have.
    form: Form,
    /// The method whose lesson is the worked solution.
    method: &'static Method,
    prompt: Phrase,
}

impl Transformation {
    fn key(&self, setting: &Setting<'_>) -> Result<Grammar, Refusal> {
        Ok(
            rewrite(setting.request.grammar()?, self.goal, setting.limits())?
                .snapshot()
                .grammar,
        )
    }

    /// There must be something to do, and not too much to write.
    fn is_worth_asking(&self, aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
        let lacks_the_form = self
            .form
            .flaw(setting.request.grammar()?, &setting.wide_limits())
            .is_some();
        Ok(lacks_the_form && aim.suits_grammar(&self.key(setting)?))
    }

    fn set(&self, setting: &Setting<'_>) -> Result<Task, Refusal> {
        let key = Arc::new(self.key(setting)?);
        let mistaken = MistakenGrammars::of(
            setting.request.grammar()?,
            self.goal,
            &setting.wide_limits(),
        )?;
        grammars::task(
            setting,
            self.method,
            self.prompt,
            key,
            self.form,
            move |given, mark, limits| mistaken.recognise(given, mark, limits),
        )
    }
}
