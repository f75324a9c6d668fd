//! Grammars that are built to have a conflict of a given cause.
//!
//! Chance almost never gives a grammar that only merging spoils, and it cannot promise that a grammar is unambiguous.
//! So a frame, whose cause is known, is filled with two nonterminals that derive the same words, and then extended in
//! ways that add no ambiguity.

use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::lr::conflicts::Cause;
use crate::tutor::generate::{Aim, Dice};
use std::collections::BTreeMap;

/// Rules that stand between ampersands. A capital is a nonterminal, and V and T are the twins unless they have a rule.
pub(super) fn frames(cause: Cause) -> &'static [&'static str] {
    match cause {
        Cause::NoLookahead => &[
            "S → V = | T :",
            "S → ( V ) | ( T ] | [ V )",
            "S → V = | let T : | let V = | T :",
            "S → let V | let T : int",
        ],
        Cause::Follow => &[
            "S → V = T | T : V",
            "S → ( V ) | ( T ] | [ T )",
            "S → V = | T : | let V :",
            "S → let V = | let T : | T =",
            "S → V = E | E & V → * E | id & E → V",
            "S → V = E | id & E → V | num & V → id",
            "S → V : | ( V ) | id ) | ( id : & V → id",
            "S → V = V : | T : T = & V → ε & T → ε",
        ],
        Cause::Merge => &[
            "S → ( V ) | [ T ) | ( T ] | [ V ]",
            "S → V = | let T = | T : | let V :",
            "S → get V | put T | get T ! | put V !",
            "S → V | T : | ( T ) | ( V : )",
            "S → V = | T : | var D & D → T = | V :",
            "S → in P | out Q & P → V | T ! & Q → T | V !",
            "S → V = T | T : | let T = | let V :",
            "S → let D | V = | T : & D → V : | T = & V → O & T → O & O → ε",
        ],
        Cause::Ambiguous => &[
            "S → V = | T = | T :",
            "S → ( V ) | [ T ] | ( T ) | [ V )",
            "S → V : O | T : int & O → int | num",
            "S → if S | if S else S | V",
            "S → if S O | id & O → else S | ε",
        ],
        Cause::Lookahead => &[
            "S → V : = | T : int",
            "S → V ( ) | T ( num )",
            "S → let V ! | let T ! ! | let T",
            "S → V B = | T B : & B → B ! | !",
            "S → L , end & L → V , L | V",
            "S → V : = | id : int & V → id | V ^",
            "S → ! S ! | !",
            "S → + S + | - S - | ε",
            "S → S R | R & R → id : B & B → B id | ε",
            "S → let O id = | let id ( ) & O → const | ε",
        ],
    }
}

/// The bodies of a twin X. They are unambiguous, and no frame that takes twins has their terminals.
pub(super) const TWINS: [&str; 8] = [
    "id",
    "id",
    "* id",
    "* X | id",
    "id ^ X | id",
    "id X | id",
    "id X | ε",
    "* X | ε",
];

/// A grammar that has a conflict of this cause, unless an extension happens to spoil it.
pub(in crate::tutor) fn grammar_with_rivals(
    aim: &Aim,
    dice: &mut Dice,
    cause: Cause,
) -> Option<Grammar> {
    let mut rules = Rules::of(dice.pick(frames(cause))?, dice.pick(&TWINS)?);
    for _ in 0..dice.below(aim.level.max(2) + 1) {
        rules.extend(dice)?;
    }
    for rule in &mut rules.0 {
        dice.shuffle(&mut rule.bodies);
    }
    if aim.family.is_none() {
        rules.rename_to_letters()?;
    }
    Some(rules.grammar())
}

type Name = &'static str;

struct Rule {
    head: Name,
    bodies: Vec<Vec<Name>>,
}

/// The first is that of the start symbol.
pub(super) struct Rules(Vec<Rule>);

impl Rules {
    pub fn of(frame: &'static str, twin: &'static str) -> Self {
        let mut rules = Self(Vec::new());
        for rule in frame.split(" & ") {
            if let Some((head, bodies)) = rule.split_once(" → ") {
                rules.add_rule(head, bodies);
            }
        }
        for head in ["V", "T"] {
            if rules.has(head) && rules.0.iter().all(|rule| rule.head != head) {
                rules.add_rule(head, twin);
            }
        }
        rules
    }

    fn add_rule(&mut self, head: Name, written: &'static str) {
        let mut bodies = Vec::new();
        for body in written.split('|') {
            let names = body.split_whitespace().filter(|&name| name != "ε");
            bodies.push(
                names
                    .map(|name| if name == "X" { head } else { name })
                    .collect(),
            );
        }
        self.0.push(Rule { head, bodies });
    }

    fn has(&self, name: Name) -> bool {
        self.0
            .iter()
            .any(|rule| rule.head == name || rule.bodies.iter().any(|body| body.contains(&name)))
    }

    /// Adds an operand, a pair of brackets or a list. Their terminals are new, so a word shows just where they are
    /// used, and an unambiguous grammar stays so. None if a name is taken.
    fn extend(&mut self, dice: &mut Dice) -> Option<()> {
        let place = dice.below(self.0.len());
        match dice.below(3) {
            0 => {
                let operand = self.unused(dice, &["num", "nil", "skip"])?;
                self.0[place].bodies.push(vec![operand]);
            }
            1 => {
                let (open, close) = dice.pick(&[("(", ")"), ("[", "]"), ("begin", "end")])?;
                if self.has(open) || self.has(close) {
                    return None;
                }
                let rule = &mut self.0[place];
                rule.bodies.push(vec![open, rule.head, close]);
            }
            _ => {
                let list = self.unused(dice, &["L"])?;
                let separator = self.unused(dice, &[";", ","])?;
                let element = self.0[0].head;
                let longer =
                    dice.pick(&[[list, separator, element], [element, separator, list]])?;
                let bodies = vec![longer.to_vec(), vec![element]];
                self.0.insert(0, Rule { head: list, bodies });
            }
        }
        Some(())
    }

    fn unused(&self, dice: &mut Dice, names: &[Name]) -> Option<Name> {
        dice.pick(names).filter(|&name| !self.has(name))
    }

    /// S, A, B and a, b, c, in order of appearance. None if there are too many symbols.
    fn rename_to_letters(&mut self) -> Option<()> {
        let mut capitals = ["S", "A", "B", "C", "D", "E"].into_iter();
        let mut letters = ["a", "b", "c", "d", "e", "f", "g"].into_iter();
        let mut new_names = BTreeMap::new();
        for rule in &mut self.0 {
            let new_name = capitals.next()?;
            new_names.insert(rule.head, new_name);
            rule.head = new_name;
        }
        for rule in &mut self.0 {
            for name in rule.bodies.iter_mut().flatten() {
                if !new_names.contains_key(*name) {
                    new_names.insert(*name, letters.next()?);
                }
                *name = new_names[*name];
            }
        }
        Some(())
    }

    pub fn grammar(&self) -> Grammar {
        let mut draft = Draft::default();
        let mut heads = BTreeMap::new();
        for rule in &self.0 {
            heads.insert(rule.head, draft.nonterminal(rule.head));
        }
        for rule in &self.0 {
            for names in &rule.bodies {
                let mut body: Vec<Symbol> = Vec::new();
                for name in names {
                    body.push(match heads.get(name) {
                        Some(&nonterminal) => nonterminal.into(),
                        None => draft.terminal(name).into(),
                    });
                }
                draft.add(heads[rule.head], body);
            }
        }
        draft.finish(heads[self.0[0].head])
    }
}
