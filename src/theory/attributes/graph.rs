//! The dependency graph over one tree.

use super::{AttributeId, Definition, Flow, Owner, Reference, RuleErrorKind, RuleId, Value};
use super::{Failure, Rule, RuleError};
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Quantity};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_SIZE: usize = 10_000_000;

index_type!(
    /// A vertex of one graph. They are numbered as a walk from the left meets them.
    VertexId
);

/// One attribute of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Instance {
    pub node: NodeId,
    pub attribute: AttributeId,
}

/// An instance, or one run of an action.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    /// None for an action.
    pub instance: Option<Instance>,
    /// None for a terminal's attribute, which comes from the word.
    pub rule: Option<RuleId>,
    /// The node whose production has the rule: the parent, for an inherited attribute. For a terminal it is the leaf.
    pub site: NodeId,
    /// What the rule reads, each once.
    pub dependencies: Vec<VertexId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    vertices: Vec<Vertex>,
    ids: FxHashMap<Instance, VertexId>,
    of_node: Vec<Vec<VertexId>>,
}

/// A node on the walk's path, and how many of its children have been walked.
struct Visit {
    node: NodeId,
    position: usize,
}

impl Graph {
    /// The graph, and by vertex the values that the word gives.
    pub(super) fn build(
        definition: &Definition,
        grammar: &Grammar,
        tree: &Tree,
        lexemes: &[String],
        limits: &Limits,
    ) -> Result<(Self, Vec<Option<Value>>), Failure> {
        let mut graph = Self {
            of_node: vec![Vec::new(); tree.len()],
            ..Self::default()
        };
        let mut values = Vec::new();
        let schedule = schedule(definition);
        let mut lexemes = lexemes.iter();

        let mut path = vec![Visit {
            node: Tree::ROOT,
            position: 0,
        }];
        while let Some(Visit { node, position }) = path.pop() {
            limits.allow(graph.len(), MAX_SIZE, Quantity::Dependencies)?;
            let symbol = tree.node(node).symbol;
            let Some(production) = tree.node(node).production else {
                let lexeme = lexemes.next().map_or(grammar.name(symbol), String::as_str);
                for attribute in definition.attributes(symbol) {
                    if let Some(value) = definition.lexical_value(attribute, lexeme) {
                        graph.add(Some(Instance { node, attribute }), None, node);
                        values.push(Some(value));
                    }
                }
                continue;
            };

            for &id in schedule.get(&(production, position)).into_iter().flatten() {
                let target = definition.rule(id).target();
                let instance = target.map(|target| Instance::of(tree, node, target));
                graph.add(instance, Some(id), node);
                values.push(None);
            }
            if let Some(&child) = tree.node(node).children.get(position) {
                path.push(Visit {
                    node,
                    position: position + 1,
                });
                path.push(Visit {
                    node: child,
                    position: 0,
                });
            }
        }

        graph.connect(definition, tree, limits)?;
        graph.require_root(definition, tree)?;
        Ok((graph, values))
    }

    fn add(&mut self, instance: Option<Instance>, rule: Option<RuleId>, site: NodeId) {
        let id = VertexId::new(self.vertices.len());
        if let Some(instance) = instance {
            self.ids.insert(instance, id);
            self.of_node[instance.node.index()].push(id);
        }
        self.vertices.push(Vertex {
            instance,
            rule,
            site,
            dependencies: Vec::new(),
        });
    }

    /// Draws an edge for each attribute that a rule reads.
    fn connect(
        &mut self,
        definition: &Definition,
        tree: &Tree,
        limits: &Limits,
    ) -> Result<(), Failure> {
        let mut read_by = FxHashMap::default();
        let mut size = self.len();
        for vertex in &mut self.vertices {
            let Some(id) = vertex.rule else {
                continue;
            };
            let references = read_by
                .entry(id)
                .or_insert_with(|| distinct_references(definition.rule(id)));
            size += references.len();
            limits.allow(size, MAX_SIZE, Quantity::Dependencies)?;

            for reference in references.iter() {
                let instance = Instance::of(tree, vertex.site, reference);
                let Some(&dependency) = self.ids.get(&instance) else {
                    return Err(absence(definition, tree, instance)
                        .at(&reference.span)
                        .into());
                };
                vertex.dependencies.push(dependency);
            }
        }
        Ok(())
    }

    /// The root's synthesised attributes are the result, so they are needed although no rule reads them.
    fn require_root(&self, definition: &Definition, tree: &Tree) -> Result<(), RuleError> {
        let root = tree.node(Tree::ROOT);
        for attribute in definition.attributes(root.symbol) {
            let instance = Instance {
                node: Tree::ROOT,
                attribute,
            };
            if definition.flow(root.symbol, attribute) == Some(Flow::Synthesised)
                && self.find(instance).is_none()
                && let Some(production) = root.production
            {
                return Err(absence(definition, tree, instance).at(&definition.place(production)));
            }
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = VertexId> + use<> {
        (0..self.len()).map(VertexId::new)
    }

    pub fn vertex(&self, id: VertexId) -> &Vertex {
        &self.vertices[id.index()]
    }

    pub fn find(&self, instance: Instance) -> Option<VertexId> {
        self.ids.get(&instance).copied()
    }

    /// A node's instances, the inherited ones first.
    pub fn of_node(&self, node: NodeId) -> &[VertexId] {
        &self.of_node[node.index()]
    }
}

impl Instance {
    /// What a reference means in a rule of the production at `site`.
    pub fn of(tree: &Tree, site: NodeId, reference: &Reference) -> Self {
        let node = match reference.owner {
            Owner::Head => site,
            Owner::Body(index) => tree.node(site).children[index],
        };
        Self {
            node,
            attribute: reference.attribute,
        }
    }
}

/// The rules that are due at each position of each body. An inherited attribute is due just before its symbol,
/// wherever its rule stands.
fn schedule(definition: &Definition) -> FxHashMap<(ProductionId, usize), Vec<RuleId>> {
    let mut schedule: FxHashMap<_, Vec<RuleId>> = FxHashMap::default();
    for id in definition.all_rules() {
        let rule = definition.rule(id);
        let position = match rule.target().map(|target| target.owner) {
            Some(Owner::Body(index)) => index,
            Some(Owner::Head) | None => rule.position,
        };
        schedule
            .entry((id.production, position))
            .or_default()
            .push(id);
    }
    schedule
}

fn distinct_references(rule: &Rule) -> Vec<&Reference> {
    let mut seen = FxHashSet::default();
    let mut references = rule.formula.references();
    references.retain(|reference| seen.insert((reference.owner, reference.attribute)));
    references
}

/// An inherited attribute lacks its rule at the parent, and any other at the node itself.
fn absence(definition: &Definition, tree: &Tree, instance: Instance) -> RuleErrorKind {
    let node = tree.node(instance.node);
    let mut production = node.production;
    if definition.flow(node.symbol, instance.attribute) == Some(Flow::Inherited) {
        let mut nodes = tree.top_down().map(|id| tree.node(id));
        let parent = nodes.find(|other| other.children.contains(&instance.node));
        production = parent.and_then(|parent| parent.production);
    }
    RuleErrorKind::absent(node.symbol, definition.name(instance.attribute), production)
}
