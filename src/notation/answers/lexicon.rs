//! The words that are read in these answers, in English and Italian.

use crate::theory::attributes::Class;

// Of two words that begin alike, the longer comes first.
pub(super) const SHIFT: &[&str] = &["shift", "sposta", "impila", "sh", "s", "t"];
pub(super) const GOTO: &[&str] = &["goto", "go to", "vai a", "g"];
pub(super) const REDUCE: &[&str] = &["reduction", "reduce", "riduzione", "riduci", "red", "r"];
pub(super) const ACCEPT: &[&str] = &[
    "acc",
    "accept",
    "accepted",
    "accetta",
    "accettata",
    "accettazione",
    "a",
    "ok",
];
pub(super) const ERROR: &[&str] = &[
    "e",
    "err",
    "error",
    "errore",
    "syntax error",
    "reject",
    "rejected",
    "rifiuta",
    "fail",
];
/// What may stand before the number of a state.
pub(super) const STATE_PREFIXES: &[&str] =
    &["", "q", "i", "p", "s", "state", "stato", "row", "riga"];
/// What may stand between "reduce" and its production.
pub(super) const BEFORE_A_PRODUCTION: &[&str] = &[
    "by",
    "with",
    "using",
    "production",
    "rule",
    "con",
    "per",
    "usando",
    "produzione",
    "regola",
];

/// What may be said after the last partition. Marking checks that no block of that one splits.
pub(super) const STABLE: &[&str] = &[
    "no change",
    "no changes",
    "unchanged",
    "stable",
    "final",
    "done",
    "stop",
    "stabile",
    "invariata",
    "finale",
    "fine",
];

/// What an answer about attribute rules may speak of.
pub(super) const ATTRIBUTE_NOUNS: &[&str] = &[
    "value",
    "root",
    "output",
    "printed",
    "definition",
    "rules",
    "valore",
    "radice",
    "definizione",
    "regole",
];
/// What may stand between the name of an attribute and its value.
pub(super) const VALUE_LINKS: &[&str] = &["is", "equals", "prints", "è", "vale", "stampa"];
pub(super) const ATTRIBUTE_CLASSES: [(Class, &[&str]); 3] = [
    (
        Class::S,
        &["s", "sattributed", "sattribuita", "sattribuito"],
    ),
    (
        Class::L,
        &["l", "lattributed", "lattribuita", "lattribuito"],
    ),
    (
        Class::General,
        &[
            "neither",
            "neitherofthetwo",
            "none",
            "general",
            "nessuna",
            "nessuno",
            "nessunadelledue",
            "generale",
        ],
    ),
];

/// What ends a list of tokens where the scanner is stuck. The first that is no token's name is the one printed.
pub(super) const STUCK: &[&str] = &["error", "stuck", "errore"];
pub(super) const SKIPPED: &[&str] = &["skip", "skipped", "space", "whitespace", "ws", "spazio"];
pub(super) const TOKEN_NOUNS: &[&str] = &["token", "tokens", "sequence", "sequenza", "output"];
