//! A shortest word with two trees; or a proof that there is none; or how far the search went.

use super::trees::TreesChapter;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::limits::Stopped;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::parsing::earley::{self, TreeCount};
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::wording::{Span, Tone, text};

const BUDGET: usize = 120_000_000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, voice, limits) = (
        Lesson::new("Ambiguity", Given::one(request.input()?)),
        request.voice()?,
        &request.limits,
    );
    lesson.report("word", serde_json::Value::Null);
    let is_lr1 = match Classes::of(&cleaned(&voice.grammar, limits)?.into(), limits) {
        Err(Stopped::Cancelled) => return Err(Stopped::Cancelled.into()),
        classes => classes.is_ok_and(|classes| classes.holds(Class::Lr(LrMethod::Lr1))),
    };
    if is_lr1 {
        lesson.report("ambiguous", false);
        lesson.conclude(text![
            Span::new("The grammar is unambiguous. ", Tone::Good),
            "Without its useless symbols it is LR(1), and a parser that never has a choice builds one tree at most."
        ]);
        return Ok(lesson);
    }
    match shortest_ambiguous(&voice.grammar, BUDGET, limits)? {
        Ambiguity::Word(word) => {
            let chart = earley::parse(&voice.grammar, &word, limits)?;
            let count = if let TreeCount::Finite(count) = chart.count() {
                count.to_string()
            } else {
                "endlessly many".to_owned()
            };
            lesson.report("ambiguous", true);
            lesson.report("word", voice.grammar.spell(word.iter().copied()));
            lesson.conclude(text![
                Span::new("The grammar is ambiguous. ", Tone::Conflict),
                format!(
                    "{} has {count} trees, and no shorter word has two.",
                    voice.string(&word)
                )
            ]);
            lesson.add(TreesChapter {
                voice,
                leftmost: chart.trees(2, limits)?,
                count,
                given: None,
            });
        }
        Ambiguity::NoneBelow(length) => {
            lesson.report("ambiguous", serde_json::Value::Null);
            lesson.notes.push(format!(
                "No word of fewer than {length} symbols has two trees. Longer ones were not tried."
            ));
            lesson.conclude("Whether the grammar is ambiguous stays open: it is not known to be LR(1), which would be a proof that it is not.");
        }
    }
    Ok(lesson)
}
