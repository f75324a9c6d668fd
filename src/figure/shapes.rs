//! The shapes. Lists and tables make a row only when it is asked for, so drawing costs what is visible.

use super::board::Board;
use super::{Graph, List};
use crate::wording::{Line, Link, text};
use std::ops::Range;

pub(crate) enum Figure<'a> {
    List(List<'a>),
    Table(Table<'a>),
    Trees(Trees),
    Board(Board),
    Diagram(Graph<'a>),
}

type RowCells<'a> = Box<dyn Fn(usize, Range<usize>) -> Vec<Line> + 'a>;

/// Column 0 names the rows.
pub(crate) struct Table<'a> {
    pub rows: usize,
    pub columns: usize,
    pub heading: Box<dyn Fn(usize) -> Line + 'a>,
    pub cells: RowCells<'a>,
    /// A rule stands to the left of this column.
    pub divider: Option<usize>,
    /// Columns are at least this wide, so that they stay put while the table fills.
    pub least_width: usize,
    pub right_aligned: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trees {
    /// A parent comes before its children.
    pub nodes: Vec<TreeNode>,
    pub roots: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct TreeNode {
    pub label: Line,
    pub children: Vec<usize>,
}

type Locate<'a> = Box<dyn Fn(&Link) -> Option<usize> + 'a>;

/// Where the last step happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StepFocus {
    /// A block of a list, or a row of a table.
    pub row: usize,
    pub column: usize,
}

/// A figure with its caption.
pub(crate) struct Panel<'a> {
    pub title: String,
    /// A count or a verdict, set apart from the title.
    pub aside: Line,
    pub figure: Figure<'a>,
    pub focus: Option<StepFocus>,
    /// The block or row that shows a fact.
    pub locate: Locate<'a>,
    /// The same thing as a state diagram. Its nodes are numbered as the blocks or rows are.
    pub diagram: Option<Graph<'a>>,
    /// It is a view of its own, which gets room only when it is asked for or nothing else wants it.
    pub is_in_reserve: bool,
    /// What would fill it, for as long as it is empty.
    pub when_empty: Line,
}

impl<'a> Panel<'a> {
    pub fn new(title: impl Into<String>, figure: impl Into<Figure<'a>>) -> Self {
        Self {
            title: title.into(),
            aside: Line::default(),
            figure: figure.into(),
            focus: None,
            locate: Box::new(|_| None),
            diagram: None,
            is_in_reserve: false,
            when_empty: Line::default(),
        }
    }

    pub fn in_reserve(self) -> Self {
        Self {
            is_in_reserve: true,
            ..self
        }
    }

    pub fn when_empty(self, when_empty: Line) -> Self {
        Self { when_empty, ..self }
    }

    pub fn caption(&self) -> Line {
        if self.aside.is_empty() {
            return Line::from(&self.title);
        }
        text![&self.title, ": ", self.aside.clone()]
    }

    pub fn aside(self, aside: impl Into<Line>) -> Self {
        Self {
            aside: aside.into(),
            ..self
        }
    }

    pub fn focus(self, row: Option<usize>) -> Self {
        Self {
            focus: row.map(|row| StepFocus { row, column: 0 }),
            ..self
        }
    }

    /// A row and a column.
    pub fn focus_cell(self, cell: Option<(usize, usize)>) -> Self {
        let focus = cell.map(|(row, column)| StepFocus { row, column });
        Self { focus, ..self }
    }

    pub fn drawn_as(self, diagram: Graph<'a>) -> Self {
        Self {
            diagram: Some(diagram),
            ..self
        }
    }

    /// With the diagram in the figure's place, if it has one.
    pub fn pictured(mut self, focus: Option<usize>) -> Self {
        match self.diagram.take() {
            Some(graph) => Self {
                figure: Figure::Diagram(Graph {
                    focus: focus.unwrap_or(graph.focus),
                    ..graph
                }),
                focus: None,
                ..self
            },
            None => self,
        }
    }

    pub fn locating(self, locate: impl Fn(&Link) -> Option<usize> + 'a) -> Self {
        Self {
            locate: Box::new(locate),
            ..self
        }
    }
}

impl<'a> Table<'a> {
    pub fn new(
        (rows, columns): (usize, usize),
        heading: impl Fn(usize) -> Line + 'a,
        cells: impl Fn(usize, Range<usize>) -> Vec<Line> + 'a,
    ) -> Self {
        Self {
            rows,
            columns,
            heading: Box::new(heading),
            cells: Box::new(cells),
            divider: None,
            least_width: 1,
            right_aligned: None,
        }
    }

    /// For few columns. A row may be shorter than the headings.
    pub fn by_row(headings: Vec<Line>, rows: usize, row: impl Fn(usize) -> Vec<Line> + 'a) -> Self {
        let cells = move |index, columns: Range<usize>| {
            let cells = row(index)
                .into_iter()
                .chain(std::iter::repeat_with(Line::default));
            cells.skip(columns.start).take(columns.len()).collect()
        };
        Self::new(
            (rows, headings.len()),
            move |column| headings[column].clone(),
            cells,
        )
    }

    pub fn titled(
        headings: &[impl Clone + Into<Line>],
        rows: usize,
        row: impl Fn(usize) -> Vec<Line> + 'a,
    ) -> Self {
        Self::by_row(
            headings.iter().cloned().map(Into::into).collect(),
            rows,
            row,
        )
    }

    pub fn row(&self, row: usize) -> Vec<Line> {
        (self.cells)(row, 0..self.columns)
    }
}

impl Trees {
    /// More nodes than this cannot be read on any screen or page.
    const MOST_NODES: usize = 600;

    /// Copies trees level by level. Past a size that can be read, the deeper levels become an ellipsis.
    pub fn grow<Node>(
        roots: impl IntoIterator<Item = Node>,
        open: impl Fn(&Node) -> (Line, Vec<Node>),
    ) -> Self {
        let mut waiting: Vec<Option<Node>> = roots.into_iter().map(Some).collect();
        let mut trees = Self {
            nodes: Vec::new(),
            roots: (0..waiting.len()).collect(),
        };
        while let Some(next) = waiting.get(trees.nodes.len()) {
            let (label, children) = match next {
                Some(node) => open(node),
                None => ("…".into(), Vec::new()),
            };
            let first = waiting.len();
            if first + children.len() <= Self::MOST_NODES {
                waiting.extend(children.into_iter().map(Some));
            } else if !children.is_empty() {
                waiting.push(None);
            }
            trees.nodes.push(TreeNode {
                label,
                children: (first..waiting.len()).collect(),
            });
        }
        trees
    }
}

impl<'a> From<List<'a>> for Figure<'a> {
    fn from(list: List<'a>) -> Self {
        Self::List(list)
    }
}

impl From<Vec<Line>> for Figure<'_> {
    fn from(lines: Vec<Line>) -> Self {
        Self::List(List::of_lines(lines))
    }
}

impl<'a> From<Table<'a>> for Figure<'a> {
    fn from(table: Table<'a>) -> Self {
        Self::Table(table)
    }
}

impl From<Trees> for Figure<'_> {
    fn from(trees: Trees) -> Self {
        Self::Trees(trees)
    }
}
