//! An exercise: what is given, and the questions on it.

use super::Setting;
use super::kinds::{Kind, Parameter};
use crate::lesson::lr::class_key;
use crate::lesson::{Conventions, Refusal, Request};
use crate::notation::{Annex, Document};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Class;
use crate::wording::{Line, say};
use std::collections::BTreeMap;
use std::ops::Range;

/// No exercise that is done by hand comes near this, and marking stays quick below it.
const MAX_STATES: usize = 2000;

#[derive(Clone, Debug)]
pub(crate) struct Exercise {
    pub id: String,
    pub title: String,
    pub topic: String,
    pub statement: String,
    pub questions: Vec<Question>,
    /// The file's text, so that saved work can keep it.
    pub source: String,
    /// The time allowed, if its file makes it a timed paper.
    pub minutes: Option<u32>,
    /// From 1 to 3, if its file says so.
    pub level: Option<usize>,
    /// For its author: all that was guessed or found in reading the file and its inputs. It may give answers away.
    pub notes: Vec<String>,
    /// Those of the notes that are about the file as a whole, such as its encoding.
    pub file_notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub id: String,
    pub kind: &'static Kind,
    pub points: u32,
    /// Said before the question.
    pub text: Option<String>,
    /// The thought behind a design. It is the first hint, and opens the solution.
    pub idea: Option<String>,
    pub inputs: Vec<Document>,
    /// What the first input says beside its grammar.
    pub(super) annex: Annex,
    /// The input is the key to a language that the text describes, and is not shown.
    pub hidden: bool,
    /// The earlier part whose result takes the place of the first input.
    pub of: Option<usize>,
    /// The earlier part whose result is the second input.
    pub against: Option<usize>,
    /// What was guessed or found in reading its inputs.
    pub(super) notes: Vec<String>,
    /// The inputs as they were typed; parts with the same ones are about the same thing.
    pub(super) typed: Vec<String>,
    pub(super) parameters: BTreeMap<Parameter, String>,
    pub(super) options: Vec<String>,
    pub(super) span: Range<usize>,
}

/// What is written for each question, by its id.
pub(crate) type Answers = BTreeMap<String, String>;

impl Question {
    pub fn shares_input_with(&self, other: &Self) -> bool {
        self.of == other.of && self.typed == other.typed
    }

    pub(super) fn parameter(&self, parameter: Parameter) -> Option<&str> {
        self.parameters.get(&parameter).map(String::as_str)
    }

    /// The value of a parameter that takes one of a few words. The first is the default.
    pub(super) fn option<T: Copy>(
        &self,
        parameter: Parameter,
        options: &[(&str, T)],
    ) -> Result<T, Refusal> {
        let typed = self.parameter(parameter).unwrap_or(options[0].0);
        for &(name, value) in options {
            if name == typed {
                return Ok(value);
            }
        }
        let names = Line::joined(options.iter().map(|&(name, _)| name), ", ");
        Err(Refusal::unsuited(say!(
            "{key} is one of {names}",
            key = parameter.key(),
            names
        )))
    }

    pub(super) fn lr_method(&self) -> Result<LrMethod, Refusal> {
        let methods = [LrMethod::Slr, LrMethod::Lr0, LrMethod::Lalr, LrMethod::Lr1];
        self.option(
            Parameter::Method,
            &methods.map(|method| (class_key(Class::Lr(method)), method)),
        )
    }

    /// What the question is set from if these are its inputs, and no earlier part has an answer.
    pub(super) fn setting(
        &self,
        inputs: Vec<Document>,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Setting<'_>, Refusal> {
        let mut request = Request {
            inputs,
            choices: self.choices(),
            conventions,
            limits: limits.capped(MAX_STATES),
            ..Request::default()
        };
        // The rules belong to the given grammar, and not to the result of an earlier part.
        if self.of.is_none() {
            request.annex.attributes.clone_from(&self.annex.attributes);
        }
        if let Some(typed) = self.parameter(Parameter::Word)
            && let Err(fault) = request.take_word(typed)
        {
            return Err(Refusal::unsuited(say!(
                "in the word, {cause}",
                cause = fault.message
            )));
        }
        Ok(Setting {
            question: self,
            request,
            earlier: Vec::new(),
        })
    }

    /// The actions that a parse is to take at its conflicts.
    fn choices(&self) -> Vec<String> {
        let listed = self.parameter(Parameter::Choose).unwrap_or_default();
        listed
            .split([',', ' '])
            .filter(|choice| !choice.is_empty())
            .map(str::to_owned)
            .collect()
    }
}

impl Exercise {
    pub fn points(&self) -> u32 {
        self.questions.iter().map(|question| question.points).sum()
    }
}
