//! Classes such as `[a-z_]`, `[^a]` and `[[:digit:]]`, and the symbols that they stand for.

use super::ExpressionOptions;
use super::escapes::{self, Characters, character_of, name_of};
use super::lexicon::POSIX_CLASSES;
use crate::notation::fault::cited;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::scanner::CharacterSet;
use crate::wording::say;
use indexmap::IndexSet;
use std::ops::RangeInclusive;

/// Each member becomes a leaf, and a column of every table.
const MAX_MEMBERS: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct SymbolClass {
    /// In the order of the text.
    members: Vec<ClassMember>,
    pub is_negated: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum ClassMember {
    /// It must be in the alphabet, if that is known.
    Listed(char),
    /// It is cut down to the alphabet, if that is known.
    Range(RangeInclusive<char>),
}

impl ClassMember {
    fn characters(&self) -> RangeInclusive<char> {
        match self {
            Self::Listed(character) => *character..=*character,
            Self::Range(range) => range.clone(),
        }
    }
}

impl SymbolClass {
    /// Σ.
    pub fn of_all() -> Self {
        Self {
            members: Vec::new(),
            is_negated: true,
        }
    }

    /// A programmer's full stop: any symbol but the end of a line.
    pub fn wildcard() -> Self {
        Self {
            members: vec![ClassMember::Range('\n'..='\n')],
            is_negated: true,
        }
    }

    /// By its POSIX name.
    pub fn named(name: &str) -> Option<Self> {
        let (_, ranges) = POSIX_CLASSES.iter().find(|(known, _)| *known == name)?;
        let mut class = Self::default();
        for &(first, last) in *ranges {
            class.members.push(ClassMember::Range(first..=last));
        }
        Some(class)
    }

    /// The members that are written out one by one.
    pub fn listed(&self) -> impl Iterator<Item = char> {
        self.members.iter().filter_map(|member| match member {
            ClassMember::Listed(character) => Some(*character),
            ClassMember::Range(_) => None,
        })
    }

    /// The symbols that it stands for. `piece` is where it is written.
    pub fn symbols(
        &self,
        piece: Piece<'_>,
        options: ExpressionOptions<'_>,
    ) -> Result<Vec<String>, Fault> {
        if let Some(known) = options.known {
            for character in self.listed() {
                known.require(&name_of(character), piece)?;
            }
        }
        if self.is_negated {
            let Some(alphabet) = options.any_of else {
                return Err(piece.fault(say!(
                    "{class} stands for the other symbols of an alphabet, and none is given here; list the symbols that you mean, as in [bc]",
                    class = cited(piece.text)
                )));
            };
            return Ok(self.chosen_from(alphabet));
        }
        let Some(known) = options.known else {
            return self.written_out(piece);
        };
        let symbols = self.chosen_from(known);
        if symbols.is_empty() {
            return Err(piece.fault(say!(
                "no symbol of the alphabet is in the class {class}",
                class = cited(piece.text)
            )));
        }
        Ok(symbols)
    }

    /// What it stands for in a scanner, whose alphabet is all characters.
    pub fn character_set(&self) -> CharacterSet {
        let listed = CharacterSet::of(self.members.iter().map(ClassMember::characters));
        if self.is_negated {
            return listed.complement();
        }
        listed
    }

    fn chosen_from(&self, alphabet: &Alphabet) -> Vec<String> {
        let mut symbols = Vec::new();
        for name in alphabet.names() {
            let is_member = character_of(name).is_some_and(|character| self.has(character));
            if is_member != self.is_negated {
                symbols.push(name.to_owned());
            }
        }
        symbols
    }

    fn has(&self, character: char) -> bool {
        self.members
            .iter()
            .any(|member| member.characters().contains(&character))
    }

    fn written_out(&self, piece: Piece<'_>) -> Result<Vec<String>, Fault> {
        let mut characters = IndexSet::new();
        // A repeated member counts each time, which bounds the work as well.
        let written = self.members.iter().flat_map(ClassMember::characters);
        for (index, character) in written.enumerate() {
            if index == MAX_MEMBERS {
                return Err(piece.fault(say!(
                    "this class has too many symbols: the limit is {limit}",
                    limit = MAX_MEMBERS
                )));
            }
            characters.insert(character);
        }
        Ok(characters.into_iter().map(name_of).collect())
    }
}

/// Reads the class that opens a text with `[`, and gives what follows it.
pub(super) fn read(text: Piece<'_>) -> Result<(SymbolClass, Piece<'_>), Fault> {
    // People often leave out the outer brackets of `[[:digit:]]`.
    if let Some(found) = posix_class(text)? {
        return Ok(found);
    }
    let mut class = SymbolClass::default();
    let mut rest = text.after(1);
    if let Some(after) = rest.strip_prefix("^") {
        class.is_negated = true;
        rest = after;
    }
    // In `['a'-'z' '_']` the quotes and the spaces are only layout.
    let spelling = if quoted_character(rest).is_some() {
        Spelling::Quoted
    } else {
        Spelling::Bare
    };

    loop {
        if spelling == Spelling::Quoted {
            rest = rest.trim_start_by(char::is_whitespace);
        }
        // A bracket that comes first is a member.
        if !class.members.is_empty()
            && let Some(after) = rest.strip_prefix("]")
        {
            return Ok((class, after));
        }
        if rest.is_empty() {
            return Err(text.first_char().fault(say!(
                "this class is never closed; as a symbol, a square bracket goes in quotes"
            )));
        }
        rest = add_member(&mut class, rest, spelling)?;
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Bare,
    Quoted,
}

/// Adds the character, range or named class that opens a text, and gives what follows it.
fn add_member<'a>(
    class: &mut SymbolClass,
    text: Piece<'a>,
    spelling: Spelling,
) -> Result<Piece<'a>, Fault> {
    let (characters, rest) = characters_at(text, spelling)?;
    let first = match characters {
        Characters::One(first) => first,
        Characters::Class(inner) if inner.is_negated => {
            let escape = text.before(rest.at - text.at);
            return Err(escape.fault(say!(
                "dotto does not read {escape} inside a class; write a union, as in (a|{bare})",
                escape = cited(escape.text),
                bare = escape.text
            )));
        }
        Characters::Class(inner) => {
            class.members.extend(inner.members);
            return Ok(rest);
        }
    };

    // A hyphen that comes last is a member.
    let end = rest.strip_prefix("-");
    let Some(end) = end.filter(|end| !end.is_empty() && !end.text.starts_with(']')) else {
        class.members.push(ClassMember::Listed(first));
        return Ok(rest);
    };
    let (characters, rest) = characters_at(end, spelling)?;
    let range = text.before(rest.at - text.at);
    match characters {
        Characters::One(last) if first <= last => {
            class.members.push(ClassMember::Range(first..=last));
            Ok(rest)
        }
        Characters::One(_) => Err(range.fault(say!(
            "the range {range} runs backwards; if the hyphen is a symbol, put it last in the class",
            range = cited(range.text)
        ))),
        Characters::Class(_) => Err(range.fault(say!(
            "a range cannot end in a class; if the hyphen is a symbol, put it last"
        ))),
    }
}

/// The text is not empty.
fn characters_at(text: Piece<'_>, spelling: Spelling) -> Result<(Characters, Piece<'_>), Fault> {
    if spelling == Spelling::Quoted
        && let Some((character, rest)) = quoted_character(text)
    {
        return Ok((Characters::One(character), rest));
    }
    if let Some((class, rest)) = posix_class(text)? {
        return Ok((Characters::Class(class), rest));
    }
    if text.text.starts_with('\\') {
        return escapes::read(text);
    }
    let character = text.text.chars().next().unwrap_or_default();
    Ok((Characters::One(character), text.after(character.len_utf8())))
}

fn quoted_character(text: Piece<'_>) -> Option<(char, Piece<'_>)> {
    let inside = text.strip_prefix("'")?;
    let first = inside.text.chars().next()?;
    if first == '\\'
        && let Ok((Characters::One(character), rest)) = escapes::read(inside)
    {
        return Some((character, rest.strip_prefix("'")?));
    }
    Some((first, inside.after(first.len_utf8()).strip_prefix("'")?))
}

/// A name such as `[:digit:]`, if one opens the text.
fn posix_class(text: Piece<'_>) -> Result<Option<(SymbolClass, Piece<'_>)>, Fault> {
    let Some(inside) = text.strip_prefix("[:") else {
        return Ok(None);
    };
    let (name, rest) = inside.take_while(|sign| sign.is_ascii_alphabetic());
    let Some(rest) = rest.strip_prefix(":]") else {
        return Ok(None);
    };
    let Some(class) = SymbolClass::named(name.text) else {
        let names: Vec<_> = POSIX_CLASSES.iter().map(|(name, _)| *name).collect();
        return Err(name.fault(say!(
            "{name} is not one of the POSIX classes {names}",
            name = cited(name.text),
            names = names.join(", ")
        )));
    };
    Ok(Some((class, rest)))
}
