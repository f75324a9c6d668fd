//! Telling the occurrences of one symbol apart: `E1`, `E₁`, `E_1` and `E'` are all E.

use super::blocks::Blocks;
use super::tokens::Kind;
use crate::notation::Piece;
use crate::notation::grammar::content_lines;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::theory::attributes::Lexical;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;

/// The most characters of a capital with its index, where it is glued to other symbols.
const LONGEST_GLUED: usize = 6;

/// What a rule calls an occurrence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Label {
    pub symbol: String,
    /// Plain digits, or primes. It may be empty.
    pub index: String,
}

impl Label {
    pub fn plain(symbol: &str) -> Self {
        Self {
            symbol: symbol.to_owned(),
            index: String::new(),
        }
    }
}

/// A symbol of a body that has an index.
#[derive(Clone, Debug)]
pub(super) struct Indexed {
    pub label: Label,
    pub end: usize,
}

#[derive(Debug, Default)]
pub(super) struct Labels {
    heads: FxHashSet<String>,
    /// The terminals that are written with an index, as in `num1 + num2`.
    terminals: FxHashSet<String>,
    /// The occurrences that some rule names.
    named: FxHashSet<Label>,
    /// By where they start.
    indexed: BTreeMap<usize, Indexed>,
}

impl Labels {
    pub fn of(bare: &str, blocks: &Blocks<'_>) -> Self {
        let mut owners = FxHashSet::default();
        let mut lexical = FxHashSet::default();
        for token in blocks.all.iter().flat_map(|block| block.tokens()) {
            if let Kind::Reference { owner, attribute } = token.kind {
                owners.insert(owner.text);
                if Lexical::named(attribute).is_some() {
                    lexical.insert(without_index(owner.text));
                }
            }
        }

        // A terminal that is always `int32` keeps its digits.
        let mut labels = Self {
            heads: heads(bare),
            ..Self::default()
        };
        let mut first_spellings = FxHashMap::default();
        for run in runs(bare) {
            let stem = without_index(run.text);
            if lexical.contains(stem)
                && *first_spellings.entry(stem).or_insert(run.text) != run.text
            {
                labels.terminals.insert(stem.to_owned());
            }
        }
        labels.named = owners
            .into_iter()
            .map(|owner| labels.label(owner))
            .collect();
        labels
    }

    pub fn is_of_nonterminal(&self, name: &str) -> bool {
        self.heads.contains(&self.label(name).symbol)
    }

    /// A name is an occurrence of another symbol unless it heads a production.
    pub fn label(&self, name: &str) -> Label {
        if self.heads.contains(name) {
            return Label::plain(name);
        }
        // Books write both T'₁ and T₁' for an occurrence of T'.
        let unprimed = name.trim_end_matches('\'');
        let primes = &name[unprimed.len()..];
        let stem = without_index(unprimed);
        let digits: String = unprimed[stem.len()..]
            .trim_start_matches('_')
            .nfkc()
            .collect();
        let candidates = [
            Label {
                symbol: format!("{stem}{primes}"),
                index: digits.clone(),
            },
            Label {
                symbol: stem.to_owned(),
                index: format!("{digits}{primes}"),
            },
        ];
        let is_symbol = |label: &Label| {
            self.heads.contains(&label.symbol) || self.terminals.contains(&label.symbol)
        };
        candidates
            .into_iter()
            .find(is_symbol)
            .unwrap_or_else(|| Label::plain(name))
    }

    /// Notes each occurrence that has an index, and gives the text with spaces in place of the indices.
    pub fn take_indices(&mut self, text: &str) -> String {
        for run in runs(text) {
            let label = self.label(run.text);
            if !label.index.is_empty() {
                let end = run.span().end;
                self.indexed.insert(run.at, Indexed { label, end });
            } else if !self.heads.contains(run.text) {
                self.note_glued(run);
            }
        }

        let mut bare = String::with_capacity(text.len());
        for (&start, indexed) in &self.indexed {
            bare.push_str(&text[bare.len()..start]);
            bare.push_str(&indexed.label.symbol);
            bare.push_str(&" ".repeat(indexed.end - bare.len()));
        }
        bare.push_str(&text[bare.len()..]);
        bare
    }

    /// In `aS1b` the 1 could be a terminal. It is an index if some rule names S1.
    fn note_glued(&mut self, run: Piece<'_>) {
        let mut done = 0;
        for (offset, _) in run.text.match_indices(char::is_uppercase) {
            if offset < done {
                continue;
            }
            let rest = run.after(offset);
            for (last, sign) in rest.text.char_indices().take(LONGEST_GLUED) {
                let name = rest.before(last + sign.len_utf8());
                let label = self.label(name.text);
                let opens_head = self.heads.contains(name.text);
                if opens_head {
                    self.indexed.remove(&name.at);
                } else if !label.index.is_empty() && self.named.contains(&label) {
                    done = offset + name.text.len();
                    let end = name.span().end;
                    self.indexed.insert(name.at, Indexed { label, end });
                }
            }
        }
    }

    /// The index that was taken from the symbol at this place of the bare text.
    pub fn indexed_at(&self, symbol: Range<usize>) -> Option<&Indexed> {
        let (_, indexed) = self.indexed.range(symbol).next()?;
        Some(indexed)
    }
}

/// The index of `A1_2` or `A1₂` is 2.
fn without_index(name: &str) -> &str {
    let mut stem = name.trim_end_matches(|sign| ('₀'..='₉').contains(&sign));
    if stem.len() == name.len() {
        stem = name.trim_end_matches(|sign: char| sign.is_ascii_digit());
    }
    if stem.len() == name.len() {
        return name;
    }
    stem.strip_suffix('_').unwrap_or(stem)
}

/// The names in a text, with their primes. One that opens with a quote is a terminal, and is left out.
fn runs(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let pieces =
        Piece::whole(text).split(|sign| !is_name_char(sign) && !matches!(sign, '\'' | '"'));
    pieces.filter(|run| run.text.starts_with(is_name_char))
}

/// The word before each arrow.
fn heads(text: &str) -> FxHashSet<String> {
    let mut heads = FxHashSet::default();
    let mut line_above = "";
    for line in content_lines(text) {
        let mut split = line
            .split_once(ARROWS)
            .or_else(|| line.split_once(&[":", "="]));
        while let Some((before, after)) = split {
            let side = if before.is_empty() {
                line_above
            } else {
                before.text
            };
            let mut words = side.rsplit(|sign: char| sign.is_whitespace() || "<>;,".contains(sign));
            heads.extend(words.find(|word| !word.is_empty()).map(str::to_owned));
            line_above = "";
            split = after.split_once(ARROWS);
        }
        line_above = line.text;
    }
    heads
}
