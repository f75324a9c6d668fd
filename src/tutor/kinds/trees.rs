//! The parse trees of a word: how many there are, or all of them.

use super::derivations::TREES_EXAMPLE;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::derivation as typed;
use crate::notation::answers::derivation::Derivations;
use crate::notation::answers::derivation::remarks::tree_count;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{Grammar, ProductionId, TerminalId, shape};
use crate::theory::parsing::earley;
use crate::theory::parsing::earley::TreeCount;
use crate::tutor::blanks::picking::{DerivationBlank, Wanted};
use crate::tutor::generate::{Aim, ideas, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::derivation::{Goal, print};
use crate::tutor::shapes::grammar::without_empty_bodies;
use crate::tutor::shapes::parse_tree::{Branches, branches, compare_several, false_remark};
use crate::tutor::shapes::short;
use crate::tutor::shapes::short::Miscount;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, Phrase, phrase, say, say_counted};
use std::ops::RangeInclusive;
use std::sync::Arc;

const RULE: Phrase = phrase!(
    "Each tree has just one leftmost derivation. Try every production of the start symbol, and every way to share the word among its symbols."
);

pub(in crate::tutor) static TREE_COUNT: Kind = Kind {
    ask: "tree-count",
    title: phrase!("How many trees"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Number,
    rule: RULE,
    set: set_count,
    draw: subjects::ambiguous_grammar_and_word,
    is_worth_asking: has_a_few_trees_to_count,
};

pub(in crate::tutor) static TREES: Kind = Kind {
    ask: "trees",
    title: phrase!("All the trees of a word"),
    topics: &[TopicId::Grammars],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(|setting| {
        Ok(DerivationBlank::blank(
            setting.voice()?,
            Wanted::TreesOfTheWord,
        ))
    }),
    rule: RULE,
    set: set_trees,
    draw: subjects::ambiguous_grammar_and_word,
    is_worth_asking: has_a_few_trees_to_write,
};

const MOST_TREES: usize = 12;

fn has_a_few_trees_to_count(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    // Left to chance, the answer would nearly always be 2.
    let fewest = aim.variant(&[2, 3]);
    has_trees(aim, setting, fewest..=2 * aim.level + 3)
}

fn has_a_few_trees_to_write(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    has_trees(aim, setting, 2..=aim.level + 2)
}

fn has_trees(
    aim: &Aim,
    setting: &Setting<'_>,
    counts: RangeInclusive<usize>,
) -> Result<bool, Refusal> {
    let grammar = setting.request.grammar()?;
    let count = count_trees(grammar, setting)?;
    if !count.at_least(*counts.start()) || count.at_least(counts.end() + 1) {
        return Ok(false);
    }
    let trees = first_trees(setting, *counts.end())?;
    let are_small = trees.iter().all(|tree| tree.len() <= 6 + 3 * aim.level);
    Ok(are_small && ideas::trees::of_ambiguity(grammar, &trees).end_at_level(aim))
}

/// The first trees of the question's word, each as its leftmost derivation.
pub(super) fn first_trees(
    setting: &Setting<'_>,
    most: usize,
) -> Result<Vec<Vec<ProductionId>>, Refusal> {
    let word = setting.terminals()?;
    let chart = earley::parse(setting.request.grammar()?, &word, setting.limits())?;
    Ok(chart.trees(most, setting.limits())?)
}

pub(super) fn only_tree(setting: &Setting<'_>) -> Result<Tree, Refusal> {
    let [only] = &first_trees(setting, 2)?[..] else {
        return Err(Refusal::unsuited(say!("the word must have just one tree")));
    };
    Ok(Tree::of(setting.request.grammar()?, only))
}

fn count_trees(grammar: &Grammar, setting: &Setting<'_>) -> Result<TreeCount, Refusal> {
    Ok(earley::parse(grammar, &setting.terminals()?, setting.limits())?.count())
}

/// In a normal form whose start derives ε and stands in a body, the course takes the trees from the CYK table, which
/// ignores that production. Those are the ones to ask for, where there are any.
fn as_cyk_counts(setting: &Setting<'_>) -> Result<Arc<Grammar>, Refusal> {
    let given = setting.request.grammar()?;
    if shape::abnormal(given).next().is_some() || !shape::start_is_in_a_body(given) {
        return Ok(given.clone());
    }
    let plain = without_empty_bodies(given).finish(given.start());
    let keeps_symbols = plain.spell(plain.columns()) == given.spell(given.columns());
    if keeps_symbols && earley::parse(&plain, &setting.terminals()?, setting.limits())?.accepts() {
        return Ok(Arc::new(plain));
    }
    Ok(given.clone())
}

fn set_count(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let by_table = count_trees(&*as_cyk_counts(setting)?, setting)?;
    let key = match count_trees(setting.request.grammar()?, setting)? {
        TreeCount::Infinite => None,
        TreeCount::Finite(count) => {
            let Ok(count) = usize::try_from(count) else {
                return Err(Refusal::unsuited(say!(
                    "the word has too many trees to count by hand"
                )));
            };
            Some(count)
        }
    };
    let text = TaskText {
        prompt: say!(
            "How many parse trees does {word} have?",
            word = quoted(&setting.word()?)
        ),
        example: say!("a number, or: infinitely many"),
        model: match key {
            Some(count) => count.to_string(),
            None => "infinite".to_owned(),
        },
    };
    let vocabulary = setting.vocabulary()?;
    let word = setting.word()?;
    Task::new(setting, &methods::DERIVE, text, move |answer, _| {
        if answer.is_empty() {
            return Ok(mark_blank_count(key));
        }
        Ok(mark_count(
            tree_count(answer, &word, &vocabulary)?,
            key,
            &by_table,
        ))
    })
}

fn mark_blank_count(key: Option<usize>) -> Mark {
    match key {
        Some(count) => short::count(None, &[count], Aspect::Splits, wrong_count),
        None => Mark::flawed(flaw_about_cycles(), 0.0),
    }
}

/// None stands for infinitely many trees. The count that the CYK table gives is right too.
fn mark_count(given: Option<usize>, key: Option<usize>, by_table: &TreeCount) -> Mark {
    if let (TreeCount::Finite(count), Some(given)) = (by_table, given)
        && *count == given.into()
    {
        return Mark::right();
    }
    match (given, key) {
        (None, None) => Mark::right(),
        (Some(_), Some(count)) => short::count(given, &[count], Aspect::Splits, wrong_count),
        (Some(_), None) | (None, Some(_)) => Mark::flawed(flaw_about_cycles(), 0.0),
    }
}

fn flaw_about_cycles() -> Flaw {
    let fault = say!(
        "A word has infinitely many trees exactly when a nonterminal in one of them derives itself."
    );
    Flaw::of_whole(Aspect::Cycles, fault, say!("Look for A ⇒+ A."))
        .nudging(say!("That is not the number of trees."))
}

fn wrong_count(miscount: Miscount) -> Line {
    let fault = match miscount {
        Miscount::TooFew(given) => say_counted!(
            given,
            "The word has more than one tree.",
            "The word has more than {count} trees."
        ),
        Miscount::TooMany(given) => say_counted!(
            given,
            "The word has no tree.",
            "The word has fewer than {count} trees."
        ),
    };
    fault.then(say!(
        "For each production and split, multiply the counts of the parts; then add."
    ))
}

fn set_trees(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let vocabulary = setting.vocabulary()?;
    let word = setting.terminals()?;
    let counted = as_cyk_counts(setting)?;
    let method = if counted == voice.grammar {
        &methods::DERIVE
    } else {
        &methods::CYK
    };
    let chart = earley::parse(&counted, &word, setting.limits())?;
    if chart.count().at_least(MOST_TREES + 1) {
        return Err(Refusal::unsuited(say!(
            "the word has more than {most} trees",
            most = MOST_TREES
        )));
    }
    let trees = chart.trees(MOST_TREES, setting.limits())?;
    let printed: Vec<_> = trees
        .iter()
        .map(|tree| print(&counted, DerivationOrder::Leftmost, tree))
        .collect();
    let text = TaskText {
        prompt: say!(
            "Give every parse tree of {word}, or say that it has none.",
            word = quoted(&setting.word()?)
        ),
        example: TREES_EXAMPLE.into(),
        model: if trees.is_empty() {
            "none".to_owned()
        } else {
            printed.join("\n")
        },
    };
    let key = TreesKey {
        voice,
        word,
        trees: trees.iter().map(|tree| branches(&counted, tree)).collect(),
        printed,
    };
    let word = setting.word()?;
    Task::new(setting, method, text, move |answer, _| {
        Ok(key.mark(&typed::read(answer, None, Some(&word), &vocabulary)?))
    })
}

struct TreesKey {
    voice: Voice,
    word: Vec<TerminalId>,
    trees: Vec<Branches>,
    /// The leftmost derivation of each.
    printed: Vec<String>,
}

impl TreesKey {
    fn mark(&self, typed: &Derivations) -> Mark {
        let goal = Goal {
            word: Some(&self.word),
            steps: self.trees.iter().map(Vec::len).min().unwrap_or(0),
        };
        let several = compare_several(&self.voice, &typed.given, goal);
        let mut mark = several.mark;
        if several.has_one_twice {
            mark.remark(say!(
                "Two of your answers are one and the same tree, which counts once."
            ));
        }

        let mut missing = Vec::new();
        for (tree, derivation) in self.trees.iter().zip(&self.printed) {
            if !several.right.contains(tree) {
                missing.push(derivation);
            }
        }
        // A tree with a slip stands for one of those that are missing, and is not charged twice.
        let left_out = missing.len().saturating_sub(several.flawed.len());
        if left_out > 0 {
            let fix = say!("One is {derivation}.", derivation = missing[0]);
            mark.flaws.push(
                Flaw::of_whole(Aspect::Splits, say!("A tree is missing."), fix).told_at_once(),
            );
        } else if typed.given.is_empty() && !typed.denies {
            let fault = say!("You give no tree, and do not say that there is none.");
            let fix = say!("The word is not in the language, so it has no tree.");
            mark.flaws
                .push(Flaw::of_whole(Aspect::Splits, fault, fix).told_at_once());
        }
        let word = self.voice.grammar.spell(self.word.iter().copied());
        let false_remark = false_remark(typed, &word, several.right.len() + several.flawed.len());
        let slips = left_out + several.flawed.len() + usize::from(false_remark.is_some());
        mark.flaws.extend(false_remark);

        let found = self.trees.len() - missing.len();
        mark.weigh(found, slips);
        let partly_found: f64 = several.flawed.iter().take(missing.len()).sum();
        let share = (found as f64 + partly_found) / (found + slips).max(1) as f64;
        mark.credit = mark.credit.max(share);
        mark
    }
}
