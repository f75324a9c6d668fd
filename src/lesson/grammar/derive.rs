//! Derivations of a word in any context-free grammar: leftmost and rightmost, the tree's walks, and its attributes.

use super::by_hand;
use super::cyk::MOST_TREES;
use super::trees::{TreesChapter, derivation, growing, trees};
use crate::figure::{List, Panel};
use crate::lesson::json::numbers;
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Detail, Expected, Given, Lesson, Refusal, Request, Step, Switch};
use crate::notation::{Alphabet, Document};
use crate::theory::grammar::attributes::{self, Value};
use crate::theory::grammar::tree::{NodeId, Order, Tree};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::parsing::earley::{self, TreeCount};
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};

/// Each form is kept, so a longer derivation is not stepped.
const LONGEST_TO_STEP: usize = 2000;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    if request.word.is_none()
        || request.has(Switch::ByHand)
        || matches!(request.input()?, Document::Unrestricted(_))
    {
        return by_hand::teach(request);
    }
    let (mut lesson, voice) = (
        Lesson::new("Derivations", Given::one(request.input()?)),
        request.voice()?,
    );
    let word = request.terminals(&voice.grammar)?.unwrap_or_default();
    let chart = earley::parse(&voice.grammar, &word, &request.limits)?;
    let (count, said) = match chart.count() {
        TreeCount::Finite(count) => (count.to_string(), count.to_string()),
        TreeCount::Infinite => ("infinite".to_owned(), "endlessly many".to_owned()),
    };
    lesson.report("accepted", chart.accepts());
    lesson.report("trees", count);
    let all = chart.trees(
        if request.detail == Detail::Summary {
            0
        } else if word.len() > 100 {
            2
        } else {
            MOST_TREES
        },
        &request.limits,
    )?;
    lesson.conclude(match word.get(chart.consumed) {
        _ if chart.accepts() => text![
            Span::new(
                format!("{} is in the language", voice.string(&word)),
                Tone::Good
            ),
            format!(", with {said} tree{}.", if said == "1" { "" } else { "s" })
        ],
        Some(_) => text![
            Span::new(
                format!("{} is not in the language: ", voice.string(&word)),
                Tone::Conflict
            ),
            format!(
                "no word of it opens with {}.",
                voice.string(&word[..=chart.consumed])
            )
        ],
        None => text![
            Span::new(
                format!("{} is not in the language: ", voice.string(&word)),
                Tone::Conflict
            ),
            "every derivation that fits it so far needs more symbols."
        ],
    });
    let tree = all.first().map(|first| Tree::of(&voice.grammar, first));
    for (key, order) in [
        ("leftmost", Order::Leftmost),
        ("rightmost", Order::Rightmost),
    ]
    .into_iter()
    .filter(|_| request.detail > Detail::Summary)
    {
        lesson.report(
            key,
            tree.as_ref().map(|tree| numbers(&tree.derivation(order))),
        );
    }
    let Some(tree) = tree.filter(|tree| tree.len() <= LONGEST_TO_STEP) else {
        lesson.verdict.extend(all.first().map(|first| {
            format!(
                "Its derivation has {}, too many to step through.",
                counted(first.len(), "step")
            )
            .into()
        }));
        if !chart.accepts() && request.detail > Detail::Summary {
            by_hand::add(&mut lesson, request)?;
        }
        return Ok(lesson);
    };
    [Order::Leftmost, Order::Rightmost]
        .into_iter()
        .for_each(|order| lesson.add(Derivation::new(&voice, &tree, order)));
    if all.len() > 1 {
        lesson.add(TreesChapter {
            voice: voice.clone(),
            leftmost: all,
            count: said,
            given: None,
        });
    }
    lesson.add(Walks {
        depths: attributes::depths(&tree),
        values: attributes::values(&voice.grammar, &tree),
        tree,
        voice,
    });
    Ok(lesson)
}

struct Derivation {
    voice: Voice,
    tree: Tree,
    order: Order,
    productions: Vec<ProductionId>,
    forms: Vec<Vec<Symbol>>,
    /// For each node, the step that expands it.
    expanded: Vec<usize>,
}

impl Derivation {
    fn new(voice: &Voice, tree: &Tree, order: Order) -> Self {
        let (productions, mut expanded) = (tree.derivation(order), vec![usize::MAX; tree.len()]);
        tree.walk(order)
            .into_iter()
            .filter(|&node| tree.forest.node(node).production.is_some())
            .enumerate()
            .for_each(|(step, node)| expanded[node.index()] = step);
        Self {
            voice: voice.clone(),
            tree: tree.clone(),
            order,
            forms: order.forms(&voice.grammar, &productions).collect(),
            productions,
            expanded,
        }
    }
}

impl Chapter for Derivation {
    fn name(&self) -> Phrase {
        if self.order == Order::Leftmost {
            phrase!("Leftmost")
        } else {
            phrase!("Rightmost")
        }
    }

    fn len(&self) -> usize {
        self.productions.len()
    }

    fn step(&self, index: usize) -> Step {
        let (voice, production) = (&self.voice, self.productions[index]);
        let opening = format!(
            "The {} nonterminal of {} is {}.",
            self.name().to_string().to_lowercase(),
            voice.string(&self.forms[index]),
            voice.symbol(voice.grammar.head(production))
        );
        Step::told(text![
            &opening,
            " Rewriting it by ",
            voice.production(production),
            format!(" gives {}.", voice.string(&self.forms[index + 1]))
        ])
        .asking(
            opening + " Which production does this tree use there?",
            Expected::productions(&voice.grammar, &[production]),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let line = move |index: usize| {
            let form = Line::from(self.voice.string(&self.forms[index])).toned(
                if index == done && done > 0 {
                    Tone::New
                } else {
                    Tone::Plain
                },
            );
            vec![index.checked_sub(1).map_or_else(
                || text!["  ", form.clone()],
                |step| {
                    text![
                        "⇒ ",
                        form.clone().padded(16),
                        "  by ",
                        self.voice.production(self.productions[step])
                    ]
                },
            )]
        };
        let dress = growing(&self.expanded, done);
        let forms = Panel::new(
            format!("{} derivation", self.name()),
            List::new(done.min(self.len()) + 1, line),
        )
        .focus((done <= self.len()).then_some(done));
        vec![
            forms,
            Panel::new(
                "Tree",
                trees(&self.voice, &self.tree.forest, &[Tree::ROOT], dress),
            ),
        ]
    }
}

/// Three walks, a step each; then depth, level by level; then values, node by node.
struct Walks {
    voice: Voice,
    tree: Tree,
    depths: Vec<usize>,
    values: Vec<Value>,
}

const WALKS: [&str; 3] = ["pre-order", "post-order", "level order"];

impl Walks {
    fn walk(&self, which: usize) -> Vec<NodeId> {
        match which {
            0 => self.tree.walk(Order::Leftmost),
            1 => self.tree.walk(Order::Rightmost).into_iter().rev().collect(),
            _ => self.tree.by_levels(),
        }
    }

    fn symbols(&self, which: usize) -> Vec<Symbol> {
        self.walk(which)
            .into_iter()
            .map(|node| self.tree.forest.node(node).symbol)
            .collect()
    }

    fn levels(&self) -> usize {
        self.depths.iter().max().map_or(0, |deepest| deepest + 1)
    }

    fn valued(&self) -> Vec<(NodeId, f64)> {
        let inner = self.walk(1).into_iter().filter(|&node| {
            self.tree.forest.node(node).production.is_some()
                && matches!(self.values[0], Value::Number(_))
        });
        inner
            .filter_map(|node| Some((node, self.values[node.index()].number()?)))
            .collect()
    }
}

impl Chapter for Walks {
    fn name(&self) -> Phrase {
        phrase!("Walks")
    }

    fn is_appendix(&self) -> bool {
        true
    }

    fn len(&self) -> usize {
        WALKS.len() + self.levels() + self.valued().len()
    }

    fn step(&self, index: usize) -> Step {
        let voice = &self.voice;
        if let Some(name) = WALKS.get(index) {
            let meaning = match index {
                0 => text![
                    "takes a node before its children. Its productions are the leftmost derivation, ",
                    derivation(voice, Order::Leftmost, &self.tree.derivation(Order::Leftmost))
                ],
                1 => "takes a node after its children. Its productions, read backwards, are the rightmost derivation"
                    .into(),
                _ => "takes the tree row by row".into(),
            };
            let expected = Expected::Sequence {
                symbols: voice.grammar.spell(self.symbols(index)),
                among: Alphabet::symbols(&voice.grammar),
            };
            return Step::told(text![format!("The walk in {name} "), meaning, "."])
                .asking(format!("List the nodes in {name}, without ε."), expected);
        }
        let Some(&(node, value)) = (index - WALKS.len())
            .checked_sub(self.levels())
            .and_then(|rank| self.valued().get(rank).copied())
            .as_ref()
        else {
            return Step::told(match index - WALKS.len() {
                0 => "Depth is inherited: it flows down. The root has depth 0.".to_owned(),
                depth => format!(
                    "Each child takes its parent's depth and adds one: these have depth {depth}."
                ),
            });
        };
        let own = self.tree.forest.node(node);
        let part = |child: &NodeId| {
            self.values[child.index()].number().map_or_else(
                || voice.symbol(self.tree.forest.node(*child).symbol),
                |number| number.to_string(),
            )
        };
        let parts = own.children.iter().map(part).collect::<Vec<_>>().join(" ");
        Step::told(text![
            "The value is synthesised: it flows up. By ",
            own.production.map(|id| voice.production(id)),
            format!(", {parts} gives {value}.")
        ])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let lines = (0..done.min(WALKS.len())).map(|which| {
            text![
                Line::from(WALKS[which]).toned(Tone::Dim).padded(14),
                self.voice.string(&self.symbols(which))
            ]
        });
        let (levels, valued) = (done.saturating_sub(WALKS.len()), self.valued());
        let known = levels.saturating_sub(self.levels());
        let dress = |node: NodeId, label: Span| {
            let (depth, rank) = (
                self.depths[node.index()],
                valued
                    .iter()
                    .position(|own| own.0 == node)
                    .filter(|&rank| rank < known),
            );
            let depth = (depth < levels).then(|| {
                Span::new(
                    format!(":{depth}"),
                    if depth + 1 == levels {
                        Tone::New
                    } else {
                        Tone::Dim
                    },
                )
            });
            (
                text![
                    label,
                    depth,
                    rank.map(|rank| Span::new(
                        format!("={}", valued[rank].1),
                        if rank + 1 == known {
                            Tone::New
                        } else {
                            Tone::Strong
                        }
                    ))
                ],
                true,
            )
        };
        let title = if valued.is_empty() {
            "Tree, with :depth"
        } else {
            "Tree, with :depth and =value"
        };
        vec![
            Panel::new(
                title,
                trees(&self.voice, &self.tree.forest, &[Tree::ROOT], dress),
            ),
            Panel::new("Walks", lines.collect::<Vec<_>>()),
        ]
    }
}
