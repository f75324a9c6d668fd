//! Cutting an area into tiles that keep their order, each large enough for one of its shapes.
//!
//! This is Stockmeyer's method for floor plans. A run of tiles is cut in two, side by side or one above the other. Of
//! all the ways to do so, only those are kept that no other beats in both width and height, and those are few.

use crate::figure::Room;
use crate::tui::paint::{cells, columns, rows};
use ratatui::layout::Rect;
use std::rc::Rc;

pub(super) struct Tile<'a> {
    /// It needs one of these.
    pub shapes: &'a [Room],
    /// With one of these it would show everything.
    pub whole: &'a [Room],
    /// How much it matters that it does.
    pub weight: usize,
}

#[derive(Clone, Copy)]
enum Cut {
    SideBySide,
    Stacked,
}

/// One way to lay out a run of tiles.
struct Floor {
    room: Room,
    /// How much more its tiles could use.
    hunger: Room,
    halves: Option<(Cut, Rc<Floor>, Rc<Floor>)>,
}

pub(super) fn fit(tiles: &[Tile<'_>], room: Room) -> bool {
    tiles.is_empty() || !floors(tiles, room).is_empty()
}

/// The tiles' areas, which cover the whole. There are none if the tiles do not fit.
pub(super) fn tile(tiles: &[Tile<'_>], area: Rect) -> Vec<Rect> {
    let room = room_of(area);
    let mut best = Vec::new();
    let mut best_merit = None;
    for floor in floors(tiles, room) {
        let mut areas = Vec::new();
        place(&floor, area, &mut areas);

        // Of two that show as much, the one that is more like the screen in shape is stretched more evenly.
        let stretch =
            (100 * room.width / floor.room.width).max(100 * room.height / floor.room.height);
        let merit = Some((share_shown(tiles, &areas), std::cmp::Reverse(stretch)));
        if merit > best_merit {
            best = areas;
            best_merit = merit;
        }
    }
    best
}

pub(super) fn room_of(area: Rect) -> Room {
    Room {
        width: usize::from(area.width),
        height: usize::from(area.height),
    }
}

/// The best floors for all the tiles, built up from those for shorter runs.
fn floors(tiles: &[Tile<'_>], room: Room) -> Vec<Rc<Floor>> {
    let count = tiles.len();
    // runs[length - 1][first] is for the tiles from `first` on.
    let mut runs: Vec<Vec<Vec<Rc<Floor>>>> = Vec::new();
    runs.push(tiles.iter().map(|tile| single_floors(tile, room)).collect());
    for length in 2..=count {
        let mut of_this_length = Vec::new();
        for first in 0..=count - length {
            let mut candidates = Vec::new();
            for split in 1..length {
                for before in &runs[split - 1][first] {
                    for after in &runs[length - split - 1][first + split] {
                        candidates.extend(joined(Cut::Stacked, before, after, room));
                        candidates.extend(joined(Cut::SideBySide, before, after, room));
                    }
                }
            }
            of_this_length.push(unbeaten(candidates));
        }
        runs.push(of_this_length);
    }
    runs.pop().and_then(|mut all| all.pop()).unwrap_or_default()
}

fn single_floors(tile: &Tile<'_>, room: Room) -> Vec<Rc<Floor>> {
    let mut candidates = Vec::new();
    for &shape in tile.shapes {
        if !room.holds(shape) {
            continue;
        }
        let lack = |whole: &Room| Room {
            width: whole.width.saturating_sub(shape.width),
            height: whole.height.saturating_sub(shape.height),
        };
        // A cell is about twice as high as it is wide.
        let hunger = tile
            .whole
            .iter()
            .map(lack)
            .min_by_key(|lack| lack.width + 2 * lack.height);
        candidates.push(Floor {
            room: shape,
            hunger: hunger.unwrap_or_default(),
            halves: None,
        });
    }
    unbeaten(candidates)
}

fn joined(cut: Cut, first: &Rc<Floor>, second: &Rc<Floor>, room: Room) -> Option<Floor> {
    let together = |one: Room, other: Room| match cut {
        Cut::SideBySide => Room {
            width: one.width + other.width,
            height: one.height.max(other.height),
        },
        Cut::Stacked => Room {
            width: one.width.max(other.width),
            height: one.height + other.height,
        },
    };
    let needed = together(first.room, second.room);
    if !room.holds(needed) {
        return None;
    }
    let wished = together(first.wish(), second.wish());
    Some(Floor {
        room: needed,
        hunger: Room {
            width: wished.width - needed.width,
            height: wished.height - needed.height,
        },
        halves: Some((cut, first.clone(), second.clone())),
    })
}

impl Floor {
    fn wish(&self) -> Room {
        Room {
            width: self.room.width + self.hunger.width,
            height: self.room.height + self.hunger.height,
        }
    }
}

/// From narrow to wide, each lower than the one before.
fn unbeaten(mut candidates: Vec<Floor>) -> Vec<Rc<Floor>> {
    candidates.sort_by_key(|floor| (floor.room.width, floor.room.height));
    let mut kept: Vec<Rc<Floor>> = Vec::new();
    for floor in candidates {
        if kept
            .last()
            .is_none_or(|last| floor.room.height < last.room.height)
        {
            kept.push(Rc::new(floor));
        }
    }
    kept
}

fn place(floor: &Floor, area: Rect, areas: &mut Vec<Rect>) {
    let Some((cut, first, second)) = &floor.halves else {
        return areas.push(area);
    };
    let along = |room: Room| match cut {
        Cut::SideBySide => room.width,
        Cut::Stacked => room.height,
    };

    // What is spare goes to those who can use it, and only then to both alike.
    let needed = along(first.room) + along(second.room);
    let hunger = along(first.hunger) + along(second.hunger);
    let spare = along(room_of(area)).saturating_sub(needed);
    let used = spare.min(hunger);
    let mut length = along(first.room);
    length += used * along(first.hunger) / hunger.max(1);
    length += (spare - used) * along(first.room) / needed.max(1);

    let (first_area, second_area) = match cut {
        Cut::SideBySide => columns(area, cells(length)),
        Cut::Stacked => rows(area, cells(length)),
    };
    place(first, first_area, areas);
    place(second, second_area, areas);
}

/// The weighted sum of the percentages that the tiles have in sight.
fn share_shown(tiles: &[Tile<'_>], areas: &[Rect]) -> usize {
    let mut sum = 0;
    for (tile, &area) in tiles.iter().zip(areas) {
        let room = room_of(area);
        let percent = |whole: &Room| {
            let shown = room.width.min(whole.width) * room.height.min(whole.height);
            100 * shown / (whole.width * whole.height).max(1)
        };
        sum += tile.weight * tile.whole.iter().map(percent).max().unwrap_or(0);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::testing::seeded;
    use proptest::prelude::*;

    fn room((width, height): (usize, usize)) -> Room {
        Room { width, height }
    }

    fn content(shapes: &[Room]) -> Tile<'_> {
        Tile {
            shapes,
            whole: shapes,
            weight: 1,
        }
    }

    /// Tries every cut at every place.
    fn fit_by_trying(shapes: &[Vec<Room>], width: usize, height: usize) -> bool {
        if let [only] = shapes {
            return only.iter().any(|&shape| room((width, height)).holds(shape));
        }
        (1..shapes.len()).any(|split| {
            let (first, second) = shapes.split_at(split);
            let beside =
                |at| fit_by_trying(first, at, height) && fit_by_trying(second, width - at, height);
            let above =
                |at| fit_by_trying(first, width, at) && fit_by_trying(second, width, height - at);
            (1..width).any(beside) || (1..height).any(above)
        })
    }

    #[test]
    fn spare_room_goes_to_the_tile_that_can_use_it() {
        let small = [room((10, 5))];
        let hungry = Tile {
            whole: &[room((90, 5))],
            ..content(&small)
        };
        let areas = tile(&[content(&small), hungry], Rect::new(0, 0, 60, 5));
        assert_eq!([areas[0].width, areas[1].width], [10, 50]);
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn tiles_fit_just_when_some_cutting_holds_them(
            shapes in prop::collection::vec(prop::collection::vec((1..7_usize, 1..6_usize).prop_map(room), 1..3), 1..5),
        ) {
            let tiles: Vec<_> = shapes.iter().map(|shapes| content(shapes)).collect();
            let areas = tile(&tiles, Rect::new(0, 0, 8, 6));
            prop_assert_eq!(!areas.is_empty(), fit_by_trying(&shapes, 8, 6));
            for (shapes, &area) in shapes.iter().zip(&areas) {
                prop_assert!(shapes.iter().any(|&shape| room_of(area).holds(shape)));
            }
            let covered: u32 = areas.iter().map(|area| area.area()).sum();
            prop_assert!(areas.is_empty() || covered == 48);
        }
    }
}
