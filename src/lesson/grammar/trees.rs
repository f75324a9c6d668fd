//! Parse trees and derivations as figures.

use crate::figure::{Line, Span, Tone, Trees, text};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::{Forest, NodeId, Order};

/// A longer derivation is given by its production numbers alone.
const LONGEST_DERIVATION: usize = 300;

/// `dress` may tone or annotate a node's label, and says whether its children are shown.
pub(crate) fn trees(
    voice: &Voice,
    forest: &Forest,
    roots: &[NodeId],
    dress: impl Fn(NodeId, Span) -> (Line, bool),
) -> Trees {
    Trees::grow(roots.iter().copied().map(Some), |id| {
        let Some(id) = *id else { return (Span::new("ε", Tone::Dim).into(), Vec::new()) };
        let node = forest.node(id);
        let name = voice.symbol(node.symbol);
        let label = node
            .production
            .map_or_else(|| Span::new(&name, Tone::Plain), |by| Span::fact(&name, GrammarFact::Production(by)));
        let (label, opened) = dress(id, label);
        let children = match node.production.filter(|_| opened) {
            Some(_) if node.children.is_empty() => vec![None],
            Some(_) => node.children.iter().copied().map(Some).collect(),
            None => Vec::new(),
        };
        (label, children)
    })
}

/// `S ⇒ a S b ⇒ a b`, where each arrow leads to its production.
pub(crate) fn derivation(voice: &Voice, order: Order, productions: &[ProductionId]) -> Line {
    if productions.len() > LONGEST_DERIVATION {
        return format!("{} steps, too many to write out", productions.len()).into();
    }
    let mut forms = order.forms(&voice.grammar, productions).map(|form| voice.string(&form));
    let start = Line::from(forms.next());
    forms
        .zip(productions)
        .fold(start, |line, (form, &by)| text![line, " ", Span::fact("⇒", GrammarFact::Production(by)), " ", form])
}
