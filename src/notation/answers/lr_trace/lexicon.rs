//! The words that are read in these answers, in English and Italian.

pub(super) const STACK_NOUNS: &[&str] = &["stack", "stacks", "pila", "pile"];
pub(super) const BUFFER_NOUNS: &[&str] = &["buffer", "input", "ingresso", "nastro"];
pub(super) const OTHER_NOUNS: &str = "action actions azione azioni move moves mossa mosse step steps passo n no nr n. no. line \
    state states stato stati symbols simboli remaining rest rimanente residuo contents output operation operazione \
    configuration configurations configurazione configurazioni parse parsing parser trace lr slr lalr goto taken next";
