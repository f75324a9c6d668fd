//! The parse trees of a word: how many there are, all of them, or a walk through the only one.

use super::derivations::EXAMPLE;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::derivation as typed;
use crate::notation::answers::derivation::says_no_derivation;
use crate::notation::answers::paper::nouns;
use crate::notation::answers::short::number;
use crate::notation::signs::spelt;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, shape};
use crate::theory::parsing::earley;
use crate::theory::parsing::earley::TreeCount;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::derivation::{compare_several, print};
use crate::tutor::shapes::grammar::without_empty_bodies;
use crate::tutor::shapes::short;
use crate::tutor::shapes::short::Miscount;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, Phrase, phrase, say, say_counted};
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
    draw: subjects::grammar_and_word,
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
    shape: Shape::Lines,
    rule: RULE,
    set: set_trees,
    draw: subjects::grammar_and_word,
    is_worth_asking: has_a_few_trees_to_write,
};

pub(in crate::tutor) static TREE_WALK: Kind = Kind {
    ask: "tree-walk",
    title: phrase!("Walking a tree"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Order],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Draw the tree. Pre-order takes a node before its children, post-order after them, and level order goes row by row."
    ),
    set: set_walk,
    draw: draw_walk,
    is_worth_asking: always,
};

const MOST_TREES: usize = 12;

fn has_a_few_trees_to_count(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    has_several_trees(setting, 3 * aim.level + 1)
}

fn has_a_few_trees_to_write(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    has_several_trees(setting, aim.level + 2)
}

fn has_several_trees(setting: &Setting<'_>, most: usize) -> Result<bool, Refusal> {
    let count = count_trees(setting.request.grammar()?, setting)?;
    Ok(count.at_least(2) && !count.at_least(most + 1))
}

fn draw_walk(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (order, _) = aim.variant(&TRAVERSALS);
    Some(subjects::grammar_and_word(aim, dice)?.with(Parameter::Order, order))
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
        example: say!("a number, or infinite"),
        model: match key {
            Some(count) => count.to_string(),
            None => "infinite".to_owned(),
        },
    };
    Task::new(setting, &methods::DERIVE, text, move |answer, _| {
        mark_count(answer, key, &by_table)
    })
}

/// The key is None if there are infinitely many trees. The count that the CYK table gives is right too.
fn mark_count(answer: Piece<'_>, key: Option<usize>, by_table: &TreeCount) -> Result<Mark, Fault> {
    if let TreeCount::Finite(count) = by_table
        && let Ok(given) = number(answer)
        && *count == given.into()
    {
        return Ok(Mark::right());
    }
    let says_infinite = answer.text.contains('∞') || answer.text.to_lowercase().contains("infinit");
    if says_infinite != key.is_none() {
        let fault = say!(
            "A word has infinitely many trees exactly when a nonterminal in one of them derives itself."
        );
        return Ok(Mark::flawed(
            Flaw::of_whole(Aspect::Cycles, fault, say!("Look for A ⇒+ A.")),
            0.0,
        ));
    }
    match key {
        Some(count) => short::number(answer, nouns::TREES, &[count], Aspect::Splits, wrong_count),
        None => Ok(Mark::right()),
    }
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
            "Give every tree of {word}, each as its leftmost derivation.",
            word = quoted(&setting.word()?)
        ),
        example: say!(
            "a line for each, such as {example}, or none",
            example = EXAMPLE
        ),
        model: if trees.is_empty() {
            "none".to_owned()
        } else {
            printed.join("\n")
        },
    };
    Task::new(setting, method, text, move |answer, _| {
        let denies = says_no_derivation(answer) && vocabulary.string(answer).is_err();
        let derivations = if denies {
            Vec::new()
        } else {
            typed::read(answer, DerivationOrder::Leftmost, &vocabulary)?
        };
        let several = compare_several(&voice, &derivations, Some(&word));
        let mut mark = several.mark;
        for (tree, derivation) in trees.iter().zip(&printed) {
            let forms = DerivationOrder::Leftmost
                .forms(&counted, tree)
                .skip(1)
                .collect();
            if !several.right.contains(&forms) {
                let fix = say!("One is {derivation}.", derivation);
                mark.flaws.push(Flaw::of_whole(
                    Aspect::Splits,
                    say!("A tree is missing."),
                    fix,
                ));
                break;
            }
        }
        mark.tally(several.right.len(), trees.len().max(derivations.len()));
        Ok(mark)
    })
}

#[derive(Clone, Copy)]
enum AskedTraversal {
    Pre,
    Post,
    Level,
}

const TRAVERSALS: [(&str, AskedTraversal); 3] = [
    ("pre", AskedTraversal::Pre),
    ("post", AskedTraversal::Post),
    ("level", AskedTraversal::Level),
];

impl AskedTraversal {
    fn symbols(self, tree: &Tree) -> Vec<Symbol> {
        let nodes = match self {
            Self::Pre => tree.walk(DerivationOrder::Leftmost),
            Self::Post => tree
                .walk(DerivationOrder::Rightmost)
                .into_iter()
                .rev()
                .collect(),
            Self::Level => tree.level_order(),
        };
        nodes
            .into_iter()
            .map(|node| tree.forest.node(node).symbol)
            .collect()
    }

    fn prompt(self, word: String) -> Line {
        match self {
            Self::Pre => say!(
                "List the nodes of the tree of {word} in pre-order, without ε.",
                word
            ),
            Self::Post => say!(
                "List the nodes of the tree of {word} in post-order, without ε.",
                word
            ),
            Self::Level => say!(
                "List the nodes of the tree of {word} in level order, without ε.",
                word
            ),
        }
    }

    fn how_it_starts(self) -> Line {
        match self {
            Self::Pre => say!("Pre-order starts at the root."),
            Self::Post => say!("Post-order starts at the bottom left of the tree."),
            Self::Level => say!("Level order starts at the root."),
        }
    }

    fn how_it_goes_on(self) -> Line {
        match self {
            Self::Pre => say!("Pre-order takes a node, and then its subtrees from left to right."),
            Self::Post => {
                say!("Post-order takes a node's subtrees from left to right, and then the node.")
            }
            Self::Level => say!("Level order takes each row of the tree from left to right."),
        }
    }
}

fn set_walk(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let vocabulary = setting.vocabulary()?;
    let tree = only_tree(setting)?;
    let traversal = setting.question.option(Parameter::Order, &TRAVERSALS)?;
    let key = traversal.symbols(&tree);
    let text = TaskText {
        prompt: traversal.prompt(quoted(&setting.word()?)),
        example: "X y Z w".into(),
        model: spelt(voice.grammar.spell(key.iter().copied())),
    };
    Task::new(setting, &methods::DERIVE, text, move |answer, _| {
        // A comma may be a terminal. If it is not, it separates the nodes.
        let given = vocabulary.string(answer).or_else(|fault| {
            let spaced = answer.text.replace(',', " ");
            vocabulary.string(Piece::whole(&spaced)).map_err(|_| fault)
        })?;
        Ok(mark_walk(&voice, traversal, &given, &key))
    })
}

fn mark_walk(voice: &Voice, traversal: AskedTraversal, given: &[Symbol], key: &[Symbol]) -> Mark {
    if given == key {
        return Mark::right();
    }
    let shared = given
        .iter()
        .zip(key)
        .take_while(|(given, wanted)| given == wanted)
        .count();
    let fault = match given.get(shared).map(|&symbol| voice.symbol(symbol)) {
        None => say!("Your list stops before the last node of the tree."),
        Some(symbol) if shared == key.len() => {
            say!("The walk is over by the time you write {symbol}.", symbol)
        }
        Some(symbol) if shared == 0 => traversal
            .how_it_starts()
            .then(say!("You started with {symbol}.", symbol)),
        Some(symbol) => {
            let fault = say!(
                "Node {number} of the walk is not {symbol}.",
                number = shared + 1,
                symbol
            );
            fault.then(traversal.how_it_goes_on())
        }
    };
    let fix = say!(
        "It begins {nodes}.",
        nodes = voice.string(&key[..key.len().min(shared + 1)])
    );
    let credit = shared as f64 / key.len().max(given.len()) as f64;
    Mark::flawed(Flaw::of_whole(Aspect::Tree, fault, fix), credit)
}
