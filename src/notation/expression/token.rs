//! The symbols and operators that an expression is cut into.

use super::class::SymbolClass;
use super::count::Count;
use crate::notation::Piece;

#[derive(Clone, Debug)]
pub(super) struct ExpressionToken<'a> {
    pub meaning: Meaning,
    pub piece: Piece<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Enclosure {
    Group,
    Set,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Symbol(String),
    Class(Box<SymbolClass>),
    Epsilon,
    Nothing,
    Union,
    Concatenation,
    Star,
    OneOrMore,
    Optional,
    Count(Count),
    Open(Enclosure),
    Close(Enclosure),
    Comma,
    /// Until it is settled: union, or one or more.
    Plus,
    /// Until it is settled: concatenation, any symbol, or a symbol itself.
    FullStop,
    /// Until it is settled: an anchor, or a power that is no number.
    Caret,
}

impl Meaning {
    pub fn opens_operand(&self) -> bool {
        self.is_leaf() || matches!(self, Self::Open(_))
    }

    pub fn closes_operand(&self) -> bool {
        self.is_leaf() || self.is_postfix() || matches!(self, Self::Close(_))
    }

    pub fn is_postfix(&self) -> bool {
        matches!(
            self,
            Self::Star | Self::OneOrMore | Self::Optional | Self::Count(_)
        )
    }

    fn is_leaf(&self) -> bool {
        matches!(
            self,
            Self::Symbol(_) | Self::Class(_) | Self::Epsilon | Self::Nothing
        )
    }
}

/// The meanings on each side of a token. There is none beyond an end of the expression.
#[derive(Clone, Copy)]
pub(super) struct Neighbours<'t> {
    pub before: Option<&'t Meaning>,
    pub after: Option<&'t Meaning>,
}

impl<'t> Neighbours<'t> {
    pub fn of(tokens: &'t [ExpressionToken<'_>], index: usize) -> Self {
        Self {
            before: tokens[..index].last().map(|token| &token.meaning),
            after: tokens.get(index + 1).map(|token| &token.meaning),
        }
    }

    /// Whether the token is an alternative all by itself, as the `$` of `(a|$)` is.
    pub fn enclose_an_alternative(self) -> bool {
        use Meaning::{Close, Comma, Open, Union};
        let opens = matches!(self.before, None | Some(Open(_) | Union | Comma));
        let closes = matches!(self.after, None | Some(Close(_) | Union | Comma));
        let has_another =
            matches!(self.before, Some(Union | Comma)) || matches!(self.after, Some(Union | Comma));
        opens && closes && has_another
    }
}
