//! The CYK table, a cell at each step, with the reasons for each entry.

use super::figure;
use super::filling_order::{FillingOrder, cell_count};
use crate::figure::Panel;
use crate::lesson::grammar::rewriting::RuleFact;
use crate::lesson::json::Json;
use crate::lesson::voice::{LONGEST_STRING, Voice};
use crate::lesson::{Chapter, Expected, Step, inks};
use crate::notation::{Alphabet, Document};
use crate::theory::Word;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::rewrite::RuleId;
use crate::theory::parsing::cyk::{Backpointer, CykCell, CykEntry, CykTable};
use crate::wording::{Ink, Line, Link, Phrase, Span, phrase, say, say_counted};
use serde_json::Value;

const MOST_ENTRIES_TOLD: usize = 12;
const MOST_BACKPOINTERS_TOLD: usize = 3;

pub(super) struct CykChapter {
    pub voice: Voice,
    pub table: CykTable,
    pub word: Word,
    pub order: FillingOrder,
    /// The rewriting's rule behind each production. Empty if the grammar is used as it was given.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CykFact {
    Entry(CykEntry),
    EmptyCell(CykCell),
    /// The part of the word that a cell covers. The table's labels have those of one symbol.
    Part(CykCell),
}

/// `(i, l)`, with positions counted from 1 as in the course.
fn cell_name(cell: CykCell) -> String {
    format!("({}, {})", cell.start + 1, cell.length)
}

impl CykChapter {
    /// A cell is known by its first entry, or by its ∅.
    fn cell_fact(&self, cell: CykCell) -> CykFact {
        match self.table.nonterminals_in(cell).next() {
            Some(nonterminal) => CykFact::Entry(CykEntry::new(nonterminal, cell)),
            None => CykFact::EmptyCell(cell),
        }
    }

    fn part(&self, cell: CykCell) -> Span {
        inks::word(&self.word[cell.start..cell.end()])
    }

    /// A production of the normal form links to the rule that the rewriting made.
    fn production(&self, id: ProductionId) -> Span {
        let production = self.voice.production(id);
        match self.rules.get(id.index() - 1) {
            Some(&rule) => Span::fact(production, RuleFact(rule)),
            None => production,
        }
    }

    fn what_it_covers(&self, cell: CykCell) -> Line {
        say_counted!(
            cell.length,
            "[Cell {cell}]({fact}) covers \"{part}\", the symbol at position {position}.",
            "[Cell {cell}]({fact}) covers \"{part}\", the {count} symbols from position {position}.",
            cell = cell_name(cell),
            fact = Link::new(self.cell_fact(cell)),
            part = Span::fact(self.part(cell), CykFact::Part(cell)),
            position = cell.start + 1,
        )
    }

    fn what_it_holds(&self, cell: CykCell) -> Line {
        let mut sentences = Line::default();
        let mut nonterminals = self.table.nonterminals_in(cell);
        for nonterminal in nonterminals.by_ref().take(MOST_ENTRIES_TOLD) {
            sentences.add_sentence(self.reasons_for(CykEntry::new(nonterminal, cell)));
        }
        if sentences.is_empty() {
            return why_it_is_empty(cell);
        }

        let untold = nonterminals.count();
        if untold > 0 {
            sentences.add_sentence(say_counted!(
                untold,
                "It holds one more nonterminal.",
                "It holds {count} more nonterminals."
            ));
        }
        sentences
    }

    /// A sentence for each of an entry's first backpointers.
    fn reasons_for(&self, entry: CykEntry) -> Line {
        let head = Span::fact(self.voice.symbol(entry.nonterminal), CykFact::Entry(entry));
        // One more than is told shows whether there are more.
        let backpointers = self.table.backpointers(entry, MOST_BACKPOINTERS_TOLD + 1);

        let mut sentences = Line::default();
        for (index, &backpointer) in backpointers.iter().take(MOST_BACKPOINTERS_TOLD).enumerate() {
            let production = self.production(backpointer.production());
            sentences.add_sentence(match backpointer {
                Backpointer::Terminal { .. } => {
                    say!("It holds {head} by {production}.", head, production)
                }
                Backpointer::Split { left, right, .. } if index == 0 => say!(
                    "It holds {head} by {production}, with {left} and {right}.",
                    head,
                    production,
                    left = self.linked_entry(left),
                    right = self.linked_entry(right),
                ),
                Backpointer::Split { left, right, .. } => say!(
                    "It also gets {head} by {production}, with {left} and {right}.",
                    head,
                    production,
                    left = self.linked_entry(left),
                    right = self.linked_entry(right),
                ),
            });
        }
        if backpointers.len() > MOST_BACKPOINTERS_TOLD {
            sentences.add_sentence(say!("There are more ways to get {head}.", head));
        }
        sentences
    }

    fn linked_entry(&self, entry: CykEntry) -> Line {
        say!(
            "[{nonterminal} in {cell}]({fact})",
            nonterminal = self.voice.symbol(entry.nonterminal),
            cell = cell_name(entry.cell),
            fact = Link::new(CykFact::Entry(entry)),
        )
    }
}

fn why_it_is_empty(cell: CykCell) -> Line {
    if cell.length == 1 {
        say!("It is empty, since no production has that terminal as its body.")
    } else {
        say!("It is empty, since no split gives two nonterminals that form a production's body.")
    }
}

impl Chapter for CykChapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        cell_count(self.word.len())
    }

    fn step(&self, index: usize) -> Step {
        let Some(cell) = self.order.cell_at(index, self.word.len()) else {
            return Step::told(Line::default());
        };
        let grammar = &self.voice.grammar;
        let covers = self.what_it_covers(cell);
        let question = covers.clone().then(say!("What does it hold?"));
        let expected = Expected::Set {
            members: grammar.spell(self.table.nonterminals_in(cell)),
            among: Alphabet::new(grammar.spell(grammar.nonterminals())),
            ink: Ink::Nonterminal,
        };
        Step::told(covers.then(self.what_it_holds(cell))).asking(question, expected)
    }

    /// A part of the word lights its symbols.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&CykFact::Part(cell)) = fact.fact() else {
            return Vec::new();
        };
        let starts = (cell.start..cell.end()).take(LONGEST_STRING);
        starts
            .map(|start| Link::new(CykFact::Part(CykCell { start, length: 1 })))
            .collect()
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let mut panels = vec![figure::panel(self, done)];
        if !self.voice.is_given {
            let title = phrase!("Normal form").to_string();
            let normal_form = Document::Grammar(self.voice.grammar.clone());
            // The rewriting's result has the same productions.
            panels.push(normal_form.as_input().panel(title, 1).in_reserve());
        }
        panels
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match *fact.fact::<CykFact>()? {
            CykFact::Entry(entry) => self
                .what_it_covers(entry.cell)
                .then(self.reasons_for(entry)),
            CykFact::EmptyCell(cell) => self.what_it_covers(cell).then(why_it_is_empty(cell)),
            CykFact::Part(cell) => say!(
                "The given word has \"{part}\" at position {position}.",
                part = self.part(cell),
                position = cell.start + 1
            ),
        };
        Some(vec![reason])
    }

    fn json(&self, json: &mut Json) {
        let mut rows = Vec::new();
        for length in 1..=self.word.len() {
            let mut row = Vec::with_capacity(self.word.len() - length + 1);
            for start in 0..=self.word.len() - length {
                let nonterminals = self.table.nonterminals_in(CykCell { start, length });
                row.push(Value::from(self.voice.grammar.spell(nonterminals)));
            }
            rows.push(Value::Array(row));
        }
        json.insert("table".to_owned(), Value::Array(rows));
    }
}
