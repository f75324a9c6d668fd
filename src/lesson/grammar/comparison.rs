//! Whether two inputs have one language: exactly if both are regular, and otherwise as far as can be known.

use super::trees::{TreesChapter, WhichTrees};
use crate::lesson::input::Need;
use crate::lesson::regular::equivalence;
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::theory::parsing::comparison::{Comparison, Proof, compare};
use crate::theory::parsing::earley;
use crate::wording::{Line, Tone, phrase, say};

/// How much work the search for a difference may do.
const BUDGET: usize = 40_000_000;

/// Why two languages are surely the same.
pub(crate) fn proof_sentence(proof: Proof) -> Line {
    match proof {
        Proof::SameShape => say!("The two grammars, or their normal forms, differ only in names."),
        Proof::Regular => say!("Both are regular, and their automata are equivalent."),
        Proof::Finite => say!("Both languages are finite, and every word was compared."),
    }
}

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    // Regular languages can be compared exactly, by Moore's table.
    if request
        .inputs
        .iter()
        .all(|input| input.as_input().meets(Need::Regular))
    {
        return equivalence::teach(request);
    }

    let limits = &request.limits;
    let first = request.inputs[0].as_input().to_grammar(limits)?;
    let second = request.inputs[1].as_input().to_grammar(limits)?;
    let mut lesson = Lesson::new(phrase!("Equivalence"), Given(request.inputs.clone()));
    match compare(&first, &second, BUDGET, limits)? {
        Comparison::Same(proof) => {
            equivalence::report_equivalent(&mut lesson);
            lesson.conclude(
                say!("They are equivalent.")
                    .toned(Tone::Good)
                    .then(proof_sentence(proof)),
            );
        }
        Comparison::AgreeBelow(length) => {
            equivalence::report_equivalent(&mut lesson);
            lesson.report("equivalent", serde_json::Value::Null);
            lesson.note(say!(
                "They have the same words of fewer than {length} symbols. Longer ones were not tried.",
                length,
            ));
            lesson.conclude(say!(
                "No difference was found. That is a test and not a proof: for context-free grammars the question cannot be decided in general."
            ));
        }
        Comparison::Differ(word, in_first) => {
            let only_in = if in_first {
                equivalence::OnlyIn::First
            } else {
                equivalence::OnlyIn::Second
            };
            equivalence::conclude_different(&mut lesson, &word, only_in);

            // A tree shows that the word is in one of the languages.
            let grammar = if in_first { &first } else { &second };
            let terminals = grammar.terminals_of(&word).unwrap_or_default();
            let leftmost = earley::parse(grammar, &terminals, limits)?.trees(1, limits)?;
            let is_given = in_first && request.grammar().is_ok();
            lesson.add(TreesChapter {
                voice: Voice {
                    is_given,
                    ..Voice::new(grammar, request.conventions)
                },
                leftmost,
                which: WhichTrees::OfDistinguishingWord,
                given: None,
            });
        }
    }
    Ok(lesson)
}
