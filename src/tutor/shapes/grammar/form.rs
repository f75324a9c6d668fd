//! The forms that a grammar can be asked to have, and the ways in which one lacks its form.

use super::{BUDGET, without_empty_bodies};
use crate::lesson::lr::class_name;
use crate::notation::grammar::production;
use crate::notation::signs::shown;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, shape, useful};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::classes::Class;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod};
use crate::theory::parsing::comparison::{Comparison, compare};
use crate::theory::parsing::ll1::Ll1Table;
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::theory::regular::linear::{self, Side};
use crate::tutor::Flaw;
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

const DROP_EPSILON: Phrase = phrase!(
    "Give each body that has this nonterminal a variant without it, then take the ε-production out."
);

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
    Lr(LrMethod),
    Unambiguous,
}

impl Form {
    /// A flaw for each production or nonterminal that is in the way. They speak only of the grammar itself, and so give
    /// nothing of a key away.
    pub fn flaws(self, grammar: &Grammar, limits: &Limits) -> Result<Vec<Flaw>, Stopped> {
        let ids = grammar.productions().map(|(id, _)| id);
        let flaws: Vec<Flaw> = match self {
            Self::Any => Vec::new(),
            Self::Clean => useless_symbols(grammar),
            Self::NoEpsilon => {
                let stray: Vec<Flaw> = ids.filter_map(|id| stray_epsilon(grammar, id)).collect();
                if stray.is_empty() {
                    Vec::from_iter(working_epsilon(grammar, limits)?)
                } else {
                    stray
                }
            }
            Self::NoUnits => ids.filter_map(|id| unit_production(grammar, id)).collect(),
            Self::Normal => abnormal_productions(grammar),
            Self::NoLeftRecursion => left_recursions(grammar),
            Self::LeftFactored => ids.filter_map(|id| common_prefix(grammar, id)).collect(),
            Self::Regular => Vec::from_iter(irregular_body(grammar)),
            Self::Ll1 => ll1_conflicts(grammar),
            Self::Lr(method) => Vec::from_iter(lr_conflict(grammar, method, limits)?),
            Self::Unambiguous => Vec::from_iter(ambiguous_word(grammar, limits)?),
        };
        Ok(flaws.into_iter().map(Flaw::told_at_once).collect())
    }

    /// A grammar that is too large to be checked counts as having one.
    pub fn count_flaws(self, grammar: &Grammar, limits: &Limits) -> usize {
        self.flaws(grammar, limits).map_or(1, |flaws| flaws.len())
    }

    /// Whether each flaw is one small step to take. Otherwise a single one may call for another grammar altogether.
    pub(super) fn is_mended_piecemeal(self) -> bool {
        match self {
            Self::Any
            | Self::Clean
            | Self::NoEpsilon
            | Self::NoUnits
            | Self::Normal
            | Self::NoLeftRecursion
            | Self::LeftFactored
            | Self::Ll1 => true,
            Self::Regular | Self::Lr(_) | Self::Unambiguous => false,
        }
    }
}

fn at_production(grammar: &Grammar, id: ProductionId) -> Spot {
    Spot::Production(production(grammar, id))
}

fn useless_symbols(grammar: &Grammar) -> Vec<Flaw> {
    let mut flaws = Vec::new();
    if grammar.production_count() == 0 {
        return flaws;
    }
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    for nonterminal in grammar.nonterminals() {
        let fault = if !productive.contains(nonterminal) {
            say!("It derives no word of terminals.")
        } else if !reachable.contains(nonterminal) {
            say!("No derivation from the start symbol reaches it.")
        } else {
            continue;
        };
        let symbol = grammar.name(nonterminal).to_owned();
        let fix = say!("Take out every production that has {symbol}.", symbol);
        flaws.push(Flaw::new(Spot::Variable(symbol), fault, fix));
    }
    flaws
}

fn stray_epsilon(grammar: &Grammar, id: ProductionId) -> Option<Flaw> {
    if !grammar.body(id).is_empty() || grammar.head(id) == grammar.start() {
        return None;
    }
    let fault = say!("Only the start symbol may derive ε.");
    Some(Flaw::new(
        at_production(grammar, id),
        fault,
        DROP_EPSILON.into(),
    ))
}

/// The start may keep its ε-production and stand in a body, but then only the empty word may need it.
fn working_epsilon(grammar: &Grammar, limits: &Limits) -> Result<Option<Flaw>, Stopped> {
    let Some((id, _)) = grammar
        .productions()
        .find(|(_, production)| production.body.is_empty())
    else {
        return Ok(None);
    };
    let mut draft = without_empty_bodies(grammar);
    // No name that a student can type has a space in it.
    let start = draft.nonterminal("S 0");
    draft.add(start, Vec::new());
    draft.add(start, vec![grammar.start().into()]);
    let Comparison::Differ(word, _) = compare(&draft.finish(start), grammar, BUDGET / 4, limits)?
    else {
        return Ok(None);
    };
    let fault = say!(
        "Only the empty word may need this production, but {word} needs it too.",
        word = quoted(&word)
    );
    let fix = say!("Give each body that has the start symbol a variant without it.");
    Ok(Some(Flaw::new(at_production(grammar, id), fault, fix)))
}

fn unit_production(grammar: &Grammar, id: ProductionId) -> Option<Flaw> {
    let [Symbol::Nonterminal(body)] = *grammar.body(id) else {
        return None;
    };
    let fault = say!("This is a unit production.");
    let fix = say!(
        "Put the bodies of {body} in its place.",
        body = grammar.name(body)
    );
    Some(Flaw::new(at_production(grammar, id), fault, fix))
}

/// In the order in which the method deals with them.
fn abnormal_productions(grammar: &Grammar) -> Vec<Flaw> {
    let ids = grammar.productions().map(|(id, _)| id);
    let mut flaws: Vec<Flaw> = ids
        .clone()
        .filter_map(|id| stray_epsilon(grammar, id))
        .collect();
    flaws.extend(ids.filter_map(|id| unit_production(grammar, id)));
    for id in shape::abnormal(grammar).filter(|&id| grammar.body(id).len() > 1) {
        let fault = say!("In normal form a body is one terminal or two nonterminals.");
        let fix = say!(
            "Give each terminal in it a nonterminal, and let a new one stand for all but the first symbol."
        );
        flaws.push(Flaw::new(at_production(grammar, id), fault, fix));
    }
    flaws
}

fn left_recursions(grammar: &Grammar) -> Vec<Flaw> {
    let mut flaws = Vec::new();
    for group in shape::left_recursive(grammar) {
        let head = grammar.name(group[0]).to_owned();
        let fault = say!("It still derives a string that begins with {head}.", head);
        let fix = say!(
            "Write {head} → {head} α | β as {head} → β R, with R → α R | ε.",
            head
        );
        flaws.push(Flaw::new(Spot::Variable(head), fault, fix));
    }
    flaws
}

/// Of the bodies that begin alike, only the first is flawed.
fn common_prefix(grammar: &Grammar, id: ProductionId) -> Option<Flaw> {
    let first = grammar.body(id).first()?;
    let alternatives = grammar.alternatives(grammar.head(id)).iter();
    let mut alike = alternatives.filter(|&&other| grammar.body(other).first() == Some(first));
    if alike.next() != Some(&id) || alike.next().is_none() {
        return None;
    }
    let fault = say!("Another body of this nonterminal begins with the same symbol.");
    let fix = say!("Write the common prefix once, then a new nonterminal for what comes after it.");
    Some(Flaw::new(at_production(grammar, id), fault, fix))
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

fn ll1_conflicts(grammar: &Grammar) -> Vec<Flaw> {
    let mut conflicts = Ll1Table::of(grammar, &Sets::of(grammar)).conflicts;
    conflicts.dedup_by_key(|&mut (head, _)| head);
    let mut flaws = Vec::new();
    for (head, terminal) in conflicts {
        let fault = say!(
            "{terminal} predicts two of its productions, so the grammar is not LL(1).",
            terminal = grammar.name(terminal)
        );
        let fix = say!("Remove left recursion, then factor out common prefixes.");
        flaws.push(Flaw::new(
            Spot::Variable(grammar.name(head).to_owned()),
            fault,
            fix,
        ));
    }
    flaws
}

/// Precedence declarations do not count: they leave a grammar's class as it is.
fn lr_conflict(
    grammar: &Grammar,
    method: LrMethod,
    limits: &Limits,
) -> Result<Option<Flaw>, Stopped> {
    let table = ParseTable::build(&Arc::new(grammar.clone()), method, limits)?;
    let Some((state, terminal)) = table.clashes().min() else {
        return Ok(None);
    };
    let mut reductions = Vec::new();
    for action in table.candidates(state, terminal.into()) {
        match action {
            Action::Reduce(id) => reductions.push(production(grammar, id)),
            Action::Accept => reductions.push(production(grammar, ProductionId::AUGMENTED)),
            Action::Shift(_) | Action::Goto(_) => {}
        }
    }

    let class = class_name(Class::Lr(method));
    let path = quoted(&grammar.spell(table.automaton.path_to(state)));
    let terminal = shown(grammar.name(terminal));
    let mut fault = say!("Your grammar is not {class}.", class);
    let fix = match &reductions[..] {
        [one, other, ..] => {
            fault.add_sentence(say!(
                "After {path}, with {terminal} next, the parser can reduce both by {one} and by {other}.",
                path, terminal, one, other
            ));
            say!(
                "Let one nonterminal derive what the two have in common, so that the choice comes later."
            )
        }
        [reduction] => {
            fault.add_sentence(say!(
                "After {path}, with {terminal} next, the parser can both shift and reduce by {reduction}.",
                path, terminal, reduction
            ));
            say!(
                "If a word has two trees, make the recursion one-sided. If not, put the body of {reduction} where its head is used, so that the choice comes later.",
                reduction
            )
        }
        [] => return Ok(None),
    };
    Ok(Some(Flaw::of_whole(Aspect::Conflicts, fault, fix)))
}

fn ambiguous_word(grammar: &Grammar, limits: &Limits) -> Result<Option<Flaw>, Stopped> {
    let Ambiguity::Word(word) = shortest_ambiguous(grammar, BUDGET, limits)? else {
        return Ok(None);
    };
    let word = grammar.spell(word);
    let fault = say!("{word} still has two trees.", word = quoted(&word));
    let fix =
        say!("Give each level of precedence its own nonterminal, recursive on one side only.");
    Ok(Some(Flaw::new(Spot::Word(word), fault, fix)))
}
