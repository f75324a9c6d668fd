//! The words that are read in these answers, in English and Italian.

pub(super) const MATCHED_HEADINGS: &str = "matched consumed letto riconosciuto consumato";
pub(super) const STACK_HEADINGS: &str = "stack pila";
pub(super) const INPUT_HEADINGS: &str = "input buffer ingresso remaining unread rest resto";
pub(super) const POSITION_HEADINGS: &str = "position posizione";
pub(super) const MOVE_HEADINGS: &str = "action actions move moves production productions rule output azione azioni mossa mosse produzione regola";

pub(super) const BEFORE_PUSHED: &[&str] = &[", push", "; push", "and push", "push"];
/// These may stand in a heading too.
pub(super) const OTHER_WORDS: &str = "step steps n no no. n. nr passo state stato top left right contents content used applied \
     taken parser parsing configuration configurazione cima sinistra destra rimanente residuo";
