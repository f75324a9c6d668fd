//! Pairs of expressions: the two sides of an identity, or one side and what is easily taken for the other.

use super::{has_a_trivial_language, has_an_idle_symbol};
use crate::notation;
use crate::notation::Document;
use crate::theory::regular::Expression;
use crate::theory::regular::positions::automaton_of;
use crate::tutor::generate::{Aim, Dice, Drawn};
use std::sync::Arc;

/// It holds whatever words stand for r, s and t.
pub(super) struct Identity {
    pub left: &'static str,
    pub right: &'static str,
    /// They look like the right side, and in general differ from it.
    pub near_misses: [&'static str; 2],
}

const fn identity(
    left: &'static str,
    right: &'static str,
    near_misses: [&'static str; 2],
) -> Identity {
    Identity {
        left,
        right,
        near_misses,
    }
}

pub(super) const BY_LEVEL: [&[Identity]; 3] = [
    // Distributing, and unrolling a star.
    &[
        identity("r*(s|t)", "r*s|r*t", ["r*s|t", "r*s|rr*t"]),
        identity("(s|t)r*", "sr*|tr*", ["s|tr*", "sr*|trr*"]),
        identity("r*s", "s|rr*s", ["s|rs*s", "s|rrr*s"]),
        identity("sr*", "s|sr*r", ["s|ss*r", "s|sr*rr"]),
        identity("s(r*|t)", "sr*|st", ["sr*|st*", "sr*|sr*t"]),
        identity("rr*(s|t)", "r*r(t|s)", ["r*rt|rs", "r(r*t|s)"]),
    ],
    // Shifting a star along a word.
    &[
        identity("(rs)*r", "r(sr)*", ["r(rs)*", "(sr)*r"]),
        identity("(rs)*rt", "r(sr)*t", ["rt(sr)*", "r(rs)*t"]),
        identity("r(sr)*s", "(rs)*rs", ["(sr)*rs", "rs(sr)*"]),
        identity("(rs|rt)*r", "r(sr|tr)*", ["r(sr|rt)*", "r((sr)*|(tr)*)"]),
        identity("(rst)*r", "r(str)*", ["r(tsr)*", "r(srt)*"]),
        identity("(r(s|t))*r", "r((s|t)r)*", ["r(s|tr)*", "r(r(s|t))*"]),
    ],
    // Trading a union under a star for a star under a star.
    &[
        identity("(r|s)*", "r*(sr*)*", ["r*(s*r)*", "s*(sr*)*"]),
        identity("(r|s)*", "(r*s)*r*", ["(r*s)*|r*", "(rs*)*s*"]),
        identity("(r|s)*", "(r*s*)*", ["(r*s)*", "(rs*)*"]),
        identity("(r|s)*s", "(r*s)*r*s", ["(rs*)*s", "(s*r)*s"]),
        identity("r(r|s)*", "rs*(rs*)*", ["r(rs*)*", "r(s*r)*"]),
        identity("(rs*t)*r", "r(s*tr)*", ["r(ts*r)*", "r(s*t)*"]),
    ],
];

/// What may stand for r, s or t. A single symbol is as likely as a longer word.
const WORDS: [&str; 14] = [
    "a", "a", "a", "b", "b", "b", "c", "ab", "ba", "aa", "bb", "ac", "bc", "cb",
];
/// What may stand before both sides, or after both.
const MARGINS: [&str; 12] = ["", "", "", "", "", "a", "b", "c", "a*", "b*", "c*", "(a|b)"];

/// The two sides of an identity of the level if the answer is to be yes, and a near miss otherwise.
pub(in crate::tutor) fn identity_or_near_miss(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let identities = BY_LEVEL[aim.level - 1];
    let identity = &identities[dice.below(identities.len())];
    let mut patterns = [identity.left, identity.right];
    if !aim.yes {
        patterns[1] = dice.pick(&identity.near_misses)?;
    }
    dice.shuffle(&mut patterns);

    let filling = Filling {
        r: dice.pick(&WORDS)?,
        s: dice.pick(&WORDS)?,
        t: dice.pick(&WORDS)?,
        before: dice.pick(&MARGINS)?,
        after: dice.pick(&MARGINS)?,
    };
    if filling.r == filling.s {
        return None;
    }
    let first = filling.expression(patterns[0])?;
    let second = filling.expression(patterns[1])?;
    if first == second || first.alphabet != second.alphabet {
        return None;
    }
    if !is_presentable(aim, &first)? || !is_presentable(aim, &second)? {
        return None;
    }
    Some(Drawn::new(Document::Expression(first)).against(Document::Expression(second)))
}

fn is_presentable(aim: &Aim, expression: &Expression) -> Option<bool> {
    if expression.leaves() > 6 + aim.level
        || !expression
            .alphabet
            .starts_with(&["a", "b"].map(String::from))
    {
        return Some(false);
    }
    let automaton = automaton_of(expression, &aim.limits).ok()?;
    let is_flawed = has_a_trivial_language(&automaton, &aim.limits).ok()?
        || has_an_idle_symbol(expression, &aim.limits).ok()?;
    Some(!is_flawed)
}

/// What turns both sides of an identity into expressions.
pub(super) struct Filling {
    pub r: &'static str,
    pub s: &'static str,
    pub t: &'static str,
    pub before: &'static str,
    pub after: &'static str,
}

impl Filling {
    pub fn expression(&self, pattern: &str) -> Option<Arc<Expression>> {
        let mut middle = pattern.to_owned();
        for (variable, word) in [("r", self.r), ("s", self.s), ("t", self.t)] {
            // A star is on the whole word.
            middle = middle.replace(&format!("{variable}*"), &format!("({word})*"));
            middle = middle.replace(variable, word);
        }
        if is_a_union(pattern) {
            middle = format!("({middle})");
        }
        let text = format!("{}{middle}{}", self.before, self.after);
        let Document::Expression(expression) = notation::read(&text).ok()?.document else {
            return None;
        };
        Some(expression)
    }
}

/// Whether it has a bar outside all brackets.
fn is_a_union(pattern: &str) -> bool {
    let mut depth = 0;
    for sign in pattern.chars() {
        match sign {
            '(' => depth += 1,
            ')' => depth -= 1,
            '|' if depth == 0 => return true,
            _ => {}
        }
    }
    false
}
