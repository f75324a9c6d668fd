//! The table of FIRST and FOLLOW after some of the steps.

use super::SetsChapter;
use super::record::{NumberedGrowth, SetsEvent};
use crate::figure::{Panel, Table};
use crate::lesson::Convention;
use crate::lesson::voice::{GrammarFact, set};
use crate::theory::grammar::sets::SetKind;
use crate::theory::grammar::{NonterminalId, TerminalId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};

/// A terminal in a set, and the step that put it there.
struct SetMember {
    terminal: TerminalId,
    step: usize,
}

impl SetsChapter {
    pub(super) fn sets_panel(&self, done: usize) -> Panel<'_> {
        let first = self.heading(SetKind::First);
        let follow = self.heading(SetKind::Follow);
        let headings = [Line::default(), first.into(), follow.into()];

        let row = move |index| {
            let nonterminal = NonterminalId::new(index);
            vec![
                self.voice.symbol(nonterminal).into(),
                self.cell(SetKind::First, nonterminal, done),
                self.cell(SetKind::Follow, nonterminal, done),
            ]
        };
        let table = Table::titled(&headings, self.voice.grammar.nonterminals().len(), row);

        Panel::new(say!("{first} and {follow}", first, follow), table)
            .focus(self.row_just_changed(done))
            .locating(row_of_fact)
    }

    fn heading(&self, kind: SetKind) -> Phrase {
        let uses_i_and_j = self.voice.conventions.has(Convention::SetsIj);
        match kind {
            SetKind::First if uses_i_and_j => phrase!("I"),
            SetKind::First => phrase!("FIRST"),
            SetKind::Follow if uses_i_and_j => phrase!("J"),
            SetKind::Follow => phrase!("FOLLOW"),
        }
    }

    /// One set as far as it is known. Each member links to the reason why it is there.
    fn cell(&self, kind: SetKind, nonterminal: NonterminalId, done: usize) -> Line {
        let mut spans = Vec::new();
        for SetMember { terminal, step } in self.members_so_far(kind, nonterminal, done) {
            spans.push(
                self.member(kind, nonterminal, terminal)
                    .toned(tone(step, done)),
            );
        }

        // FIRST of a nullable nonterminal holds ε as well.
        if kind == SetKind::First
            && let Some(step) = self.record().nullable_step(nonterminal)
            && step < done
        {
            let fact = GrammarFact::Nullable(nonterminal);
            spans.push(Span::fact("ε", fact).toned(tone(step, done)));
        }
        set(spans)
    }

    /// In the grammar's order of terminals, however they were found.
    fn members_so_far(
        &self,
        kind: SetKind,
        nonterminal: NonterminalId,
        done: usize,
    ) -> Vec<SetMember> {
        let mut members = Vec::new();
        for NumberedGrowth { step, growth } in self.record().growths_of(kind, nonterminal) {
            if step >= done {
                break;
            }
            for terminal in growth.gained.iter() {
                members.push(SetMember { terminal, step });
            }
        }
        members.sort_unstable_by_key(|member| member.terminal);
        members
    }

    fn row_just_changed(&self, done: usize) -> Option<usize> {
        let record = self.record();
        if done == 0 || done > record.step_count() {
            return None;
        }
        let nonterminal = match record.event(done - 1) {
            SetsEvent::Nullable(marking) => marking.nonterminal,
            SetsEvent::Growth(growth) => growth.nonterminal,
        };
        Some(nonterminal.index())
    }
}

/// What the latest step added stands out.
fn tone(step: usize, done: usize) -> Tone {
    if step + 1 == done {
        Tone::New
    } else {
        Tone::Plain
    }
}

fn row_of_fact(fact: &Link) -> Option<usize> {
    match *fact.fact()? {
        GrammarFact::Nullable(nonterminal)
        | GrammarFact::First(nonterminal, _)
        | GrammarFact::Follow(nonterminal, _) => Some(nonterminal.index()),
        GrammarFact::Production(_) => None,
    }
}
