//! The words that are read in an automaton, in English and in Italian. All are in lower case, with spaces between.

use super::lines::Declaration;

pub(super) fn is_in(words: &str, word: &str) -> bool {
    const LONGEST: usize = 40;
    if word.len() > LONGEST {
        return false;
    }
    let word = word.to_lowercase();
    words.split(' ').any(|known| known == word)
}

pub(super) fn look_up(word: &str, table: &[(Declaration, &str)]) -> Option<Declaration> {
    for &(kind, words) in table {
        if is_in(words, word) {
            return Some(kind);
        }
    }
    None
}

/// What stands before the colon or the equals sign of a line that declares one thing.
pub(super) const KEYS: [(Declaration, &str); 4] = [
    (Declaration::Start, "start initial init iniziale q0 q₀ s0"),
    (
        Declaration::Accepting,
        "accept accepting accepts final finals finale finali f",
    ),
    (
        Declaration::Alphabet,
        "alphabet alfabeto sigma σ ∑ symbols inputs",
    ),
    (Declaration::States, "q"),
];

/// These may also stand in a sentence.
pub(super) const KEYWORDS: [(Declaration, &str); 3] = [
    (
        Declaration::Start,
        "start starting initial init iniziale iniziali inizio partenza",
    ),
    (
        Declaration::Accepting,
        "accept accepting accepts acceptance final finals finale finali accettante accettanti accettazione",
    ),
    (
        Declaration::Alphabet,
        "alphabet alfabeto sigma symbols inputs simboli",
    ),
];

/// The letters of the definition M = (Q, Σ, δ, q0, F).
pub(super) const LETTERS: [(Declaration, &str); 4] = [
    (Declaration::Start, "q0 q₀ q_0 s0 s₀ s_0 s i"),
    (Declaration::Accepting, "f"),
    (Declaration::Alphabet, "σ ∑"),
    (Declaration::States, "q"),
];

/// What courses call the transition function. The longer of two that begin alike comes first.
pub(super) const FUNCTIONS: &[&str] = &[
    "δ", "Δ", "∆", "∂", "\\delta", "delta", "dtran", "move_n", "move_d", "move", "goto", "τ", "d",
    "t", "f", "m",
];
/// Those of its names that no other part of a tuple has.
pub(super) const SURE_FUNCTIONS: &str = "δ ∆ ∂ delta dtran move move_n move_d τ";
pub(super) const ALPHABET_LETTERS: &str = "σ ∑ sigma";

/// A title has these and plain words, and nothing else.
pub(super) const TITLE_NOUNS: &[&str] = &[
    "δ",
    "∆",
    "delta",
    "dfa",
    "nfa",
    "afd",
    "afn",
    "afnd",
    "automaton",
    "automa",
    "minimal",
    "minimum",
    "minimo",
    "deterministic",
    "deterministico",
    "transition",
    "transitions",
    "transizione",
    "transizioni",
    "function",
    "funzione",
    "moves",
    "mosse",
    "table",
    "tabella",
    "my",
    "mio",
    "where",
    "dove",
];

/// What may lead up to a tuple, as in "Let the DFA M = (…)".
pub(super) const BEFORE_TUPLE: &str =
    "let consider given the sia dato automaton automa dfa nfa afd afn afnd pda tm";
/// The verbs of a sentence such as "q is final".
pub(super) const VERBS: &str = "is are è sono";

/// What the corner of a table may say.
pub(super) const CORNER_NOUNS: &[&str] = &[
    "δ", "delta", "state", "states", "stato", "stati", "input", "inputs", "ingresso", "dfa", "nfa",
    "afd", "afn", "subset", "subsets", "present", "current", "name", "nome", "from",
];
/// What heads the middle column of a list of triples.
pub(super) const SYMBOL_COLUMNS: &str = "on symbol input read label letter simbolo ingresso";
/// What heads the last column of a list of triples.
pub(super) const TARGET_COLUMNS: &str =
    "to next target destination next_state a arrivo prossimo destinazione";

pub(super) const NO_MOVE: &str = "/ _ ⊥ [] none nessuno";
/// The dead state is often named without being given any move.
pub(super) const DEAD_STATES: &str = "sink dead trap error err pozzo errore ∅ ⊥";

/// Words in the key of a declaration that no finite automaton has.
pub(super) const STACK_WORDS: &str = "bottom stack pila fondo";
pub(super) const TAPE_WORDS: &str = "tape blank nastro";
pub(super) const OUTPUT_WORDS: &str = "output outputs uscita uscite";
/// The second alphabet of a pushdown automaton or of a Turing machine.
pub(super) const GAMMA: &str = "γ gamma";
/// The letters of a tuple for a tape's blank, and for the function that gives outputs.
pub(super) const BLANK_LETTERS: &str = "□ ␣ ⊔ b";
pub(super) const OUTPUT_LETTERS: &str = "λ ω g";
