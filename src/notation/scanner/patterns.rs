//! The pattern of a typed rule. Spaces only lay it out, and what is in quotes stands for its characters.

use super::reference_at;
use crate::notation::expression::pattern::{PatternBuilder, Room, class_at, escape_at};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::theory::scanner::{CharacterSet, Pattern};
use crate::wording::say;
use rustc_hash::FxHashMap;

pub(super) struct PatternReader<'a, 'r> {
    pub definitions: FxHashMap<&'a str, Pattern>,
    pub notes: &'r mut Notes,
    pub markup: &'r mut Markup,
    room: Room,
}

impl<'a, 'r> PatternReader<'a, 'r> {
    pub fn new(notes: &'r mut Notes, markup: &'r mut Markup) -> Self {
        Self {
            definitions: FxHashMap::default(),
            notes,
            markup,
            room: Room::whole(),
        }
    }

    /// Reads the rest of a line, and also gives the pattern's place, without any comment after it.
    pub fn read(&mut self, text: Piece<'a>) -> Result<(Pattern, Piece<'a>), Fault> {
        let mut builder = PatternBuilder::default();
        let mut written = text.before(0);
        let mut rest = text;
        let mut is_within_word = false;
        while !rest.is_empty() {
            if !is_within_word {
                self.refuse_bare_name(rest)?;
            }
            let after = self.take(rest, &mut builder)?;
            written = text.before(after.at - text.at);
            let next = after.trim_start_by(char::is_whitespace);
            let has_gap = next.at > after.at;
            if has_gap && next.strip_any(&["# ", "// "]).is_some() {
                break;
            }
            is_within_word = !has_gap && rest.text.starts_with(is_name_char);
            rest = next;
        }
        if written.text.starts_with("/[") && written.text.ends_with('/') {
            self.notes.add(say!(
                "The slashes of {pattern} were read as characters to match. A pattern needs none around it.",
                pattern = cited(written.text)
            ));
        }
        let pattern = builder.finish(written, &mut self.room, self.notes)?;
        Ok((pattern, written))
    }

    /// `digit+` would silently match the letters d, i, g, i and t.
    fn refuse_bare_name(&self, text: Piece<'_>) -> Result<(), Fault> {
        let (word, _) = text.take_while(is_name_char);
        if !self.definitions.contains_key(word.text) {
            return Ok(());
        }
        Err(word.fault(say!(
            "a definition is used in braces, as in {braced}; if you mean these letters, put them in quotes",
            braced = format!("{{{}}}", word.text)
        )))
    }

    /// Takes the operator or operand that opens a text, and gives what follows it.
    fn take(
        &mut self,
        text: Piece<'a>,
        builder: &mut PatternBuilder<'a>,
    ) -> Result<Piece<'a>, Fault> {
        if let Some(rest) = builder.operator(text) {
            self.markup.cast(text.at..rest.at, Role::Sign);
            return Ok(rest);
        }
        if let Some(rest) = text.strip_prefix("∪") {
            builder.union(text.first_char());
            self.markup.cast(text.at..rest.at, Role::Sign);
            return Ok(rest);
        }
        if let Some((name, rest)) = reference_at(text) {
            let Some(definition) = self.definitions.get(name.text) else {
                return Err(name.fault(say!(
                    "{name} is not defined above this line; a definition has the form let digit = [0-9]",
                    name = cited(name.text)
                )));
            };
            builder.operand(definition.clone(), text.before(rest.at - text.at))?;
            self.markup.cast(text.at..rest.at, Role::Nonterminal);
            return Ok(rest);
        }
        if text.text == "$" && !builder.is_empty() {
            return Err(text.fault(say!(
                "a scanner's pattern has no anchors; as a character, $ goes in quotes"
            )));
        }
        let (sets, rest) = characters_at(text)?;
        builder.operand(Pattern::sequence(sets), text.before(rest.at - text.at))?;
        self.markup.cast(text.at..rest.at, Role::Terminal);
        Ok(rest)
    }
}

/// The operand that opens a text, as a set for each character that it matches.
fn characters_at(text: Piece<'_>) -> Result<(Vec<CharacterSet>, Piece<'_>), Fault> {
    let sign = text.text.chars().next().unwrap_or_default();
    let after_sign = text.after(sign.len_utf8());
    let (set, rest) = match sign {
        '\'' | '"' => return quoted_at(text, sign),
        'ε' => return Ok((Vec::new(), after_sign)),
        '∅' => (CharacterSet::default(), after_sign),
        '[' => class_at(text)?,
        '\\' => escape_at(text)?,
        '.' => (CharacterSet::one('\n').complement(), after_sign),
        '^' => {
            return Err(text.first_char().fault(say!(
                "a scanner's pattern has no anchors, and a count is written a{{3}}; as a character, ^ goes in quotes"
            )));
        }
        '{' => {
            return Err(text.first_char().fault(say!(
                "this brace opens neither a count such as {{2,3}} nor a name such as {{digit}}; as a character it goes in quotes"
            )));
        }
        _ => (CharacterSet::one(sign), after_sign),
    };
    Ok((vec![set], rest))
}

fn quoted_at(text: Piece<'_>, quote: char) -> Result<(Vec<CharacterSet>, Piece<'_>), Fault> {
    let mut sets = Vec::new();
    let mut rest = text.after(1);
    while let Some(sign) = rest.text.chars().next() {
        if sign == quote {
            return Ok((sets, rest.after(1)));
        }
        let (set, after) = match sign {
            '\\' => escape_at(rest)?,
            _ => (CharacterSet::one(sign), rest.after(sign.len_utf8())),
        };
        sets.push(set);
        Room::whole().take(sets.len(), text.first_char())?;
        rest = after;
    }
    Err(text.first_char().fault(say!(
        "this quote is never closed; as a character, a quote or a backslash has a backslash before it"
    )))
}
