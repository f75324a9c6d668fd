//! What a mock exam may ask on each topic.

use crate::theory::lr::LrMethod;
use crate::tutor::generate::HIGHEST_LEVEL;
use crate::tutor::kinds::{Kind, Parameter, TopicId};
use crate::tutor::kinds::{
    attributes, automata, chomsky, classes, conflict_cause, cyk, derivations, dfa_count, equations,
    equivalence, expressions, grammars, handles, item_nfa, lalr_merge, ll1_table, lr_conflicts,
    lr_resolve, lr_rows, lr_states, lr_table, lr_trace, membership, partition, positions, prefixes,
    recovery, rewriting, runs, sets, subset_state, subsets, thompson, tokens, top_down, tree_walk,
    trees,
};

/// What a paper may ask on one topic.
pub(super) struct Section {
    pub topic: TopicId,
    /// The LR method that its questions are about.
    pub method: Option<LrMethod>,
    /// The kind that the long problem's subject is drawn for.
    pub drawn_for: &'static Kind,
    pub long_problem: &'static [ProblemPart],
    pub short_questions: &'static [&'static Kind],
    /// Questions in which the student invents something, with no method to follow. There is at least one.
    pub design: &'static [OpenQuestion],
    /// Questions in which the student decides something, and shows why. There is at least one.
    pub reasoning: &'static [OpenQuestion],
}

/// A design question or a reasoning question.
#[derive(Clone, Copy)]
pub(super) struct OpenQuestion {
    pub kind: &'static Kind,
    /// The kind whose recipe draws its subject.
    pub drawn_for: &'static Kind,
    /// The forms of grammar that belong to the topic. With none listed, every draw does.
    pub forms: &'static [&'static str],
    /// Above this level the recipe leaves the topic.
    pub highest_level: usize,
}

const fn open(kind: &'static Kind) -> OpenQuestion {
    OpenQuestion {
        kind,
        drawn_for: kind,
        forms: &[],
        highest_level: HIGHEST_LEVEL,
    }
}

const ANY_GRAMMAR: OpenQuestion = OpenQuestion {
    drawn_for: &thompson::THOMPSON,
    ..open(&grammars::GRAMMAR)
};
const LL1_GRAMMAR: OpenQuestion = OpenQuestion {
    forms: &["ll1"],
    ..open(&grammars::GRAMMAR)
};
const SLR_GRAMMAR: OpenQuestion = OpenQuestion {
    forms: &["lr0", "slr"],
    highest_level: 2,
    ..open(&grammars::GRAMMAR)
};
const LR_GRAMMAR: OpenQuestion = OpenQuestion {
    forms: &["lr0", "slr", "lalr", "lr1"],
    ..open(&grammars::GRAMMAR)
};

pub(super) struct ProblemPart {
    pub kind: &'static Kind,
    /// It is about the result of the part before, and not about what is given.
    pub is_chained: bool,
    /// Those of the problem's parameters that it is given.
    pub parameters: &'static [Parameter],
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

pub(super) static SECTIONS: &[Section] = &[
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
            &partition::PARTITION,
        ],
        design: &[open(&automata::DFA)],
        reasoning: &[open(&equivalence::EQUIVALENT)],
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
        short_questions: &[
            &thompson::THOMPSON,
            &equations::ARDEN,
            &positions::REDUCED_THOMPSON,
        ],
        design: &[open(&expressions::REGEX)],
        reasoning: &[open(&equivalence::EQUIVALENT)],
    },
    Section {
        topic: TopicId::Scanners,
        method: None,
        drawn_for: &tokens::TOKENS,
        long_problem: &[on_given(&tokens::TOKENS, &[Parameter::Word])],
        short_questions: &[&tokens::TOKENS],
        design: &[open(&expressions::REGEX), open(&automata::DFA)],
        reasoning: &[open(&equivalence::EQUIVALENT)],
    },
    Section {
        topic: TopicId::Grammars,
        method: None,
        drawn_for: &trees::TREES,
        long_problem: &[
            on_given(&derivations::DERIVATION, &[Parameter::Word]),
            on_given(&trees::TREES, &[Parameter::Word]),
            on_given(&membership::WORDS, &[]),
        ],
        short_questions: &[
            &derivations::DERIVATION,
            &membership::MEMBER,
            &chomsky::CHOMSKY_TYPE,
            &trees::TREE_COUNT,
            &tree_walk::TREE_WALK,
        ],
        design: &[ANY_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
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
        short_questions: &[
            &rewriting::CLEAN,
            &rewriting::REMOVE_EPSILON,
            &rewriting::REMOVE_UNITS,
        ],
        design: &[ANY_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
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
        design: &[LL1_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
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
        short_questions: &[
            &rewriting::REMOVE_LEFT_RECURSION,
            &rewriting::LEFT_FACTOR,
            &top_down::TOP_DOWN,
        ],
        design: &[LL1_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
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
            &lr_states::LR_STATE_COUNT,
        ],
        design: &[SLR_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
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
        design: &[LR_GRAMMAR],
        reasoning: &[
            open(&conflict_cause::CONFLICT_CAUSE),
            open(&derivations::AMBIGUOUS),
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
        short_questions: &[
            &prefixes::IS_VIABLE,
            &handles::HANDLES,
            &recovery::RECOVER_GRAMMAR,
        ],
        design: &[SLR_GRAMMAR],
        reasoning: &[open(&derivations::AMBIGUOUS)],
    },
    Section {
        topic: TopicId::Attributes,
        method: None,
        drawn_for: &attributes::ATTRIBUTE_VALUE,
        long_problem: &[
            on_given(
                &attributes::ATTRIBUTE_VALUE,
                &[Parameter::Word, Parameter::Attribute],
            ),
            on_given(&attributes::ATTRIBUTE_CLASS, &[]),
        ],
        short_questions: &[&attributes::ATTRIBUTE_VALUE],
        design: &[open(&attributes::ATTRIBUTE_RULES)],
        reasoning: &[open(&attributes::ATTRIBUTE_CLASS)],
    },
];
