//! Testing two grammars on words that are too long to be listed: some are drawn from each, and parsed with the other.

use crate::theory::Word;
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::earley;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::collections::BTreeSet;

const LONGEST_WORD: usize = 100;
/// How far the trees go down along one branch, and how many are drawn of that depth.
const DEPTHS: [(usize, usize); 5] = [(6, 12), (12, 12), (20, 8), (32, 6), (48, 4)];
/// The work of parsing the words of one grammar. A word costs the square of its length for each production.
const BUDGET: usize = 1_500_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum LongWords {
    /// A word of just one grammar. It need not be a shortest.
    Differ { word: Word, is_in_first: bool },
    /// No word was found, but one language is finite and the other is not.
    OneIsFinite { is_first: bool },
    /// So many words were drawn, and both grammars derive them all.
    Agree { count: usize, longest: usize },
}

/// The same grammars always get the same words.
pub(crate) fn compare_long_words(
    first: &Grammar,
    second: &Grammar,
    limits: &Limits,
) -> Result<LongWords, Stopped> {
    let first = cleaned(first, limits)?;
    let second = cleaned(second, limits)?;

    let mut tested = BTreeSet::new();
    for (source, parser, is_in_first) in [(&first, &second, true), (&second, &first, false)] {
        let mut work = 0;
        for word in draw_words(source, limits)? {
            work += word.len() * word.len() * parser.production_count();
            if work > BUDGET {
                break;
            }
            let word = source.spell(word);
            let is_derived = match parser.terminals_of(&word) {
                None => false,
                Some(terminals) => match earley::parse(parser, &terminals, limits) {
                    Ok(chart) => chart.accepts(),
                    Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
                    Err(Stopped::States(_) | Stopped::Size { .. }) => break,
                },
            };
            if !is_derived {
                return Ok(LongWords::Differ { word, is_in_first });
            }
            tested.insert(word);
        }
    }

    let is_first = shape::has_finite_language(&first);
    if is_first != shape::has_finite_language(&second) {
        return Ok(LongWords::OneIsFinite { is_first });
    }
    Ok(LongWords::Agree {
        count: tested.len(),
        longest: tested.iter().map(Vec::len).max().unwrap_or(0),
    })
}

/// Words of a clean grammar, the shorter first.
fn draw_words(grammar: &Grammar, limits: &Limits) -> Result<Vec<Vec<TerminalId>>, Stopped> {
    let mut drawer = Drawer {
        grammar,
        shortest: Shortest::of(grammar),
        dice: ChaCha8Rng::seed_from_u64(0),
    };
    let mut words = Vec::new();

    // Each production is used in some word, however far from the start it is.
    for (_, production) in grammar.productions() {
        limits.go_on()?;
        let shortest = &drawer.shortest;
        let form = shortest.in_context(production.head, production.body.clone());
        words.extend(shortest.word(&form, LONGEST_WORD));
    }

    for (depth, count) in DEPTHS {
        for number in 0..count {
            limits.go_on()?;
            let branch = [Branch::Middle, Branch::Any, Branch::Everywhere][number % 3];
            words.extend(drawer.word(depth, branch));
        }
    }
    words.sort_by(|one, other| one.len().cmp(&other.len()).then(one.cmp(other)));
    words.dedup();
    Ok(words)
}

/// Where a derivation goes on after each step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    /// At a nonterminal inside the last body, where there is one, which nests deeply.
    Middle,
    /// At any nonterminal of the last body.
    Any,
    /// At any nonterminal of the whole form, which gives a bushy tree.
    Everywhere,
}

struct Drawer<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    dice: ChaCha8Rng,
}

impl Drawer<'_> {
    /// Takes up to `depth` random steps, then ends the derivation in the shortest way.
    fn word(&mut self, depth: usize, branch: Branch) -> Option<Vec<TerminalId>> {
        let mut form = vec![Symbol::from(self.grammar.start())];
        let mut last_body = 0..1;
        for _ in 0..depth {
            let within = match branch {
                Branch::Middle | Branch::Any => last_body.clone(),
                Branch::Everywhere => 0..form.len(),
            };
            let mut places: Vec<usize> = within
                .clone()
                .filter(|&place| {
                    form[place]
                        .nonterminal()
                        .is_some_and(|head| self.goes_on(head))
                })
                .collect();
            let is_inside = |place: &usize| *place != within.start && *place + 1 != within.end;
            if branch == Branch::Middle && places.iter().any(is_inside) {
                places.retain(is_inside);
            }
            let Some(place) = self.pick(&places) else {
                break;
            };

            let bodies = self.open_bodies(form[place].nonterminal()?);
            let body = self.pick(&bodies)?;
            let mut next = form.clone();
            next.splice(place..=place, body.iter().copied());
            if self.shortest.length(&next) > LONGEST_WORD {
                break;
            }
            form = next;
            last_body = place..place + body.len();
        }
        self.shortest.word(&form, LONGEST_WORD)
    }

    /// The bodies that have a nonterminal.
    fn open_bodies(&self, head: NonterminalId) -> Vec<Vec<Symbol>> {
        let mut bodies = Vec::new();
        for &production in self.grammar.alternatives(head) {
            let body = self.grammar.body(production);
            if body.iter().any(|symbol| symbol.nonterminal().is_some()) {
                bodies.push(body.to_vec());
            }
        }
        bodies
    }

    fn goes_on(&self, head: NonterminalId) -> bool {
        !self.open_bodies(head).is_empty()
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        let number = self.dice.next_u32() as usize;
        options.get(number % options.len().max(1)).cloned()
    }
}
