//! The words that are read in these answers, in English and Italian.

/// A caption has one of these.
pub(super) const PARTS: &str = "action actions goto gotos go table azione azioni salti tabella";
/// These may stand in a caption or in the corner as well.
pub(super) const NOUNS: &str = "state states stato stati row riga terminal terminals nonterminal nonterminals \
                     terminali non input parse parsing parser part slr lalr canonical delta";
