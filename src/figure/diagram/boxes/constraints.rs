//! Unknown rows under rules of the form "this one is at least so far below that one".
//!
//! The values keep every rule at all times. A change pushes down whatever it must, or is undone.

#[derive(Clone, Copy)]
struct Rule {
    lower: usize,
    distance: isize,
}

#[derive(Clone, Copy)]
struct Change {
    unknown: usize,
    old_value: isize,
}

pub(super) struct Constraints {
    pub values: Vec<isize>,
    /// No change may push a value past this.
    pub limit: isize,
    /// By the upper unknown.
    rules: Vec<Vec<Rule>>,
    /// For each unknown, those that it should be near.
    springs: Vec<Vec<usize>>,
    /// What the last push changed.
    changes: Vec<Change>,
}

impl Constraints {
    pub fn new(unknowns: usize) -> Self {
        Self {
            values: vec![0; unknowns],
            limit: isize::MAX,
            rules: vec![Vec::new(); unknowns],
            springs: vec![Vec::new(); unknowns],
            changes: Vec::new(),
        }
    }

    pub fn greatest(&self) -> isize {
        self.values.iter().copied().max().unwrap_or(0)
    }

    /// Adds the rule `lower ≥ upper + distance`, unless it contradicts the others.
    pub fn keep_below(&mut self, upper: usize, lower: usize, distance: isize) -> bool {
        let holds = self.push(lower, self.values[upper] + distance, Some(upper));
        if holds {
            self.rules[upper].push(Rule { lower, distance });
        }
        holds
    }

    /// Makes two unknowns equal from now on, if the rules allow it.
    pub fn tie(&mut self, first: usize, second: usize) {
        if self.values[first] < self.values[second] {
            self.tie(second, first);
        } else if self.keep_below(first, second, 0) {
            self.keep_below(second, first, 0);
        }
    }

    pub fn add_spring(&mut self, first: usize, second: usize) {
        self.springs[first].push(second);
        self.springs[second].push(first);
    }

    /// Moves unknowns down, a row at a time, for as long as that makes the springs shorter in sum.
    pub fn relax(&mut self) {
        let mut has_moved = true;
        while has_moved {
            has_moved = false;
            for unknown in 0..self.values.len() {
                while self.slide(unknown) {
                    has_moved = true;
                }
            }
        }
    }

    fn slide(&mut self, unknown: usize) -> bool {
        let value = self.values[unknown];
        let is_pulled = self.springs[unknown]
            .iter()
            .any(|&other| self.values[other] > value);
        if !is_pulled || !self.push(unknown, value + 1, None) {
            return false;
        }

        // All that moved has moved by one row, so only a spring to something that stood still has another length.
        self.changes.sort_unstable_by_key(|change| change.unknown);
        let mut growth = 0;
        for change in &self.changes {
            for &other in &self.springs[change.unknown] {
                if self
                    .changes
                    .binary_search_by_key(&other, |change| change.unknown)
                    .is_err()
                {
                    growth += if self.values[other] > change.old_value {
                        -1
                    } else {
                        1
                    };
                }
            }
        }
        if growth >= 0 {
            self.undo();
        }
        growth < 0
    }

    /// Gives an unknown at least this value. It fails if that would move the fixed unknown or pass the limit.
    fn push(&mut self, unknown: usize, value: isize, fixed: Option<usize>) -> bool {
        self.changes.clear();
        self.raise(unknown, value);
        let mut done = 0;
        while let Some(&Change { unknown, .. }) = self.changes.get(done) {
            done += 1;
            if Some(unknown) == fixed || self.values[unknown] > self.limit {
                self.undo();
                return false;
            }
            for index in 0..self.rules[unknown].len() {
                let Rule { lower, distance } = self.rules[unknown][index];
                self.raise(lower, self.values[unknown] + distance);
            }
        }
        true
    }

    fn raise(&mut self, unknown: usize, value: isize) {
        let old_value = self.values[unknown];
        if old_value < value {
            self.changes.push(Change { unknown, old_value });
            self.values[unknown] = value;
        }
    }

    fn undo(&mut self) {
        while let Some(Change { unknown, old_value }) = self.changes.pop() {
            self.values[unknown] = old_value;
        }
    }
}
