//! The trace of a shift/reduce parse against a table. Any naming of states is right, if it is kept to.

mod configuration;
mod marking;
mod naming;
mod telling;

use super::lr_table::NamedTable;
use crate::lesson::lr::action_code;
use crate::lesson::voice::Voice;
use crate::notation::answers::lr_trace::{TraceLine, TypedMove};
use crate::notation::table;
use crate::theory::grammar::TerminalId;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::Action;
use crate::theory::lr::parser::{Run, parse};
use crate::tutor::Mark;
use configuration::Configuration;
use marking::Marking;
use naming::Naming;

pub(crate) struct Tracer {
    pub voice: Voice,
    pub word: Vec<TerminalId>,
    /// The branch to take at each conflict. Past these, the student's own is taken.
    pub choices: Vec<String>,
}

/// One move of the student's: its line, and the lines that show the halves of a reduction.
struct WrittenMove {
    line: TraceLine,
    halves: Vec<TraceLine>,
}

impl Tracer {
    /// The parse that takes the set branches, and after them the first action of each cell.
    pub fn run(&self, table: &NamedTable, limits: &Limits) -> Result<Run, Stopped> {
        self.run_choosing(table, &self.choices, limits)
    }

    fn run_choosing(
        &self,
        table: &NamedTable,
        choices: &[String],
        limits: &Limits,
    ) -> Result<Run, Stopped> {
        let mut choices = choices.iter();
        let choose = |options: &[Action]| {
            let code = choices.next()?;
            let mut options = options.iter().copied();
            options.find(|&action| action_code(action) == *code)
        };
        parse(
            &self.voice.grammar,
            &table.table,
            &self.word,
            choose,
            limits,
        )
    }

    /// The parse that goes the student's way at each conflict that is left open.
    fn run_following(
        &self,
        moves: &[WrittenMove],
        table: &NamedTable,
        limits: &Limits,
    ) -> Result<Run, Stopped> {
        let mut choices = self.choices.clone();
        let mut run = self.run(table, limits)?;
        while let Some(fork) = run.forks.get(choices.len()).cloned()
            && fork.at_move < moves.len()
        {
            // A branch shows in its action, or else in the line after it. The first one wins a tie.
            let mut best: Option<(usize, String, Run)> = None;
            for &option in &fork.options {
                let code = action_code(option);
                let tried = [&choices[..], std::slice::from_ref(&code)].concat();
                let branch = self.run_choosing(table, &tried, limits)?;
                let mut agreement = 0;
                if moves[fork.at_move].line.says(Some(option)) {
                    agreement += 2;
                }
                if let Some(next) = moves.get(fork.at_move + 1)
                    && let Some(&due) = branch.moves.get(fork.at_move + 1)
                    && Configuration::of(&branch, due).is_shown_by(&next.line, table)
                    && next.line.says(due.action)
                {
                    agreement += 1;
                }
                if best.as_ref().is_none_or(|(most, ..)| agreement > *most) {
                    best = Some((agreement, code, branch));
                }
            }
            let Some((_, code, branch)) = best else {
                break;
            };
            choices.push(code);
            run = branch;
        }
        Ok(run)
    }

    pub fn print(&self, run: &Run, table: &NamedTable) -> String {
        let naming = Naming::new(table);
        let mut rows = Vec::new();
        for &parser_move in &run.moves {
            let configuration = Configuration::of(run, parser_move);
            rows.push(telling::cells(
                &self.voice,
                &configuration,
                parser_move.action,
                &naming,
            ));
        }
        table::print(&rows)
    }

    pub fn compare(
        &self,
        lines: &[TraceLine],
        table: &NamedTable,
        limits: &Limits,
    ) -> Result<Mark, Stopped> {
        let moves = written_moves(lines);
        let run = self.run_following(&moves, table, limits)?;
        Ok(Marking::new(&self.voice, table, &run, &moves).mark())
    }
}

/// Puts each pop and goto with the reduction that it is part of.
fn written_moves(lines: &[TraceLine]) -> Vec<WrittenMove> {
    let mut moves: Vec<WrittenMove> = Vec::new();
    for line in lines {
        if let Some(last) = moves.last_mut()
            && matches!(last.line.action, Some(TypedMove::Reduce(_)))
        {
            let half_before = last.halves.last().and_then(|half| half.action.as_ref());
            if let (None, Some(TypedMove::Pop))
            | (None | Some(TypedMove::Pop), Some(TypedMove::Goto(_))) =
                (half_before, &line.action)
            {
                last.halves.push(line.clone());
                continue;
            }
        }
        // A pop that no reduction announces stands for one, if a stack shows which.
        let mut line = line.clone();
        if line.action == Some(TypedMove::Pop) && line.stack.is_some() {
            line.action = Some(TypedMove::Reduce(None));
        }
        moves.push(WrittenMove {
            line,
            halves: Vec::new(),
        });
    }
    moves
}
