//! The order within each column, by the sweeps and transpositions of Sugiyama's method.

use super::search::Chooser;
use super::{Arc, Slot, route};

/// The sweeps end when this many in a row have gained nothing.
const PATIENCE: usize = 3;

/// Making a vertex costs about as much as comparing this many pairs of hops.
const WORK_OF_A_VERTEX: usize = 60;

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// A slot, with its neighbours in the columns on either side.
struct Vertex {
    slot: Slot,
    column: usize,
    left: Vec<usize>,
    right: Vec<usize>,
}

impl Vertex {
    fn new(slot: Slot, column: usize) -> Self {
        Self {
            slot,
            column,
            left: Vec::new(),
            right: Vec::new(),
        }
    }

    fn neighbours(&self, side: Side) -> &[usize] {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }
}

/// A graph whose every hop joins two neighbouring columns.
pub(super) struct Layers {
    /// The nodes come first.
    vertices: Vec<Vertex>,
    columns: Vec<Vec<usize>>,
    rank_of: Vec<usize>,
    /// Roughly how many pairs of hops have been compared.
    pub work: usize,
}

impl Layers {
    pub fn new(column_of: &[usize], arcs: &[Arc], chooser: &mut Chooser) -> Self {
        let mut vertices = Vec::new();
        for (node, &column) in column_of.iter().enumerate() {
            vertices.push(Vertex::new(Slot::Node(node), column));
        }
        for (index, arc) in arcs.iter().enumerate() {
            if arc.from == arc.to {
                continue;
            }
            let mut previous = arc.from;
            for &slot in &route(index, arc, column_of)[1..] {
                let next = match slot {
                    Slot::Node(node) => node,
                    Slot::Passing(_, column) => {
                        vertices.push(Vertex::new(slot, column));
                        vertices.len() - 1
                    }
                };
                let is_forward = vertices[previous].column < vertices[next].column;
                let left = if is_forward { previous } else { next };
                let right = if is_forward { next } else { previous };
                vertices[left].right.push(right);
                vertices[right].left.push(left);
                previous = next;
            }
        }

        let column_count = column_of.iter().max().map_or(0, |last| last + 1);
        let mut layers = Self {
            columns: vec![Vec::new(); column_count],
            rank_of: vec![0; vertices.len()],
            work: WORK_OF_A_VERTEX * vertices.len() + arcs.len() * arcs.len(),
            vertices,
        };
        layers.fill_columns(chooser);
        layers
    }

    /// In the order of a depth-first search, in which a tree has no crossing.
    fn fill_columns(&mut self, chooser: &mut Chooser) {
        let mut is_placed = vec![false; self.vertices.len()];
        let mut stack: Vec<usize> = (0..self.vertices.len()).rev().collect();
        while let Some(vertex) = stack.pop() {
            if is_placed[vertex] {
                continue;
            }
            is_placed[vertex] = true;
            let column = &mut self.columns[self.vertices[vertex].column];
            self.rank_of[vertex] = column.len();
            column.push(vertex);

            let first = stack.len();
            stack.extend(self.vertices[vertex].right.iter().rev());
            chooser.shuffle(&mut stack[first..]);
        }
    }

    /// Sweeps to and fro while that pays and the work allows. Gives the best columns seen, and their crossings.
    pub fn untangle(&mut self, most_work: usize) -> (Vec<Vec<Slot>>, usize) {
        let mut best = self.columns.clone();
        let mut fewest = self.crossings();
        let mut idle_sweeps = 0;
        let mut fixed_side = Side::Left;
        while fewest > 0 && idle_sweeps < PATIENCE && self.work < most_work {
            self.sweep(fixed_side);
            self.transpose(most_work);
            fixed_side = match fixed_side {
                Side::Left => Side::Right,
                Side::Right => Side::Left,
            };

            let crossings = self.crossings();
            idle_sweeps += 1;
            if crossings < fewest {
                fewest = crossings;
                best.clone_from(&self.columns);
                idle_sweeps = 0;
            }
        }

        let slot = |&vertex: &usize| self.vertices[vertex].slot;
        let slots = best.iter().map(|column| column.iter().map(slot).collect());
        (slots.collect(), fewest)
    }

    /// Sorts one column after another by the mean rank of the neighbours on the side already sorted.
    fn sweep(&mut self, fixed_side: Side) {
        for step in 0..self.columns.len() {
            let index = match fixed_side {
                Side::Left => step,
                Side::Right => self.columns.len() - 1 - step,
            };
            let mut column = std::mem::take(&mut self.columns[index]);

            // A vertex with no such neighbour keeps its rank, and the others are sorted around it.
            let is_pulled =
                |vertex: usize| !self.vertices[vertex].neighbours(fixed_side).is_empty();
            let mut pulled = column.clone();
            pulled.retain(|&vertex| is_pulled(vertex));
            pulled.sort_by_cached_key(|&vertex| {
                let neighbours = self.vertices[vertex].neighbours(fixed_side);
                let sum: usize = neighbours.iter().map(|&other| self.rank_of[other]).sum();
                100 * sum / neighbours.len()
            });
            let vacancies = column.iter_mut().filter(|vertex| is_pulled(**vertex));
            for (vacancy, vertex) in vacancies.zip(pulled) {
                *vacancy = vertex;
            }

            for (rank, &vertex) in column.iter().enumerate() {
                self.rank_of[vertex] = rank;
            }
            self.work += 10 * column.len();
            self.columns[index] = column;
        }
    }

    /// Swaps neighbours in a column while that removes crossings.
    fn transpose(&mut self, most_work: usize) {
        let mut has_gained = true;
        while has_gained && self.work < most_work {
            has_gained = false;
            for column in 0..self.columns.len() {
                for rank in 1..self.columns[column].len() {
                    let upper = self.columns[column][rank - 1];
                    let lower = self.columns[column][rank];
                    let now = self.crossings_between(upper, lower);
                    if now == 0 {
                        continue;
                    }
                    // An even swap is made too: it slides a crossing along two long arcs to where it may vanish.
                    let swapped = self.crossings_between(lower, upper);
                    if swapped <= now {
                        self.columns[column].swap(rank - 1, rank);
                        self.rank_of.swap(upper, lower);
                        has_gained |= swapped < now;
                    }
                }
            }
        }
    }

    /// How often the hops of two vertices cross, if the first stands above the second.
    fn crossings_between(&mut self, upper: usize, lower: usize) -> usize {
        let mut crossings = 0;
        for side in [Side::Left, Side::Right] {
            let of_upper = self.vertices[upper].neighbours(side);
            let of_lower = self.vertices[lower].neighbours(side);
            self.work += 2 + of_upper.len() * of_lower.len();
            for &one in of_upper {
                for &other in of_lower {
                    crossings += usize::from(self.rank_of[one] > self.rank_of[other]);
                }
            }
        }
        crossings
    }

    fn crossings(&mut self) -> usize {
        let mut crossings = 0;
        for pair in self.columns.windows(2) {
            // A hop crosses those that start above it and end below it.
            let mut ending_at = vec![0; pair[1].len()];
            for &vertex in &pair[0] {
                let ends = &self.vertices[vertex].right;
                for &end in ends {
                    crossings += ending_at[self.rank_of[end] + 1..].iter().sum::<usize>();
                }
                for &end in ends {
                    ending_at[self.rank_of[end]] += 1;
                }
                self.work += ends.len() * (4 + ending_at.len() / 8);
            }
        }
        crossings
    }
}
