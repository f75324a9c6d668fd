//! What a text says beside its grammar. The methods that have a use for it get it with their request.

#[derive(Clone, Debug, Default)]
pub(crate) struct Annex {}
