//! Noting where the reader found each symbol and each sign of a grammar.

use super::chunks::Chunk;
use super::layout::Rule;
use super::symbols::GrammarToken;
use crate::notation::markup::{Markup, Role};

impl GrammarToken {
    pub(crate) fn role(&self) -> Role {
        match self {
            Self::Terminal(_) => Role::Terminal,
            Self::Nonterminal(_) => Role::Nonterminal,
        }
    }
}

/// A rule's head, its arrow and its bars.
pub(super) fn cast_rule(rule: &Rule<'_>, bar: char, markup: &mut Markup) {
    markup.cast(rule.head.span(), Role::Nonterminal);
    if let Some(first) = rule.body.first() {
        markup.cast(rule.head.span().end..first.at, Role::Sign);
    }
    for line in &rule.body {
        for (offset, _) in line.text.match_indices(bar) {
            markup.cast(line.after(offset).first_char().span(), Role::Sign);
        }
    }
}

/// The symbols that a chunk was split into. None stands for an ε.
pub(super) fn cast_chunk(chunk: &Chunk<'_>, tokens: &[Option<GrammarToken>], markup: &mut Markup) {
    // A single symbol has the whole chunk, with its quotes or brackets.
    if let [Some(token)] = tokens {
        markup.cast(chunk.piece.span(), token.role());
        return;
    }

    // Glued symbols stand in the chunk under their own names, one after the other.
    markup.cast(chunk.piece.span(), Role::Sign);
    let mut rest = chunk.piece;
    for token in tokens.iter().flatten() {
        let (GrammarToken::Terminal(name) | GrammarToken::Nonterminal(name)) = token;
        if let Some(offset) = rest.text.find(name.as_str()) {
            markup.cast(rest.after(offset).before(name.len()).span(), token.role());
            rest = rest.after(offset + name.len());
        }
    }
}

/// LaTeX is read from a plain copy, in which a symbol may have moved. Such a symbol gets no colour.
pub(super) fn drop_moved(typed: &str, plain: &str, markup: &mut Markup) {
    markup.castings.retain(|casting| {
        casting.role != Role::Aside
            && typed.get(casting.span.clone()) == plain.get(casting.span.clone())
    });
}
