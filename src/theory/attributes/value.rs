//! What an attribute can hold. Texts and terms share their pieces, so making one takes constant time, and nothing
//! here recurses on their depth.

use super::{Number, RuleErrorKind};
use std::fmt::{self, Write};
use std::sync::Arc;

/// The most bytes that a text or a term may take when it is written out.
pub(super) const MAX_LENGTH: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Number,
    Text,
    Boolean,
    Term,
}

/// It displays as `print` prints it: a text has quotes only within a term.
#[derive(Clone)]
pub(crate) enum Value {
    Number(Number),
    Text(Text),
    Boolean(bool),
    Term(Term),
}

/// A rope: some characters, or two texts one after the other.
#[derive(Clone)]
pub(crate) struct Text(Arc<Compound>);

/// A name with arguments, such as `leaf(3)`.
#[derive(Clone)]
pub(crate) struct Term(Arc<Compound>);

struct Compound {
    /// A text's characters, or a term's name.
    label: String,
    parts: Vec<Value>,
    /// In bytes, when written out. A term's is an estimate.
    length: usize,
}

impl Drop for Compound {
    /// Takes over the parts of each part that nobody else holds, so that no drop runs inside another's.
    fn drop(&mut self) {
        let mut waiting = std::mem::take(&mut self.parts);
        while let Some(part) = waiting.pop() {
            if let Value::Text(Text(shared)) | Value::Term(Term(shared)) = part
                && let Some(mut compound) = Arc::into_inner(shared)
            {
                waiting.append(&mut compound.parts);
            }
        }
    }
}

impl Text {
    pub fn new(characters: &str) -> Self {
        Self(Arc::new(Compound {
            label: characters.to_owned(),
            parts: Vec::new(),
            length: characters.len(),
        }))
    }

    pub fn joined(&self, other: &Self) -> Result<Self, RuleErrorKind> {
        // With no empty piece, a rope has no more pieces than characters.
        if self.0.length == 0 {
            return Ok(other.clone());
        }
        if other.0.length == 0 {
            return Ok(self.clone());
        }
        let length = self.0.length + other.0.length;
        if length > MAX_LENGTH {
            return Err(RuleErrorKind::TooLarge(Type::Text));
        }
        Ok(Self(Arc::new(Compound {
            label: String::new(),
            parts: vec![Value::Text(self.clone()), Value::Text(other.clone())],
            length,
        })))
    }

    fn pieces(&self) -> impl Iterator<Item = &str> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let text = waiting.pop()?;
            for part in text.0.parts.iter().rev() {
                if let Value::Text(part) = part {
                    waiting.push(part);
                }
            }
            Some(text.0.label.as_str())
        })
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.pieces().flat_map(str::chars)
    }

    fn write_quoted(&self, out: &mut impl Write) -> fmt::Result {
        out.write_char('\'')?;
        for character in self.chars() {
            match character {
                '\'' => out.write_str("\\'")?,
                '\\' => out.write_str("\\\\")?,
                '\n' => out.write_str("\\n")?,
                '\t' => out.write_str("\\t")?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('\'')
    }
}

impl Term {
    pub fn new(name: &str, arguments: Vec<Value>) -> Result<Self, RuleErrorKind> {
        let mut length = name.len() + "()".len();
        for argument in &arguments {
            length += argument.length() + ", ".len();
            if length > MAX_LENGTH {
                return Err(RuleErrorKind::TooLarge(Type::Term));
            }
        }
        Ok(Self(Arc::new(Compound {
            label: name.to_owned(),
            parts: arguments,
            length,
        })))
    }

    pub fn name(&self) -> &str {
        &self.0.label
    }

    pub fn arguments(&self) -> &[Value] {
        &self.0.parts
    }
}

/// What is still to be written of a value.
enum Pending<'a> {
    Value(&'a Value),
    Sign(&'static str),
}

impl Value {
    pub fn text(characters: &str) -> Self {
        Self::Text(Text::new(characters))
    }

    pub fn type_of(&self) -> Type {
        match self {
            Self::Number(_) => Type::Number,
            Self::Text(_) => Type::Text,
            Self::Boolean(_) => Type::Boolean,
            Self::Term(_) => Type::Term,
        }
    }

    /// About how many bytes it takes when written out.
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Number(number) => number.bits() as usize / 3 + 1,
            Self::Boolean(_) => "false".len(),
            Self::Text(Text(compound)) | Self::Term(Term(compound)) => compound.length,
        }
    }

    /// As a rule would have it: a text stands in quotes.
    pub fn quoted(&self) -> String {
        self.abridged(usize::MAX)
    }

    /// The same, but cut after so many characters and then ended with `…`.
    pub fn abridged(&self, most: usize) -> String {
        let mut out = Bounded {
            text: String::new(),
            room: most,
        };
        if self.write_quoted(&mut out).is_err() {
            out.text.push('…');
        }
        out.text
    }

    fn write_quoted(&self, out: &mut impl Write) -> fmt::Result {
        let mut waiting = vec![Pending::Value(self)];
        while let Some(pending) = waiting.pop() {
            match pending {
                Pending::Sign(sign) => out.write_str(sign)?,
                Pending::Value(Self::Number(number)) => write!(out, "{number}")?,
                Pending::Value(Self::Boolean(truth)) => write!(out, "{truth}")?,
                Pending::Value(Self::Text(text)) => text.write_quoted(out)?,
                Pending::Value(Self::Term(term)) => {
                    write!(out, "{}(", term.name())?;
                    waiting.push(Pending::Sign(")"));
                    for (index, argument) in term.arguments().iter().enumerate().rev() {
                        waiting.push(Pending::Value(argument));
                        if index > 0 {
                            waiting.push(Pending::Sign(", "));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// Takes so many characters, and then fails.
struct Bounded {
    text: String,
    room: usize,
}

impl Write for Bounded {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for character in piece.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text
                .pieces()
                .try_for_each(|piece| formatter.write_str(piece)),
            _ => self.write_quoted(formatter),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_quoted(formatter)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let mut waiting = vec![(self, other)];
        while let Some(pair) = waiting.pop() {
            let is_alike = match pair {
                (Self::Number(left), Self::Number(right)) => left == right,
                (Self::Boolean(left), Self::Boolean(right)) => left == right,
                (Self::Text(left), Self::Text(right)) => {
                    left.0.length == right.0.length && left.chars().eq(right.chars())
                }
                (Self::Term(left), Self::Term(right)) => {
                    waiting.extend(left.arguments().iter().zip(right.arguments()));
                    left.name() == right.name() && left.arguments().len() == right.arguments().len()
                }
                _ => false,
            };
            if !is_alike {
                return false;
            }
        }
        true
    }
}

impl Eq for Value {}
