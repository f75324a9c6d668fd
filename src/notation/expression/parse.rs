//! From tokens to a syntax tree, with a stack of open brackets in place of recursion.

use super::scan::{ExpressionScanner, ExpressionToken};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::{Expression, InputSymbol, Operation, Part};
use indexmap::IndexSet;

const MAX_DEPTH: usize = 1000;

/// What is read so far inside one pair of brackets.
#[derive(Default)]
struct Group<'a> {
    opening: Option<(char, Piece<'a>)>,
    union: Option<Part>,
    sequence: Option<Part>,
    /// The last operand, to which a star could still apply.
    operand: Option<Part>,
    /// A concatenation sign that waits for its right side.
    dot: Option<Piece<'a>>,
}

#[derive(Default)]
struct ExpressionParser<'a> {
    parts: Vec<Operation>,
    symbols: IndexSet<String>,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
}

/// Where the symbols stand in an expression that reads.
pub(crate) fn symbols_in(text: Piece<'_>) -> Vec<Piece<'_>> {
    let mut scanner = ExpressionScanner {
        rest: text,
        known: None,
        after_letter: false,
    };
    let mut symbols = Vec::new();
    while let Ok(Some((token, piece))) = scanner.next(&mut Notes::default()) {
        if let ExpressionToken::Symbol(_) = token {
            symbols.push(piece);
        }
    }
    symbols
}

/// With `known`, symbols of several characters need no quotes, and ASCII stands in for ∪ and ·.
pub(crate) fn read<'a>(
    text: Piece<'a>,
    known: Option<&'a Alphabet>,
    notes: &mut Notes,
) -> Result<Expression, Fault> {
    let (mut scanner, mut parser) = (
        ExpressionScanner {
            rest: text,
            known,
            after_letter: false,
        },
        ExpressionParser::default(),
    );
    let mut ahead = scanner.next(notes)?;
    while let Some((token, piece)) = ahead {
        ahead = scanner.next(notes)?;
        let is_union = token == ExpressionToken::Plus
            && ahead.as_ref().is_some_and(|(next, _)| next.opens_operand());
        if is_union {
            notes.add("+ between two operands was read as union. For one or more, write ^+.");
        }
        parser.take(
            if is_union {
                ExpressionToken::Union
            } else {
                token
            },
            piece,
        )?;
    }
    if let Some((_, bracket)) = parser.group.opening {
        return Err(bracket.fault("this bracket is never closed"));
    }
    parser.close_alternative(text.trim().end())?;
    Ok(Expression::new(
        parser.parts,
        &Vec::from_iter(parser.symbols),
    ))
}

impl<'a> ExpressionParser<'a> {
    fn push(&mut self, operation: Operation) -> Part {
        self.parts.push(operation);
        Part::new(self.parts.len() - 1)
    }

    fn close_operand(&mut self) {
        self.group.sequence = match (self.group.sequence, self.group.operand.take()) {
            (Some(left), Some(right)) => Some(self.push(Operation::Concatenation(left, right))),
            (left, right) => left.or(right),
        };
    }

    fn close_alternative(&mut self, at: Piece<'_>) -> Result<Part, Fault> {
        self.close_operand();
        let sequence = self
            .group
            .sequence
            .take()
            .filter(|_| self.group.dot.is_none());
        let right = sequence.ok_or_else(|| {
            at.fault("an operand is missing here; the empty word is written ε or eps")
        })?;
        let whole = self
            .group
            .union
            .map_or(right, |left| self.push(Operation::Union(left, right)));
        Ok(*self.group.union.insert(whole))
    }

    fn take(&mut self, token: ExpressionToken, piece: Piece<'a>) -> Result<(), Fault> {
        let in_set = matches!(self.group.opening, Some(('{', _)));
        if token.opens_operand() || (token == ExpressionToken::Comma && !in_set) {
            self.close_operand();
            self.group.dot = None;
        }
        let operand = self.group.operand.ok_or(piece);
        let operand = || {
            operand.map_err(|piece| {
                piece.fault(format!(
                    "{} has nothing before it to work on; as a symbol it goes in quotes",
                    cited(piece.text)
                ))
            })
        };
        let operation = match token {
            ExpressionToken::Symbol(name) => {
                Operation::Symbol(InputSymbol::new(self.symbols.insert_full(name).0))
            }
            ExpressionToken::Comma if !in_set => {
                return Err(
                    piece.fault("a comma parts the members of a set, such as {a, b}; as a symbol it goes in quotes")
                );
            }
            ExpressionToken::Epsilon => Operation::Epsilon,
            ExpressionToken::Nothing => Operation::Nothing,
            ExpressionToken::Star => Operation::Star(operand()?),
            ExpressionToken::Plus | ExpressionToken::OneOrMore => Operation::Plus(operand()?),
            ExpressionToken::Optional => Operation::Optional(operand()?),
            ExpressionToken::Union | ExpressionToken::Comma => {
                return self.close_alternative(piece).map(drop);
            }
            ExpressionToken::Dot => {
                operand()?;
                self.close_operand();
                self.group.dot = Some(piece);
                return Ok(());
            }
            ExpressionToken::Open(_) if self.outer.len() >= MAX_DEPTH => {
                return Err(piece.fault(format!(
                    "brackets are nested too deep: the limit is {MAX_DEPTH}"
                )));
            }
            ExpressionToken::Open(kind) => {
                self.outer.push(std::mem::replace(
                    &mut self.group,
                    Group {
                        opening: Some((kind, piece)),
                        ..Group::default()
                    },
                ));
                return Ok(());
            }
            ExpressionToken::Close(kind)
                if self.group.opening.is_none_or(|(own, _)| own != kind) =>
            {
                return Err(piece.fault("this bracket closes none of its kind"));
            }
            ExpressionToken::Close(_) => {
                let inside = self.close_alternative(piece)?;
                self.group = Group {
                    operand: Some(inside),
                    ..self.outer.pop().unwrap_or_default()
                };
                return Ok(());
            }
        };
        self.group.operand = Some(self.push(operation));
        Ok(())
    }
}
