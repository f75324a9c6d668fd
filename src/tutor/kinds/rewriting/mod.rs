//! Rewriting a grammar into some form, with its language kept.

mod empty_word;
mod mistaken;

use super::grammars;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Method, Refusal, Switch, methods};
use crate::theory::grammar::rewrite::{EmptyWord, Goal, rewrite_language};
use crate::theory::grammar::{Grammar, useful};
use crate::tutor::generate::ideas::{self, Ideas};
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Drawn, subjects};
use crate::tutor::shapes::grammar::{Form, Wanted};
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
    draw: subjects::unclean_grammar,
    is_worth_asking: |aim, setting| CLEANING.is_worth_asking(aim, setting),
};

const CLEANING: Transformation = Transformation {
    goal: Goal::Clean,
    form: Form::Clean,
    ideas: ideas::rewriting::of_cleaning,
    method: &methods::CLEAN,
    prompt: phrase!("Clean the grammar: drop every useless symbol."),
    prompt_without_empty_word: None,
};

pub(in crate::tutor) static REMOVE_EPSILON: Kind = Kind {
    ask: "remove-epsilon",
    title: phrase!("Removing ε-productions"),
    topics: &[TopicId::NormalForms],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::EmptyWord],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Find the nullable symbols. Give each body a variant for every choice of them to leave out, then drop the ε-productions. The start keeps one only if the empty word is to stay."
    ),
    set: |setting| REMOVING_EPSILON.set(setting),
    draw: |aim, dice| {
        empty_word::draw(aim, dice, |aim, dice| {
            subjects::grammar_with_nullables(aim, dice, aim.level + 1)
        })
    },
    is_worth_asking: |aim, setting| REMOVING_EPSILON.is_worth_asking(aim, setting),
};

const REMOVING_EPSILON: Transformation = Transformation {
    goal: Goal::NoEpsilon,
    form: Form::NoEpsilon,
    ideas: ideas::rewriting::of_removing_epsilon,
    method: &methods::REMOVE_EPSILON,
    prompt: phrase!("Remove the ε-productions, and keep the language."),
    prompt_without_empty_word: Some(phrase!(
        "Remove every ε-production. The new grammar derives the same words, except ε."
    )),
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
    draw: subjects::grammar_with_units,
    is_worth_asking: |aim, setting| REMOVING_UNITS.is_worth_asking(aim, setting),
};

const REMOVING_UNITS: Transformation = Transformation {
    goal: Goal::NoUnits,
    form: Form::NoUnits,
    ideas: ideas::rewriting::of_removing_units,
    method: &methods::REMOVE_UNITS,
    prompt: phrase!("Remove the unit productions, and keep the language."),
    prompt_without_empty_word: None,
};

pub(in crate::tutor) static CNF: Kind = Kind {
    ask: "cnf",
    title: phrase!("Chomsky normal form"),
    topics: &[TopicId::NormalForms],
    points: 5,
    inputs: 1,
    parameters: &[Parameter::EmptyWord],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Remove ε-productions, then unit productions. Name the terminals in long bodies, and split those bodies into pairs."
    ),
    set: |setting| NORMALISING.set(setting),
    draw: |aim, dice| empty_word::draw(aim, dice, subjects::given_grammar),
    is_worth_asking: |aim, setting| NORMALISING.is_worth_asking(aim, setting),
};

const NORMALISING: Transformation = Transformation {
    goal: Goal::NormalForm,
    form: Form::Normal,
    ideas: ideas::rewriting::of_normal_form,
    method: &methods::CNF,
    prompt: phrase!("Put the grammar in Chomsky normal form."),
    prompt_without_empty_word: Some(phrase!(
        "Put the grammar in Chomsky normal form. The new grammar derives the same words, except ε."
    )),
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
    ideas: ideas::rewriting::of_left_recursion,
    method: &methods::REMOVE_LEFT_RECURSION,
    prompt: phrase!("Remove the left recursion, and keep the language."),
    prompt_without_empty_word: None,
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
            &Proportions::at(aim.level).clean_grammar(aim, dice)?,
        ))
    },
    is_worth_asking: |aim, setting| LEFT_FACTORING.is_worth_asking(aim, setting),
};

const LEFT_FACTORING: Transformation = Transformation {
    goal: Goal::LeftFactored,
    form: Form::LeftFactored,
    ideas: ideas::rewriting::of_left_factoring,
    method: &methods::LEFT_FACTOR,
    prompt: phrase!("Left-factor the grammar."),
    prompt_without_empty_word: None,
};

struct Transformation {
    /// What gives the key.
    goal: Goal,
    /// What an answer must have.
    form: Form,
    /// Which levels' ideas it takes to rewrite a grammar.
    ideas: fn(&Grammar) -> Ideas,
    /// The method whose lesson is the worked solution.
    method: &'static Method,
    prompt: Phrase,
    /// For a kind that can ask for the language less ε.
    prompt_without_empty_word: Option<Phrase>,
}

impl Transformation {
    fn key(&self, setting: &Setting<'_>) -> Result<Grammar, Refusal> {
        let given = setting.request.grammar()?;
        let rewriting = rewrite_language(
            given,
            self.goal,
            empty_word::asked(setting)?,
            setting.limits(),
        )?;
        Ok(rewriting.snapshot().grammar)
    }

    /// It must take the idea of the level, and leave neither too little nor too much to write.
    fn is_worth_asking(&self, aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
        const FEWEST_PRODUCTIONS: usize = 3;
        let given = setting.request.grammar()?;
        if !(self.ideas)(given).end_at_level(aim) {
            return Ok(false);
        }
        let has_empty_word = useful::nullable(given).contains(given.start());
        if empty_word::asked(setting)? == EmptyWord::Drop && !has_empty_word {
            return Ok(false);
        }
        let key = self.key(setting)?;
        Ok(self.form.count_flaws(given, &setting.wide_limits()) > 0
            && key.productions().count() >= FEWEST_PRODUCTIONS
            && aim.suits_grammar(&key))
    }

    fn set(&self, setting: &Setting<'_>) -> Result<Task, Refusal> {
        let given = setting.request.grammar()?;
        let empty_word = empty_word::asked(setting)?;
        let wanted = Wanted {
            key: Arc::new(self.key(setting)?),
            form: self.form,
            given: Some(given.clone()),
            terminals: given.spell(given.terminals()),
        };
        let prompt = match empty_word {
            EmptyWord::Keep => self.prompt,
            EmptyWord::Drop => self.prompt_without_empty_word.unwrap_or(self.prompt),
        };
        let mistaken = MistakenGrammars::of(given, self.goal, empty_word, &setting.wide_limits())?;
        let mut task = grammars::task(
            setting,
            self.method,
            prompt,
            wanted,
            move |answer, mark, limits| {
                mistaken.recognise(answer, mark, limits);
            },
        )?;
        if empty_word == EmptyWord::Drop {
            task.request.switches.push(Switch::DropEmptyWord);
        }
        Ok(task)
    }
}
