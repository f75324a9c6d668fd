//! Parses from the top down: with the LL(1) table, or by guessing well.

use super::ll1_table::LL1_TABLE;
use super::trees::first_trees;
use super::{Afterwards, Kind, Parameter, TopicId, only};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::table;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::sets::Sets;
use crate::theory::parsing::ll1::Ll1Table;
use crate::tutor::blanks::parse;
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{OwnWork, quoted};
use crate::tutor::shapes::ll1_table::TypedLl1Table;
use crate::tutor::shapes::top_down_machine::{MOVES, Machine};
use crate::tutor::shapes::top_down_trace;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static LL1_TRACE: Kind = Kind {
    ask: "ll1-trace",
    title: phrase!("A predictive parse"),
    topics: &[TopicId::TopDown],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(parse::predict_match),
    rule: MOVES,
    set: set_predictive,
    draw: draw_predictive,
    is_worth_asking: has_the_predictions_of_the_level,
};

pub(in crate::tutor) static TOP_DOWN: Kind = Kind {
    ask: "top-down",
    title: phrase!("A top-down parse"),
    topics: &[TopicId::TopDown],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(parse::predict_match),
    rule: MOVES,
    set: set_guessed,
    draw: subjects::grammar_and_word,
    is_worth_asking: |aim, setting| {
        Ok(ideas::words::word_suits(aim, setting)?
            && aim.suits_moves(guessed_parse(setting)?.rows.len()))
    },
};

fn draw_predictive(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::ll1_grammar(aim, dice)?;
    let word = subjects::word(aim, dice, &grammar, aim.membership())?;
    Some(Drawn::grammar(&grammar).with_word(&word))
}

/// Even a parse that fails gets some way first.
fn has_the_predictions_of_the_level(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    const FEWEST_PREDICTIONS: usize = 3;
    const FEWEST_MATCHES: usize = 2;
    let key = predictive_parse(setting)?;
    let predictions = key.leftmost.len();
    // The last move accepts or fails.
    let matches = key.rows.len().saturating_sub(predictions + 1);
    let ideas = ideas::sets::of_predictions(setting.request.grammar()?, &key.leftmost);
    Ok(predictions >= FEWEST_PREDICTIONS
        && matches >= FEWEST_MATCHES
        && aim.suits_moves(key.rows.len())
        && ideas.end_at_level(aim))
}

struct ParseKey {
    machine: Machine,
    /// The productions that are predicted.
    leftmost: Vec<ProductionId>,
    /// One for each move.
    rows: Vec<Vec<String>>,
}

impl ParseKey {
    fn text(&self, prompt: Line) -> TaskText {
        TaskText {
            prompt,
            example: say!(
                "a line for each move, with the stack (top first), the input that is left and the move, such as X y $ | z y $ | X -> z; a move is a production, match, accept or error"
            ),
            model: table::print(&self.rows),
        }
    }
}

fn predictive_parse(setting: &Setting<'_>) -> Result<ParseKey, Refusal> {
    let voice = setting.voice()?;
    let word = setting.terminals()?;
    let table = Ll1Table::of(&voice.grammar, &Sets::of(&voice.grammar));
    if !table.conflicts.is_empty() {
        return Err(Refusal::unsuited(say!(
            "a predictive parse needs an LL(1) grammar"
        )));
    }
    let leftmost = table
        .parse(&voice.grammar, &word, |_| None, setting.limits())?
        .leftmost();
    let machine = Machine {
        voice,
        word,
        table: Some(table),
    };
    Ok(ParseKey {
        rows: machine.rows(&leftmost),
        leftmost,
        machine,
    })
}

/// The parser that runs on the student's own rows of earlier parts, and on the true ones where those ask for none.
fn on_own_table(
    setting: &Setting<'_>,
    machine: &Machine,
    vocabulary: &Vocabulary,
) -> Option<(Machine, OwnWork)> {
    let grammar = &vocabulary.grammar;
    let answers: Vec<_> = setting.own_answers(&LL1_TABLE).collect();
    let work = OwnWork::Table(answers.first()?.part());
    let mut table = machine.table.clone()?;
    for answer in answers.into_iter().rev() {
        let asked = only::asked(answer.question, grammar).ok()?;
        let typed = TypedLl1Table::read(answer.piece(), &asked, vocabulary).ok()?;
        table = typed.laid_over(grammar, &table);
    }
    let own = Machine {
        voice: setting.voice().ok()?,
        word: machine.word.clone(),
        table: Some(table),
    };
    Some((own, work))
}

fn set_predictive(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = predictive_parse(setting)?;
    let vocabulary = setting.vocabulary()?;
    let on_own_table = on_own_table(setting, &key.machine, &vocabulary);
    let word = quoted(&setting.word()?);
    let text = key.text(say!(
        "Parse {word} with the LL(1) table, until it accepts or fails.",
        word
    ));
    Task::new(setting, &methods::LL1, text, move |answer, _| {
        let mark = top_down_trace::mark(&key.machine, key.rows.len(), answer, &vocabulary)?;
        if !mark.is_right()
            && let Some((machine, work)) = &on_own_table
        {
            let on_own = top_down_trace::mark(machine, key.rows.len(), answer, &vocabulary)?;
            return Ok(mark.or_following(on_own, work));
        }
        Ok(mark)
    })
}

fn guessed_parse(setting: &Setting<'_>) -> Result<ParseKey, Refusal> {
    let machine = Machine {
        voice: setting.voice()?,
        word: setting.terminals()?,
        table: None,
    };
    let Some(leftmost) = first_trees(setting, 1)?.pop() else {
        return Err(Refusal::unsuited(say!("the word must be in the language")));
    };
    Ok(ParseKey {
        rows: machine.rows(&leftmost),
        leftmost,
        machine,
    })
}

fn set_guessed(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = guessed_parse(setting)?;
    let vocabulary = setting.vocabulary()?;
    let word = quoted(&setting.word()?);
    let text = key.text(say!(
        "Give the predictions and matches by which a top-down parser accepts {word}.",
        word
    ));
    Task::new(setting, &methods::TOP_DOWN, text, move |answer, _| {
        top_down_trace::mark(&key.machine, key.rows.len(), answer, &vocabulary)
    })
}
