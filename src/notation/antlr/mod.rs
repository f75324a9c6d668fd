//! The parser rules of an ANTLR 4 grammar. Its lexer rules only tell which tokens there are.

mod assemble;
mod bodies;
mod file;
mod parse;
mod scan;
mod start;
#[cfg(test)]
mod tests;

use super::formats::{Format, Likeness};
use super::lexemes::{LexemeKind, Lexemes};
use super::{Fault, Piece, Reading};
use scan::{is_token_name, scan};

pub(crate) static FORMAT: Format = Format {
    name: "ANTLR",
    endings: &["g4"],
    likeness,
    read,
};

/// What may stand between a rule's name and its body.
const AFTER_RULE_NAME: [&str; 7] = [":", "[", "returns", "locals", "throws", "options", "@"];
const DECLARATIONS: [&str; 7] = [
    "options", "tokens", "channels", "import", "@", "fragment", "scope",
];

fn read(text: &str) -> Result<Reading, Fault> {
    assemble::reading(parse::parse(text)?, text)
}

fn likeness(text: &str) -> Likeness {
    let mut lexemes = Lexemes::new(Piece::whole(text), scan);
    let has_kind = lexemes.is_at_any(&["lexer", "parser", "tree"]);
    if has_kind {
        lexemes.advance();
    }
    if lexemes.take("grammar").is_none() || lexemes.take_kind(LexemeKind::Name).is_none() {
        return likeness_without_header(text);
    }

    // A typed grammar may have the title `grammar G`, but then ANTLR's rules do not follow.
    let is_closed = lexemes.take(";").is_some();
    let has_rules = is_at_rule(&lexemes) && lexemes.rest().text.contains(';');
    let is_parser_rule = has_rules && !is_token_name(lexemes.peek().piece.text);
    if is_closed
        && (has_kind
            || is_parser_rule
            || lexemes.is_at_any(&DECLARATIONS)
            || (has_rules && (has_parser_rule(text) || has_lexer_command(text))))
    {
        return Likeness::Sure;
    }
    if has_rules || lexemes.is_at_any(&DECLARATIONS) || lexemes.is_stopped() {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

fn likeness_without_header(text: &str) -> Likeness {
    let lexemes = Lexemes::new(Piece::whole(text), scan);
    if !is_at_rule(&lexemes) || !text.contains(';') {
        return Likeness::Unlike;
    }
    if has_lexer_command(text) {
        return Likeness::Sure;
    }
    if has_parser_rule(text) {
        return Likeness::Possible;
    }
    Likeness::Unlike
}

fn is_at_rule(lexemes: &Lexemes<'_>) -> bool {
    lexemes.is_at_kind(LexemeKind::Name) && lexemes.ahead().is_at_any(&AFTER_RULE_NAME)
}

/// Whether some line opens with a name in small letters that a colon follows.
fn has_parser_rule(text: &str) -> bool {
    let text = Piece::whole(text);
    for line in text.filled_lines() {
        let (name, _) = line.take_while(|sign| sign.is_alphanumeric() || sign == '_');
        if name.text.starts_with(char::is_lowercase)
            && text.text[name.span().end..].trim_start().starts_with(':')
        {
            return true;
        }
    }
    false
}

/// Whether a line that is no typed production has `-> skip;` or `-> channel(`.
fn has_lexer_command(text: &str) -> bool {
    for line in Piece::whole(text).lines() {
        if let Some((rule, command)) = line.split_once(&["->"])
            && rule.text.contains(':')
        {
            let (name, rest) = command.take_while(char::is_alphabetic);
            let sign = rest.trim().first_char();
            if matches!((name.text, sign.text), ("skip", ";") | ("channel", "(")) {
                return true;
            }
        }
    }
    false
}
