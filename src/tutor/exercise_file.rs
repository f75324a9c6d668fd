//! Reading an exercise from TOML. A fault gets its line and its cause, an unknown key included.

use super::kinds::{KINDS, Kind};
use super::{Answers, Exercise, Question};
use crate::lesson::Conventions;
use crate::notation::fault::{cited, harmless};
use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{self, Document, Fault, Wanted};
use crate::theory::limits::Limits;
use std::collections::BTreeMap;
use std::ops::Range;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) const FORMAT: u32 = 1;
const MOST_QUESTIONS: usize = 200;
/// What a question of any kind may have.
const COMMON_KEYS: [&str; 12] = [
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
    "other",
];
const INPUT_KEYS: [(&str, Wanted); 3] = [
    ("grammar", Wanted::Grammar),
    ("automaton", Wanted::Automaton),
    ("regex", Wanted::Expression),
];

pub(super) fn parse_toml(text: &str) -> Result<DeTable<'_>, Fault> {
    refuse_controls(text)?;
    let fault = |error: toml::de::Error| Fault {
        message: error.message().to_owned(),
        span: error.span().unwrap_or(0..0),
    };
    DeTable::parse(text).map(Spanned::into_inner).map_err(fault)
}

/// One table of the file. Keys are taken out of it, so that whatever is left is unknown.
struct Keys<'a> {
    file: &'a str,
    table: DeTable<'a>,
    span: Range<usize>,
}

impl Keys<'_> {
    fn text(&mut self, key: &str) -> Result<Option<(String, Range<usize>)>, Fault> {
        let Some(value) = self.table.remove(key) else {
            return Ok(None);
        };
        let text = match value.get_ref() {
            DeValue::String(text) => tidy(text),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Boolean(truth) => truth.to_string(),
            _ => {
                return Err(Fault {
                    message: format!("{key} takes a text in quotes"),
                    span: value.span(),
                });
            }
        };
        refuse_controls(&text).map_err(|fault| Fault {
            span: value.span(),
            ..fault
        })?;
        Ok(Some((text, value.span())))
    }

    fn required(&mut self, key: &str) -> Result<(String, Range<usize>), Fault> {
        self.text(key)?.ok_or_else(|| Fault {
            message: format!("the key {key} is missing here"),
            span: self.span.clone(),
        })
    }

    fn input(
        &mut self,
        key: &str,
        wanted: Wanted,
        notes: &mut Vec<String>,
    ) -> Result<Option<(String, Document)>, Fault> {
        let Some((text, span)) = self.text(key)? else {
            return Ok(None);
        };
        let placed = |fault: Fault| match self.file[span.clone()].find(text.as_str()) {
            Some(offset) => Fault {
                span: span.start + offset + fault.span.start..span.start + offset + fault.span.end,
                ..fault
            },
            None => Fault {
                message: format!("in the {key}, at {}", fault.described(&text)),
                span: span.clone(),
            },
        };
        let reading = notation::read_as(&text, wanted).map_err(placed)?;
        notes.extend(
            reading
                .notes
                .iter()
                .map(|note| format!("In the {key}: {note}")),
        );
        Ok(Some((text, reading.document)))
    }

    fn inputs(
        &mut self,
        notes: &mut Vec<String>,
    ) -> Result<[Option<(String, Document)>; 2], Fault> {
        let mut first = None;
        for (key, wanted) in INPUT_KEYS {
            let span = self.table.get(key).map(Spanned::span);
            if let (Some(_), Some(span)) = (&first, span) {
                return Err(Fault {
                    message:
                        "give only one of grammar, automaton and regex; a second input is `other`"
                            .to_owned(),
                    span,
                });
            }
            first = first.or(self.input(key, wanted, notes)?);
        }
        Ok([first, self.input("other", Wanted::Any, notes)?])
    }

    fn finish(self, allowed: &str) -> Result<(), Fault> {
        match self.table.keys().min_by_key(|key| key.span().start) {
            Some(key) => Err(Fault {
                message: format!(
                    "unknown key {}; the keys here are {allowed}",
                    cited(key.get_ref())
                ),
                span: key.span(),
            }),
            None => Ok(()),
        }
    }
}

impl Exercise {
    /// Whether a text is meant as an exercise, however faulty.
    pub fn is_meant_by(text: &str) -> bool {
        let has_key = |key: &str| {
            text.lines().any(|line| {
                line.trim_start()
                    .strip_prefix(key)
                    .is_some_and(|rest| rest.trim_start().starts_with('='))
            })
        };
        text.contains("[[question]]")
            || (has_key("format") && (has_key("title") || has_key("question")))
    }

    /// Reads it, and proves that every question can be set.
    pub fn read(id: &str, text: &str, limits: &Limits) -> Result<Self, Fault> {
        let exercise = Self::parse(id, text)?;
        for (index, question) in exercise.questions.iter().enumerate() {
            let fault = |refusal| Fault {
                message: format!("question {} cannot be set: {refusal}", cited(&question.id)),
                span: question.span.clone(),
            };
            exercise
                .task(index, &Answers::new(), Conventions::default(), limits)
                .map_err(fault)?;
        }
        Ok(exercise)
    }

    pub(super) fn parse(id: &str, text: &str) -> Result<Self, Fault> {
        let mut keys = Keys {
            file: text,
            table: parse_toml(text)?,
            span: 0..0,
        };
        let (format, span) = keys.required("format")?;
        if format != FORMAT.to_string() {
            return Err(Fault {
                message: format!(
                    "this dotto reads exercises of format {FORMAT}, not {}; a later format needs a newer dotto",
                    cited(&format)
                ),
                span,
            });
        }
        let mut optional = |key| {
            keys.text(key)
                .map(|value| value.map(|(text, _)| text.trim().to_owned()))
        };
        let (title, topic, statement) = (optional("title")?, optional("topic")?, optional("text")?);
        let mut notes = Vec::new();
        let given = keys.inputs(&mut notes)?;
        let listed = keys.table.remove("question");
        keys.finish("format, title, topic, text, grammar, automaton, regex, other and question")?;
        let title = title.unwrap_or_else(|| harmless(id));
        let mut exercise = Self {
            id: id.to_owned(),
            title,
            topic: topic.unwrap_or_default(),
            statement: statement.unwrap_or_default(),
            questions: Vec::new(),
            source: text.to_owned(),
            notes,
        };
        let no_list = |span| Fault {
            message: format!(
                "an exercise has 1 to {MOST_QUESTIONS} questions, each under [[question]]"
            ),
            span,
        };
        let listed = listed.ok_or_else(|| no_list(0..0))?;
        let tables = listed
            .get_ref()
            .as_array()
            .filter(|tables| (1..=MOST_QUESTIONS).contains(&tables.len()))
            .ok_or_else(|| no_list(listed.span()))?;
        for entry in tables.iter() {
            let table = entry
                .get_ref()
                .as_table()
                .ok_or_else(|| no_list(entry.span()))?
                .clone();
            let question = question(
                Keys {
                    file: text,
                    table,
                    span: entry.span(),
                },
                &given,
                &exercise.questions,
                &mut exercise.notes,
            )?;
            exercise.questions.push(question);
        }
        Ok(exercise)
    }
}

fn question(
    mut keys: Keys<'_>,
    given: &[Option<(String, Document)>; 2],
    earlier: &[Question],
    notes: &mut Vec<String>,
) -> Result<Question, Fault> {
    let (id, id_span) = keys.required("id")?;
    if id.trim().is_empty() || earlier.iter().any(|question| question.id == id) {
        return Err(Fault {
            message: format!("the id {} is empty, or another question has it", cited(&id)),
            span: id_span,
        });
    }
    let (ask, span) = keys.required("ask")?;
    let asks = || {
        KINDS
            .iter()
            .map(|kind| kind.ask)
            .collect::<Vec<_>>()
            .join(", ")
    };
    let kind = Kind::named(&ask).ok_or_else(|| Fault {
        message: format!(
            "{} is no kind of question; the kinds are {}",
            cited(&ask),
            asks()
        ),
        span: span.clone(),
    })?;
    let points = match keys.text("points")? {
        Some((text, span)) => text
            .parse()
            .ok()
            .filter(|points| (1..=1000).contains(points))
            .ok_or(Fault {
                message: "points is a whole number from 1 to 1000".to_owned(),
                span,
            })?,
        None => kind.points,
    };
    let mut part = |key| match keys.text(key)? {
        Some((id, span)) => earlier
            .iter()
            .position(|question| question.id == id)
            .map(Some)
            .ok_or(Fault {
                message: format!("{} is not the id of an earlier question", cited(&id)),
                span,
            }),
        None => Ok(None),
    };
    let (mut of, against) = (part("of")?, part("against")?);
    let [first, second] = keys.inputs(notes)?;
    let own_input = first.is_some();
    let (typed, inputs): (Vec<_>, Vec<_>) = first
        .or(given[0].clone())
        .into_iter()
        .chain(second.or(given[1].clone()).filter(|_| kind.inputs > 1))
        .unzip();
    if let (None, false, Some(basis)) = (of, own_input, kind.builds_on) {
        of = earlier
            .iter()
            .rposition(|question| question.kind == basis && question.typed == typed);
    }
    let text = keys.text("text")?.map(|(text, _)| text.trim().to_owned());
    let idea = keys.text("idea")?.map(|(idea, _)| idea.trim().to_owned());
    let hidden = keys
        .text("hidden")?
        .map(|(text, span)| {
            text.parse().map_err(|_| Fault {
                message: "hidden is true or false".to_owned(),
                span,
            })
        })
        .transpose()?
        .unwrap_or(false);
    let mut parameters = BTreeMap::new();
    let mut allowed = COMMON_KEYS.to_vec();
    for &parameter in kind.parameters {
        allowed.push(parameter.key());
        if let Some((value, _)) = keys.text(parameter.key())? {
            parameters.insert(parameter, value);
        }
    }
    keys.finish(&allowed.join(", "))?;
    Ok(Question {
        id,
        kind,
        points,
        text,
        idea,
        inputs,
        hidden,
        of,
        against,
        typed,
        parameters,
        span,
    })
}
