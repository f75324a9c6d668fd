//! The steps of Moore's table. Step 0 pairs the start states, and each later step fills one cell, row by row.

use crate::figure::{Panel, Table};
use crate::lesson::regular::subsets::Determinised;
use crate::lesson::regular::view::{View, tone_at};
use crate::lesson::{Chapter, Expected, Step, inks};
use crate::notation::Alphabet;
use crate::theory::regular::equivalence::{MooreCell, MooreTable, StatePair};
use crate::theory::regular::{AutomatonMove, InputSymbol, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted, text};

pub(super) struct MooreChapter {
    first: View,
    second: View,
    /// How each DFA was made from its input.
    first_source: Determinised,
    second_source: Determinised,
    table: MooreTable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct MooreRowFact {
    row: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct MooreCellFact(MooreCell);

impl MooreChapter {
    /// None if the DFAs have no names.
    pub fn new(first: Determinised, second: Determinised, table: MooreTable) -> Option<Self> {
        Some(Self {
            first: first.dfa.clone()?,
            second: second.dfa.clone()?,
            first_source: first,
            second_source: second,
            table,
        })
    }

    fn symbol_count(&self) -> usize {
        self.first.automaton.alphabet.len()
    }

    /// The step that fills a cell. With no cell, it is the first step.
    fn step_of(&self, cell: Option<MooreCell>) -> usize {
        match cell {
            Some(cell) => 1 + cell.row * self.symbol_count() + cell.on.index(),
            None => 0,
        }
    }

    /// The cell that a step fills. The first step fills none.
    fn cell_of(&self, step: usize) -> Option<MooreCell> {
        let cells_before = step.checked_sub(1)?;
        let row = cells_before / self.symbol_count();
        let on = InputSymbol::new(cells_before % self.symbol_count());
        Some(MooreCell { row, on })
    }

    fn pair(&self, row: usize) -> StatePair {
        self.table.pairs.keys()[row]
    }

    /// The row of the pair that a cell holds. It is for the cells that some step fills, which all hold one.
    fn target_row(&self, cell: MooreCell) -> usize {
        let pair = self.pair(cell.row);
        let target = StatePair {
            first: dfa_target(&self.first, pair.first, cell.on),
            second: dfa_target(&self.second, pair.second, cell.on),
        };
        self.table.pairs.get_index_of(&target).unwrap_or_default()
    }

    /// `(p, q*)`, where the star marks an accepting state.
    fn pair_name(&self, row: usize) -> Span {
        let pair = self.pair(row);
        let first = starred(&self.first, pair.first);
        let second = starred(&self.second, pair.second);
        let name = Span::fact(text!["(", first, ", ", second, ")"], MooreRowFact { row });
        if self.table.disagreeing_row() == Some(row) {
            return name.toned(Tone::Conflict);
        }
        name
    }

    /// What a step says, given the cell that it fills.
    fn sentence(&self, cell: Option<MooreCell>) -> Line {
        let Some(cell) = cell else {
            let pairing = say!(
                "Pair the two start states: {pair}.",
                pair = self.pair_name(0)
            );
            return pairing.then(self.agreement_sentence(0));
        };

        let target_row = self.target_row(cell);
        let source = self.pair(cell.row);
        let target = self.pair(target_row);
        let first_move = AutomatonMove {
            from: source.first,
            on: Some(cell.on),
            to: target.first,
        };
        let second_move = AutomatonMove {
            from: source.second,
            on: Some(cell.on),
            to: target.second,
        };
        let moves = say!(
            "[From {pair} on {symbol}]({cell}), the moves {first_move} and {second_move} lead to {target}.",
            pair = Span::new(self.pair_name(cell.row), Tone::Plain),
            symbol = self.first.symbol(Some(cell.on)),
            cell = Link::new(MooreCellFact(cell)),
            first_move = self.first.arrow(first_move),
            second_move = self.second.arrow(second_move),
            target = self.pair_name(target_row),
        );

        let is_new = self.table.origin(target_row) == Some(cell);
        if !is_new {
            return moves.then(say!("That pair already has a row."));
        }
        moves
            .then(say!("That pair is new."))
            .then(self.agreement_sentence(target_row))
    }

    /// Whether the two states of a new pair agree, and what follows from that.
    fn agreement_sentence(&self, row: usize) -> Line {
        if self.table.disagreeing_row() != Some(row) {
            return say!("Both states accept or neither does, so it gets a row.");
        }
        let word = self.table.word_to(row, &self.first.automaton.alphabet);
        say!(
            "Only one of its states accepts, so the word that leads here, {word}, tells the automata apart.",
            word = inks::quoted(&word),
        )
    }

    fn expected_in(&self, cell: MooreCell) -> Expected {
        let first = &self.first.automaton;
        let second = &self.second.automaton;
        let pair = self.pair(self.target_row(cell));
        Expected::Sequence {
            symbols: vec![
                first.name(pair.first).to_owned(),
                second.name(pair.second).to_owned(),
            ],
            among: Alphabet::new(first.names.iter().chain(&second.names)),
        }
    }

    fn table_row(&self, row: usize, done: usize) -> Vec<Line> {
        let mut cells = vec![Line::from(self.pair_name(row))];
        for on in self.first.automaton.inputs() {
            cells.push(self.table_cell(MooreCell { row, on }, done));
        }
        cells
    }

    fn table_cell(&self, cell: MooreCell, done: usize) -> Line {
        let step = self.step_of(Some(cell));
        // A pair that disagrees ends the table, and the cells after it are never filled.
        if step >= self.len() {
            return Line::default();
        }
        match tone_at(step, done) {
            Some(tone) => {
                let mut target = self.pair_name(self.target_row(cell));
                target.link = Some(Link::new(MooreCellFact(cell)));
                Line::from(target).toned(tone)
            }
            None => Line::default(),
        }
    }
}

/// The DFAs are complete, so there is always exactly one target.
fn dfa_target(dfa: &View, state: State, on: InputSymbol) -> State {
    let mut targets = dfa.automaton.targets(state, Some(on));
    targets.next().unwrap_or(state)
}

fn starred(dfa: &View, state: State) -> Span {
    let mut name = dfa.state_name(state);
    if dfa.automaton.is_accepting(state) {
        name.text.push('*');
    }
    name
}

impl Chapter for MooreChapter {
    fn name(&self) -> Phrase {
        phrase!("Moore's table")
    }

    fn len(&self) -> usize {
        match self.table.disagreeing_row() {
            Some(row) => 1 + self.step_of(self.table.origin(row)),
            None => 1 + self.table.pairs.len() * self.symbol_count(),
        }
    }

    fn step(&self, index: usize) -> Step {
        let cell = self.cell_of(index);
        let step = Step::told(self.sentence(cell));
        let Some(cell) = cell else {
            return step;
        };
        let question = say!(
            "Which pair of states does {pair} go to on {symbol}?",
            pair = self.pair_name(cell.row),
            symbol = self.first.symbol(Some(cell.on)),
        );
        step.asking(question, self.expected_in(cell))
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&MooreRowFact { row }) = fact.fact() else {
            return Vec::new();
        };
        let pair = self.pair(row);
        let mut companions = self.first_source.state_links(&[pair.first]);
        companions.extend(self.second_source.state_links(&[pair.second]));
        companions
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        // The pairs are in the order in which they were found, so those found so far come first.
        let pairs = &self.table.pairs;
        let rows = pairs.partition_point(|_, &origin| self.step_of(origin) < done);

        let mut headings = vec![say!("* accepts")];
        for on in self.first.automaton.inputs() {
            headings.push(self.first.symbol(Some(on)).into());
        }
        let table = Table::by_row(headings, rows, move |row| self.table_row(row, done));

        let mut focus = None;
        if (1..=self.len()).contains(&done) {
            focus = self.cell_of(done - 1).map(|cell| cell.row);
        }
        let panel = Panel::new(self.name(), table)
            .aside(say_counted!(rows, "{count} pair", "{count} pairs"))
            .focus(focus)
            .when_empty(say!(
                "Each pair of states that one word leads to gets a row here."
            ))
            .locating(|fact| match fact.fact() {
                Some(MooreCellFact(cell)) => Some(cell.row),
                None => Some(fact.fact::<MooreRowFact>()?.row),
            });
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let cell = match fact.fact() {
            Some(&MooreCellFact(cell)) => Some(cell),
            None => self.table.origin(fact.fact::<MooreRowFact>()?.row),
        };
        let mut lines = vec![self.sentence(cell)];
        if let Some(cell) = cell {
            lines.push(say!(
                "That is in the row of {state}.",
                state = self.pair_name(cell.row)
            ));
        }
        Some(lines)
    }
}
