//! What can be told from a grammar's shape: left recursion, cycles, self-embedding, normal form.

use super::sets::{Sets, leading_symbols};
use super::useful::{self, MarkedSet};
use super::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::theory::components::components;

/// The groups of nonterminals that lead back to themselves. A head leads to the symbols that `leads_to` picks from
/// each of its bodies, and a group is a strongly connected component of that graph.
fn recursive_groups(
    grammar: &Grammar,
    leads_to: impl Fn(&[Symbol]) -> &[Symbol],
) -> Vec<Vec<NonterminalId>> {
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        for &symbol in leads_to(&production.body) {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                successors[production.head.index()].push(nonterminal);
            }
        }
    }

    let mut groups: Vec<Vec<NonterminalId>> = Vec::new();
    for component in components(&successors, NonterminalId::index) {
        // A nonterminal that is alone in its component is recursive only if it leads straight to itself.
        let member = NonterminalId::new(component[0]);
        if component.len() > 1 || successors[member.index()].contains(&member) {
            groups.push(component.into_iter().map(NonterminalId::new).collect());
        }
    }
    groups.sort();
    groups
}

/// Whether A ⇒+ α A β for some A.
pub(crate) fn is_recursive(grammar: &Grammar) -> bool {
    !recursive_groups(grammar, |body| body).is_empty()
}

/// Whether a clean grammar derives finitely many words: no A ⇒+ α A β with a terminal in α β.
pub(crate) fn has_finite_language(grammar: &Grammar) -> bool {
    // First find the nonterminals that derive some word other than ε.
    let mut has_terminals = grammar.per_nonterminal(false);
    let gives_terminals = |symbol: Symbol, has_terminals: &[bool]| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(nonterminal) => has_terminals[nonterminal.index()],
    };
    let mut is_growing = true;
    while is_growing {
        is_growing = false;
        for (_, Production { head, body }) in grammar.productions() {
            if !has_terminals[head.index()]
                && body
                    .iter()
                    .any(|&symbol| gives_terminals(symbol, &has_terminals))
            {
                has_terminals[head.index()] = true;
                is_growing = true;
            }
        }
    }

    // Then look for a body that leads back to its head, and has such a symbol elsewhere.
    for group in recursive_groups(grammar, |body| body) {
        let leads_back = |symbol: Symbol| {
            symbol
                .nonterminal()
                .is_some_and(|member| group.contains(&member))
        };
        for &production in group.iter().flat_map(|&head| grammar.alternatives(head)) {
            let body = grammar.body(production);
            let Some(place) = body.iter().position(|&symbol| leads_back(symbol)) else {
                continue;
            };
            let mut others = body[..place].iter().chain(&body[place + 1..]);
            if others.any(|&symbol| gives_terminals(symbol, &has_terminals)) {
                return false;
            }
        }
    }
    true
}

/// The groups in which A ⇒+ A α, also behind nullable symbols.
pub(crate) fn left_recursive(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let nullable = useful::nullable(grammar);
    recursive_groups(grammar, |body| leading_symbols(body, &nullable))
}

/// The groups in which A ⇒+ A.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let nullable = useful::nullable(grammar);
    recursive_groups(grammar, |body| can_remain_alone(body, &nullable))
}

/// The symbols of a body that remain alone when all the others derive ε.
fn can_remain_alone<'a>(body: &'a [Symbol], nullable: &MarkedSet) -> &'a [Symbol] {
    let mut not_nullable = body.iter().filter(|&&symbol| !nullable.contains(symbol));
    let Some(symbol) = not_nullable.next() else {
        return body;
    };
    if not_nullable.next().is_some() {
        return &[];
    }
    std::slice::from_ref(symbol)
}

/// A nonterminal with A ⇒+ u A v, where neither u nor v is empty. The grammar must be clean.
pub(crate) fn self_embedding(grammar: &Grammar) -> Option<NonterminalId> {
    let sets = Sets::of(grammar);
    let groups = recursive_groups(grammar, |body| body);
    let group = groups
        .iter()
        .find(|group| grows_on_both_sides(grammar, &sets, group))?;
    Some(group[0])
}

/// Whether some body of a recursive group puts terminals to the left of a member, and some body to the right.
/// The two may differ: every member leads to every other, so one derivation can use both.
fn grows_on_both_sides(grammar: &Grammar, sets: &Sets, group: &[NonterminalId]) -> bool {
    let is_member = |symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => false,
        Symbol::Nonterminal(nonterminal) => group.binary_search(nonterminal).is_ok(),
    };
    let derives_a_terminal = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(nonterminal) => !sets.first(nonterminal).is_empty(),
    };

    let mut grows_left = false;
    let mut grows_right = false;
    for &head in group {
        for &production in grammar.alternatives(head) {
            let body = grammar.body(production);
            if let Some(last_member) = body.iter().rposition(is_member) {
                grows_left |= body[..last_member].iter().any(derives_a_terminal);
            }
            if let Some(first_member) = body.iter().position(is_member) {
                grows_right |= body[first_member + 1..].iter().any(derives_a_terminal);
            }
        }
    }
    grows_left && grows_right
}

pub(crate) fn start_is_in_a_body(grammar: &Grammar) -> bool {
    let start = Symbol::Nonterminal(grammar.start());
    grammar
        .productions()
        .any(|(_, production)| production.body.contains(&start))
}

/// The productions that keep a grammar from being in Chomsky normal form.
pub(crate) fn abnormal(grammar: &Grammar) -> impl Iterator<Item = ProductionId> {
    grammar
        .productions()
        .filter(|(_, production)| !is_in_normal_form(production, grammar.start()))
        .map(|(id, _)| id)
}

/// A → a, A → B C, or S → ε. One course allows the last even when S stands in a body, so that passes too.
fn is_in_normal_form(production: &Production, start: NonterminalId) -> bool {
    match production.body[..] {
        [Symbol::Terminal(_)] => true,
        [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
        [] => production.head == start,
        _ => false,
    }
}
