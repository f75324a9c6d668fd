//! The methods, one entry each. The command line, the workbench and the search all read this list.

use super::grammar::rewriting;
use super::input::Need;
use super::{
    Convention, Lesson, Refusal, Request, Switch, attributes, grammar, lr, regular, scanner,
};
use crate::notation::grammar::production;
use crate::notation::{Document, Wanted};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::rewrite::Goal;
use crate::theory::lr::LrMethod;
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordUse {
    None,
    Optional,
    Required,
}

/// The parsing table that a method builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParserTable {
    None,
    Ll1,
    /// None yet, but it works on the LR items, and so on the augmented grammar.
    Items,
    Lr(LrMethod),
}

#[derive(Debug)]
pub(crate) struct Method {
    /// As it is typed after `dotto solve`.
    pub name: &'static str,
    pub title: Phrase,
    pub about: Phrase,
    /// How many inputs it takes.
    pub inputs: usize,
    needs: Need,
    pub word: WordUse,
    pub table: ParserTable,
    pub switches: &'static [Switch],
    teach: fn(&Request) -> Result<Lesson, Refusal>,
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Method {
    pub fn named(name: &str) -> Option<&'static Self> {
        METHODS.iter().copied().find(|method| method.name == name)
    }

    /// The method that builds this LR table.
    pub fn for_table(method: LrMethod) -> &'static Self {
        match method {
            LrMethod::Lr0 => &LR0,
            LrMethod::Slr => &SLR,
            LrMethod::Lalr => &LALR,
            LrMethod::Lr1 => &LR1,
        }
    }

    pub fn suits(&self, document: &Document) -> bool {
        document.as_input().meets(self.needs)
    }

    /// How to read a text that could be taken in two ways.
    pub fn wanted(&self) -> Wanted {
        match self.needs {
            Need::ContextFreeGrammar | Need::AnyGrammar => Wanted::Grammar,
            Need::Regular | Need::Comparable => Wanted::Regular,
            Need::Scanner => Wanted::Scanner,
        }
    }

    /// Whether the given production 0 is to be used, in a grammar that has one.
    pub fn takes_given_production_zero(&self, request: &Request) -> bool {
        matches!(self.table, ParserTable::Items | ParserTable::Lr(_))
            && request.conventions.has(Convention::Augmented)
    }

    /// Whether it parses a word with a grammar, so that a scanner can make that word.
    pub fn takes_scanner(&self) -> bool {
        let needs_grammar = matches!(self.needs, Need::ContextFreeGrammar | Need::AnyGrammar);
        needs_grammar && self.word != WordUse::None
    }

    pub fn teach(&self, request: &Request) -> Result<Lesson, Refusal> {
        let mut lesson = self.teach_unscanned(request)?;
        if let Some(given) = &request.scanner
            && self.takes_scanner()
        {
            // A table is built before any word is looked at, and its parse comes last. The other methods open on the word.
            let place = match self.table {
                ParserTable::None => 1,
                ParserTable::Ll1 | ParserTable::Items | ParserTable::Lr(_) => {
                    lesson.main_chapters() - 1
                }
            };
            scanner::put_before_parse(&mut lesson, place, given, request)?;
        }
        Ok(lesson)
    }

    fn teach_unscanned(&self, request: &Request) -> Result<Lesson, Refusal> {
        if self.takes_given_production_zero(request)
            && let Some(grammar) = request.grammar()?.with_given_production_zero()
        {
            let note = say!(
                "{zero} is taken as production 0, and the others count from 1.",
                zero = production(&grammar, ProductionId::AUGMENTED)
            );
            let mut request = request.clone();
            request.inputs[0] = Document::Grammar(Arc::new(grammar));
            return Ok((self.teach)(&request)?.noting(vec![note.into()]));
        }
        (self.teach)(request)
    }
}

/// In course order.
pub(crate) static METHODS: &[&Method] = &[
    &RUN,
    &SUBSET,
    &MINIMIZE,
    &THOMPSON,
    &POSITIONS,
    &ARDEN,
    &EQUIVALENT,
    &TO_GRAMMAR,
    &TO_AUTOMATON,
    &DERIVE,
    &AMBIGUITY,
    &EXPAND_EBNF,
    &CLEAN,
    &REMOVE_EPSILON,
    &REMOVE_UNITS,
    &CNF,
    &CYK,
    &REMOVE_LEFT_RECURSION,
    &LEFT_FACTOR,
    &TOP_DOWN,
    &FIRST_FOLLOW,
    &LL1,
    &LR0,
    &SLR,
    &LR1,
    &LALR,
    &LALR_SYMBOLIC,
    &ITEM_NFA,
    &VIABLE_PREFIXES,
    &RECOVER_GRAMMAR,
    &CLASSIFY,
    &SCAN,
    &ATTRIBUTES,
];

pub(crate) static RUN: Method = Method {
    name: "run",
    title: phrase!("Run"),
    about: phrase!("the set of active states, symbol by symbol"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::Required,
    table: ParserTable::None,
    switches: &[],
    teach: regular::run::teach,
};

pub(crate) static SUBSET: Method = Method {
    name: "subset",
    title: phrase!("Subsets"),
    about: phrase!("a DFA from an NFA, with ε-closure"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::subsets::teach,
};

pub(crate) static MINIMIZE: Method = Method {
    name: "minimize",
    title: phrase!("Minimise"),
    about: phrase!("the minimal DFA, by refining a partition"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::minimize::teach,
};

pub(crate) static THOMPSON: Method = Method {
    name: "thompson",
    title: phrase!("Thompson"),
    about: phrase!("an NFA built over the syntax tree"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::thompson::teach,
};

pub(crate) static POSITIONS: Method = Method {
    name: "positions",
    title: phrase!("Positions"),
    about: phrase!("the adjacency table, an ε-free NFA and a DFA"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::positions::teach,
};

pub(crate) static ARDEN: Method = Method {
    name: "arden",
    title: phrase!("Arden"),
    about: phrase!("an expression, by solving one equation for each state"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::arden::teach,
};

pub(crate) static EQUIVALENT: Method = Method {
    name: "equivalent",
    title: phrase!("Equivalence"),
    about: phrase!("Moore's table, or a word that tells two apart"),
    inputs: 2,
    needs: Need::Comparable,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: grammar::comparison::teach,
};

pub(crate) static TO_GRAMMAR: Method = Method {
    name: "to-grammar",
    title: phrase!("To a grammar"),
    about: phrase!("the right-linear grammar of an automaton"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::linear::teach_grammar,
};

pub(crate) static TO_AUTOMATON: Method = Method {
    name: "to-automaton",
    title: phrase!("To an automaton"),
    about: phrase!("the automaton of a right- or left-linear grammar"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: regular::linear::teach_automaton,
};

pub(crate) static DERIVE: Method = Method {
    name: "derive",
    title: phrase!("Derive"),
    about: phrase!("derivations and trees, or derive by hand"),
    inputs: 1,
    needs: Need::AnyGrammar,
    word: WordUse::Optional,
    table: ParserTable::None,
    switches: &[Switch::ByHand],
    teach: grammar::derive::teach,
};

pub(crate) static AMBIGUITY: Method = Method {
    name: "ambiguity",
    title: phrase!("Ambiguity"),
    about: phrase!("a shortest word with two trees"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: grammar::ambiguity::teach,
};

pub(crate) static EXPAND_EBNF: Method = Method {
    name: "expand-ebnf",
    title: phrase!("Expanding EBNF"),
    about: phrase!("options, repetitions and groups as productions"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: grammar::ebnf::teach,
};

pub(crate) static CLEAN: Method = Method {
    name: "clean",
    title: phrase!("Clean"),
    about: phrase!("drop the useless symbols"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: |request| rewriting::teach(request, Goal::Clean),
};

pub(crate) static REMOVE_EPSILON: Method = Method {
    name: "remove-epsilon",
    title: phrase!("Remove ε"),
    about: phrase!("a grammar without ε-productions"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[Switch::DropEmptyWord],
    teach: |request| rewriting::teach(request, Goal::NoEpsilon),
};

pub(crate) static REMOVE_UNITS: Method = Method {
    name: "remove-units",
    title: phrase!("Remove units"),
    about: phrase!("a grammar without unit productions"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: |request| rewriting::teach(request, Goal::NoUnits),
};

pub(crate) static CNF: Method = Method {
    name: "cnf",
    title: phrase!("Normal form"),
    about: phrase!("Chomsky normal form"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[Switch::DropEmptyWord],
    teach: |request| rewriting::teach(request, Goal::NormalForm),
};

pub(crate) static CYK: Method = Method {
    name: "cyk",
    title: phrase!("CYK"),
    about: phrase!("the triangular table, and all the trees"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Required,
    table: ParserTable::None,
    switches: &[Switch::Online],
    teach: grammar::cyk::teach,
};

pub(crate) static REMOVE_LEFT_RECURSION: Method = Method {
    name: "remove-left-recursion",
    title: phrase!("Remove left recursion"),
    about: phrase!("direct, indirect, and behind nullable symbols"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: |request| rewriting::teach(request, Goal::NoLeftRecursion),
};

pub(crate) static LEFT_FACTOR: Method = Method {
    name: "left-factor",
    title: phrase!("Left factoring"),
    about: phrase!("common prefixes taken out"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: |request| rewriting::teach(request, Goal::LeftFactored),
};

pub(crate) static TOP_DOWN: Method = Method {
    name: "top-down",
    title: phrase!("Top-down search"),
    about: phrase!("predict and match, over stack and position"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Required,
    table: ParserTable::None,
    switches: &[Switch::DepthFirst, Switch::NoPruning],
    teach: grammar::top_down::teach,
};

pub(crate) static FIRST_FOLLOW: Method = Method {
    name: "first-follow",
    title: phrase!("FIRST and FOLLOW"),
    about: phrase!("nullable symbols, FIRST and FOLLOW, pass by pass"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: grammar::sets::teach,
};

pub(crate) static LL1: Method = Method {
    name: "ll1",
    title: phrase!("LL(1)"),
    about: phrase!("the conditions, the table and a parse"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Ll1,
    switches: &[],
    teach: grammar::ll1::teach,
};

pub(crate) static LR0: Method = Method {
    name: "lr0",
    title: phrase!("LR(0)"),
    about: phrase!("the LR(0) automaton, its table and a parse"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Lr(LrMethod::Lr0),
    switches: &[Switch::Explain],
    teach: |request| lr::teach(request, LrMethod::Lr0),
};

pub(crate) static SLR: Method = Method {
    name: "slr",
    title: phrase!("SLR(1)"),
    about: phrase!("the LR(0) automaton, reducing on FOLLOW"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Lr(LrMethod::Slr),
    switches: &[Switch::Explain],
    teach: |request| lr::teach(request, LrMethod::Slr),
};

pub(crate) static LR1: Method = Method {
    name: "lr1",
    title: phrase!("LR(1)"),
    about: phrase!("the canonical automaton, with lookaheads"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Lr(LrMethod::Lr1),
    switches: &[Switch::Explain],
    teach: |request| lr::teach(request, LrMethod::Lr1),
};

pub(crate) static LALR: Method = Method {
    name: "lalr",
    title: phrase!("LALR(1)"),
    about: phrase!("LR(1) states with one core, merged"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Lr(LrMethod::Lalr),
    switches: &[Switch::Explain],
    teach: |request| lr::teach(request, LrMethod::Lalr),
};

pub(crate) static LALR_SYMBOLIC: Method = Method {
    name: "lalr-symbolic",
    title: phrase!("LALR(1) by equations"),
    about: phrase!("the symbolic automaton and its equations"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Lr(LrMethod::Lalr),
    switches: &[Switch::Explain],
    teach: lr::teach_symbolic,
};

pub(crate) static ITEM_NFA: Method = Method {
    name: "item-nfa",
    title: phrase!("NFA of items"),
    about: phrase!("the automaton of the viable prefixes"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::None,
    table: ParserTable::Items,
    switches: &[],
    teach: lr::prefixes::teach_item_nfa,
};

pub(crate) static VIABLE_PREFIXES: Method = Method {
    name: "viable-prefixes",
    title: phrase!("Viable prefixes"),
    about: phrase!("their expression, and the handles of a word"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::Items,
    switches: &[],
    teach: lr::prefixes::teach_prefixes,
};

pub(crate) static RECOVER_GRAMMAR: Method = Method {
    name: "recover-grammar",
    title: phrase!("Recover the grammar"),
    about: phrase!("the grammar behind an NFA of items"),
    inputs: 1,
    needs: Need::Regular,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: lr::prefixes::teach_recovery,
};

pub(crate) static ATTRIBUTES: Method = Method {
    name: "attributes",
    title: phrase!("Attributes"),
    about: phrase!("the class of the rules, and the annotated tree"),
    inputs: 1,
    needs: Need::ContextFreeGrammar,
    word: WordUse::Optional,
    table: ParserTable::None,
    switches: &[],
    teach: attributes::teach,
};

pub(crate) static CLASSIFY: Method = Method {
    name: "classify",
    title: phrase!("Classes"),
    about: phrase!("its Chomsky type, and which parsers suit it"),
    inputs: 1,
    needs: Need::AnyGrammar,
    word: WordUse::None,
    table: ParserTable::None,
    switches: &[],
    teach: grammar::classify::teach,
};

pub(crate) static SCAN: Method = Method {
    name: "scan",
    title: phrase!("Scan"),
    about: phrase!("the joined DFA, and a text cut into tokens"),
    inputs: 1,
    needs: Need::Scanner,
    word: WordUse::Optional,
    table: ParserTable::None,
    switches: &[],
    teach: scanner::teach,
};
