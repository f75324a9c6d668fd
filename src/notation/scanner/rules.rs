//! Typed rules, one on each line: `token ID = [a-z]+`, `skip = ' '+`, `literal = [-+]` and `let digit = [0-9]`.

use super::name_at;
use super::patterns::PatternReader;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::content_lines;
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::unquote;
use crate::notation::{Fault, Piece};
use crate::theory::scanner::{Outcome, Rule, Scanner};
use crate::wording::say;

/// A line that marks a scanner which has no `token` rule to be known by.
pub(super) const HEADING: &str = "%scanner";

enum Purpose<'a> {
    Rule(Outcome),
    Definition(&'a str),
}

struct Head<'a> {
    purpose: Purpose<'a>,
    /// It may be empty.
    name: Piece<'a>,
    /// What follows the `=`.
    body: Piece<'a>,
}

/// `skip = a b` could be a production, but `token ID = a` could not.
pub(crate) fn is_meant_by(text: &str) -> bool {
    const OPENING: usize = 1 << 16;
    let lines = content_lines(&text[..text.floor_char_boundary(OPENING)]);
    let Some(&first) = lines.first() else {
        return false;
    };
    let heads: Vec<Head<'_>> = lines
        .iter()
        .filter_map(|&line| head_of(line).ok())
        .collect();
    let has_token = heads
        .iter()
        .any(|head| matches!(head.purpose, Purpose::Rule(Outcome::Token(_))));
    let is_mostly_rules = head_of(first).is_ok() || 2 * heads.len() >= lines.len();
    first.text == HEADING || (has_token && is_mostly_rules)
}

pub(crate) fn read_marking(
    text: &str,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Scanner, Fault> {
    let mut reader = PatternReader::new(notes, markup);
    let mut rules = Vec::new();
    for line in content_lines(text) {
        if line.text == HEADING {
            continue;
        }
        let head = head_of(line).map_err(HeadFault::worded)?;
        if head.body.is_empty() {
            return Err(line.end().fault(say!("a pattern must follow the =")));
        }
        reader.markup.cast(line.at..head.body.at, Role::Sign);
        reader.markup.cast(head.name.span(), Role::Nonterminal);
        let (pattern, written) = reader.read(head.body)?;
        match head.purpose {
            Purpose::Rule(outcome) => rules.push(Rule {
                outcome,
                pattern,
                written: written.text.to_owned(),
            }),
            Purpose::Definition(name) => {
                if reader.definitions.insert(name, pattern).is_some() {
                    return Err(head
                        .name
                        .fault(say!("{name} is defined twice", name = cited(name))));
                }
            }
        }
    }
    if rules.is_empty() {
        return Err(Fault::at_start(say!(
            "a scanner needs at least one rule, such as token ID = [a-z]+"
        )));
    }
    Ok(Scanner { rules })
}

/// It is put into words only for a text that is read as a scanner, since every text is tried.
enum HeadFault<'a> {
    Keyword(Piece<'a>),
    Name(Piece<'a>),
    EqualsSign(Piece<'a>),
}

impl HeadFault<'_> {
    fn worded(self) -> Fault {
        match self {
            Self::Keyword(place) => place.fault(say!(
                "each line of a scanner is a rule such as token ID = [a-z]+ or skip = ' '+, or a definition such as let digit = [0-9]"
            )),
            Self::Name(place) => place.fault(say!(
                "a name is missing here, as in token ID = [a-z]+; a token's name that is a sign goes in quotes"
            )),
            Self::EqualsSign(place) => place.fault(say!(
                "an = must stand here, before the pattern, as in token ID = [a-z]+"
            )),
        }
    }
}

fn head_of(line: Piece<'_>) -> Result<Head<'_>, HeadFault<'_>> {
    let (keyword, rest) = name_at(line.trim());
    let rest = rest.trim();
    let (mut name, mut after) = name_at(rest);
    let purpose = match keyword.text {
        "token" => match unquote(rest) {
            Some((unquoted, after_quote)) if !unquoted.is_empty() => {
                name = rest.before(after_quote.at - rest.at);
                after = after_quote;
                Purpose::Rule(Outcome::Token(unquoted))
            }
            _ if name.is_empty() => return Err(HeadFault::Name(rest.first_char())),
            _ => Purpose::Rule(Outcome::Token(name.text.to_owned())),
        },
        "let" if name.is_empty() => return Err(HeadFault::Name(rest.first_char())),
        "let" => Purpose::Definition(name.text),
        // A name after `skip` is only for whoever reads the rules.
        "skip" => Purpose::Rule(Outcome::Skip),
        "literal" if name.is_empty() => Purpose::Rule(Outcome::Character),
        _ => return Err(HeadFault::Keyword(line)),
    };
    let after = after.trim();
    let Some(body) = after.strip_prefix("=") else {
        return Err(HeadFault::EqualsSign(after.first_char()));
    };
    Ok(Head {
        purpose,
        name,
        body: body.trim(),
    })
}
