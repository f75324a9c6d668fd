//! Top-down search over (stack, position) pairs, with its dead ends and repeats.

mod board;
mod chapter;

use super::trees::{TreesChapter, WhichTrees, derivation};
use crate::lesson::json::numbers;
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request, Switch};
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::parsing::earley;
use crate::theory::parsing::top_down::{Exploration, Strategy};
use crate::wording::{Line, Tone, phrase, say, say_counted};
use chapter::SearchChapter;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Top-down search"), Given::one(request.input()?));
    let voice = request.voice()?;
    let limits = &request.limits;
    let word = request.terminals(&voice.grammar)?.unwrap_or_default();
    let strategy = Strategy {
        depth_first: request.has(Switch::DepthFirst),
        prunes: !request.has(Switch::NoPruning),
    };

    let search = Exploration::of(&voice.grammar, &word, strategy, limits)?;
    let pairs_taken = search.taken.len();
    let mut leftmost = search.leftmost();

    // A search that was stopped says nothing about the word, so Earley's parser decides.
    let ran_away = leftmost.is_none() && search.gave_up;
    if ran_away {
        lesson.note(say_counted!(
            pairs_taken,
            "The search ran away, and was stopped after one pair. The verdict comes from a general parser.",
            "The search ran away, and was stopped after {count} pairs. The verdict comes from a general parser."
        ));
        let chart = earley::parse(&voice.grammar, &word, limits)?;
        leftmost = chart.trees(1, limits)?.pop();
    }

    lesson.report("accepted", leftmost.is_some());
    lesson.report("leftmost", leftmost.as_deref().map(numbers));
    lesson.report("pairs", pairs_taken);
    let mut verdict = match &leftmost {
        Some(leftmost) => accepted(&voice, &word, leftmost),
        None => rejected(&voice, &word),
    };
    if !ran_away {
        verdict.add_sentence(effort(strategy, pairs_taken));
    }
    lesson.conclude(verdict);

    lesson.add(SearchChapter::new(voice.clone(), word, search));
    if let Some(leftmost) = leftmost {
        lesson.add(TreesChapter {
            voice,
            leftmost: vec![leftmost],
            which: WhichTrees::FoundBySearch,
            given: None,
        });
    }
    Ok(lesson)
}

/// The verdict of a top-down parser that has found a derivation.
pub(super) fn accepted(voice: &Voice, word: &[TerminalId], leftmost: &[ProductionId]) -> Line {
    say!(
        "[{word} is accepted:]({good}) {derivation}.",
        word = voice.quoted_word(word),
        good = Tone::Good,
        derivation = derivation(voice, DerivationOrder::Leftmost, leftmost),
    )
}

pub(super) fn rejected(voice: &Voice, word: &[TerminalId]) -> Line {
    say!(
        "[{word} is rejected.]({bad})",
        word = voice.quoted_word(word),
        bad = Tone::Conflict,
    )
}

fn effort(strategy: Strategy, pairs_taken: usize) -> Line {
    if strategy.depth_first {
        say_counted!(
            pairs_taken,
            "The depth-first search took one pair.",
            "The depth-first search took {count} pairs."
        )
    } else {
        say_counted!(
            pairs_taken,
            "The breadth-first search took one pair.",
            "The breadth-first search took {count} pairs."
        )
    }
}
