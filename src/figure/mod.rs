//! A handful of shapes, and how each is drawn or typeset. Nothing here knows what a grammar is.

pub(crate) mod board;
pub(crate) mod canvas;
pub(crate) mod diagram;
pub(crate) mod drawing;
pub(crate) mod export;
pub(crate) mod flow;
mod glyphs;
mod graph;
pub(crate) mod grid;
mod list;
pub(crate) mod page;
mod shapes;
pub(crate) mod terminal;
pub(crate) mod tree;

pub(crate) use drawing::{Easel, Room};
pub(crate) use glyphs::Glyphs;
pub(crate) use graph::{Edge, Graph, GraphNode, GridPlace, Places};
pub(crate) use list::{Block, List, Row};
pub(crate) use shapes::{Figure, Panel, Table, Trees};
