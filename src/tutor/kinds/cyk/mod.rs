//! The CYK table.

mod marking;

use super::rewriting;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::grammar::cyk::fill;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::triangle::TriangleReader;
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Document, table};
use crate::theory::grammar::{Symbol, shape};
use crate::theory::parsing::cyk::{CykCell, CykTable};
use crate::tutor::blanks::grid::{Entries, GridShape, Rows};
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::quoted;
use crate::tutor::shapes::cells::members;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{Phrase, phrase, say};
use marking::Triangle;

pub(in crate::tutor) static CYK_TABLE: Kind = Kind {
    ask: "cyk-table",
    title: phrase!("A CYK table"),
    topics: &[TopicId::NormalForms],
    points: 5,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: Some(&rewriting::CNF),
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Grid(lay_out),
    rule: phrase!(
        "The first row has the heads of each terminal. For a longer cell, try every split: A goes in if A → B C, with B in the left part's cell and C in the right part's."
    ),
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::normal_grammar(aim, dice)?;
    let word = subjects::word(aim, dice, &grammar, aim.membership())?;
    // The table grows with the square of the length.
    if !(4..=(aim.level + 3).max(5)).contains(&word.len()) {
        return None;
    }
    Some(Drawn::grammar(&grammar).with_word(&word))
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let word: Vec<_> = setting.terminals()?.into_iter().map(Some).collect();
    let table = CykTable::of(setting.request.grammar()?, &word, setting.limits())?;
    Ok(ideas::words::of_cyk(&table, word.len()).include_level(aim))
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    let mut captions = Vec::new();
    let mut labels = Vec::new();
    for (index, symbol) in setting.word()?.iter().enumerate() {
        captions.push(format!("{} {}", index + 1, shown(symbol)));
        labels.push((index + 1).to_string());
    }
    Ok(GridShape {
        corner: phrase!("length").into(),
        captions,
        labels,
        rows: Rows::Triangular,
        entries: Entries::Nonterminals,
    })
}

const LONGEST_WORD: usize = 16;
const LOST_WORD: Phrase = phrase!(
    "Take care: this table rejects the word, yet the word is in the language. The table ignores the start symbol's ε-production, which this word needs. Give each body that has the start a variant without it first."
);

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let given = setting.request.grammar()?;
    let word = setting.word()?;
    if word.is_empty() || word.len() > LONGEST_WORD {
        return Err(Refusal::unsuited(say!(
            "a CYK table needs a word of 1 to {most} symbols",
            most = LONGEST_WORD
        )));
    }
    let grammar = if shape::abnormal(given).next().is_none() {
        given.clone()
    } else {
        fill(given, &word, &setting.request.limits)?.table.grammar
    };
    let terminals: Vec<_> = word
        .iter()
        .map(|name| grammar.symbol(name).and_then(Symbol::terminal))
        .collect();
    let table = CykTable::of(&grammar, &terminals, setting.limits())?;
    let loses_the_word =
        !table.accepts() && fill(&grammar, &word, setting.limits())?.table.accepts();

    let size = word.len();
    let mut triangle = Triangle {
        grammar: grammar.clone(),
        word: word.clone(),
        spans: Vec::new(),
        key: Vec::new(),
    };
    let mut rows = Vec::new();
    for length in 1..=size {
        let mut row = Vec::new();
        for start in 0..=size - length {
            let span = CykCell { start, length };
            let heads = grammar.spell(table.nonterminals_in(span));
            row.push(if heads.is_empty() {
                "∅".to_owned()
            } else {
                heads.join(",")
            });
            triangle.spans.push(span);
            triangle.key.push(members(heads));
        }
        rows.push(row);
    }

    let text = TaskText {
        prompt: say!(
            "Fill the CYK table of {word}, a row for each length.",
            word = quoted(&word)
        ),
        example: say!(
            "a line for each length, starting with length 1, such as X,Y | - | Z, where | separates the cells and - is an empty one"
        ),
        model: table::print(&rows),
    };
    let reader = TriangleReader {
        nonterminals: Alphabet::new(grammar.spell(grammar.nonterminals())),
        terminals: Alphabet::new(&word),
        size,
    };
    let mut task = Task::new(setting, &methods::CYK, text, move |answer, _| {
        let mut mark = triangle.mark(&reader.read(answer)?);
        if loses_the_word {
            mark.remark(LOST_WORD.into());
        }
        Ok(mark)
    })?;
    task.request.inputs = vec![Document::Grammar(grammar)];
    Ok(task)
}
