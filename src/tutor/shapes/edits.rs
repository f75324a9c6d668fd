//! How far one list is from another.

/// The fewest members to add, drop, change or swap with a neighbour, to turn the given list into the key.
pub(in crate::tutor) fn edits<Given, Wanted>(
    given: &[Given],
    key: &[Wanted],
    agrees: impl Fn(&Given, &Wanted) -> bool,
) -> usize {
    // Row i has the cost from the first i given members to each prefix of the key. Only the last two rows are needed.
    let mut two_above: Vec<usize> = Vec::new();
    let mut above: Vec<usize> = (0..=key.len()).collect();
    for (i, member) in given.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, wanted) in key.iter().enumerate() {
            let changed = above[j] + usize::from(!agrees(member, wanted));
            let mut cost = changed.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && agrees(member, &key[j - 1]) && agrees(&given[i - 1], wanted) {
                cost = cost.min(two_above[j - 1] + 1);
            }
            row.push(cost);
        }
        two_above = above;
        above = row;
    }
    above[key.len()]
}
