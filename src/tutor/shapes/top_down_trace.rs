//! The trace of a top-down parse. Each row is judged from the one before, so any way that works is right.

use super::top_down_machine::{Configuration, MOVES, Machine};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::top_down_trace::{self, Action, TopDownRow, TypedMove};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};

/// A trace that lacks a column may leave open where the parser is. No more guesses than this are followed.
const MOST_GUESSES: usize = 32;

/// Which end of a typed stack is its top. Books differ.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    First,
    Last,
}

/// `moves` is how many rows the model answer has. Where books differ, the kindest reading counts.
pub(crate) fn mark(
    machine: &Machine,
    moves: usize,
    answer: Piece<'_>,
    vocabulary: &Vocabulary,
) -> Result<Mark, Fault> {
    let rows = top_down_trace::read(answer, vocabulary)?;
    let mut readings = Vec::new();
    readings.extend(with_moves_raised(&rows));
    readings.push(rows);

    let mut best: Option<Mark> = None;
    for rows in &readings {
        for top in [Top::First, Top::Last] {
            let examiner = Examiner {
                machine,
                moves,
                answer,
                rows,
                top,
            };
            let mark = examiner.mark();
            if best.as_ref().is_none_or(|best| mark.score() > best.score()) {
                best = Some(mark);
            }
        }
    }
    Ok(best.unwrap_or_default())
}

/// Some books write each move beside the row that it leads to. This puts it beside the row that it starts from.
fn with_moves_raised(rows: &[TopDownRow]) -> Option<Vec<TopDownRow>> {
    if rows.first()?.parser_move.is_some() || rows.get(1)?.parser_move.is_none() {
        return None;
    }
    let mut raised = rows.to_vec();
    for index in 1..raised.len() {
        let is_ending = raised[index]
            .parser_move
            .as_ref()
            .is_some_and(ends_the_parse);
        let (before, row) = (&rows[index - 1], &rows[index]);
        let is_repeated = before.stack == row.stack && before.input == row.input;
        if is_ending && !is_repeated {
            continue;
        }
        raised[index - 1].parser_move = raised[index].parser_move.take();
        // The last row may be written again, just to say how the parse ends.
        if is_ending && index + 1 == rows.len() && before.matched == row.matched {
            raised.pop();
        }
    }
    Some(raised)
}

fn ends_the_parse(typed: &TypedMove) -> bool {
    matches!(typed.action, Action::Accept | Action::Error | Action::Stop)
}

struct Examiner<'a> {
    machine: &'a Machine,
    moves: usize,
    answer: Piece<'a>,
    rows: &'a [TopDownRow],
    top: Top,
}

/// What is found in one row.
struct Judged {
    flaw: Option<Flaw>,
    /// Where the parser may be in this row, and where in the next.
    here: Vec<Configuration>,
    next: Vec<Configuration>,
}

impl Examiner<'_> {
    fn mark(&self) -> Mark {
        let mut mark = Mark::default();
        let mut here = Vec::new();
        let mut next = vec![self.machine.start()];
        let mut standing = 0;
        let mut due = self.moves;
        for (index, row) in self.rows.iter().enumerate() {
            let judged = self.judge(index, &next);
            // The first stack and input are given.
            if index == 0 && row.parser_move.is_none() {
                due -= 1;
            } else if judged.flaw.is_none() {
                standing += 1;
            }
            mark.check(row.at, judged.flaw);
            here = judged.here;
            next = Vec::new();
            for configuration in judged.next {
                if next.len() < MOST_GUESSES && !next.contains(&configuration) {
                    next.push(configuration);
                }
            }
        }

        if !self.is_finished(&here, &next) {
            mark.flaws.push(self.unfinished(next.first()));
            // Guesses can go on for ever, so they count only as far as they get through the word.
            if self.machine.table.is_none() {
                let read = here.first().map_or(0, |last| last.read);
                standing = standing.min(due * (read + 1) / (self.machine.word.len() + 1));
            }
        }
        let standing = standing.min(due.saturating_sub(1));
        mark.weigh(standing, mark.flaws.len().max(due - standing));
        mark
    }

    fn is_finished(&self, here: &[Configuration], next: &[Configuration]) -> bool {
        let machine = self.machine;
        let Some(last) = self.rows.last() else {
            return false;
        };
        // With a table a parse may end in an error. Without one, a dead end is only a wrong guess.
        let is_over = |at: &Configuration| {
            machine.accepts(at) || (machine.table.is_some() && machine.transitions(at).is_empty())
        };
        // A list of moves has no row for where its last move leads.
        here.iter().any(is_over)
            || (last.has_only_a_move() && next.iter().any(|at| machine.accepts(at)))
    }

    fn judge(&self, index: usize, allowed: &[Configuration]) -> Judged {
        let row = &self.rows[index];
        let mut here = allowed.to_vec();
        here.retain(|configuration| self.wrong_column(row, configuration).is_none());
        if here.is_empty() {
            // The next row may go on from this one as it stands, or as it should be.
            here.extend(self.as_written(row));
            here.extend_from_slice(allowed);
            let mut next = self.successors(&here);
            next.extend_from_slice(allowed);
            let flaw = Some(self.wrong_configuration(index, allowed.first()));
            return Judged { flaw, here, next };
        }

        let Some(typed) = &row.parser_move else {
            let next = self.successors(&here);
            return Judged {
                flaw: None,
                here,
                next,
            };
        };
        if let Some(next) = self.after_move(typed, &here) {
            return Judged {
                flaw: None,
                here,
                next,
            };
        }

        // After a wrong move the student may go on from the right move, or from their own.
        let flaw = Some(self.wrong_move(index, typed, &here[0]));
        let mut next = self.successors(&here);
        if row.has_only_a_move() {
            // A move may also be left out before this one, or this one be too many.
            if let Some(later) = self.after_move(typed, &next) {
                here.extend(next.clone());
                next.extend(later);
            }
            next.push(here[0].clone());
        }
        if let Action::Predict(productions) = &typed.action {
            for &production in productions {
                next.extend(self.machine.predicting(&here[0], production));
            }
        }
        // A row may also show that the move was carried out on a top that it does not fit.
        if !row.has_only_a_move() {
            next.extend(self.machine.forcing(&here[0], &typed.action));
        }
        Judged { flaw, here, next }
    }

    fn successors(&self, configurations: &[Configuration]) -> Vec<Configuration> {
        let mut successors = Vec::new();
        for from in configurations {
            for transition in self.machine.transitions(from) {
                successors.push(transition.to);
            }
        }
        successors
    }

    /// Where this move leads. None if it cannot be made from any of these.
    fn after_move(&self, typed: &TypedMove, here: &[Configuration]) -> Option<Vec<Configuration>> {
        let machine = self.machine;
        let mut next = Vec::new();
        let mut ends = false;
        for from in here {
            let top = from.stack.first().copied();
            let cites_another_cell = typed.cell.is_some_and(|(row, column)| {
                Some(row) != top || column != machine.lookahead(from).into()
            });
            if cites_another_cell {
                continue;
            }
            let transitions = machine.transitions(from);
            ends |= match typed.action {
                Action::Accept => machine.accepts(from),
                Action::Error => transitions.is_empty() && !machine.accepts(from),
                Action::Stop => transitions.is_empty(),
                Action::Predict(_) | Action::Match(_) => false,
            };
            for transition in transitions {
                let is_named = match (&typed.action, transition.predicted) {
                    (Action::Predict(named), Some(production)) => named.contains(&production),
                    (Action::Match(named), None) => named.is_none() || *named == top,
                    _ => false,
                };
                if is_named {
                    next.push(transition.to);
                }
            }
        }
        if next.is_empty() && !ends {
            return None;
        }
        Some(next)
    }

    /// From its top down, without the end marker at its bottom.
    fn stack(&self, row: &TopDownRow) -> Option<Vec<Symbol>> {
        let mut stack = row.stack.clone()?;
        if self.top == Top::Last {
            stack.reverse();
        }
        stack.pop_if(|bottom| *bottom == self.machine.voice.grammar.end().into());
        Some(stack)
    }

    fn as_written(&self, row: &TopDownRow) -> Option<Configuration> {
        let length = self.machine.word.len();
        let read = match &row.input {
            Some(input) => length.saturating_sub(input.len()),
            None => row.position?.min(length),
        };
        let stack = self.stack(row)?;
        Some(Configuration { stack, read })
    }

    /// Names the first column that does not show this configuration.
    fn wrong_column(&self, row: &TopDownRow, wanted: &Configuration) -> Option<Line> {
        let word: Vec<Symbol> = self
            .machine
            .word
            .iter()
            .map(|&terminal| terminal.into())
            .collect();
        let (matched, unread) = word.split_at(wanted.read);
        if self.stack(row).is_some_and(|stack| stack != wanted.stack) {
            return Some(say!("The stack is not right."));
        }
        if row.input.as_deref().is_some_and(|input| input != unread) {
            return Some(say!("The input that is left is not right."));
        }
        if row.position.is_some_and(|position| position != wanted.read) {
            return Some(say!("The position is not right."));
        }
        if row.matched.as_deref().is_some_and(|typed| typed != matched) {
            return Some(say!("The matched part of the word is not right."));
        }
        None
    }

    /// A row is named by its line, unless some line has several.
    fn place(&self, index: usize, at: usize) -> Spot {
        let mut shares_a_line = false;
        for pair in self.rows.windows(2).take(index + 1) {
            let between = self
                .answer
                .before(pair[1].at - self.answer.at)
                .after(pair[0].at - self.answer.at);
            shares_a_line |= !between.text.contains('\n');
        }
        if shares_a_line {
            return Spot::Step(index + 1);
        }
        Spot::line_at(self.answer, at)
    }

    fn wrong_configuration(&self, index: usize, wanted: Option<&Configuration>) -> Flaw {
        let row = &self.rows[index];
        let place = self.place(index, row.at);
        let Some(wanted) = wanted else {
            let fault = say!("The parse has ended before this.");
            return Flaw::new(place, fault, say!("Take it out.")).told_at_once();
        };
        let nudge = self.wrong_column(row, wanted).unwrap_or_default();
        let rule = if index == 0 {
            say!("At first the stack holds the start symbol, and the input is the whole word.")
        } else {
            Line::from(MOVES)
        };
        let fix = say!(
            "It can be: {line}",
            line = self.machine.cells(wanted).join(" | ")
        );
        Flaw::new(place, nudge.clone().then(rule), fix).nudging(nudge)
    }

    fn wrong_move(&self, index: usize, typed: &TypedMove, from: &Configuration) -> Flaw {
        let machine = self.machine;
        let nudge = say!("The move is not the one that applies.");
        let fix = say!(
            "From {configuration} the move can be {parser_move}.",
            configuration = machine.cells(from).join(" | "),
            parser_move = machine.written_move(from, machine.transitions(from).first())
        );
        Flaw::new(self.place(index, typed.at), nudge.clone().then(MOVES), fix).nudging(nudge)
    }

    fn unfinished(&self, next: Option<&Configuration>) -> Flaw {
        let fix = match next {
            Some(next) => say!(
                "The next line can be: {line}",
                line = self.machine.cells(next).join(" | ")
            ),
            None => say!("Go back, and predict another production."),
        };
        let aspect = if self.rows.is_empty() {
            Aspect::Beginning
        } else {
            Aspect::End
        };
        Flaw::of_whole(aspect, say!("The parse is not finished."), fix).told_at_once()
    }
}
