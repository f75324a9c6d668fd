//! Which grammar the CYK table is filled for: the given one where the course would use it, or else its normal form.

use crate::lesson::Detail;
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, Rewriting, RuleId, rewrite};
use crate::theory::grammar::{Grammar, ProductionId, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::cyk::{CykForm, CykTable};
use crate::wording::{Line, say};
use std::sync::Arc;

pub(crate) struct FilledTable {
    pub table: CykTable,
    /// How the grammar was put in normal form, if it had to be.
    pub(super) conversion: Option<NormalFormConversion>,
    pub(super) note: Option<Line>,
}

pub(super) struct NormalFormConversion {
    pub rewriting: Rewriting,
    /// The rewriting's rule behind each production of the normal form.
    pub rules: Vec<RuleId>,
}

impl NormalFormConversion {
    /// A tree of the normal form as a tree of the given grammar. Both are leftmost derivations.
    pub fn as_given(&self, leftmost: &[ProductionId]) -> Option<Vec<ProductionId>> {
        self.rewriting.as_given(&self.rules, leftmost)
    }
}

/// The table as a lesson shows it.
pub(crate) fn fill(
    given: &Arc<Grammar>,
    word: &Word,
    limits: &Limits,
) -> Result<FilledTable, Stopped> {
    fill_for(Detail::Figures, given, word, limits)
}

pub(super) fn fill_for(
    detail: Detail,
    given: &Arc<Grammar>,
    word: &Word,
    limits: &Limits,
) -> Result<FilledTable, Stopped> {
    let is_normal = shape::abnormal(given).next().is_none();
    if !is_normal {
        return convert_and_fill(detail, given, word, limits);
    }

    let mut as_given = FilledTable {
        table: table_of(detail, given, word, limits)?,
        conversion: None,
        note: None,
    };
    if !ignores_empty_subtrees(given) {
        return Ok(as_given);
    }

    // The course ignores start → ε inside a tree. That is followed here, unless it loses a word of the language.
    if !as_given.table.accepts() {
        let mut converted = convert_and_fill(detail, given, word, limits)?;
        if converted.table.accepts() {
            converted.note = Some(say!(
                "Ignoring the start symbol's ε-production, as the course does, would lose this word. So the grammar was converted first."
            ));
            return Ok(converted);
        }
    }
    as_given.note = Some(say!(
        "The start symbol derives ε and occurs in a body. As in the course, the table ignores its ε-production, so trees with an ε-subtree are left out."
    ));
    Ok(as_given)
}

/// In a normal form only the start symbol can have an ε-production, and a tree can use that only if it is in a body.
fn ignores_empty_subtrees(normal: &Grammar) -> bool {
    shape::start_is_in_a_body(normal)
        && normal
            .productions()
            .any(|(_, production)| production.body.is_empty())
}

fn convert_and_fill(
    detail: Detail,
    given: &Grammar,
    word: &Word,
    limits: &Limits,
) -> Result<FilledTable, Stopped> {
    let rewriting = rewrite(given, Goal::NormalForm, limits)?;
    let snapshot = rewriting.snapshot();
    Ok(FilledTable {
        table: table_of(detail, &Arc::new(snapshot.grammar), word, limits)?,
        conversion: Some(NormalFormConversion {
            rewriting,
            rules: snapshot.rules,
        }),
        note: None,
    })
}

fn table_of(
    detail: Detail,
    grammar: &Arc<Grammar>,
    word: &Word,
    limits: &Limits,
) -> Result<CykTable, Stopped> {
    let terminals: Vec<_> = word
        .iter()
        .map(|name| grammar.symbol(name)?.terminal())
        .collect();
    let form = match detail {
        // A summary has no steps and no reasons, so it has no use for the plain form's backpointers.
        Detail::Summary => CykForm::BitSets,
        Detail::Figures | Detail::Steps => CykForm::suited_to(grammar, word.len()),
    };
    CykTable::in_form(form, grammar, &terminals, limits)
}
