//! An automaton as an answer. It is strict: the symbols are known, no line is skipped, and no state is made of a stray word.

mod assembly;
mod table;
#[cfg(test)]
mod tests;

use super::lines::{Declaration, Declared, WrittenMove};
use super::marks::is_corner;
use super::moves;
use super::statements::{Statement, StatementReader};
use super::symbols::Symbols;
use crate::notation::answers::paper::entries;
use crate::notation::fault::Notes;
use crate::notation::table::content_lines;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, State};

/// All that an answer says, still as pieces of its text.
#[derive(Default)]
struct Written<'a> {
    /// The names that open the rows of a table.
    rows: Vec<Piece<'a>>,
    /// The labels that head the columns of a table.
    columns: Vec<Piece<'a>>,
    moves: Vec<WrittenMove<'a>>,
    declared: Vec<Declared<'a>>,
    start_of_definition: Option<Piece<'a>>,
}

/// A line as it was typed, and what it states unless it is part of a table.
struct ReadLine<'a> {
    typed: Piece<'a>,
    entry: Piece<'a>,
    statements: Result<Vec<Statement<'a>>, Fault>,
}

pub(crate) fn read(
    text: Piece<'_>,
    symbols: &Alphabet,
    notes: &mut Notes,
) -> Result<FiniteAutomaton, Fault> {
    assembly::assemble(&gather(text, symbols)?, text, symbols, notes)
}

/// An answer that may still have no start state, or several.
pub(crate) struct Unfinished {
    /// Its own `start` means nothing.
    pub automaton: FiniteAutomaton,
    pub starts: Vec<State>,
    /// Some row defines its name, as in `A = {1,2}`. The automaton keeps only the name.
    pub defines_names: bool,
}

pub(crate) fn read_unfinished(text: Piece<'_>, symbols: &Alphabet) -> Result<Unfinished, Fault> {
    assembly::assemble_unfinished(&gather(text, symbols)?, symbols)
}

fn gather<'a>(text: Piece<'a>, symbols: &Alphabet) -> Result<Written<'a>, Fault> {
    let mut lines = read_lines(text, symbols);
    read_bare_triples(&mut lines, symbols);
    let has_moves = lines.iter().any(ReadLine::has_a_move);
    let stars_are_bullets = stars_are_bullets(&lines);
    let rows_in_disguise = rows_in_disguise(&lines);

    let mut written = Written::default();
    let mut table_lines = Vec::new();
    for (line, may_be_a_row) in lines.into_iter().zip(rows_in_disguise) {
        let mut is_starred = line.is_starred() && !stars_are_bullets;
        let statements = match line.statements {
            Ok(statements) if has_moves || !may_be_a_row => statements,
            Err(fault) if has_moves => return Err(fault),
            Ok(_) | Err(_) => {
                table_lines.push(line.typed);
                continue;
            }
        };
        for statement in statements {
            match statement {
                Statement::Move(found) => {
                    if is_starred {
                        written.declared.push(Declared {
                            kind: Declaration::Accepting,
                            value: found.from,
                        });
                        is_starred = false;
                    }
                    written.moves.push(found);
                }
                Statement::StartOfDefinition(start) => written.start_of_definition = Some(start),
                Statement::Declares { kind, value, .. } => {
                    written.declared.push(Declared { kind, value })
                }
            }
        }
    }
    if !table_lines.is_empty() {
        table::read(&table_lines, symbols, &mut written)?;
    }
    Ok(written)
}

fn read_lines<'a>(text: Piece<'a>, symbols: &Alphabet) -> Vec<ReadLine<'a>> {
    let mut reader = StatementReader::new(Symbols::Known(symbols));
    // No move opens with a symbol, so a dash is a bullet even where it is one.
    let mut entries = entries(text, &Alphabet::default()).into_iter().peekable();
    let mut lines = Vec::new();
    for typed in content_lines(text) {
        let entry = entries
            .next_if(|entry| typed.span().contains(&entry.at))
            .unwrap_or(typed.trim());
        lines.push(ReadLine {
            typed,
            entry,
            statements: reader.line(entry),
        });
    }
    lines
}

impl ReadLine<'_> {
    fn stated(&self) -> &[Statement<'_>] {
        self.statements.as_deref().unwrap_or_default()
    }

    fn has_a_move(&self) -> bool {
        let is_move = |statement: &Statement<'_>| matches!(statement, Statement::Move(_));
        self.stated().iter().any(is_move)
    }

    fn is_starred(&self) -> bool {
        self.typed.trim().text.starts_with("* ")
    }

    /// The keyword of a declaration that has no sure sign of being one, as in `start p`.
    fn doubtful_keyword(&self) -> Option<&str> {
        for statement in self.stated() {
            if let Statement::Declares {
                doubtful: Some(keyword),
                ..
            } = statement
            {
                return Some(keyword.text);
            }
        }
        None
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.typed.text.split(|sign: char| !sign.is_alphanumeric())
    }
}

/// `p a q` looks like a row of a table, so it is a move only if all the lines that are left over are such.
fn read_bare_triples(lines: &mut [ReadLine<'_>], symbols: &Alphabet) {
    let mut found = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if line.statements.is_ok() {
            continue;
        }
        match moves::bare_triples(line.entry, Symbols::Known(symbols)) {
            Some(triples) if !is_corner(triples[0].from.text) => {
                found.push((index, triples));
            }
            _ => return,
        }
    }
    for (index, triples) in found {
        lines[index].statements = Ok(triples.into_iter().map(Statement::Move).collect());
    }
}

/// A star before a move marks its state as accepting, unless all moves have one and the accepting states are named.
fn stars_are_bullets(lines: &[ReadLine<'_>]) -> bool {
    let mut names_accepting = false;
    for line in lines {
        if line.has_a_move() && !line.is_starred() {
            return false;
        }
        for statement in line.stated() {
            if let Statement::Declares { kind, .. } = statement {
                names_accepting |= *kind == Declaration::Accepting;
            }
        }
    }
    names_accepting
}

/// For each line, whether it could be a row whose state is named like a keyword: `q0: q1 q2`, or `start p final`.
fn rows_in_disguise(lines: &[ReadLine<'_>]) -> Vec<bool> {
    let mut other_words = std::collections::BTreeSet::new();
    for line in lines {
        if line.doubtful_keyword().is_none() {
            other_words.extend(line.words());
        }
    }
    let mut may_be_rows = Vec::new();
    for line in lines {
        may_be_rows.push(match line.doubtful_keyword() {
            Some(keyword) => keyword.chars().count() <= 2 || other_words.contains(keyword),
            None => false,
        });
    }
    may_be_rows
}
