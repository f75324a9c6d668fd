//! Breaking a long line into rows.

use std::ops::Range;

/// The characters of each row, given their widths. A row ends after a space where it can.
pub(super) fn rows_of(signs: &[char], widths: &[usize], room: usize) -> Vec<Range<usize>> {
    let mut rows = Vec::new();
    let mut start = 0;
    while start < signs.len() {
        // A row takes one character at least, however narrow it is.
        let mut end = start + 1;
        let mut taken = widths[start];
        while end < signs.len() && taken + widths[end] <= room {
            taken += widths[end];
            end += 1;
        }
        if end < signs.len()
            && let Some(space) = signs[start..end].iter().rposition(|&sign| sign == ' ')
        {
            end = start + space + 1;
        }
        rows.push(start..end);
        start = end;
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_ends_after_a_space_or_else_where_it_is_full() {
        let signs: Vec<char> = "ab cd efghijkl".chars().collect();
        assert_eq!(rows_of(&signs, &[1; 14], 7), [0..6, 6..13, 13..14]);
        assert_eq!(rows_of(&['a', 'b'], &[2, 2], 1), [0..1, 1..2]);
    }
}
