//! Mock exams: long chained problems, then short questions that name states by their paths.

use super::{Dice, Drawn};
use super::{Drill, file_heading, question_heading, read_back};
use crate::lesson::Conventions;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::tutor::answer_file::entry;
use crate::tutor::kinds::{Kind, Parameter, TopicId};
use crate::tutor::kinds::{
    automata, chomsky, classes, cyk, derivations, dfa_count, equivalence, expressions, grammars,
    handles, item_nfa, lalr_merge, ll1_table, lr_conflicts, lr_resolve, lr_rows, lr_states,
    lr_table, lr_trace, membership, positions, prefixes, rewriting, runs, sets, subset_state,
    subsets, top_down, trees,
};
use crate::tutor::{Answers, Exercise};
use crate::wording::say;

pub(crate) const STEM: &str = "exam";
const LONG_PROBLEMS: usize = 2;
const SHORT_QUESTIONS: usize = 6;
/// A paper is drawn again if a later part of a long problem cannot be set on what was drawn.
const MOST_PAPERS: usize = 50;

/// What a paper may ask on one topic.
struct Section {
    topic: TopicId,
    /// The LR method that its questions are about.
    method: Option<LrMethod>,
    /// The kind that the long problem's subject is drawn for.
    drawn_for: &'static Kind,
    long_problem: &'static [ProblemPart],
    short_questions: &'static [&'static Kind],
}

struct ProblemPart {
    kind: &'static Kind,
    /// It is about the result of the part before, and not about what is given.
    is_chained: bool,
    /// Those of the problem's parameters that it is given.
    parameters: &'static [Parameter],
}

const fn on_given(kind: &'static Kind, parameters: &'static [Parameter]) -> ProblemPart {
    ProblemPart {
        kind,
        is_chained: false,
        parameters,
    }
}

const fn chained(kind: &'static Kind, parameters: &'static [Parameter]) -> ProblemPart {
    ProblemPart {
        kind,
        is_chained: true,
        parameters,
    }
}

static SECTIONS: &[Section] = &[
    Section {
        topic: TopicId::Automata,
        method: None,
        drawn_for: &subsets::SUBSET,
        long_problem: &[
            on_given(&subsets::SUBSET, &[]),
            chained(&automata::MINIMAL_DFA, &[]),
            chained(&grammars::REGULAR_GRAMMAR, &[]),
        ],
        short_questions: &[
            &subset_state::SUBSET_STATE,
            &dfa_count::DFA_COUNT,
            &runs::RUN,
        ],
    },
    Section {
        topic: TopicId::Expressions,
        method: None,
        drawn_for: &positions::POSITIONS_DFA,
        long_problem: &[
            on_given(&positions::ADJACENCY, &[]),
            on_given(&positions::POSITIONS_DFA, &[]),
            chained(&automata::MINIMAL_DFA, &[]),
        ],
        short_questions: &[&equivalence::EQUIVALENT, &expressions::REGEX],
    },
    Section {
        topic: TopicId::Grammars,
        method: None,
        drawn_for: &trees::TREES,
        long_problem: &[
            on_given(&derivations::DERIVATION, &[Parameter::Word]),
            on_given(&trees::TREES, &[Parameter::Word]),
            on_given(&derivations::AMBIGUOUS, &[]),
        ],
        short_questions: &[
            &derivations::DERIVATION,
            &membership::MEMBER,
            &chomsky::CHOMSKY_TYPE,
        ],
    },
    Section {
        topic: TopicId::NormalForms,
        method: None,
        drawn_for: &membership::MEMBER,
        long_problem: &[
            on_given(&rewriting::CNF, &[]),
            chained(&cyk::CYK_TABLE, &[Parameter::Word]),
            on_given(&membership::MEMBER, &[Parameter::Word]),
        ],
        short_questions: &[&rewriting::CLEAN, &rewriting::REMOVE_EPSILON],
    },
    Section {
        topic: TopicId::FirstFollow,
        method: None,
        drawn_for: &sets::FIRST,
        long_problem: &[
            on_given(&sets::NULLABLE, &[]),
            on_given(&sets::FIRST, &[]),
            on_given(&sets::FOLLOW, &[]),
        ],
        short_questions: &[&sets::FIRST, &sets::FOLLOW],
    },
    Section {
        topic: TopicId::TopDown,
        method: None,
        drawn_for: &top_down::LL1_TRACE,
        long_problem: &[
            on_given(&sets::FOLLOW, &[]),
            on_given(&ll1_table::LL1_TABLE, &[]),
            on_given(&top_down::LL1_TRACE, &[Parameter::Word]),
        ],
        short_questions: &[&rewriting::REMOVE_LEFT_RECURSION, &rewriting::LEFT_FACTOR],
    },
    Section {
        topic: TopicId::Lr0Slr,
        method: Some(LrMethod::Slr),
        drawn_for: &lr_trace::LR_TRACE,
        long_problem: &[
            on_given(&lr_states::LR_AUTOMATON, &[Parameter::Method]),
            on_given(&lr_table::LR_TABLE, &[Parameter::Method]),
            on_given(&lr_trace::LR_TRACE, &[Parameter::Method, Parameter::Word]),
        ],
        short_questions: &[
            &lr_states::LR_STATE,
            &lr_rows::LR_ROW,
            &lr_conflicts::LR_CONFLICTS,
        ],
    },
    Section {
        topic: TopicId::Lalr,
        method: Some(LrMethod::Lr1),
        drawn_for: &lalr_merge::LALR_MERGE,
        long_problem: &[
            on_given(&lr_states::LR_AUTOMATON, &[Parameter::Method]),
            on_given(&lalr_merge::LALR_MERGE, &[]),
            on_given(&classes::CLASSES, &[]),
        ],
        short_questions: &[
            &lr_states::LR_STATE,
            &lr_conflicts::LR_CONFLICTS,
            &lr_resolve::LR_RESOLVE,
            &classes::IN_CLASS,
        ],
    },
    Section {
        topic: TopicId::ViablePrefixes,
        method: None,
        drawn_for: &prefixes::VIABLE_PREFIXES,
        long_problem: &[
            on_given(&item_nfa::ITEM_NFA, &[]),
            on_given(&prefixes::VIABLE_PREFIXES, &[]),
        ],
        short_questions: &[&prefixes::IS_VIABLE, &handles::HANDLES],
    },
];

pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
    SECTIONS.iter().map(|section| section.topic.key())
}

/// The LR method that a topic's questions are about.
pub(super) fn method_of(topic: &str) -> Option<LrMethod> {
    SECTIONS
        .iter()
        .find(|section| section.topic.key() == topic)?
        .method
}

/// With no topics named, all are drawn from.
pub(crate) fn paper(
    topics: &[String],
    level: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Option<Exercise>, Stopped> {
    let mut sections = Vec::new();
    for section in SECTIONS {
        if topics.is_empty() || topics.iter().any(|topic| topic == section.topic.key()) {
            sections.push(section);
        }
    }
    let mut examiner = Examiner {
        level,
        dice: Dice::new(seed, STEM, level),
        limits,
    };
    examiner.dice.shuffle(&mut sections);

    for _ in 0..MOST_PAPERS {
        let paper = examiner.draw_paper(&sections);
        limits.go_on()?;
        if paper.is_some() {
            return Ok(paper);
        }
    }
    Ok(None)
}

struct Examiner<'a> {
    level: usize,
    dice: Dice,
    limits: &'a Limits,
}

impl Examiner<'_> {
    /// None if nothing was found for some question, or if the work was cancelled.
    fn draw_paper(&mut self, sections: &[&Section]) -> Option<Exercise> {
        let mut toml = file_heading(say!("Mock exam, level {level}", level = self.level));
        let long_problems = sections.len().min(LONG_PROBLEMS);
        let mut number = 0;
        for section in &sections[..long_problems] {
            number += 1;
            toml += &self.long_problem(number, section)?;
        }
        // The short questions start with the topics that have no long problem.
        for section in sections
            .iter()
            .cycle()
            .skip(long_problems)
            .take(SHORT_QUESTIONS)
        {
            number += 1;
            toml += &self.short_question(number, section)?;
        }

        let paper = read_back(STEM, &toml)?;
        // Marking a blank paper sets every part of it.
        paper
            .mark(&Answers::new(), Conventions::default(), self.limits)
            .ok()?;
        Some(paper)
    }

    fn long_problem(&mut self, number: usize, section: &Section) -> Option<String> {
        let mut drawn = self.draw(section.drawn_for, section)?;
        if let Some(method) = section.method {
            drawn = drawn.with_method(method);
        }
        let mut toml = String::new();
        let mut id_before = String::new();
        for (letter, part) in ('a'..='z').zip(section.long_problem) {
            let id = format!("{number}{letter}");
            toml += &question_heading(&id, part.kind);
            if part.is_chained {
                toml += &entry("of", &id_before);
            }
            toml += &drawn.keeping(part.parameters).parameters_as_toml();
            toml += &drawn.inputs_as_toml();
            id_before = id;
        }
        Some(toml)
    }

    fn short_question(&mut self, number: usize, section: &Section) -> Option<String> {
        let kind = self.dice.pick(section.short_questions)?;
        let drawn = self.draw(kind, section)?;
        let mut toml = question_heading(&number.to_string(), kind);
        toml += &drawn.parameters_as_toml();
        toml += &drawn.inputs_as_toml();
        Some(toml)
    }

    fn draw(&mut self, kind: &'static Kind, section: &Section) -> Option<Drawn> {
        let drill = Drill {
            method: section.method,
            ..Drill::new(kind, self.level)
        };
        drill.draw(&mut self.dice, self.limits).ok()?
    }
}
