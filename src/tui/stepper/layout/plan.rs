//! Which panes get room, and how much. Those that matter most are served first, a little at a time.

use super::needs::{Needs, Share};
use super::tiling::{self, Tile};
use crate::figure::Room;
use ratatui::layout::Rect;

/// More panes than this are too many to take in.
const MOST_PANES: usize = 6;

/// How much a pane matters at the moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The keys go to it.
    Focused,
    /// It is being built or stepped.
    Leading,
    /// The steps name facts that it shows.
    Named,
    /// It is another part of the result.
    Related,
    /// It is worth showing only if it fits whole.
    Spare,
}

pub(super) struct Claim<'a> {
    pub rank: Rank,
    pub needs: &'a Needs,
}

/// The order in which room is offered.
const OFFERS: [(Rank, Share); 16] = [
    (Rank::Focused, Share::Least),
    (Rank::Leading, Share::Least),
    (Rank::Named, Share::Least),
    (Rank::Focused, Share::Part),
    (Rank::Leading, Share::Part),
    (Rank::Named, Share::Part),
    (Rank::Focused, Share::Most),
    (Rank::Leading, Share::Most),
    (Rank::Related, Share::Part),
    (Rank::Focused, Share::Whole),
    (Rank::Leading, Share::Whole),
    (Rank::Named, Share::Most),
    (Rank::Named, Share::Whole),
    (Rank::Related, Share::Most),
    (Rank::Related, Share::Whole),
    (Rank::Spare, Share::Whole),
];

/// An area for each claim, in their order. That of a pane that gets no room is empty.
pub(super) fn allot(claims: &[Claim<'_>], area: Rect, is_small: bool) -> Vec<Rect> {
    let screen = tiling::room_of(area);
    let mut granted: Vec<Vec<Room>> = vec![Vec::new(); claims.len()];
    for (rank, share) in OFFERS {
        // A small screen has no room for a glimpse of something that the steps do not name.
        if is_small && rank == Rank::Related && share != Share::Whole {
            continue;
        }
        for (index, claim) in claims.iter().enumerate() {
            if claim.rank != rank {
                continue;
            }
            let before = std::mem::replace(&mut granted[index], claim.needs.shapes(share, screen));
            if before == granted[index] {
                continue;
            }
            let tiles = tiles(claims, &granted);
            if tiles.len() > MOST_PANES || !tiling::fit(&tiles, screen) {
                granted[index] = before;
            }
        }
    }

    let mut tiled = tiling::tile(&tiles(claims, &granted), area).into_iter();
    let mut areas = vec![Rect::default(); claims.len()];
    for (area, shapes) in areas.iter_mut().zip(&granted) {
        if !shapes.is_empty() {
            *area = tiled.next().unwrap_or_default();
        }
    }
    areas
}

fn tiles<'a>(claims: &'a [Claim<'_>], granted: &'a [Vec<Room>]) -> Vec<Tile<'a>> {
    let mut tiles = Vec::new();
    for (claim, shapes) in claims.iter().zip(granted) {
        if !shapes.is_empty() {
            let weight = match claim.rank {
                Rank::Focused | Rank::Leading => 3,
                Rank::Named => 2,
                Rank::Related | Rank::Spare => 1,
            };
            let whole = &claim.needs.whole;
            tiles.push(Tile {
                shapes,
                whole,
                weight,
            });
        }
    }
    tiles
}
