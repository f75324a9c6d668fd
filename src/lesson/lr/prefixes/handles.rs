//! The right-sentential forms of a word, each with its handle and its viable prefixes.

use crate::figure::{Panel, Table};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Lesson, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::parsing::earley;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};

const LONGEST_DERIVATION: usize = 1000;
/// A form with more viable prefixes than this shows only the two shortest and the longest.
const MOST_PREFIXES_TO_LIST: usize = 12;

/// A right-sentential form, with where its handle ends and the production that reduces it.
pub(crate) struct Handle {
    pub form: Vec<Symbol>,
    pub end: usize,
    pub production: ProductionId,
}

/// The handles of a rightmost derivation, from the word back towards the start symbol.
pub(crate) fn handles(voice: &Voice, rightmost: &[ProductionId]) -> Vec<Handle> {
    let grammar = &voice.grammar;
    let forms: Vec<_> = DerivationOrder::Rightmost
        .forms(grammar, rightmost)
        .collect();
    let mut handles = Vec::new();
    for (pair, &production) in forms.windows(2).zip(rightmost) {
        let before = &pair[0];
        let after = &pair[1];
        // The handle is the body that took the place of the rightmost nonterminal.
        let start = DerivationOrder::Rightmost.position(before).unwrap_or(0);
        handles.push(Handle {
            form: after.clone(),
            end: start + grammar.body(production).len(),
            production,
        });
    }
    handles.reverse();
    handles
}

/// Adds the handles of a word to a lesson, or says that it has none.
pub(super) fn add_handles(
    lesson: &mut Lesson,
    voice: Voice,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<(), Stopped> {
    // The second tree is only looked for to know whether there is one.
    let derivations = earley::parse(&voice.grammar, word, limits)?.trees(2, limits)?;
    lesson.report("accepted", !derivations.is_empty());
    let Some(leftmost) = derivations.first() else {
        lesson.conclude(say!(
            "\"{word}\" is not in the language, so it has no right-sentential forms.",
            word = voice.string(word),
        ));
        return Ok(());
    };
    limits.allow(leftmost.len(), LONGEST_DERIVATION, Quantity::HandleSteps)?;
    if derivations.len() > 1 {
        lesson.note(say!(
            "The word has several trees. These are the handles of one of them."
        ));
    }

    let rightmost = Tree::of(&voice.grammar, leftmost).derivation(DerivationOrder::Rightmost);
    lesson.add(HandlesChapter {
        handles: handles(&voice, &rightmost),
        voice,
    });
    Ok(())
}

struct HandlesChapter {
    voice: Voice,
    handles: Vec<Handle>,
}

/// Something of the form in this row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FormFact {
    Handle(usize),
    LongestPrefix(usize),
}

fn row_of(fact: &Link) -> Option<usize> {
    let (FormFact::Handle(row) | FormFact::LongestPrefix(row)) = *fact.fact()?;
    Some(row)
}

impl HandlesChapter {
    fn sentence(&self, row: usize) -> Line {
        let voice = &self.voice;
        let handle = &self.handles[row];
        say!(
            "[The handle]({fact}) of {form} is what the last rightmost step wrote, by {production}. The longest viable prefix, {stack}, ends with it. That is the parser's stack when it reduces, so the stack always holds a viable prefix.",
            fact = Link::new(FormFact::Handle(row)),
            form = voice.string(&handle.form),
            production = voice.production(handle.production),
            stack = self.longest_prefix(row),
        )
    }

    fn longest_prefix(&self, row: usize) -> Span {
        let handle = &self.handles[row];
        let prefix = self.voice.string(&handle.form[..handle.end]);
        Span::fact(prefix, FormFact::LongestPrefix(row))
    }

    /// `a [A b] c`.
    fn form_with_handle(&self, row: usize) -> Line {
        let handle = &self.handles[row];
        let voice = &self.voice;
        let start = handle.end - voice.grammar.body(handle.production).len();
        let before = &handle.form[..start];
        let body = voice.string(&handle.form[start..handle.end]);
        let after = &handle.form[handle.end..];

        let mut line = Line::default();
        if !before.is_empty() {
            line.push(text![voice.string(before), " "]);
        }
        line.push(Span::fact(text!["[", body, "]"], FormFact::Handle(row)).toned(Tone::Strong));
        if !after.is_empty() {
            line.push(text![" ", voice.string(after)]);
        }
        line
    }

    /// The prefixes of the form that do not go past its handle, from ε on.
    fn viable_prefixes(&self, row: usize) -> Line {
        let handle = &self.handles[row];
        let prefix = |length: usize| self.voice.string(&handle.form[..length]);
        let mut prefixes = if handle.end < MOST_PREFIXES_TO_LIST {
            (0..handle.end).map(prefix).collect()
        } else {
            vec![prefix(0), prefix(1), "…".into()]
        };
        prefixes.push(self.longest_prefix(row));
        Line::joined(prefixes, ", ")
    }
}

impl Chapter for HandlesChapter {
    fn name(&self) -> Phrase {
        phrase!("Handles")
    }

    fn len(&self) -> usize {
        self.handles.len()
    }

    fn step(&self, index: usize) -> Step {
        let voice = &self.voice;
        let handle = &self.handles[index];
        let form = voice.string(&handle.form);
        let stack = &handle.form[..handle.end];

        let which_production = say!("Which production reduces the handle of {form}?", form);
        let production = Expected::productions(&voice.grammar, &[handle.production]);
        let which_prefix = say!("What is the form's longest viable prefix?");
        let longest_prefix = Expected::Sequence {
            symbols: voice.grammar.spell(stack.iter().copied()),
            among: Alphabet::symbols(&voice.grammar),
        };
        Step::told(self.sentence(index))
            .asking(which_production, production)
            .asking(which_prefix, longest_prefix)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let headings = [
            phrase!("form, with its [handle]"),
            phrase!("reduced by"),
            phrase!("viable prefixes"),
        ];
        let table = Table::titled(&headings, done.min(self.len()), move |index| {
            let handle = &self.handles[index];
            vec![
                self.form_with_handle(index),
                self.voice.production(handle.production).into(),
                self.viable_prefixes(index),
            ]
        });
        let mut panel = Panel::new(phrase!("Right-sentential forms"), table)
            .when_empty(say!(
                "The forms appear here, from the word back to the start symbol."
            ))
            .locating(row_of);
        if (1..=self.len()).contains(&done) {
            panel = panel.focus(Some(done - 1));
        }
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(row_of(fact)?)])
    }
}
