//! The forms that a grammar can be asked to have, and the first way in which one lacks its form.

use super::grammar::{BUDGET, without_empty_bodies};
use crate::notation::grammar::production;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, shape, useful};
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::Comparison;
use crate::theory::parsing::comparison::compare;
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::theory::regular::linear::{self, Side};
use crate::tutor::Flaw;
use crate::tutor::mark::{Spot, quoted};
use crate::wording::{Phrase, phrase, say};

const DROP_EPSILON: Phrase = phrase!("Give each body that has its head a variant without it.");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Any,
    Clean,
    NoEpsilon,
    NoUnits,
    Normal,
    NoLeftRecursion,
    LeftFactored,
    Regular,
    Ll1,
    Unambiguous,
}

impl Form {
    pub fn flaw(self, grammar: &Grammar, limits: &Limits) -> Option<Flaw> {
        match self {
            Self::Any => None,
            Self::Clean => useless_symbol(grammar),
            Self::NoEpsilon => stray_epsilon(grammar).or_else(|| working_epsilon(grammar, limits)),
            Self::NoUnits => unit_production(grammar),
            Self::Normal => stray_epsilon(grammar)
                .or_else(|| unit_production(grammar))
                .or_else(|| abnormal_body(grammar)),
            Self::NoLeftRecursion => left_recursion(grammar),
            Self::LeftFactored => common_prefix(grammar),
            Self::Regular => irregular_body(grammar),
            Self::Ll1 => ll1_conflict(grammar),
            Self::Unambiguous => ambiguous_word(grammar, limits),
        }
    }
}

fn at_production(grammar: &Grammar, id: ProductionId) -> Spot {
    Spot::Production(production(grammar, id))
}

fn useless_symbol(grammar: &Grammar) -> Option<Flaw> {
    if grammar.production_count() == 0 {
        return None;
    }
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    let useless = grammar
        .nonterminals()
        .find(|&symbol| !productive.contains(symbol) || !reachable.contains(symbol))?;
    let fault = if productive.contains(useless) {
        say!("No derivation from the start symbol reaches it.")
    } else {
        say!("It derives no word of terminals.")
    };
    let symbol = grammar.name(useless).to_owned();
    let fix = say!("Take out every production that has {symbol}.", symbol);
    Some(Flaw::new(Spot::Variable(symbol), fault, fix))
}

fn stray_epsilon(grammar: &Grammar) -> Option<Flaw> {
    let (id, _) = grammar
        .productions()
        .find(|(_, production)| production.body.is_empty() && production.head != grammar.start())?;
    let fault = say!("Only the start symbol may derive ε.");
    Some(Flaw::new(
        at_production(grammar, id),
        fault,
        DROP_EPSILON.into(),
    ))
}

/// The start may keep its ε-production and stand in a body, but then only the empty word may need it.
fn working_epsilon(grammar: &Grammar, limits: &Limits) -> Option<Flaw> {
    let (id, _) = grammar
        .productions()
        .find(|(_, production)| production.body.is_empty())?;
    let mut draft = without_empty_bodies(grammar);
    // No name that a student can type has a space in it.
    let start = draft.nonterminal("S 0");
    draft.add(start, Vec::new());
    draft.add(start, vec![grammar.start().into()]);
    let Comparison::Differ(word, _) =
        compare(&draft.finish(start), grammar, BUDGET / 4, limits).ok()?
    else {
        return None;
    };
    let fault = say!(
        "Only the empty word may need this production, but {word} needs it too.",
        word = quoted(&word)
    );
    Some(Flaw::new(
        at_production(grammar, id),
        fault,
        DROP_EPSILON.into(),
    ))
}

fn unit_production(grammar: &Grammar) -> Option<Flaw> {
    let (id, _) = grammar
        .productions()
        .find(|(_, production)| matches!(production.body[..], [Symbol::Nonterminal(_)]))?;
    let fix = say!("Put the other bodies of that nonterminal in its place.");
    Some(Flaw::new(
        at_production(grammar, id),
        say!("This is a unit production."),
        fix,
    ))
}

fn abnormal_body(grammar: &Grammar) -> Option<Flaw> {
    let id = shape::abnormal(grammar).next()?;
    let fault = say!("In normal form a body is one terminal or two nonterminals.");
    let fix = say!(
        "Give each terminal in it a nonterminal, and let a new one stand for all but the first symbol."
    );
    Some(Flaw::new(at_production(grammar, id), fault, fix))
}

fn left_recursion(grammar: &Grammar) -> Option<Flaw> {
    let head = grammar
        .name(shape::left_recursive(grammar).first()?[0])
        .to_owned();
    let fault = say!("It still derives a string that begins with {head}.", head);
    let fix = say!(
        "Write {head} → {head} α | β as {head} → β R, with R → α R | ε.",
        head
    );
    Some(Flaw::new(Spot::Variable(head), fault, fix))
}

fn common_prefix(grammar: &Grammar) -> Option<Flaw> {
    for (id, production) in grammar.productions() {
        let Some(first) = production.body.first() else {
            continue;
        };
        let mut alternatives = grammar.alternatives(production.head).iter();
        if alternatives.any(|&other| other != id && grammar.body(other).first() == Some(first)) {
            let fault = say!("Another body of its head begins with the same symbol.");
            let fix = say!(
                "Write the common prefix once, then a new nonterminal for what comes after it."
            );
            return Some(Flaw::new(at_production(grammar, id), fault, fix));
        }
    }
    None
}

fn irregular_body(grammar: &Grammar) -> Option<Flaw> {
    if linear::side(grammar).is_some() {
        return None;
    }
    let id = linear::offender(grammar, Side::Right)?;
    let fault = say!(
        "In a regular grammar a nonterminal stands only at the end of a body, or else only at the start."
    );
    let fix = say!("Take a nonterminal for each state of an automaton.");
    Some(Flaw::new(at_production(grammar, id), fault, fix))
}

fn ll1_conflict(grammar: &Grammar) -> Option<Flaw> {
    let &(head, terminal) = Ll1Table::of(grammar, &Sets::of(grammar))
        .conflicts
        .first()?;
    let terminal = grammar.name(terminal);
    let fault = say!(
        "{terminal} predicts two of its productions, so the grammar is not LL(1).",
        terminal
    );
    let fix = say!("Remove left recursion, then factor out common prefixes.");
    Some(Flaw::new(
        Spot::Variable(grammar.name(head).to_owned()),
        fault,
        fix,
    ))
}

fn ambiguous_word(grammar: &Grammar, limits: &Limits) -> Option<Flaw> {
    let Ambiguity::Word(word) = shortest_ambiguous(grammar, BUDGET, limits).ok()? else {
        return None;
    };
    let word = grammar.spell(word);
    let fault = say!("{word} still has two trees.", word = quoted(&word));
    let fix =
        say!("Give each level of precedence its own nonterminal, recursive on one side only.");
    Some(Flaw::new(Spot::Word(word), fault, fix))
}
