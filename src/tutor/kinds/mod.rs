//! The kinds of question. Each is one `static`, which stands with its key, its marker and its recipe.

mod dfa_of_sets;
mod entry;
mod lr_key;
mod named_dfa;
mod nfa_rules;
mod only;

pub(super) mod attributes;
pub(super) mod automata;
pub(super) mod choice;
pub(super) mod chomsky;
pub(super) mod classes;
pub(super) mod conflict_cause;
pub(super) mod cyk;
pub(super) mod derivations;
pub(super) mod dfa_count;
pub(super) mod equations;
pub(super) mod equivalence;
pub(super) mod expressions;
pub(super) mod grammars;
pub(super) mod handles;
pub(super) mod item_nfa;
pub(super) mod lalr_equations;
pub(super) mod lalr_merge;
pub(super) mod ll1_table;
pub(super) mod lr_conflicts;
pub(super) mod lr_resolve;
pub(super) mod lr_rows;
pub(super) mod lr_states;
pub(super) mod lr_table;
pub(super) mod lr_trace;
pub(super) mod membership;
pub(super) mod moore;
pub(super) mod partition;
pub(super) mod positions;
pub(super) mod prefixes;
pub(super) mod recovery;
pub(super) mod rewriting;
pub(super) mod runs;
pub(super) mod search_ends;
pub(super) mod sets;
pub(super) mod subset_state;
pub(super) mod subsets;
pub(super) mod thompson;
pub(super) mod tokens;
pub(super) mod top_down;
pub(super) mod tree_walk;
pub(super) mod trees;

pub(crate) use entry::{Afterwards, Kind, Parameter, TopicId};

/// In course order.
pub(crate) static KINDS: &[&Kind] = &[
    &runs::RUN,
    &subset_state::SUBSET_STATE,
    &subsets::SUBSET,
    &dfa_count::DFA_COUNT,
    &automata::AUTOMATON,
    &automata::DFA,
    &automata::MINIMAL_DFA,
    &thompson::THOMPSON,
    &positions::REDUCED_THOMPSON,
    &positions::POSITIONS_DFA,
    &partition::PARTITION,
    &moore::MOORE,
    &equivalence::EQUIVALENT,
    &expressions::REGEX,
    &equations::ARDEN,
    &positions::ADJACENCY,
    &tokens::TOKENS,
    &derivations::DERIVATION,
    &trees::TREE_COUNT,
    &trees::TREES,
    &tree_walk::TREE_WALK,
    &derivations::AMBIGUOUS,
    &membership::MEMBER,
    &membership::WORDS,
    &chomsky::CHOMSKY_TYPE,
    &choice::CHOICE,
    &grammars::GRAMMAR,
    &grammars::REGULAR_GRAMMAR,
    &rewriting::CLEAN,
    &rewriting::REMOVE_EPSILON,
    &rewriting::REMOVE_UNITS,
    &rewriting::CNF,
    &rewriting::REMOVE_LEFT_RECURSION,
    &rewriting::LEFT_FACTOR,
    &cyk::CYK_TABLE,
    &sets::NULLABLE,
    &sets::FIRST,
    &sets::FOLLOW,
    &ll1_table::LL1_TABLE,
    &top_down::LL1_TRACE,
    &top_down::TOP_DOWN,
    &search_ends::SEARCH_ENDS,
    &lr_states::LR_STATE,
    &lr_states::LR_AUTOMATON,
    &lr_states::LR_STATE_COUNT,
    &lr_table::LR_TABLE,
    &lr_rows::LR_ROW,
    &lr_conflicts::LR_CONFLICTS,
    &lr_resolve::LR_RESOLVE,
    &lr_trace::LR_TRACE,
    &lalr_merge::LALR_MERGE,
    &lalr_equations::LALR_EQUATIONS,
    &classes::CLASSES,
    &classes::IN_CLASS,
    &conflict_cause::CONFLICT_CAUSE,
    &item_nfa::ITEM_NFA,
    &prefixes::VIABLE_PREFIXES,
    &prefixes::IS_VIABLE,
    &handles::HANDLES,
    &recovery::RECOVER_GRAMMAR,
    &attributes::ATTRIBUTE_VALUE,
    &attributes::ATTRIBUTE_CLASS,
    &attributes::ATTRIBUTE_RULES,
];

/// Their answers change with the choice of production 0.
static ON_THE_AUGMENTED_GRAMMAR: &[&Kind] = &[
    &lr_states::LR_STATE,
    &lr_states::LR_AUTOMATON,
    &lr_states::LR_STATE_COUNT,
    &lr_table::LR_TABLE,
    &lr_rows::LR_ROW,
    &lr_conflicts::LR_CONFLICTS,
    &lr_resolve::LR_RESOLVE,
    &lr_trace::LR_TRACE,
    &lalr_merge::LALR_MERGE,
    &lalr_equations::LALR_EQUATIONS,
    &item_nfa::ITEM_NFA,
    &prefixes::VIABLE_PREFIXES,
];

impl Kind {
    pub(super) fn depends_on_production_zero(&self) -> bool {
        ON_THE_AUGMENTED_GRAMMAR.contains(&self)
    }

    /// For where a file, a flag or saved work is read. Elsewhere a kind is referred to by its `static`.
    pub fn named(ask: &str) -> Option<&'static Self> {
        KINDS.iter().copied().find(|kind| kind.ask == ask)
    }
}
