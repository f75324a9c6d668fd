//! Taking the ambiguity out of operators: A → A + A | A * A | n becomes a nonterminal for each level of precedence.

use super::{Draft, Grammar, NonterminalId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layering {
    /// An operator binds tighter than those that are written before it.
    ByOperator,
    /// All the operators of a nonterminal bind alike.
    Flat,
}

/// A grammar of the same language in which every operator groups to the left. It may still be ambiguous for other
/// reasons.
pub(crate) fn layered(grammar: &Grammar, layering: Layering) -> Grammar {
    let mut draft = Draft::with_symbols_of(grammar);
    for head in grammar.nonterminals() {
        // An operator is what stands between the two in A → A … A.
        let itself = Symbol::from(head);
        let mut operators = Vec::new();
        let mut operands = Vec::new();
        for &production in grammar.alternatives(head) {
            match grammar.body(production) {
                [left, operator @ .., right] if *left == itself && *right == itself => {
                    operators.push(operator);
                }
                operand => operands.push(operand),
            }
        }

        // A word of A is a list of operands with operators between them, however it is grouped.
        let per_level = match layering {
            Layering::ByOperator => 1,
            Layering::Flat => operators.len().max(1),
        };
        let mut level = head;
        for alike in operators.chunks(per_level) {
            let tighter = fresh_nonterminal(&mut draft);
            for operator in alike {
                let body = [&[level.into()], *operator, &[tighter.into()]].concat();
                draft.add(level, body);
            }
            draft.add(level, vec![tighter.into()]);
            level = tighter;
        }

        // An operator before or after an operand takes only the nearest operand.
        for operand in operands {
            let mut body = operand.to_vec();
            if let Some(first) = body.first_mut().filter(|first| **first == itself) {
                *first = level.into();
            }
            if let Some(last) = body.last_mut().filter(|last| **last == itself) {
                *last = level.into();
            }
            draft.add(level, body);
        }
    }
    draft.finish(grammar.start())
}

fn fresh_nonterminal(draft: &mut Draft) -> NonterminalId {
    let letter = ["T", "F", "G", "H", "K"]
        .into_iter()
        .find(|letter| !draft.has_name(letter));
    let name = draft.unused(letter.unwrap_or("T"), '\'');
    draft.nonterminal(&name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::testing::{grammar, grammars, language, seeded, tree_counts};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn layers_keep_the_language(given in grammars()) {
            for layering in [Layering::ByOperator, Layering::Flat] {
                prop_assert_eq!(language(&layered(&given, layering), 4), language(&given, 4));
            }
        }
    }

    #[test]
    fn each_word_of_layered_operators_has_one_tree() {
        let given = grammar("E -> E + E | E * E | - E | n");
        let trees = tree_counts(&layered(&given, Layering::ByOperator), 5, 2);
        assert_eq!(trees.len(), language(&given, 5).len());
        assert!(trees.values().all(|&count| count == 1));
    }
}
