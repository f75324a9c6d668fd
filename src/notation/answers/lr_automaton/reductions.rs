//! What is noted beside a complete item: `reduce 2`, `r2`, `reduce 2 on FOLLOW(S) = {a, $}`, `accept on $`.

use super::TypedReduction;
use super::lexicon::REDUCE;
use crate::notation::Piece;
use crate::notation::answers::items;
use crate::notation::answers::productions::Vocabulary;
use crate::theory::grammar::ProductionId;

pub(super) const ACCEPT: &[&str] = &["accept", "accetta", "acc"];

/// `beside` is the production of the item that was written last.
pub(super) fn read(
    text: Piece<'_>,
    beside: Option<ProductionId>,
    vocabulary: &Vocabulary,
) -> Option<TypedReduction> {
    let text = text.inside("(", ")").unwrap_or(text).trim();
    let (action, on) = match text.split_once(&[" on ", " su "]) {
        Some((action, on)) => (action, Some(on)),
        None => (text, None),
    };
    let production = if action.strip_any(ACCEPT).is_some_and(Piece::is_empty) {
        ProductionId::AUGMENTED
    } else {
        let named = action.strip_any(REDUCE)?.trim();
        if named.is_empty() && action.text.len() > 1 {
            beside?
        } else {
            vocabulary.production(named, None).ok()?
        }
    };
    let Some(mut on) = on else {
        return Some(TypedReduction {
            production,
            on: None,
        });
    };

    if let Some(argument) = on.strip_any(&["follow(", "j("]) {
        let head = vocabulary.grammar.head(production);
        let value = vocabulary.after(argument, head.into())?.strip_prefix(")")?;
        if value.is_empty() {
            return Some(TypedReduction {
                production,
                on: None,
            });
        }
        on = value.trim().strip_prefix("=")?;
    }
    let on = Some(items::terminals(on, vocabulary).ok()?);
    Some(TypedReduction { production, on })
}
