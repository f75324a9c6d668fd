//! The joined DFA. Each step adds a state and says which rule it names; then come the rules that never win.

use super::joined::{Joined, RuleFact, quoted};
use crate::figure::{Panel, Table};
use crate::lesson::regular::view::{Showing, StateOrMove, tone_at};
use crate::lesson::{Chapter, Step};
use crate::theory::regular::{AutomatonMove, State};
use crate::theory::scanner::RuleId;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted};
use std::sync::Arc;

pub(super) struct DfaChapter {
    joined: Arc<Joined>,
}

impl DfaChapter {
    pub fn new(joined: &Arc<Joined>) -> Self {
        Self {
            joined: joined.clone(),
        }
    }

    fn state_count(&self) -> usize {
        self.joined.dfa.automaton.state_count()
    }

    fn about_state(&self, state: State) -> Line {
        let joined = &self.joined;
        if state == joined.dfa.automaton.start {
            return self.about_start(state);
        }
        let text = joined.text_reaching(state);
        let arrival = say!(
            "The text {text} leads to state {state}.",
            text = quoted(&text),
            state = joined.state(state),
        );
        if joined.dfa.winner(state).is_none() {
            return arrival.then(say!(
                "It only begins a match, so the state does not accept."
            ));
        }
        arrival.then(joined.contest(state, &text))
    }

    fn about_start(&self, start: State) -> Line {
        let joined = &self.joined;
        let mut sentence = say!(
            "The subset construction joins the rules into one DFA that runs them all at once. Each token begins in state {state}.",
            state = joined.state(start),
        );
        let matching_empty = joined.scanner.rules_matching_empty();
        if !matching_empty.is_empty() {
            sentence.add_sentence(say_counted!(
                matching_empty.len(),
                "It accepts, since {rules} matches the empty text, but an empty match never gives a token.",
                "It accepts, since {rules} match the empty text, but an empty match never gives a token.",
                rules = joined.rules(&matching_empty),
            ));
        }
        sentence
    }

    fn about_move(&self, automaton_move: AutomatonMove) -> Line {
        let joined = &self.joined;
        let mut text = joined.text_reaching(automaton_move.from);
        let class = automaton_move.on.map(|on| joined.dfa.class(on));
        text.extend(class.and_then(|class| class.example()));
        say!(
            "In state {from}, a character in the column {class} leads to state {to}, since some rule can go on with it, as in {text}.",
            from = joined.state(automaton_move.from),
            class = joined.view.symbol(automaton_move.on),
            to = joined.state(automaton_move.to),
            text = quoted(&text),
        )
    }

    fn about_rule(&self, rule: RuleId) -> Vec<Line> {
        let joined = &self.joined;
        let mut reason = vec![say!(
            "Rule {number} of the scanner is {name} = {pattern}, as it was given.",
            number = rule.index() + 1,
            name = joined.rule_name(rule),
            pattern = &joined.scanner.rule(rule).written,
        )];
        if let Some(shadowed) = joined.shadowing(rule) {
            reason.push(joined.never_wins(shadowed));
        }
        reason
    }

    /// The rules that hold in a state, and lose there to an earlier one.
    fn beaten_in(&self, state: State) -> Line {
        let joined = &self.joined;
        let losers = joined.dfa.holding(state).iter().skip(1);
        let names = losers.map(|&rule| Span::fact(joined.rule_name(rule), RuleFact(rule)));
        Line::joined(names, " ")
    }

    fn dfa_panel(&self, done: usize) -> Panel<'_> {
        // A move appears with the later of its two states.
        let mut showing = Showing::toned(
            move |state| tone_at(state.index(), done),
            move |AutomatonMove { from, to, .. }| tone_at(from.max(to).index(), done),
        );
        showing.rows = done;
        if (1..=self.state_count()).contains(&done) {
            showing.focus = Some(State::new(done - 1));
        }
        let dfa = &self.joined.dfa;
        let mut states = dfa.automaton.states();
        if states.any(|state| dfa.holding(state).len() > 1) {
            showing = showing.remarking(phrase!("beats"), |state| self.beaten_in(state));
        }
        let view = self.joined.view.clone();
        view.panel(phrase!("Joined DFA"), showing)
            .when_empty(say!("Each step adds a state, and the rule that it names."))
    }

    fn rules_panel(&self, done: usize) -> Panel<'_> {
        let joined = &self.joined;
        let told = done.saturating_sub(self.state_count());
        let shadowed = &joined.shadowed[..told.min(joined.shadowed.len())];
        let row = move |index: usize| {
            let rule = RuleId::new(index);
            let name = Span::fact(joined.rule_name(rule), RuleFact(rule));
            let mut pattern = Line::from(&joined.scanner.rule(rule).written);
            if shadowed.iter().any(|shadowed| shadowed.rule == rule) {
                pattern.push("  ");
                pattern.push(Span::new(phrase!("never wins"), Tone::Conflict));
            }
            vec![(index + 1).to_string().into(), name.into(), pattern]
        };
        let headings = vec![
            Line::default(),
            phrase!("rule").into(),
            phrase!("pattern").into(),
        ];
        let table = Table::by_row(headings, joined.scanner.rules.len(), row);
        Panel::new(phrase!("Rules"), table)
            .locating(|fact| Some(fact.fact::<RuleFact>()?.0.index()))
    }
}

impl Chapter for DfaChapter {
    fn name(&self) -> Phrase {
        phrase!("Joined DFA")
    }

    fn len(&self) -> usize {
        self.state_count() + self.joined.shadowed.len()
    }

    fn step(&self, index: usize) -> Step {
        let joined = &self.joined;
        if let Some(place) = index.checked_sub(self.state_count()) {
            return Step::told(joined.never_wins(&joined.shadowed[place]));
        }
        let state = State::new(index);
        let step = Step::told(self.about_state(state));
        if state == joined.dfa.automaton.start {
            return step;
        }
        let question = say!(
            "Which rule wins on the whole of {text}, if any does?",
            text = quoted(&joined.text_reaching(state)),
        );
        step.asking(question, joined.expected_rule(joined.dfa.winner(state)))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.dfa_panel(done), self.rules_panel(done)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&RuleFact(rule)) = fact.fact() {
            return Some(self.about_rule(rule));
        }
        Some(match self.joined.view.about(fact)? {
            StateOrMove::State(state) => vec![self.about_state(state)],
            StateOrMove::Move(automaton_move) => vec![self.about_move(automaton_move)],
        })
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        self.joined.view.ends(fact)
    }
}
