//! What a user reads goes through `say!`, `say_counted!` or `phrase!`, so that a catalogue can hold it.

use crate::{files, project};
use proc_macro2::{TokenStream, TokenTree};

/// The rooms whose English is all in that form.
const ROOMS: [&str; 6] = ["theory", "notation", "lesson", "tutor", "tui", "cli"];
const EXEMPT: [&str; 4] = [
    // The public type `Stopped` carries its own words.
    "theory/limits.rs",
    // These hold productions, whose terminals are the keywords of programming languages.
    "tutor/generate/lr/rivals.rs",
    "tutor/generate/subjects/stock",
    // This holds rules in Menhir's syntax.
    "notation/menhir/library.rs",
];
/// `mistakes!` hands its sentences to `phrase!`.
const SENTENCE_MACROS: [&str; 4] = ["say", "say_counted", "phrase", "mistakes"];

/// Whether a string literal has two words in a row. Keys, names and notation have not.
fn is_english(literal: &str) -> bool {
    let is_word = |word: &str| {
        let word = word.trim_matches(['"', '.', ',', ':']);
        word.len() > 1 && word.chars().all(|letter| letter.is_ascii_alphabetic())
    };
    let words: Vec<&str> = literal.split(' ').collect();
    words
        .windows(2)
        .any(|pair| is_word(pair[0]) && is_word(pair[1]))
}

/// Collects the English that is not in a sentence macro, a comment, an attribute or a test.
fn find_loose_english(tokens: TokenStream, found: &mut Vec<String>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let written = |index: Option<usize>| index.map(|index| tokens[index].to_string());
    let mut skips_next_block = false;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Literal(literal) if is_english(&literal.to_string()) => {
                found.push(literal.to_string());
            }
            TokenTree::Group(group) => {
                let last = written(index.checked_sub(1)).unwrap_or_default();
                let before_last = written(index.checked_sub(2)).unwrap_or_default();
                if last == "#" || (last == "!" && before_last == "#") {
                    skips_next_block |= group.stream().to_string() == "cfg (test)";
                } else if skips_next_block && group.delimiter() == proc_macro2::Delimiter::Brace {
                    skips_next_block = false;
                } else if last != "!" || !SENTENCE_MACROS.contains(&before_last.as_str()) {
                    find_loose_english(group.stream(), found);
                }
            }
            TokenTree::Punct(sign) if sign.as_char() == ';' => skips_next_block = false,
            _ => {}
        }
    }
}

fn loose_english(source: &str) -> Vec<String> {
    let mut found = Vec::new();
    find_loose_english(source.parse().unwrap(), &mut found);
    found
}

#[test]
fn no_english_bypasses_the_sentence_macros() {
    let mut found = Vec::new();
    for room in ROOMS {
        for path in files(&project().join("src").join(room)) {
            let name = path.file_name().unwrap().to_string_lossy();
            let is_test = name.starts_with("test")
                || path
                    .strip_prefix(project())
                    .unwrap()
                    .iter()
                    .any(|part| part == "tests");
            let is_exempt = EXEMPT
                .iter()
                .any(|exempt| path.starts_with(project().join("src").join(exempt)));
            // A lexicon lists words that are read, in either language, and never shown.
            if !name.ends_with(".rs") || name == "lexicon.rs" || is_test || is_exempt {
                continue;
            }
            for literal in loose_english(&std::fs::read_to_string(&path).unwrap()) {
                found.push(format!("{}: {literal}", path.display()));
            }
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn only_loose_english_is_found() {
    let source = r#"
        /// A comment is not read by a user.
        #[cfg(test)]
        mod tests;
        fn tell() {
            say!("Row {state} says shift.", state);
            format!("{head} → {body}");
            format!("State {state} has a conflict, as it seems.");
        }
        #[cfg(test)]
        mod more { const GRAMMAR: &str = "if then else"; }
    "#;
    assert_eq!(
        loose_english(source),
        [r#""State {state} has a conflict, as it seems.""#]
    );
}
