//! Viable prefixes: all of them, or whether a string is one.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::paper::{after_string, spelt_as};
use crate::notation::answers::regular::list_as_set;
use crate::notation::answers::value::{self, Leaning};
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::as_finite;
use crate::theory::regular::FiniteAutomaton;
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn, lr, regular, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::design::weigh_expression;
use crate::tutor::shapes::language::{Language, Typed, too_large};
use crate::tutor::shapes::short;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static VIABLE_PREFIXES: Kind = Kind {
    ask: "viable-prefixes",
    title: phrase!("The viable prefixes"),
    topics: &[TopicId::ViablePrefixes],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "They are the words of the LR(0) automaton with every state accepting. Write its equations, and use Arden's lemma."
    ),
    set: set_prefixes,
    draw: draw_grammar,
    is_worth_asking: has_a_fair_expression,
};

pub(in crate::tutor) static IS_VIABLE: Kind = Kind {
    ask: "is-viable",
    title: phrase!("Is it a viable prefix"),
    topics: &[TopicId::ViablePrefixes],
    points: 1,
    inputs: 1,
    parameters: &[Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::YesNo,
    rule: phrase!(
        "A string is a viable prefix exactly when the LR(0) automaton has a path that spells it."
    ),
    set: set_is_viable,
    draw: draw_string,
    is_worth_asking: has_the_answer_aimed_at,
};

/// A finite set of at most this many prefixes earns marks for each one that is given.
const LONGEST_LIST: usize = 100;

/// At level 1 the LR(0) automaton has only loops. From level 2 it has a circle of several states, and at level 3 an
/// ε-production too. This is judged here because solving for the expression is slow.
fn draw_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Small)?;
    let automaton = as_finite(&subject.table.automaton);
    let has_a_loop = automaton
        .moves
        .iter()
        .flatten()
        .any(|known| known.from == known.to);
    let has_a_circle = regular::has_a_circle(&automaton);
    let idea = (has_a_circle, lr::has_empty_body(&subject.grammar));
    let suits = (has_a_loop || has_a_circle)
        && automaton.state_count() <= 9 + aim.level
        && aim.is_idea_of_level(idea, [(false, false), (true, false), (true, true)]);
    suits.then(|| Drawn::grammar(&subject.grammar))
}

fn has_a_fair_expression(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let automaton = Document::Automaton(prefixes(setting)?);
    let expression = automaton.as_input().to_expression(setting.limits())?;
    Ok(subjects::leaves(&expression) <= 12 + 3 * aim.level)
}

/// A viable prefix with one more terminal.
fn draw_string(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Large)?;
    let grammar = &subject.grammar;
    let length = aim.level.min(2) + dice.between(1, 2);
    let mut string = subject.viable_prefix(dice, length)?;
    let automaton = &subject.table.automaton;
    let state = automaton.walk(&string)?;
    let mut endings: Vec<Symbol> = grammar.terminals().map(Symbol::from).collect();
    endings.retain(|&terminal| automaton.target(state, terminal).is_some() == aim.yes);
    string.push(dice.pick(&endings)?);
    Some(Drawn::grammar(grammar).with_path(&grammar.spell(string)))
}

fn has_the_answer_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let string = setting.path()?;
    let slr = LrKey::by(setting, LrMethod::Slr)?;
    let is_viable = slr.automaton().walk(&string).is_some();
    Ok(is_viable == aim.yes && lr::is_a_telling_string(aim, &slr.table, &string))
}

/// The LR(0) automaton, with every state accepting.
fn prefixes(setting: &Setting<'_>) -> Result<Arc<FiniteAutomaton>, Refusal> {
    let lr0 = LrKey::by(setting, LrMethod::Lr0)?;
    Ok(Arc::new(as_finite(lr0.automaton())))
}

fn set_prefixes(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Language::new(prefixes(setting)?);
    let expression = Document::Automaton(key.automaton.clone())
        .as_input()
        .to_expression(setting.limits())?;
    let text = TaskText {
        prompt: say!("Give the set of viable prefixes, as a regular expression or as a list."),
        example: say!(
            "an expression such as x*(Y|eps), or a set such as {{eps, x, x Y}}; a symbol that is a bracket, | or * goes in quotes"
        ),
        model: Document::Expression(expression).print(),
    };
    let language = key.clone();
    let task = Task::new(
        setting,
        &methods::VIABLE_PREFIXES,
        text,
        move |answer, limits| mark_prefixes(answer, &key, limits),
    )?;
    let task = task.read_by(move |answer, limits| {
        let typed = read_prefixes(answer, &language, limits)?;
        Ok((typed.document, typed.notes))
    });
    Ok(task.beginning_with(say!(
        "Begin with ε, and with each symbol that follows a dot in the initial state. Follow the moves from there: a loop gives a star."
    )))
}

/// Several lines are first tried as a list, and one line as an expression.
fn read_prefixes(answer: Piece<'_>, key: &Language, limits: &Limits) -> Result<Typed, Fault> {
    let as_set = list_as_set(answer, &Alphabet::new(key.symbols()));
    let read_list = || key.read_expression(Piece::whole(&as_set), limits);
    if answer.trim().text.contains('\n')
        && let Ok(typed) = read_list()
    {
        return Ok(typed);
    }
    key.read_expression(answer, limits)
        .or_else(|fault| read_list().map_err(|_| fault))
}

fn mark_prefixes(answer: Piece<'_>, key: &Language, limits: &Limits) -> Result<Mark, Fault> {
    let typed = read_prefixes(answer, key, limits)?;
    let mut mark = key.compare(&typed, limits)?;
    if let (Some(word), Some(flaw)) = (&mark.word, mark.flaws.first_mut()) {
        let string = quoted(word);
        if typed.automaton.accepts(word) {
            flaw.fault = say!(
                "Your answer has {string}, but no path of the LR(0) automaton spells it.",
                string
            );
        } else {
            flaw.fault = say!(
                "{string} is a viable prefix, but your answer lacks it.",
                string
            );
        }
        flaw.nudge = Some(flaw.fault.clone());
    }
    weigh_expression(key, &typed, &mut mark, limits);
    if let Some(wanted) = key
        .automaton
        .finite_words(LONGEST_LIST, limits)
        .map_err(too_large)?
        && let Some(given) = typed
            .automaton
            .finite_words(LONGEST_LIST, limits)
            .map_err(too_large)?
    {
        let common = given.iter().filter(|word| wanted.contains(word)).count();
        let slips = (wanted.len() - common).max(given.len() - common);
        // ε is a viable prefix of every grammar, so it earns nothing by itself.
        if common > usize::from(given.contains(&Vec::new())) {
            let for_an_edit = mark.credit;
            mark.weigh(common, slips);
            if slips > 1 {
                mark.credit = mark.credit.max(for_an_edit);
            }
        } else {
            mark.credit = 0.0;
        }
    }
    Ok(mark)
}

fn set_is_viable(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let path = setting.request.grammar()?.spell(setting.path()?);
    let automaton = prefixes(setting)?;
    let stuck_at = (0..path.len()).find(|&position| !automaton.accepts(&path[..=position]));
    let is_viable = stuck_at.is_none();
    let why = match stuck_at {
        None => say!("The LR(0) automaton has a path that spells it."),
        Some(position) => say!(
            "After {prefix}, no item has the dot before {symbol}.",
            prefix = quoted(&path[..position]),
            symbol = &path[position],
        ),
    };
    let text = short::yes_or_no_text(
        say!("Is {string} a viable prefix?", string = quoted(&path)),
        is_viable,
    );
    Task::new(
        setting,
        &methods::VIABLE_PREFIXES,
        text,
        move |answer, _| {
            let given = short::unless_blank(answer, |text| is_said_to_be_viable(text, &path))?;
            Ok(short::yes_or_no(
                given,
                is_viable,
                Spot::Whole(Aspect::Lr0Automaton),
                &why,
            ))
        },
    )
}

fn is_said_to_be_viable(answer: Piece<'_>, path: &[String]) -> Result<bool, Fault> {
    const VIABLE: &[&str] = &[
        "viable",
        "viableprefix",
        "preformula",
        "prefissoammissibile",
    ];
    value::yes_or_no(answer, |rest| {
        spelt_as(rest, &[(Leaning::Yes, VIABLE)])
            .or_else(|| Some((Leaning::Subject, after_string(rest, path)?)))
    })
}
