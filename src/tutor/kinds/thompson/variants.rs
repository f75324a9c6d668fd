//! The forms that books give Thompson's automaton.

use crate::theory::regular::{AutomatonMove, Expression, Operation, Sketch, State};
use crate::tutor::shapes::construction::Drawing;

/// How N(r s) is made of N(r) and N(s).
#[derive(Clone, Copy)]
enum Concatenation {
    /// An ε-move leads from the end of one to the start of the other.
    Joined,
    /// Those two states are one.
    Merged,
    /// They are joined, and have a new start and a new end around them.
    Wrapped,
}

/// How r ∪ s ∪ t is built.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Union {
    TwoAtATime,
    AllAtOnce,
}

pub(super) struct Variant {
    pub drawing: Drawing,
    /// The back and skip edges of its stars.
    pub star_edges: Vec<AutomatonMove>,
}

/// The forms that differ for this expression, the course's first.
pub(super) fn all_of(expression: &Expression) -> Vec<Variant> {
    let mut variants: Vec<Variant> = Vec::new();
    for union in [Union::TwoAtATime, Union::AllAtOnce] {
        for concatenation in [
            Concatenation::Joined,
            Concatenation::Merged,
            Concatenation::Wrapped,
        ] {
            let variant = build(expression, concatenation, union);
            let automaton = &variant.drawing.automaton;
            if !variants
                .iter()
                .any(|known| known.drawing.automaton == *automaton)
            {
                variants.push(variant);
            }
        }
    }
    variants
}

/// The start and the end of one part's automaton.
#[derive(Clone, Copy)]
struct Ends {
    start: State,
    end: State,
}

#[derive(Default)]
struct Builder {
    sketch: Sketch,
    state_count: usize,
    star_edges: Vec<AutomatonMove>,
}

/// It builds from the root down, so that an operator can give its operands states that they share.
fn build(expression: &Expression, concatenation: Concatenation, union: Union) -> Variant {
    let mut nfa = Builder::default();
    let whole = nfa.new_ends();
    nfa.sketch.accepting.push(whole.end);

    let mut open = vec![(expression.root(), whole)];
    while let Some((part, outer)) = open.pop() {
        match expression.operation(part) {
            Operation::Nothing => {}
            Operation::Epsilon => nfa.sketch.add(outer.start, None, outer.end),
            Operation::Symbol(symbol) => {
                let name = &expression.alphabet[symbol.index()];
                nfa.sketch.add(outer.start, Some(name), outer.end);
            }
            Operation::Union(r, s) => {
                for operand in [r, s] {
                    let is_union = matches!(expression.operation(operand), Operation::Union(..));
                    if is_union && union == Union::AllAtOnce {
                        open.push((operand, outer));
                    } else {
                        open.push((operand, nfa.inside(outer)));
                    }
                }
            }
            Operation::Concatenation(r, s) => {
                let [left, right] = nfa.halves(outer, concatenation);
                open.extend([(r, left), (s, right)]);
            }
            Operation::Star(r) => {
                let inner = nfa.inside(outer);
                nfa.add_star_edge(inner.end, inner.start);
                nfa.add_star_edge(outer.start, outer.end);
                open.push((r, inner));
            }
            Operation::Plus(r) => {
                let inner = nfa.inside(outer);
                nfa.sketch.add(inner.end, None, inner.start);
                open.push((r, inner));
            }
            Operation::Optional(r) => {
                nfa.sketch.add(outer.start, None, outer.end);
                open.push((r, nfa.inside(outer)));
            }
        }
    }
    Variant {
        drawing: Drawing::plain(nfa.sketch.finish(whole.start)),
        star_edges: nfa.star_edges,
    }
}

impl Builder {
    fn new_state(&mut self) -> State {
        self.state_count += 1;
        self.sketch.state(&self.state_count.to_string())
    }

    fn new_ends(&mut self) -> Ends {
        Ends {
            start: self.new_state(),
            end: self.new_state(),
        }
    }

    /// New ends, with an ε-move in from the outer start and one out to the outer end.
    fn inside(&mut self, outer: Ends) -> Ends {
        let inner = self.new_ends();
        self.sketch.add(outer.start, None, inner.start);
        self.sketch.add(inner.end, None, outer.end);
        inner
    }

    /// The ends of the two operands of a concatenation.
    fn halves(&mut self, outer: Ends, concatenation: Concatenation) -> [Ends; 2] {
        let whole = match concatenation {
            Concatenation::Joined | Concatenation::Merged => outer,
            Concatenation::Wrapped => self.inside(outer),
        };
        let end = self.new_state();
        let start = match concatenation {
            Concatenation::Merged => end,
            Concatenation::Joined | Concatenation::Wrapped => {
                let start = self.new_state();
                self.sketch.add(end, None, start);
                start
            }
        };
        [Ends { end, ..whole }, Ends { start, ..whole }]
    }

    fn add_star_edge(&mut self, from: State, to: State) {
        self.sketch.add(from, None, to);
        self.star_edges.push(AutomatonMove { from, on: None, to });
    }
}
