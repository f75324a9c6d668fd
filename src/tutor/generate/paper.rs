//! Mock exams: long chained problems, then short questions that name states by their paths.

use super::dice::Dice;
use super::{Drill, Keys, named, toml};
use crate::lesson::lr::class_key;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Class;
use crate::tutor::kinds::Kind;
use crate::tutor::{Answers, Exercise};

pub(crate) const STEM: &str = "exam";
const LONG_PROBLEMS: usize = 2;
const SHORT_QUESTIONS: usize = 6;

struct Section {
    topic: &'static str,
    /// The kind that the long problem's subject is drawn for, and its parts. A part with ^ builds on the one before.
    drawn_for: &'static str,
    chain: &'static [&'static str],
    method: Option<LrMethod>,
    short: &'static [&'static str],
}

const fn section(
    topic: &'static str,
    drawn_for: &'static str,
    chain: &'static [&'static str],
    short: &'static [&'static str],
) -> Section {
    Section {
        topic,
        drawn_for,
        chain,
        method: None,
        short,
    }
}

const SECTIONS: &[Section] = &[
    section(
        "automata",
        "subset",
        &["subset", "^minimal-dfa", "^regular-grammar"],
        &["subset-state", "dfa-count", "run"],
    ),
    section(
        "expressions",
        "positions-dfa",
        &["adjacency", "positions-dfa", "^minimal-dfa"],
        &["equivalent", "regex"],
    ),
    section(
        "grammars",
        "trees",
        &["derivation", "trees", "ambiguous"],
        &["derivation", "member", "chomsky-type"],
    ),
    section(
        "normal-forms",
        "member",
        &["cnf", "^cyk-table", "member"],
        &["clean", "remove-epsilon"],
    ),
    section(
        "first-follow",
        "first",
        &["nullable", "first", "follow"],
        &["first", "follow"],
    ),
    section(
        "top-down",
        "ll1-trace",
        &["follow", "ll1-table", "ll1-trace"],
        &["remove-left-recursion", "left-factor"],
    ),
    Section {
        method: Some(LrMethod::Slr),
        ..section(
            "lr0-slr",
            "lr-trace",
            &["lr-automaton", "lr-table", "lr-trace"],
            &["lr-state", "lr-row", "lr-conflicts"],
        )
    },
    Section {
        method: Some(LrMethod::Lr1),
        ..section(
            "lalr",
            "lalr-merge",
            &["lr-automaton", "lalr-merge", "classes"],
            &["lr-state", "lr-conflicts", "in-class"],
        )
    },
    section(
        "viable-prefixes",
        "viable-prefixes",
        &["item-nfa", "viable-prefixes"],
        &["is-viable", "handles"],
    ),
];

pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
    SECTIONS.iter().map(|section| section.topic)
}

/// The LR method that a topic's questions are about.
pub(crate) fn method_of(topic: &str) -> Option<LrMethod> {
    SECTIONS
        .iter()
        .find(|section| section.topic == topic)?
        .method
}

/// With no topics named, all are drawn from.
pub(crate) fn paper(
    topics: &[String],
    level: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Option<Exercise>, Stopped> {
    let paper = find(topics, level, seed, limits);
    limits.go_on()?;
    Ok(paper)
}

fn find(topics: &[String], level: usize, seed: u64, limits: &Limits) -> Option<Exercise> {
    const MOST_PAPERS: usize = 50;
    let mut dice = Dice::new(seed, STEM, level);
    let mut sections: Vec<_> = SECTIONS
        .iter()
        .filter(|section| topics.is_empty() || topics.iter().any(|topic| topic == section.topic))
        .collect();
    (1..sections.len())
        .rev()
        .for_each(|last| sections.swap(last, dice.below(last + 1)));
    let order = |ask: &str, section: &Section| {
        Some(Drill {
            method: section.method,
            ..Drill::new(Kind::named(ask)?, level)
        })
    };
    (0..MOST_PAPERS).find_map(|_| {
        let mut questions: Vec<Keys> = Vec::new();
        let long = sections.len().min(LONG_PROBLEMS);
        for (number, section) in (1..).zip(&sections[..long]) {
            let (given, drawn) = order(section.drawn_for, section)?.draw(&mut dice, limits)?;
            for (letter, part) in ('a'..).zip(section.chain) {
                let kind = Kind::named(part.trim_start_matches('^'))?;
                let of = questions
                    .last()
                    .filter(|_| part.starts_with('^'))
                    .map(|before| ("of", before[0].1.clone()));
                let keys = drawn
                    .iter()
                    .cloned()
                    .chain(
                        section
                            .method
                            .filter(|_| drawn.iter().all(|own| own.0 != "method"))
                            .map(|method| ("method", class_key(Class::Lr(method)).to_owned())),
                    )
                    .filter(|(key, _)| kind.keys.contains(key));
                questions.push(
                    [
                        ("id", format!("{number}{letter}")),
                        ("ask", kind.ask.to_owned()),
                    ]
                    .into_iter()
                    .chain(of)
                    .chain(keys)
                    .chain(given.clone())
                    .collect(),
                );
            }
        }
        for (number, section) in
            (long + 1..).zip(sections.iter().cycle().skip(long).take(SHORT_QUESTIONS))
        {
            let (given, question) =
                order(dice.pick(section.short)?, section)?.draw(&mut dice, limits)?;
            questions.push([vec![("id", number.to_string())], question, given].concat());
        }
        let exercise = named(
            STEM,
            &toml(
                &format!("Mock exam, level {level}"),
                &Vec::new(),
                &questions,
            ),
        )?;
        exercise
            .mark(&Answers::new(), Default::default(), limits)
            .is_ok()
            .then_some(exercise)
    })
}
