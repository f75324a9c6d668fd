//! What follows a backslash, and the names of the characters that cannot be shown.

use super::class::SymbolClass;
use super::lexicon::LATEX_COMMANDS;
use crate::notation::fault::{cited, is_control};
use crate::notation::source::tidy;
use crate::notation::{Fault, Piece};
use crate::wording::say;

const LETTERED_CONTROLS: [(char, char); 5] = [
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('f', '\x0c'),
    ('v', '\x0b'),
];

/// What an escape, or a member of a class, stands for.
pub(super) enum Characters {
    One(char),
    Class(SymbolClass),
}

/// The symbol that a character is. One that cannot stand in a text is named by its escape, as `\n` is.
pub(super) fn name_of(character: char) -> String {
    for (letter, control) in LETTERED_CONTROLS {
        if control == character {
            return format!("\\{letter}");
        }
    }
    let name = character.to_string();
    if is_control(character) || (!character.is_ascii() && tidy(&name) != name) {
        return format!("\\u{:04x}", u32::from(character));
    }
    name
}

/// The inverse of `name_of`. None for a symbol of several characters.
pub(super) fn character_of(name: &str) -> Option<char> {
    if name.chars().count() == 1 {
        return name.chars().next();
    }
    if !name.starts_with('\\') {
        return None;
    }
    match read(Piece::whole(name)) {
        Ok((Characters::One(character), _)) if name_of(character) == name => Some(character),
        _ => None,
    }
}

/// Reads the escape that opens a text, and gives what follows it.
pub(super) fn read(text: Piece<'_>) -> Result<(Characters, Piece<'_>), Fault> {
    let Some(sign) = text.after(1).text.chars().next() else {
        return Err(text.fault(say!(
            "nothing follows this backslash; as a symbol it is written twice"
        )));
    };
    let escape = text.before(1 + sign.len_utf8());
    let rest = text.after(escape.text.len());
    if !sign.is_alphanumeric() {
        return Ok((Characters::One(sign), rest));
    }

    let (word, _) = text.after(1).take_while(|sign| sign.is_ascii_alphabetic());
    let command = text.before(escape.text.len().max(1 + word.text.len()));
    if LATEX_COMMANDS.contains(&word.text) {
        return Err(unknown(command));
    }
    for (letter, control) in LETTERED_CONTROLS {
        if letter == sign {
            return Ok((Characters::One(control), rest));
        }
    }
    if let Some(class) = shorthand(sign) {
        return Ok((Characters::Class(class), rest));
    }
    if let Some((character, rest)) = by_code(sign, rest) {
        return Ok((Characters::One(character), rest));
    }

    let cause = match sign {
        '1'..='9' | 'k' => say!(
            "{escape} is a backreference, which a regular expression cannot have: a finite automaton cannot remember what a group matched",
            escape = cited(escape.text)
        ),
        'b' | 'B' => say!(
            "{escape} tests for a word boundary, which dotto does not read; an expression here describes whole words, so leave it out",
            escape = cited(escape.text)
        ),
        'A' | 'Z' | 'z' => say!(
            "{escape} is an anchor; an expression here describes whole words, so leave it out",
            escape = cited(escape.text)
        ),
        'p' | 'P' if rest.text.starts_with('{') => {
            say!("dotto does not read Unicode properties; list the symbols in a class, as in [a-z]")
        }
        _ => return Err(unknown(command)),
    };
    Err(escape.fault(cause))
}

fn unknown(command: Piece<'_>) -> Fault {
    command.fault(say!(
        "{command} is no escape or LaTeX command that dotto reads in an expression; a symbol with a backslash goes in quotes",
        command = cited(command.text)
    ))
}

/// `\d`, `\w` and `\s`. A capital stands for all the other symbols.
fn shorthand(letter: char) -> Option<SymbolClass> {
    let mut class = match letter.to_ascii_lowercase() {
        'd' => SymbolClass::named("digit")?,
        'w' => SymbolClass::named("word")?,
        's' => SymbolClass::named("space")?,
        _ => return None,
    };
    class.is_negated = letter.is_ascii_uppercase();
    Some(class)
}

/// `\x41`, `\u0041` or `\u{41}`, where `text` is what follows the letter.
fn by_code(letter: char, text: Piece<'_>) -> Option<(char, Piece<'_>)> {
    let length = match letter {
        'x' => 2,
        'u' => 4,
        _ => return None,
    };
    let (digits, rest) = if let Some(inside) = text.strip_prefix("{") {
        let (digits, rest) = inside.take_while(|sign| sign.is_ascii_hexdigit());
        (digits.text, rest.strip_prefix("}")?)
    } else {
        (text.text.get(..length)?, text.after(length))
    };
    if !digits.chars().all(|sign| sign.is_ascii_hexdigit()) {
        return None;
    }
    let code = u32::from_str_radix(digits, 16).ok()?;
    Some((char::from_u32(code)?, rest))
}
