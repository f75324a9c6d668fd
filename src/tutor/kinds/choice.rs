//! One of several options. It is the one kind whose key is stored, since it can ask about anything.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::answers::choice;
use crate::notation::signs::spelt;
use crate::notation::{Fault, Piece};
use crate::tutor::generate::subjects::Membership;
use crate::tutor::generate::{Aim, Dice, Drawn, always, ideas, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::task::{Offered, Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static CHOICE: Kind = Kind {
    ask: "choice",
    title: phrase!("Choose one"),
    topics: &[TopicId::Grammars],
    points: 1,
    inputs: 1,
    parameters: &[Parameter::Options, Parameter::Key, Parameter::Why],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Choice,
    rule: phrase!("Take the options one by one, and look for a small example that rules each out."),
    set,
    draw,
    is_worth_asking: always,
};

const MOST_OPTIONS: usize = 26;
const DRAWN_OPTIONS: usize = 4;

/// A word of a language among near misses. Each has the idea of the level.
fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    const MOST_TRIES: usize = 30;
    let grammar = subjects::plain_grammar(aim, dice)?;
    let key = subjects::word(aim, dice, &grammar, Membership::Inside)?;
    if !ideas::words::suits(aim, &grammar, &key).ok()? {
        return None;
    }
    let mut options = vec![spelt(&key)];
    for _ in 0..MOST_TRIES {
        if options.len() < DRAWN_OPTIONS
            && let Some(word) = subjects::word(aim, dice, &grammar, Membership::Outside)
            && !options.contains(&spelt(&word))
            && ideas::words::suits(aim, &grammar, &word).ok()?
        {
            options.push(spelt(&word));
        }
    }
    if options.len() < DRAWN_OPTIONS {
        return None;
    }
    dice.shuffle(&mut options);
    let why = say!(
        "The grammar derives {word}, and none of the others.",
        word = quoted(&key)
    );
    Some(
        Drawn::grammar(&grammar)
            .asking(say!("Which of these words does the grammar derive?"))
            .with_options(options)
            .with(Parameter::Key, &spelt(&key))
            .with(Parameter::Why, &why.to_string()),
    )
}

struct Key {
    options: Vec<String>,
    place: usize,
    why: Line,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Key::of(setting)?;
    let mut offered = Vec::new();
    for (label, option) in choice::labels(&key.options).into_iter().zip(&key.options) {
        offered.push(Offered {
            label,
            ..Offered::plain(option)
        });
    }
    let text = TaskText {
        prompt: say!("Choose one."),
        example: say!("one of the options, or its label"),
        model: key.options[key.place].clone(),
    };
    let explanation = vec![key.told(), key.why.clone()];
    let task = Task::new(setting, None, text, move |answer, _| key.mark(answer))?;
    Ok(task.offering(offered).explained(explanation))
}

impl Key {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let question = setting.question;
        let options = question.options.clone();
        if !(2..=MOST_OPTIONS).contains(&options.len()) {
            return Err(Refusal::unsuited(say!(
                "it needs `options`, a list of 2 to {most} texts",
                most = MOST_OPTIONS
            )));
        }
        for (place, option) in options.iter().enumerate() {
            if option.is_empty() || option.contains('\n') || options[..place].contains(option) {
                return Err(Refusal::unsuited(say!(
                    "option {number} must be one line of text, unlike the others",
                    number = place + 1
                )));
            }
        }
        let key = question
            .parameter(Parameter::Key)
            .unwrap_or_default()
            .trim();
        let Some(place) = options.iter().position(|option| option == key) else {
            return Err(Refusal::unsuited(say!(
                "it needs a `key` that is one of its options, letter for letter"
            )));
        };
        let why = question.parameter(Parameter::Why).unwrap_or_default();
        Ok(Self {
            options,
            place,
            why: why.trim().replace('\n', " ").into(),
        })
    }

    fn told(&self) -> Line {
        say!(
            "The right option is: {option}",
            option = &self.options[self.place]
        )
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        if !answer.is_empty() && choice::read(answer, &self.options)? == self.place {
            let mut mark = Mark::right();
            if !self.why.is_empty() {
                mark.remark(self.why.clone());
            }
            return Ok(mark);
        }
        let nudge = say!("That is not the right option.");
        let fault = nudge.clone().then(self.why.clone());
        let flaw = Flaw::of_whole(Aspect::Options, fault, self.told());
        Ok(Mark::flawed(flaw.nudging(nudge), 0.0))
    }
}
