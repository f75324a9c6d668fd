//! A random grammar, typed in a random style, reads as itself.

use crate::notation::{Document, read};
use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::testing::seeded;
use proptest::prelude::*;
use proptest::sample::select;

const CAPITALS: [&str; 3] = ["S", "A", "B'"];
const LONG_NAMES: [&str; 3] = ["Top", "item_list", "Rest"];
const TERMINALS: [&str; 4] = ["a", "b", "(", "+"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Spelling {
    Compact,
    Spaced,
    LongNames,
    Quoted,
    Angled,
}

#[derive(Clone, Debug)]
struct Style {
    spelling: Spelling,
    arrow: &'static str,
    bar: &'static str,
    epsilon: &'static str,
    bullet: &'static str,
    closing: &'static str,
    closes_last: bool,
    above: &'static str,
}

prop_compose! {
    fn styles()(
        spelling in select(&[Spelling::Compact, Spelling::Spaced, Spelling::LongNames, Spelling::Quoted, Spelling::Angled][..]),
        arrow in select(&["->", " --> ", " → ", " ::= ", " : ", " = ", " – ", " => "][..]),
        bar in select(&["|", " | ", "\n    | "][..]),
        epsilon in select(&["ε", "eps", "λ", "''"][..]),
        bullet in select(&["", "1. ", "• "][..]),
        closing in select(&["", ";", " ;", " .", ","][..]),
        closes_last in any::<bool>(),
        above in select(&["", "# a comment\n", "Exercise 2\n\n"][..]),
    ) -> Style {
        Style { spelling, arrow, bar, epsilon, bullet, closing, closes_last, above }
    }
}

/// For each nonterminal its bodies. A symbol is a number: the nonterminals come first, and then the terminals.
type Bodies = Vec<Vec<Vec<usize>>>;

fn bodies() -> impl Strategy<Value = Bodies> {
    let body = prop::collection::vec(0..CAPITALS.len() + TERMINALS.len(), 0..4);
    prop::collection::vec(prop::collection::vec(body, 1..4), CAPITALS.len())
}

impl Style {
    fn name(&self, symbol: usize) -> &'static str {
        match (symbol.checked_sub(CAPITALS.len()), self.spelling) {
            (Some(terminal), _) => TERMINALS[terminal],
            (None, Spelling::Compact | Spelling::Spaced) => CAPITALS[symbol],
            (None, _) => LONG_NAMES[symbol],
        }
    }

    fn spell(&self, symbol: usize) -> String {
        let name = self.name(symbol);
        let is_terminal = symbol >= CAPITALS.len();
        match self.spelling {
            Spelling::Quoted if is_terminal => format!("\"{name}\""),
            Spelling::Angled if !is_terminal => format!("<{name}>"),
            _ => name.to_owned(),
        }
    }

    fn type_out(&self, bodies: &Bodies) -> String {
        let gap = if self.spelling == Spelling::Compact {
            ""
        } else {
            " "
        };
        let mut text = self.above.to_owned();
        for (head, alternatives) in bodies.iter().enumerate() {
            let mut typed = Vec::new();
            for body in alternatives {
                let names: Vec<_> = body.iter().map(|&symbol| self.spell(symbol)).collect();
                typed.push(if body.is_empty() {
                    self.epsilon.to_owned()
                } else {
                    names.join(gap)
                });
            }
            text += &[
                self.bullet,
                &self.spell(head),
                self.arrow,
                &typed.join(self.bar),
            ]
            .concat();
            if self.closes_last || head + 1 < bodies.len() {
                text += self.closing;
            }
            text.push('\n');
        }
        text
    }

    fn grammar(&self, bodies: &Bodies) -> Grammar {
        let mut draft = Draft::default();
        let heads: Vec<_> = (0..bodies.len())
            .map(|head| draft.nonterminal(self.name(head)))
            .collect();
        for (&head, alternatives) in heads.iter().zip(bodies) {
            for body in alternatives {
                let symbol = |&symbol: &usize| match heads.get(symbol) {
                    Some(&nonterminal) => Symbol::from(nonterminal),
                    None => draft.terminal(self.name(symbol)).into(),
                };
                let body = body.iter().map(symbol).collect();
                draft.add(head, body);
            }
        }
        draft.finish(heads[0])
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_grammar_reads_as_itself_in_any_style(mut bodies in bodies(), style in styles()) {
        // With a and b on their own, the compact ab can only be two terminals.
        bodies[0].push(vec![3, 0, 4]);
        let text = style.type_out(&bodies);
        let meant = Document::Grammar(style.grammar(&bodies).into());
        prop_assert_eq!(read(&text).map(|reading| reading.document), Ok(meant.clone()), "{}", text);
        let printed = meant.print();
        prop_assert_eq!(read(&printed).map(|reading| reading.document), Ok(meant), "{}", printed);
    }
}
