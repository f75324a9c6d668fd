//! Grammars as people type them. `docs/notation.md` states the rules; each file here holds one stage.
//!
//! | Stage | Gives |
//! | --- | --- |
//! | `latex`, `declarations` | plain text, and what it says about the symbols |
//! | `layout` | *rules*: a left side, an arrow and the lines of a right side |
//! | `heads` | the nonterminals that the left sides define |
//! | `alternatives`, `chunks` | each rule's *alternatives*, as *chunks*: runs between spaces, quotes or angle brackets |
//! | `symbols` | the symbols of each chunk |
//! | `doubts`, `boundaries` | notes on what may have been meant otherwise |
//! | `assemble` | the grammar |

mod alternatives;
mod assemble;
mod boundaries;
mod casting;
mod chunks;
mod declarations;
mod doubts;
mod heads;
mod latex;
mod layout;
mod left_sides;
mod lexicon;
mod namesakes;
mod print;
mod productions;
mod ranges;
mod symbols;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_pastes;
#[cfg(test)]
mod tests_of_styles;
mod warnings;

pub(super) use assemble::{Written, context_free, unrestricted};
pub(super) use declarations::associativity;
pub(super) use layout::{content_lines, has_stand_in_arrows, has_strong_arrow, has_weak_arrow};
pub(super) use namesakes::Namesakes;
pub(crate) use print::{directive, print, print_unrestricted, production};
pub(super) use symbols::GrammarToken;

use super::fault::Notes;
use super::markup::Markup;
use super::{Alphabet, Document, Fault, Piece, Reading};
use crate::wording::say;
use declarations::Declarations;
use heads::Heads;
use left_sides::LeftSides;

/// What a text is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    /// What is not understood may be skipped, with a note.
    Input,
    /// Every line and label must mean something.
    Answer,
}

/// What holds through all the stages of reading one text.
#[derive(Clone, Copy)]
struct Context<'a> {
    text: &'a str,
    purpose: Purpose,
    /// The terminals that are known beforehand.
    given_terminals: &'a [String],
}

/// `tokens` are terminals known beforehand, such as those of the exercise that the text answers.
pub(crate) fn read(typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    read_for(Purpose::Input, typed, tokens)
}

/// The same, but what `read` would skip with a note is a fault.
pub(crate) fn read_every_line(typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    read_for(Purpose::Answer, typed, tokens)
}

fn read_for(purpose: Purpose, typed: &str, tokens: &[String]) -> Result<Reading, Fault> {
    // Each copy is as long as the typed text, so that a fault still points at the right place.
    let plain = latex::plain(typed).or_else(|| Alphabet::new(tokens).without_stand_ins(typed));
    let text = plain.as_deref().unwrap_or(typed);
    let mut declared = Declarations::default();
    let without_tuple = match purpose {
        Purpose::Input => declared.take_tuple(text),
        // The reader of answers has taken it, to hold it against the productions.
        Purpose::Answer => None,
    };
    let context = Context {
        text: without_tuple.as_deref().unwrap_or(text),
        purpose,
        given_terminals: tokens,
    };

    let mut reading = read_plain(context, declared)?;
    if plain.is_some() {
        casting::drop_moved(typed, text, &mut reading.markup);
    }
    Ok(reading)
}

fn read_plain(context: Context<'_>, mut declared: Declarations) -> Result<Reading, Fault> {
    let text = context.text;
    let mut notes = Notes::default();
    let mut markup = Markup::of(Piece::whole(text));

    let rules = layout::rules(context, &mut declared, &mut notes)?;
    let Some(first_rule) = rules.first() else {
        return Err(no_production(text));
    };
    let left_sides = LeftSides::of(&rules, context);
    let heads = Heads::of(&rules, left_sides, &declared)?;
    declared.settle(&heads, context, &mut notes);

    let written =
        productions::written(context, &rules, &heads, &declared, &mut notes, &mut markup)?;
    let start = declared.start_among(&heads)?;
    let mut reading = match left_sides {
        LeftSides::Single => context_free(start, &written, declared.levels.clone(), text, notes)?,
        LeftSides::Letters | LeftSides::Words => unrestricted(start, &written, notes)?,
    };
    if let Document::Grammar(grammar) = &reading.document
        && context.purpose == Purpose::Input
    {
        let note = boundaries::note(text, &rules, grammar, &reading.places, &declared);
        reading.notes.extend(note.map(String::from));
    }

    let before_rules = &text[..first_rule.head.at];
    markup.rules_start = Some(before_rules.rfind('\n').map_or(0, |end| end + 1));
    markup.levels = declared.level_places;
    reading.markup = markup;
    Ok(reading)
}

fn no_production(text: &str) -> Fault {
    match Piece::whole(text).filled_lines().next() {
        Some(line) => line.fault(say!(
            "there is no production here: a grammar has lines such as S -> a S b | ε"
        )),
        None => Fault::at_start(say!(
            "the text is empty: a grammar has lines such as S -> a S b | ε"
        )),
    }
}
