//! From tokens to a syntax tree, with a stack of open brackets in place of recursion.

use super::scan::{ExpressionScanner, ExpressionToken};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::{Expression, InputSymbol, Operation, Part};
use crate::wording::say;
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

/// With `known`, there are no other symbols, those of several characters need no quotes, and ASCII stands in for ∪
/// and ·.
pub(crate) fn read<'a>(
    text: Piece<'a>,
    known: Option<&'a Alphabet>,
    notes: &mut Notes,
) -> Result<Expression, Fault> {
    let mut tokens = Vec::new();
    let mut scanner = ExpressionScanner {
        rest: text,
        known,
        after_letter: false,
    };
    while let Some(found) = scanner.next(notes)? {
        tokens.push(found);
    }
    settle_plus(&mut tokens, notes);

    let mut parser = ExpressionParser::default();
    for (token, piece) in tokens {
        match (token, known) {
            (ExpressionToken::Symbol(name), Some(known)) => {
                parser.take_known(&name, piece, known)?
            }
            (token, _) => parser.take(token, piece)?,
        }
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

/// `+` has one meaning in one expression. It is union, unless `|` does that job or some `+` has nothing after it.
fn settle_plus(tokens: &mut [(ExpressionToken, Piece<'_>)], notes: &mut Notes) {
    let mut between_operands = Vec::new();
    let mut repeats = false;
    for (index, (token, piece)) in tokens.iter().enumerate() {
        let operand_follows = tokens
            .get(index + 1)
            .is_some_and(|(next, _)| next.opens_operand());
        match token {
            ExpressionToken::Plus if operand_follows => between_operands.push(index),
            ExpressionToken::Plus => repeats = true,
            ExpressionToken::Union if piece.text == "|" => repeats = true,
            _ => {}
        }
    }
    if between_operands.is_empty() {
        return;
    }
    if repeats {
        notes.add(say!(
            "Every + was read as one or more, since the expression has | or a + with nothing after it."
        ));
        return;
    }
    notes.add(say!(
        "+ between two operands was read as union. For one or more, write ^+."
    ));
    for index in between_operands {
        tokens[index].0 = ExpressionToken::Union;
    }
}

impl<'a> ExpressionParser<'a> {
    /// A symbol where they are known. Σ stands for any one of them.
    fn take_known(&mut self, name: &str, piece: Piece<'a>, known: &Alphabet) -> Result<(), Fault> {
        if let Some(symbol) = known.find(name) {
            return self.take(ExpressionToken::Symbol(symbol.to_owned()), piece);
        }
        if piece.text != "Σ" || known.names().next().is_none() {
            let cause = known.foreign(Piece::whole(name)).message;
            return Err(piece.fault(cause));
        }
        self.take(ExpressionToken::Open('('), piece)?;
        for (index, symbol) in known.names().enumerate() {
            if index > 0 {
                self.take(ExpressionToken::Union, piece)?;
            }
            self.take(ExpressionToken::Symbol(symbol.to_owned()), piece)?;
        }
        self.take(ExpressionToken::Close('('), piece)
    }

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
