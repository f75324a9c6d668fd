//! The words that are read in a typed grammar, in English and Italian. Case does not matter.

/// Whether a list has this word.
pub(super) fn has(list: &[&str], word: &str) -> bool {
    list.iter().any(|listed| listed.eq_ignore_ascii_case(word))
}

/// What stands before a list of terminals, with or without braces.
pub(super) const TERMINAL_LISTS: &[&str] = &[
    "terminals",
    "terminal",
    "terminal symbols",
    "terminali",
    "tokens",
    "alphabet",
    "alfabeto",
    "sigma",
    "\\sigma",
    "Σ",
    "∑",
];
/// These name the terminals only before braces.
pub(super) const TERMINAL_SETS: &[&str] = &["T", "VT", "V_T"];
/// What stands before a list that the productions repeat.
pub(super) const OTHER_LISTS: &[&str] = &[
    "nonterminals",
    "non-terminals",
    "non terminals",
    "non terminali",
    "variables",
    "variabili",
    "productions",
    "rules",
    "grammar",
];
/// The names of the set of productions.
pub(super) const PRODUCTION_SETS: &[&str] = &["P", "R", "P'", "R'", "P1", "P2", "Π", "δ"];

/// What stands before `: S`.
pub(super) const START_NAMES: &[&str] = &[
    "start",
    "start symbol",
    "start variable",
    "axiom",
    "assioma",
    "simbolo iniziale",
];
/// A sentence that names the start symbol has one of these.
pub(super) const START_WORDS: &[&str] = &[
    "start",
    "starting",
    "initial",
    "axiom",
    "assioma",
    "l'assioma",
    "iniziale",
];
/// What else such a sentence may have.
pub(super) const START_FILLERS: &[&str] = &[
    "is",
    "the",
    "symbol",
    "variable",
    "nonterminal",
    "where",
    "with",
    "and",
    "as",
    "è",
    "il",
    "simbolo",
    "dove",
    "con",
];
/// What joins the parts of `G = (V, T, P, S)`.
pub(super) const JOINING_WORDS: &[&str] = &["where", "with", "and", "dove", "con", "e"];

/// The first word of a title.
pub(super) const TITLE_WORDS: &[&str] = &[
    "grammar",
    "grammatica",
    "exercise",
    "esercizio",
    "example",
    "esempio",
    "question",
    "domanda",
    "problem",
    "solution",
    "soluzione",
];

/// Runs that lecture notes use as one terminal even in compact text.
pub(super) const KEYWORDS: &[&str] = &[
    "id", "num", "int", "if", "then", "else", "while", "true", "false", "not", "and", "begin",
    "end", "var", "const", "float", "real", "bool", "char", "print", "other", "digit", "number",
];
/// Keywords that are as likely to be two terminals.
pub(super) const SHORT_KEYWORDS: &[&str] = &["or", "do", "to", "of"];
/// An alternative with one of these is a statement or a declaration, and its `;` is a terminal.
pub(super) const STATEMENT_WORDS: &[&str] = &[
    "=", ":=", "return", "print", "read", "write", "break", "continue", "goto", "type", "var",
    "int", "while",
];

/// Alone in an alternative, and nowhere else, these are more likely ε than a terminal.
pub(super) const TAKEN_FOR_EPSILON: &[&str] = &[
    "#", "$", "&", "!", "@", "~", "€", "∈", "∊", "^", "empty", "vuoto", "vuota",
];
/// These are more likely a terminal. The last three are what a PDF or a plain keyboard makes of ε and Λ.
pub(super) const KEPT_AS_TERMINAL: &[&str] = &[
    "e", "null", "nil", "none", "?", "_", ".", "\u{fffd}", "□", "/\\",
];
/// What people put for the bar. A PDF made by TeX pastes its bar as j.
pub(super) const BAR_WORDS: &[&str] = &["or", "oppure", "j"];
