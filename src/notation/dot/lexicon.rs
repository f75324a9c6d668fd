//! The words of DOT that bear on an automaton.

pub(super) const KEYWORDS: &[&str] = &["strict", "graph", "digraph", "subgraph", "node", "edge"];
pub(super) const DOUBLE_SHAPES: &[&str] = &["doublecircle", "doubleoctagon"];
pub(super) const SHAPES_WITHOUT_A_RIM: &[&str] = &["none", "plain", "plaintext", "point"];
/// What the tail of the arrow into the start state is called, or the arrow itself.
pub(super) const START_WORDS: &[&str] =
    &["", "start", "init", "initial", "begin", "entry", "inizio"];

pub(super) const ENTITIES: &[(&str, char)] = &[
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("epsi", 'ε'),
    ("varepsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("empty", '∅'),
    ("Oslash", '∅'),
    ("rarr", '→'),
    ("larr", '←'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
];
