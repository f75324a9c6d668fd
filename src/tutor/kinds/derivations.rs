//! Derivations, trees and ambiguity.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::notation::answers::derivation::{self as typed, Forms, says_no_derivation};
use crate::notation::answers::short::number;
use crate::notation::signs::spelt;
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::{Draft, Grammar, ProductionId, Symbol, TerminalId, shape};
use crate::theory::parsing::earley::{self, TreeCount};
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::tutor::shapes::derivation::{compare, order_name, print};
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, Mark, Setting, Task};
use std::sync::Arc;

const TREES: &str = "Each tree has just one leftmost derivation. Try every production of the start symbol, and every way to share the word among its symbols.";

pub(super) static KINDS: &[Kind] = &[
    kind("derivation", "A derivation", "grammars", 2, derivation)
        .keys(&["word", "order"])
        .rule("Each step rewrites one nonterminal by one production: the first nonterminal if the derivation is leftmost, the last if it is rightmost."),
    kind("tree-count", "How many trees", "grammars", 2, count).keys(&["word"]).rule(TREES),
    kind("trees", "All the trees of a word", "grammars", 3, all_trees).keys(&["word"]).rule(TREES),
    kind("tree-walk", "Walking a tree", "grammars", 2, walk)
        .keys(&["word", "order"])
        .rule("Draw the tree. Pre-order takes a node before its children, post-order after them, and level order goes row by row."),
    kind("ambiguous", "Showing ambiguity", "grammars", 4, ambiguous).rule("Look for a word with two operators, or with something optional that could belong to either of two others."),
];

const EXAMPLE: &str = "X => y Z => y w";
const MOST_TREES: usize = 12;

pub(super) fn trees_of(
    setting: &Setting<'_>,
    most: usize,
) -> Result<(Vec<TerminalId>, Vec<Vec<ProductionId>>), Refusal> {
    let (word, limits) = (setting.terminals()?, &setting.request.limits);
    let trees = earley::parse(setting.request.grammar()?, &word, limits)?.trees(most, limits)?;
    Ok((word, trees))
}

fn derivation(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary, (word, trees)) = (
        setting.voice()?,
        setting.vocabulary()?,
        trees_of(setting, 1)?,
    );
    let order = setting.option(
        "order",
        &[
            ("leftmost", Some(Order::Leftmost)),
            ("rightmost", Some(Order::Rightmost)),
            ("any", None),
        ],
    )?;
    let walked = order.unwrap_or(Order::Leftmost);
    let model = trees.first().map(|first| {
        print(
            &voice,
            walked,
            &Tree::of(&voice.grammar, first).derivation(walked),
        )
    });
    let prompt = format!(
        "Give a {}derivation of {}, or say that it is not in the language.",
        order
            .map(|order| format!("{} ", order_name(order)))
            .unwrap_or_default(),
        voice.string(&word)
    );
    let texts = (
        prompt,
        format!("{EXAMPLE}, or: not in the language"),
        model
            .clone()
            .unwrap_or_else(|| "not in the language".to_owned()),
    );
    Ok(Task::new(setting, "derive", texts, move |answer| {
        if answer.is_empty() || says_no_derivation(answer) && vocabulary.string(answer).is_err() {
            let opening = model.as_ref().map_or_else(
                || "It is not in the language.".to_owned(),
                |model| {
                    format!(
                        "Begin: {}.",
                        model.split(" ⇒ ").take(3).collect::<Vec<_>>().join(" ⇒ ")
                    )
                },
            );
            return Ok(Mark::unless(model.is_none() && !answer.is_empty(), || {
                Flaw::new(
                    "the productions of the start symbol",
                    "one of them does derive the word.",
                    opening,
                )
            }));
        }
        let all = typed::read(answer, walked, &vocabulary)?;
        let mark = compare(&voice, &all.concat(), order, Some(&word));
        Ok(if model.is_none() {
            Mark {
                credit: 0.0,
                ..mark
            }
            .remark("No derivation can work: the word is not in the language.")
        } else {
            mark
        })
    }))
}

fn count(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, word) = (setting.voice()?, setting.terminals()?);
    let by_table =
        earley::parse(&*as_cyk_counts(setting)?, &word, &setting.request.limits)?.count();
    let count = match earley::parse(&voice.grammar, &word, &setting.request.limits)?.count() {
        TreeCount::Finite(count) => Some(
            usize::try_from(count)
                .map_err(|_| unsuited("the word has too many trees to count by hand"))?,
        ),
        TreeCount::Infinite => None,
    };
    let texts = (
        format!("How many parse trees has {}?", voice.string(&word)),
        "a number, or infinite",
        count.map_or_else(|| "infinite".to_owned(), |count| count.to_string()),
    );
    Ok(Task::new(setting, "derive", texts, move |answer| {
        if matches!((&by_table, number(answer)), (TreeCount::Finite(own), Ok(given)) if *own == given.into())
        {
            return Ok(Mark::default());
        }
        match (
            count,
            answer.text.contains('∞') || answer.text.to_lowercase().contains("infinit"),
        ) {
            (Some(count), false) => short::number(
                answer,
                &[count],
                "the splits of the word",
                "For each production and split, multiply the counts of the parts; then add.",
            ),
            (count, says_endless) => Ok(Mark::unless(count.is_none() == says_endless, || {
                Flaw::new(
                    "the cycles",
                    "there are endlessly many trees just if a nonterminal in one of them derives itself.",
                    "Look for A ⇒+ A.",
                )
            })),
        }
    }))
}

/// Marks several leftmost derivations, and gives those that are right, each once.
fn distinct(
    voice: &Voice,
    all: &[Forms],
    word: Option<&[TerminalId]>,
) -> (Mark, Vec<Vec<Vec<Symbol>>>) {
    let (mut mark, mut right) = (Mark::default(), Vec::new());
    for (index, forms) in all.iter().enumerate() {
        let own = compare(voice, forms, Some(Order::Leftmost), word);
        let bare: Vec<_> = forms
            .iter()
            .map(|form| form.0.clone())
            .skip_while(|form| *form == [voice.grammar.start().into()])
            .collect();
        right.extend((own.is_right() && !right.contains(&bare)).then_some(bare));
        mark.flaws.extend(own.flaws.into_iter().map(|flaw| Flaw {
            place: format!("derivation {}, {}", index + 1, flaw.place),
            ..flaw
        }));
        mark.ticks.extend(own.ticks);
    }
    (mark, right)
}

/// In a normal form whose start derives ε and stands in a body, the course takes the trees from the CYK table, which
/// ignores that production. Those are the ones to ask for, where there are any.
fn as_cyk_counts(setting: &Setting<'_>) -> Result<Arc<Grammar>, Refusal> {
    let given = setting.request.grammar()?;
    if shape::abnormal(given).next().is_some() || !shape::start_is_in_a_body(given) {
        return Ok(given.clone());
    }
    let mut draft = Draft::with_symbols_of(given);
    given
        .productions()
        .filter(|(_, own)| !own.body.is_empty())
        .for_each(|(_, own)| _ = draft.add(own.head, own.body.clone()));
    let plain = draft.finish(given.start());
    let keeps_symbols = plain.spell(plain.columns()) == given.spell(given.columns());
    let derives = keeps_symbols
        && earley::parse(&plain, &setting.terminals()?, &setting.request.limits)?.accepts();
    Ok(if derives {
        Arc::new(plain)
    } else {
        given.clone()
    })
}

fn all_trees(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary, word) = (
        setting.voice()?,
        setting.vocabulary()?,
        setting.terminals()?,
    );
    let counted = as_cyk_counts(setting)?;
    let (method, chart) = (
        if counted == voice.grammar {
            "derive"
        } else {
            "cyk"
        },
        earley::parse(&counted, &word, &setting.request.limits)?,
    );
    if chart.count().at_least(MOST_TREES + 1) {
        return Err(unsuited(format!(
            "the word has more than {MOST_TREES} trees"
        )));
    }
    let trees = chart.trees(MOST_TREES, &setting.request.limits)?;
    let own_voice = Voice::new(&counted, voice.conventions);
    let printed: Vec<_> = trees
        .iter()
        .map(|tree| print(&own_voice, Order::Leftmost, tree))
        .collect();
    let texts = (
        format!(
            "Give every tree of {}, each as its leftmost derivation.",
            voice.string(&word)
        ),
        format!("a line for each, such as {EXAMPLE}, or none"),
        if trees.is_empty() {
            "none".to_owned()
        } else {
            printed.join("\n")
        },
    );
    Ok(Task::new(setting, method, texts, move |answer| {
        let all = if says_no_derivation(answer) && vocabulary.string(answer).is_err() {
            Vec::new()
        } else {
            typed::read(answer, Order::Leftmost, &vocabulary)?
        };
        let (mut mark, right) = distinct(&voice, &all, Some(&word));
        let is_given = |tree: &Vec<_>| {
            right.contains(&Order::Leftmost.forms(&counted, tree).skip(1).collect())
        };
        let missing = trees.iter().zip(&printed).find(|(tree, _)| !is_given(tree));
        mark.flaws.extend(missing.map(|(_, printed)| {
            Flaw::new(
                "the other splits of the word",
                "a tree is missing.",
                format!("One is {printed}."),
            )
        }));
        mark.tally(right.len(), trees.len().max(all.len()));
        Ok(mark)
    }))
}

fn walk(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary, (word, trees)) = (
        setting.voice()?,
        setting.vocabulary()?,
        trees_of(setting, 2)?,
    );
    let [only] = &trees[..] else {
        return Err(unsuited("the word must have just one tree"));
    };
    let tree = Tree::of(&voice.grammar, only);
    let (name, nodes) = match setting.option("order", &[("pre", 0), ("post", 1), ("level", 2)])? {
        0 => ("pre-order", tree.walk(Order::Leftmost)),
        1 => (
            "post-order",
            tree.walk(Order::Rightmost).into_iter().rev().collect(),
        ),
        _ => ("level order", tree.by_levels()),
    };
    let key: Vec<_> = nodes
        .into_iter()
        .map(|node| tree.forest.node(node).symbol)
        .collect();
    let texts = (
        format!(
            "List the nodes of the tree of {} in {name}, without ε.",
            voice.string(&word)
        ),
        "X y Z w",
        spelt(voice.grammar.spell(key.iter().copied())),
    );
    Ok(Task::new(setting, "derive", texts, move |answer| {
        let given = vocabulary.string(answer).or_else(|fault| {
            vocabulary
                .string(Piece::whole(&answer.text.replace(',', " ")))
                .map_err(|_| fault)
        })?;
        let shared = given
            .iter()
            .zip(&key)
            .take_while(|(own, wanted)| own == wanted)
            .count();
        let flaw = || {
            Flaw::new(
                format!("node {}", shared + 1),
                format!("the walk in {name} does not go on so."),
                format!(
                    "It begins {}.",
                    voice.string(&key[..key.len().min(shared + 1)])
                ),
            )
        };
        Ok(if given == key {
            Mark::default()
        } else {
            Mark::flawed(flaw(), shared as f64 / key.len().max(given.len()) as f64)
        })
    }))
}

fn ambiguous(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary, limits) = (
        setting.voice()?,
        setting.vocabulary()?,
        &setting.request.limits,
    );
    let Ambiguity::Word(word) = shortest_ambiguous(&voice.grammar, 6_000_000, limits)? else {
        return Err(unsuited("no word with two trees was found"));
    };
    let model: Vec<_> = earley::parse(&voice.grammar, &word, limits)?
        .trees(2, limits)?
        .iter()
        .map(|tree| print(&voice, Order::Leftmost, tree))
        .collect();
    let texts = (
        "Show that the grammar is ambiguous: give two leftmost derivations of one word.",
        format!("a line for each, such as {EXAMPLE}"),
        model.join("\n"),
    );
    Ok(Task::new(setting, "ambiguity", texts, move |answer| {
        let all = typed::read(answer, Order::Leftmost, &vocabulary)?;
        let in_order = |order| {
            all.len() == 2
                && all[0]
                    .iter()
                    .map(|form| &form.0)
                    .ne(all[1].iter().map(|form| &form.0))
                && all
                    .iter()
                    .all(|forms| compare(&voice, forms, Some(order), None).is_right())
        };
        let same_word = all
            .windows(2)
            .all(|pair| pair[0].last().map(|last| &last.0) == pair[1].last().map(|last| &last.0));
        if same_word
            && in_order(Order::Rightmost)
            && all
                .iter()
                .all(|forms| forms[0].0 == [voice.grammar.start().into()])
        {
            return Ok(Mark::default());
        }
        let (mut mark, right) = distinct(&voice, &all, None);
        let fault = if same_word {
            "two different leftmost derivations are needed."
        } else {
            "both must end in the same word."
        };
        mark.flaws
            .extend((!same_word || right.len() < 2 && mark.is_right()).then(|| {
                Flaw::new(
                    "the choice of word",
                    fault,
                    format!("Try {}.", voice.string(&word)),
                )
            }));
        mark.tally(right.len().min(1), 3);
        Ok(mark)
    }))
}
