//! Moore's table of two DFAs: the pairs of states that one word leads to.

use super::named_dfa::NamedDfa;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::signs::shown;
use crate::notation::{Alphabet, Document, Fault, Piece, table};
use crate::theory::regular::State;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::equivalence::{MooreTable, StatePair};
use crate::theory::regular::minimize::minimize;
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::mark::Spot;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, GridShape, Mark, Setting, Task, Tick};
use crate::wording::{Line, phrase, say};
use indexmap::IndexSet;
use std::sync::Arc;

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
    draw,
    is_worth_asking,
};

/// A DFA and its minimal DFA, in which one move is changed if they are to differ.
fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    const NAMES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];
    let given = subjects::dfa(dice, 3 + aim.level)?;
    let complete = determinize(&given, &aim.limits).ok()?.dfa;
    let mut small = minimize(&complete, &aim.limits).ok()?.dfa;
    if !(2..given.state_count()).contains(&small.len()) {
        return None;
    }
    if !aim.yes {
        // The start state's two moves are left alone, so that the difference is not seen at once.
        let cell = dice.between(2, small.next.len() - 1);
        small.next[cell] = State::new((small.next[cell].index() + 1) % small.len());
    }
    let other = small.named(|state| NAMES[state.index()].to_owned());
    if other.reachable().contains(&false) {
        return None;
    }
    Some(Drawn::automaton(given).against(Document::Automaton(Arc::new(other))))
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_states(Product::of(setting)?.key.pairs.len()))
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    Ok(GridShape::open_ended(
        phrase!("pair"),
        Product::of(setting)?.headings(),
        "",
    ))
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let product = Product::of(setting)?;
    let text = TaskText {
        prompt: say!(
            "Compare the two DFAs by Moore's table, until it closes or a pair disagrees. A missing move leads to dead."
        ),
        example: say!(
            "a row for each pair, such as (p, x), with the pair that it goes to under each symbol"
        ),
        model: product.print(),
    };
    Task::new(setting, &methods::EQUIVALENT, text, move |answer, _| {
        product.mark(answer)
    })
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

    fn read_pair(&self, cell: Piece<'_>) -> Result<StatePair, Fault> {
        let inside = cell.trim_by(|sign| "()[]<> ".contains(sign));
        if let Some((p, q)) = inside.split_once(&[",", " "])
            && let Some(first) = self.first.find(p.text)
            && let Some(second) = self.second.find(q.text)
        {
            return Ok(StatePair { first, second });
        }
        Err(cell.fault(say!(
            "a pair is a state of the first DFA, a comma, and a state of the second"
        )))
    }

    fn read(&self, answer: Piece<'_>) -> Result<Vec<FilledPair>, Fault> {
        let among = Alphabet::new(self.symbols());
        let is_symbol = |heading: &str| {
            among
                .split(Piece::whole(heading))
                .is_ok_and(|word| word.len() == 1)
        };
        let typed = table::read(
            &table::content_lines(answer),
            table::ColumnNames::Known,
            is_symbol,
        )?;
        let mut filled = Vec::new();
        for typed_row in &typed.rows {
            let row = self.read_pair(typed_row.label)?;
            for (&heading, &cell) in typed.headings.iter().zip(&typed_row.cells) {
                if cell.is_empty() {
                    continue;
                }
                let word = among.split(heading)?;
                let column = self
                    .symbols()
                    .iter()
                    .position(|symbol| Some(symbol) == word.first());
                filled.push(FilledPair {
                    row,
                    column: column.unwrap_or(0),
                    target: self.read_pair(cell)?,
                    at: cell.at,
                });
            }
        }
        Ok(filled)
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
        let filled = self.read(answer)?;
        let mut mark = Mark::default();
        for cell in &filled {
            let mut flaw = None;
            if cell.target != self.next(cell.row, cell.column) {
                let fault =
                    say!("That is the wrong pair. Each state makes its own move on the symbol.");
                flaw = Some(self.flaw(cell.row, cell.column, fault));
            }
            mark.check(cell.at, flaw);
        }

        // Every pair that the student's own cells reach needs its row, unless one of them disagrees.
        let mut reached = IndexSet::from([StatePair::START]);
        let mut next = 0;
        while let Some(&row) = reached.get_index(next) {
            reached.extend(
                filled
                    .iter()
                    .filter(|cell| cell.row == row)
                    .map(|cell| cell.target),
            );
            next += 1;
        }
        if !reached.iter().any(|&pair| self.disagrees(pair)) {
            for &row in &reached {
                for column in 0..self.symbols().len() {
                    if !filled
                        .iter()
                        .any(|cell| cell.row == row && cell.column == column)
                    {
                        let fault = say!("It is not filled, and no pair disagrees yet.");
                        mark.flaws.push(self.flaw(row, column, fault));
                    }
                }
            }
        }
        let key_cells = self.key.pairs.len() * self.symbols().len();
        mark.tally(mark.ticked(Tick::Right), filled.len().max(key_cells));
        Ok(mark)
    }
}
