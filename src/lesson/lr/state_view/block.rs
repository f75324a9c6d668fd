//! A state as a block of a list: a heading, the items with a rule under the kernel, and an empty line.
//!
//! A state of a real grammar has a thousand items, so a line is written only when it is asked for.

use super::rows::StateRows;
use super::{StateProgress, StateView};
use crate::figure::{Block, Row};
use crate::lesson::lr::LrFact;
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::lr::item::Item;
use crate::theory::lr::{LrMethod, StateId};
use crate::wording::{Line, Link, Tone, say};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

/// The remarks line up after the widest item, but no further to the right than this.
const WIDEST_ALIGNED: usize = 44;
/// To measure a row is to write it, so a state with more rows is taken to be as wide as can be.
const MOST_TO_MEASURE: usize = 40;

impl StateView {
    pub fn block(&self, state: StateId, heading: Line, progress: StateProgress) -> Block<'_> {
        let items = StateRows::of(self, state, progress);
        let kernel_size = self.automaton.kernel(state).len();
        let block = StateBlock {
            heading,
            kernel_rows: items.rows.partition_point(|row| row.position < kernel_size),
            items,
            moves: OnceCell::new(),
        };
        Block {
            len: block.line_count(),
            text_width: block.text_width(),
            new: block.new_lines(),
            row: Box::new(move |line| block.line(line)),
        }
    }
}

/// A row is counted among the items alone, and a line within the whole block.
struct StateBlock<'a> {
    heading: Line,
    items: StateRows<'a>,
    kernel_rows: usize,
    /// The target of each move made so far, by the first row that makes it.
    moves: OnceCell<FxHashMap<usize, StateId>>,
}

impl StateBlock<'_> {
    fn line_of(&self, row: usize) -> usize {
        // The heading is above every row, and the rule is above those that the closure added.
        if row < self.kernel_rows {
            row + 1
        } else {
            row + 2
        }
    }

    fn line_count(&self) -> usize {
        let last_item_line = self.line_of(self.items.rows.len() - 1);
        let empty_line = last_item_line + 1;
        empty_line + 1
    }

    fn line(&self, line: usize) -> Row {
        if line == 0 {
            return self.heading.clone().into();
        }
        // A state that is all kernel has the empty line where the rule would be.
        if line + 1 == self.line_count() {
            return Line::default().into();
        }
        let rule_line = self.kernel_rows + 1;
        if line == rule_line {
            return Row::Rule;
        }
        let row = if line < rule_line { line - 1 } else { line - 2 };
        Row::Indented {
            text: self.items.line(self.items.rows[row]),
            remark: self.remark(row).unwrap_or_default(),
        }
    }

    fn text_width(&self) -> usize {
        let rows = &self.items.rows;
        if rows.len() > MOST_TO_MEASURE {
            return WIDEST_ALIGNED;
        }
        let widest = rows.iter().map(|&row| self.items.line(row).width()).max();
        widest.unwrap_or(0).min(WIDEST_ALIGNED)
    }

    /// The first and the last line that the last step wrote on.
    fn new_lines(&self) -> Option<RangeInclusive<usize>> {
        let items = &self.items;
        let is_new = |&row| items.tone(row) == Tone::New;
        if let Some(first) = items.rows.iter().position(is_new) {
            let last = items.rows.iter().rposition(is_new)?;
            return Some(self.line_of(first)..=self.line_of(last));
        }

        // A move writes only its remark.
        let symbol = items.progress.just_moved_on?;
        let row = items
            .rows
            .iter()
            .position(|&row| items.symbol_after_dot(row) == Some(symbol))?;
        Some(self.line_of(row)..=self.line_of(row))
    }

    fn remark(&self, row: usize) -> Option<Line> {
        let item_row = self.items.rows[row];
        match self.items.symbol_after_dot(item_row) {
            Some(symbol) => self.move_remark(row, symbol),
            None => self.reduction_remark(self.items.item(item_row)),
        }
    }

    /// A move is told beside the first item that makes it.
    fn move_remark(&self, row: usize, symbol: Symbol) -> Option<Line> {
        let view = self.items.view;
        let moves = self.moves.get_or_init(|| self.moves_by_first_row());
        let &target = moves.get(&row)?;
        let remark = say!(
            "[on {symbol} go to {target}]({fact})",
            symbol = view.voice.symbol(symbol),
            target = view.voice.state_name(target),
            fact = Link::new(LrFact::Move(view.layer, self.items.state, symbol)),
        );
        Some(remark.toned(self.items.progress.tone_of_move(symbol)))
    }

    fn moves_by_first_row(&self) -> FxHashMap<usize, StateId> {
        let items = &self.items;
        let moves = items.view.automaton.moves(items.state);
        let mut untold: FxHashMap<Symbol, StateId> = moves.take(items.progress.moves).collect();
        let mut by_first_row = FxHashMap::default();
        for (row, &item_row) in items.rows.iter().enumerate() {
            if let Some(symbol) = items.symbol_after_dot(item_row)
                && let Some(target) = untold.remove(&symbol)
            {
                by_first_row.insert(row, target);
            }
        }
        by_first_row
    }

    /// What the table does with a complete item.
    fn reduction_remark(&self, item: Item) -> Option<Line> {
        let voice = &self.items.view.voice;
        let table = self.items.view.table.as_ref()?;
        let (production, terminals) = table
            .reductions(self.items.state)
            .find(|&(production, _)| production == item.production)?;

        if production == ProductionId::AUGMENTED {
            let end = voice.symbol(voice.grammar.end());
            return Some(say!("accept on {end}", end));
        }
        let head = voice.grammar.head(production);
        let remark = match table.method {
            LrMethod::Slr => say!(
                "reduce {production} on {follow} = {terminals}",
                production = production.index(),
                follow = voice.follow(head),
                terminals = voice.follow_set(head, terminals),
            ),
            LrMethod::Lr0 | LrMethod::Lalr | LrMethod::Lr1 => {
                say!("reduce {production}", production = production.index())
            }
        };
        Some(remark)
    }
}
