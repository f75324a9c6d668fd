//! From the names on the command line to the things that they name. Past this point nothing is looked up by name.

use crate::lesson::export::Target;
use crate::lesson::{Convention, METHODS, Method};
use crate::tutor::generate::paper;
use crate::tutor::kinds::{KINDS, Kind};
use crate::wording::say;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// What `generate` is asked for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wish {
    Exercise(&'static Kind),
    MockExam,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SolutionFormat {
    Json,
    Export(Target),
}

pub(super) fn method() -> impl TypedValueParser<Value = &'static Method> {
    let mut names = Vec::new();
    for method in METHODS {
        names.push(PossibleValue::new(method.name).help(method.about.to_string()));
    }
    one_of(names, Method::named)
}

pub(super) fn convention() -> impl TypedValueParser<Value = Convention> {
    let mut names = Vec::new();
    for convention in Convention::ALL {
        names.push(PossibleValue::new(convention.key()).help(convention.about().to_string()));
    }
    one_of(names, Convention::with_key)
}

pub(super) fn wish() -> impl TypedValueParser<Value = Wish> {
    let mut names = Vec::new();
    for kind in KINDS {
        names.push(PossibleValue::new(kind.ask).help(kind.title.to_string()));
    }
    names.push(PossibleValue::new(paper::STEM));
    one_of(names, |name| {
        if name == paper::STEM {
            return Some(Wish::MockExam);
        }
        Kind::named(name).map(Wish::Exercise)
    })
}

pub(super) fn target(names: &[&'static str]) -> impl TypedValueParser<Value = Target> + use<> {
    let names = names.iter().copied().map(PossibleValue::new).collect();
    one_of(names, Target::named)
}

pub(super) fn solution_format() -> impl TypedValueParser<Value = SolutionFormat> {
    let names = ["text", "json", "markdown", "latex", "svg", "dot", "tikz"];
    one_of(names.map(PossibleValue::new).to_vec(), |name| {
        if name == "json" {
            return Some(SolutionFormat::Json);
        }
        Target::named(name).map(SolutionFormat::Export)
    })
}

fn one_of<T: Clone + Send + Sync + 'static>(
    names: Vec<PossibleValue>,
    named: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(move |name| named(&name).ok_or_else(|| say!("nothing has this name").to_string()))
}
