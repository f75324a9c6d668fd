//! A graph as DOT describes it, with only the attributes that bear on an automaton.

use super::lexicon::{DOUBLE_SHAPES, SHAPES_WITHOUT_A_RIM};
use super::scan::Token;
use crate::notation::Piece;
use indexmap::IndexMap;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Single,
    Double,
    /// Only its label is drawn, or a dot.
    Rimless,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Direction {
    #[default]
    Forward,
    Back,
    Both,
    Neither,
}

/// The attributes of a node or an edge that bear on an automaton.
#[derive(Clone, Copy, Default)]
pub(super) struct Look<'a> {
    pub label: Option<Token<'a>>,
    /// A label that stands beside it, or at one end of it.
    pub side_label: Option<Token<'a>>,
    pub shape: Shape,
    pub peripheries: Option<u8>,
    pub is_invisible: bool,
    pub direction: Direction,
}

pub(super) struct Node<'a> {
    pub look: Look<'a>,
    /// Where it is first named.
    pub place: Piece<'a>,
    /// Where it first has a statement of its own.
    pub declared_at: Option<usize>,
}

pub(super) struct Edge<'a> {
    /// Places in the graph's nodes.
    pub from: usize,
    pub to: usize,
    pub look: Look<'a>,
    pub arrow: Piece<'a>,
}

pub(super) struct Graph<'a> {
    pub keyword: Piece<'a>,
    /// By their ids.
    pub nodes: IndexMap<String, Node<'a>>,
    pub edges: Vec<Edge<'a>>,
}

/// What one statement's brackets set. It may apply to many nodes or edges.
#[derive(Default)]
pub(super) struct Attributes<'a> {
    pub label: Option<Token<'a>>,
    side_label: Option<Token<'a>>,
    shape: Option<Shape>,
    peripheries: Option<u8>,
    is_invisible: Option<bool>,
    direction: Option<Direction>,
}

impl<'a> Attributes<'a> {
    pub fn set(&mut self, key: &str, token: Token<'a>) {
        let value = token.value();
        let value = value.as_str();
        match key {
            "label" => self.label = Some(token),
            "xlabel" | "taillabel" | "headlabel" => self.side_label = Some(token),
            "shape" if DOUBLE_SHAPES.contains(&value) => self.shape = Some(Shape::Double),
            "shape" if SHAPES_WITHOUT_A_RIM.contains(&value) => self.shape = Some(Shape::Rimless),
            "shape" => self.shape = Some(Shape::Single),
            "peripheries" => self.peripheries = value.parse().ok(),
            "style" => self.is_invisible = Some(value.contains("invis")),
            "dir" if value == "back" => self.direction = Some(Direction::Back),
            "dir" if value == "both" => self.direction = Some(Direction::Both),
            "dir" if value == "none" => self.direction = Some(Direction::Neither),
            "dir" => self.direction = Some(Direction::Forward),
            _ => {}
        }
    }

    pub fn apply_to(&self, look: &mut Look<'a>) {
        look.label = self.label.or(look.label);
        look.side_label = self.side_label.or(look.side_label);
        look.shape = self.shape.unwrap_or(look.shape);
        look.peripheries = self.peripheries.or(look.peripheries);
        look.is_invisible = self.is_invisible.unwrap_or(look.is_invisible);
        look.direction = self.direction.unwrap_or(look.direction);
    }
}
