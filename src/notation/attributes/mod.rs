//! Attribute rules, in braces beside the productions of a typed grammar.
//!
//! | Stage | Gives |
//! | --- | --- |
//! | `blocks` | the braces that hold rules |
//! | `labels` | which names are occurrences, as `E1` is of `E` |
//! | the reader of grammars | the bare grammar, from a copy of the text with both blanked out |
//! | `attach` | each block's production and position |
//! | `tokens`, `parse` | the rules |

mod attach;
mod blocks;
mod errors;
mod labels;
mod operators;
mod parse;
mod print;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_of_evaluation;
mod tokens;
mod value;
mod word;

pub(crate) use errors::{describe, fault_of};
pub(crate) use print::{print, print_formula_with, print_production, print_reference, print_rule};
pub(crate) use value::read_value;
pub(crate) use word::split_word;

use super::formats::{Ending, Format, format_of};
use super::{Document, Fault, Reading, ebnf, nltk};
use crate::wording::say;
use blocks::Blocks;
use labels::Labels;
use std::sync::Arc;

/// A text that has attribute rules.
pub(crate) struct Attributed<'a> {
    text: &'a str,
    /// As long as the text, so that a place in one is a place in the other.
    bare: String,
    blocks: Blocks<'a>,
    labels: Labels,
}

impl<'a> Attributed<'a> {
    /// None if the text has no rules. Its braces are then terminals, EBNF or another tool's code.
    pub fn find(text: &'a str, ending: &Ending) -> Option<Self> {
        let blocks = Blocks::of(text);
        if blocks.all.is_empty() {
            return None;
        }
        let without_blocks = blocks.blanked(text);
        let mut labels = Labels::of(&without_blocks, &blocks);
        if !blocks
            .all
            .iter()
            .any(|block| block.is_surely_rules(&labels))
        {
            return None;
        }

        let bare = labels.take_indices(&without_blocks);
        if !format_of(&bare, ending).is_none_or(may_be_typed) {
            return None;
        }
        Some(Self {
            text,
            bare,
            blocks,
            labels,
        })
    }

    /// `read_bare` is a reader of typed grammars.
    pub fn read(
        &self,
        read_bare: impl Fn(&str) -> Result<Reading, Fault>,
    ) -> Result<Reading, Fault> {
        if let Some(open) = self.blocks.unclosed {
            return Err(open.fault(say!("this brace opens rules, and no }} closes them")));
        }
        let mut reading = read_bare(&self.bare)?;
        let Document::Grammar(grammar) = reading.document.clone() else {
            return Err(self.blocks.all[0].whole.fault(say!(
                "attribute rules need a context-free grammar, in which each left side is one nonterminal"
            )));
        };

        let definition = attach::definition(self, &grammar, &mut reading)?;
        reading.annex.attributes = Some(Arc::new(definition));
        if self.blocks.has_other_braces && grammar.symbol("{").is_some() {
            let note = say!(
                "Braces that hold no rule were read as terminals. Put them in quotes to say so."
            );
            reading.notes.push(note.into());
        }
        Ok(reading)
    }
}

/// These two formats are told by signs that a typed grammar may have too.
fn may_be_typed(format: &Format) -> bool {
    std::ptr::eq(format, &ebnf::GUESSED) || *format == nltk::FORMAT
}
