//! A parse on an LR table.

use super::lr_key::LrKey;
use super::lr_table::LR_TABLE;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::Fault;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{lr_table, lr_trace};
use crate::theory::lr::Action;
use crate::theory::lr::parser::Run;
use crate::tutor::blanks::{Blank, parse};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn, lr, subjects};
use crate::tutor::mark::{OwnWork, quoted};
use crate::tutor::shapes::lr_table::{NamedTable, TableComparison};
use crate::tutor::shapes::lr_trace::Tracer;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static LR_TRACE: Kind = Kind {
    ask: "lr-trace",
    title: phrase!("An LR parse"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 4,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Word, Parameter::Choose],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(parse::shift_reduce),
    rule: phrase!(
        "Read the cell of the top state and the next symbol. A shift pushes both; a reduction pops its body, then pushes its head with the goto of the state uncovered."
    ),
    set,
    draw,
    is_worth_asking,
};

/// A trace of more moves than this is no exercise for a hand.
const LONGEST_TRACE: usize = 500;

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, aim.lr_method, LrSize::Large)?;
    let word = subjects::word(aim, dice, &subject.grammar, aim.membership())?;
    Some(subject.drawn().with_word(&word))
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let run = LrParseKey::of(setting)?.run;
    Ok(aim.suits_moves(run.moves.len())
        && lr::is_a_telling_parse(aim, setting.request.grammar()?, &run))
}

struct LrParseKey {
    lr: LrKey,
    table: NamedTable,
    tracer: Tracer,
    run: Run,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrParseKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let own_table = key.own_table(setting, &vocabulary);
    let word = quoted(&setting.word()?);
    let order = say!(
        "Parse {word} with the {method} table, until it accepts or fails.",
        word,
        method = key.lr.name()
    );
    let text = TaskText {
        prompt: order.then(key.what_to_do_at_conflicts()),
        example: say!(
            "a line for each move with its stack, buffer and action, as in 0 x 7 | y z $ | r9; an action is s7, r9, acc or error; number the states as you like and the productions from 1"
        ),
        model: key.tracer.print(&key.run, &key.table),
    };
    let own_names = own_table.as_ref().map(|(table, _)| &table.names);
    let own_initial_state = own_names.and_then(|names| names.first().cloned());
    let mut task = Task::new(setting, key.lr.lesson(), text, move |answer, limits| {
        let tracer = &key.tracer;
        let lines = lr_trace::read(answer, &vocabulary)?;
        let mark = tracer
            .compare(&lines, &key.table, limits)
            .map_err(|stopped| Fault::at_start(stopped.to_string()))?;
        if !mark.is_right()
            && let Some((table, work)) = &own_table
            && let Ok(run) = tracer.run(table, limits)
            && run.moves.len() <= LONGEST_TRACE
            && let Ok(on_own_table) = tracer.compare(&lines, table, limits)
        {
            return Ok(mark.or_following(on_own_table, work));
        }
        Ok(mark)
    })?;
    if let Blank::Parse(blank) = &mut task.blank
        && let Some(state) = own_initial_state
    {
        blank.start_in(&state);
    }
    Ok(task)
}

impl LrParseKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr = LrKey::of(setting)?;
        let table = lr.plain();
        let tracer = Tracer {
            voice: lr.voice.clone(),
            word: setting.terminals()?,
            choices: setting.request.choices.clone(),
        };
        let run = tracer.run(&table, setting.limits())?;
        let choices_made = run.forks.iter().filter(|fork| fork.chosen).count();
        if run.moves.len() > LONGEST_TRACE || choices_made < tracer.choices.len() {
            return Err(Refusal::unsuited(say!(
                "the parse must take at most {most} moves, and meet a conflict for each action in `choose`",
                most = LONGEST_TRACE,
            )));
        }
        Ok(Self {
            lr,
            table,
            tracer,
            run,
        })
    }

    fn own_table(
        &self,
        setting: &Setting<'_>,
        vocabulary: &Vocabulary,
    ) -> Option<(NamedTable, OwnWork)> {
        let answer = setting
            .own_answers(&LR_TABLE)
            .find(|answer| answer.question.lr_method() == Ok(self.lr.table.method))?;
        let typed = lr_table::read(answer.piece(), vocabulary).ok()?;
        let table = TableComparison::new(&typed, &self.table, setting.limits()).own_table()?;
        Some((table, OwnWork::Table(answer.part())))
    }

    fn what_to_do_at_conflicts(&self) -> Line {
        let mut orders = Line::default();
        for (index, fork) in self.run.forks.iter().filter(|fork| fork.chosen).enumerate() {
            let number = index + 1;
            orders.add_sentence(match fork.taken {
                Action::Shift(_) | Action::Goto(_) => say!("At conflict {number}, shift.", number),
                Action::Accept => say!("At conflict {number}, accept.", number),
                Action::Reduce(production) => {
                    let production = self.lr.voice.production(production);
                    say!(
                        "At conflict {number}, reduce by {production}.",
                        number,
                        production
                    )
                }
            });
        }
        if orders.is_empty() && !self.run.forks.is_empty() {
            return say!("At a conflict, take either branch.");
        }
        orders
    }
}
