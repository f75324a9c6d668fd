//! Replacing the operators of an extended grammar by new nonterminals, from the inside out.
//!
//! Repetition becomes right recursion, and each new nonterminal decides just what its operator decided. So a grammar
//! that one token of lookahead can parse stays LL(1). Equal operands share a nonterminal: its FOLLOW is the union of
//! theirs, so it has a conflict only if one of them had.

use super::names::{FreshNames, stem_of};
use super::{ExtendedGrammar, MAX_COUNT, MAX_NESTING, Named, Term, Times};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// One level of brackets makes up to four levels of terms.
const MAX_DEPTH: usize = 4 * (MAX_NESTING + 1);
/// How many symbols counted repetitions may write out, in all.
const MAX_COPIED_SYMBOLS: usize = 200_000;
/// A longer operand gets a name before it is copied, which keeps the expansion linear.
const LONGEST_COPIED: usize = 3;

pub(crate) type Body = Vec<Named>;

/// One alternative of one extended rule, both counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin {
    pub rule: usize,
    pub alternative: usize,
}

/// What a new nonterminal N derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// N → α | β
    Group,
    /// N → α | β | ε
    Option,
    /// N → α N | β N | ε
    Repetition,
}

/// A nonterminal that the expansion adds.
#[derive(Clone, Debug)]
pub(crate) struct Helper {
    pub name: String,
    pub purpose: Purpose,
    pub bodies: Vec<Body>,
    /// Where it was first needed.
    pub origin: Origin,
}

/// One operator, and the symbols that take its place.
#[derive(Clone, Debug)]
pub(crate) struct Replacement<'a> {
    pub origin: Origin,
    pub term: &'a Term,
    pub symbols: Body,
    /// The helpers that were made for it. There are none if it shares earlier ones.
    pub helpers: Range<usize>,
}

/// A production of one of the grammar's own nonterminals.
#[derive(Clone, Debug)]
pub(crate) struct Expanded {
    pub origin: Origin,
    pub body: Body,
}

/// Each list is in the order of the rules.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expansion<'a> {
    pub productions: Vec<Expanded>,
    pub helpers: Vec<Helper>,
    pub replacements: Vec<Replacement<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Nesting,
    Count,
    /// A counted repetition has its upper bound below its lower one.
    EmptyRange,
    Size,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge {
    pub limit: Limit,
    pub origin: Origin,
}

pub(crate) fn expand(grammar: &ExtendedGrammar) -> Result<Expansion<'_>, TooLarge> {
    let mut expander = Expander {
        expansion: Expansion::default(),
        names: FreshNames::beside(grammar),
        shared: FxHashMap::default(),
        origin: Origin::default(),
        rule_stem: String::new(),
        copied_symbols: 0,
    };
    for (rule, written) in grammar.rules.iter().enumerate() {
        expander.rule_stem = stem_of(&written.head).unwrap_or_else(|| "rule".to_owned());
        for (alternative, term) in written.alternatives.iter().enumerate() {
            let origin = Origin { rule, alternative };
            expander.origin = origin;
            let bodies = expander
                .bodies(term, 0)
                .map_err(|limit| TooLarge { limit, origin })?;
            for body in bodies {
                let production = Expanded { origin, body };
                expander.expansion.productions.push(production);
            }
        }
    }
    Ok(expander.expansion)
}

/// Two helpers with the same meaning are one.
#[derive(PartialEq, Eq, Hash)]
struct Meaning {
    purpose: Purpose,
    operand: Vec<Body>,
}

struct Expander<'a> {
    expansion: Expansion<'a>,
    names: FreshNames,
    shared: FxHashMap<Meaning, Named>,
    origin: Origin,
    rule_stem: String,
    copied_symbols: usize,
}

impl<'a> Expander<'a> {
    /// A term where alternatives may stand: as a whole body, or as an operand. A choice needs no name there.
    fn bodies(&mut self, term: &'a Term, depth: usize) -> Result<Vec<Body>, Limit> {
        if depth > MAX_DEPTH {
            return Err(Limit::Nesting);
        }
        let Term::Choice(alternatives) = term else {
            let mut body = Vec::new();
            self.append(term, depth, &mut body)?;
            return Ok(vec![body]);
        };
        let mut bodies = IndexSet::new();
        for alternative in alternatives {
            bodies.extend(self.bodies(alternative, depth + 1)?);
        }
        Ok(bodies.into_iter().collect())
    }

    /// A term in the middle of a body, where only symbols may stand.
    fn append(&mut self, term: &'a Term, depth: usize, body: &mut Body) -> Result<(), Limit> {
        if depth > MAX_DEPTH {
            return Err(Limit::Nesting);
        }
        match term {
            Term::Symbol(symbol) => body.push(symbol.clone()),
            Term::Sequence(parts) => {
                for part in parts {
                    self.append(part, depth + 1, body)?;
                }
            }
            Term::Choice(_) => {
                let operand = self.bodies(term, depth)?;
                let first_helper = self.expansion.helpers.len();
                let symbols = vec![self.helper(Purpose::Group, operand)];
                self.replace(term, symbols, first_helper, body);
            }
            Term::Repeated(operand, times) => {
                let operand = self.bodies(operand, depth + 1)?;
                let first_helper = self.expansion.helpers.len();
                let symbols = self.repeated(operand, *times)?;
                self.replace(term, symbols, first_helper, body);
            }
        }
        Ok(())
    }

    fn replace(&mut self, term: &'a Term, symbols: Body, first_helper: usize, body: &mut Body) {
        body.extend_from_slice(&symbols);
        self.expansion.replacements.push(Replacement {
            origin: self.origin,
            term,
            symbols,
            helpers: first_helper..self.expansion.helpers.len(),
        });
    }

    fn repeated(&mut self, operand: Vec<Body>, times: Times) -> Result<Body, Limit> {
        match times {
            Times::Optional => Ok(vec![self.helper(Purpose::Option, operand)]),
            Times::ZeroOrMore => Ok(vec![self.helper(Purpose::Repetition, operand)]),
            Times::OneOrMore => {
                // x+ is x x*. The rules N → x | x N would both begin with x, which is not LL(1).
                let mut symbols = self.fit_to_copy(operand);
                symbols.push(self.helper(Purpose::Repetition, vec![symbols.clone()]));
                Ok(symbols)
            }
            Times::Counted { least, most } => self.counted(operand, least, most),
        }
    }

    fn counted(
        &mut self,
        operand: Vec<Body>,
        least: usize,
        most: Option<usize>,
    ) -> Result<Body, Limit> {
        let copies = most.unwrap_or(least);
        if copies < least {
            return Err(Limit::EmptyRange);
        }
        if copies > MAX_COUNT {
            return Err(Limit::Count);
        }
        let once = self.fit_to_copy(operand);
        self.copied_symbols += copies * once.len().max(1);
        if self.copied_symbols > MAX_COPIED_SYMBOLS {
            return Err(Limit::Size);
        }

        let mut symbols = Vec::new();
        for _ in 0..least {
            symbols.extend_from_slice(&once);
        }
        if most.is_none() {
            symbols.push(self.helper(Purpose::Repetition, vec![once]));
            return Ok(symbols);
        }

        // The optional copies are nested, as in (x (x)?)?, since x? x? would be ambiguous.
        let mut rest = None;
        for _ in least..copies {
            let mut body = once.clone();
            body.extend(rest);
            rest = Some(self.helper(Purpose::Option, vec![body]));
        }
        symbols.extend(rest);
        Ok(symbols)
    }

    /// The operand as a few symbols.
    fn fit_to_copy(&mut self, mut operand: Vec<Body>) -> Body {
        if operand.len() == 1 && operand[0].len() <= LONGEST_COPIED {
            return operand.remove(0);
        }
        vec![self.helper(Purpose::Group, operand)]
    }

    fn helper(&mut self, purpose: Purpose, mut operand: Vec<Body>) -> Named {
        // An option and a repetition get their ε below. In a repetition a second one would give N → N.
        if purpose != Purpose::Group {
            operand.retain(|body| !body.is_empty());
        }
        let meaning = Meaning { purpose, operand };
        if let Some(symbol) = self.shared.get(&meaning) {
            return symbol.clone();
        }

        let name = self.name_for(&meaning);
        let symbol = Named::Nonterminal(name.clone());
        let mut bodies = meaning.operand.clone();
        if purpose == Purpose::Repetition {
            for body in &mut bodies {
                body.push(symbol.clone());
            }
        }
        if purpose != Purpose::Group {
            bodies.push(Vec::new());
        }
        self.expansion.helpers.push(Helper {
            name,
            purpose,
            bodies,
            origin: self.origin,
        });
        self.shared.insert(meaning, symbol.clone());
        symbol
    }

    /// After the operand if that is one symbol with a name, as in `item_list`, and else after the rule.
    fn name_for(&mut self, meaning: &Meaning) -> String {
        let mut symbol_stem = None;
        if let [body] = &meaning.operand[..]
            && let [symbol] = &body[..]
        {
            symbol_stem = stem_of(symbol.name());
        }
        let suffix = match meaning.purpose {
            Purpose::Group if meaning.operand.len() > 1 => "choice",
            Purpose::Group => "group",
            Purpose::Option => "opt",
            Purpose::Repetition if symbol_stem.is_some() => "list",
            Purpose::Repetition => "rep",
        };
        let stem = symbol_stem.as_ref().unwrap_or(&self.rule_stem);
        self.names.take(stem, suffix)
    }
}
