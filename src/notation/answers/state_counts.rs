//! How many states a DFA has, and how many accept: "4, 3", "4 states, 1 non-final", "3 (4 with the dead state), 2".

use super::paper::{Claim, Claims, spelt_as};
use super::value::opening_number;
use crate::notation::{Fault, Piece};
use crate::wording::say;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Number(usize),
    States,
    Accepting,
    Rejecting,
    Including,
    Excluding,
    Dead,
    /// It only joins the two counts.
    OfWhich,
}

const TERMS: [(Term, &[&str]); 7] = [
    (
        Term::States,
        &[
            "state", "states", "subsets", "total", "all", "stato", "stati", "totale", "totali",
            "tutto",
        ],
    ),
    (
        Term::Accepting,
        &[
            "accepting",
            "accept",
            "accepts",
            "acceptance",
            "final",
            "finals",
            "finale",
            "finali",
            "accettante",
            "accettanti",
            "accettano",
            "accettazione",
        ],
    ),
    (
        Term::Rejecting,
        &[
            "rejecting",
            "reject",
            "nonfinal",
            "nonaccepting",
            "nonfinale",
            "nonfinali",
            "nonaccettanti",
        ],
    ),
    (
        Term::Including,
        &[
            "with",
            "including",
            "included",
            "counting",
            "con",
            "incluso",
            "compreso",
        ],
    ),
    (
        Term::Excluding,
        &[
            "without",
            "excluding",
            "excluded",
            "notcounting",
            "senza",
            "escluso",
        ],
    ),
    (
        Term::Dead,
        &[
            "dead",
            "sink",
            "trap",
            "emptyset",
            "emptysubset",
            "pozzo",
            "morto",
        ],
    ),
    (
        Term::OfWhich,
        &["ofwhich", "ofthem", "dicui", "dfa", "minimal", "number"],
    ),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DeadState {
    Unsaid,
    Counted,
    LeftOut,
}

#[derive(Clone, Copy)]
pub(crate) enum StateCount {
    All(usize, DeadState),
    Accepting(usize),
    Rejecting(usize),
}

/// A number with the words that say what it counts.
struct Labelled<'a> {
    number: usize,
    piece: Piece<'a>,
    labels: Vec<Claim<'a, Term>>,
}

/// At least one count of all the states, and one of those that accept or do not.
pub(crate) fn read(answer: Piece<'_>) -> Result<Vec<StateCount>, Fault> {
    let mut numbers: Vec<Labelled<'_>> = Vec::new();
    for clause in answer.split(|sign| ",;()\n".contains(sign)) {
        add_clause(clause, &mut numbers)?;
    }

    let mut counts = Vec::new();
    let mut unlabelled = Vec::new();
    for number in &numbers {
        match number.count()? {
            Some(count) => counts.push(count),
            None => unlabelled.push(number.number),
        }
    }

    // Bare numbers answer the two questions in their order.
    let is_total = |count: &StateCount| matches!(count, StateCount::All(..));
    let is_plain_total =
        |count: &StateCount| matches!(count, StateCount::All(_, DeadState::Unsaid));
    let mut to_place = unlabelled.len();
    for number in unlabelled {
        let has_share = !counts.iter().all(is_total);
        let needs_total = !counts.iter().any(is_total);
        if needs_total || ((has_share || to_place > 1) && !counts.iter().any(is_plain_total)) {
            counts.push(StateCount::All(number, DeadState::Unsaid));
        } else if !has_share {
            counts.push(StateCount::Accepting(number));
        } else {
            return Err(two_are_expected(answer));
        }
        to_place -= 1;
    }
    if counts.iter().all(is_total) || !counts.iter().any(is_total) {
        return Err(two_are_expected(answer));
    }
    Ok(counts)
}

fn two_are_expected(place: Piece<'_>) -> Fault {
    place.trim().fault(say!(
        "two numbers are expected here: how many states there are, and how many of them accept"
    ))
}

fn add_clause<'a>(clause: Piece<'a>, numbers: &mut Vec<Labelled<'a>>) -> Result<(), Fault> {
    let claims = Claims::read(clause, |rest| {
        let number = opening_number(rest).map(|(number, after)| (Term::Number(number), after));
        number.or_else(|| spelt_as(rest, &TERMS))
    })?;
    if let Some(&(_, piece)) = claims.verdicts.first() {
        return Err(two_are_expected(piece));
    }
    let mut terms = claims.terms;
    terms.retain(|claim| claim.term != Term::OfWhich || claim.is_denied);

    // Labels follow their numbers, unless the clause ends with a number.
    let is_number = |claim: &Claim<'a, Term>| matches!(claim.term, Term::Number(_));
    let labels_come_first =
        terms.last().is_some_and(is_number) && !terms.first().is_some_and(is_number);
    let has_number = terms.iter().any(is_number);
    let first_of_clause = numbers.len();
    let mut waiting = Vec::new();
    for claim in terms {
        if let Term::Number(number) = claim.term {
            if claim.is_denied {
                return Err(two_are_expected(claim.piece));
            }
            numbers.push(Labelled {
                number,
                piece: claim.piece,
                labels: std::mem::take(&mut waiting),
            });
            continue;
        }
        let is_early = has_number && numbers.len() == first_of_clause;
        match numbers.last_mut() {
            Some(last) if !labels_come_first && !is_early => last.labels.push(claim),
            _ => waiting.push(claim),
        }
    }
    match waiting.first() {
        Some(claim) => Err(two_are_expected(claim.piece)),
        None => Ok(()),
    }
}

impl Labelled<'_> {
    /// None if nothing says what it counts.
    fn count(&self) -> Result<Option<StateCount>, Fault> {
        let has = |term: Term| self.labels.iter().any(|label| label.term == term);
        let mut accepts = None;
        for label in &self.labels {
            let says_accepting = match label.term {
                Term::Accepting => !label.is_denied,
                Term::Rejecting => label.is_denied,
                _ if label.is_denied => return Err(two_are_expected(label.piece)),
                _ => continue,
            };
            if accepts.replace(says_accepting) == Some(!says_accepting) {
                return Err(two_are_expected(label.piece));
            }
        }

        let dead = match (has(Term::Dead), has(Term::Including), has(Term::Excluding)) {
            (false, _, false) => DeadState::Unsaid,
            (true, true, false) => DeadState::Counted,
            (true, false, true) => DeadState::LeftOut,
            _ => return Err(two_are_expected(self.piece)),
        };
        Ok(match accepts {
            Some(true) => Some(StateCount::Accepting(self.number)),
            Some(false) => Some(StateCount::Rejecting(self.number)),
            None if has(Term::States) || dead != DeadState::Unsaid => {
                Some(StateCount::All(self.number, dead))
            }
            None => None,
        })
    }
}
