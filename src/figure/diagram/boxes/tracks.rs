//! Between two columns, a hop that changes its row does so on an upright track.

/// An upright stretch of a hop.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bend {
    pub hop: usize,
    /// The row on which it comes from the left.
    pub from: usize,
    pub to: usize,
    /// It goes back to the left, and not on to the right.
    pub returns: bool,
    /// Counted from the left. `lay` fills it in.
    pub track: usize,
}

impl Bend {
    fn overlaps(&self, other: &Self) -> bool {
        self.from.min(self.to) <= other.from.max(other.to)
            && other.from.min(other.to) <= self.from.max(self.to)
    }

    /// A wire may turn onto a row only after the wire that came along that row has left it.
    fn must_wait_for(&self, other: &Self) -> bool {
        let is_in_the_way = other.from == self.to || other.returns && other.to == self.to;
        self.hop != other.hop && !self.returns && is_in_the_way
    }

    /// Short returns lie innermost. Of the wires that go up the highest turns first, and of those that go down the
    /// lowest, and so they do not cross.
    fn precedence(&self) -> (usize, usize) {
        if self.returns {
            (0, self.from.abs_diff(self.to))
        } else if self.to < self.from {
            (1, self.from)
        } else {
            (2, usize::MAX - self.from)
        }
    }
}

/// Gives each bend a track. `taken_rows` are the rows of all the hops in this gap, the straight ones too.
pub(super) fn lay(mut waiting: Vec<Bend>, mut taken_rows: Vec<usize>) -> Vec<Bend> {
    waiting.sort_by_key(Bend::precedence);
    let mut laid: Vec<Bend> = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |bend: &Bend| !waiting.iter().any(|other| bend.must_wait_for(other));
        let mut bend = match waiting.iter().position(is_ready) {
            Some(ready) => waiting.remove(ready),
            None => {
                // The wires wait for each other in a ring. One steps aside to a free row, and goes on from there later.
                let blocks = |bend: &Bend| waiting.iter().any(|other| other.must_wait_for(bend));
                let index = waiting.iter().position(blocks).unwrap_or(0);
                let whole = waiting[index];
                let aside = free_row(whole.from.midpoint(whole.to), &taken_rows);
                taken_rows.push(aside);
                waiting[index].from = aside;
                Bend { to: aside, ..whole }
            }
        };

        // Bends that share no row can share a track.
        for earlier in &laid {
            if earlier.overlaps(&bend) {
                bend.track = bend.track.max(earlier.track + 1);
            }
        }
        laid.push(bend);
    }
    laid
}

fn free_row(near: usize, taken_rows: &[usize]) -> usize {
    let mut distance = 0;
    loop {
        for row in [near + distance, near.saturating_sub(distance)] {
            if !taken_rows.contains(&row) {
                return row;
            }
        }
        distance += 1;
    }
}
