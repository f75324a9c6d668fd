//! Whether an answer has the key's language, and the sentences that say how that is known.

use super::BUDGET;
use super::mending::Sample;
use crate::notation::Fault;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{
    Comparison, LongWords, Proof, compare, compare_long_words,
};
use crate::tutor::mark::quoted;
use crate::tutor::shapes::language::too_large;
use crate::wording::{Line, say};

pub(super) enum Finding {
    /// With the remark that says whether that is proved or tested.
    Same(Line),
    Different(Evidence),
}

pub(super) struct Evidence {
    /// A word on which the answer errs, if one was found.
    pub sample: Option<Sample>,
    pub told: Line,
}

impl Evidence {
    fn of_word(word: Vec<String>, is_extra: bool) -> Self {
        let told = if is_extra {
            say!(
                "Your grammar derives {word}, which is not in the language.",
                word = quoted(&word)
            )
        } else {
            say!(
                "{word} is in the language, but your grammar cannot derive it.",
                word = quoted(&word)
            )
        };
        let is_inside = !is_extra;
        Self {
            sample: Some(Sample { word, is_inside }),
            told,
        }
    }
}

pub(super) fn examine(answer: &Grammar, key: &Grammar, limits: &Limits) -> Result<Finding, Fault> {
    match compare(answer, key, BUDGET, limits).map_err(too_large)? {
        Comparison::Same(proof) => Ok(Finding::Same(proved(proof))),
        Comparison::Differ(word, is_extra) => {
            let mut evidence = Evidence::of_word(word, is_extra);
            evidence
                .told
                .add_sentence(say!("No shorter word tells the two apart."));
            Ok(Finding::Different(evidence))
        }
        Comparison::AgreeBelow(0..=3) => Err(Fault::at_start(say!(
            "it is too large to mark (not even its short words can be listed)"
        ))),
        Comparison::AgreeBelow(length) => examine_long_words(answer, key, length - 1, limits),
    }
}

/// The two agree on all words of up to `length` symbols.
fn examine_long_words(
    answer: &Grammar,
    key: &Grammar,
    length: usize,
    limits: &Limits,
) -> Result<Finding, Fault> {
    let told = match compare_long_words(answer, key, limits).map_err(too_large)? {
        LongWords::Agree { count, longest } if longest > length => {
            return Ok(Finding::Same(say!(
                "The language was tested, not proved, to be the same: on all words of up to {length} symbols, and on {count} words of up to {longest} symbols drawn from the two grammars.",
                length,
                count,
                longest
            )));
        }
        LongWords::Agree { .. } => {
            return Ok(Finding::Same(say!(
                "The language was tested, not proved, to be the same: on all words of up to {length} symbols.",
                length
            )));
        }
        LongWords::Differ { word, is_in_first } => {
            return Ok(Finding::Different(Evidence::of_word(word, is_in_first)));
        }
        LongWords::OneIsFinite { is_first: true } => {
            say!("The language is infinite, but your grammar derives only finitely many words.")
        }
        LongWords::OneIsFinite { is_first: false } => {
            say!("The language is finite, but your grammar derives infinitely many words.")
        }
    };
    Ok(Finding::Different(Evidence { sample: None, told }))
}

fn proved(proof: Proof) -> Line {
    let how = match proof {
        Proof::SameShape => {
            say!("Your grammar and the model answer, or their normal forms, differ only in names.")
        }
        Proof::Regular => {
            say!("The language is regular, and the automata of the two grammars are equivalent.")
        }
        Proof::Finite => say!("Both languages are finite, and every word was compared."),
    };
    say!("The language is the same, and that is proved.").then(how)
}
