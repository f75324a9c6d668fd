//! What stands before the editor's lines: the numbers of the productions, or else those of the lines.

use super::colouring::Colouring;
use crate::lesson::voice::GrammarFact;
use crate::theory::grammar::ProductionId;
use crate::wording::{Line, Span, Tone, text};

/// More productions than this on one line are given as a range.
const MOST_LISTED: usize = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Gutter {
    has_productions: bool,
    /// The width of the widest label.
    label_width: usize,
}

impl Gutter {
    pub fn beside(colouring: &Colouring) -> Self {
        let mut label_width = 0;
        for line in 0..colouring.line_count() {
            let productions = colouring.productions_starting_on(line);
            // Which numbers a range shows depends on what is lit, so each gets the room of the longest.
            if let Some(last) = productions.last() {
                let digits = last.index().max(1).ilog10() as usize + 1;
                let numbers = productions.len().min(MOST_LISTED);
                label_width = label_width.max(numbers * (digits + 1) - 1);
            }
        }
        let has_productions = label_width > 0;
        if !has_productions {
            label_width = colouring.line_count().to_string().len();
        }
        Self {
            has_productions,
            label_width,
        }
    }

    pub fn width(self) -> usize {
        self.label_width + 2
    }

    pub fn label(self, colouring: &Colouring, line: usize, lit: &[ProductionId]) -> Line {
        if !self.has_productions {
            let number = format!("{:>width$}", line + 1, width = self.label_width);
            return Span::new(number, Tone::Dim).into();
        }
        let label = match colouring.productions_starting_on(line)[..] {
            [first, ref inner @ .., last] if inner.len() + 2 > MOST_LISTED => {
                let dash = Span::new("-", Tone::Dim);
                match lit.iter().find(|production| inner.contains(production)) {
                    Some(&lit) => text![number(first), &dash, number(lit), &dash, number(last)],
                    None => text![number(first), dash, number(last)],
                }
            }
            ref few => Line::joined(few.iter().map(|&production| number(production)), " "),
        };
        label.padded(self.label_width)
    }
}

pub(super) fn number(production: ProductionId) -> Span {
    let fact = GrammarFact::Production(production);
    Span::fact(production.index().to_string(), fact).toned(Tone::Dim)
}
