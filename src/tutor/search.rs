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
    let query = folded(query);
    let query = query.trim();
    let shown = folded(shown);
    let hidden = folded(hidden);
    let from_best_to_worst = [
        query.is_empty() || shown.split(' ').next() == Some(query),
        has_all_as_words(&shown, query),
        shown.starts_with(query),
        has_all_as_words(&hidden, query),
        has_all(&shown, query),
        has_all(&format!("{shown} {hidden}"), query),
    ];
    let rank = from_best_to_worst.iter().position(|&holds| holds)?;
    u8::try_from(rank).ok()
}

fn has_all(text: &str, query: &str) -> bool {
    query.split_whitespace().all(|wanted| text.contains(wanted))
}

fn has_all_as_words(text: &str, query: &str) -> bool {
    let words: Vec<&str> = text.split(' ').collect();
    query
        .split_whitespace()
        .all(|wanted| words.contains(&wanted))
}
