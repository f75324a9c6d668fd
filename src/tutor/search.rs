//! Finding things by a few typed words, whatever their case and accents.

use unicode_normalization::UnicodeNormalization;

fn folded(text: &str) -> String {
    text.nfd()
        .filter(|sign| sign.is_alphanumeric() || *sign == ' ')
        .flat_map(char::to_lowercase)
        .collect()
}

/// How well a query finds an entry, the best being 0; none if one of its words is in neither text.
pub(crate) fn matches(query: &str, shown: &str, hidden: &str) -> Option<u8> {
    let (query, shown, hidden) = (folded(query), folded(shown), folded(hidden));
    let all_in = |text: &str| query.split_whitespace().all(|word| text.contains(word));
    let is_word = |text: &str| {
        query
            .split_whitespace()
            .all(|word| text.split(' ').any(|own| own == word))
    };
    let ranks = [
        query.trim().is_empty() || shown.split(' ').next() == Some(query.trim()),
        is_word(&shown),
        shown.starts_with(query.trim()),
        is_word(&hidden),
        all_in(&shown),
        all_in(&format!("{shown} {hidden}")),
    ];
    ranks.iter().position(|&holds| holds).map(|rank| rank as u8)
}
