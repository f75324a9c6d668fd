//! The words that name the start, the accepting states, all the states or the alphabet, in English and in Italian.

use super::lexicon::{KEYWORDS, LETTERS, look_up};
use super::lines::Declaration;
use crate::notation::Piece;
use crate::notation::answers::paper::{Plain, nouns, plain_word};

/// A phrase such as "the start state is", "F =" or "è iniziale e finale".
pub(super) struct Naming<'a> {
    pub kinds: Vec<Declaration>,
    /// Its keyword, if nothing but that shows it to be a declaration.
    pub doubtful: Option<Piece<'a>>,
    pub rest: Piece<'a>,
}

/// The phrase before the states that it names, with its colon or equals sign.
pub(super) fn before_states(text: Piece<'_>) -> Option<Naming<'_>> {
    if let Some(naming) = letter(text) {
        return Some(naming);
    }
    let mut naming = phrase(text)?;
    if let Some(rest) = naming.rest.strip_any(&[":", "="]) {
        naming.rest = rest.trim();
        naming.doubtful = None;
    }
    // "Final states: F = {q}" says it twice.
    if let Some(again) = letter(naming.rest)
        && again.kinds == naming.kinds
        && again.doubtful.is_none()
    {
        naming.rest = again.rest;
        naming.doubtful = None;
    }
    Some(naming)
}

/// The phrase after the states that it names, as in "q is the final state" or "q (final)".
pub(super) fn after_states(text: Piece<'_>) -> Option<Naming<'_>> {
    let mut naming = phrase(text.strip_prefix("(").unwrap_or(text))?;
    if text.text.starts_with('(') {
        naming.rest = naming.rest.strip_prefix(")")?.trim();
    }
    let is_about_a_role = |kind: &_| matches!(kind, Declaration::Start | Declaration::Accepting);
    if !naming.kinds.iter().all(is_about_a_role) || naming.rest.text.starts_with([':', '=']) {
        return None;
    }
    Some(naming)
}

fn letter(text: Piece<'_>) -> Option<Naming<'_>> {
    let (key, rest) = text.take_while(|sign| sign.is_alphanumeric() || "_∑".contains(sign));
    let mut kind = look_up(key.text, &LETTERS)?;
    let sign = rest.trim();
    // Some books call the set of all states S.
    let value = sign.trim_start_by(|sign| "= ".contains(sign));
    if key.text == "S"
        && value.text.starts_with('{')
        && value.take_while(|sign| sign != '}').0.text.contains(',')
    {
        kind = Declaration::States;
    }
    Some(Naming {
        kinds: vec![kind],
        doubtful: sign.text.starts_with(':').then_some(key),
        rest: sign.strip_any(&["=", ":"])?.trim(),
    })
}

/// Keywords among plain words. A single letter may be a state, so it is passed over only where a keyword follows.
fn phrase(text: Piece<'_>) -> Option<Naming<'_>> {
    const MOST_WORDS: usize = 12;
    let mut kinds = Vec::new();
    let mut keyword = None;
    let mut words = 0;
    let mut rest = text;
    let mut ahead = text;
    for _ in 0..MOST_WORDS {
        let (word, after) = ahead.take_while(|sign| sign.is_alphanumeric() || sign == '\'');
        let plain = plain_word(ahead).map(|(plain, _)| plain);
        let is_noun = nouns::STATES.contains(&word.text.to_lowercase().as_str());
        let after = after.strip_prefix("(s)").unwrap_or(after);
        ahead = after.trim_start_by(|sign| " \t_".contains(sign));

        if let Some(kind) = look_up(word.text, &KEYWORDS) {
            // In "start final", the second word is a state.
            if !kinds.is_empty() && rest.at == word.at {
                break;
            }
            kinds.push(kind);
            keyword = Some(word);
        } else if is_noun {
            keyword = keyword.or(Some(word));
        } else if matches!(plain, Some(Plain::And | Plain::Article)) {
            continue;
        } else if plain != Some(Plain::Filler) {
            break;
        }
        words += 1;
        rest = ahead;
    }

    let keyword = keyword?;
    if kinds.is_empty() {
        let has_sign = rest.text.starts_with([':', '=', '{']);
        if !has_sign && words == 1 {
            return None;
        }
        kinds.push(Declaration::States);
    }
    Some(Naming {
        kinds,
        doubtful: (words == 1).then_some(keyword),
        rest,
    })
}
