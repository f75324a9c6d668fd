//! The states of an LR automaton: one reached along a path, all of them, or how many.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::answers::lr_automaton::{self, LoneState};
use crate::notation::answers::paper::{nouns, says_none};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::value;
use crate::notation::{Fault, Piece};
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::lr_states::{ItemKind, LrBlank};
use crate::tutor::generate::lr_subjects::{
    LrSize, LrSubject, grammar_and_state, small_grammar_and_method,
};
use crate::tutor::generate::{Aim, Dice, Drawn, lr};
use crate::tutor::mark::{Aspect, Spot, StatePart};
use crate::tutor::shapes::items::ItemSet;
use crate::tutor::shapes::lr_automaton::{Walk, kernel_of};
use crate::tutor::shapes::short;
use crate::tutor::shapes::short::Miscount;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use crate::wording::{Line, phrase, say, say_counted};

pub(in crate::tutor) static LR_STATE: Kind = Kind {
    ask: "lr-state",
    title: phrase!("An LR state"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank_state),
    rule: phrase!(
        "Move the dot over each symbol of the path, closing as you go. A → α • B β, Δ brings in B → • γ for every production of B; in LR(1) those get the lookaheads FIRST(βΔ)."
    ),
    set: set_state,
    draw: draw_state,
    is_worth_asking: has_a_fair_closure,
};

pub(in crate::tutor) static LR_AUTOMATON: Kind = Kind {
    ask: "lr-automaton",
    title: phrase!("An LR automaton"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 6,
    inputs: 1,
    parameters: &[Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(blank_automaton),
    rule: phrase!(
        "Close S' → • S. Then, for each state and each symbol after a dot, move the dot: a known kernel is an old state, and a new one is closed."
    ),
    set: set_automaton,
    draw: small_grammar_and_method,
    is_worth_asking: has_a_telling_automaton,
};

pub(in crate::tutor) static LR_STATE_COUNT: Kind = Kind {
    ask: "lr-state-count",
    title: phrase!("How many LR states"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Number,
    rule: phrase!(
        "Only kernels tell states apart, so list the kernels. LALR(1) has as many states as LR(0)."
    ),
    set: set_count,
    draw: draw_for_count,
    is_worth_asking: has_a_telling_automaton,
};

fn item_kind(setting: &Setting<'_>) -> Result<ItemKind, Refusal> {
    Ok(match setting.question.lr_method()? {
        LrMethod::Lr0 | LrMethod::Slr => ItemKind::Lr0,
        LrMethod::Lalr | LrMethod::Lr1 => ItemKind::Lr1,
    })
}

fn blank_state(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let request = &setting.request;
    let blank = LrBlank::items(request.grammar()?, request.conventions, item_kind(setting)?);
    Ok(Blank::LrStates(blank))
}

fn blank_automaton(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let request = &setting.request;
    let blank = LrBlank::automaton(request.grammar()?, request.conventions, item_kind(setting)?);
    Ok(Blank::LrStates(blank))
}

fn has_a_fair_closure(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = LrKey::of(setting)?;
    let rules = key.rules();
    let state = key.asked_state(setting)?;
    let items = rules.close(&kernel_of(key.automaton(), state));
    let is_fair = (2 + aim.level..=4 + 2 * aim.level).contains(&items.len());
    Ok(
        is_fair
            && !rules.is_copied(&items)
            && lr::is_a_telling_closure(aim, key.automaton(), state),
    )
}

fn draw_state(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    grammar_and_state(aim, dice, |table, state| {
        lr::is_a_telling_closure(aim, &table.automaton, state)
    })
}

fn has_a_telling_automaton(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(lr::is_a_telling_automaton(aim, &LrKey::of(setting)?.table))
}

fn draw_for_count(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    Some(LrSubject::without_conflicts(aim, dice, aim.lr_method, LrSize::Large)?.drawn())
}

fn item_example(key: &LrKey) -> &'static str {
    if key.automaton().has_lookaheads {
        "X -> y . Z, w/$"
    } else {
        "X -> y . Z"
    }
}

/// What a student gets who merges the states of LR(1). None for the other methods.
fn merged_by_mistake(setting: &Setting<'_>, key: &LrKey) -> Result<Option<LrKey>, Refusal> {
    if key.table.method != LrMethod::Lr1 {
        return Ok(None);
    }
    Ok(Some(LrKey::by(setting, LrMethod::Lalr)?))
}

fn set_state(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.asked_state(setting)?;
    let mut merged_kernel = None;
    if let Some(lalr) = merged_by_mistake(setting, &key)? {
        merged_kernel = Some(kernel_of(lalr.automaton(), lalr.asked_state(setting)?));
    }
    let text = TaskText {
        prompt: key
            .way_to_asked_state(setting)?
            .then(say!("Give the items of that state.")),
        example: if key.automaton().has_lookaheads {
            say!(
                "an item on each line, with its lookaheads after a comma, such as {item}",
                item = item_example(&key)
            )
        } else {
            say!(
                "an item on each line, such as {item}",
                item = item_example(&key)
            )
        },
        model: key.printed_items(state, ""),
    };
    let task = Task::new(setting, key.lesson(), text, move |answer, _| {
        let typed = read_lone_state(answer, &vocabulary)?;
        let mut mark = mark_state(&key, state, &typed)?;
        if let Some(kernel) = &merged_kernel
            && key.rules().compare(&typed.state, kernel)?.is_right()
        {
            mark.name(Mistake::StatesMerged);
        }
        Ok(mark)
    })?;
    Ok(task.about_state(state))
}

fn read_lone_state<'a>(answer: Piece<'a>, vocabulary: &Vocabulary) -> Result<LoneState<'a>, Fault> {
    if says_none(answer, &vocabulary.symbols, &["item", "items"]) {
        return Ok(LoneState::default());
    }
    lr_automaton::read_state(answer, vocabulary)
}

fn mark_state(key: &LrKey, state: StateId, typed: &LoneState<'_>) -> Result<Mark, Fault> {
    let rules = key.rules();
    let automaton = key.automaton();
    let mut mark = rules.compare(&typed.state, &kernel_of(automaton, state))?;
    if rules.is_copied(&rules.items_of(&typed.state.items, &ItemSet::new())?) {
        mark.credit = 0.0;
    }
    if !mark.is_right() {
        return Ok(mark);
    }

    // The items are right, so only the moves that the answer speaks of can be wrong.
    let last_symbol = automaton.origin(state).map(|origin| origin.symbol);
    for &symbol in &typed.entered_on {
        if Some(symbol) != last_symbol {
            let symbol = key.voice.symbol(symbol);
            let fault = say!(
                "The items are right, but no move on {symbol} leads to them.",
                symbol
            );
            let fix = say!("A move into a state is on the symbol before the dots of its kernel.");
            mark.flaws
                .push(Flaw::new(Spot::Part(StatePart::Kernel), fault, fix).told_at_once());
        }
    }
    for &symbol in &typed.left_on {
        if automaton.target(state, symbol).is_none() {
            let symbol = key.voice.symbol(symbol);
            let fault = say!(
                "The items are right, but none has the dot before {symbol}.",
                symbol = &symbol
            );
            let fix = say!("Take the move on {symbol} out.", symbol);
            mark.flaws
                .push(Flaw::of_whole(Aspect::StatesAndMoves, fault, fix).told_at_once());
        }
    }
    mark.weigh(automaton.closure(state).iter().count(), mark.flaws.len());
    Ok(mark)
}

fn set_automaton(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let merged = merged_by_mistake(setting, &key)?;
    let text = TaskText {
        prompt: say!(
            "Build the {method} automaton.",
            method = key.automaton_name()
        ),
        example: say!(
            "for each state, numbered as you like, a line such as state 7, then its items ({item}) and its moves (on Z go to 8), one on each line",
            item = item_example(&key),
        ),
        model: key.printed_automaton(),
    };
    Task::new(setting, key.lesson(), text, move |answer, _| {
        let typed = lr_automaton::read(answer, &vocabulary)?;
        if typed.is_bare() && !answer.is_empty() {
            return Err(answer.trim().fault(say!(
                "no item is given: under a line such as state 0, write items such as A -> a . B"
            )));
        }
        let rules = key.rules();
        let mut mark = Walk::new(&rules, key.automaton(), &typed, key.table.method)?.mark();
        if !mark.is_right()
            && let Some(lalr) = &merged
            && Walk::new(&rules, lalr.automaton(), &typed, LrMethod::Lalr)?
                .mark()
                .is_right()
        {
            mark.mistakes = vec![Mistake::StatesMerged];
        }
        Ok(mark)
    })
}

fn set_count(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let states = key.automaton().len();
    let cores = LrKey::by(setting, LrMethod::Lr0)?.automaton().len();
    let text = TaskText {
        prompt: say!(
            "How many states does the {method} automaton have?",
            method = key.automaton_name()
        ),
        example: say!("a number"),
        model: states.to_string(),
    };
    Task::new(setting, key.lesson(), text, move |answer, _| {
        let mut mark = short::number(
            answer,
            nouns::STATES,
            &[states],
            Aspect::Kernels,
            wrong_count,
        )?;
        if value::number(answer, nouns::STATES) == Ok(cores) {
            mark.name(Mistake::StatesMerged);
        }
        Ok(mark)
    })
}

fn wrong_count(miscount: Miscount) -> Line {
    let fault = match miscount {
        Miscount::TooFew(given) => say_counted!(
            given,
            "There is more than one state.",
            "There are more than {count} states."
        ),
        Miscount::TooMany(given) => say!("There are fewer than {given} states.", given),
    };
    fault.then(say!(
        "Each distinct kernel is one state, the initial and the accepting one included."
    ))
}
