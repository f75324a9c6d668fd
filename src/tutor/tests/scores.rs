//! The arithmetic of scores. Each expected value is worked out in a comment.

use super::marked;
use crate::notation::Piece;
use crate::tutor::mark::{Aspect, OwnWork, Spot};
use crate::tutor::shapes::cells;
use crate::tutor::shapes::short::{self, Miscount};
use crate::tutor::{Flaw, Mark, Marked, Tick, Verdict};
use crate::wording::Line;

const CHAIN: &str = r#"grammar = "S -> A x\nA -> B\nB -> C\nC -> c""#;

fn flaw() -> Flaw {
    Flaw::of_whole(Aspect::End, Line::default(), Line::default())
}

#[test]
fn a_score_is_in_hundredths_and_only_a_right_answer_has_all() {
    assert_eq!(Mark::right().score(), 1.0);
    for (credit, score) in [(2.0 / 3.0, 0.67), (0.999, 0.99), (1.5, 0.99), (-1.0, 0.0)] {
        assert_eq!(Mark::flawed(flaw(), credit).score(), score);
    }
}

#[test]
fn a_tally_is_the_share_that_stands() {
    let mut mark = Mark::flawed(flaw(), 0.0);
    mark.tally(3, 4);
    assert_eq!(mark.score(), 0.75);
    mark.tally(0, 0);
    assert_eq!(mark.score(), 0.0);
}

#[test]
fn a_line_with_a_flaw_is_ticked_wrong() {
    let mut mark = Mark::default();
    for (offset, flaw) in [(0, None), (5, Some(flaw())), (9, None), (12, None)] {
        mark.check(offset, flaw);
    }
    assert_eq!(mark.ticked(Tick::Right), 3);
    assert_eq!(mark.ticked(Tick::Wrong), 1);
    assert!(!mark.is_right());
}

#[test]
fn a_flaw_of_form_halves_a_right_answer_and_does_not_raise_a_wrong_one() {
    let mut otherwise_right = Mark::right();
    otherwise_right.lacks_form(flaw());
    assert_eq!(otherwise_right.score(), 0.5);

    let mut wrong = Mark::flawed(flaw(), 0.2);
    wrong.lacks_form(flaw());
    assert_eq!(wrong.score(), 0.2);
}

#[test]
fn the_mark_on_ones_own_work_counts_only_where_it_is_better() {
    let work = OwnWork::Table("a".to_owned());
    for (on_own_work, score, remarks) in [(0.8, 0.8, 1), (0.5, 0.5, 0), (0.2, 0.5, 0)] {
        let mark = Mark::flawed(flaw(), 0.5).or_following(Mark::flawed(flaw(), on_own_work), &work);
        assert_eq!((mark.score(), mark.remarks.len()), (score, remarks));
    }
}

#[test]
fn what_is_not_marked_earns_nothing() {
    for verdict in [Verdict::Blank, Verdict::Unreadable] {
        assert_eq!(Marked::unmarked(verdict, Vec::new(), None).score(), 0.0);
    }
    assert_eq!(Marked::of(Mark::flawed(flaw(), 0.4)).score(), 0.4);
}

#[test]
fn a_sheet_of_sets_is_scored_by_the_cells_that_stand() {
    for (answer, score) in [
        // A is the slip, and B and C follow from it: 3 of 4.
        ("S: $\nA: c\nB: c\nC: c", 0.75),
        // S and B are slips, and C follows from B: 2 of 4.
        ("S: x\nA: x\nB: c\nC: c", 0.5),
        // A is charged. B and C are left out in its wake, and earn nothing: 1 of 4.
        ("S: $\nA: {}", 0.25),
        // B is left out and charged, and C is left out in its wake, which counts an eighth after a single slip: 2 of 3.125.
        ("S: $\nA: x", 0.64),
    ] {
        let marked = marked(CHAIN, r#"ask = "follow""#, answer);
        assert_eq!(marked.score(), score, "{answer}: {:?}", marked.feedback);
    }
}

#[test]
fn a_set_is_scored_by_the_members_in_common() {
    let vanishing = r#"grammar = "S -> A B C D\nA -> eps\nB -> eps\nC -> eps\nD -> d""#;
    // A and B are in common, C is missing, and D and S do not belong: 2 of 5.
    let marked = marked(vanishing, r#"ask = "nullable""#, "A, B, D, S");
    assert_eq!(marked.score(), 0.4, "{:?}", marked.feedback);
}

#[test]
fn a_stray_member_is_taken_out_and_the_others_stay() {
    let given = ["a", "b", "c"].map(str::to_owned);
    let mark = short::set(&given, &given[..2], 9, Aspect::End, |_| Line::default());
    assert!(mark.flaws[0].fix.to_string().contains("{a, b}"));
}

#[test]
fn yes_or_no_is_right_only_where_it_agrees_with_the_key() {
    let score = |given: Option<bool>, key: bool| {
        short::yes_or_no(given, key, Spot::Whole(Aspect::End), &Line::default()).score()
    };
    assert_eq!(
        [score(Some(true), true), score(Some(false), false)],
        [1.0, 1.0]
    );
    assert_eq!(
        [score(Some(false), true), score(Some(true), false)],
        [0.0, 0.0]
    );
    assert_eq!(score(None, true), 0.0);
}

#[test]
fn a_wrong_number_is_known_to_be_too_low_or_too_high() {
    let fault = |answer: &str| {
        let tell = |miscount| match miscount {
            Miscount::TooFew(_) => Line::from("few"),
            Miscount::TooMany(_) => Line::from("many"),
        };
        let mark = short::number(Piece::whole(answer), &[], &[4, 5], Aspect::End, tell).unwrap();
        mark.flaws[0].fault.to_string()
    };
    assert_eq!([fault("3"), fault("6")], ["few", "many"]);
}

#[test]
fn a_sheet_is_solved_until_nothing_grows() {
    // Each cell copies the next, so the member of the last needs three passes to reach the first.
    let solved = cells::solve(3, |index, values| match values.get(index + 1) {
        Some(next) => next.clone(),
        None => cells::members(["a"]),
    });
    assert_eq!(solved, vec![cells::members(["a"]); 3]);
}
