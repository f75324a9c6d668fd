//! The code of a rule. None of it is run: it is searched for what it returns, and for what would change the scanning.

use super::characters::character_at;
use super::declarations::start_conditions;
use super::{after_closer, first_line};
use crate::notation::code::{after_blanks, nested_length, quoted_length};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Piece};
use crate::theory::scanner::{Outcome, token_name};
use crate::wording::say;

const LONGEST_RETURNED: usize = 200;
const FIRST_CHARACTER: [&str; 4] = ["yytext[0]", "*yytext", "YYText()[0]", "*YYText()"];
const CASTS: [&str; 3] = ["(int)", "(char)", "(unsignedchar)"];

/// The action that opens a text, and the lines after it. It runs to the end of a line on which no brace is open.
pub(super) fn action_at(text: Piece<'_>) -> Result<(Piece<'_>, Piece<'_>), Fault> {
    let mut rest = text;
    if text.text.starts_with("%{") {
        rest = after_closer(text, "%}")?;
    }
    while !rest.is_empty() && !rest.text.starts_with('\n') {
        rest = if rest.text.starts_with('{') {
            let length = nested_length(rest.text.as_bytes(), b'}').ok_or_else(|| {
                rest.first_char()
                    .fault(say!("this brace of an action is never closed"))
            })?;
            rest.after(length)
        } else {
            after_item(rest)?
        };
    }
    Ok((text.before(rest.at - text.at), first_line(rest).1))
}

/// What follows the comment, string, word or sign that opens some code.
fn after_item(code: Piece<'_>) -> Result<Piece<'_>, Fault> {
    if code.text.starts_with("/*") {
        return after_closer(code, "*/");
    }
    if code.text.starts_with("//") {
        return Ok(code.trim_start_by(|sign| sign != '\n'));
    }
    if let bytes @ [quote @ (b'"' | b'\''), ..] = code.text.as_bytes() {
        // To flex, a quote that is left open ends with its line.
        return Ok(match quoted_length(bytes, *quote) {
            Some(length) => code.after(length),
            None => code.trim_start_by(|sign| sign != '\n'),
        });
    }
    if code.text.starts_with(is_name_char) {
        return Ok(code.trim_start_by(is_name_char));
    }
    Ok(code.after(code.first_char().text.len()))
}

/// `whole` is the file.
pub(super) fn outcome_of(
    code: Piece<'_>,
    whole: Piece<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Outcome, Fault> {
    let mut outcome = None;
    let mut has_condition = false;
    let mut rest = code;
    while !rest.is_empty() {
        let after = after_item(rest)?;
        let item = rest.before(after.at - rest.at);
        rest = after;
        refuse_steering(item, after)?;
        has_condition |= matches!(item.text, "if" | "switch");
        if item.text == "yyterminate" {
            let note = say!("This rule would end the scanning. Here the scanner goes on after it.");
            notes.add_at(whole.text, item.at, note);
        }
        if item.text != "return" {
            continue;
        }

        let (place, spelling) = returned_at(after)?;
        let returned = outcome_spelt(&spelling);
        if outcome.as_ref().is_some_and(|earlier| *earlier != returned) {
            return Err(place.fault(say!(
                "this action can return different tokens, and dotto does not run its code; write a rule for each token"
            )));
        }
        let note = if has_condition {
            Some(say!(
                "dotto does not run an action's code, so this rule always gives {token}, whatever its condition says.",
                token = cited(&spelling)
            ))
        } else if matches!(&returned, Outcome::Token(name) if is_computed(name)) {
            Some(say!(
                "dotto does not run an action's code, so this rule's token is simply named {token}.",
                token = cited(&spelling)
            ))
        } else {
            None
        };
        if let Some(note) = note {
            notes.add_at(whole.text, place.at, note);
        }
        markup.cast(place.span(), Role::Nonterminal);
        outcome = Some(returned);
    }
    Ok(outcome.unwrap_or(Outcome::Skip))
}

/// A call, or the 0 that tells a parser that the text has ended.
fn is_computed(name: &str) -> bool {
    name == "0" || (name.len() > 1 && name.contains(['(', '?', '[']))
}

fn refuse_steering(word: Piece<'_>, after: Piece<'_>) -> Result<(), Fault> {
    match word.text {
        "REJECT" => Err(word.fault(say!(
            "dotto does not read REJECT, which goes on to the next best match; here the longest match always wins"
        ))),
        "yy_push_state" | "yy_pop_state" => Err(start_conditions(word)),
        "yymore" | "yyless" | "unput" | "input" | "yyinput"
            if after_blanks(after).text.starts_with('(') =>
        {
            Err(word.fault(say!(
                "dotto does not read {call}, which changes where the next token begins; write one pattern for the whole token",
                call = cited(word.text)
            )))
        }
        _ => Ok(()),
    }
}

/// The expression that follows a `return`: its place, and its spelling without spaces and comments.
fn returned_at(code: Piece<'_>) -> Result<(Piece<'_>, String), Fault> {
    let start = after_blanks(code);
    let mut spelling = String::new();
    let mut rest = start;
    while !rest.is_empty() && !rest.text.starts_with([';', '}']) {
        let after = after_item(rest)?;
        spelling += rest.before(after.at - rest.at).text;
        rest = after_blanks(after);
    }
    let place = start.before(rest.at - start.at);
    if spelling.is_empty() || spelling.len() > LONGEST_RETURNED || spelling.contains('\n') {
        return Err(start.first_char().fault(say!(
            "a rule is named by what it returns, so a token's name must stand here, as in return NUM;"
        )));
    }
    Ok((place, spelling))
}

fn outcome_spelt(spelling: &str) -> Outcome {
    let mut bare = Piece::whole(spelling);
    loop {
        let is_bracketed = bare.text.starts_with('(')
            && nested_length(bare.text.as_bytes(), b')') == Some(bare.text.len());
        let inner = if is_bracketed {
            bare.inside("(", ")")
        } else {
            bare.strip_any(&CASTS)
        };
        match inner {
            Some(inner) if !inner.is_empty() => bare = inner,
            Some(_) | None => break,
        }
    }
    if FIRST_CHARACTER.contains(&bare.text) {
        return Outcome::Character;
    }
    if let Some(inside) = bare.inside("'", "'")
        && let Ok((character, rest)) = character_at(inside)
        && rest.is_empty()
    {
        return Outcome::Token(token_name(character));
    }
    // Bison's parsers in C++ have a function make_NUM for the token NUM.
    if let Some((_, made)) = bare.split_once(&["::make_"])
        && let (name, arguments) = made.take_while(is_name_char)
        && !name.is_empty()
        && arguments.text.starts_with('(')
    {
        return Outcome::Token(name.text.to_owned());
    }
    Outcome::Token(bare.text.to_owned())
}
