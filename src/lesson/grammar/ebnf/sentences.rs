//! What each step says and asks, and the reason for each new production.

use super::working::{BodyFact, Working};
use super::writing::{nonterminal, string};
use crate::lesson::{Expected, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::extended::{Named, Purpose, Times};
use crate::wording::{Line, say, say_counted};
use indexmap::IndexSet;

/// A sentence names no more productions than this, and nobody is asked to type more.
const MOST_PRODUCTIONS_NAMED: usize = 6;

impl Working {
    pub fn step(&self, index: usize) -> Step {
        let helpers = self.operators[index].helpers.clone();
        let replacement = self.replacement(index);
        let productions: usize = helpers
            .clone()
            .map(|helper| self.helpers[helper].bodies.len())
            .sum();
        let change = if productions == 0 {
            say!(
                "It becomes {replacement}, which needs no new production.",
                replacement
            )
        } else if productions > MOST_PRODUCTIONS_NAMED {
            say!(
                "It becomes {replacement}, with {productions} new productions for {helpers}.",
                replacement,
                productions,
                helpers = Line::listed(helpers.clone().map(|helper| self.helper(helper))),
            )
        } else {
            say!(
                "It becomes {replacement}, with {rules}.",
                replacement,
                rules = Line::listed(helpers.clone().map(|helper| self.helper_rule(helper))),
            )
        };
        let step = Step::told(self.meaning(index).then(change));

        // With several new nonterminals, the question would not say which is which.
        if helpers.len() != 1 || productions > MOST_PRODUCTIONS_NAMED {
            return step;
        }
        let question = say!(
            "{operator} becomes {replacement}. Which productions does {helper} need?",
            operator = self.operator(index),
            replacement = string(&self.operators[index].symbols),
            helper = nonterminal(&self.helpers[helpers.start].name),
        );
        step.asking(question, self.expected(helpers.start))
    }

    fn expected(&self, helper: usize) -> Expected {
        let helper = &self.helpers[helper];
        let mut productions = Vec::new();
        let mut names = IndexSet::new();
        for body in &helper.bodies {
            let mut production = vec![helper.name.clone()];
            production.extend(body.iter().map(Named::name).map(str::to_owned));
            names.extend(production.clone());
            productions.push(production);
        }
        Expected::Productions {
            productions,
            among: Alphabet::new(names),
            grammar: None,
        }
    }

    pub fn meaning(&self, step: usize) -> Line {
        let operator = self.operator(step);
        let head = nonterminal(&self.grammar.rules[self.operators[step].rule].head);
        match self.operators[step].times {
            None => say!(
                "In the rule for {head}, {operator} is a choice inside a body.",
                head,
                operator
            ),
            Some(Times::Optional) => {
                say!(
                    "In the rule for {head}, {operator} means once or not at all.",
                    head,
                    operator
                )
            }
            Some(Times::ZeroOrMore) => {
                say!(
                    "In the rule for {head}, {operator} means zero or more times.",
                    head,
                    operator
                )
            }
            Some(Times::OneOrMore) => {
                say!(
                    "In the rule for {head}, {operator} means one or more times.",
                    head,
                    operator
                )
            }
            Some(Times::Counted { least, most: None }) => say_counted!(
                least,
                "In the rule for {head}, {operator} means at least once.",
                "In the rule for {head}, {operator} means at least {count} times.",
                head,
                operator,
            ),
            Some(Times::Counted {
                least,
                most: Some(most),
            }) if least == most => say_counted!(
                least,
                "In the rule for {head}, {operator} means exactly once.",
                "In the rule for {head}, {operator} means exactly {count} times.",
                head,
                operator,
            ),
            Some(Times::Counted {
                least,
                most: Some(most),
            }) => say!(
                "In the rule for {head}, {operator} means from {least} to {most} times.",
                head,
                operator,
                least,
                most,
            ),
        }
    }

    pub fn why_replacement(&self, step: usize) -> Vec<Line> {
        let operator = &self.operators[step];
        let mut reason = vec![say!(
            "{replacement} derives the same strings as {operator}, so it takes its place.",
            replacement = string(&operator.symbols),
            operator = self.operator(step),
        )];
        match operator.times {
            Some(Times::OneOrMore) => reason.push(say!(
                "One or more is one, and then zero or more. The productions N → x | x N would also do, but they begin alike, so they are not LL(1)."
            )),
            Some(Times::Counted { .. }) => reason.push(say!(
                "The copies that must be there are written out, and a new nonterminal derives any that may follow."
            )),
            Some(Times::Optional | Times::ZeroOrMore) | None => {}
        }
        let is_counted = matches!(operator.times, Some(Times::Counted { .. }));
        if operator.helpers.is_empty() && !is_counted {
            reason.push(say!(
                "An earlier step made a nonterminal for the same thing, so it is used again."
            ));
        }
        reason
    }

    pub fn why_helper(&self, index: usize) -> Vec<Line> {
        let helper = &self.helpers[index];
        let made = say!(
            "{helper} is a new nonterminal, made for {operator}.",
            helper = nonterminal(&helper.name),
            operator = self.operator(self.made_in[index]),
        );
        let need = match helper.purpose {
            Purpose::Group => say!("A body can hold only symbols, so a group needs a name."),
            Purpose::Option => say!("It chooses between the optional part and ε."),
            Purpose::Repetition => say!("Productions can repeat something only by recursion."),
        };
        vec![made, need]
    }

    pub fn why_body(&self, fact: BodyFact) -> Vec<Line> {
        let helper = &self.helpers[fact.helper];
        let symbols = &helper.bodies[fact.body];
        let head = self.helper(fact.helper);
        let body = string(symbols);
        let operator = self.operator(self.made_in[fact.helper]);
        match (helper.purpose, symbols.split_last()) {
            (Purpose::Group, _) => vec![say!(
                "{head} → {body} is one way to match the group in {operator}.",
                head,
                body,
                operator
            )],
            (Purpose::Option, None) => {
                vec![say!(
                    "{head} → ε leaves out what is optional in {operator}.",
                    head,
                    operator
                )]
            }
            (Purpose::Option, Some(_)) => vec![say!(
                "{head} → {body} takes what is optional in {operator}.",
                head,
                body,
                operator
            )],
            (Purpose::Repetition, None) => {
                vec![say!(
                    "{head} → ε ends the repetition {operator}.",
                    head,
                    operator
                )]
            }
            (Purpose::Repetition, Some((_, round))) => vec![
                say!(
                    "{head} → {body} goes once more through {operator}: first {round}, and then {head} for whatever rounds follow.",
                    head,
                    body,
                    operator,
                    round = string(round),
                ),
                say!(
                    "The recursion is on the right, because a predictive parser cannot use left recursion."
                ),
            ],
        }
    }
}
