//! Sorting the lines of an input into moves, declarations and the lines of a table.

use crate::notation::answers::paper::numbered;
use crate::notation::automaton::lexicon::{SYMBOL_COLUMNS, TARGET_COLUMNS, VERBS, is_in};
use crate::notation::automaton::lines::{self, Declaration, Declared, WrittenMove};
use crate::notation::automaton::marks::{has_mark, is_corner};
use crate::notation::automaton::statements::{Statement, StatementReader};
use crate::notation::automaton::symbols::Symbols;
use crate::notation::automaton::tokens::{self, after_group};
use crate::notation::automaton::{names, not_understood, other_machines, tuple};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::ARROWS;
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// All that an input says, still as pieces of its text.
#[derive(Default)]
pub(super) struct Sorted<'a> {
    pub moves: Vec<WrittenMove<'a>>,
    pub declared: Vec<Declared<'a>>,
    pub start_of_definition: Option<Piece<'a>>,
    pub table: Vec<Piece<'a>>,
}

/// A line, and what it states unless it is part of a table.
struct ReadLine<'a> {
    typed: Piece<'a>,
    statements: Result<Vec<Statement<'a>>, Fault>,
}

/// The lines that matter, without bullets. A tuple or a set of names that runs over several lines is one.
pub(super) fn lines_of(text: Piece<'_>) -> Vec<Piece<'_>> {
    let mut lines = Vec::new();
    let mut taken_until = 0;
    let mut brackets_match = true;
    for typed in content_lines(text) {
        if typed.at < taken_until {
            continue;
        }
        let mut line = without_bullet(typed);
        if brackets_match && let Some(bracket) = unclosed_bracket(line) {
            // After one search in vain there is no other, which keeps the work linear.
            match after_group(text.after(bracket.at - text.at)) {
                Some(rest) => {
                    taken_until = rest.trim_start_by(|sign| sign != '\n').at;
                    line = text.before(taken_until - text.at).after(line.at - text.at);
                }
                None => brackets_match = false,
            }
        }
        lines.push(line);
    }
    lines
}

/// The bracket that opens a tuple or a declared set, if the line does not close it.
fn unclosed_bracket(line: Piece<'_>) -> Option<Piece<'_>> {
    let line = line.trim();
    let named = tuple::after_name(line);
    let bracket = if named.at > line.at && named.text.starts_with(['(', '⟨']) {
        named
    } else {
        let value = lines::declaration(line)?.value;
        value.strip_prefix("{")?;
        value
    };
    after_group(bracket).is_none().then_some(bracket)
}

fn without_bullet(typed: Piece<'_>) -> Piece<'_> {
    let line = typed.trim();
    let after_number = numbered(line).map(|(_, rest)| rest);
    if let Some(rest) = after_number.or(line.strip_any(&["• ", "- ", "– "]))
        && (lines::transition(rest.trim()).is_some() || lines::declaration(rest.trim()).is_some())
    {
        return rest.trim();
    }
    typed
}

pub(super) fn sort<'a>(
    lines: &[Piece<'a>],
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Sorted<'a>, Fault> {
    let mut reader = StatementReader::new(Symbols::Any);
    let mut read = Vec::new();
    for &typed in lines {
        let statements = statements_of(typed.trim(), &mut reader);
        read.push(ReadLine { typed, statements });
    }

    let has_sure_move = lines
        .iter()
        .any(|line| lines::transition(line.trim()).is_some());
    let has_marked_row = read
        .iter()
        .any(|line| has_mark(line.typed) && !line.has_a_move());
    let is_table = has_marked_row && !has_sure_move;
    if !is_table {
        read_bare_triples(&mut read);
    }
    let has_moves = !is_table && read.iter().any(ReadLine::has_a_move);

    let mut sorted = Sorted::default();
    for line in read {
        if !has_moves && !line.stands_beside_a_table() {
            sorted.table.push(line.typed);
            continue;
        }
        if line.has_a_move() {
            markup.cast(line.typed.span(), Role::Sign);
        }
        match line.statements {
            Ok(statements) => sorted.add(statements)?,
            // Only words above the moves may be a title. What has an arrow or a δ was meant as a move.
            Err(_) if sorted.moves.is_empty() && !is_meant_as_a_move(line.typed) => {
                notes.add(say!(
                    "{line} is not a move, and was skipped.",
                    line = cited(line.typed.text.trim())
                ))
            }
            Err(fault) => return Err(fault),
        }
    }
    Ok(sorted)
}

fn is_meant_as_a_move(line: Piece<'_>) -> bool {
    let line = line.trim();
    let is_machine = tuple::opening(line).is_some_and(|tuple| tuple.is_a_machine());
    is_machine
        || lines::transition(line).is_some()
        || line.text.starts_with("δ(")
        || line.text.contains("{(")
}

/// A line that is one statement with a plain list of names is read as that, whatever its states are called.
fn statements_of<'a>(
    line: Piece<'a>,
    reader: &mut StatementReader<'a, '_>,
) -> Result<Vec<Statement<'a>>, Fault> {
    let (statement, value) = if let Some(written) = lines::transition(line) {
        (Statement::Move(written), written.to)
    } else if let Some(Declared { kind, value }) = lines::declaration(line)
        && !reader.has_a_role_for(line)
    {
        let doubtful = None;
        (
            Statement::Declares {
                kind,
                value,
                doubtful,
            },
            value,
        )
    } else {
        return reader.line(line);
    };
    let lists_symbols = matches!(
        statement,
        Statement::Declares {
            kind: Declaration::Alphabet,
            ..
        }
    );
    if is_plain_list(value) || lists_symbols && !value.text.contains(['=', ':']) {
        return Ok(vec![statement]);
    }

    // Failing several statements, it is one whose names have signs in them.
    let several = reader.line(line);
    let has_more =
        value.split_once(ARROWS).is_some() || value.text.contains('=') || value.text.contains(": ");
    if several.is_ok() || has_more && !lists_symbols {
        return several;
    }
    Ok(vec![statement])
}

fn is_plain_list(list: Piece<'_>) -> bool {
    let mut rest = list.trim();
    while let Some((name, after)) = tokens::marked_state(rest) {
        if name.at > list.at && name.text.starts_with(['(', '-', '→', '>']) {
            return false;
        }
        rest = after.trim_start_by(names::is_separator);
    }
    rest.is_empty()
}

impl ReadLine<'_> {
    fn has_a_move(&self) -> bool {
        let stated = self.statements.as_deref().unwrap_or_default();
        stated
            .iter()
            .any(|statement| matches!(statement, Statement::Move(_)))
    }

    /// Whether it declares something, and could not be a row whose states are named like keywords.
    fn stands_beside_a_table(&self) -> bool {
        let line = self.typed.trim();
        let Ok(statements) = &self.statements else {
            return false;
        };
        if tuple::opening(line).is_some_and(|tuple| tuple.is_a_machine()) {
            return true;
        }
        // `F = {1,2}  G  H` is the row of a subset.
        if let Some((key, value)) = line.split_once(&["="])
            && key.text.len() <= 2
            && let Some(cells) = after_group(value)
            && cells.text.contains(char::is_alphanumeric)
            && !cells.text.contains(['=', ':'])
        {
            return false;
        }
        let is_sure = |statement: &Statement<'_>| {
            matches!(statement, Statement::Declares { doubtful: None, .. })
        };
        let is_sentence = line.words().any(|word| is_in(VERBS, word.text));
        !statements.is_empty()
            && statements.iter().all(is_sure)
            && (is_sentence || line.text.contains([':', '=']))
    }
}

/// `p a q` looks like a row of a table, so it is a move only if all the lines that are left over are such.
fn read_bare_triples(lines: &mut [ReadLine<'_>]) {
    let mut found = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if line.has_a_move()
            || line.stands_beside_a_table()
            || matches!(&line.statements, Ok(none) if none.is_empty())
        {
            continue;
        }
        let Some(mut triples) = triples_of(line.typed.trim()) else {
            return;
        };
        if found.is_empty() {
            let first = triples[0];
            if is_in(SYMBOL_COLUMNS, first.on.text) && is_in(TARGET_COLUMNS, first.to.text) {
                triples.remove(0);
            } else if is_corner(first.from.text) {
                return;
            }
        }
        found.push((index, triples));
    }
    for (index, triples) in found {
        lines[index].statements = Ok(triples.into_iter().map(Statement::Move).collect());
    }
}

/// One or more triples, with semicolons between them.
fn triples_of(line: Piece<'_>) -> Option<Vec<WrittenMove<'_>>> {
    if let Some(only) = lines::triple(line) {
        return Some(vec![only]);
    }
    let mut triples = Vec::new();
    for part in line.split(|sign| sign == ';').map(Piece::trim) {
        if !part.is_empty() {
            triples.push(lines::triple(part)?);
        }
    }
    (!triples.is_empty()).then_some(triples)
}

impl<'a> Sorted<'a> {
    fn add(&mut self, statements: Vec<Statement<'a>>) -> Result<(), Fault> {
        for statement in statements {
            match statement {
                Statement::Move(written) => {
                    if let Some(machine) = other_machines::of_move(&written) {
                        return Err(machine.refused_at(written.on));
                    }
                    // An arrow inside a label has swallowed the move before it.
                    if written.on.text.contains("->") && !written.on.text.contains(['\'', '"']) {
                        return Err(not_understood(written.on));
                    }
                    self.moves.push(written);
                }
                Statement::StartOfDefinition(start) => self.start_of_definition = Some(start),
                Statement::Declares { kind, value, .. } => {
                    self.declared.push(Declared { kind, value })
                }
            }
        }
        Ok(())
    }
}
