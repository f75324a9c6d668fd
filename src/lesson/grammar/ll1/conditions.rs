//! The three conditions that a grammar must meet to be LL(1). For each two alternatives A → α and A → β:
//!
//! 1. no terminal is in both FIRST(α) and FIRST(β);
//! 2. at most one of α and β is nullable;
//! 3. if one is nullable, no terminal is in both FOLLOW(A) and the other's FIRST.

use crate::figure::{Panel, Table};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, TerminalSet};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::Arc;

const MOST_PAIRS: usize = 20_000;

/// The pair in this row of the table meets the conditions, or fails them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct PairFact(usize);

/// Two productions with the same head.
#[derive(Clone, Copy)]
struct AlternativePair {
    earlier: ProductionId,
    later: ProductionId,
}

/// What breaks each of the three conditions.
struct Violations {
    in_both_firsts: TerminalSet,
    both_are_nullable: bool,
    in_first_and_follow: TerminalSet,
}

impl Violations {
    fn of(pair: AlternativePair, grammar: &Grammar, sets: &Sets) -> Self {
        let alpha = grammar.body(pair.earlier);
        let beta = grammar.body(pair.later);
        let first_of_alpha = sets.first_of(alpha);
        let first_of_beta = sets.first_of(beta);
        let follow = sets.follow(grammar.head(pair.earlier));

        let mut in_first_and_follow = grammar.no_terminals();
        if sets.is_nullable(alpha) {
            in_first_and_follow.unite(&first_of_beta.common(follow));
        }
        if sets.is_nullable(beta) {
            in_first_and_follow.unite(&first_of_alpha.common(follow));
        }
        Self {
            in_both_firsts: first_of_alpha.common(&first_of_beta),
            both_are_nullable: sets.is_nullable(alpha) && sets.is_nullable(beta),
            in_first_and_follow,
        }
    }

    fn is_empty(&self) -> bool {
        self.in_both_firsts.is_empty()
            && !self.both_are_nullable
            && self.in_first_and_follow.is_empty()
    }
}

pub(super) struct ConditionsChapter {
    voice: Voice,
    sets: Arc<Sets>,
    pairs: Vec<AlternativePair>,
}

fn pairs_of_alternatives(grammar: &Grammar) -> Vec<AlternativePair> {
    let mut pairs = Vec::new();
    for head in grammar.nonterminals() {
        let alternatives = grammar.alternatives(head);
        for (index, &earlier) in alternatives.iter().enumerate() {
            for &later in &alternatives[index + 1..] {
                if pairs.len() == MOST_PAIRS {
                    return pairs;
                }
                pairs.push(AlternativePair { earlier, later });
            }
        }
    }
    pairs
}

impl ConditionsChapter {
    pub fn new(voice: &Voice, sets: Arc<Sets>) -> Self {
        Self {
            voice: voice.clone(),
            sets,
            pairs: pairs_of_alternatives(&voice.grammar),
        }
    }

    fn violations(&self, pair: AlternativePair) -> Violations {
        Violations::of(pair, &self.voice.grammar, &self.sets)
    }

    /// A sentence on each condition.
    fn findings(&self, pair: AlternativePair, violations: &Violations) -> Line {
        let voice = &self.voice;
        let first = if violations.in_both_firsts.is_empty() {
            say!("No terminal can begin both bodies.")
        } else {
            say!(
                "Both bodies can begin with {terminals}, so condition 1 fails.",
                terminals = voice.set(&violations.in_both_firsts)
            )
        };

        let second = if violations.both_are_nullable {
            say!("Both are nullable, so condition 2 fails.")
        } else {
            say!("At most one is nullable.")
        };

        let head = voice.grammar.head(pair.earlier);
        let follow = voice.follow(head);
        let third = if violations.in_first_and_follow.is_empty() {
            say!(
                "If one is nullable, nothing in {follow} can begin the other.",
                follow
            )
        } else {
            say!(
                "One is nullable and the other can begin with {terminals} from {follow}, so condition 3 fails.",
                terminals = voice.follow_set(head, &violations.in_first_and_follow),
                follow,
            )
        };
        first.then(second).then(third)
    }

    fn row(&self, index: usize) -> Vec<Line> {
        let pair = self.pairs[index];
        let voice = &self.voice;
        let violations = self.violations(pair);
        let later_body = voice.string(voice.grammar.body(pair.later));
        let alternatives = text![
            voice.production(pair.earlier),
            " | ",
            voice.production(pair.later).with_text(later_body)
        ];
        let nullable_sign = if violations.both_are_nullable {
            cross(Line::default())
        } else {
            tick()
        };
        let signs = [
            self.sign_for(&violations.in_both_firsts),
            nullable_sign,
            self.sign_for(&violations.in_first_and_follow),
        ];
        let mut cells = vec![alternatives];
        for mut sign in signs {
            sign.link = Some(Link::new(PairFact(index)));
            cells.push(sign.into());
        }
        cells
    }

    fn sign_for(&self, shared: &TerminalSet) -> Span {
        if shared.is_empty() {
            tick()
        } else {
            cross(self.voice.set(shared))
        }
    }
}

fn tick() -> Span {
    Span::new("✓", Tone::Good)
}

fn cross(evidence: Line) -> Span {
    Span::new(text!["✗ ", evidence], Tone::Conflict)
}

impl Chapter for ConditionsChapter {
    fn name(&self) -> Phrase {
        phrase!("Conditions")
    }

    fn len(&self) -> usize {
        self.pairs.len()
    }

    fn step(&self, index: usize) -> Step {
        let pair = self.pairs[index];
        let violations = self.violations(pair);
        let earlier = self.voice.production(pair.earlier);
        let later = self.voice.production(pair.later);

        let sentence = say!(
            "Compare [the pair]({fact}) {earlier} and {later}.",
            fact = Link::new(PairFact(index)),
            earlier,
            later
        )
        .then(self.findings(pair, &violations));
        let question = say!(
            "Do {earlier} and {later} meet all three conditions?",
            earlier,
            later
        );
        Step::told(sentence).asking(question, Expected::YesNo(violations.is_empty()))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let headings = [
            phrase!("pair"),
            phrase!("1. FIRSTs apart"),
            phrase!("2. one ε at most"),
            phrase!("3. FOLLOW apart"),
        ];
        let row = move |index: usize| self.row(index);
        let table = Table::titled(&headings, done.min(self.len()), row);
        let mut panel = Panel::new(phrase!("The three conditions"), table)
            .when_empty(say!(
                "Each pair of productions with the same head gets a row here."
            ))
            .locating(|fact| Some(fact.fact::<PairFact>()?.0));
        if (1..=self.len()).contains(&done) {
            panel = panel.focus(Some(done - 1));
        }
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &PairFact(index) = fact.fact()?;
        Some(vec![self.step(index).sentence])
    }
}
