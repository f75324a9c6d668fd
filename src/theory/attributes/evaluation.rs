//! Annotates a tree: each instance gets its value after all that it depends on.

use super::calculator::Calculator;
use super::{AttributeId, AttributeValue, Definition, Effect, Failure, Graph, Instance};
use super::{Reference, Value, VertexId};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::tree::Tree;
use crate::theory::limits::Limits;

#[derive(Clone, Debug)]
pub(crate) struct Evaluation {
    pub graph: Graph,
    /// The vertices as they were evaluated. For an L-attributed definition that is one walk from the left. If there
    /// is a circle, the order ends where the circle was met.
    pub order: Vec<VertexId>,
    /// Each of these depends on the next, and the last on the first.
    pub circle: Option<Vec<VertexId>>,
    /// What the actions in `order` printed. They run in the tree's order.
    pub printed: String,
    values: Vec<Option<Value>>,
}

impl Evaluation {
    /// An action's value is what it prints. None where a circle kept the vertex from being evaluated.
    pub fn value(&self, vertex: VertexId) -> Option<&Value> {
        self.values[vertex.index()].as_ref()
    }

    pub fn value_of(&self, instance: Instance) -> Option<&Value> {
        self.value(self.graph.find(instance)?)
    }

    pub fn at_root(&self, attribute: AttributeId) -> Option<&Value> {
        self.value_of(Instance {
            node: Tree::ROOT,
            attribute,
        })
    }

    /// The root's attributes that have a value.
    pub fn root_values(&self) -> Vec<AttributeValue> {
        let mut values = Vec::new();
        for &id in self.graph.of_node(Tree::ROOT) {
            if let Some(instance) = self.graph.vertex(id).instance
                && let Some(value) = self.value(id)
            {
                values.push(AttributeValue {
                    attribute: instance.attribute,
                    value: value.clone(),
                });
            }
        }
        values
    }
}

/// `lexemes` has the text of each terminal of the word. Where it has none, the terminal's name stands in.
pub(crate) fn evaluate(
    definition: &Definition,
    grammar: &Grammar,
    tree: &Tree,
    lexemes: &[String],
    limits: &Limits,
) -> Result<Evaluation, Failure> {
    let (graph, values) = Graph::build(definition, grammar, tree, lexemes, limits)?;
    let Sorted { order, circle } = sort(graph.len(), |index| {
        graph.vertex(VertexId::new(index)).dependencies.as_slice()
    });
    let mut evaluation = Evaluation {
        graph,
        order: Vec::new(),
        circle,
        printed: String::new(),
        values,
    };

    let mut calculator = Calculator::default();
    for &id in &order {
        limits.go_on()?;
        let vertex = evaluation.graph.vertex(id);
        let Some(rule) = vertex.rule else {
            continue;
        };
        let rule = definition.rule(rule);
        let look_up = |reference: &Reference| {
            let instance = Instance::of(tree, vertex.site, reference);
            evaluation.value_of(instance).cloned()
        };
        let value = calculator.value(&rule.formula, &look_up)?;
        if rule.effect == Effect::Print {
            let printed = calculator.print(&value, &mut evaluation.printed);
            printed.map_err(|kind| kind.at(&rule.span))?;
        }
        evaluation.values[id.index()] = Some(value);
    }
    evaluation.order = order;
    Ok(evaluation)
}

pub(super) struct Sorted {
    pub order: Vec<VertexId>,
    pub circle: Option<Vec<VertexId>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    OnPath,
    Done,
}

/// A vertex that waits for its dependencies, and how many of them have been looked at.
struct Waiting {
    vertex: VertexId,
    seen: usize,
}

/// A topological order by depth-first search. It keeps the vertices' own order wherever the dependencies allow.
pub(super) fn sort<'a>(count: usize, dependencies: impl Fn(usize) -> &'a [VertexId]) -> Sorted {
    let mut order = Vec::with_capacity(count);
    let mut marks = vec![Mark::Unseen; count];
    let mut path = Vec::new();
    for vertex in (0..count).map(VertexId::new) {
        if marks[vertex.index()] == Mark::Unseen {
            path.push(Waiting { vertex, seen: 0 });
        }
        while let Some(top) = path.last_mut() {
            marks[top.vertex.index()] = Mark::OnPath;
            let Some(&next) = dependencies(top.vertex.index()).get(top.seen) else {
                marks[top.vertex.index()] = Mark::Done;
                order.push(top.vertex);
                path.pop();
                continue;
            };
            top.seen += 1;

            match marks[next.index()] {
                Mark::Done => {}
                Mark::Unseen => path.push(Waiting {
                    vertex: next,
                    seen: 0,
                }),
                Mark::OnPath => {
                    let vertices = path.iter().map(|waiting| waiting.vertex);
                    let circle = Some(vertices.skip_while(|&vertex| vertex != next).collect());
                    return Sorted { order, circle };
                }
            }
        }
    }
    Sorted {
        order,
        circle: None,
    }
}
