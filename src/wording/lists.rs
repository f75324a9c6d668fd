//! Several names in one hole of a sentence.

use super::{Line, say, say_counted};

/// A list longer than this is cut short, and says how much it leaves out.
const LONGEST_LIST: usize = 12;

impl Line {
    /// `a, b and c`.
    pub fn listed(parts: impl IntoIterator<Item = impl Into<Line>>) -> Self {
        let mut parts = parts.into_iter();
        let mut named: Vec<Line> = parts.by_ref().take(LONGEST_LIST).map(Into::into).collect();
        let left_out = parts.count();
        if left_out > 0 {
            return say_counted!(
                left_out,
                "{names} and one more",
                "{names} and {count} more",
                names = Self::joined(named, ", "),
            );
        }
        let last = named.pop().unwrap_or_default();
        if named.is_empty() {
            return last;
        }
        say!(
            "{names} and {last}",
            names = Self::joined(named, ", "),
            last
        )
    }

    /// `a, b or c`.
    pub fn either(parts: impl IntoIterator<Item = impl Into<Line>>) -> Self {
        let mut named: Vec<Line> = parts.into_iter().map(Into::into).collect();
        let last = named.pop().unwrap_or_default();
        if named.is_empty() {
            return last;
        }
        say!("{names} or {last}", names = Self::joined(named, ", "), last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_reads_as_it_is_spoken() {
        assert_eq!(Line::listed([""; 0]).to_string(), "");
        assert_eq!(Line::listed(["a"]).to_string(), "a");
        assert_eq!(Line::listed(["a", "b", "c"]).to_string(), "a, b and c");
        assert_eq!(Line::either(["a", "b", "c"]).to_string(), "a, b or c");
    }

    #[test]
    fn a_long_list_says_how_much_it_leaves_out() {
        assert!(
            Line::listed(["a"; 13])
                .to_string()
                .ends_with("a, a and one more")
        );
        assert!(
            Line::listed(["a"; 20])
                .to_string()
                .ends_with("a, a and 8 more")
        );
    }
}
