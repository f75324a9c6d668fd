//! CYK: the triangular table, the two cells behind each entry, and the trees.

mod chapter;
mod figure;
mod filling_order;
mod normal_form;

pub(crate) use normal_form::fill;

use super::rewriting::RewritingChapter;
use super::trees::{TreesAsGiven, TreesChapter, WhichTrees};
use crate::lesson::voice::Voice;
use crate::lesson::{Detail, Given, Lesson, Refusal, Request, Switch, inks};
use crate::notation::Document;
use crate::theory::Word;
use crate::theory::limits::Stopped;
use crate::theory::parsing::cyk::{CykTable, TreeCounts};
use crate::theory::parsing::earley::TreeCount;
use crate::wording::{Line, Tone, phrase, say};
use chapter::CykChapter;
use filling_order::FillingOrder;
use normal_form::{FilledTable, fill_for};
use num_bigint::BigUint;

pub(super) const MOST_TREES: usize = 50;
/// The trees of a longer word are so large that only `MOST_LARGE_TREES` are shown.
const LONGEST_WORD_WITH_SMALL_TREES: usize = 100;
const MOST_LARGE_TREES: usize = 2;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("CYK"), Given::one(request.input()?));
    let given_voice = request.voice()?;
    let word = request.word.clone().unwrap_or_default();

    let FilledTable {
        table,
        conversion,
        note,
    } = fill_for(request.detail, &given_voice.grammar, &word, &request.limits)?;
    if let Some(note) = note {
        lesson.note(note);
    }
    let mut voice = Voice::new(&table.grammar, request.conventions);
    voice.is_given = conversion.is_none();

    // The table and its verdict stand even if there are too many trees to count.
    let counts = match table.count(&request.limits) {
        Ok(counts) => Some(counts),
        Err(Stopped::Size { limit, .. }) => {
            lesson.note(say!(
                "The trees are not counted, since that would take more than {limit} steps.",
                limit
            ));
            None
        }
        Err(stopped) => return Err(stopped.into()),
    };
    let total = counts.as_ref().map(|counts| counts.total.to_string());
    lesson.report("accepted", table.accepts());
    lesson.report("trees", total);
    lesson.conclude(verdict(&voice, &table, &word, counts.as_ref()));
    lesson.result = Some(Document::Grammar(table.grammar.clone()));

    let trees = match &counts {
        Some(counts) => counts.trees(&table, trees_to_show(request.detail, &word)),
        None => Vec::new(),
    };
    let mut trees_as_given = None;
    let mut rules = Vec::new();
    if let Some(conversion) = conversion {
        let mapped_back = trees.iter().map(|tree| conversion.as_given(tree)).collect();
        trees_as_given = Some(TreesAsGiven {
            voice: given_voice,
            leftmost: mapped_back,
        });
        lesson.conclude(say!("The grammar was put in normal form first."));
        rules = conversion.rules;
        RewritingChapter::new(conversion.rewriting).finish(&mut lesson);
    }

    let order = if request.has(Switch::Online) {
        FillingOrder::Online
    } else {
        FillingOrder::ByLength
    };
    lesson.add(CykChapter {
        voice: voice.clone(),
        table,
        word,
        order,
        rules,
    });
    if let Some(counts) = counts
        && !trees.is_empty()
    {
        lesson.add(TreesChapter {
            voice,
            leftmost: trees,
            which: WhichTrees::FirstOf(TreeCount::Finite(counts.total)),
            given: trees_as_given,
        });
    }
    Ok(lesson)
}

fn trees_to_show(detail: Detail, word: &Word) -> usize {
    if detail == Detail::Summary {
        0
    } else if word.len() > LONGEST_WORD_WITH_SMALL_TREES {
        MOST_LARGE_TREES
    } else {
        MOST_TREES
    }
}

fn verdict(voice: &Voice, table: &CykTable, word: &Word, counts: Option<&TreeCounts>) -> Line {
    let start = voice.symbol(voice.grammar.start());
    if word.is_empty() && table.accepts() {
        return say!(
            "[ε is accepted:]({good}) it needs no table, since {start} → ε is a production.",
            good = Tone::Good,
            start,
        );
    }
    if word.is_empty() {
        return say!(
            "[ε is rejected:]({bad}) it needs no table, since {start} → ε is not a production.",
            bad = Tone::Conflict,
            start,
        );
    }

    let word = inks::word(word);
    if !table.accepts() {
        return say!(
            "[\"{word}\" is rejected:]({bad}) {start} is not in the cell of the whole word.",
            word,
            bad = Tone::Conflict,
            start,
        );
    }
    let mut verdict = say!(
        "[\"{word}\" is accepted:]({good}) {start} is in the cell of the whole word.",
        word,
        good = Tone::Good,
        start,
    );
    if let Some(counts) = counts {
        verdict.add_sentence(how_many_trees(&counts.total));
    }
    verdict
}

fn how_many_trees(count: &BigUint) -> Line {
    if *count == BigUint::from(1_u8) {
        return say!("The word has one tree in the normal form.");
    }
    say!(
        "The word has {count} trees in the normal form.",
        count = count.to_string()
    )
}
