//! The tokens that a scanner cuts a text into.

mod habits;
mod marking;
#[cfg(test)]
mod tests;

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::Document;
use crate::notation::answers::tokens::{Label, TokenNames};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::picking::Tape;
use crate::tutor::generate::{Aim, subjects};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mistake, Setting, Task};
use crate::wording::{phrase, say};
use habits::{Habit, Matches, Scanned};

pub(in crate::tutor) static TOKENS: Kind = Kind {
    ask: "tokens",
    title: phrase!("Tokens"),
    topics: &[TopicId::Scanners],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
    rule: phrase!(
        "Try every rule where the next token starts. The longest match wins, and between equally long ones the earlier rule."
    ),
    set,
    draw: subjects::scanner_and_text,
    is_worth_asking,
};

/// Longer than any text that is scanned by hand. Marking tries every rule from every place.
const LONGEST_TEXT: usize = 500;

struct TokensKey {
    names: TokenNames,
    matches: Matches,
    tokens: Vec<Scanned>,
}

impl TokensKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let matches = matches(setting)?;
        let tokens = matches.tokens(setting.limits())?;
        if tokens.is_empty() {
            return Err(Refusal::unsuited(say!(
                "the word yields no token, so there is nothing to ask"
            )));
        }
        Ok(Self {
            names: matches.names(),
            matches,
            tokens,
        })
    }

    /// Whether a student with this habit would write other names.
    fn is_changed_by(&self, habit: Habit) -> bool {
        let mistaken = self.matches.tokens_by(habit);
        let labels = self.tokens.iter().map(|token| &token.label);
        !labels.eq(mistaken.iter().map(|token| &token.label))
    }
}

fn text<'a>(setting: &'a Setting<'_>) -> Result<&'a str, Refusal> {
    let Some(text) = setting.question.parameter(Parameter::Word) else {
        return Err(Refusal::unsuited(say!("this question needs a word")));
    };
    if text.chars().count() > LONGEST_TEXT {
        return Err(Refusal::unsuited(say!(
            "the word of this question may have at most {most} characters",
            most = LONGEST_TEXT
        )));
    }
    Ok(text)
}

fn matches(setting: &Setting<'_>) -> Result<Matches, Refusal> {
    let Document::Scanner(scanner) = setting.request.input()? else {
        return Err(Refusal::unsuited(say!(
            "this question needs a `lexer`, with rules such as token NUM = [0-9]+"
        )));
    };
    Ok(Matches::of(
        scanner,
        text(setting)?,
        &setting.wide_limits(),
    )?)
}

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    Ok(Blank::Tape(Tape::new(
        text(setting)?,
        matches(setting)?.names(),
    )))
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = TokensKey::of(setting)?;
    let mut model = Vec::new();
    let mut explanation = Vec::new();
    for (index, token) in key.tokens.iter().enumerate() {
        model.push(key.names.print(&token.label, &token.text));
        explanation.push(key.fix(token, index + 1));
    }
    let text = TaskText {
        prompt: say!(
            "List the tokens of {text}. Leave out what is skipped, and end with {error} if the scanner gets stuck.",
            text = marking::in_quotes(text(setting)?),
            error = key.names.spelt(&Label::Error),
        ),
        example: say!("the tokens' names in order, such as X Y X, or with their texts, as X(ab)"),
        model: model.join(" "),
    };
    let task = Task::new(setting, None, text, move |answer, _| {
        Ok(key.mark(&key.names.read(answer)?))
    })?;
    Ok(task.explained(explanation))
}

/// Level 1 turns on the longest match, level 2 on a tie, and level 3 on backing up. Half of those end stuck.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = TokensKey::of(setting)?;
    let mut labels = Vec::new();
    for token in &key.tokens {
        if !labels.contains(&&token.label) {
            labels.push(&token.label);
        }
    }
    if labels.len() < 3 || !(4..=6 + aim.level).contains(&key.tokens.len()) {
        return Ok(false);
    }
    if aim.mistake.is_some() {
        return Ok(true);
    }

    let is_stuck = labels.contains(&&Label::Error);
    let has_a_tie = key.is_changed_by(Habit::LaterRule);
    let backs_up = key.is_changed_by(Habit::NoBackingUp);
    Ok(match aim.level {
        1 => key.is_changed_by(Habit::FirstRule) && !has_a_tie && !backs_up && !is_stuck,
        2 => has_a_tie && key.is_changed_by(Habit::ShortestMatch) && !backs_up && !is_stuck,
        _ => backs_up && is_stuck != aim.yes,
    })
}

/// Whether a student who makes this mistake would go wrong in the question.
pub(in crate::tutor) fn would_show(
    mistake: Mistake,
    setting: &Setting<'_>,
) -> Result<bool, Refusal> {
    let key = TokensKey::of(setting)?;
    let mut habits = Habit::ALL.into_iter();
    Ok(habits.any(|habit| habit.mistake() == mistake && key.is_changed_by(habit)))
}
