//! The plain words that are understood, in English and in Italian.

use crate::notation::Piece;
use crate::notation::signs::is_name_char;

/// What a plain word does to the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plain {
    /// Leaving it out changes no answer. No word of doubt, comparison or bound is one.
    Filler,
    /// It is a single letter, and so may be a symbol as well.
    Article,
    And,
    Or,
    /// It starts another statement, as "but" and "because" do.
    Turn,
    Not,
    Nor,
    Yes,
    No,
    /// It stands for an empty set, or for zero.
    Nothing,
}

const LEXICON: [(Plain, &str); 10] = [
    (
        Plain::Filler,
        "the an it its it's is are was be has have does do there there's this that these those they we get gives \
         of in on for to with by at as from here just only exactly also too both indeed itself follows following \
         answer result solution set list given grammar language word string automaton table symbol symbols \
         il lo la gli le l' un una un' è e' sono ha hanno ci c'è c'e' questo questa di del della dei delle dell' \
         nel nella nell' al alla all' su sul sulla per con da solo soltanto esattamente anche entrambi seguente \
         seguenti risposta risultato soluzione insieme grammatica linguaggio parola stringa automa tabella \
         simbolo simboli",
    ),
    (Plain::Article, "a i"),
    (Plain::And, "and e ed"),
    (Plain::Or, "or o oppure"),
    (
        Plain::Turn,
        "but so hence thus therefore because since ma però quindi dunque perciò perché poiché",
    ),
    (
        Plain::Not,
        "not isn't aren't doesn't don't hasn't cannot can't never without non mai senza",
    ),
    (Plain::Nor, "neither nor né ne' nemmeno neanche"),
    (Plain::Yes, "yes true sì si si' vero vera"),
    (Plain::No, "no false falso falsa nessun"),
    (
        Plain::Nothing,
        "none nothing empty nessuno nessuna niente vuoto vuota",
    ),
];

/// What a question is about. These words may stand in its answer too, and are no part of any other.
pub(crate) mod nouns {
    pub const STATES: &[&str] = &["state", "states", "stato", "stati"];
    pub const TREES: &[&str] = &[
        "tree",
        "trees",
        "parse",
        "syntax",
        "derivation",
        "distinct",
        "different",
        "albero",
        "alberi",
        "derivazione",
        "sintattico",
        "sintattici",
        "distinti",
    ];
    pub const CONFLICTS: &[&str] = &["conflict", "conflicts", "conflitto", "conflitti"];
}

fn meaning(word: &str) -> Option<Plain> {
    let word = word.to_lowercase();
    for (meaning, words) in LEXICON {
        if words.split(' ').any(|known| known == word) {
            return Some(meaning);
        }
    }
    None
}

/// The word that opens a text, and what follows it. It is empty if the text opens with a name such as q0 or S'.
pub(super) fn first_word(text: Piece<'_>) -> (Piece<'_>, Piece<'_>) {
    let (letters, rest) = text.take_while(char::is_alphabetic);
    if let Some(after_apostrophe) = rest.strip_prefix("'") {
        // The apostrophe is inside a word, as in "isn't", or ends one, as in "l'insieme".
        let longest = text.take_while(|sign| sign.is_alphabetic() || sign == '\'');
        let elided = (text.before(letters.text.len() + 1), after_apostrophe);
        for (word, rest) in [longest, elided] {
            if meaning(word.text).is_some() {
                return (word, rest);
            }
        }
        return (text.before(0), text);
    }
    if rest.text.starts_with(is_name_char) {
        return (text.before(0), text);
    }
    (letters, rest)
}

/// The plain word that opens a text, and what follows it.
pub(crate) fn plain_word(text: Piece<'_>) -> Option<(Plain, Piece<'_>)> {
    let (word, rest) = first_word(text);
    if word.is_empty() {
        return None;
    }
    Some((meaning(word.text)?, rest))
}

pub(super) fn is_among(word: Piece<'_>, nouns: &[&str]) -> bool {
    nouns.contains(&word.text.to_lowercase().as_str())
}
