//! Pages and pictures to take away. In every format a user's symbols stay text.

mod curves;
mod dot;
pub(crate) mod latex;
pub(crate) mod markdown;
mod scene;
mod svg;
mod tex;
mod tikz;

use super::{Figure, Graph, Panel, Trees};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PictureFormat {
    Svg,
    Dot,
    Tikz,
}

#[derive(Clone, Copy)]
pub(crate) enum Picture<'p, 'a> {
    Graph(&'p Graph<'a>),
    Trees(&'p Trees),
}

#[derive(Debug, thiserror::Error)]
#[error("this automaton is too large to draw legibly: the limit is {} states and {} arcs; DOT takes any size", scene::MOST_NODES, 4 * scene::MOST_NODES)]
pub(crate) struct TooLarge;

impl<'p, 'a> Picture<'p, 'a> {
    pub fn of(panel: &'p Panel<'a>) -> Option<Self> {
        match (&panel.diagram, &panel.figure) {
            (Some(graph), _) => Some(Self::Graph(graph)),
            (_, Figure::Trees(trees)) if !trees.nodes.is_empty() => Some(Self::Trees(trees)),
            _ => None,
        }
    }

    pub fn export(self, format: PictureFormat) -> Result<String, TooLarge> {
        Ok(match format {
            PictureFormat::Dot => dot::write(self),
            PictureFormat::Svg => svg::write(&scene::Scene::of(self)?),
            PictureFormat::Tikz => tikz::write(&scene::Scene::for_page(self)?),
        })
    }
}
