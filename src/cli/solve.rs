//! `dotto solve`.

use super::arguments::{Search, Solve};
use super::solve_inputs::{self, Inputs};
use super::values::SolutionFormat;
use super::{output, progress};
use crate::figure::Glyphs;
use crate::lesson::export::Target;
use crate::lesson::{Detail, Lesson, Refusal, Request, Switch, WordUse};
use crate::notation::source::refuse_controls;
use crate::notation::{ReadError, Source};
use crate::theory::limits::{Limits, Stopped};
use crate::wording::say;
use anyhow::{Error, Result, anyhow, bail};

pub(super) fn run(arguments: &Solve, glyphs: Glyphs) -> Result<()> {
    let method = arguments.method;
    let mut request = request_without_inputs(arguments);
    let mut notes = Vec::new();

    let Inputs { own, scanner } = solve_inputs::read(arguments)?;
    for input in &own {
        if request.inputs.is_empty() {
            request.annex = input.reading.annex.clone();
        }
        request.inputs.push(input.reading.document.clone());
        notes.extend_from_slice(&input.reading.notes);
    }
    if let Some(given) = scanner {
        request.scanner = Some(given.scanner);
        notes.extend(given.notes);
        if arguments.word.is_none() {
            notes.push(say!("The scanner has no text to cut: give one with --word.").into());
        }
    }

    // The word comes after the inputs, since their symbols say how it is split.
    let name = method.name;
    match (&arguments.word, method.word) {
        (None, WordUse::Required) => {
            bail!(say!("{name} works on a word: give one with --word", name))
        }
        (None, _) => {}
        (Some(_), WordUse::None) => {
            notes.push(say!("{name} takes no word, so --word was left out.", name).into());
        }
        (Some(typed), _) => take_word(&mut request, typed)?,
    }

    let taught = progress::counting_states(&request.limits, glyphs, || method.teach(&request));
    let lesson = taught.map_err(|refusal| error_of(&refusal, &own[0].origin))?;
    print(
        &lesson.noting(notes),
        arguments.format,
        request.detail,
        glyphs,
    )
}

fn take_word(request: &mut Request, typed: &str) -> Result<(), ReadError> {
    let source = Source::typed("--word", typed);
    refuse_controls(&source.text).map_err(|fault| source.locate(&fault))?;
    let taken = request.take_word(&source.text);
    taken.map_err(|fault| source.locate(&fault))
}

fn request_without_inputs(arguments: &Solve) -> Request {
    let flags = [
        (arguments.explain, Switch::Explain),
        (arguments.search == Search::Depth, Switch::DepthFirst),
        (arguments.no_pruning, Switch::NoPruning),
        (arguments.drop_empty_word, Switch::DropEmptyWord),
        (arguments.online, Switch::Online),
    ];
    let mut switches = Vec::new();
    for (is_on, switch) in flags {
        if is_on {
            switches.push(switch);
        }
    }
    let choices = arguments
        .choose
        .iter()
        .map(|choice| choice.trim().to_owned());
    Request {
        choices: choices.collect(),
        switches: switches.into_iter().collect(),
        detail: detail(arguments),
        conventions: arguments.notation.iter().copied().collect(),
        limits: match arguments.max_states {
            Some(most) => Limits::with_max_states(most),
            None => Limits::default(),
        },
        ..Request::default()
    }
}

fn detail(arguments: &Solve) -> Detail {
    if arguments.summary {
        return Detail::Summary;
    }
    if arguments.steps {
        return Detail::Steps;
    }
    Detail::Figures
}

fn error_of(refusal: &Refusal, origin: &str) -> Error {
    let cause = refusal.to_string();
    match refusal {
        Refusal::Unsuited(_) => anyhow!("{origin}:1:1: {cause}"),
        Refusal::Faulty { fault, text } => fault.located(origin, text).into(),
        Refusal::Stopped(Stopped::States(_)) => {
            anyhow!(say!(
                "{origin}: {cause}; raise it with --max-states",
                origin,
                cause
            ))
        }
        Refusal::Stopped(_) => anyhow!("{origin}: {cause}"),
    }
}

fn print(lesson: &Lesson, format: SolutionFormat, detail: Detail, glyphs: Glyphs) -> Result<()> {
    match format {
        SolutionFormat::Json => output::json(&lesson.json(detail).into(), glyphs)?,
        SolutionFormat::Export(Target::Picture(format)) => {
            let picture = lesson.picture(None, format).map_err(Error::msg)?;
            output::print(&picture)?;
        }
        SolutionFormat::Export(target) => {
            lesson.print(&mut *output::page(target, glyphs)?, detail)?
        }
    }
    Ok(())
}
