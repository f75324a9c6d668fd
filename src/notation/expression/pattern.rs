//! The patterns of a scanner. They have a programmer's habits, so no sign has two meanings, and a leaf is any pattern.

use super::class::{self, SymbolClass};
use super::count::{Count, numbers_at};
use super::escapes::{self, Characters};
use super::token::{Enclosure, ExpressionToken, Meaning};
use super::{ExpressionOptions, parse};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::theory::regular::Operation;
use crate::theory::scanner::{CharacterSet, Pattern};
use crate::wording::say;

/// The most parts and ranges that the patterns of one text may have, with counts and definitions written out.
const MAX_SIZE: usize = 300_000;

/// What is left of that.
pub(crate) struct Room(usize);

impl Room {
    pub fn whole() -> Self {
        Self(MAX_SIZE)
    }

    pub fn take(&mut self, size: usize, place: Piece<'_>) -> Result<(), Fault> {
        self.0 = self.0.checked_sub(size).ok_or_else(|| {
            place.fault(say!(
                "the scanner is too large once its counts and definitions are written out: the limit is {limit} symbols and operators",
                limit = MAX_SIZE
            ))
        })?;
        Ok(())
    }
}

/// Takes a pattern's operators and operands from left to right.
#[derive(Default)]
pub(crate) struct PatternBuilder<'a> {
    /// The symbol of an operand is its place in `operands`.
    tokens: Vec<ExpressionToken<'a>>,
    operands: Vec<Pattern>,
    size: usize,
}

impl<'a> PatternBuilder<'a> {
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Takes the operator, bracket or count that opens a text, if there is one, and gives what follows it.
    pub fn operator(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        let (meaning, rest) = match text.text.bytes().next()? {
            b'|' => (Meaning::Union, text.after(1)),
            b'*' => (Meaning::Star, text.after(1)),
            b'+' => (Meaning::OneOrMore, text.after(1)),
            b'?' => (Meaning::Optional, text.after(1)),
            b'(' => {
                let rest = text.strip_any(&["(?:", "("])?;
                (Meaning::Open(Enclosure::Group), rest)
            }
            b')' => (Meaning::Close(Enclosure::Group), text.after(1)),
            b'{' => {
                let (numbers, rest) = numbers_at(text.after(1));
                let count = Count::between_braces(numbers.text)?;
                // Flex has no {0} either. It would throw away work that no room was taken for.
                if count.most == Some(0) {
                    return None;
                }
                (Meaning::Count(count), rest.strip_prefix("}")?)
            }
            _ => return None,
        };
        let piece = text.before(rest.at - text.at);
        self.tokens.push(ExpressionToken { meaning, piece });
        Some(rest)
    }

    pub fn union(&mut self, piece: Piece<'a>) {
        let meaning = Meaning::Union;
        self.tokens.push(ExpressionToken { meaning, piece });
    }

    pub fn operand(&mut self, operand: Pattern, piece: Piece<'a>) -> Result<(), Fault> {
        self.size += operand.size();
        Room::whole().take(self.size, piece)?;
        let meaning = Meaning::Symbol(self.operands.len().to_string());
        self.tokens.push(ExpressionToken { meaning, piece });
        self.operands.push(operand);
        Ok(())
    }

    /// `whole` is where the pattern is written.
    pub fn finish(
        self,
        whole: Piece<'_>,
        room: &mut Room,
        notes: &mut Notes,
    ) -> Result<Pattern, Fault> {
        let options = ExpressionOptions::default();
        let tree = parse::parse(&self.tokens, whole.end(), options, notes)?;
        let mut leaves = Vec::new();
        for name in &tree.alphabet {
            leaves.extend(name.parse().ok().map(|place: usize| &self.operands[place]));
        }

        // The room is taken before anything is copied.
        let sizes: Vec<usize> = leaves.iter().map(|leaf| leaf.size()).collect();
        for operation in &tree.parts {
            match operation {
                Operation::Symbol(symbol) => {
                    room.take(sizes[symbol.index()], whole)?;
                }
                _ => room.take(1, whole)?,
            }
        }
        let mut pattern = Pattern::default();
        pattern.add_tree(&tree.parts, |pattern, symbol| {
            pattern.add_pattern(leaves[symbol.index()])
        });
        Ok(pattern)
    }
}

/// Reads the class that opens a text with `[`, and gives what follows it.
pub(crate) fn class_at(text: Piece<'_>) -> Result<(CharacterSet, Piece<'_>), Fault> {
    // In `[^']'` the bracket closes the class, and is no quoted member of it.
    let quote = CharacterSet::one('\'');
    if let Some(rest) = text.strip_prefix("[^']") {
        return Ok((quote.complement(), rest));
    }
    if let Some(rest) = text.strip_prefix("[']") {
        return Ok((quote, rest));
    }
    let (class, rest) = class::read(text)?;
    Ok((class.character_set(), rest))
}

/// Reads the escape that opens a text, and gives what follows it.
pub(crate) fn escape_at(text: Piece<'_>) -> Result<(CharacterSet, Piece<'_>), Fault> {
    // Here `\to` is a tab and an o, and no command of LaTeX.
    let is_one_letter = text.after(1).text.starts_with(['n', 't', 'r', 'f', 'v']);
    let escape = if is_one_letter { text.before(2) } else { text };
    let (characters, rest) = escapes::read(escape)?;
    let set = match characters {
        Characters::One(character) => CharacterSet::one(character),
        Characters::Class(class) => class.character_set(),
    };
    Ok((set, text.after(rest.at - text.at)))
}

/// The class that POSIX calls so.
pub(crate) fn named_class(name: Piece<'_>) -> Result<CharacterSet, Fault> {
    let Some(class) = SymbolClass::named(name.text) else {
        return Err(name.fault(say!(
            "{name} is none of the POSIX classes, such as alpha, digit and space",
            name = cited(name.text)
        )));
    };
    Ok(class.character_set())
}
