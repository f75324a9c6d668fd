//! The rules' automata side by side, each with an end that names its rule.

use super::{CharacterSet, RuleId, Scanner};
use crate::theory::regular::{Operation, Part};

/// Each part of a pattern has two nodes: one before it and one after it.
pub(super) enum Node<'a> {
    /// It has only ε-moves, to these nodes.
    Fork(Vec<usize>),
    /// It reads one of these characters, and moves to the node after it.
    Read(&'a CharacterSet),
    End(RuleId),
}

pub(super) struct Nfa<'a> {
    pub nodes: Vec<Node<'a>>,
    pub starts: Vec<usize>,
    /// For each node, the number of the last closure that met it.
    met_in: Vec<usize>,
    closures: usize,
    /// How many nodes all the closures have met.
    pub work: usize,
}

impl<'a> Nfa<'a> {
    pub fn of(scanner: &'a Scanner) -> Self {
        let mut nodes = Vec::new();
        let mut starts = Vec::new();
        for rule in scanner.rule_ids() {
            let pattern = &scanner.rule(rule).pattern;
            let base = nodes.len();
            let before = |part: Part| base + 2 * part.index();
            let after = |part: Part| before(part) + 1;

            // The node after a part leads nowhere until its parent says where.
            for &operation in &pattern.parts {
                let exit = nodes.len() + 1;
                let entry = match operation {
                    Operation::Nothing => Node::Fork(Vec::new()),
                    Operation::Epsilon => Node::Fork(vec![exit]),
                    Operation::Symbol(symbol) => Node::Read(&pattern.sets[symbol.index()]),
                    Operation::Union(left, right) => {
                        nodes[after(left)] = Node::Fork(vec![exit]);
                        nodes[after(right)] = Node::Fork(vec![exit]);
                        Node::Fork(vec![before(left), before(right)])
                    }
                    Operation::Concatenation(left, right) => {
                        nodes[after(left)] = Node::Fork(vec![before(right)]);
                        nodes[after(right)] = Node::Fork(vec![exit]);
                        Node::Fork(vec![before(left)])
                    }
                    Operation::Star(inner) => {
                        nodes[after(inner)] = Node::Fork(vec![before(inner), exit]);
                        Node::Fork(vec![before(inner), exit])
                    }
                    Operation::Plus(inner) => {
                        nodes[after(inner)] = Node::Fork(vec![before(inner), exit]);
                        Node::Fork(vec![before(inner)])
                    }
                    Operation::Optional(inner) => {
                        nodes[after(inner)] = Node::Fork(vec![exit]);
                        Node::Fork(vec![before(inner), exit])
                    }
                };
                nodes.push(entry);
                nodes.push(Node::Fork(Vec::new()));
            }
            nodes[after(pattern.root())] = Node::End(rule);
            starts.push(before(pattern.root()));
        }
        Self {
            met_in: vec![0; nodes.len()],
            nodes,
            starts,
            closures: 0,
            work: 0,
        }
    }

    /// The ε-closure, sorted. Forks are left out, since two subsets that differ only in them behave alike.
    pub fn closure(&mut self, mut open: Vec<usize>) -> Vec<usize> {
        self.closures += 1;
        let mut subset = Vec::new();
        while let Some(node) = open.pop() {
            if self.met_in[node] == self.closures {
                continue;
            }
            self.met_in[node] = self.closures;
            self.work += 1;
            match &self.nodes[node] {
                Node::Fork(targets) => open.extend(targets),
                Node::Read(_) | Node::End(_) => subset.push(node),
            }
        }
        subset.sort_unstable();
        subset
    }

    /// The subset that this one moves to on a character.
    pub fn step(&mut self, subset: &[usize], character: char) -> Vec<usize> {
        let mut targets = Vec::new();
        for &node in subset {
            if let Node::Read(set) = self.nodes[node]
                && set.contains(character)
            {
                targets.push(node + 1);
            }
        }
        self.work += subset.len();
        self.closure(targets)
    }

    /// The rules that end in a subset, in order.
    pub fn rules_ending_in(&self, subset: &[usize]) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for &node in subset {
            if let Node::End(rule) = self.nodes[node] {
                rules.push(rule);
            }
        }
        rules
    }
}
