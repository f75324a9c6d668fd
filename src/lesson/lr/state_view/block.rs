//! A state as a block of a list: a heading, then the items, with a rule under the kernel.
//!
//! A state of a real grammar has a thousand items, so a line is written only when it is asked for.

use super::rows::StateRows;
use super::{StateProgress, StateView};
use crate::figure::{Block, Row};
use crate::lesson::lr::LrFact;
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::lr::item::Item;
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::wording::{Line, Link, Span, Tone, say, text};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

/// The remarks line up after the widest item, but no further to the right than this.
const WIDEST_ALIGNED: usize = 44;
/// To measure a row is to write it, so a state with more rows is taken to be as wide as can be.
const MOST_TO_MEASURE: usize = 40;
/// What separates an item from its remark in a narrow block, and a state's number from its origin.
const NARROW_GAP: &str = "  ";

/// How much a block says besides its items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockStyle {
    /// For the screen, where states stand side by side: `F 10`, `r3`, `acc`.
    Narrow,
    /// For a page: "on F go to 10". The items are indented, and an empty line follows them.
    Worded,
}

impl StateView {
    /// A state for the screen. Its `origin` follows its number if that makes the block no wider.
    pub fn narrow_block(&self, state: StateId, origin: Line, progress: StateProgress) -> Block<'_> {
        let name = Span::fact(
            self.voice.state_name(state),
            LrFact::State(self.layer, state),
        );
        let heading = name.toned(Tone::Strong).into();
        let items = StateRows::of(self, state, progress);
        let mut block = StateBlock::new(BlockStyle::Narrow, heading, items);

        let with_origin = text![
            block.heading.clone(),
            NARROW_GAP,
            origin.clone().toned(Tone::Dim)
        ];
        if !origin.is_empty() && with_origin.width() <= block.text_width {
            block.heading = with_origin;
        }
        block.into()
    }

    /// A finished state for a page.
    pub fn worded_block(&self, state: StateId, heading: Line) -> Block<'_> {
        let items = StateRows::of(self, state, StateProgress::COMPLETE);
        StateBlock::new(BlockStyle::Worded, heading, items).into()
    }
}

/// A row is counted among the items alone, and a line within the whole block.
struct StateBlock<'a> {
    style: BlockStyle,
    heading: Line,
    items: StateRows<'a>,
    kernel_rows: usize,
    text_width: usize,
    /// The target of each move made so far, by the first row that makes it.
    moves: OnceCell<FxHashMap<usize, StateId>>,
}

impl<'a> From<StateBlock<'a>> for Block<'a> {
    fn from(block: StateBlock<'a>) -> Self {
        Self {
            len: block.line_count(),
            text_width: block.text_width,
            new: block.new_lines(),
            row: Box::new(move |line| block.line(line)),
        }
    }
}

fn width_of(items: &StateRows<'_>) -> usize {
    if items.rows.len() > MOST_TO_MEASURE {
        return WIDEST_ALIGNED;
    }
    let widest = items.rows.iter().map(|&row| items.line(row).width()).max();
    widest.unwrap_or(0).min(WIDEST_ALIGNED)
}

impl<'a> StateBlock<'a> {
    fn new(style: BlockStyle, heading: Line, items: StateRows<'a>) -> Self {
        let kernel_size = items.view.automaton.kernel(items.state).len();
        Self {
            style,
            heading,
            kernel_rows: items.rows.partition_point(|row| row.position < kernel_size),
            text_width: width_of(&items),
            items,
            moves: OnceCell::new(),
        }
    }

    fn line_of(&self, row: usize) -> usize {
        // The heading is above every row, and the rule is above those that the closure added.
        if row < self.kernel_rows {
            row + 1
        } else {
            row + 2
        }
    }

    fn last_item_line(&self) -> usize {
        self.line_of(self.items.rows.len() - 1)
    }

    fn line_count(&self) -> usize {
        match self.style {
            BlockStyle::Narrow => self.last_item_line() + 1,
            BlockStyle::Worded => self.last_item_line() + 2,
        }
    }

    fn line(&self, line: usize) -> Row {
        if line == 0 {
            return self.heading.clone().into();
        }
        // A state that is all kernel ends where the rule would be.
        if line > self.last_item_line() {
            return Line::default().into();
        }
        let rule_line = self.kernel_rows + 1;
        if line == rule_line {
            return self.rule();
        }
        let row = if line < rule_line { line - 1 } else { line - 2 };
        self.item_row(row)
    }

    fn rule(&self) -> Row {
        match self.style {
            BlockStyle::Narrow => Line::from("╌".repeat(self.text_width))
                .toned(Tone::Dim)
                .into(),
            BlockStyle::Worded => Row::Rule,
        }
    }

    fn item_row(&self, row: usize) -> Row {
        let text = self.items.line(self.items.rows[row]);
        match (self.style, self.remark(row)) {
            (BlockStyle::Narrow, None) => text.into(),
            (BlockStyle::Narrow, Some(remark)) => {
                text![text.padded(self.text_width), NARROW_GAP, remark].into()
            }
            (BlockStyle::Worded, remark) => Row::Indented {
                text,
                remark: remark.unwrap_or_default(),
            },
        }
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
        let fact = LrFact::Move(view.layer, self.items.state, symbol);
        let on = view.voice.symbol(symbol);
        let target = view.voice.state_name(target);
        let remark = match self.style {
            BlockStyle::Narrow => Span::fact(text![on, " ", target], fact).into(),
            BlockStyle::Worded => say!(
                "[on {symbol} go to {target}]({fact})",
                symbol = on,
                target,
                fact = Link::new(fact),
            ),
        };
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

        if self.style == BlockStyle::Narrow {
            let code = voice.action(Action::completing(production));
            let fact = LrFact::Item(self.items.view.layer, self.items.state, item);
            return Some(Span::fact(code, fact).into());
        }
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
