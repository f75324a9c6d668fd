//! `dotto solve`.

use super::arguments::{Search, Solve};
use super::{input, output};
use crate::figure::Glyphs;
use crate::lesson::export::Target;
use crate::lesson::{Convention, Detail, Method, Refusal, Request, Switch, WordUse};
use crate::notation::source::refuse_controls;
use crate::notation::{Annex, Document, Piece, Source};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use anyhow::{Context, Result, anyhow, bail};
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub(super) fn run(arguments: &Solve, glyphs: Glyphs) -> Result<()> {
    let method = Method::named(&arguments.method).context("there is no such method")?;
    let sources = arguments.inputs.sources(method.inputs, method.name)?;
    let readings = sources
        .iter()
        .map(|source| input::reading(source, method.wanted()))
        .collect::<Result<Vec<_>>>()?;
    let mut notes: Vec<_> = readings
        .iter()
        .flat_map(|reading| reading.notes.clone())
        .collect();
    let annex = readings[0].annex.clone();
    let inputs: Vec<_> = readings
        .into_iter()
        .map(|reading| reading.document)
        .collect();
    let word = match (&arguments.word, method.word) {
        (None, WordUse::Required) => bail!("{} works on a word: give one with --word", method.name),
        (Some(_), WordUse::None) => {
            notes.push(format!(
                "{} takes no word, so --word was left out.",
                method.name
            ));
            None
        }
        (typed, _) => typed
            .as_deref()
            .map(|typed| word(typed, &inputs[0]))
            .transpose()?,
    };
    let request = request(arguments, inputs, annex, word);
    let lesson =
        showing_progress(&request.limits, || method.teach(&request)).map_err(|refusal| {
            match refusal {
                Refusal::Unsuited(_) => anyhow!("{}:1:1: {refusal}", sources[0].origin),
                Refusal::Stopped(Stopped::States(_)) => anyhow!(
                    "{}: {refusal}; raise it with --max-states",
                    sources[0].origin
                ),
                Refusal::Stopped(_) => anyhow!("{}: {refusal}", sources[0].origin),
            }
        })?;
    let lesson = lesson.noting(notes);
    match Target::named(&arguments.format) {
        None => output::json(&lesson.json(request.detail).into(), glyphs)?,
        Some(Target::Picture(format)) => output::print(
            &lesson
                .picture(None, format)
                .map_err(|cause| anyhow!(cause))?,
        )?,
        Some(_) => lesson.print(
            &mut *output::page(&arguments.format, glyphs)?,
            request.detail,
        )?,
    }
    Ok(())
}

fn word(typed: &str, document: &Document) -> Result<Word> {
    let source = Source::typed("--word", typed);
    let split = refuse_controls(&source.text)
        .and_then(|()| document.alphabet().split(Piece::whole(&source.text)));
    Ok(split.map_err(|fault| source.locate(&fault))?)
}

fn request(arguments: &Solve, inputs: Vec<Document>, annex: Annex, word: Option<Word>) -> Request {
    let switches = [
        (arguments.explain, Switch::Explain),
        (arguments.search == Search::Depth, Switch::DepthFirst),
        (arguments.no_pruning, Switch::NoPruning),
        (arguments.drop_empty_word, Switch::DropEmptyWord),
        (arguments.online, Switch::Online),
    ];
    Request {
        inputs,
        annex,
        word,
        choices: arguments
            .choose
            .iter()
            .map(|choice| choice.trim().to_owned())
            .collect(),
        switches: switches
            .into_iter()
            .filter_map(|(is_on, switch)| is_on.then_some(switch))
            .collect(),
        detail: if arguments.summary {
            Detail::Summary
        } else if arguments.steps {
            Detail::Steps
        } else {
            Detail::Figures
        },
        conventions: arguments
            .notation
            .iter()
            .filter_map(|name| Convention::with_key(name))
            .collect(),
        limits: arguments
            .max_states
            .map_or_else(Limits::default, Limits::with_max_states),
    }
}

/// On a terminal, work that takes a while says how far it is.
fn showing_progress<T>(limits: &Limits, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let ((done, wait), started) = (channel::<()>(), Instant::now());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut said = String::new();
            while wait.recv_timeout(Duration::from_millis(300)) == Err(RecvTimeoutError::Timeout) {
                said = format!(
                    "working: {} s, {} states",
                    started.elapsed().as_secs(),
                    limits.progress()
                );
                _ = write!(io::stderr(), "\r{said:40}");
            }
            if !said.is_empty() {
                _ = write!(io::stderr(), "\r{:40}\r", "");
            }
        });
        let outcome = work();
        drop(done);
        outcome
    })
}
