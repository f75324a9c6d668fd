//! The adjacency table, which is followpos: it is filled from the syntax tree, a node at a time.

use super::table_entry;
use crate::figure::{Panel, Table};
use crate::lesson::regular::syntax::{self, PartFact};
use crate::lesson::regular::view::{StateOrMove, View, tone_at};
use crate::lesson::voice::set;
use crate::lesson::{Chapter, Step};
use crate::notation::expression::write_part;
use crate::theory::regular::positions::{Adjacency, FollowRule, Position, Positions};
use crate::theory::regular::{AutomatonMove, Expression, Operation, Part};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};
use std::sync::Arc;

/// The numbered expression is cut short at this length.
const LONGEST_EXPRESSION: usize = 2000;
/// Only this many leaves get their numbers in the tree. A larger tree is not drawn whole anyway.
const MOST_NUMBERED_LEAVES: usize = 2000;

/// A longer set of followers is cut short.
const MOST_POSITIONS_NAMED: usize = 40;

/// Step 0 numbers the leaves, and each further step adds one adjacency.
pub(super) struct AdjacencyChapter {
    pub expression: Arc<Expression>,
    pub positions: Positions,
    pub adjacencies: Vec<Adjacency>,
    pub table: View,
}

impl AdjacencyChapter {
    fn adjacency_at(&self, step: usize) -> Option<&Adjacency> {
        self.adjacencies.get(step.checked_sub(1)?)
    }

    /// The first step that lets `to` follow `from`.
    fn step_of_entry(&self, from: Position, to: Position) -> Option<usize> {
        let index = self
            .adjacencies
            .iter()
            .position(|adjacency| adjacency.from.contains(&from) && adjacency.to.contains(&to))?;
        Some(index + 1)
    }

    /// `(a₁ ∪ b₂)* a₃`.
    fn numbered_expression(&self) -> Span {
        let mut leaves = 0;
        let mut numbered_leaf = |name: &str| {
            leaves += 1;
            let mut leaf = syntax::leaf(name);
            leaf.text.push_str(&subscript(leaves));
            leaf
        };
        let root = self.expression.root();
        let numbered = write_part(
            &self.expression,
            root,
            LONGEST_EXPRESSION,
            &mut numbered_leaf,
        );
        Span::fact(numbered, PartFact(root))
    }

    /// The entry of the table which says that `to` may follow `from`.
    fn entry(&self, from: Position, to: Position) -> AutomatonMove {
        let on = self.positions.symbols[from.index()];
        AutomatonMove { from, on, to }
    }

    /// The first entries that an adjacency makes, row by row.
    fn entries(&self, adjacency: &Adjacency) -> Vec<AutomatonMove> {
        let mut entries = Vec::new();
        for &from in adjacency.from.iter().take(MOST_POSITIONS_NAMED) {
            for &to in adjacency.to.iter().take(MOST_POSITIONS_NAMED) {
                entries.push(self.entry(from, to));
            }
        }
        entries
    }

    /// The rule behind an adjacency, without the positions that it adds.
    fn rule(&self, adjacency: &Adjacency) -> Line {
        let lastpos = self.table.states(&adjacency.from);
        let linked = |part| syntax::linked_part(&self.expression, part);
        match adjacency.rule {
            FollowRule::Concatenation { left, right, .. } => say!(
                "{left} can end at any position in {lastpos}, and next comes whatever can begin {right}.",
                left = linked(left),
                lastpos,
                right = linked(right),
            ),
            FollowRule::Repetition { node } => say!(
                "{node} repeats. One round can end at any position in {lastpos}, and next comes whatever can begin another.",
                node = linked(node),
                lastpos,
            ),
            FollowRule::Start => say!(
                "Position {start} is the start, and next comes whatever can begin the expression with its end marker.",
                start = self.table.state(Positions::START),
            ),
            FollowRule::End => say!(
                "The whole expression can end at any position in {lastpos}, and next comes the end marker.",
                lastpos
            ),
        }
    }

    fn explanation(&self, adjacency: &Adjacency) -> Line {
        // Every row gains the same followers, so they link to the entries of the first.
        let mut followers = Vec::new();
        for &to in adjacency.to.iter().take(MOST_POSITIONS_NAMED) {
            followers.push(table_entry(&self.table, self.entry(adjacency.from[0], to)));
        }
        if adjacency.to.len() > MOST_POSITIONS_NAMED {
            followers.push(Span::new("…", Tone::Dim));
        }
        let followers = set(followers);
        self.rule(adjacency).then(say!(
            "So the next position may be any in {followers}.",
            followers
        ))
    }

    fn what_position_is(&self, position: Position) -> Line {
        if position == Positions::START {
            return say!("Position 0 is the start: nothing has been read yet.");
        }
        if position == self.positions.end() {
            return say!(
                "# is the end marker. It is added after the whole expression, and reaching it means accepting."
            );
        }
        say!(
            "Position {number} is leaf number {number} from the left in {expression}.",
            number = position.index(),
            expression = self.numbered_expression(),
        )
    }

    /// The adjacency that the last of `done` steps added.
    fn latest(&self, done: usize) -> Option<&Adjacency> {
        self.adjacency_at(done.checked_sub(1)?)
    }

    fn table_panel(&self, done: usize) -> Panel<'_> {
        let headings = [
            phrase!("position"),
            phrase!("symbol"),
            phrase!("may be followed by"),
        ];
        // Nothing follows the end marker, so it has no row.
        let rows = if done == 0 {
            0
        } else {
            self.positions.end().index()
        };
        let table = Table::titled(&headings, rows, move |row| {
            self.table_row(Position::new(row), done)
        });

        let focus = self.latest(done).map(|latest| latest.from[0].index());
        Panel::new(self.name(), table)
            .focus(focus)
            .when_empty(say!(
                "Once the leaves are numbered, each position gets a row here."
            ))
            .locating(|fact| {
                let position = self.table.about(fact)?.state();
                Some(position.index())
            })
    }

    fn table_row(&self, position: Position, done: usize) -> Vec<Line> {
        let on = self.positions.symbols[position.index()];
        let symbol = if position == Positions::START {
            say!("start")
        } else {
            Line::from(self.table.symbol(on))
        };

        let mut followers = Vec::new();
        for &next in &self.positions.follow[position.index()] {
            if let Some(tone) = self.tone_of_entry(position, next, done) {
                let entry = self.entry(position, next);
                followers.push(table_entry(&self.table, entry).toned(tone));
            }
        }
        vec![self.table.state(position).into(), symbol, set(followers)]
    }

    /// None if the entry is not there yet.
    fn tone_of_entry(&self, from: Position, to: Position, done: usize) -> Option<Tone> {
        // The complete table needs no search for each entry's step.
        if done > self.len() {
            return Some(Tone::Plain);
        }
        tone_at(self.step_of_entry(from, to)?, done)
    }

    fn tree_panel(&self, done: usize) -> Panel<'_> {
        // The leaves have their numbers once the first step is taken.
        let leaves = if done == 0 {
            Vec::new()
        } else {
            self.first_leaves()
        };
        let current_node = self.latest(done).and_then(node_of);

        syntax::tree_panel(&self.expression, |part, mut label| {
            if let Ok(rank) = leaves.binary_search(&part) {
                label.text.push_str(&subscript(rank + 1));
            }
            if current_node == Some(part) {
                label.tone = Tone::New;
            }
            label
        })
    }

    /// From left to right, which is also the order of their parts.
    fn first_leaves(&self) -> Vec<Part> {
        self.expression
            .post_order()
            .filter(|&part| matches!(self.expression.operation(part), Operation::Symbol(_)))
            .take(MOST_NUMBERED_LEAVES)
            .collect()
    }
}

impl Chapter for AdjacencyChapter {
    fn name(&self) -> Phrase {
        phrase!("Adjacency")
    }

    fn len(&self) -> usize {
        1 + self.adjacencies.len()
    }

    fn step(&self, index: usize) -> Step {
        let Some(adjacency) = self.adjacency_at(index) else {
            return Step::told(say!(
                "Number the leaves from the left, and add the end marker: ({expression}) #.",
                expression = self.numbered_expression(),
            ));
        };
        let question = self
            .rule(adjacency)
            .then(say!("Which positions can come next?"));
        let expected = self.table.expected_set(&adjacency.to);
        let mut step = Step::told(self.explanation(adjacency)).asking(question, expected);
        step.setting = self.table.move_links(&self.entries(adjacency));
        if let Some(node) = node_of(adjacency) {
            step = step.about(Link::new(PartFact(node)));
        }
        step
    }

    /// A position lights its leaf, and an entry the two positions that it joins.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(StateOrMove::State(position)) = self.table.about(fact) else {
            return self.table.ends(fact);
        };
        // The start and the end marker are not in the tree.
        if let Some(rank) = position.index().checked_sub(1)
            && let Some(&leaf) = self.first_leaves().get(rank)
        {
            return vec![Link::new(PartFact(leaf))];
        }
        Vec::new()
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.table_panel(done), self.tree_panel(done)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match self.table.about(fact) {
            Some(StateOrMove::State(position)) => self.what_position_is(position),
            Some(StateOrMove::Move(AutomatonMove { from, to, .. })) => {
                let step = self.step_of_entry(from, to)?;
                self.explanation(self.adjacency_at(step)?)
            }
            None => syntax::why(&self.expression, fact)?,
        };
        Some(vec![reason])
    }
}

/// The node of the syntax tree at which an adjacency arises. The start and the end marker are not in the tree.
fn node_of(adjacency: &Adjacency) -> Option<Part> {
    match adjacency.rule {
        FollowRule::Concatenation { node, .. } | FollowRule::Repetition { node } => Some(node),
        FollowRule::Start | FollowRule::End => None,
    }
}

/// `₁₂` for 12.
fn subscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    number
        .to_string()
        .bytes()
        .map(|digit| DIGITS[usize::from(digit - b'0')])
        .collect()
}
