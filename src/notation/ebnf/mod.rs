//! Extended grammars: the dialects of EBNF, and the way from any reader's extended rules to a grammar.

mod assemble;

pub(super) use assemble::{WrittenAlternative, WrittenGrammar, WrittenRule, expanded};
