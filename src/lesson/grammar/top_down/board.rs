//! One pair of the search on a board: its stack, its place on the tape, and the tree that the moves to it have grown.

use super::chapter::SearchPairFact;
use crate::figure::board::Board;
use crate::lesson::grammar::trees::descent::{Descent, MOVES_REPLAYED};
use crate::lesson::voice::Voice;
use crate::theory::grammar::TerminalId;
use crate::theory::parsing::top_down::{Exploration, PairId, PairOrigin};
use crate::wording::Link;

pub(super) fn board_of(
    voice: &Voice,
    word: &[TerminalId],
    search: &Exploration,
    pair: PairId,
) -> Board {
    // Go back along the moves that led here.
    let mut path = Vec::new();
    let mut start = pair;
    while path.len() < MOVES_REPLAYED {
        let parent = match search.pair(start).origin {
            PairOrigin::Start => break,
            PairOrigin::Match { parent } | PairOrigin::Prediction { parent, .. } => parent,
        };
        path.push(start);
        start = parent;
    }

    // Then make them again. Each node links to the pair that came of it.
    let position = search.pair(start).position;
    let mut descent = Descent::new(voice, search.stack(start), word, position);
    for &made in path.iter().rev() {
        let fact = Link::new(SearchPairFact(made));
        match search.pair(made).origin {
            PairOrigin::Prediction { production, .. } => descent.predict(production, fact),
            PairOrigin::Match { .. } => descent.match_terminal(fact),
            PairOrigin::Start => {}
        }
    }
    descent.into_board(None)
}
