//! Whether some left side has several symbols, and how they are written.

use super::Context;
use super::heads::is_angled;
use super::layout::Rule;
use crate::notation::signs::{is_capital, is_lettered, is_name_char};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LeftSides {
    /// Each is one nonterminal, so the grammar is context-free.
    Single,
    /// Some have several symbols, and `CB` is two.
    Letters,
    /// Some have several symbols, and `Mid` is one.
    Words,
}

impl LeftSides {
    pub fn of(rules: &[Rule<'_>], context: Context<'_>) -> Self {
        let mut long_sides = Vec::new();
        for rule in rules {
            if !is_angled(rule) && !is_capital(rule.head.text) {
                long_sides.push(rule.head.text);
            }
        }
        let is_separated = |side: &&str| {
            side.contains(char::is_whitespace) || (side.contains('<') && side.contains('>'))
        };
        if long_sides.iter().any(is_separated) {
            return if has_long_names(rules) {
                Self::Words
            } else {
                Self::Letters
            };
        }

        // An answer to an exercise is context-free, so there `CB` is always a name.
        let may_be_glued = context.given_terminals.is_empty()
            && is_capital(rules[0].head.text)
            && !long_sides.is_empty();
        if may_be_glued && has_glued_side(rules, &long_sides) {
            return Self::Letters;
        }
        Self::Single
    }
}

/// The text of each alternative, roughly: a bar in quotes cuts it too.
fn bodies<'a>(rules: &[Rule<'a>]) -> Vec<&'a str> {
    let lines = rules.iter().flat_map(|rule| &rule.body);
    lines
        .flat_map(|line| line.text.split('|'))
        .map(str::trim)
        .collect()
}

/// Whether the start symbol has a long name, or a left side has a word that cannot be a string of symbols.
fn has_long_names(rules: &[Rule<'_>]) -> bool {
    if !is_angled(&rules[0]) && !is_capital(rules[0].head.text) {
        return true;
    }
    let left_words = || {
        rules
            .iter()
            .flat_map(|rule| rule.head.text.split_whitespace())
    };
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let body_words = bodies(rules).into_iter().flat_map(str::split_whitespace);
    for word in left_words().chain(body_words) {
        *uses.entry(word).or_default() += 1;
    }
    let mut words_with: FxHashMap<char, usize> = FxHashMap::default();
    for word in uses.keys() {
        for letter in word.chars().collect::<FxHashSet<_>>() {
            *words_with.entry(letter).or_default() += 1;
        }
    }

    // Mid is a name if it is used again, and one of its letters is in no other word.
    left_words().any(|word| {
        word.starts_with(char::is_uppercase)
            && !is_capital(word)
            && word.chars().all(is_name_char)
            && uses[word] > 1
            && word.chars().any(|letter| words_with[&letter] == 1)
    })
}

/// In compact text `CB` is two symbols, unless the bodies read well with it as a name.
fn has_glued_side(rules: &[Rule<'_>], long_sides: &[&str]) -> bool {
    let bodies = bodies(rules);
    if bodies.iter().any(|body| body.contains(' ')) {
        return false;
    }
    let sides: FxHashSet<&str> = rules.iter().map(|rule| rule.head.text).collect();
    if are_lettered_names(long_sides, &sides, &bodies) {
        return false;
    }

    let mut words = FxHashSet::default();
    let mut signs = FxHashSet::default();
    for body in &bodies {
        words.extend(body.split(|sign| !is_name_char(sign) && sign != '\''));
        signs.extend(body.chars());
    }
    let is_spelt_by_heads = |word: &str| {
        word.len() > 1
            && word
                .chars()
                .all(|sign| sides.contains(sign.to_string().as_str()))
    };
    let has_stray_string = words
        .iter()
        .any(|word| !sides.contains(word) && is_spelt_by_heads(word));

    // A string's symbols all occur in bodies. As a name, it would stand whole in one.
    long_sides.iter().any(|side| {
        let may_be_string =
            side.contains(char::is_uppercase) && side.chars().all(|sign| signs.contains(&sign));
        may_be_string && (!words.contains(side) || (has_stray_string && is_spelt_by_heads(side)))
    })
}

/// Xa and Xb are names if no X stands without its letter.
fn are_lettered_names(long_sides: &[&str], sides: &FxHashSet<&str>, bodies: &[&str]) -> bool {
    if !long_sides.iter().all(|side| is_lettered(side)) {
        return false;
    }
    let capitals: FxHashSet<char> = long_sides
        .iter()
        .filter_map(|side| side.chars().next())
        .collect();
    for text in bodies.iter().chain(sides) {
        for (offset, sign) in text.char_indices() {
            if !capitals.contains(&sign) {
                continue;
            }
            let pair: String = text[offset..].chars().take(2).collect();
            if !is_lettered(&pair) || !sides.contains(pair.as_str()) {
                return false;
            }
        }
    }
    true
}
