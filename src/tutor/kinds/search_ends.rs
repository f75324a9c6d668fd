//! Whether a top-down search comes to an end.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, Switch, methods};
use crate::notation::answers::paper::spelt_as;
use crate::notation::answers::value::{self, Leaning};
use crate::theory::grammar::shape;
use crate::theory::parsing::top_down::{Exploration, Strategy};
use crate::tutor::generate::subjects::Membership;
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::short;
use crate::tutor::task::Shape;
use crate::tutor::{Question, Setting, Task};
use crate::wording::{phrase, say, say_counted};

pub(in crate::tutor) static SEARCH_ENDS: Kind = Kind {
    ask: "search-ends",
    title: phrase!("Does the search end"),
    topics: &[TopicId::TopDown],
    points: 1,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Search, Parameter::Pruning],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::YesNo,
    rule: phrase!(
        "Left recursion lets the stack grow without reading. Depth first never comes back from that, unless pruning cuts a stack that needs more symbols than are left."
    ),
    set,
    draw,
    is_worth_asking: |aim, setting| Ok(pairs_until_the_end(setting)?.is_some() == aim.yes),
};

const TERMS: [(Leaning, &[&str]); 3] = [
    (
        Leaning::Yes,
        &[
            "ends",
            "end",
            "terminates",
            "terminate",
            "stops",
            "stop",
            "halts",
            "halt",
            "termina",
            "finisce",
            "siferma",
        ],
    ),
    (
        Leaning::No,
        &["loops", "loop", "forever", "diverges", "cicla", "diverge"],
    ),
    (
        Leaning::Subject,
        &["search", "goes", "runs", "will", "ricerca"],
    ),
];

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::left_recursive_grammar(aim, dice)?;
    // This is asked before the search is run, since one that never ends takes long.
    if !ideas::rewriting::of_search(&grammar).end_at_level(aim) {
        return None;
    }
    let word = subjects::word(aim, dice, &grammar, Membership::Inside)?;
    let prunes = dice.pick(&[false, false, true])?;
    Some(
        Drawn::grammar(&grammar)
            .with_word(&word)
            .with(Parameter::Pruning, &prunes.to_string()),
    )
}

fn strategy(question: &Question) -> Result<Strategy, Refusal> {
    Ok(Strategy {
        depth_first: question.option(Parameter::Search, &[("depth", true), ("breadth", false)])?,
        prunes: question.option(Parameter::Pruning, &[("true", true), ("false", false)])?,
    })
}

/// How many pairs of a stack and a position the search takes. None if it never ends.
fn pairs_until_the_end(setting: &Setting<'_>) -> Result<Option<usize>, Refusal> {
    let grammar = setting.request.grammar()?;
    let search = Exploration::of(
        grammar,
        &setting.terminals()?,
        strategy(setting.question)?,
        &setting.wide_limits(),
    )?;
    if search.leftmost().is_some() || !search.gave_up {
        return Ok(Some(search.taken.len()));
    }
    if shape::left_recursive(grammar).is_empty() {
        return Err(Refusal::unsuited(say!("the search is too long to follow")));
    }
    Ok(None)
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let pairs = pairs_until_the_end(setting)?;
    let ends = pairs.is_some();
    let why = match pairs {
        Some(pairs) => say_counted!(
            pairs,
            "The search ends after one pair of a stack and a position.",
            "The search ends after {count} pairs of a stack and a position."
        ),
        None => say!("Left recursion makes the stack grow for ever, with nothing read."),
    };
    let strategy = strategy(setting.question)?;
    let how = match (strategy.depth_first, strategy.prunes) {
        (true, true) => {
            say!("Top-down search tries the productions in order, depth first and with pruning.")
        }
        (true, false) => {
            say!("Top-down search tries the productions in order, depth first and without pruning.")
        }
        (false, true) => {
            say!("Top-down search tries the productions in order, breadth first and with pruning.")
        }
        (false, false) => say!(
            "Top-down search tries the productions in order, breadth first and without pruning."
        ),
    };
    let terms = say!(
        "It stops at the first success. Pruning drops a stack that needs more symbols than are left."
    );
    let prompt = how.then(terms).then(say!(
        "Does it end on {word}?",
        word = quoted(&setting.word()?)
    ));
    let text = short::yes_or_no_text(prompt, ends);
    let mut task = Task::new(setting, &methods::TOP_DOWN, text, move |answer, _| {
        let read = |text| value::yes_or_no(text, |rest| spelt_as(rest, &TERMS));
        let given = short::unless_blank(answer, read)?;
        Ok(short::yes_or_no(
            given,
            ends,
            Spot::Whole(Aspect::LeftRecursion),
            &why,
        ))
    })?;
    if strategy.depth_first {
        task.request.switches.push(Switch::DepthFirst);
    }
    if !strategy.prunes {
        task.request.switches.push(Switch::NoPruning);
    }
    Ok(task)
}
