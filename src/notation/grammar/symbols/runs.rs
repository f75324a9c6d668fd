//! Which lower-case runs of compact text are one terminal: `id` is, and `ab` is not.

use super::compact::CompactPart;
use super::{GrammarToken, Splitter};
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::grammar::lexicon::{KEYWORDS, SHORT_KEYWORDS};
use crate::wording::say;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// How a run stands in the grammar, at any of its places.
#[derive(Default)]
struct Sightings {
    touches_nonterminal: bool,
    stands_between_spaces: bool,
}

impl Splitter<'_> {
    pub(super) fn find_whole_runs(
        &self,
        sides: &[&Alternative<'_>],
        notes: &mut Notes,
    ) -> FxHashSet<String> {
        let runs = self.lower_case_runs(sides);
        let mut runs_with: FxHashMap<char, usize> = FxHashMap::default();
        for run in runs.keys() {
            for letter in run.chars().collect::<FxHashSet<_>>() {
                *runs_with.entry(letter).or_default() += 1;
            }
        }

        let mut whole = FxHashSet::default();
        for (&run, seen) in &runs {
            // One letter, even repeated, is never a name.
            if run.chars().all(|letter| run.starts_with(letter)) {
                continue;
            }
            let shares_letter = run.chars().any(|letter| runs_with[&letter] > 1);
            let is_spelt_by_terminals = run
                .chars()
                .all(|letter| runs.contains_key(letter.to_string().as_str()));
            let is_keyword = KEYWORDS.contains(&run) && !is_spelt_by_terminals;
            let stays_whole = if seen.touches_nonterminal {
                is_keyword && !shares_letter
            } else {
                !shares_letter
                    || is_keyword
                    || (seen.stands_between_spaces && !is_spelt_by_terminals)
            };

            let may_be_word = is_keyword || run.len() > 3 || SHORT_KEYWORDS.contains(&run);
            if stays_whole {
                whole.insert(run.to_owned());
                if !is_keyword || seen.touches_nonterminal {
                    notes.add(say!(
                        "{run} was read as one terminal. If it is several, put spaces between them.",
                        run = cited(run)
                    ));
                }
            } else if may_be_word && !is_spelt_by_terminals {
                notes.add(say!(
                    "{run} was read letter by letter. If it is one terminal, put it in quotes.",
                    run = cited(run)
                ));
            }
        }
        whole
    }

    fn lower_case_runs<'t>(&self, sides: &[&Alternative<'t>]) -> IndexMap<&'t str, Sightings> {
        let mut runs: IndexMap<&str, Sightings> = IndexMap::new();
        for side in sides {
            let has_space = side.has_space();
            for chunk in side.bare() {
                let parts = self.compact_parts(chunk);
                for (index, part) in parts.iter().enumerate() {
                    let &CompactPart::LowerCase(run) = part else {
                        continue;
                    };
                    let around = &parts[index.saturating_sub(1)..parts.len().min(index + 2)];
                    let seen = runs.entry(run).or_default();
                    seen.touches_nonterminal |= around.iter().any(is_nonterminal);
                    seen.stands_between_spaces |= has_space && parts.len() == 1;
                }
            }
        }
        runs
    }
}

fn is_nonterminal(part: &CompactPart<'_>) -> bool {
    matches!(part, CompactPart::Token(GrammarToken::Nonterminal(_)))
}
