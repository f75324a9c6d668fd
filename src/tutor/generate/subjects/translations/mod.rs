//! Grammars with attribute rules, such as an examiner sets, each with a sentence that says what the rules compute.

mod calculators;
mod flows;
mod lists;
mod numerals;
mod words;

use crate::theory::Word;
use crate::theory::grammar::{Grammar, Symbol};
use crate::tutor::generate::Dice;
use crate::wording::Line;

pub(in crate::tutor) use flows::flow_of_values;

/// The terminal that stands for a number.
const NUMBER: &str = "num";

pub(in crate::tutor) struct Translation {
    /// The productions with their rules.
    pub text: String,
    /// What is computed, such as E.v.
    pub attribute: String,
    /// What that attribute is to be, for a student who does not see the rules.
    pub meaning: Line,
}

/// At level 1 one attribute adds up from below. At level 2 the order or a comparison matters. Level 3 needs an
/// inherited attribute, or a second one.
pub(in crate::tutor) fn translation(level: usize, dice: &mut Dice) -> Translation {
    let families: &[fn(&mut Dice) -> Translation] = match level {
        1 => &[
            calculators::plain,
            lists::added_up,
            words::counted,
            words::pairs_counted,
        ],
        2 => &[
            calculators::layered,
            calculators::layered,
            calculators::layered,
            calculators::typed,
            lists::compared,
            lists::compared,
            numerals::from_the_left,
            words::rewritten,
            words::nested,
        ],
        _ => &[
            calculators::accumulating,
            lists::with_a_helper,
            lists::declarations,
            numerals::by_position,
            words::weighed_by_depth,
        ],
    };
    families[dice.below(families.len())](dice)
}

/// A word of 5 to `longest` symbols, with a digit in place of each number. None if no derivation happens to give one.
pub(in crate::tutor) fn word_with_numerals(
    grammar: &Grammar,
    longest: usize,
    dice: &mut Dice,
) -> Option<Word> {
    const SHORTEST: usize = 5;
    const MOST_TRIES: usize = 60;
    for _ in 0..MOST_TRIES {
        if let Some(mut word) = derived_at_random(grammar, longest, dice)
            && word.len() >= SHORTEST
        {
            for symbol in &mut word {
                if symbol == NUMBER {
                    *symbol = dice.between(2, 9).to_string();
                }
            }
            return Some(word);
        }
    }
    None
}

fn derived_at_random(grammar: &Grammar, longest: usize, dice: &mut Dice) -> Option<Word> {
    let mut word = Word::new();
    // What is still to be derived, with its leftmost symbol on top.
    let mut stack = vec![Symbol::from(grammar.start())];
    while let Some(symbol) = stack.pop() {
        match symbol.nonterminal() {
            Some(head) => {
                let production = dice.pick(grammar.alternatives(head))?;
                stack.extend(grammar.body(production).iter().rev());
            }
            None => word.push(grammar.name(symbol).to_owned()),
        }
        if word.len() > longest || stack.len() > 2 * longest {
            return None;
        }
    }
    Some(word)
}

/// Productions with their rules, as they are typed.
#[derive(Default)]
struct Script {
    text: String,
}

impl Script {
    fn add(&mut self, production: impl AsRef<str>, rules: impl AsRef<str>) {
        self.text += &format!("{} {{ {} }}\n", production.as_ref(), rules.as_ref());
    }

    fn computing(self, attribute: String, meaning: Line) -> Translation {
        Translation {
            text: self.text,
            attribute,
            meaning,
        }
    }
}

/// The side on which a production recurses, and so the side to which its tree groups.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn drawn(dice: &mut Dice) -> Self {
        dice.one_of([Self::Left, Self::Right])
    }

    /// The recursive part and the other one, in the order in which they stand in the body.
    fn ordered<T>(self, recursive: T, other: T) -> [T; 2] {
        match self {
            Self::Left => [recursive, other],
            Self::Right => [other, recursive],
        }
    }
}

fn brackets(dice: &mut Dice) -> [&'static str; 2] {
    dice.one_of([["(", ")"], ["[", "]"]])
}
