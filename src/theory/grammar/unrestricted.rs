//! Grammars of type 0 and 1, whose left sides are strings.

use super::ProductionId;
use crate::theory::Word;
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use indexmap::{IndexMap, IndexSet};

index_type!(
    /// A terminal or a nonterminal of an unrestricted grammar. The start symbol is the first.
    Letter
);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unrestricted {
    /// Each name, and whether it is a nonterminal's.
    letters: IndexMap<String, bool>,
    rules: IndexSet<Rule>,
}

impl Unrestricted {
    pub fn starting_at(start: &str) -> Self {
        Self {
            letters: IndexMap::from([(start.to_owned(), true)]),
            rules: IndexSet::new(),
        }
    }

    pub fn letter(&mut self, name: &str, is_nonterminal: bool) -> Letter {
        Letter::new(self.letters.insert_full(name.to_owned(), is_nonterminal).0)
    }

    /// Adds a rule; false if it was there already.
    pub fn add(&mut self, left: Vec<Letter>, right: Vec<Letter>) -> bool {
        self.rules.insert(Rule { left, right })
    }

    pub fn start(&self) -> Letter {
        Letter::new(0)
    }

    pub fn name(&self, letter: Letter) -> &str {
        self.letters
            .get_index(letter.index())
            .map_or("", |(name, _)| name)
    }

    pub fn is_nonterminal(&self, letter: Letter) -> bool {
        self.letters[letter.index()]
    }

    pub fn spell(&self, letters: &[Letter]) -> Word {
        letters
            .iter()
            .map(|&letter| self.name(letter).to_owned())
            .collect()
    }

    pub fn terminals(&self) -> Word {
        self.letters
            .iter()
            .filter(|(_, is_nonterminal)| !**is_nonterminal)
            .map(|(name, _)| name.clone())
            .collect()
    }

    /// The rules, numbered from 1.
    pub fn rules(&self) -> impl Iterator<Item = (ProductionId, &Rule)> + Clone {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (ProductionId::new(index + 1), rule))
    }
}

/// A rule, and where in the form it is applied.
pub(crate) type Application = (ProductionId, usize);

pub(crate) enum Search {
    Found(Vec<Application>),
    /// Every form that could lead to the word was tried.
    Impossible,
    /// This many forms were tried.
    Unknown(usize),
}

impl Unrestricted {
    /// A context-free grammar as one of these, with the same numbers for its productions.
    pub fn of(grammar: &super::Grammar) -> Self {
        let mut own = Self::starting_at(grammar.name(grammar.start()));
        for (_, production) in grammar.productions() {
            let mut letter = |symbol: super::Symbol| {
                own.letter(grammar.name(symbol), symbol.nonterminal().is_some())
            };
            let (left, right) = (
                vec![letter(production.head.into())],
                production
                    .body
                    .iter()
                    .map(|&symbol| letter(symbol))
                    .collect(),
            );
            own.add(left, right);
        }
        own
    }

    pub fn rule(&self, id: ProductionId) -> &Rule {
        &self.rules[id.index() - 1]
    }

    /// The first rule that shrinks. start → ε does not count while the start is on no right side.
    pub fn shrinking(&self) -> Option<ProductionId> {
        let start_is_free = self
            .rules
            .iter()
            .all(|rule| !rule.right.contains(&self.start()));
        self.rules()
            .find(|(_, rule)| {
                rule.right.len() < rule.left.len()
                    && !(start_is_free && rule.left == [self.start()])
            })
            .map(|(id, _)| id)
    }

    /// From left to right.
    pub fn applications<'a>(
        &'a self,
        form: &'a [Letter],
    ) -> impl Iterator<Item = Application> + 'a {
        (0..form.len()).flat_map(move |at| {
            self.rules()
                .filter(move |(_, rule)| form[at..].starts_with(&rule.left))
                .map(move |(id, _)| (id, at))
        })
    }

    pub fn apply(&self, form: &[Letter], (id, at): Application) -> Vec<Letter> {
        [
            &form[..at],
            &self.rule(id).right,
            &form[at + self.rule(id).left.len()..],
        ]
        .concat()
    }

    /// Over the forms, the shorter first. Where rules shrink, a form may be any amount longer than the word.
    pub fn search(&self, word: &[String], limits: &Limits) -> Result<Search, Stopped> {
        const BUDGET: usize = 60_000_000;
        let wanted: Vec<_> = word
            .iter()
            .filter_map(|name| self.letters.get_index_of(name))
            .map(Letter::new)
            .collect();
        let longest = if self.shrinking().is_some() {
            usize::MAX
        } else {
            word.len().max(1)
        };
        let mut forms: IndexMap<
            Vec<Letter>,
            Option<(usize, Application)>,
            rustc_hash::FxBuildHasher,
        > = IndexMap::from_iter([(vec![self.start()], None)]);
        let (mut open, mut work) = (
            std::collections::BinaryHeap::from([std::cmp::Reverse((1, 0))]),
            0,
        );
        while let Some(std::cmp::Reverse((_, index))) = open.pop() {
            limits.go_on()?;
            let form = forms
                .get_index(index)
                .map(|(form, _)| form.clone())
                .unwrap_or_default();
            work += form.len() * self.rules.len();
            for application in self.applications(&form) {
                let next = self.apply(&form, application);
                work += 40 + next.len();
                if next == wanted {
                    let mut steps: Vec<_> =
                        std::iter::successors(Some((index, application)), |&(from, _)| forms[from])
                            .map(|(_, step)| step)
                            .collect();
                    steps.reverse();
                    return Ok(Search::Found(steps));
                }
                if work > BUDGET {
                    return Ok(Search::Unknown(forms.len()));
                }
                if next.len() <= longest && !forms.contains_key(&next) {
                    open.push(std::cmp::Reverse((next.len(), forms.len())));
                    forms.insert(next, Some((index, application)));
                }
            }
        }
        Ok(Search::Impossible)
    }
}
