//! The run of an automaton on a word: `{p} {p, q}`, `p q q`, `p -a-> q`, `(p, ab) ⊢ (q, b)`, or a line for each step.

use super::named_sets::opening_set;
use super::paper::{Plain, after_string, entries, formal_part, is_heading, plain_word, spelt_as};
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_dash, is_name_char};
use crate::notation::{Alphabet, Fault, Piece};
use crate::wording::say;
use std::collections::BTreeSet;

const NOUNS: &[&str] = &[
    "after",
    "reading",
    "read",
    "start",
    "initial",
    "initially",
    "first",
    "then",
    "active",
    "state",
    "states",
    "sets",
    "step",
    "input",
    "prefix",
    "run",
    "dopo",
    "letto",
    "inizio",
    "iniziale",
    "poi",
    "stato",
    "stati",
    "attivi",
    "passo",
];
const VERDICTS: [(bool, &[&str]); 2] = [
    (
        true,
        &["accepted", "accept", "accepts", "accettata", "accetta"],
    ),
    (
        false,
        &[
            "rejected",
            "reject",
            "rejects",
            "notaccepted",
            "rifiutata",
            "nonaccettata",
            "rifiuta",
        ],
    ),
];
const YIELDS: &[&str] = &["⊢", "├", "|--", "|-", "\\vdash"];
const TRANSITION_FUNCTIONS: &[&str] = &["δ*", "δ^", "δ\u{302}", "δ", "delta*", "delta", "d*", "d"];
const CLOSURES: &[&str] = &[
    "ε-closure",
    "eps-closure",
    "e-closure",
    "ε-chiusura",
    "eclose",
    "closure",
];

type States = BTreeSet<String>;

#[derive(Default)]
pub(crate) struct TypedRun {
    pub steps: Vec<RunStep>,
    /// Whether the answer says that the word is accepted, if it says.
    pub verdict: Option<bool>,
}

pub(crate) struct RunStep {
    pub states: States,
    pub at: usize,
    /// All that is written about how it is reached agrees with the word and with the step before.
    pub is_in_step: bool,
    /// The answer passes over this step, and goes on with a longer prefix.
    pub is_skipped: bool,
}

struct RunReader<'r> {
    states: &'r Alphabet,
    symbols: &'r Alphabet,
    word: &'r [String],
    run: TypedRun,
    /// Whether what has been said of the next step holds, if anything has been said.
    announced: Option<bool>,
}

/// What follows `δ(start, word) =`, or the whole answer if it does not open with just that start and that word.
pub(crate) fn after_extended_delta<'a>(
    answer: Piece<'a>,
    states: &Alphabet,
    start: &str,
    word: &[String],
) -> Piece<'a> {
    let value = || {
        let name = answer.trim().trim_start_by(|sign| sign == '^');
        let arguments = name
            .strip_any(&["δ", "delta"])?
            .trim_start_by(|sign| "*^\u{302}".contains(sign));
        let (from, rest) = arguments.strip_prefix("(")?.split_once(&[","])?;
        let rest = after_string(rest, word)?.trim().strip_prefix(")")?;
        let value = rest.trim().strip_prefix("=")?;
        (states.set(from).ok()? == [start]).then_some(value.trim())
    };
    value().unwrap_or(answer)
}

pub(crate) fn read(
    answer: Piece<'_>,
    states: &Alphabet,
    symbols: &Alphabet,
    word: &[String],
) -> Result<TypedRun, Fault> {
    let mut reader = RunReader {
        states,
        symbols,
        word,
        run: TypedRun::default(),
        announced: None,
    };
    let mut lines = entries(answer, states);
    if lines.len() > 1 && is_heading(lines[0], NOUNS) && states.set(lines[0]).is_err() {
        lines.remove(0);
    }
    let mut lines_with_steps = lines.len();
    if lines
        .last()
        .is_some_and(|&last| reader.is_only_a_verdict(last))
    {
        lines_with_steps -= 1;
    }

    for line in lines {
        // Bare names are one set where each step has a line, and one step each where the run is on one line.
        let is_one_step = lines_with_steps > 1 || word.is_empty();
        match states.set(line) {
            Ok(set) if is_one_step => reader.add(States::from_iter(set), line.at),
            _ => reader.read_line(line)?,
        }
    }
    if reader.announced.is_some() || (reader.run.steps.is_empty() && !answer.trim().is_empty()) {
        return Err(answer
            .trim()
            .end()
            .fault(say!("a set of states is expected here")));
    }
    Ok(reader.run)
}

impl RunReader<'_> {
    fn is_only_a_verdict(&self, line: Piece<'_>) -> bool {
        let formal = formal_part(line, self.states, &[]);
        spelt_as(formal, &VERDICTS).is_some_and(|(_, rest)| rest.is_empty())
    }

    fn add(&mut self, states: States, at: usize) {
        let is_in_step = self.announced.take().unwrap_or(true);
        self.run.steps.push(RunStep {
            states,
            at,
            is_in_step,
            is_skipped: false,
        });
    }

    /// A prefix in quotes says which step is meant, so any steps that it passes over are left open.
    fn skip_to(&mut self, prefix: &[String], at: usize) {
        if !self.word.starts_with(prefix) {
            return;
        }
        while self.run.steps.len() < prefix.len() {
            self.run.steps.push(RunStep {
                states: States::new(),
                at,
                is_in_step: true,
                is_skipped: true,
            });
        }
    }

    fn announce(&mut self, holds: bool) {
        self.announced = Some(holds && self.announced != Some(false));
    }

    fn is_latest(&self, states: &States) -> bool {
        self.run
            .steps
            .last()
            .is_some_and(|last| last.states == *states)
    }

    /// Whether these symbols are all that the next step has read, or the last of it.
    fn leads_to_next(&self, read: &[String]) -> bool {
        let Some(prefix) = self.word.get(..self.run.steps.len()) else {
            return false;
        };
        prefix == read || (read.len() == 1 && prefix.ends_with(read))
    }

    fn read_line(&mut self, line: Piece<'_>) -> Result<(), Fault> {
        let is_gap = |sign: char| sign.is_whitespace() || ",;.".contains(sign);
        let mut rest = self.after_repeated_source(line);
        while !rest.is_empty() {
            rest = self.read_next(rest, line)?.trim_start_by(is_gap);
        }
        Ok(())
    }

    /// With a move on each line, `q -b-> r` starts from where the line before ended.
    fn after_repeated_source<'a>(&mut self, line: Piece<'a>) -> Piece<'a> {
        if !self.run.steps.is_empty()
            && let Some((source, rest)) = self.opening_states(line)
            && self.labelled_arrow(rest.trim()).is_some()
        {
            self.announce(self.is_latest(&source));
            return rest.trim();
        }
        line
    }

    /// Reads the one thing that opens the text, and gives what follows it.
    fn read_next<'a>(&mut self, text: Piece<'a>, line: Piece<'a>) -> Result<Piece<'a>, Fault> {
        if let Some((read, rest)) = self.labelled_arrow(text) {
            let read = self.symbols.split(read)?;
            self.announce(self.leads_to_next(&read));
            return Ok(rest);
        }
        if let Some(rest) = text.strip_any(ARROWS).or(text.strip_any(YIELDS)) {
            return Ok(rest);
        }
        if let Some(rest) = text.strip_prefix("|") {
            return Ok(rest);
        }
        if let Some(rest) = self.read_label(text)? {
            // After a label, bare names up to the end of the line are one set.
            if let Ok(set) = self.states.set(rest)
                && !rest.is_empty()
            {
                self.add(States::from_iter(set), rest.at);
                return Ok(rest.end());
            }
            return Ok(rest);
        }
        if let Some((states, unread, rest)) = self.pair(text)? {
            let expected = self.word.get(self.run.steps.len()..);
            self.announce(expected == Some(&unread[..]));
            self.add(states, text.at);
            return Ok(rest);
        }
        if let Some((set, rest)) = opening_set(text) {
            self.add(States::from_iter(self.states.set(set)?), text.at);
            return Ok(rest);
        }
        self.read_bare_word(text, line)
    }

    fn read_bare_word<'a>(&mut self, text: Piece<'a>, line: Piece<'a>) -> Result<Piece<'a>, Fault> {
        let (word, after_word) =
            text.take_while(|sign| !sign.is_whitespace() && !",;|{".contains(sign));
        let as_symbols = self.symbols.split(word).ok().filter(|_| !word.is_empty());
        // Where the states stand in braces, a bare name that could be either is a symbol.
        let is_symbol = as_symbols.is_some() && line.text.contains('{');
        if !is_symbol && let Some((states, rest)) = self.opening_states(text) {
            self.add(states, text.at);
            return Ok(rest);
        }
        if let Some(read) = as_symbols {
            self.announce(self.leads_to_next(&read));
            return Ok(after_word);
        }
        if is_dash(word.text) {
            self.add(States::new(), text.at);
            return Ok(after_word);
        }
        let unbracketed = text.strip_prefix("(").unwrap_or(text);
        if let Some((verdict, rest)) = spelt_as(unbracketed, &VERDICTS)
            && self.run.verdict.replace(verdict).is_none()
        {
            return Ok(rest.strip_prefix(")").unwrap_or(rest));
        }
        if let Some((Plain::Filler | Plain::Turn | Plain::And, rest)) = plain_word(text) {
            return Ok(rest);
        }
        if let Some(((), rest)) = spelt_as(text, &[((), NOUNS)]) {
            return Ok(rest);
        }
        let culprit = if word.is_empty() {
            text.first_char()
        } else {
            word
        };
        Err(culprit.fault(say!(
            "{word} is not a state of the automaton",
            word = cited(culprit.text)
        )))
    }

    /// A set in braces or square brackets, or the name of one state, and what follows it.
    fn opening_states<'a>(&self, text: Piece<'a>) -> Option<(States, Piece<'a>)> {
        let bracketed = text
            .strip_prefix("[")
            .and_then(|inside| inside.split_once(&["]"]));
        if let Some((set, rest)) = opening_set(text).or(bracketed) {
            return Some((States::from_iter(self.states.set(set).ok()?), rest));
        }
        let mut openings = self.states.openings(text);
        let (name, rest) = openings.find(|(_, rest)| !rest.text.starts_with(is_name_char))?;
        Some((States::from([name.to_owned()]), rest))
    }

    /// The label of an arrow such as `-a->`, and what follows the arrow.
    fn labelled_arrow<'a>(&self, text: Piece<'a>) -> Option<(Piece<'a>, Piece<'a>)> {
        if text.strip_any(ARROWS).is_some() {
            return None;
        }
        let inside = text.strip_any(&["--", "-", "—", "–", "─"])?;
        let (label, rest) = inside.split_once(&["-->", "->", "—>", "–>", "─>", "→"])?;
        let has_brackets = self.symbols.split(label).is_err();
        let bare = label.inside("(", ")").filter(|_| has_brackets);
        Some((bare.unwrap_or(label), rest))
    }

    /// The states and the word of `(p, ab)`, and what follows it.
    fn pair<'a>(&self, text: Piece<'a>) -> Result<Option<(States, Vec<String>, Piece<'a>)>, Fault> {
        if let Some(inside) = text.strip_any(&["(", "⟨", "<"])
            && let Some((states, rest)) = self.opening_states(inside.trim())
            && let Some(rest) = rest.trim().strip_prefix(",")
            && let Some((word, rest)) = rest.split_once(&[")", "⟩", ">"])
        {
            return Ok(Some((states, self.symbols.split(word)?, rest)));
        }
        Ok(None)
    }

    /// Reads a label such as `after ab:`, `S2 =` or `δ(p, a) =`, and gives what follows it. None if there is none.
    fn read_label<'a>(&mut self, text: Piece<'a>) -> Result<Option<Piece<'a>>, Fault> {
        let Some((label, rest)) = text.split_once(&[":", "="]) else {
            return Ok(None);
        };
        if rest.text.starts_with('>') {
            return Ok(None);
        }

        if let Some(arguments) = label.strip_any(TRANSITION_FUNCTIONS)
            && let Some((source, read, after)) = self.pair(arguments.trim())?
            && after.is_empty()
        {
            if self.run.steps.is_empty() && !read.is_empty() {
                self.add(source.clone(), label.at);
            }
            let is_first = self
                .run
                .steps
                .first()
                .is_none_or(|first| source.is_subset(&first.states));
            let goes_on = read.len() == 1 && self.is_latest(&source);
            let starts_over = read.len() == self.run.steps.len() && is_first;
            self.announce(self.leads_to_next(&read) && (goes_on || starts_over));
            return Ok(Some(rest));
        }

        if let Some(argument) = label
            .strip_any(CLOSURES)
            .and_then(|rest| rest.inside("(", ")"))
        {
            let closed = States::from_iter(self.states.set(argument)?);
            let closure = self.opening_states(rest);
            self.announce(closure.is_some_and(|(set, _)| closed.is_subset(&set)));
            return Ok(Some(rest));
        }

        let formal = formal_part(label, self.symbols, NOUNS);
        let quoted = formal.inside("\"", "\"");
        let formal = quoted.unwrap_or(formal);
        let read = self.symbols.split(formal);
        if let (Some(_), Ok(prefix)) = (quoted, &read) {
            self.skip_to(prefix, label.at);
        }
        if read.as_ref().is_ok_and(|read| self.leads_to_next(read)) || is_heading(label, NOUNS) {
            return Ok(Some(rest));
        }
        let number = formal.trim_start_by(|sign| "SQRTXst_".contains(sign));
        if let Ok(number) = number.text.parse::<usize>() {
            // Steps are counted from 0 or from 1.
            let steps = self.run.steps.len();
            self.announce(number == steps || number == steps + 1);
            return Ok(Some(rest));
        }
        if read.is_ok() {
            self.announce(false);
            return Ok(Some(rest));
        }
        Ok(None)
    }
}
