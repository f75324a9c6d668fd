//! The grammar of DOT, by recursive descent. It gives the nodes and the edges with their defaults filled in.

use super::graph::{Attributes, Edge, Graph, Look, Node};
use super::scan::{Scanner, Token, TokenKind};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::wording::say;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

const DEEPEST: usize = 100;
/// An edge between two subgraphs stands for one between each two of their nodes.
const MOST_EDGES: usize = 2_000_000;

/// They hold from their statement to the end of their braces, for what is new there.
#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    node: Look<'a>,
    edge: Look<'a>,
}

struct Parser<'a, 'n> {
    scanner: Scanner<'a>,
    ahead: Token<'a>,
    graph: Graph<'a>,
    /// In a strict graph, the one edge from each node to each other.
    only_edges: Option<FxHashMap<(usize, usize), usize>>,
    edge_count: usize,
    notes: &'n mut Notes,
}

/// `graph → strict? digraph id? { statements }`
pub(super) fn graph<'a>(text: Piece<'a>, notes: &mut Notes) -> Result<Graph<'a>, Fault> {
    let mut scanner = Scanner::new(text);
    let mut keyword = scanner.next_token()?;
    let is_strict = keyword.is_keyword("strict");
    if is_strict {
        keyword = scanner.next_token()?;
    }
    if !keyword.is_keyword("digraph") {
        return Err(keyword.piece.fault(say!(
            "this DOT graph is undirected, so it is no automaton: that is a digraph, with edges such as p -> q [label=a]"
        )));
    }

    let mut parser = Parser {
        ahead: scanner.next_token()?,
        scanner,
        graph: Graph {
            keyword: keyword.piece,
            nodes: IndexMap::new(),
            edges: Vec::new(),
        },
        only_edges: is_strict.then(FxHashMap::default),
        edge_count: 0,
        notes,
    };
    if parser.ahead.is_id() {
        parser.advance()?;
    }
    parser.block(Defaults::default(), 0)?;
    parser.skip(";")?;
    if parser.ahead.kind != TokenKind::End {
        return Err(parser.ahead.piece.fault(say!(
            "the graph has ended, but the text goes on; a DOT file for dotto holds one graph"
        )));
    }
    Ok(parser.graph)
}

impl<'a> Parser<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>, Fault> {
        let next = self.scanner.next_token()?;
        Ok(std::mem::replace(&mut self.ahead, next))
    }

    /// Whether the sign was there.
    fn skip(&mut self, sign: &str) -> Result<bool, Fault> {
        let is_there = self.ahead.is_sign(sign);
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    fn require(&mut self, sign: &str) -> Result<Token<'a>, Fault> {
        if !self.ahead.is_sign(sign) {
            return Err(self
                .ahead
                .piece
                .fault(say!("DOT needs {sign} here", sign = cited(sign))));
        }
        self.advance()
    }

    fn id(&mut self) -> Result<Token<'a>, Fault> {
        let place = self.ahead.piece;
        if self.ahead.kind == TokenKind::End {
            return Err(place.fault(say!("the DOT graph ends in the middle of a statement")));
        }
        if !self.ahead.is_id() {
            return Err(place.fault(say!(
                "DOT needs a name here; if {found} is one, put it in double quotes",
                found = cited(place.text)
            )));
        }
        self.advance()
    }

    /// `{ statements }`. It gives the nodes that are named inside.
    fn block(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>, Fault> {
        let brace = self.require("{")?.piece;
        if depth > DEEPEST {
            return Err(brace.fault(say!(
                "subgraphs are nested more than {limit} deep",
                limit = DEEPEST
            )));
        }
        let mut members = Vec::new();
        while !self.skip("}")? {
            if self.ahead.kind == TokenKind::End {
                return Err(brace.fault(say!("this brace of the DOT graph is never closed")));
            }
            if !self.skip(";")? {
                members.extend(self.statement(&mut defaults, depth)?);
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn statement(
        &mut self,
        defaults: &mut Defaults<'a>,
        depth: usize,
    ) -> Result<Vec<usize>, Fault> {
        // `node [ … ]`, `edge [ … ]` or `graph [ … ]`
        let first = self.ahead;
        if first.is_keyword("node") || first.is_keyword("edge") || first.is_keyword("graph") {
            self.advance()?;
            if !self.ahead.is_sign("[") {
                self.require("[")?;
            }
            let attributes = self.attributes()?;
            if first.is_keyword("node") {
                attributes.apply_to(&mut defaults.node);
            } else if first.is_keyword("edge") {
                attributes.apply_to(&mut defaults.edge);
            }
            return Ok(Vec::new());
        }

        // `id = id` sets an attribute of the graph.
        if first.is_id() && self.scanner.clone().next_token()?.is_sign("=") {
            self.advance()?;
            self.advance()?;
            self.id()?;
            return Ok(Vec::new());
        }

        // Nodes, or a chain of edges between nodes and subgraphs.
        let mut ends = vec![self.end(*defaults, depth)?];
        let mut arrows = Vec::new();
        while self.ahead.is_sign("->") {
            arrows.push(self.advance()?.piece);
            ends.push(self.end(*defaults, depth)?);
        }
        if self.ahead.is_sign("--") {
            return Err(self
                .ahead
                .piece
                .fault(say!("an edge of a digraph is written ->")));
        }
        let attributes = self.attributes()?;
        if arrows.is_empty() && first.is_id() {
            for &index in &ends[0] {
                let node = &mut self.graph.nodes[index];
                attributes.apply_to(&mut node.look);
                node.declared_at = node.declared_at.or(Some(first.piece.at));
            }
        }
        for (pair, &arrow) in ends.windows(2).zip(&arrows) {
            self.edge_count = self
                .edge_count
                .saturating_add(pair[0].len().saturating_mul(pair[1].len()));
            if self.edge_count > MOST_EDGES {
                return Err(arrow.fault(say!(
                    "the graph is too large: the limit is {limit} edges",
                    limit = MOST_EDGES
                )));
            }
            for &from in &pair[0] {
                for &to in &pair[1] {
                    let look = defaults.edge;
                    self.add_edge(
                        Edge {
                            from,
                            to,
                            look,
                            arrow,
                        },
                        &attributes,
                    );
                }
            }
        }
        Ok(ends.concat())
    }

    fn add_edge(&mut self, mut edge: Edge<'a>, attributes: &Attributes<'a>) {
        let edges = &mut self.graph.edges;
        if let Some(only_edges) = &mut self.only_edges {
            let index = *only_edges
                .entry((edge.from, edge.to))
                .or_insert(edges.len());
            if let Some(earlier) = edges.get_mut(index) {
                if earlier.look.label.is_some() && attributes.label.is_some() {
                    self.notes.add(say!(
                        "A strict graph has one edge from a node to another, so only the last of several labels counts, as in Graphviz."
                    ));
                }
                attributes.apply_to(&mut earlier.look);
                return;
            }
        }
        attributes.apply_to(&mut edge.look);
        edges.push(edge);
    }

    /// A subgraph, or nodes with commas between them.
    fn end(&mut self, defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>, Fault> {
        if self.ahead.is_keyword("subgraph") {
            self.advance()?;
            if self.ahead.is_id() {
                self.advance()?;
            }
            return self.block(defaults, depth + 1);
        }
        if self.ahead.is_sign("{") {
            return self.block(defaults, depth + 1);
        }
        let mut nodes = vec![self.node(defaults)?];
        while self.skip(",")? {
            nodes.push(self.node(defaults)?);
        }
        Ok(nodes)
    }

    /// `id`, perhaps with a port and a compass point, which only say where an edge touches it.
    fn node(&mut self, defaults: Defaults<'a>) -> Result<usize, Fault> {
        let id = self.id()?;
        while self.skip(":")? {
            self.id()?;
        }
        let entry = self.graph.nodes.entry(id.value());
        let index = entry.index();
        entry.or_insert(Node {
            look: defaults.node,
            place: id.piece,
            declared_at: None,
        });
        Ok(index)
    }

    /// Any number of `[ key = value, … ]`.
    fn attributes(&mut self) -> Result<Attributes<'a>, Fault> {
        let mut attributes = Attributes::default();
        while self.skip("[")? {
            while !self.skip("]")? {
                let key = self.id()?;
                if !self.skip("=")? {
                    return Err(key.piece.fault(say!(
                        "the attribute {key} has no value; a label with several symbols needs double quotes, as in label=\"a,b\"",
                        key = cited(key.piece.text)
                    )));
                }
                attributes.set(&key.value(), self.id()?);
                if !self.skip(",")? {
                    self.skip(";")?;
                }
            }
        }
        Ok(attributes)
    }
}
