//! Extended rules on the screen, as they are written or with some of their operators replaced.

use super::working::{BodyFact, HelperFact, OperatorFact, ReplacementFact, Working};
use crate::lesson::inks;
use crate::notation::ebnf::Spelling;
use crate::notation::signs::{is_name_char, quoted};
use crate::theory::grammar::extended::{Named, Term, Times};
use crate::wording::{Ink, Line, Link, Span, Tone, text};

/// This many characters in alphabetical order are shown as a range.
const SHORTEST_RANGE: usize = 6;

#[derive(Clone, Copy)]
pub(super) enum Progress {
    /// Each operator is a fact.
    AsWritten,
    /// This many operators are replaced.
    After(usize),
}

pub(super) struct Writer<'w> {
    pub working: &'w Working,
    pub progress: Progress,
}

/// A sign that could be taken for an operator has quotes.
fn symbol(symbol: &Named) -> Span {
    match symbol {
        Named::Nonterminal(name) => nonterminal(name),
        Named::Terminal(name) if name.chars().all(is_name_char) => inks::terminal(name),
        Named::Terminal(name) => Span::inked(quoted(name), Ink::Terminal),
    }
}

/// Quotes mean a terminal here, so a name of several words has angle brackets.
pub(super) fn nonterminal(name: &str) -> Span {
    if name.contains(' ') {
        return Span::inked(format!("<{name}>"), Ink::Nonterminal);
    }
    inks::nonterminal(name)
}

pub(super) fn string(symbols: &[Named]) -> Span {
    inks::string(symbols.len(), |index| symbol(&symbols[index]))
}

impl Working {
    pub fn operator(&self, step: usize) -> Span {
        Span::fact(&self.operators[step].text, OperatorFact(step))
    }

    pub fn replacement(&self, step: usize) -> Span {
        Span::fact(string(&self.operators[step].symbols), ReplacementFact(step))
    }

    pub fn helper(&self, helper: usize) -> Span {
        Span::fact(nonterminal(&self.helpers[helper].name), HelperFact(helper))
    }

    /// N → α N | ε.
    pub fn helper_rule(&self, helper: usize) -> Line {
        let mut bodies = Vec::new();
        for (body, symbols) in self.helpers[helper].bodies.iter().enumerate() {
            bodies.push(Span::fact(string(symbols), BodyFact { helper, body }));
        }
        text![self.helper(helper), " → ", Line::joined(bodies, " | ")]
    }
}

impl Writer<'_> {
    pub fn rule(&self, index: usize) -> Line {
        let rule = &self.working.grammar.rules[index];
        text![
            nonterminal(&rule.head),
            " → ",
            self.alternatives(&rule.alternatives)
        ]
    }

    /// The operator itself, even if a step replaces it.
    pub fn operator(&self, term: &Term) -> Line {
        let Term::Repeated(operand, times) = term else {
            return text!["( ", self.bare(term), " )"];
        };
        let suffix = match (times, self.working.spelling) {
            (Times::Optional, Spelling::Brackets) => return text!["[ ", self.bare(operand), " ]"],
            (Times::ZeroOrMore, Spelling::Brackets) => {
                return text!["{ ", self.bare(operand), " }"];
            }
            (Times::Optional, Spelling::Postfix) => "?".to_owned(),
            (Times::ZeroOrMore, Spelling::Postfix) => "*".to_owned(),
            (Times::OneOrMore, _) => "+".to_owned(),
            (Times::Counted { least, most: None }, _) => format!("{{{least},}}"),
            (
                Times::Counted {
                    least,
                    most: Some(most),
                },
                _,
            ) if least == most => format!("{{{least}}}"),
            (
                Times::Counted {
                    least,
                    most: Some(most),
                },
                _,
            ) => format!("{{{least},{most}}}"),
        };
        if matches!(**operand, Term::Symbol(_)) {
            return text![self.bare(operand), suffix];
        }
        text!["( ", self.bare(operand), " )", suffix]
    }

    /// A term where a choice needs no brackets.
    fn bare(&self, term: &Term) -> Line {
        match term {
            Term::Choice(alternatives) => self.alternatives(alternatives),
            Term::Symbol(_) | Term::Sequence(_) | Term::Repeated(..) => self.part(term),
        }
    }

    fn alternatives(&self, alternatives: &[Term]) -> Line {
        let mut lines = Vec::new();
        for run in alternatives.chunk_by(is_next_character) {
            if run.len() >= SHORTEST_RANGE {
                lines.extend([
                    self.bare(&run[0]),
                    "…".into(),
                    self.bare(&run[run.len() - 1]),
                ]);
            } else {
                lines.extend(run.iter().map(|term| self.bare(term)));
            }
        }
        Line::joined(lines, " | ")
    }

    /// A term as a part of a sequence.
    fn part(&self, term: &Term) -> Line {
        match term {
            Term::Symbol(named) => return symbol(named).into(),
            Term::Sequence(parts) if parts.is_empty() => return "ε".into(),
            Term::Sequence(parts) => {
                return Line::joined(parts.iter().map(|part| self.part(part)), " ");
            }
            Term::Choice(_) | Term::Repeated(..) => {}
        }
        let Some(step) = self.working.step_of(term) else {
            return self.operator(term);
        };
        match self.progress {
            Progress::After(done) if step + 1 == done => {
                self.working.replacement(step).toned(Tone::New).into()
            }
            Progress::After(done) if step < done => self.working.replacement(step).into(),
            Progress::After(_) => self.operator(term),
            Progress::AsWritten => linked(self.operator(term), step),
        }
    }
}

/// Links all that belongs to no inner operator, as few spans as may be.
fn linked(operator: Line, step: usize) -> Line {
    let mut line = Line::default();
    for spans in operator.0.chunk_by(|left, right| left.link == right.link) {
        let mut span = Span::from(Line(spans.to_vec()));
        span.link = spans[0]
            .link
            .clone()
            .or(Some(Link::new(OperatorFact(step))));
        line.push(span);
    }
    line
}

fn is_next_character(left: &Term, right: &Term) -> bool {
    let code = |term: &Term| match term {
        Term::Symbol(Named::Terminal(name)) => name.parse::<char>().ok().map(u32::from),
        _ => None,
    };
    code(left).is_some_and(|left| code(right) == Some(left + 1))
}
