//! Derivations, written in a line or as a list of sentential forms.

use crate::figure::{Block, Row};
use crate::lesson::voice::Voice;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::DerivationOrder;
use crate::wording::{Line, Span, Tone, say, say_counted, text};

/// A longer derivation is not written out in a sentence.
const LONGEST_DERIVATION: usize = 300;
/// The width of the column of sentential forms, with their arrows. The productions line up after it.
const FORM_WIDTH: usize = 17;

/// `S ⇒ a S b ⇒ a b`, where each arrow leads to its production.
pub(crate) fn derivation(
    voice: &Voice,
    order: DerivationOrder,
    productions: &[ProductionId],
) -> Line {
    if productions.len() > LONGEST_DERIVATION {
        return say_counted!(
            productions.len(),
            "one step, too long to write out",
            "{count} steps, too many to write out"
        );
    }

    let mut line = Line::from(voice.symbol(voice.grammar.start()));
    let later_forms = order.forms(&voice.grammar, productions).skip(1);
    for (form, &production) in later_forms.zip(productions) {
        let arrow = voice.leading_to("⇒", production);
        line.push(text![" ", arrow, " ", voice.string(&form)]);
    }
    line
}

/// One sentential form in a list of them, with the production that made it as its remark. The first has none.
pub(in crate::lesson::grammar) fn form_block<'a>(
    form: Span,
    tone: Tone,
    production: Option<Line>,
) -> Block<'a> {
    let form = Line::from(form).toned(tone);
    let row = match production {
        Some(production) => Row::Text {
            text: text!["⇒ ", form],
            remark: say!("by {production}", production),
        },
        None => Row::indented(form),
    };
    Block::of_rows(vec![row], FORM_WIDTH)
}
