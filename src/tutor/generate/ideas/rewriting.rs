//! What it takes to rewrite a grammar into each form.

use super::Ideas;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, Symbol, shape, useful};

/// A symbol is unproductive; another is also unreachable; a symbol is unreachable only once the unproductive are gone.
pub(in crate::tutor) fn of_cleaning(grammar: &Grammar) -> Ideas {
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    let has_unproductive = !productive.unmarked(grammar).is_empty();
    let has_unreachable = grammar
        .nonterminals()
        .any(|symbol| productive.contains(symbol) && !reachable.contains(symbol));
    Ideas([
        has_unproductive,
        has_unproductive && has_unreachable,
        cleaning_cuts_off_a_symbol(grammar),
    ])
}

/// Whether a symbol becomes unreachable only once the unproductive ones are gone.
pub(in crate::tutor) fn cleaning_cuts_off_a_symbol(grammar: &Grammar) -> bool {
    let productive = useful::productive(grammar);
    let mut draft = Draft::with_symbols_of(grammar);
    for (_, production) in grammar.productions() {
        let mut used = production
            .body
            .iter()
            .filter_map(|symbol| symbol.nonterminal());
        if used.all(|symbol| productive.contains(symbol)) {
            draft.add(production.head, production.body.clone());
        }
    }
    let rest = draft.finish(grammar.start());
    let reachable_before = useful::reachable(grammar);
    let unreachable_after = useful::reachable(&rest).unmarked(&rest);
    unreachable_after.into_iter().any(|symbol| {
        let before = grammar.symbol(rest.name(symbol));
        before.is_some_and(|before| reachable_before.contains(before))
    })
}

/// A nullable symbol stands beside others; a body has two; a symbol is also nullable without an ε-production.
pub(in crate::tutor) fn of_removing_epsilon(grammar: &Grammar) -> Ideas {
    let nullable = useful::nullable(grammar);
    let mut most_in_a_body = 0;
    for (_, production) in grammar.productions() {
        let body = &production.body;
        if body.len() > 1 {
            let count = body
                .iter()
                .filter(|&&symbol| nullable.contains(symbol))
                .count();
            most_in_a_body = most_in_a_body.max(count);
        }
    }
    let is_hidden = grammar.nonterminals().any(|head| {
        let mut alternatives = grammar.alternatives(head).iter();
        nullable.contains(head) && alternatives.all(|&id| !grammar.body(id).is_empty())
    });
    Ideas([
        most_in_a_body > 0,
        most_in_a_body > 1,
        most_in_a_body > 1 && is_hidden,
    ])
}

/// A unit production; a chain of two; a chain of three, which may go round a circle.
pub(in crate::tutor) fn of_removing_units(grammar: &Grammar) -> Ideas {
    let mut ends: Vec<NonterminalId> = grammar.nonterminals().collect();
    let mut has_chain = [false; 3];
    for has_this_length in &mut has_chain {
        let mut further = Vec::new();
        for (_, production) in grammar.productions() {
            if let [Symbol::Nonterminal(next)] = production.body[..]
                && ends.contains(&production.head)
            {
                further.push(next);
            }
        }
        *has_this_length = !further.is_empty();
        ends = further;
    }
    Ideas(has_chain)
}

/// A long body with a terminal; also unit productions or ε-productions; also both.
pub(in crate::tutor) fn of_normal_form(grammar: &Grammar) -> Ideas {
    let mut has_long = false;
    let mut has_unit = false;
    let mut has_empty = false;
    for (_, production) in grammar.productions() {
        let body = &production.body;
        has_long |= body.len() > 2 && body.iter().any(|symbol| symbol.terminal().is_some());
        has_unit |= matches!(body[..], [Symbol::Nonterminal(_)]);
        has_empty |= body.is_empty();
    }
    Ideas([
        has_long,
        has_long && (has_unit || has_empty),
        has_long && has_unit && has_empty,
    ])
}

/// The heads of the productions A → A α, each as often as it has one.
fn directly_left_recursive(grammar: &Grammar) -> Vec<NonterminalId> {
    let mut heads = Vec::new();
    for (_, production) in grammar.productions() {
        if production.body.first() == Some(&production.head.into()) {
            heads.push(production.head);
        }
    }
    heads
}

fn is_indirectly_left_recursive(grammar: &Grammar) -> bool {
    let groups = shape::left_recursive(grammar);
    groups.iter().any(|group| group.len() > 1)
}

/// A production A → A α; two of them; recursion through another nonterminal.
pub(in crate::tutor) fn of_left_recursion(grammar: &Grammar) -> Ideas {
    let direct = directly_left_recursive(grammar).len();
    Ideas([
        direct > 0,
        direct > 1,
        is_indirectly_left_recursive(grammar),
    ])
}

/// What a top-down search may run into: A → A α at the start; further down; recursion through another nonterminal.
pub(in crate::tutor) fn of_search(grammar: &Grammar) -> Ideas {
    let heads = directly_left_recursive(grammar);
    Ideas([
        heads.contains(&grammar.start()),
        heads.iter().any(|&head| head != grammar.start()),
        is_indirectly_left_recursive(grammar),
    ])
}

/// The longest common prefix of each two bodies of one head. Each is listed once, and ε is not.
fn common_prefixes(grammar: &Grammar) -> Vec<(NonterminalId, &[Symbol])> {
    let mut prefixes = Vec::new();
    for (index, (_, first)) in grammar.productions().enumerate() {
        for (_, second) in grammar.productions().skip(index + 1) {
            let pairs = first.body.iter().zip(&second.body);
            let length = pairs.take_while(|(left, right)| left == right).count();
            let prefix = (first.head, &first.body[..length]);
            if first.head == second.head && length > 0 && !prefixes.contains(&prefix) {
                prefixes.push(prefix);
            }
        }
    }
    prefixes
}

/// A common prefix; one of several symbols; also a second prefix, so that one factoring is not enough.
pub(in crate::tutor) fn of_left_factoring(grammar: &Grammar) -> Ideas {
    let prefixes = common_prefixes(grammar);
    let has_long = prefixes.iter().any(|(_, prefix)| prefix.len() > 1);
    Ideas([
        !prefixes.is_empty(),
        has_long,
        has_long && prefixes.len() > 1,
    ])
}

/// What keeps a grammar from being LL(1): a common prefix or left recursion; left recursion; both.
pub(in crate::tutor) fn of_making_ll1(grammar: &Grammar) -> Ideas {
    let is_recursive = !shape::left_recursive(grammar).is_empty();
    // A prefix that is the head itself goes with the recursion.
    let has_prefix = common_prefixes(grammar)
        .iter()
        .any(|&(head, prefix)| prefix[0] != head.into());
    Ideas([
        has_prefix || is_recursive,
        is_recursive,
        has_prefix && is_recursive,
    ])
}
