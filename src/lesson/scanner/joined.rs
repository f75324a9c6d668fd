//! A scanner's joined DFA in a lesson: its rules and states as linked facts, and what is said of them.

use crate::lesson::Expected;
use crate::lesson::regular::view::{AutomatonFact, AutomatonRole, View};
use crate::notation::Alphabet;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::State;
use crate::theory::scanner::{JoinedDfa, Outcome, RuleId, Scanner, Shadowed, shown};
use crate::wording::{Ink, Line, Span, Tone, say, say_counted, text};
use std::collections::VecDeque;
use std::sync::Arc;

/// A longer text loses its middle where it is quoted.
const LONGEST_QUOTED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RuleFact(pub RuleId);

pub(super) struct Joined {
    pub scanner: Arc<Scanner>,
    pub dfa: JoinedDfa,
    /// The DFA with each accepting state named after its rule, as in `3:ID`.
    pub view: View,
    pub shadowed: Vec<Shadowed>,
    /// For each state but the start, the last move of a shortest way to it.
    arrivals: Vec<Option<Arrival>>,
}

#[derive(Clone, Copy)]
struct Arrival {
    from: State,
    character: char,
}

/// Some characters in quotes, with spaces and line ends made visible.
pub(super) fn quoted(characters: &[char]) -> Span {
    text!["\"", visible(characters), "\""].into()
}

pub(super) fn visible(characters: &[char]) -> Span {
    let spell = |part: &[char]| -> String { part.iter().copied().map(shown).collect() };
    if characters.len() <= LONGEST_QUOTED {
        return Span::inked(spell(characters), Ink::Terminal);
    }
    let half = LONGEST_QUOTED / 2;
    let opening = spell(&characters[..half]);
    let ending = spell(&characters[characters.len() - half..]);
    Span::inked(format!("{opening}…{ending}"), Ink::Terminal)
}

fn name_of_rule(scanner: &Scanner, rule: RuleId) -> &str {
    match &scanner.rule(rule).outcome {
        Outcome::Token(name) => name,
        Outcome::Character => "literal",
        Outcome::Skip => "skip",
    }
}

/// A breadth-first search, which tries one character of each class.
fn shortest_arrivals(dfa: &JoinedDfa) -> Vec<Option<Arrival>> {
    let automaton = &dfa.automaton;
    let mut arrivals = vec![None; automaton.state_count()];
    let mut waiting = VecDeque::from([automaton.start]);
    while let Some(from) = waiting.pop_front() {
        for outgoing in automaton.moves_from(from) {
            let to = outgoing.to;
            if to != automaton.start
                && arrivals[to.index()].is_none()
                && let Some(character) = outgoing.on.and_then(|on| dfa.class(on).example())
            {
                arrivals[to.index()] = Some(Arrival { from, character });
                waiting.push_back(to);
            }
        }
    }
    arrivals
}

impl Joined {
    pub fn of(scanner: &Arc<Scanner>, limits: &Limits) -> Result<Self, Stopped> {
        let dfa = JoinedDfa::of(scanner, limits)?;
        let mut named = dfa.automaton.clone();
        for state in dfa.automaton.states() {
            if let Some(rule) = dfa.winner(state) {
                let number = state.index();
                named.names[number] = format!("{number}:{}", name_of_rule(scanner, rule));
            }
        }
        Ok(Self {
            scanner: scanner.clone(),
            view: View::new(Arc::new(named), AutomatonRole::Scanner),
            shadowed: dfa.shadowed(),
            arrivals: shortest_arrivals(&dfa),
            dfa,
        })
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        name_of_rule(&self.scanner, rule)
    }

    /// `ID (rule 2)`. The number tells apart the rules of one name, and shows which comes first.
    pub fn rule(&self, rule: RuleId) -> Span {
        let named = say!(
            "{name} (rule {number})",
            name = self.rule_name(rule),
            number = rule.index() + 1,
        );
        Span::fact(named, RuleFact(rule))
    }

    pub fn rules(&self, rules: &[RuleId]) -> Line {
        Line::listed(rules.iter().map(|&rule| self.rule(rule)))
    }

    /// A state by its number alone.
    pub fn state(&self, state: State) -> Span {
        let number = Span::inked(state.index().to_string(), Ink::State);
        Span::fact(number, AutomatonFact::State(self.view.role, state))
    }

    /// A shortest text that leads from the start to this state.
    pub fn text_reaching(&self, mut state: State) -> Vec<char> {
        let mut text = Vec::new();
        while let Some(Arrival { from, character }) = self.arrivals[state.index()] {
            text.push(character);
            state = from;
        }
        text.reverse();
        text
    }

    /// Which rules match a text that leads to this state, and which of them wins.
    pub fn contest(&self, state: State, text: &[char]) -> Line {
        let text = quoted(text);
        let holding = self.dfa.holding(state);
        match *holding {
            [] => say!("No rule matches {text}.", text),
            [only] => say!("Only {rule} matches {text}.", rule = self.rule(only), text),
            [first, ..] => say!(
                "{rules} match {text}, and {winner} wins because it comes first.",
                rules = self.rules(holding),
                text,
                winner = Span::fact(self.rule_name(first), RuleFact(first)),
            ),
        }
    }

    pub fn never_wins(&self, shadowed: &Shadowed) -> Line {
        let rule = self.rule(shadowed.rule).toned(Tone::Conflict);
        if shadowed.beaten_by.is_empty() {
            return say!(
                "{rule} never wins: a token has at least one character, and this rule matches no such text.",
                rule
            );
        }
        say_counted!(
            shadowed.beaten_by.len(),
            "{rule} never wins: {others} comes earlier, and matches every token that it could give.",
            "{rule} never wins: {others} come earlier, and between them match every token that it could give.",
            rule,
            others = self.rules(&shadowed.beaten_by),
        )
    }

    pub fn shadowing(&self, rule: RuleId) -> Option<&Shadowed> {
        self.shadowed.iter().find(|shadowed| shadowed.rule == rule)
    }

    /// A rule's name, or none, as the answer to a question.
    pub fn expected_rule(&self, rule: Option<RuleId>) -> Expected {
        let names = self.scanner.rule_ids().map(|rule| self.rule_name(rule));
        Expected::Set {
            members: Vec::from_iter(rule.map(|rule| self.rule_name(rule).to_owned())),
            among: Alphabet::new(names),
            ink: Ink::Terminal,
        }
    }
}
