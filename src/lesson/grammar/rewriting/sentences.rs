//! What is said about each change to the grammar, and about each rule.

use super::{HeadFact, RewritingChapter, RuleFact, given_production};
use crate::lesson::inks;
use crate::lesson::voice::GrammarFact;
use crate::theory::grammar::rewrite::{GrammarChange, Reason, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::wording::{Line, Link, Span, say, say_counted, text};

impl RewritingChapter {
    /// A step: why the grammar is changed, and how.
    pub(super) fn describe(&self, change: &GrammarChange) -> Line {
        let mut line = self.explain(change);
        if !change.removed.is_empty() {
            line.add_sentence(say!("Remove {rules}.", rules = self.rules(&change.removed)));
        }
        if !change.added.is_empty() {
            line.add_sentence(say!("Add {rules}.", rules = self.rules(&change.added)));
        }
        line
    }

    /// Why the grammar is changed, without giving away how.
    pub(super) fn explain(&self, change: &GrammarChange) -> Line {
        match &change.reason {
            Reason::Undefined(nonterminals) => say_counted!(
                nonterminals.len(),
                "{names} is left without a production, so a body that uses it derives no word.",
                "{names} are left without a production, so a body that uses one of them derives no word.",
                names = self.names(nonterminals),
            ),
            Reason::Unproductive(nonterminals) => self.explain_unproductive(nonterminals),
            Reason::Unreachable(nonterminals) => say!(
                "{names} cannot be reached from the start symbol.",
                names = self.names(nonterminals),
            ),

            Reason::SplitEarly => say!(
                "A body with this many nullable symbols would have too many variants, so split it into pairs first."
            ),
            Reason::Nullable(nonterminals) => self.explain_nullable(nonterminals),
            Reason::Variants(rule) => say!(
                "In {rule}, each nullable symbol may stay or be left out.",
                rule = self.rule(*rule),
            ),
            Reason::NewStart => say!(
                "The start symbol is nullable and appears in a body. A new start symbol, which appears in none, keeps the empty word."
            ),
            Reason::DropEmpty => say!("The variants now do the work of the ε-productions."),

            Reason::Units { head, reached } if reached.is_empty() => say!(
                "A production from {head} to itself adds nothing.",
                head = self.head(*head),
            ),
            Reason::Units { head, reached } => say_counted!(
                reached.len(),
                "Unit productions lead from {head} to {names}, so {head} gets the non-unit bodies of {names}.",
                "Unit productions lead from {head} to {names}, so {head} gets their non-unit bodies.",
                head = self.head(*head),
                names = self.names(reached),
            ),

            Reason::NameTerminal(terminal) => say!(
                "A body of two or more symbols may contain only nonterminals, so a new one stands for the terminal {terminal}.",
                terminal = self.symbol(*terminal),
            ),
            Reason::Split => say!(
                "A body may have at most two symbols, so a new nonterminal stands for all but the first."
            ),

            Reason::Prepare => say!(
                "Substitution alone fails here: the recursion hides behind a nullable symbol or in a cycle, or the grammar grows too much. So ε-productions and unit productions go first."
            ),
            Reason::Substitute { head, earlier } => say!(
                "A body of {head} begins with {earlier}, which can lead back to {head}. Replace that {earlier} by each of its bodies.",
                head = self.head(*head),
                earlier = self.head(*earlier),
            ),
            Reason::DirectRecursion(head) if change.added.is_empty() => say!(
                "The left recursion of {head} adds no word to the language.",
                head = self.head(*head),
            ),
            Reason::DirectRecursion(head) => say!(
                "{head} is directly left-recursive. A → A α | β derives a β and then any number of α, so it becomes A → β A' with A' → α A' | ε.",
                head = self.head(*head),
            ),
            Reason::LeftCorners(group) => say!(
                "For each pair among {names}, a new nonterminal derives the rest of the first after it has begun with the second.",
                names = self.names(group),
            ),

            Reason::Factor(prefix) => say!(
                "Several bodies begin with {prefix}. Write that once, and leave the choice to a new nonterminal.",
                prefix = self.string(prefix),
            ),
        }
    }

    fn explain_unproductive(&self, nonterminals: &[NonterminalId]) -> Line {
        let method = say!(
            "Mark each nonterminal that has a body of only terminals and marked symbols, until nothing changes."
        );
        let outcome = say_counted!(
            nonterminals.len(),
            "{names} stays unmarked, so it is unproductive.",
            "{names} stay unmarked, so they are unproductive.",
            names = self.names(nonterminals),
        );
        let order =
            say!("Unproductive symbols go first, because that can make others unreachable.");
        method.then(outcome).then(order)
    }

    fn explain_nullable(&self, nonterminals: &[NonterminalId]) -> Line {
        let definition =
            say!("A nonterminal is nullable if it has a body that is empty or all nullable.");
        let outcome = say_counted!(
            nonterminals.len(),
            "Here {names} is nullable.",
            "Here {names} are nullable.",
            names = self.names(nonterminals),
        );
        definition.then(outcome)
    }

    /// Where a rule comes from, and what becomes of it.
    pub(super) fn why_rule(&self, id: RuleId) -> Vec<Line> {
        let changes = &self.rewriting.changes;
        let rule = self.rewriting.rule(id);
        let mut lines = Vec::new();

        if let Some(index) = rule.added_in {
            let when = say!("It was added in step {step}.", step = index + 1);
            lines.push(when.then(self.describe(&changes[index])));
        } else {
            let production = given_production(id);
            lines.push(say!(
                "This is [production {number}]({fact}) of the given grammar.",
                number = production.index(),
                fact = Link::new(GrammarFact::Production(production)),
            ));
        }

        if let Some(index) = rule.removed_in {
            let when = say!("It is removed in step {step}.", step = index + 1);
            lines.push(when.then(self.explain(&changes[index])));
        }
        lines
    }

    /// Where a nonterminal comes from, and which rules it starts with.
    pub(super) fn why_head(&self, head: NonterminalId) -> Line {
        let name = self.symbol(head);
        let history = self.rewriting.history_of(head);
        let Some(&first) = history.first() else {
            return say!("{name} has no production.", name);
        };
        let added_in = self.rewriting.rule(first).added_in;
        let count = history.partition_point(|&rule| self.rewriting.rule(rule).added_in == added_in);
        let rules = self.rules(&history[..count]);
        match added_in {
            Some(index) => say!(
                "{name} is new in step {step}, where it gets {rules}.",
                name,
                step = index + 1,
                rules
            ),
            None => say!(
                "{name} is a nonterminal of the given grammar, where it has {rules}.",
                name,
                rules
            ),
        }
    }

    fn symbol(&self, symbol: impl Into<Symbol>) -> Span {
        let symbol = symbol.into();
        let name = self.rewriting.symbols.name(symbol);
        match symbol.nonterminal() {
            Some(_) => inks::nonterminal(name),
            None => inks::terminal(name),
        }
    }

    pub(super) fn head(&self, head: NonterminalId) -> Span {
        Span::fact(self.symbol(head), HeadFact(head))
    }

    pub(super) fn names(&self, nonterminals: &[NonterminalId]) -> Line {
        Line::listed(
            nonterminals
                .iter()
                .map(|&nonterminal| self.head(nonterminal)),
        )
    }

    pub(super) fn string(&self, symbols: &[Symbol]) -> Span {
        inks::string(symbols.len(), |index| self.symbol(symbols[index]))
    }

    fn rule(&self, rule: RuleId) -> Span {
        let head = self.symbol(self.rewriting.head(rule));
        let body = self.string(self.rewriting.body(rule));
        Span::fact(text![head, " → ", body], RuleFact(rule))
    }

    pub(super) fn rules(&self, rules: &[RuleId]) -> Line {
        Line::listed(rules.iter().map(|&rule| self.rule(rule)))
    }
}
