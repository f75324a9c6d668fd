//! Taking compact text apart, such as `aSb` or `+TE'`.

use super::{GrammarToken, Splitter};
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::signs::{ARROWS, capital_length, is_capital, is_epsilon, is_epsilon_sign};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// Runs that lecture notes use as one terminal even in compact text.
const KEYWORDS: &[&str] = &[
    "id", "num", "int", "if", "then", "else", "while", "true", "false", "not", "and", "begin",
    "end", "var", "const", "float", "real", "bool", "char", "print", "other", "digit", "number",
];

pub(super) enum CompactPart<'a> {
    Token(GrammarToken),
    LowerCase(&'a str),
    Epsilon,
}

impl Splitter<'_> {
    pub(super) fn has_glued_head(
        &self,
        alternatives: &[Alternative<'_>],
        notes: &mut Notes,
    ) -> bool {
        let holds_head = |run: &Piece<'_>| {
            let opens = |(offset, _)| {
                self.known
                    .openings(run.after(offset))
                    .any(|(name, _)| self.heads.contains(name))
            };
            !self.is_known(run.text)
                && !is_capital(run.text)
                && !is_epsilon(run.text)
                && run.text.char_indices().any(opens)
        };
        // TRUE holds an E, but its other capitals head nothing: it is a token's name.
        let is_token_name = |run: &str| {
            let strangers = run
                .chars()
                .filter(|sign| !self.heads.contains(&sign.to_string()))
                .count();
            run.chars().all(|sign| sign.is_uppercase() || sign == '_') && strangers >= 2
        };
        let (names, glued): (Vec<_>, Vec<_>) = alternatives
            .iter()
            .flat_map(Alternative::bare)
            .filter(holds_head)
            .partition(|run| is_token_name(run.text));
        for name in names.iter().filter(|_| glued.is_empty()) {
            notes.add(format!(
                "{} was read as one terminal. If it is several symbols, space them.",
                cited(name.text)
            ));
        }
        !glued.is_empty()
    }

    pub(super) fn whole_runs(
        &self,
        alternatives: &[Alternative<'_>],
        notes: &mut Notes,
    ) -> FxHashSet<String> {
        #[derive(Default)]
        struct Seen {
            touches: bool,
            spaced: bool,
        }
        let mut runs: IndexMap<&str, Seen> = IndexMap::new();
        for alternative in alternatives {
            let spaced = alternative.has_space();
            for chunk in alternative.bare() {
                let parts = self.compact_parts(chunk);
                for (index, part) in parts.iter().enumerate() {
                    let CompactPart::LowerCase(run) = part else {
                        continue;
                    };
                    let beside =
                        [index.checked_sub(1), Some(index + 1)].map(|index| parts.get(index?));
                    let seen = runs.entry(run).or_default();
                    seen.touches |= beside.iter().any(|part| {
                        matches!(part, Some(CompactPart::Token(GrammarToken::Nonterminal(_))))
                    });
                    seen.spaced |= spaced && parts.len() == 1;
                }
            }
        }
        let mut runs_with: FxHashMap<char, usize> = FxHashMap::default();
        for letter in runs
            .keys()
            .flat_map(|run| run.chars().collect::<FxHashSet<_>>())
        {
            *runs_with.entry(letter).or_default() += 1;
        }
        let mut whole = FxHashSet::default();
        for (&run, seen) in runs
            .iter()
            .filter(|(run, _)| run.chars().any(|letter| !run.starts_with(letter)))
        {
            let shares = run.chars().any(|letter| runs_with[&letter] > 1);
            let all_single = run
                .chars()
                .all(|letter| runs.contains_key(letter.to_string().as_str()));
            let keyword = KEYWORDS.contains(&run) && !all_single;
            let stays = if seen.touches {
                keyword && !shares
            } else {
                !shares || keyword || (seen.spaced && !all_single)
            };
            if stays && (!keyword || seen.touches) {
                notes.add(format!(
                    "{} was read as one terminal. If it is several, put spaces between them.",
                    cited(run)
                ));
            } else if !stays
                && !all_single
                && (keyword || run.len() > 3 || matches!(run, "or" | "do" | "to" | "of"))
            {
                notes.add(format!(
                    "{} was read letter by letter. If it is one terminal, put it in quotes.",
                    cited(run)
                ));
            }
            whole.extend(stays.then(|| run.to_owned()));
        }
        whole
    }

    pub(super) fn compact_parts<'t>(&self, mut rest: Piece<'t>) -> Vec<CompactPart<'t>> {
        if is_epsilon(rest.text) && !self.is_known(rest.text) {
            return vec![CompactPart::Epsilon];
        }
        let mut parts = Vec::new();
        while let Some(sign) = rest.text.chars().next() {
            // In S0 with the head S, the 0 is a terminal; a prime or a subscript is never one.
            let known = self
                .known
                .openings(rest)
                .find(|(_, after)| !after.text.starts_with(['\'', '_']));
            let arrow = ARROWS.iter().find(|arrow| rest.text.starts_with(**arrow));
            let is_letter = |sign: char| sign.is_lowercase() && !is_epsilon_sign(sign);
            let (part, length) = match (known, capital_length(rest.text), arrow) {
                (Some((name, after)), ..) => {
                    (CompactPart::Token(self.named(name)), after.at - rest.at)
                }
                (None, length @ 1.., _) => (
                    CompactPart::Token(GrammarToken::Nonterminal(rest.text[..length].to_owned())),
                    length,
                ),
                (.., Some(arrow)) => (
                    CompactPart::Token(GrammarToken::Terminal((*arrow).to_owned())),
                    arrow.len(),
                ),
                _ if is_epsilon_sign(sign) => (CompactPart::Epsilon, sign.len_utf8()),
                _ if is_letter(sign) => {
                    let ends = |&(offset, sign): &(usize, char)| {
                        !is_letter(sign) || self.known.openings(rest.after(offset)).next().is_some()
                    };
                    let length = rest
                        .text
                        .char_indices()
                        .skip(1)
                        .find(ends)
                        .map_or(rest.text.len(), |end| end.0);
                    (CompactPart::LowerCase(&rest.text[..length]), length)
                }
                _ => (
                    CompactPart::Token(GrammarToken::Terminal(sign.to_string())),
                    sign.len_utf8(),
                ),
            };
            parts.push(part);
            rest = rest.after(length);
        }
        parts
    }
}
