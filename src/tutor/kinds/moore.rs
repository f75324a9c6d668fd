//! Moore's table of two DFAs: the pairs of states that one word leads to.

use super::named_dfa::NamedDfa;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::pairs::{NamedPair, PairReader};
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Fault, Piece, table};
use crate::theory::regular::equivalence::{MooreTable, StatePair};
use crate::tutor::blanks::grid::{Entries, GridShape, Rows};
use crate::tutor::generate::{Aim, subjects};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};
use indexmap::IndexSet;

pub(in crate::tutor) static MOORE: Kind = Kind {
    ask: "moore",
    title: phrase!("Moore's table"),
    topics: &[TopicId::Automata],
    points: 4,
    inputs: 2,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Grid(lay_out),
    rule: phrase!(
        "Start from the pair of start states. Each new pair gets a row. Stop when none is new, or when just one state of a pair accepts."
    ),
    set,
    draw: subjects::dfas_to_compare,
    is_worth_asking,
};

/// A difference shows only after more symbols than the level. Above level 1, a table that closes has more pairs than
/// either DFA has states.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let Product { first, second, key } = Product::of(setting)?;
    let is_telling = match key.distinguishing_word(&first.dfa.alphabet) {
        Some(word) => !aim.yes && word.len() > aim.level,
        None => {
            let most_states = first.dfa.len().max(second.dfa.len());
            aim.yes && (aim.level == 1 || key.pairs.len() > most_states)
        }
    };
    Ok(is_telling && key.pairs.len() > 3 && aim.suits_states(key.pairs.len()))
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    Ok(GridShape {
        captions: Product::of(setting)?.headings(),
        corner: phrase!("pair").into(),
        labels: Vec::new(),
        rows: Rows::OpenEnded,
        entries: Entries::PairsOfStates,
    })
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let product = Product::of(setting)?;
    let text = TaskText {
        prompt: say!(
            "Compare the two DFAs by Moore's table, until it closes or a pair disagrees. A missing move leads to dead."
        ),
        example: say!(
            "a line of symbols, then a row for each pair with the pair that it goes to under each symbol, such as (p, x) | (q, y) | (p, z)"
        ),
        model: product.print(),
    };
    let reader = product.reader();
    let task = Task::new(setting, &methods::EQUIVALENT, text, move |answer, _| {
        product.mark(answer)
    })?;
    Ok(task.checked_by(move |answer| reader.read(answer).map(drop)))
}

/// Two DFAs over the same symbols, run side by side.
struct Product {
    first: NamedDfa,
    second: NamedDfa,
    key: MooreTable,
}

/// A cell that the student filled.
struct FilledPair {
    row: StatePair,
    column: usize,
    target: StatePair,
    at: usize,
}

impl Product {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        if setting.request.inputs.len() < 2 {
            return Err(Refusal::unsuited(say!(
                "this question needs a second DFA, under `other` or `against`"
            )));
        }
        let first = NamedDfa::of(setting, 0)?;
        let second = NamedDfa::of(setting, 1)?;
        let key = MooreTable::of(&first.dfa, &second.dfa, setting.limits())?;
        Ok(Self { first, second, key })
    }

    fn symbols(&self) -> &[String] {
        &self.first.dfa.alphabet
    }

    fn headings(&self) -> Vec<String> {
        self.symbols().iter().map(|symbol| shown(symbol)).collect()
    }

    fn name(&self, pair: StatePair) -> String {
        format!(
            "({}, {})",
            self.first.name(pair.first),
            self.second.name(pair.second)
        )
    }

    fn next(&self, pair: StatePair, column: usize) -> StatePair {
        StatePair {
            first: self.first.dfa.row(pair.first)[column],
            second: self.second.dfa.row(pair.second)[column],
        }
    }

    fn disagrees(&self, pair: StatePair) -> bool {
        self.first.dfa.is_accepting(pair.first) != self.second.dfa.is_accepting(pair.second)
    }

    fn print(&self) -> String {
        let mut rows = vec![[vec![String::new()], self.headings()].concat()];
        for &pair in self.key.pairs.keys() {
            let mut row = vec![self.name(pair)];
            for column in 0..self.symbols().len() {
                row.push(self.name(self.next(pair, column)));
            }
            rows.push(row);
        }
        table::print(&rows)
    }

    fn reader(&self) -> PairReader {
        PairReader {
            first: self.first.spellings_as_given(),
            second: self.second.spellings_as_given(),
            symbols: Alphabet::new(self.symbols()),
        }
    }

    fn find(&self, [first, second]: &NamedPair, at: usize) -> Result<StatePair, Fault> {
        match (self.first.find(first), self.second.find(second)) {
            (Some(first), Some(second)) => Ok(StatePair { first, second }),
            _ => Err(Fault {
                message: say!("no word reaches one of these states, so it is in no pair").into(),
                span: at..at,
            }),
        }
    }

    fn flaw(&self, row: StatePair, column: usize, fault: Line) -> Flaw {
        let place = Spot::Cell {
            row: self.name(row),
            column: shown(&self.symbols()[column]),
        };
        Flaw::new(
            place,
            fault,
            say!("It is {pair}.", pair = self.name(self.next(row, column))),
        )
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let typed = self.reader().read(answer)?;
        let mut filled = Vec::new();
        for cell in &typed.cells {
            filled.push(FilledPair {
                row: self.find(&cell.row, cell.at)?,
                column: self
                    .symbols()
                    .partition_point(|symbol| *symbol < cell.symbol),
                target: self.find(&cell.target, cell.at)?,
                at: cell.at,
            });
        }

        // A row earns marks if the start leads to it, be it by the student's own cells or by the right ones.
        let reached = self.reached(&filled);
        let mut mark = Mark::default();
        let mut standing = IndexSet::new();
        for cell in &filled {
            if cell.target == self.next(cell.row, cell.column) {
                mark.check(cell.at, None);
                if reached.contains(&cell.row) {
                    standing.insert((cell.row, cell.column));
                }
            } else {
                let fault =
                    say!("That is the wrong pair. Each state makes its own move on the symbol.");
                let flaw = self.flaw(cell.row, cell.column, fault);
                mark.check(cell.at, Some(flaw.told_at_once()));
            }
        }
        if !reached.iter().any(|&pair| self.disagrees(pair)) {
            self.require_cells(&filled, &mut mark);
        }
        for row in &typed.rows {
            let row = self.find(row, answer.at)?;
            if mark.is_right() && !reached.contains(&row) {
                let fault = say!("No cell leads to this pair from the start, so it has no row.");
                let flaw = Flaw::new(Spot::Row(self.name(row)), fault, say!("Take it out."));
                mark.flaws.push(flaw.told_at_once());
            }
        }
        if typed.rows.is_empty() && mark.is_right() {
            let fix = say!("Start from {pair}.", pair = self.name(StatePair::START));
            let flaw = Flaw::of_whole(Aspect::Beginning, say!("The table has no row."), fix);
            mark.flaws.push(flaw.told_at_once());
        }
        if mark.is_right() {
            mark.flaws.extend(
                typed
                    .verdict
                    .and_then(|says_same| self.flaw_in_verdict(says_same)),
            );
        }

        // To write one pair in every cell takes no work. A table that ends early is charged for what it lacks.
        if filled.len() == 1 || filled.iter().any(|cell| cell.target != filled[0].target) {
            let mut lost = mark.flaws.len();
            if 2 * (standing.len() + lost) < self.cells_needed() {
                lost = self.cells_needed() - standing.len();
            }
            mark.weigh(standing.len(), lost);
        }
        Ok(mark)
    }

    /// How many cells the key fills before it closes or a pair disagrees.
    fn cells_needed(&self) -> usize {
        let width = self.symbols().len();
        match self.key.disagreeing_row() {
            None => self.key.pairs.len() * width,
            Some(row) => self
                .key
                .origin(row)
                .map_or(0, |cell| cell.row * width + cell.on.index() + 1),
        }
    }

    /// The pairs that the filled cells lead to from the start, as they are or as they should be.
    fn reached(&self, filled: &[FilledPair]) -> IndexSet<StatePair> {
        let mut reached = IndexSet::from([StatePair::START]);
        let mut next = 0;
        while let Some(&row) = reached.get_index(next) {
            for cell in filled.iter().filter(|cell| cell.row == row) {
                reached.insert(cell.target);
                reached.insert(self.next(row, cell.column));
            }
            next += 1;
        }
        reached
    }

    /// Every pair that right cells lead to needs its whole row.
    fn require_cells(&self, filled: &[FilledPair], mark: &mut Mark) {
        let mut rows = IndexSet::from([StatePair::START]);
        let mut next = 0;
        while let Some(&row) = rows.get_index(next) {
            for column in 0..self.symbols().len() {
                let cell = filled
                    .iter()
                    .find(|cell| cell.row == row && cell.column == column);
                match cell {
                    Some(cell) if cell.target == self.next(row, column) => {
                        rows.insert(cell.target);
                    }
                    Some(_) => {}
                    None => {
                        let fault = say!("It is not filled, and no pair disagrees yet.");
                        mark.flaws
                            .push(self.flaw(row, column, fault).told_at_once());
                    }
                }
            }
            next += 1;
        }
    }

    fn flaw_in_verdict(&self, says_same: bool) -> Option<Flaw> {
        let fault = match self.key.disagreeing_row() {
            None if !says_same => {
                say!("The table closes and no pair disagrees, so the DFAs are equivalent.")
            }
            Some(_) if says_same => {
                say!("In one pair just one state accepts, so the DFAs are not equivalent.")
            }
            None | Some(_) => return None,
        };
        let nudge = say!("Your table is right, but what you conclude from it is not.");
        Some(Flaw::of_whole(Aspect::End, fault.clone(), fault).nudging(nudge))
    }
}
