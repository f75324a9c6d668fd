//! Expressions that simplify themselves as they are made, by the laws a careful student uses. Equal ones are stored once.

use super::{Expression, Input, Operation, Part};
use crate::theory::index::index_type;
use indexmap::IndexMap;

index_type!(
    /// An expression in one pool of `Terms`.
    Term
);

impl Term {
    pub(crate) const NOTHING: Self = Self::new(0);
    pub(crate) const EPSILON: Self = Self::new(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Symbol(Input),
    /// Of none, it is ∅.
    Union(Vec<Term>),
    /// Of none, it is ε.
    Sequence(Vec<Term>),
    Star(Term),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measure {
    pub symbols: usize,
    pub depth: usize,
    pub nullable: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pool: IndexMap<Shape, Measure, rustc_hash::FxBuildHasher>,
    /// Grows with the time and the memory spent.
    pub work: usize,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            pool: IndexMap::default(),
            work: 0,
        };
        terms.keep(Shape::Union(Vec::new()));
        terms.keep(Shape::Sequence(Vec::new()));
        terms
    }
}

impl Terms {
    fn shape(&self, term: Term) -> &Shape {
        self.pool
            .get_index(term.index())
            .map_or(&const { Shape::Star(Term::NOTHING) }, |(shape, _)| shape)
    }

    pub fn measure(&self, term: Term) -> Measure {
        self.pool[term.index()]
    }

    fn keep(&mut self, shape: Shape) -> Term {
        let combined = |parts: &[Term], nullable| {
            let measures = parts.iter().map(|&part| self.measure(part));
            let symbols = measures
                .clone()
                .fold(0_usize, |sum, own| sum.saturating_add(own.symbols));
            (
                Measure {
                    symbols,
                    depth: 1 + measures.map(|own| own.depth).max().unwrap_or(0),
                    nullable,
                },
                parts.len(),
            )
        };
        let (measure, work) = match &shape {
            Shape::Symbol(_) => (
                Measure {
                    symbols: 1,
                    ..Measure::default()
                },
                0,
            ),
            Shape::Union(parts) => {
                combined(parts, parts.iter().any(|&part| self.measure(part).nullable))
            }
            Shape::Sequence(parts) => {
                combined(parts, parts.iter().all(|&part| self.measure(part).nullable))
            }
            Shape::Star(inner) => combined(&[*inner], true),
        };
        self.work += work + 8;
        Term::new(self.pool.insert_full(shape, measure).0)
    }

    pub fn symbol(&mut self, on: Option<Input>) -> Term {
        on.map_or(Term::EPSILON, |on| self.keep(Shape::Symbol(on)))
    }

    pub fn is_union(&self, term: Term) -> bool {
        self.alternatives(term).len() > 1
    }

    fn alternatives(&self, term: Term) -> Vec<Term> {
        if let Shape::Union(parts) = self.shape(term) {
            parts.clone()
        } else {
            vec![term]
        }
    }

    fn factors(&self, term: Term) -> Vec<Term> {
        if let Shape::Sequence(parts) = self.shape(term) {
            parts.clone()
        } else {
            vec![term]
        }
    }

    fn starred(&self, term: Term) -> Option<Term> {
        if let &Shape::Star(inner) = self.shape(term) {
            Some(inner)
        } else {
            None
        }
    }

    /// Whether every word of `term` is plainly one of `inner`*. It looks only a few levels down.
    fn lies_in_star(&self, term: Term, inner: Term, depth: usize) -> bool {
        let all = |parts: &[Term]| {
            depth > 0
                && parts
                    .iter()
                    .all(|&part| self.lies_in_star(part, inner, depth - 1))
        };
        term == inner
            || matches!(self.shape(inner), Shape::Union(parts) if parts.contains(&term))
            || match self.shape(term) {
                Shape::Symbol(_) => false,
                Shape::Union(parts) | Shape::Sequence(parts) => all(parts),
                Shape::Star(own) => all(&[*own]),
            }
    }

    fn is_absorbed_by(&self, term: Term, star: Term) -> bool {
        self.starred(star)
            .is_some_and(|inner| self.lies_in_star(term, inner, 4))
    }

    /// (x*)* = (ε|x)* = x*, (x*|y)* = (x|y)*, and (x*y*)* = (x|y)*.
    pub fn star(&mut self, inner: Term) -> Term {
        let (mut kept, mut open) = (Vec::new(), vec![inner]);
        while let Some(term) = open.pop() {
            match self.shape(term) {
                Shape::Star(own) => open.push(*own),
                Shape::Union(parts) => open.extend(parts.iter().rev()),
                Shape::Sequence(parts) if self.measure(term).nullable => {
                    open.extend(parts.iter().rev())
                }
                _ => kept.push(term),
            }
        }
        match self.union(&kept) {
            Term::NOTHING => Term::EPSILON,
            inner => self.keep(Shape::Star(inner)),
        }
    }

    /// A nullable neighbour that a star already covers is dropped: x*x* = (ε|x)x* = x*.
    pub fn sequence(&mut self, terms: &[Term]) -> Term {
        if terms.contains(&Term::NOTHING) {
            return Term::NOTHING;
        }
        let mut parts: Vec<Term> = Vec::new();
        for part in terms.iter().flat_map(|&term| self.factors(term)) {
            while parts
                .pop_if(|last| self.measure(*last).nullable && self.is_absorbed_by(*last, part))
                .is_some()
            {}
            if !(self.measure(part).nullable
                && parts
                    .last()
                    .is_some_and(|&last| self.is_absorbed_by(part, last)))
            {
                parts.push(part);
            }
        }
        if let [only] = parts[..] {
            only
        } else {
            self.keep(Shape::Sequence(parts))
        }
    }

    pub fn union(&mut self, terms: &[Term]) -> Term {
        self.factored_union(terms, 12)
    }

    fn factored_union(&mut self, terms: &[Term], depth: usize) -> Term {
        const MOST_TO_COMPARE: usize = 40;
        let mut parts = Vec::from_iter(
            terms
                .iter()
                .flat_map(|&term| self.alternatives(term))
                .collect::<indexmap::IndexSet<_>>(),
        );
        if parts.iter().any(|&part| self.measure(part).nullable) {
            parts = parts
                .into_iter()
                .map(|part| self.once_or_more(part).unwrap_or(part))
                .collect::<indexmap::IndexSet<_>>()
                .into_iter()
                .collect();
        }
        if parts
            .iter()
            .any(|&part| part != Term::EPSILON && self.measure(part).nullable)
        {
            parts.retain(|&part| part != Term::EPSILON);
        }
        if parts.len() <= MOST_TO_COMPARE {
            for star in parts.clone() {
                let is_kept = parts.contains(&star);
                parts.retain(|&part| !is_kept || part == star || !self.is_absorbed_by(part, star));
            }
            if let Some((first, second, merged)) = self.best_factoring(&parts, depth) {
                parts[first] = merged;
                parts.remove(second);
                return self.factored_union(&parts, depth);
            }
        }
        // One order for equal unions, which also reads well: ε last, and the shorter first.
        parts.sort_by_key(|&part| (part == Term::EPSILON, self.measure(part).symbols, part));
        if let [only] = parts[..] {
            only
        } else {
            self.keep(Shape::Union(parts))
        }
    }

    /// x* if the term is x x* or x* x, which beside ε is the same.
    fn once_or_more(&self, term: Term) -> Option<Term> {
        let factors = self.factors(term);
        let is_loop = |&(&star, rest): &(&Term, &[Term])| {
            self.starred(star)
                .is_some_and(|inner| self.factors(inner) == rest)
        };
        factors
            .split_last()
            .filter(is_loop)
            .or(factors.split_first().filter(is_loop))
            .map(|(&star, _)| star)
    }

    /// The two alternatives that share most at their ends, as one: xy|xz = x(y|z), and yx|zx = (y|z)x.
    fn best_factoring(&mut self, parts: &[Term], depth: usize) -> Option<(usize, usize, Term)> {
        let factors: Vec<_> = parts
            .iter()
            .filter(|_| depth > 0)
            .map(|&part| self.factors(part))
            .collect();
        self.work += factors
            .iter()
            .map(|own| own.len() + parts.len())
            .sum::<usize>();
        let pairs =
            (0..factors.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let shared = pairs.map(|(first, second)| {
            let (one, other) = (&factors[first], &factors[second]);
            let front = one
                .iter()
                .zip(other)
                .take_while(|(own, others)| own == others)
                .count();
            let back = one[front..]
                .iter()
                .rev()
                .zip(other[front..].iter().rev())
                .take_while(|(own, others)| own == others)
                .count();
            let saved = one[..front]
                .iter()
                .chain(&one[one.len() - back..])
                .fold(0_usize, |sum, &part| {
                    sum.saturating_add(self.measure(part).symbols)
                });
            (saved, first, second, front, back)
        });
        let (_, first, second, front, back) = shared.max().filter(|best| best.0 > 0)?;
        let middles = [first, second]
            .map(|index| self.sequence(&factors[index][front..factors[index].len() - back]));
        let (own, middle) = (&factors[first], self.factored_union(&middles, depth - 1));
        Some((
            first,
            second,
            self.sequence(&[&own[..front], &[middle], &own[own.len() - back..]].concat()),
        ))
    }

    pub fn expression(&self, term: Term, alphabet: &[String]) -> Expression {
        let mut parts = Vec::new();
        self.write(term, &mut parts);
        Expression::new(parts, alphabet)
    }

    /// Recursion is bounded by the term's depth, which its maker limits.
    fn write(&self, term: Term, parts: &mut Vec<Operation>) -> Part {
        let mut chain = |operands: &[Term], join: fn(Part, Part) -> Operation| {
            let mut left = self.write(operands[0], parts);
            for &operand in &operands[1..] {
                let right = self.write(operand, parts);
                parts.push(join(left, right));
                left = Part::new(parts.len() - 1);
            }
            left
        };
        let operation = match self.shape(term) {
            _ if term == Term::NOTHING => Operation::Nothing,
            _ if term == Term::EPSILON => Operation::Epsilon,
            Shape::Union(operands) => return chain(operands, Operation::Union),
            Shape::Sequence(operands) => return chain(operands, Operation::Concatenation),
            Shape::Symbol(on) => Operation::Symbol(*on),
            Shape::Star(inner) => Operation::Star(self.write(*inner, parts)),
        };
        parts.push(operation);
        Part::new(parts.len() - 1)
    }
}
