//! Reading an exercise from TOML. A fault gets its line and its cause, an unknown key included.

use super::kinds::{KINDS, Kind, Parameter};
use super::toml_table::{self, Keys, Value, fault_at};
use super::{Answers, Exercise, Question};
use crate::lesson::Conventions;
use crate::notation::fault::{cited, harmless};
use crate::notation::{self, Annex, Document, Fault, Wanted};
use crate::theory::limits::Limits;
use crate::wording::say;
use std::collections::BTreeMap;
use std::ops::Range;

pub(super) const FORMAT: u32 = 1;
const MOST_QUESTIONS: usize = 200;
const MOST_POINTS: u32 = 1000;
const HIGHEST_LEVEL: u32 = 3;
const MOST_MINUTES: u32 = 1_000_000;
const FILE_KEYS: [&str; 12] = [
    "format",
    "title",
    "topic",
    "minutes",
    "level",
    "text",
    "grammar",
    "automaton",
    "regex",
    "lexer",
    "other",
    "question",
];
/// What a question of any kind may have.
const QUESTION_KEYS: [&str; 13] = [
    "id",
    "ask",
    "points",
    "text",
    "idea",
    "hidden",
    "of",
    "against",
    "grammar",
    "automaton",
    "regex",
    "lexer",
    "other",
];
const INPUT_KEYS: [(&str, Wanted); 4] = [
    ("grammar", Wanted::Grammar),
    ("automaton", Wanted::Automaton),
    ("regex", Wanted::Expression),
    ("lexer", Wanted::Scanner),
];

#[derive(Clone)]
struct Input {
    typed: String,
    document: Document,
    annex: Annex,
    notes: Vec<String>,
}

/// What one table gives.
struct Inputs {
    first: Option<Input>,
    other: Option<Input>,
}

impl Inputs {
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for input in self.first.iter().chain(&self.other) {
            notes.extend_from_slice(&input.notes);
        }
        notes
    }
}

impl Exercise {
    /// Whether a text is meant as an exercise, however faulty.
    pub fn is_meant_by(text: &str) -> bool {
        let has_key = |key: &str| {
            text.lines().any(|line| {
                let rest = line.trim_start().strip_prefix(key);
                rest.is_some_and(|rest| rest.trim_start().starts_with('='))
            })
        };
        text.contains("[[question]]")
            || (has_key("format") && (has_key("title") || has_key("question")))
    }

    /// Reads it, and proves that every question can be set.
    pub fn read(id: &str, text: &str, limits: &Limits) -> Result<Self, Fault> {
        let exercise = Self::parse(id, text)?;
        for (index, question) in exercise.questions.iter().enumerate() {
            if let Err(refusal) =
                exercise.task(index, &Answers::new(), Conventions::default(), limits)
            {
                let message = say!(
                    "question {id} cannot be set: {cause}",
                    id = cited(&question.id),
                    cause = refusal.to_string()
                );
                return Err(fault_at(question.span.clone(), message));
            }
        }
        Ok(exercise)
    }

    pub(super) fn parse(id: &str, text: &str) -> Result<Self, Fault> {
        let mut keys = Keys {
            file: text,
            table: toml_table::parse(text)?,
            span: 0..0,
        };
        let format = keys.required("format")?;
        if format.text != FORMAT.to_string() {
            return Err(format.fault(say!(
                "this dotto reads exercises of format {known}, not {format}; a later format needs a newer dotto",
                known = FORMAT.to_string(),
                format = cited(&format.text)
            )));
        }
        let mut exercise = Self {
            id: id.to_owned(),
            title: keys.trimmed("title")?.unwrap_or_else(|| harmless(id)),
            topic: keys.trimmed("topic")?.unwrap_or_default(),
            statement: keys.trimmed("text")?.unwrap_or_default(),
            questions: Vec::new(),
            source: text.to_owned(),
            minutes: whole_number(&mut keys, "minutes", MOST_MINUTES)?,
            level: whole_number(&mut keys, "level", HIGHEST_LEVEL)?.map(|level| level as usize),
            notes: Vec::new(),
            file_notes: Vec::new(),
        };
        let given = inputs(&mut keys)?;
        exercise.notes.extend(given.notes());
        let listed = keys.table.remove("question");
        keys.finish(&FILE_KEYS)?;

        let listed = listed.ok_or_else(|| no_list(0..0))?;
        let tables = listed.get_ref().as_array();
        let Some(tables) = tables.filter(|tables| (1..=MOST_QUESTIONS).contains(&tables.len()))
        else {
            return Err(no_list(listed.span()));
        };
        for entry in tables.iter() {
            let Some(table) = entry.get_ref().as_table() else {
                return Err(no_list(entry.span()));
            };
            let keys = Keys {
                file: text,
                table: table.clone(),
                span: entry.span(),
            };
            let question = question(keys, &given, &exercise.questions, &mut exercise.notes)?;
            exercise.questions.push(question);
        }
        Ok(exercise)
    }
}

fn no_list(span: Range<usize>) -> Fault {
    let message = say!(
        "an exercise has 1 to {most} questions, each under {heading}",
        most = MOST_QUESTIONS,
        heading = "[[question]]"
    );
    fault_at(span, message)
}

fn inputs(keys: &mut Keys<'_>) -> Result<Inputs, Fault> {
    let mut first = None;
    for (key, wanted) in INPUT_KEYS {
        let Some(value) = keys.value(key)? else {
            continue;
        };
        if first.is_some() {
            return Err(value.fault(say!(
                "give only one of grammar, automaton, regex and lexer; a second input is `other`"
            )));
        }
        first = Some(input(keys.file, key, value, wanted)?);
    }
    let mut other = None;
    if let Some(value) = keys.value("other")? {
        other = Some(input(keys.file, "other", value, Wanted::Any)?);
    }
    Ok(Inputs { first, other })
}

fn input(file: &str, key: &str, value: Value, wanted: Wanted) -> Result<Input, Fault> {
    let fault = match notation::read_as(&value.text, wanted) {
        Ok(reading) => {
            let mut notes = Vec::new();
            for note in &reading.notes {
                notes.push(say!("In the {key}: {note}", key, note).into());
            }
            return Ok(Input {
                typed: value.text,
                document: reading.document,
                annex: reading.annex,
                notes,
            });
        }
        Err(fault) => fault,
    };
    // A string without escapes stands in the file as it is, so the fault can be shown in its very place.
    if let Some(offset) = file[value.span.clone()].find(&value.text) {
        let start = value.span.start + offset;
        let span = start + fault.span.start..start + fault.span.end;
        return Err(Fault { span, ..fault });
    }
    Err(value.fault(say!(
        "in the {key}, at {cause}",
        key,
        cause = fault.described(&value.text)
    )))
}

fn question(
    mut keys: Keys<'_>,
    given: &Inputs,
    earlier: &[Question],
    notes: &mut Vec<String>,
) -> Result<Question, Fault> {
    let id = keys.required("id")?;
    if id.text.trim().is_empty() || earlier.iter().any(|question| question.id == id.text) {
        return Err(id.fault(say!(
            "the id {id} is empty, or another question has it",
            id = cited(&id.text)
        )));
    }
    let ask = keys.required("ask")?;
    let kind = kind(&ask)?;
    let points = whole_number(&mut keys, "points", MOST_POINTS)?.unwrap_or(kind.points);
    let mut of = earlier_part(&mut keys, "of", earlier)?;
    let against = earlier_part(&mut keys, "against", earlier)?;

    // A question's own inputs take the place of the file's.
    let own = inputs(&mut keys)?;
    for note in own.notes() {
        notes.push(say!("Question {id}. {note}", id = &id.text, note).into());
    }
    let has_own_input = own.first.is_some();
    let mut chosen = Vec::from_iter(own.first.or(given.first.clone()));
    if kind.inputs > 1 {
        chosen.extend(own.other.or(given.other.clone()));
    }
    let typed: Vec<String> = chosen.iter().map(|input| input.typed.clone()).collect();
    if of.is_none()
        && !has_own_input
        && let Some(basis) = kind.builds_on
    {
        of = earlier
            .iter()
            .rposition(|question| question.kind == basis && question.typed == typed);
    }

    let mut question = Question {
        id: id.text,
        kind,
        points,
        text: keys.trimmed("text")?,
        idea: keys.trimmed("idea")?,
        notes: chosen
            .iter()
            .flat_map(|input| input.notes.clone())
            .collect(),
        annex: chosen
            .first()
            .map(|input| input.annex.clone())
            .unwrap_or_default(),
        inputs: chosen.into_iter().map(|input| input.document).collect(),
        hidden: is_hidden(&mut keys)?,
        of,
        against,
        typed,
        parameters: BTreeMap::new(),
        options: Vec::new(),
        span: ask.span,
    };
    let mut allowed = QUESTION_KEYS.to_vec();
    for &parameter in kind.parameters {
        allowed.push(parameter.key());
        if parameter == Parameter::Options {
            question.options = keys.list(parameter.key())?;
        } else if let Some(value) = keys.value(parameter.key())? {
            question.parameters.insert(parameter, value.text);
        }
    }
    keys.finish(&allowed)?;
    Ok(question)
}

fn kind(ask: &Value) -> Result<&'static Kind, Fault> {
    Kind::named(&ask.text).ok_or_else(|| {
        let asks: Vec<&str> = KINDS.iter().map(|kind| kind.ask).collect();
        ask.fault(say!(
            "{ask} is no kind of question; the kinds are {kinds}",
            ask = cited(&ask.text),
            kinds = asks.join(", ")
        ))
    })
}

fn whole_number(keys: &mut Keys<'_>, key: &str, most: u32) -> Result<Option<u32>, Fault> {
    let Some(value) = keys.value(key)? else {
        return Ok(None);
    };
    match value.text.parse() {
        Ok(number) if (1..=most).contains(&number) => Ok(Some(number)),
        _ => Err(value.fault(say!(
            "{key} is a whole number from 1 to {most}",
            key,
            most = most.to_string()
        ))),
    }
}

fn is_hidden(keys: &mut Keys<'_>) -> Result<bool, Fault> {
    let Some(value) = keys.value("hidden")? else {
        return Ok(false);
    };
    value
        .text
        .parse()
        .map_err(|_| value.fault(say!("hidden is true or false")))
}

fn earlier_part(
    keys: &mut Keys<'_>,
    key: &str,
    earlier: &[Question],
) -> Result<Option<usize>, Fault> {
    let Some(id) = keys.value(key)? else {
        return Ok(None);
    };
    match earlier.iter().position(|question| question.id == id.text) {
        Some(part) => Ok(Some(part)),
        None => Err(id.fault(say!(
            "{id} is not the id of an earlier question",
            id = cited(&id.text)
        ))),
    }
}
