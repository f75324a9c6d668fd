//! From settled tokens to a syntax tree, with a stack of open brackets in place of recursion.

use super::ExpressionOptions;
use super::class::SymbolClass;
use super::count::Count;
use super::token::{Enclosure, ExpressionToken, Meaning, Neighbours};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::theory::regular::{Expression, InputSymbol, Operation, Part};
use crate::wording::say;
use indexmap::IndexSet;

const MAX_DEPTH: usize = 1000;

/// The most nodes that classes and counts may add to a tree.
const MAX_ADDED: usize = 100_000;

/// What is read so far inside one pair of brackets.
#[derive(Default)]
struct Group<'a> {
    /// None for the whole expression.
    opening: Option<&'a ExpressionToken<'a>>,
    union: Option<Part>,
    sequence: Option<Part>,
    /// Where the last operand begins, while a star could still apply to it. Its parts run to the end of the list.
    operand_start: Option<usize>,
}

#[derive(Default)]
struct ExpressionParser<'a> {
    options: ExpressionOptions<'a>,
    parts: Vec<Operation>,
    symbols: IndexSet<String>,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    /// How many nodes classes and counts have added.
    added: usize,
}

/// `end` is the place just past the expression.
pub(super) fn parse<'a>(
    tokens: &'a [ExpressionToken<'a>],
    end: Piece<'_>,
    options: ExpressionOptions<'a>,
    notes: &mut Notes,
) -> Result<Expression, Fault> {
    let mut parser = ExpressionParser {
        options,
        ..ExpressionParser::default()
    };
    for (index, token) in tokens.iter().enumerate() {
        if matches!(
            token.meaning,
            Meaning::Union | Meaning::Close(_) | Meaning::Comma
        ) {
            parser.fill_gap(tokens[..index].last(), Some(token), token.piece, notes)?;
        }
        parser.take(token, Neighbours::of(tokens, index))?;
    }
    if let Some(opening) = parser.group.opening {
        return Err(opening.piece.fault(say!("this bracket is never closed")));
    }
    parser.fill_gap(tokens.last(), None, end, notes)?;
    parser.close_alternative();
    Ok(Expression::new(
        parser.parts,
        &Vec::from_iter(parser.symbols),
    ))
}

impl<'a> ExpressionParser<'a> {
    fn take(
        &mut self,
        token: &'a ExpressionToken<'a>,
        neighbours: Neighbours<'_>,
    ) -> Result<(), Fault> {
        let piece = token.piece;
        if token.meaning.opens_operand() {
            self.close_operand();
            self.group.operand_start = Some(self.parts.len());
        }
        match &token.meaning {
            Meaning::Symbol(name) => match self.options.known {
                Some(known) => self.push_symbol(known.require(name, piece)?),
                None => self.push_symbol(name),
            },
            Meaning::Class(class) => self.push_class(class, piece)?,
            Meaning::Epsilon => self.parts.push(Operation::Epsilon),
            Meaning::Nothing => self.parts.push(Operation::Nothing),
            Meaning::Star => self.apply(Operation::Star, piece)?,
            Meaning::OneOrMore | Meaning::Plus => self.apply(Operation::Plus, piece)?,
            Meaning::Optional => self.apply(Operation::Optional, piece)?,
            Meaning::Count(count) if neighbours.after.is_some_and(Meaning::is_postfix) => {
                self.repeat_as_one_operand(*count, piece)?;
            }
            Meaning::Count(count) => self.repeat(*count, piece)?,
            Meaning::Concatenation | Meaning::FullStop | Meaning::Caret => {
                self.operand_start(piece)?;
                self.close_operand();
            }
            Meaning::Comma if !self.is_in(Enclosure::Set) => {
                return Err(piece.fault(say!(
                    "a comma separates the members of a set, such as {{a, b}}; as a symbol it goes in quotes"
                )));
            }
            Meaning::Union | Meaning::Comma => self.close_alternative(),
            Meaning::Open(_) => self.open_group(token)?,
            Meaning::Close(enclosure) if self.is_in(*enclosure) => {
                self.close_alternative();
                self.group = self.outer.pop().unwrap_or_default();
            }
            Meaning::Close(_) => {
                return Err(piece.fault(say!("this bracket closes none of its kind")));
            }
        }
        Ok(())
    }

    /// An alternative ends between these tokens. If it is empty it is ε, but only as programmers write that: beside
    /// a bar, or as `()`.
    fn fill_gap(
        &mut self,
        before: Option<&ExpressionToken<'_>>,
        after: Option<&ExpressionToken<'_>>,
        place: Piece<'_>,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        if before.is_some_and(|token| token.meaning.closes_operand()) {
            return Ok(());
        }
        let is_bar = |token: &ExpressionToken<'_>| token.piece.text == "|";
        let is_round = |token: &ExpressionToken<'_>| {
            matches!(
                token.meaning,
                Meaning::Open(Enclosure::Group) | Meaning::Close(Enclosure::Group)
            )
        };
        let mut sides = before.into_iter().chain(after);
        let is_allowed = sides.clone().all(|token| is_bar(token) || is_round(token));
        if !is_allowed || (before.is_none() && after.is_none()) {
            return Err(place.fault(say!(
                "an operand is missing here; the empty word is written ε or eps"
            )));
        }
        // `(a|)` is an idiom, but `a|` and `a||b` may be slips.
        if !sides.any(is_round) {
            notes.add(say!("An empty alternative was read as ε."));
        }
        self.group.operand_start = Some(self.parts.len());
        self.parts.push(Operation::Epsilon);
        Ok(())
    }

    fn is_in(&self, enclosure: Enclosure) -> bool {
        self.group
            .opening
            .is_some_and(|token| token.meaning == Meaning::Open(enclosure))
    }

    /// The root of what was built last.
    fn last(&self) -> Part {
        Part::new(self.parts.len() - 1)
    }

    fn push_symbol(&mut self, name: &str) {
        let (index, _) = self.symbols.insert_full(name.to_owned());
        self.parts.push(Operation::Symbol(InputSymbol::new(index)));
    }

    /// A class is the union of its symbols.
    fn push_class(&mut self, class: &SymbolClass, piece: Piece<'_>) -> Result<(), Fault> {
        let symbols = class.symbols(piece, self.options)?;
        self.make_room(2 * symbols.len(), piece)?;
        let Some((first, others)) = symbols.split_first() else {
            self.parts.push(Operation::Nothing);
            return Ok(());
        };
        self.push_symbol(first);
        for name in others {
            let left = self.last();
            self.push_symbol(name);
            self.parts.push(Operation::Union(left, self.last()));
        }
        Ok(())
    }

    fn make_room(&mut self, nodes: usize, piece: Piece<'_>) -> Result<(), Fault> {
        self.added = self.added.saturating_add(nodes);
        if self.added > MAX_ADDED {
            return Err(piece.fault(say!(
                "the expression is too large once its counts and classes are written out: the limit is {limit} symbols and operators",
                limit = MAX_ADDED
            )));
        }
        Ok(())
    }

    fn operand_start(&self, operator: Piece<'_>) -> Result<usize, Fault> {
        self.group.operand_start.ok_or_else(|| {
            operator.fault(say!(
                "{operator} has nothing before it to work on; as a symbol it goes in quotes",
                operator = cited(operator.text)
            ))
        })
    }

    fn apply(&mut self, operator: fn(Part) -> Operation, piece: Piece<'_>) -> Result<(), Fault> {
        self.operand_start(piece)?;
        self.parts.push(operator(self.last()));
        Ok(())
    }

    /// Writes the last operand out at the end of the sequence: r{2,4} is r r r? r?, and r{2,} is r r r*.
    fn repeat(&mut self, count: Count, piece: Piece<'_>) -> Result<(), Fault> {
        let start = self.operand_start(piece)?;
        if count.is_backwards() {
            return Err(piece.fault(say!(
                "the count {count} runs backwards; the smaller number comes first",
                count = cited(piece.text)
            )));
        }
        let copies = count.most.unwrap_or(count.least.saturating_add(1));
        if copies == 0 {
            self.parts.truncate(start);
            self.parts.push(Operation::Epsilon);
            return Ok(());
        }

        let operand = start..self.parts.len();
        self.make_room((copies - 1).saturating_mul(operand.len() + 1), piece)?;
        for copy in 0..copies {
            // The operand itself serves as the first copy.
            if copy > 0 {
                self.close_operand();
                self.group.operand_start = Some(self.parts.len());
                let distance = self.parts.len() - start;
                for index in operand.clone() {
                    self.parts.push(moved(self.parts[index], distance));
                }
            }
            if copy >= count.least {
                self.parts.push(match count.most {
                    Some(_) => Operation::Optional(self.last()),
                    None => Operation::Star(self.last()),
                });
            }
        }
        Ok(())
    }

    /// The same where another operator follows, which must apply to all the copies.
    fn repeat_as_one_operand(&mut self, count: Count, piece: Piece<'_>) -> Result<(), Fault> {
        let start = self.operand_start(piece)?;
        let sequence = self.group.sequence.take();
        self.repeat(count, piece)?;
        self.close_operand();
        self.group.sequence = sequence;
        self.group.operand_start = Some(start);
        Ok(())
    }

    fn open_group(&mut self, opening: &'a ExpressionToken<'a>) -> Result<(), Fault> {
        if self.outer.len() >= MAX_DEPTH {
            return Err(opening.piece.fault(say!(
                "brackets are nested too deep: the limit is {limit}",
                limit = MAX_DEPTH
            )));
        }
        let inner = Group {
            opening: Some(opening),
            ..Group::default()
        };
        self.outer.push(std::mem::replace(&mut self.group, inner));
        Ok(())
    }

    /// Joins the last operand to the sequence before it.
    fn close_operand(&mut self) {
        if self.group.operand_start.take().is_none() {
            return;
        }
        if let Some(left) = self.group.sequence {
            self.parts.push(Operation::Concatenation(left, self.last()));
        }
        self.group.sequence = Some(self.last());
    }

    /// Joins the last sequence to the alternatives before it.
    fn close_alternative(&mut self) {
        self.close_operand();
        self.group.sequence = None;
        if let Some(left) = self.group.union {
            self.parts.push(Operation::Union(left, self.last()));
        }
        self.group.union = Some(self.last());
    }
}

/// A node of a subtree that is copied to a later place in the list.
fn moved(operation: Operation, distance: usize) -> Operation {
    let later = |part: Part| Part::new(part.index() + distance);
    match operation {
        Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => operation,
        Operation::Union(left, right) => Operation::Union(later(left), later(right)),
        Operation::Concatenation(left, right) => {
            Operation::Concatenation(later(left), later(right))
        }
        Operation::Star(inner) => Operation::Star(later(inner)),
        Operation::Plus(inner) => Operation::Plus(later(inner)),
        Operation::Optional(inner) => Operation::Optional(later(inner)),
    }
}
