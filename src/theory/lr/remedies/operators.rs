//! The levels that the operators of arithmetic and logic usually have.

use crate::theory::grammar::amendment::{AddedRank, Amendment, LevelPlace};
use crate::theory::grammar::{
    Associativity, Grammar, Precedence, ProductionId, Symbol, TerminalId,
};
use crate::theory::lr::Action;
use crate::theory::lr::table::{ActionCell, ParseTable};

struct UsualLevel {
    associativity: Associativity,
    names: &'static [&'static str],
}

/// The rank of a sign that stands before its operand and also between two.
const UNARY: &str = "UNARY";

/// The loosest first.
const USUAL: &[UsualLevel] = &[
    UsualLevel {
        associativity: Associativity::Right,
        names: &["=", ":="],
    },
    UsualLevel {
        associativity: Associativity::Left,
        names: &["or", "||", "∨", "|"],
    },
    UsualLevel {
        associativity: Associativity::Left,
        names: &["and", "&&", "∧", "&"],
    },
    UsualLevel {
        associativity: Associativity::Left,
        names: &["==", "!=", "<", ">", "<=", ">="],
    },
    UsualLevel {
        associativity: Associativity::Left,
        names: &["+", "-"],
    },
    UsualLevel {
        associativity: Associativity::Left,
        names: &["*", "/", "%", "×", "·", "div", "mod"],
    },
    UsualLevel {
        associativity: Associativity::Right,
        names: &[UNARY, "not", "!", "~", "¬"],
    },
    UsualLevel {
        associativity: Associativity::Right,
        names: &["^", "**"],
    },
];

fn usual_index(name: &str) -> Option<usize> {
    USUAL.iter().position(|level| level.names.contains(&name))
}

/// The terminal of A → A op A.
pub(crate) fn infix(grammar: &Grammar, production: ProductionId) -> Option<TerminalId> {
    let head = Symbol::from(grammar.head(production));
    match *grammar.body(production) {
        [left, operator, right] if left == head && right == head => operator.terminal(),
        _ => None,
    }
}

/// The terminal of A → op A.
fn prefix(grammar: &Grammar, production: ProductionId) -> Option<TerminalId> {
    match *grammar.body(production) {
        [operator, operand] if operand == grammar.head(production).into() => operator.terminal(),
        _ => None,
    }
}

pub(crate) fn is_infix(grammar: &Grammar, terminal: TerminalId) -> bool {
    let mut productions = grammar.productions();
    productions.any(|(production, _)| infix(grammar, production) == Some(terminal))
}

/// Whether a cell sets the reduction of one operator against the shift of another.
pub(super) fn meet_in(table: &ParseTable, (state, terminal): ActionCell) -> bool {
    let grammar = table.grammar();
    let [Action::Shift(_), Action::Reduce(production)] = table.cell(state, terminal.into())[..]
    else {
        return false;
    };
    infix(grammar, production).is_some() && is_infix(grammar, terminal)
}

/// Declares the operators that have no level yet. None unless there are several, and the usual level of each is known.
pub(super) fn usual_levels(grammar: &Grammar) -> Option<Amendment> {
    let mut amendment = Amendment::default();
    let mut operators = Vec::new();
    for (production, _) in grammar.productions() {
        let mut operator = infix(grammar, production).map(|sign| grammar.name(sign));
        if let Some(sign) = prefix(grammar, production)
            && usual_index(grammar.name(sign)).is_some()
            && grammar.ranked_as(production).is_none()
        {
            operator = Some(grammar.name(sign));
            if is_infix(grammar, sign) {
                operator = Some(UNARY);
                amendment.ranks.push(AddedRank {
                    production,
                    name: UNARY.to_owned(),
                });
            }
        }
        operators.extend(operator.filter(|name| !operators.contains(name)));
    }
    if operators.len() < 2 || grammar.symbol(UNARY).is_some() {
        return None;
    }
    operators.retain(|name| grammar.level_of(name).is_none());
    if operators.iter().any(|name| usual_index(name).is_none()) {
        return None;
    }

    for (index, usual) in USUAL.iter().enumerate() {
        let on_level = operators.iter().filter(|name| usual.names.contains(name));
        let names: Vec<_> = on_level.map(|&name| name.to_owned()).collect();
        if !names.is_empty() {
            amendment.declare(place_for(grammar, index), usual.associativity, names);
        }
    }
    Some(amendment)
}

/// With the declared operators of the same usual level, or else before the first that usually binds tighter.
fn place_for(grammar: &Grammar, usual: usize) -> LevelPlace {
    let usual_of = |level: &Precedence| level.names.iter().find_map(|name| usual_index(name));
    let levels = grammar.levels();
    if let Some(same) = levels
        .iter()
        .position(|level| usual_of(level) == Some(usual))
    {
        return LevelPlace::Within(same);
    }
    let tighter = levels
        .iter()
        .position(|level| usual_of(level) > Some(usual));
    LevelPlace::Before(tighter.unwrap_or(levels.len()))
}
