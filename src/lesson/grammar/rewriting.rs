//! The transformations: at each step, which productions went and which came.

use crate::figure::{List, Panel};
use crate::lesson::voice::{GrammarFact, abridged, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Alphabet;
use crate::notation::signs::shown;
use crate::theory::grammar::rewrite::{Change, Goal, Reason, Rewriting, RuleId, rewrite};
use crate::theory::grammar::{NonterminalId, ProductionId, Symbol, shape};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request, goal: Goal) -> Result<Lesson, Refusal> {
    let title = match goal {
        Goal::Clean => "Cleaning",
        Goal::NoEpsilon => "Removing ε-productions",
        Goal::NoUnits => "Removing unit productions",
        Goal::NormalForm => "Chomsky normal form",
        Goal::NoLeftRecursion => "Removing left recursion",
        Goal::LeftFactored => "Left factoring",
    };
    let mut lesson = Lesson::new(title, Given::one(request.input()?));
    let rewriting = rewrite(request.grammar()?, goal, &request.limits)?;
    let result = Arc::new(rewriting.grammar().0);
    lesson.conclude(
        match rewriting
            .changes
            .iter()
            .all(|change| change.went.is_empty() && change.came.is_empty())
        {
            true => "The grammar has this form already, and stays as it is.".to_owned(),
            false => format!(
                "The result has {}, and the same language.",
                counted(result.production_count(), "production")
            ),
        },
    );
    if let Some(cycle) = shape::cycles(&result)
        .first()
        .filter(|_| goal == Goal::Clean)
    {
        lesson.conclude(format!("{} derives itself, which gives words endlessly many trees. Removing ε and unit productions ends that cycle.", result.name(cycle[0])));
    }
    lesson.yield_grammar(&result);
    RewritingChapter::new(rewriting).finish(&mut lesson);
    Ok(lesson)
}

pub(super) struct RewritingChapter {
    rewriting: Rewriting,
    heads: Vec<NonterminalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RuleFact(RuleId);

impl RewritingChapter {
    pub fn new(rewriting: Rewriting) -> Self {
        Self {
            heads: rewriting.heads(),
            rewriting,
        }
    }

    pub fn finish(self, lesson: &mut Lesson) {
        let reasons = || self.rewriting.changes.iter().map(|change| &change.reason);
        if reasons().any(|reason| *reason == Reason::SplitEarly) {
            lesson.notes.push("The course's order would give a body exponentially many variants, so that body was split before ε was removed.".to_owned());
        }
        if reasons().any(|reason| matches!(reason, Reason::LeftCorners(_))) {
            lesson.notes.push(
                "The course's substitutions would grow exponentially here, so left corners were named instead."
                    .to_owned(),
            );
        }
        lesson.add(self);
    }

    fn name(&self, symbol: impl Into<Symbol>) -> String {
        shown(self.rewriting.symbols.name(symbol.into()))
    }

    fn names(&self, symbols: &[NonterminalId]) -> Line {
        Line::listed(symbols.iter().map(|&symbol| self.name(symbol)))
    }

    fn string(&self, symbols: &[Symbol]) -> String {
        abridged(symbols.len(), |index| {
            self.rewriting.symbols.name(symbols[index])
        })
    }

    fn rule(&self, id: RuleId) -> Span {
        Span::fact(
            format!(
                "{} → {}",
                self.name(self.rewriting.head(id)),
                self.string(self.rewriting.body(id))
            ),
            RuleFact(id),
        )
    }

    fn reason(&self, change: &Change) -> Line {
        match &change.reason {
            Reason::Undefined(symbols) => text!["No production is there for ", self.names(symbols), ", so no word comes of a body that needs one."],
            Reason::Unproductive(symbols) => text!["Mark each head that has a body of terminals and marked symbols, until none is new. That leaves ", self.names(symbols), " unproductive. These go before the unreachable, since their going can cut others off."],
            Reason::Unreachable(symbols) => text!["From the start symbol, no production leads to ", self.names(symbols), "."],
            Reason::Nullable(symbols) => text!["A head is nullable if it has a body of nullable symbols only. Here that finds ", self.names(symbols), "."],
            Reason::SplitEarly => "This body has so many nullable symbols that it is split first, in pairs.".into(),
            Reason::NewStart => "The start symbol is nullable and stands in a body. A new start keeps the empty word, and is in none.".into(),
            Reason::Variants(id) => text!["In ", self.rule(*id), " each nullable symbol may stay or go, so add every variant."],
            Reason::DropEmpty => "The variants now do the work of the ε-productions.".into(),
            Reason::Units(head, targets) if targets.is_empty() => format!("A production from {} to itself adds nothing.", self.name(*head)).into(),
            Reason::Units(head, targets) => text![format!("Unit productions lead from {} to ", self.name(*head)), self.names(targets), ", so it takes their other bodies for its own."],
            Reason::NameTerminal(terminal) => format!("In a body of two symbols or more a terminal needs a nonterminal of its own, so name {}.", self.name(*terminal)).into(),
            Reason::Split => "A body may have two symbols at most, so a new nonterminal stands for all but the first.".into(),
            Reason::Prepare => "Substituting alone will not do here: recursion hides behind a nullable symbol or in a cycle, or it grows too much. So ε and unit productions go first.".into(),
            Reason::Substitute { into, opening } => format!("{0} opens a body of {1} and can lead back to it, so put the bodies of {0} in its place.", self.name(*opening), self.name(*into)).into(),
            Reason::DirectRecursion(head) if change.came.is_empty() => format!("{} only repeats itself here, which adds no word.", self.name(*head)).into(),
            Reason::DirectRecursion(head) => format!("{} is directly left-recursive. A → A α | β is a β and then any number of α, so it becomes A → β A' with A' → α A' | ε.", self.name(*head)).into(),
            Reason::LeftCorners(group) => text!["For each two of ", self.names(group), ", a new nonterminal derives what is left of the one once the other has opened it."],
            Reason::Factor(prefix) => format!("Several bodies open with {}. Write that once, and leave the choice to a new nonterminal.", self.string(prefix)).into(),
        }
    }

    fn sentence(&self, index: usize) -> Line {
        let change = &self.rewriting.changes[index];
        let list = |label: &str, rules: &[RuleId]| {
            (!rules.is_empty()).then(|| {
                text![
                    label,
                    Line::listed(rules.iter().map(|&id| self.rule(id))),
                    "."
                ]
            })
        };
        text![
            self.reason(change),
            list(" Out: ", &change.went),
            list(" In: ", &change.came)
        ]
    }
}

impl Chapter for RewritingChapter {
    fn name(&self) -> Phrase {
        phrase!("Rewriting")
    }

    fn len(&self) -> usize {
        self.rewriting.changes.len()
    }

    fn step(&self, index: usize) -> Step {
        let (change, step, rewriting) = (
            &self.rewriting.changes[index],
            Step::told(self.sentence(index)),
            &self.rewriting,
        );
        let names = |symbols: &[NonterminalId]| {
            symbols
                .iter()
                .map(|&symbol| rewriting.symbols.name(symbol.into()).to_owned())
                .collect::<Vec<_>>()
        };
        let which = |adjective: &str, symbols| {
            (
                Line::from(format!("Which nonterminals are {adjective}?")),
                Expected::Set {
                    members: names(symbols),
                    among: Alphabet::new(names(&self.heads)),
                },
            )
        };
        let (question, expected) = match &change.reason {
            Reason::Undefined(symbols) => which("left without a production", symbols),
            Reason::Unproductive(symbols) => which("unproductive", symbols),
            Reason::Unreachable(symbols) => which("unreachable", symbols),
            Reason::Nullable(symbols) => which("nullable", symbols),
            _ if change.came.len() > 12 || change.came.is_empty() && change.went.is_empty() => {
                return step;
            }
            _ => {
                let (verb, rules) = if change.came.is_empty() {
                    ("go", &change.went)
                } else {
                    ("come", &change.came)
                };
                let spelt = |&id: &RuleId| {
                    [rewriting.head(id).into()]
                        .iter()
                        .chain(rewriting.body(id))
                        .map(|&symbol| rewriting.symbols.name(symbol).to_owned())
                        .collect()
                };
                let fresh: Vec<_> = change
                    .came
                    .iter()
                    .filter(|&&id| rewriting.by_head[rewriting.head(id).index()][0] == id)
                    .map(|&id| rewriting.head(id))
                    .collect();
                let replaced = (verb == "come" && !change.went.is_empty()).then(|| {
                    text![
                        " in place of ",
                        Line::listed(change.went.iter().map(|&id| self.rule(id)))
                    ]
                });
                let question = text![
                    self.reason(change),
                    format!(" Which productions {verb}"),
                    replaced,
                    (!fresh.is_empty()).then(|| text![", with the new ", self.names(&fresh)]),
                    "?"
                ];
                (
                    question,
                    Expected::Productions {
                        productions: rules.iter().map(spelt).collect(),
                        among: Alphabet::new(rewriting.symbols.names()),
                    },
                )
            }
        };
        step.asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (rewriting, last) = (&self.rewriting, done.checked_sub(1));
        let is_in_sight = move |id: &RuleId| {
            rewriting.rules[id.index()]
                .came
                .is_none_or(|came| came < done)
                && rewriting.rules[id.index()]
                    .went
                    .is_none_or(|went| Some(went) >= last)
        };
        let heads: Vec<_> = self
            .heads
            .iter()
            .copied()
            .filter(|head| rewriting.by_head[head.index()].iter().any(is_in_sight))
            .collect();
        let change = last.and_then(|last| rewriting.changes.get(last));
        let focus = change
            .and_then(|change| change.came.first().or(change.went.first()))
            .and_then(|&id| heads.iter().position(|&head| head == rewriting.head(id)));
        let count = heads.len();
        let line = move |row: usize| {
            let body = |id: &RuleId| {
                let (rule, body) = (
                    &rewriting.rules[id.index()],
                    self.string(rewriting.body(*id)),
                );
                match last {
                    Some(_) if rule.went == last => {
                        Span::fact(format!("✗ {body}"), RuleFact(*id)).toned(Tone::Conflict)
                    }
                    Some(_) if rule.came == last => {
                        Span::fact(body, RuleFact(*id)).toned(Tone::New)
                    }
                    _ => Span::fact(body, RuleFact(*id)),
                }
            };
            vec![text![
                self.name(heads[row]),
                " → ",
                Line::joined(
                    rewriting.by_head[heads[row].index()]
                        .iter()
                        .filter(|id| is_in_sight(id))
                        .map(body),
                    " | "
                )
            ]]
        };
        vec![
            Panel::new(
                if done > self.len() {
                    "Result"
                } else {
                    "The grammar as it stands"
                },
                List::new(count, line),
            )
            .focus(focus),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &RuleFact(id) = fact.fact()?;
        let (rule, given) = (
            &self.rewriting.rules[id.index()],
            ProductionId::new(id.index() + 1),
        );
        let came = rule.came.map_or_else(
            || {
                text![
                    "This is ",
                    Span::fact(
                        format!("production {given}"),
                        GrammarFact::Production(given)
                    ),
                    " of the grammar as it was given."
                ]
            },
            |came| {
                text![
                    format!("It came in step {}. ", came + 1),
                    self.sentence(came)
                ]
            },
        );
        Some(
            [came]
                .into_iter()
                .chain(rule.went.map(|went| {
                    text![
                        format!("It goes in step {}. ", went + 1),
                        self.reason(&self.rewriting.changes[went])
                    ]
                }))
                .collect(),
        )
    }
}
