//! A grammar that must have just the key's productions, under the key's names.

use super::language::{self, Finding};
use super::named::{Edit, NamedProduction, NamedSymbol, edited, edits_between};
use super::{flaw_mended_by, replay};
use crate::notation::answers::grammar;
use crate::notation::{Document, Fault, Piece};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark};
use crate::wording::say;
use std::sync::Arc;

pub(crate) fn mark_productions(
    answer: Piece<'_>,
    key: &Grammar,
    limits: &Limits,
) -> Result<Mark, Fault> {
    let typed = grammar::read(answer, &key.spell(key.terminals()))?;
    let wanted = NamedProduction::list_of(key);
    let mut written = NamedProduction::list_of(&typed.grammar);

    // S' → S may be written too, under any name that is not the key's.
    let start = key.name(key.start());
    let is_added_start = |production: &NamedProduction| {
        production.body == [NamedSymbol::Nonterminal(start.to_owned())]
            && key
                .nonterminals()
                .all(|nonterminal| key.name(nonterminal) != production.head)
    };
    let added_start = written
        .iter()
        .position(is_added_start)
        .map(|place| written.remove(place).head);

    let edits = edits_between(&written, &wanted);
    let mut mark = Mark {
        flaws: edits.iter().map(flaw_mended_by).collect(),
        remarks: typed.notes,
        ..Mark::default()
    };
    if let Some(named) = typed.named_start.map(|named| typed.grammar.name(named))
        && named != start
        && Some(named) != added_start.as_deref()
    {
        let fault = say!("It is not the start symbol.");
        let fix = say!("The start symbol is {start}.", start);
        mark.flaws
            .push(Flaw::new(Spot::Variable(named.to_owned()), fault, fix).told_at_once());
    }

    // One production could be a guess, unless it is half of the grammar.
    let standing = written.len() - edits.iter().filter_map(Edit::dropped).count();
    if standing > 1 || wanted.len() <= 2 {
        mark.weigh(standing, mark.flaws.len());
    }

    let answer = Arc::new(edited(key, &written, &[]));
    if !edits.is_empty()
        && let Finding::Different(evidence) = language::examine(&answer, key, limits)?
        && let Some(sample) = evidence.sample
    {
        mark.flaws[0].fault.add_sentence(evidence.told);
        mark.replay = replay(&answer, &sample.word, limits);
        mark.word = Some(sample.word);
    }
    mark.product = Some(Document::Grammar(answer));
    Ok(mark)
}
