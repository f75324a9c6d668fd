//! Whether two inputs have one language: exactly if both are regular, and otherwise as far as can be known.

use super::trees::TreesChapter;
use crate::lesson::regular::{self, equivalence};
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{Comparison, Proof, compare};
use crate::theory::parsing::earley;
use crate::theory::regular::linear;
use crate::wording::{Span, Tone, text};
use std::sync::Arc;

const BUDGET: usize = 40_000_000;

pub(crate) fn as_grammar(document: &Document, limits: &Limits) -> Result<Arc<Grammar>, Refusal> {
    match document {
        Document::Grammar(grammar) => Ok(grammar.clone()),
        other => Ok(Arc::new(
            linear::to_grammar(&*regular::automaton(other, limits)?).grammar,
        )),
    }
}

pub(crate) fn proof_words(proof: Proof) -> &'static str {
    match proof {
        Proof::SameShape => "the two grammars, or their normal forms, differ only in names",
        Proof::Regular => "both are regular, and their automata are equivalent",
        Proof::Finite => "both languages are finite, and every word was compared",
    }
}

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    if request.inputs.iter().all(
        |input| !matches!(input, Document::Grammar(grammar) if linear::side(grammar).is_none()),
    ) {
        return equivalence::teach(request);
    }
    let (mut lesson, limits) = (
        Lesson::new("Equivalence", Given(request.inputs.clone())),
        &request.limits,
    );
    let grammars = [
        as_grammar(&request.inputs[0], limits)?,
        as_grammar(&request.inputs[1], limits)?,
    ];
    match compare(&grammars[0], &grammars[1], BUDGET, limits)? {
        Comparison::Same(proof) => {
            equivalence::conclude(&mut lesson, None, false);
            lesson.conclude(text![
                Span::new("They are equivalent: ", Tone::Good),
                proof_words(proof),
                "."
            ]);
        }
        Comparison::AgreeBelow(length) => {
            equivalence::conclude(&mut lesson, None, false);
            lesson.report("equivalent", serde_json::Value::Null);
            lesson
                .notes
                .push(format!("They have the same words of fewer than {length} symbols. Longer ones were not tried."));
            lesson.conclude("No difference was found. That is a test and no proof: for context-free grammars the question cannot be decided in general.");
        }
        Comparison::Differ(word, in_first) => {
            equivalence::conclude(&mut lesson, Some(&word), in_first);
            let grammar = &grammars[usize::from(!in_first)];
            let leftmost = earley::parse(
                grammar,
                &grammar.terminals_of(&word).unwrap_or_default(),
                limits,
            )?
            .trees(1, limits)?;
            let is_given = in_first && matches!(request.inputs[0], Document::Grammar(_));
            lesson.add(TreesChapter {
                voice: Voice {
                    is_given,
                    ..Voice::new(grammar, request.conventions)
                },
                leftmost,
                count: "that word".to_owned(),
                given: None,
            });
        }
    }
    Ok(lesson)
}
