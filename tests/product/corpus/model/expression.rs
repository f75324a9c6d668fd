//! From an expression to an automaton. It has `|`, `*`, brackets, ε and ∅; a symbol is one character, or is in quotes.

use super::automaton::{Automaton, Transition};
use std::iter::Peekable;
use std::str::Chars;

type State = usize;

/// Each method reads a part of the expression and adds its paths, which start at `entry`. It returns the state where
/// they end. No path leads back into `entry`, so alternatives can share it.
struct Builder<'a> {
    signs: Peekable<Chars<'a>>,
    last_state: State,
    transitions: Vec<Transition>,
}

pub fn automaton(expression: &str) -> Automaton {
    let unspaced = expression.replace(' ', "");
    let mut builder = Builder {
        signs: unspaced.chars().peekable(),
        last_state: 0,
        transitions: Vec::new(),
    };
    let exit = builder.union(0);
    assert_eq!(builder.signs.next(), None, "in {expression}");
    Automaton {
        start: 0.to_string(),
        accepting: [exit.to_string()].into(),
        transitions: builder.transitions,
    }
}

impl Builder<'_> {
    fn union(&mut self, entry: State) -> State {
        let exit = self.new_state();
        loop {
            let end = self.concatenation(entry);
            self.connect(end, None, exit);
            if self.signs.next_if_eq(&'|').is_none() {
                return exit;
            }
        }
    }

    fn concatenation(&mut self, entry: State) -> State {
        let mut end = entry;
        while !matches!(self.signs.peek(), None | Some('|' | ')')) {
            end = self.repetition(end);
        }
        end
    }

    fn repetition(&mut self, entry: State) -> State {
        let start = self.new_state();
        let exit = self.new_state();
        let end = self.operand(start);
        self.connect(entry, None, start);
        self.connect(end, None, exit);
        while self.signs.next_if_eq(&'*').is_some() {
            self.connect(end, None, start);
            self.connect(entry, None, exit);
        }
        exit
    }

    fn operand(&mut self, entry: State) -> State {
        let exit = self.new_state();
        match self.signs.next().unwrap() {
            '(' => {
                let end = self.union(entry);
                assert_eq!(self.signs.next(), Some(')'));
                self.connect(end, None, exit);
            }
            '∅' => {}
            'ε' => self.connect(entry, None, exit),
            '\'' => {
                let name = self
                    .signs
                    .by_ref()
                    .take_while(|&sign| sign != '\'')
                    .collect();
                self.connect(entry, Some(name), exit);
            }
            sign => self.connect(entry, Some(sign.to_string()), exit),
        }
        exit
    }

    fn new_state(&mut self) -> State {
        self.last_state += 1;
        self.last_state
    }

    fn connect(&mut self, from: State, on: Option<String>, to: State) {
        self.transitions.push(Transition {
            from: from.to_string(),
            on,
            to: to.to_string(),
        });
    }
}
