//! Derivations of a word in any context-free grammar: leftmost and rightmost, the tree's walks, and its attributes.

mod derivation;
mod walks;

use super::by_hand;
use super::cyk::MOST_TREES;
use super::trees::{TreesChapter, WhichTrees};
use crate::lesson::json::numbers;
use crate::lesson::voice::Voice;
use crate::lesson::{Detail, Given, Lesson, Refusal, Request, Switch, inks};
use crate::notation::Document;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::parsing::earley::{self, TreeCount};
use crate::wording::{Line, Tone, phrase, say, say_counted};
use derivation::DerivationChapter;
use walks::WalksChapter;

/// Each sentential form is kept, so the derivation of a tree with more nodes is not stepped.
const LARGEST_TREE_TO_STEP: usize = 2000;
/// Of a longer word than this, only two trees are shown.
const LONG_WORD: usize = 100;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    if request.word.is_none() || request.has(Switch::ByHand) {
        return by_hand::teach(request);
    }
    match request.input()? {
        Document::Unrestricted(grammar) => by_hand::teach_by_search(request, grammar),
        // Parsing asks for a context-free grammar, and so refuses the others.
        Document::Grammar(_)
        | Document::Automaton(_)
        | Document::Expression(_)
        | Document::Scanner(_) => teach_by_parsing(request),
    }
}

fn teach_by_parsing(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Derivations"), Given::one(request.input()?));
    let voice = request.voice()?;
    let word = request.terminals(&voice.grammar)?.unwrap_or_default();

    let chart = earley::parse(&voice.grammar, &word, &request.limits)?;
    let count = chart.count();
    lesson.report("accepted", chart.accepts());
    match &count {
        TreeCount::Finite(count) => lesson.report("trees", count.to_string()),
        TreeCount::Infinite => lesson.report("trees", "infinite"),
    }

    let spelling = voice.grammar.spell(word.iter().copied());
    if chart.accepts() {
        lesson.conclude(acceptance(&spelling, &count));
    } else {
        lesson.conclude(rejection(&spelling, chart.consumed));
    }
    if request.detail == Detail::Summary {
        return Ok(lesson);
    }

    let most_trees = if word.len() > LONG_WORD {
        2
    } else {
        MOST_TREES
    };
    let derivations = chart.trees(most_trees, &request.limits)?;
    if derivations.is_empty() {
        lesson.report("leftmost", serde_json::Value::Null);
        lesson.report("rightmost", serde_json::Value::Null);
    } else {
        add_trees(&mut lesson, voice, derivations, count);
    }

    // The student may try to derive a rejected word, and see where that goes wrong.
    if !chart.accepts() {
        by_hand::add(&mut lesson, request)?;
    }
    Ok(lesson)
}

fn acceptance(word: &[String], count: &TreeCount) -> Line {
    let word = inks::quoted(word);
    let good = Tone::Good;
    match count {
        TreeCount::Infinite => say!(
            "[{word} is in the language]({good}), with infinitely many trees.",
            word,
            good
        ),
        TreeCount::Finite(trees) if count.at_least(2) => say!(
            "[{word} is in the language]({good}), with {trees} trees.",
            word,
            good,
            trees = trees.to_string(),
        ),
        TreeCount::Finite(_) => say!(
            "[{word} is in the language]({good}), with one tree.",
            word,
            good
        ),
    }
}

/// `consumed` is how many of the word's symbols the parser got past.
pub(in crate::lesson) fn rejection(word: &[String], consumed: usize) -> Line {
    let verdict = say!("{word} is not in the language.", word = inks::quoted(word));
    let reason = if consumed < word.len() {
        say!(
            "No word of the language begins with {prefix}.",
            prefix = inks::quoted(&word[..=consumed]),
        )
    } else {
        say!("Every derivation that matches it so far needs more symbols.")
    };
    verdict.toned(Tone::Conflict).then(reason)
}

/// Adds the chapters on a word's trees, which come as leftmost derivations. There is at least one.
fn add_trees(
    lesson: &mut Lesson,
    voice: Voice,
    derivations: Vec<Vec<ProductionId>>,
    count: TreeCount,
) {
    let tree = Tree::of(&voice.grammar, &derivations[0]);
    let leftmost = tree.derivation(DerivationOrder::Leftmost);
    let rightmost = tree.derivation(DerivationOrder::Rightmost);
    lesson.report("leftmost", numbers(&leftmost));
    lesson.report("rightmost", numbers(&rightmost));

    if tree.len() > LARGEST_TREE_TO_STEP {
        lesson.conclude(say_counted!(
            leftmost.len(),
            "Its derivation has one step, but its tree is too large to show.",
            "Its derivation has {count} steps, too many to step through."
        ));
        return;
    }

    for order in [DerivationOrder::Leftmost, DerivationOrder::Rightmost] {
        lesson.add(DerivationChapter::new(&voice, &tree, order));
    }
    if derivations.len() > 1 {
        lesson.add(TreesChapter {
            voice: voice.clone(),
            leftmost: derivations,
            which: WhichTrees::FirstOf(count),
            given: None,
        });
    }
    lesson.add(WalksChapter::new(voice, tree));
}
