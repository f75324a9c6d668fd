//! The expansion against plain models that work on the terms themselves.

use super::{ExtendedGrammar, ExtendedRule, Named, Term, Times, expand};
use crate::theory::Word;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::testing::{language, seeded};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

type Words = BTreeSet<Word>;
type WordsByHead = BTreeMap<String, Words>;

fn terms() -> impl Strategy<Value = Term> {
    let mut leaves = ["a", "b", "c", "d", "a", "b"].map(Term::terminal).to_vec();
    leaves.extend([Term::nonterminal("S"), Term::nonterminal("A"), Term::EMPTY]);
    let counted = |least, most| Times::Counted { least, most };
    let times = vec![
        Times::Optional,
        Times::ZeroOrMore,
        Times::OneOrMore,
        counted(2, Some(2)),
        counted(0, Some(2)),
        counted(1, None),
    ];
    prop::sample::select(leaves).prop_recursive(3, 10, 3, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..5).prop_map(Term::Sequence),
            prop::collection::vec(inner.clone(), 2..3).prop_map(Term::Choice),
            (inner, prop::sample::select(times.clone()))
                .prop_map(|(term, times)| term.repeated(times)),
        ]
    })
}

/// Two rules, of which the first always uses the second.
pub fn extended_grammars() -> impl Strategy<Value = ExtendedGrammar> {
    (terms(), prop::collection::vec(terms(), 1..3)).prop_map(|(first, alternatives)| {
        let start = ExtendedRule {
            head: "S".to_owned(),
            alternatives: vec![Term::Sequence(vec![first, Term::nonterminal("A")])],
        };
        let head = "A".to_owned();
        ExtendedGrammar {
            start: "S".to_owned(),
            rules: vec![start, ExtendedRule { head, alternatives }],
        }
    })
}

/// What becomes of a word that is longer than a model looks.
#[derive(Clone, Copy)]
enum Model {
    WordsUpTo(usize),
    /// Only its first symbol is kept, which gives FIRST.
    Openings,
}

impl Model {
    fn joined(self, lefts: &Words, rights: &Words) -> Words {
        let mut words = Words::new();
        for left in lefts {
            for right in rights {
                let mut word = [&left[..], right].concat();
                match self {
                    Self::WordsUpTo(longest) if word.len() > longest => continue,
                    Self::WordsUpTo(_) => {}
                    Self::Openings => word.truncate(1),
                }
                words.insert(word);
            }
        }
        words
    }

    fn words(self, term: &Term, known: &WordsByHead) -> Words {
        let mut words = Words::from([Word::new()]);
        match term {
            Term::Symbol(Named::Terminal(name)) => Words::from([vec![name.clone()]]),
            Term::Symbol(Named::Nonterminal(name)) => known.get(name).cloned().unwrap_or_default(),
            Term::Choice(terms) => terms
                .iter()
                .flat_map(|term| self.words(term, known))
                .collect(),
            Term::Sequence(parts) => {
                for part in parts {
                    words = self.joined(&words, &self.words(part, known));
                }
                words
            }
            Term::Repeated(operand, times) => {
                let once = self.words(operand, known);
                let rounds = rounds(*times);
                let mut all = Words::new();
                for count in 0..=*rounds.end() {
                    if rounds.contains(&count) {
                        all.extend(words.clone());
                    }
                    words = self.joined(&words, &once);
                }
                all
            }
        }
    }

    fn settled(self, grammar: &ExtendedGrammar) -> WordsByHead {
        let mut known = WordsByHead::new();
        loop {
            let mut next = WordsByHead::new();
            for rule in &grammar.rules {
                let body = Term::Choice(rule.alternatives.clone());
                next.insert(rule.head.clone(), self.words(&body, &known));
            }
            if next == known {
                return known;
            }
            known = next;
        }
    }
}

/// The words of these tests are too short for more than four rounds.
fn rounds(times: Times) -> std::ops::RangeInclusive<usize> {
    match times {
        Times::Optional => 0..=1,
        Times::ZeroOrMore => 0..=4,
        Times::OneOrMore => 1..=4,
        Times::Counted { least, most } => least..=most.unwrap_or(4),
    }
}

pub fn matched_words(grammar: &ExtendedGrammar, longest: usize) -> Words {
    Model::WordsUpTo(longest).settled(grammar)[&grammar.start].clone()
}

/// A descent through the terms that checks each decision against one token of lookahead.
struct Descent {
    first: WordsByHead,
    follow: WordsByHead,
    has_conflict: bool,
}

impl Descent {
    fn lookaheads(&self, term: &Term, follow: &Words) -> Words {
        Model::Openings.joined(&Model::Openings.words(term, &self.first), follow)
    }

    fn visit(&mut self, term: &Term, follow: &Words) {
        match term {
            Term::Symbol(Named::Terminal(_)) => {}
            Term::Symbol(Named::Nonterminal(name)) => {
                self.follow
                    .entry(name.clone())
                    .or_default()
                    .extend(follow.clone());
            }
            Term::Sequence(parts) => {
                let mut follow = follow.clone();
                for part in parts.iter().rev() {
                    self.visit(part, &follow);
                    follow = self.lookaheads(part, &follow);
                }
            }
            Term::Choice(alternatives) => {
                let mut taken = Words::new();
                for alternative in alternatives {
                    let lookaheads = self.lookaheads(alternative, follow);
                    self.has_conflict |= !taken.is_disjoint(&lookaheads);
                    taken.extend(lookaheads);
                    self.visit(alternative, follow);
                }
            }
            Term::Repeated(operand, times) => {
                let rounds = rounds(*times);
                let again = self.lookaheads(operand, follow);
                self.has_conflict |= rounds.start() < rounds.end() && !again.is_disjoint(follow);
                let mut after = follow.clone();
                if *rounds.end() > 1 {
                    after.extend(again);
                }
                self.visit(operand, &after);
            }
        }
    }
}

fn is_ell1(grammar: &ExtendedGrammar) -> bool {
    let end = Words::from([vec!["$".to_owned()]]);
    let mut descent = Descent {
        first: Model::Openings.settled(grammar),
        follow: WordsByHead::from([(grammar.start.clone(), end)]),
        has_conflict: false,
    };
    if descent.first.values().any(Words::is_empty) {
        return false;
    }
    loop {
        let before = descent.follow.clone();
        for rule in &grammar.rules {
            let follow = before.get(&rule.head).cloned().unwrap_or_default();
            descent.visit(&Term::Choice(rule.alternatives.clone()), &follow);
        }
        if descent.follow == before {
            return !descent.has_conflict;
        }
    }
}

fn expanded(grammar: &ExtendedGrammar) -> Grammar {
    let expansion = expand(grammar).unwrap();
    let mut draft = Draft::default();
    let start = draft.nonterminal(&grammar.start);
    let mut add = |head: &str, body: &[Named]| {
        let head = draft.nonterminal(head);
        let symbols = body.iter().map(|symbol| match symbol {
            Named::Terminal(name) => Symbol::from(draft.terminal(name)),
            Named::Nonterminal(name) => Symbol::from(draft.nonterminal(name)),
        });
        let symbols = symbols.collect();
        draft.add(head, symbols);
    };
    for production in &expansion.productions {
        add(
            &grammar.rules[production.origin.rule].head,
            &production.body,
        );
    }
    for helper in &expansion.helpers {
        for body in &helper.bodies {
            add(&helper.name, body);
        }
    }
    draft.finish(start)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_expansion_has_the_words_of_the_extended_grammar(grammar in extended_grammars()) {
        prop_assert_eq!(language(&expanded(&grammar), 3), matched_words(&grammar, 3));
    }
}

#[test]
fn one_token_of_lookahead_stays_enough() {
    let tried = Cell::new(0);
    let check = |grammar: ExtendedGrammar| {
        if is_ell1(&grammar) && !expand(&grammar).unwrap().helpers.is_empty() {
            tried.set(tried.get() + 1);
            let plain = expanded(&grammar);
            prop_assert!(Ll1Table::of(&plain, &Sets::of(&plain)).conflicts.is_empty());
        }
        Ok(())
    };
    TestRunner::new(seeded(1500))
        .run(&extended_grammars(), check)
        .unwrap();
    assert!(tried.get() >= 30, "{}", tried.get());
}

#[test]
fn nested_repetitions_expand_to_linear_size() {
    let mut term = Term::terminal("a");
    for _ in 0..60 {
        term = Term::Sequence(vec![term, Term::terminal("b")]).repeated(Times::OneOrMore);
    }
    let rule = ExtendedRule {
        head: "S".to_owned(),
        alternatives: vec![term],
    };
    let grammar = expanded(&ExtendedGrammar {
        start: "S".to_owned(),
        rules: vec![rule],
    });
    let symbols: usize = grammar
        .productions()
        .map(|(_, production)| production.body.len())
        .sum();
    assert!(symbols <= 60 * 8, "{symbols}");
}
