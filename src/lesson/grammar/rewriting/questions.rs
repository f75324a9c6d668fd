//! What "try it yourself" asks before it shows a change to the grammar.

use super::RewritingChapter;
use crate::lesson::Expected;
use crate::lesson::chapter::Quiz;
use crate::notation::Alphabet;
use crate::theory::Word;
use crate::theory::grammar::NonterminalId;
use crate::theory::grammar::rewrite::{GrammarChange, Reason, RuleId};
use crate::wording::{Ink, Line, say, say_counted};

/// Nobody is asked to type more new productions than this.
const MOST_PRODUCTIONS_ASKED: usize = 12;

impl RewritingChapter {
    pub(super) fn quiz(&self, change: &GrammarChange) -> Option<Quiz> {
        match &change.reason {
            Reason::Undefined(answer) => {
                let question = say!("Which nonterminals are left without a production?");
                Some(self.quiz_on_nonterminals(question, answer))
            }
            Reason::Unproductive(answer) => {
                let question = say!("Which nonterminals are unproductive?");
                Some(self.quiz_on_nonterminals(question, answer))
            }
            Reason::Unreachable(answer) => {
                let question = say!("Which nonterminals are unreachable?");
                Some(self.quiz_on_nonterminals(question, answer))
            }
            Reason::Nullable(answer) => {
                let question = say!("Which nonterminals are nullable?");
                Some(self.quiz_on_nonterminals(question, answer))
            }
            Reason::SplitEarly
            | Reason::Variants(_)
            | Reason::NewStart
            | Reason::DropEmpty
            | Reason::Units { .. }
            | Reason::NameTerminal(_)
            | Reason::Split
            | Reason::Prepare
            | Reason::Substitute { .. }
            | Reason::DirectRecursion(_)
            | Reason::LeftCorners(_)
            | Reason::Factor(_) => self.quiz_on_productions(change),
        }
    }

    fn quiz_on_nonterminals(&self, question: Line, answer: &[NonterminalId]) -> Quiz {
        let expected = Expected::Set {
            members: self.spell_nonterminals(answer),
            among: Alphabet::new(self.spell_nonterminals(&self.heads)),
            ink: Ink::Nonterminal,
        };
        Quiz { question, expected }
    }

    /// Asks for the productions that are added or, if there are none, for those that are removed.
    fn quiz_on_productions(&self, change: &GrammarChange) -> Option<Quiz> {
        if change.touches_no_rule() || change.added.len() > MOST_PRODUCTIONS_ASKED {
            return None;
        }
        let mut question = self.explain(change);

        // The answer can only match if it uses the same names.
        let introduced = self.introduced_nonterminals(change);
        if !introduced.is_empty() {
            question.add_sentence(say_counted!(
                introduced.len(),
                "Call the new nonterminal {names}.",
                "Call the new nonterminals {names}.",
                names = self.names(&introduced),
            ));
        }

        let answer = if change.added.is_empty() {
            question.add_sentence(say!("Which productions are removed?"));
            &change.removed
        } else if change.removed.is_empty() {
            question.add_sentence(say!("Which productions are added?"));
            &change.added
        } else {
            question.add_sentence(say!(
                "Which productions are added in place of {rules}?",
                rules = self.rules(&change.removed),
            ));
            &change.added
        };

        let expected = Expected::Productions {
            productions: answer.iter().map(|&rule| self.spell_rule(rule)).collect(),
            among: Alphabet::new(self.rewriting.symbols.names()),
            grammar: None,
        };
        Some(Quiz { question, expected })
    }

    /// The nonterminals that get their very first rule in this change.
    fn introduced_nonterminals(&self, change: &GrammarChange) -> Vec<NonterminalId> {
        let mut introduced = Vec::new();
        for &rule in &change.added {
            let head = self.rewriting.head(rule);
            if self.rewriting.history_of(head)[0] == rule {
                introduced.push(head);
            }
        }
        introduced
    }

    fn spell_nonterminals(&self, nonterminals: &[NonterminalId]) -> Word {
        let symbols = &self.rewriting.symbols;
        nonterminals
            .iter()
            .map(|&nonterminal| symbols.name(nonterminal.into()).to_owned())
            .collect()
    }

    /// Its head and then its body.
    fn spell_rule(&self, rule: RuleId) -> Word {
        let symbols = &self.rewriting.symbols;
        let head = self.rewriting.head(rule);
        let mut names = vec![symbols.name(head.into()).to_owned()];
        for &symbol in self.rewriting.body(rule) {
            names.push(symbols.name(symbol).to_owned());
        }
        names
    }
}
