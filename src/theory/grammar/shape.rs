//! What can be told from a grammar's shape: left recursion, cycles, self-embedding, normal form.

use super::{Grammar, NonterminalId, ProductionId, Symbol, useful};
use crate::theory::components::components;

/// The groups of nonterminals that lead back to themselves, where `leads` gives the places of a body that count.
fn circles(grammar: &Grammar, leads: impl Fn(&[Symbol]) -> Vec<Symbol>) -> Vec<Vec<NonterminalId>> {
    let successors = |head| {
        grammar
            .alternatives(head)
            .iter()
            .flat_map(|&id| leads(grammar.body(id)))
            .filter_map(Symbol::nonterminal)
            .collect()
    };
    let graph: Vec<Vec<_>> = grammar.nonterminals().map(successors).collect();
    let is_circle = |group: &Vec<usize>| {
        group.len() > 1 || graph[group[0]].contains(&NonterminalId::new(group[0]))
    };
    let mut groups: Vec<Vec<_>> = components(&graph, NonterminalId::index)
        .into_iter()
        .filter(is_circle)
        .map(|group| group.into_iter().map(NonterminalId::new).collect())
        .collect();
    groups.sort();
    groups
}

/// A ⇒+ A α, also behind nullable symbols.
pub(crate) fn left_recursive(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let nullable = useful::nullable(grammar);
    circles(grammar, |body| {
        body[..body
            .iter()
            .position(|&symbol| !nullable.contains(symbol))
            .map_or(body.len(), |solid| solid + 1)]
            .to_vec()
    })
}

/// A ⇒+ A.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let nullable = useful::nullable(grammar);
    circles(grammar, |body| {
        match body
            .iter()
            .copied()
            .filter(|&symbol| !nullable.contains(symbol))
            .take(2)
            .collect::<Vec<_>>()
        {
            solid if solid.is_empty() => body.to_vec(),
            solid if solid.len() == 1 => solid,
            _ => Vec::new(),
        }
    })
}

pub(crate) fn is_recursive(grammar: &Grammar) -> bool {
    !circles(grammar, <[Symbol]>::to_vec).is_empty()
}

/// A ⇒+ u A v, with neither u nor v empty. The grammar must be clean.
pub(crate) fn self_embedding(grammar: &Grammar) -> Option<NonterminalId> {
    let sets = super::sets::Sets::of(grammar);
    let is_solid = |symbol: &Symbol| {
        symbol
            .nonterminal()
            .is_none_or(|own| !sets.first(own).is_empty())
    };
    let embeds = |group: &Vec<NonterminalId>| {
        let is_member = |symbol: &Symbol| {
            symbol
                .nonterminal()
                .is_some_and(|own| group.binary_search(&own).is_ok())
        };
        let bodies = || {
            group
                .iter()
                .flat_map(|&head| grammar.alternatives(head))
                .map(|&id| grammar.body(id))
        };
        let grows_left = bodies().any(|body| {
            body.iter()
                .rposition(is_member)
                .is_some_and(|at| body[..at].iter().any(is_solid))
        });
        grows_left
            && bodies().any(|body| {
                body.iter()
                    .position(is_member)
                    .is_some_and(|at| body[at + 1..].iter().any(is_solid))
            })
    };
    circles(grammar, <[Symbol]>::to_vec)
        .into_iter()
        .find(embeds)
        .map(|group| group[0])
}

pub(crate) fn start_is_in_a_body(grammar: &Grammar) -> bool {
    grammar
        .productions()
        .any(|(_, production)| production.body.contains(&grammar.start().into()))
}

/// The productions that keep it from normal form. start → ε is let pass, as one course does even with the start in a body.
pub(crate) fn abnormal(grammar: &Grammar) -> impl Iterator<Item = ProductionId> {
    let is_normal = |head, body: &[Symbol]| {
        matches!(
            body,
            [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]
        ) || (body.is_empty() && head == grammar.start())
    };
    grammar
        .productions()
        .filter(move |(_, own)| !is_normal(own.head, &own.body))
        .map(|(id, _)| id)
}
