//! The columns of a graph that says where its nodes belong.

use super::{Arc, Slot, route};
use crate::figure::Places;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

/// The columns that hold a kept node, each from top to bottom, and the row of every slot.
pub(super) fn columns_and_rows(
    places: &Places,
    kept: &IndexSet<usize>,
    arcs: &[Arc],
) -> (Vec<Vec<Slot>>, FxHashMap<Slot, isize>) {
    let mut used: Vec<usize> = kept.iter().map(|&node| places.nodes[node].column).collect();
    used.sort_unstable();
    used.dedup();

    let mut columns = vec![Vec::new(); used.len()];
    let mut rows = FxHashMap::default();
    let mut column_of = Vec::new();
    for (index, &node) in kept.iter().enumerate() {
        let place = places.nodes[node];
        let column = used.partition_point(|&other| other < place.column);
        column_of.push(column);
        columns[column].push(Slot::Node(index));
        rows.insert(Slot::Node(index), place.row);
    }

    for (index, arc) in arcs.iter().enumerate() {
        let row = places.row_of_edge(kept[arc.from], kept[arc.to]);
        for slot in route(index, arc, &column_of) {
            if let Slot::Passing(_, column) = slot {
                columns[column].push(slot);
                rows.insert(slot, row);
            }
        }
    }

    for column in &mut columns {
        column.sort_by_key(|slot| rows[slot]);
    }
    (columns, rows)
}
