//! Grammars of type 0 and 1, whose left sides are strings.

mod search;

pub(crate) use search::SearchOutcome;

use super::{Grammar, ProductionId, Symbol};
use crate::theory::Word;
use crate::theory::index::index_type;
use indexmap::{IndexMap, IndexSet};

index_type!(
    /// A terminal or a nonterminal of an unrestricted grammar. The start symbol is the first.
    Letter
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LetterKind {
    Terminal,
    Nonterminal,
}

/// left → right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UnrestrictedRule {
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

/// A rule, and the position in a sentential form where it is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Application {
    pub rule: ProductionId,
    /// Counted from 0.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unrestricted {
    /// A letter's number is its place here.
    letters: IndexMap<String, LetterKind>,
    rules: IndexSet<UnrestrictedRule>,
}

impl Unrestricted {
    /// A grammar with no rules yet.
    pub fn starting_at(start: &str) -> Self {
        Self {
            letters: IndexMap::from([(start.to_owned(), LetterKind::Nonterminal)]),
            rules: IndexSet::new(),
        }
    }

    /// A context-free grammar as one of these, with the same numbers for its productions.
    pub fn of(grammar: &Grammar) -> Self {
        let mut unrestricted = Self::starting_at(grammar.name(grammar.start()));
        for (_, production) in grammar.productions() {
            let left = vec![unrestricted.nonterminal(grammar.name(production.head))];
            let mut right = Vec::with_capacity(production.body.len());
            for &symbol in &production.body {
                let name = grammar.name(symbol);
                right.push(match symbol {
                    Symbol::Terminal(_) => unrestricted.terminal(name),
                    Symbol::Nonterminal(_) => unrestricted.nonterminal(name),
                });
            }
            unrestricted.add(left, right);
        }
        unrestricted
    }

    /// The terminal with this name, which is added if it is new.
    pub fn terminal(&mut self, name: &str) -> Letter {
        self.intern(name, LetterKind::Terminal)
    }

    /// The nonterminal with this name, which is added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> Letter {
        self.intern(name, LetterKind::Nonterminal)
    }

    fn intern(&mut self, name: &str, kind: LetterKind) -> Letter {
        let (index, _) = self.letters.insert_full(name.to_owned(), kind);
        Letter::new(index)
    }

    /// Adds a rule; false if it was there already.
    pub fn add(&mut self, left: Vec<Letter>, right: Vec<Letter>) -> bool {
        self.rules.insert(UnrestrictedRule { left, right })
    }

    pub fn start(&self) -> Letter {
        Letter::new(0)
    }

    pub fn name(&self, letter: Letter) -> &str {
        match self.letters.get_index(letter.index()) {
            Some((name, _)) => name,
            None => "",
        }
    }

    pub fn is_nonterminal(&self, letter: Letter) -> bool {
        self.letters[letter.index()] == LetterKind::Nonterminal
    }

    pub fn spell(&self, letters: &[Letter]) -> Word {
        letters
            .iter()
            .map(|&letter| self.name(letter).to_owned())
            .collect()
    }

    /// The names of the terminals.
    pub fn terminals(&self) -> Word {
        let mut names = Word::new();
        for (name, &kind) in &self.letters {
            if kind == LetterKind::Terminal {
                names.push(name.clone());
            }
        }
        names
    }

    /// The rules, numbered from 1.
    pub fn rules(&self) -> impl Iterator<Item = (ProductionId, &UnrestrictedRule)> + Clone {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (ProductionId::new(index + 1), rule))
    }

    pub fn rule(&self, id: ProductionId) -> &UnrestrictedRule {
        &self.rules[id.index() - 1]
    }

    /// The first rule whose right side is shorter than its left. A grammar without one is of type 1.
    pub fn shrinking(&self) -> Option<ProductionId> {
        let start = self.start();
        let start_is_on_a_right_side = self.rules.iter().any(|rule| rule.right.contains(&start));
        for (id, rule) in self.rules() {
            // S → ε does not count while S is on no right side: all that it can do is derive the empty word.
            let is_exempt = rule.left == [start] && !start_is_on_a_right_side;
            if rule.right.len() < rule.left.len() && !is_exempt {
                return Some(id);
            }
        }
        None
    }

    /// Every way to rewrite a sentential form in one step, from left to right.
    pub fn applications<'a>(
        &'a self,
        form: &'a [Letter],
    ) -> impl Iterator<Item = Application> + 'a {
        (0..form.len()).flat_map(move |position| self.applications_at(form, position))
    }

    /// The rules whose left side stands at this position of the form.
    fn applications_at<'a>(
        &'a self,
        form: &'a [Letter],
        position: usize,
    ) -> impl Iterator<Item = Application> + 'a {
        self.rules()
            .filter(move |(_, rule)| form[position..].starts_with(&rule.left))
            .map(move |(id, _)| Application { rule: id, position })
    }

    /// The form with the rule's right side in place of its left side.
    pub fn apply(&self, form: &[Letter], application: Application) -> Vec<Letter> {
        let position = application.position;
        let rule = self.rule(application.rule);
        let before = &form[..position];
        let after = &form[position + rule.left.len()..];
        [before, &rule.right, after].concat()
    }
}
