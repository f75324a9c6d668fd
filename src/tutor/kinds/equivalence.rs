//! Whether two descriptions have the same language.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::sameness::{self, Membership};
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{Comparison, compare};
use crate::tutor::generate::regular::Repeated;
use crate::tutor::generate::{Aim, regular};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::grammar::BUDGET;
use crate::tutor::shapes::words;
use crate::tutor::task::symbols_of;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static EQUIVALENT: Kind = Kind {
    ask: "equivalent",
    title: phrase!("Are they equivalent"),
    topics: &[TopicId::Expressions],
    points: 3,
    inputs: 2,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Try the short words first. If none tells them apart, make both deterministic and fill Moore's table."
    ),
    set,
    draw: regular::identity_or_near_miss,
    is_worth_asking: has_the_answer_aimed_at,
};

/// Two languages that differ still agree on their shortest words, so the first word tried does not settle it.
fn has_the_answer_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let mut repeated = Repeated::Nothing;
    for input in &setting.request.inputs {
        let expression = input.as_input().to_expression(setting.limits())?;
        repeated = repeated.max(Repeated::in_expression(&expression));
    }
    if !repeated.suits(aim) {
        return Ok(false);
    }

    let key = TwoLanguages::of(setting)?;
    let Some(telling) = &key.telling_word else {
        return Ok(aim.yes);
    };
    if aim.yes || !(2..=4 + aim.level).contains(&telling.len()) {
        return Ok(false);
    }
    let shared = words::first(&key.first, 1, telling.len() - 1, setting.limits());
    Ok(!shared.is_empty())
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = TwoLanguages::of(setting)?;
    let question = match setting.request.inputs[..] {
        [Document::Expression(_), Document::Expression(_)] => {
            say!("Do the two expressions denote the same language?")
        }
        [Document::Automaton(_), Document::Automaton(_)] => {
            say!("Do the two automata accept the same language?")
        }
        [Document::Grammar(_), Document::Grammar(_)] => {
            say!("Do the two grammars generate the same language?")
        }
        // This is true to ask of any two.
        _ => say!("Do the two describe the same language?"),
    };
    let text = TaskText {
        prompt: question.then(say!(
            "If not, give a word that is in only one of the languages."
        )),
        example: say!("yes, or no and a word, such as no: x y"),
        model: match &key.telling_word {
            None => "yes".to_owned(),
            Some(word) => format!("no: {}", spelt(word)),
        },
    };
    Task::new(
        setting,
        &methods::EQUIVALENT,
        text,
        move |answer, limits| key.mark(answer, limits),
    )
}

struct TwoLanguages {
    first: Arc<Grammar>,
    second: Arc<Grammar>,
    symbols: Alphabet,
    /// A shortest word that is in only one of them.
    telling_word: Option<Word>,
}

impl TwoLanguages {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let [first, second] = &setting.request.inputs[..] else {
            return Err(Refusal::unsuited(say!(
                "this question needs a second input, under `other` or `against`"
            )));
        };
        let limits = setting.wide_limits();
        let first = first.as_input().to_grammar(&limits)?;
        let second = second.as_input().to_grammar(&limits)?;
        let telling_word = match compare(&first, &second, BUDGET, &limits)? {
            Comparison::Same(_) => None,
            Comparison::Differ(word, _) => Some(word),
            Comparison::AgreeBelow(_) => {
                return Err(Refusal::unsuited(say!(
                    "it cannot be decided whether these two are equivalent"
                )));
            }
        };
        Ok(Self {
            first,
            second,
            symbols: symbols_of(&setting.request.inputs),
            telling_word,
        })
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let given = sameness::read(answer, &self.symbols)?;
        let try_again = say!("Your verdict is not right. Try the shortest words on both.");
        let Some(telling) = &self.telling_word else {
            if given.is_same {
                return Ok(Mark::right());
            }
            let fault = say!("The two languages are the same, so no word tells them apart.");
            let flaw = Flaw::of_whole(
                Aspect::ShortWords,
                fault,
                say!("Yes: Moore's table closes."),
            );
            return Ok(Mark::flawed(flaw.nudging(try_again), 0.0));
        };

        let fix = say!("No: try {word}.", word = quoted(telling));
        if given.is_same {
            let fault = say!(
                "{word} is in only one of the two languages.",
                word = quoted(telling)
            );
            let flaw = Flaw::of_whole(Aspect::ShortWords, fault, fix).nudging(try_again);
            let mut mark = Mark::flawed(flaw, 0.0);
            mark.word = Some(telling.clone());
            return Ok(mark);
        }

        // The verdict is right, which is half of the answer.
        let Some(word) = given.word else {
            let fault = say!("The languages do differ, but you give no word that shows it.");
            let flaw = Flaw::of_whole(Aspect::ShortWords, fault, fix);
            return Ok(Mark::flawed(flaw.told_at_once(), 0.5));
        };
        let is_in_first = words::derives(&self.first, &word, limits);
        let is_in_second = words::derives(&self.second, &word, limits);
        let shown = quoted(&word);
        if is_in_first == is_in_second {
            let fault = if is_in_first {
                say!("The languages do differ, but {shown} is in both.", shown)
            } else {
                say!("The languages do differ, but {shown} is in neither.", shown)
            };
            let flaw = Flaw::new(Spot::Word(word), fault, fix);
            return Ok(Mark::flawed(flaw.told_at_once(), 0.5));
        }

        // The word tells them apart. What is said about where it is must be true as well.
        let is_true = |membership: &Membership| match *membership {
            Membership::InFirst(claim) => claim == is_in_first,
            Membership::InSecond(claim) => claim == is_in_second,
        };
        let mut mark = Mark::default();
        if !given.memberships.iter().all(is_true) {
            let fault = if is_in_first {
                say!(
                    "{shown} is in the first language, and not in the second.",
                    shown
                )
            } else {
                say!(
                    "{shown} is in the second language, and not in the first.",
                    shown
                )
            };
            let nudge = say!("Your word tells the two apart, but check which language it is in.");
            let flaw = Flaw::new(Spot::Word(word), fault.clone(), fault);
            mark.flaws.push(flaw.nudging(nudge));
            mark.weigh(2, 1);
        }
        Ok(mark)
    }
}
