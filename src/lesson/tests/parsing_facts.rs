//! While a parser is constructed, every fact that a step names is in a figure, and not just one of them.

use super::document;
use super::facts::facts_in;
use crate::lesson::{Method, Request, Switch};

#[test]
fn constructing_a_parser_names_only_what_is_shown() {
    let grammars = [
        "S -> L = R | R\nL -> * R | id\nR -> L",
        "S -> S a | A B\nA -> a A | eps\nB -> b | eps",
    ];
    for grammar in grammars {
        for name in ["lr0", "slr", "lalr", "lalr-symbolic", "ll1", "classify"] {
            let method = Method::named(name).unwrap();
            let mut request = Request::of(document(grammar));
            if method.switches.contains(&Switch::Explain) {
                request.switches.push(Switch::Explain);
            }

            let mut earlier = Vec::new();
            for chapter in &method.teach(&request).unwrap().chapters {
                for index in 0..chapter.len() {
                    let shown = facts_in(chapter.as_ref(), index + 1);
                    let step = chapter.step(index);
                    for fact in step.sentence.links().chain(&step.setting) {
                        assert!(
                            shown.contains(fact) || earlier.contains(fact),
                            "{name}: {fact:?} is not shown for: {}",
                            step.sentence
                        );
                    }
                }
                earlier.extend(facts_in(chapter.as_ref(), chapter.len() + 1));
            }
        }
    }
}
