//! The place of a grammar in Chomsky's hierarchy.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::grammar::classify::TypeVerdict;
use crate::lesson::{Refusal, methods};
use crate::notation;
use crate::notation::Document;
use crate::notation::answers::short::number;
use crate::theory::regular::linear;
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::Aspect;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};

pub(in crate::tutor) static CHOMSKY_TYPE: Kind = Kind {
    ask: "chomsky-type",
    title: phrase!("The Chomsky type"),
    topics: &[TopicId::Grammars],
    points: 1,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Number,
    rule: phrase!(
        "Type 3: a nonterminal only at one end of a body, the same end throughout. Type 2: one nonterminal on each left side. Type 1: no production shrinks."
    ),
    set,
    draw,
    is_worth_asking: always,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let wanted_type = aim.variant(&[0, 1, 2, 3]);
    if wanted_type == 3 {
        let nfa = Document::Automaton(subjects::nfa(dice, aim.level + 1, 0)?);
        return Some(Drawn::grammar(
            &nfa.as_input().to_grammar(&aim.limits).ok()?,
        ));
    }
    let grammar = Proportions::without_epsilon(aim.level).clean_grammar(dice)?;
    if linear::side(&grammar).is_some() {
        return None;
    }
    if wanted_type == 2 {
        return Some(Drawn::grammar(&grammar));
    }

    // One more production rewrites a nonterminal only after the symbol that stands before it in some body.
    let mut neighbours = grammar
        .productions()
        .flat_map(|(_, production)| production.body.windows(2));
    let pair = neighbours.find(|pair| pair[1].nonterminal().is_some())?;
    let context = grammar.name(pair[0]);
    let rewritten = grammar.name(pair[1]);
    // Only in type 0 may it shrink.
    let body = if wanted_type == 0 { "" } else { "b" };
    let mut text = Document::Grammar(grammar.clone()).print();
    text += &format!("{context} {rewritten} → {context} {body}\n");
    Some(Drawn::new(notation::read(&text).ok()?.document))
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let verdict = TypeVerdict::of(setting.request.input()?)?;
    let key = verdict.chomsky_type.number();
    let why = verdict.reason;
    let text = TaskText {
        prompt: say!("What is the highest Chomsky type of the grammar?"),
        example: say!("a number from 0 to 3"),
        model: key.to_string(),
    };
    Task::new(setting, &methods::CLASSIFY, text, move |answer, _| {
        if number(answer)? == key {
            return Ok(Mark::right());
        }
        Ok(Mark::flawed(
            Flaw::of_whole(Aspect::Productions, why.clone(), why.clone()),
            0.0,
        ))
    })
}
