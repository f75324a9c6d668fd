//! The trace of a top-down parse: a row for each move, with whichever columns the student's book has.

mod columns;
mod lexicon;
mod moves;
mod rows;

use super::productions::Vocabulary;
use crate::notation::signs::is_dash;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;
use columns::Column;
use rows::Row;

pub(crate) use moves::{Action, TypedMove};

/// One row. A column that the trace does not have is None.
#[derive(Clone, Debug, Default)]
pub(crate) struct TopDownRow {
    pub at: usize,
    /// The part of the word that is matched so far.
    pub matched: Option<Vec<Symbol>>,
    /// As it is written, with its end marker: the top may be on either side.
    pub stack: Option<Vec<Symbol>>,
    /// What is left of the word, without the end marker.
    pub input: Option<Vec<Symbol>>,
    /// How many symbols are read, where a position stands for the input.
    pub position: Option<usize>,
    pub parser_move: Option<TypedMove>,
}

impl TopDownRow {
    pub fn has_only_a_move(&self) -> bool {
        self.stack.is_none() && self.input.is_none()
    }
}

pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Vec<TopDownRow>, Fault> {
    let mut lines = rows::lines(text, &vocabulary.symbols);
    let heading = lines.first().and_then(|&line| columns::named_by(line));
    if heading.is_some() {
        lines.remove(0);
    }
    let Some(&first_line) = lines.first() else {
        return Ok(Vec::new());
    };

    // The first way to cut and to name the cells under which all of them can be read is the one that was meant.
    // If there is none, the way that got furthest has found the real fault.
    let reader = RowReader::new(vocabulary);
    let mut furthest: Option<Fault> = None;
    for cut in rows::cuts(&lines, &vocabulary.symbols) {
        for layout in columns::layouts(heading.as_deref(), &cut) {
            match reader.rows(&cut.rows, layout) {
                Ok(rows) => return Ok(rows),
                Err(fault) => {
                    let start = fault.span.start;
                    if furthest.as_ref().is_none_or(|best| start > best.span.start) {
                        furthest = Some(fault);
                    }
                }
            }
        }
    }
    Err(furthest.unwrap_or_else(|| lacks_a_cell(first_line)))
}

fn lacks_a_cell(place: Piece<'_>) -> Fault {
    place.fault(say!(
        "a line has the stack, the input and the move, with | between them"
    ))
}

struct RowReader<'v> {
    vocabulary: &'v Vocabulary,
    terminals: Alphabet,
    stack_symbols: Alphabet,
}

impl<'v> RowReader<'v> {
    fn new(vocabulary: &'v Vocabulary) -> Self {
        let mut floors = vec!["⊥", "Z0", "Z₀"];
        floors.retain(|floor| vocabulary.string(Piece::whole(floor)).is_err());
        Self {
            vocabulary,
            terminals: Alphabet::terminals(&vocabulary.grammar),
            stack_symbols: vocabulary.symbols.clone().also_spelt("$", floors),
        }
    }

    fn rows(&self, typed: &[Row<'_>], layout: &[Column]) -> Result<Vec<TopDownRow>, Fault> {
        let mut rows = Vec::new();
        for row in typed {
            let mut read = self.row(row, layout);
            // Where only spaces separate the cells, an empty first cell leaves no sign.
            if read.is_err() && layout[0] == Column::Matched {
                let shorter = self.row(row, &layout[1..]);
                if shorter.is_ok() {
                    read = shorter;
                }
            }
            rows.push(read?);
        }

        // Positions may count from 1.
        if rows.first().is_some_and(|first| first.position == Some(1)) {
            for row in &mut rows {
                row.position = row.position.map(|position| position.wrapping_sub(1));
            }
        }
        Ok(rows)
    }

    fn row(&self, typed: &Row<'_>, layout: &[Column]) -> Result<TopDownRow, Fault> {
        let mut row = TopDownRow {
            at: typed.line.at,
            ..TopDownRow::default()
        };
        for (index, &column) in layout.iter().enumerate() {
            let cell = match typed.cells.get(index) {
                Some(&cell) => cell,
                None if column == Column::Move => continue,
                None => return Err(lacks_a_cell(typed.line)),
            };
            match column {
                Column::Matched => row.matched = Some(self.string(cell, &self.terminals)?),
                Column::Stack => row.stack = Some(self.string(cell, &self.stack_symbols)?),
                Column::Input => {
                    let mut input = self.string(cell, &self.vocabulary.lookaheads)?;
                    input.pop_if(|last| *last == self.vocabulary.grammar.end().into());
                    row.input = Some(input);
                }
                Column::Position => match cell.text.parse() {
                    Ok(position) => row.position = Some(position),
                    Err(_) => return Err(lacks_a_cell(cell)),
                },
                // A move in the last column may have the separator in it.
                Column::Move if index + 1 == layout.len() => {
                    row.parser_move = moves::read(typed.rest_from(index), self.vocabulary)?;
                    return Ok(row);
                }
                Column::Move => row.parser_move = moves::read(cell, self.vocabulary)?,
            }
        }
        match typed.cells.get(layout.len()) {
            Some(&extra) => Err(lacks_a_cell(extra)),
            None => Ok(row),
        }
    }

    fn string(&self, cell: Piece<'_>, among: &Alphabet) -> Result<Vec<Symbol>, Fault> {
        if is_dash(cell.text) && among.find(cell.text).is_none() {
            return Ok(Vec::new());
        }
        let grammar = &self.vocabulary.grammar;
        let names = among.split(cell)?;
        Ok(names
            .iter()
            .filter_map(|name| grammar.symbol(name))
            .collect())
    }
}
