//! What a text says beside its grammar. The methods that have a use for it get it with their request.

use super::ebnf::Spelling;
use super::yacc::YaccAnnex;
use crate::theory::attributes::Definition;
use crate::theory::grammar::extended::ExtendedGrammar;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Annex {
    /// The attribute rules beside the productions.
    pub attributes: Option<Arc<Definition>>,
    pub menhir: Option<super::menhir::MenhirAnnex>,
    /// The rules as written, if they have operators that were expanded.
    pub extended: Option<Arc<ExtendedGrammar>>,
    pub spelling: Spelling,
    pub yacc: Option<Arc<YaccAnnex>>,
}
