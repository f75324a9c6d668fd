//! Derivations and parse trees: forms with arrows between, the numbers of the productions, brackets or an outline.

mod brackets;
mod lexicon;
mod outline;
pub(crate) mod remarks;
mod steps;

use super::paper::numbered;
use super::productions::Vocabulary;
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::say;
pub(crate) use lexicon::NO_DERIVATION;
use remarks::Remark;

/// One step of a derivation: the form that it leads to, and what the student says of it.
#[derive(Clone, Debug)]
pub(crate) struct TypedStep {
    pub form: Vec<Symbol>,
    pub at: usize,
    pub order: Option<DerivationOrder>,
    pub production: Option<ProductionId>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypedNode {
    pub symbol: Symbol,
    pub at: usize,
    /// None on a leaf. A node that derives ε has an empty list.
    pub children: Option<Vec<Symbol>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Derivation {
    /// The steps from the start symbol, whether or not that is written.
    Steps(Vec<TypedStep>),
    /// The nodes in pre-order.
    Tree(Vec<TypedNode>),
}

/// What an answer gives, and what it says about that.
#[derive(Clone, Debug, Default)]
pub(crate) struct Derivations {
    pub given: Vec<Derivation>,
    /// The words that it says it is about.
    pub words: Vec<Word>,
    /// How many trees it says there are.
    pub count: Option<usize>,
    /// It says that the word is not in the language.
    pub denies: bool,
}

/// `order` is the one in which a list of productions is applied, if the question has one. `word` is the question's.
pub(crate) fn read(
    text: Piece<'_>,
    order: Option<DerivationOrder>,
    word: Option<&[String]>,
    vocabulary: &Vocabulary,
) -> Result<Derivations, Fault> {
    if let Some(words) = remarks::denial(text, word, vocabulary) {
        return Ok(Derivations {
            words,
            denies: true,
            ..Derivations::default()
        });
    }

    let mut reader = Reader {
        text,
        vocabulary,
        asked_order: order,
        asked_word: word,
        said_order: None,
        is_open: false,
        awaits_a_form: false,
        read: Derivations::default(),
    };
    let separates = |sign: char| sign == '\n' || (sign == ';' && vocabulary.symbol(";").is_none());
    let mut done = text.at;
    for line in text.split(separates).map(Piece::trim) {
        if line.at >= done && !content_lines(line).is_empty() {
            done = reader.line(line)?;
        }
    }
    Ok(reader.read)
}

struct Reader<'a> {
    text: Piece<'a>,
    vocabulary: &'a Vocabulary,
    asked_order: Option<DerivationOrder>,
    asked_word: Option<&'a [String]>,
    /// What the latest label calls the derivations after it.
    said_order: Option<DerivationOrder>,
    /// The last derivation still has a nonterminal, so the next line may go on with it.
    is_open: bool,
    /// The line before ended in an arrow.
    awaits_a_form: bool,
    read: Derivations,
}

impl<'a> Reader<'a> {
    /// Reads what starts on this line, and gives the offset at which that ends. A tree may take several lines.
    fn line(&mut self, whole_line: Piece<'a>) -> Result<usize, Fault> {
        let end = whole_line.span().end;
        if self.take_numbers(whole_line) {
            return Ok(end);
        }
        let line = self.without_labels(whole_line);
        if line.is_empty() || self.take_numbers(line) {
            return Ok(end);
        }

        // Where brackets are terminals, a form can look like a tree.
        let symbols = self.vocabulary.string(line).ok();
        let is_form = symbols
            .as_ref()
            .is_some_and(|form| self.is_open || self.is_first_step(form));
        let is_last_form = symbols.is_some() && self.awaits_a_form;
        let is_start = symbols.as_deref() == Some(&self.start());
        if !is_last_form && (!is_form || is_start) {
            let onwards = self.text.after(line.at - self.text.at);
            let mut tree = outline::read(self.text, line, self.vocabulary);
            if tree.is_none() && !steps::has_an_arrow(line, self.vocabulary) {
                tree = brackets::read(onwards, self.vocabulary).transpose()?;
            }
            if let Some((nodes, end)) = tree {
                self.read.given.push(Derivation::Tree(nodes));
                self.is_open = false;
                return self.after_tree(end);
            }
        }

        // A word on its own says what is derived, unless it is the only thing written.
        let is_alone = self.text.trim() == whole_line;
        let is_a_form = is_last_form || (symbols.is_some() && (self.is_open || is_alone));
        if !is_a_form
            && (symbols.is_none() || self.read.given.is_empty())
            && !is_start
            && let Some(remark) = remarks::remark(line, self.asked_word, self.vocabulary)
        {
            self.note(remark);
            return Ok(end);
        }
        self.take_steps(line)?;
        Ok(end)
    }

    /// Another tree may follow on the same line.
    fn after_tree(&mut self, end: usize) -> Result<usize, Fault> {
        const MOST_TREES: usize = 64;
        let rest = self.text.after(end - self.text.at);
        let rest = rest.take_while(|sign| sign != '\n').0;
        let next = rest.trim_by(|sign| sign.is_whitespace() || ",;.".contains(sign));
        let next = next.strip_any(&["and "]).unwrap_or(next).trim();
        if next.is_empty() {
            return Ok(rest.span().end);
        }
        if self.read.given.len() > MOST_TREES {
            return Err(next.fault(say!("give each tree a line of its own")));
        }
        self.line(next)
    }

    fn start(&self) -> [Symbol; 1] {
        [self.vocabulary.grammar.start().into()]
    }

    fn is_first_step(&self, form: &[Symbol]) -> bool {
        let grammar = &self.vocabulary.grammar;
        let alternatives = grammar.alternatives(grammar.start());
        alternatives.iter().any(|&id| grammar.body(id) == form)
    }

    /// Takes off a bullet, a number, and a label such as "Second tree:".
    fn without_labels(&mut self, mut line: Piece<'a>) -> Piece<'a> {
        let vocabulary = self.vocabulary;
        let listed = match numbered(line) {
            Some((_, rest)) => Some(rest),
            None => line.strip_any(&["• ", "- ", "* ", "a) ", "b) ", "c) "]),
        };
        if let Some(rest) = listed
            && vocabulary.string(line.before(rest.at - line.at)).is_err()
        {
            line = rest.trim();
        }
        if let Some((label, rest)) = line.split_once(&[":"])
            && !rest.text.starts_with([':', '='])
            && vocabulary.string(line.before(rest.at - line.at)).is_err()
            && let Some(remark) = remarks::remark(label, self.asked_word, vocabulary)
        {
            self.note(remark);
            line = rest;
        }
        line
    }

    fn note(&mut self, remark: Remark) {
        self.said_order = remark.order.or(self.said_order);
        self.read.count = remark.count.or(self.read.count);
        self.read.words.extend(remark.words);
    }

    fn take_numbers(&mut self, line: Piece<'_>) -> bool {
        let is_the_word = self.asked_word.is_some_and(|word| {
            self.text.trim() != line
                && self
                    .vocabulary
                    .lookaheads
                    .split(line)
                    .is_ok_and(|typed| typed == word)
        });
        if self.is_open || self.awaits_a_form || is_the_word {
            return false;
        }
        let order = self.said_order.or(self.asked_order);
        let Some(steps) = steps::by_numbers(line, order, self.vocabulary) else {
            return false;
        };
        self.read.given.push(Derivation::Steps(steps));
        true
    }

    fn take_steps(&mut self, line: Piece<'_>) -> Result<(), Fault> {
        let start = self.start();
        let mut typed = steps::read(line, self.vocabulary)?;
        let last_form = match self.read.given.last() {
            Some(Derivation::Steps(steps)) => {
                Some(steps.last().map_or(&start[..], |step| &step.form))
            }
            Some(Derivation::Tree(_)) | None => None,
        };

        // A line may open with the form that the line before ended in, or begin again from the start symbol.
        let mut begins = last_form.is_none();
        if !typed.opens_with_an_arrow
            && !self.awaits_a_form
            && let Some(first) = typed.steps.first()
        {
            let goes_on = typed.steps.len() > 1 || typed.ends_in_an_arrow;
            if goes_on && self.is_open && last_form == Some(&first.form[..]) {
                typed.steps.remove(0);
            } else if first.form == start
                && (goes_on || !self.is_open || last_form == Some(&start[..]))
            {
                typed.steps.remove(0);
                begins = true;
            }
        }
        if begins {
            self.read.given.push(Derivation::Steps(Vec::new()));
        }

        if let Some(Derivation::Steps(steps)) = self.read.given.last_mut() {
            for mut step in typed.steps {
                step.order = step.order.or(self.said_order);
                steps.push(step);
            }
            let form = steps.last().map_or(&start[..], |step| &step.form);
            self.is_open = DerivationOrder::Leftmost.position(form).is_some();
        }
        self.awaits_a_form = typed.ends_in_an_arrow;
        Ok(())
    }
}
