use super::*;
use crate::notation;
use crate::theory::testing::word;

const POINTERS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";
const SUMS: &str = "E -> E + E | n";

fn request(grammar: &str) -> Request {
    let mut request = Request::of(notation::read(grammar).unwrap().document);
    request.switches.push(Switch::Explain);
    request
}

fn verdicts(grammar: &str, method: LrMethod) -> Vec<String> {
    let lesson = teach(&request(grammar), method).unwrap();
    lesson.verdict.iter().map(ToString::to_string).collect()
}

/// Whether some step of the SLR(1) lesson ends with these words.
fn has_step(grammar: &str, ending: &str) -> bool {
    let lesson = teach(&request(grammar), LrMethod::Slr).unwrap();
    lesson.chapters.iter().any(|chapter| {
        let mut steps = (0..chapter.len()).map(|index| chapter.step(index));
        steps.any(|step| step.sentence.to_string().ends_with(ending))
    })
}

#[test]
fn the_verdict_names_the_weakest_method_that_is_enough() {
    let expected = [
        "10 states, 1 conflict: s6/r5 in state 2 on =. The grammar is not SLR(1).",
        "Why: FOLLOW is too coarse. LALR(1) is enough.",
    ];
    assert_eq!(verdicts(POINTERS, LrMethod::Slr), expected);
}

#[test]
fn a_method_that_is_enough_only_with_precedence_is_said_to_be() {
    let ambiguous = "%left +\nE -> E + E | n | n !";
    assert_eq!(
        verdicts(ambiguous, LrMethod::Lr0)[1],
        "Why: LR(0) does not look ahead. With the declared precedence, SLR(1) is enough."
    );

    // A declaration that settles no cell makes no difference.
    let unambiguous = "%left +\nE -> E + n | n | m | m !";
    assert_eq!(
        verdicts(unambiguous, LrMethod::Lr0)[1],
        "Why: LR(0) does not look ahead. SLR(1) is enough."
    );
}

#[test]
fn precedence_does_not_put_a_grammar_in_a_class() {
    assert_eq!(
        verdicts(&format!("%left +\n{SUMS}"), LrMethod::Slr),
        [
            "5 states, no conflict. Precedence settled one cell, which does not change the grammar's class."
        ]
    );
}

#[test]
fn an_ambiguity_against_a_shift_suggests_a_declaration() {
    assert!(verdicts(SUMS, LrMethod::Slr)[2].contains("%right '+'"));
}

#[test]
fn a_settled_cell_tells_which_action_wins() {
    let declared = |levels: &str| format!("{levels}\nE -> E + E | E * E | n");
    let left = declared("%left +\n%left *");
    for ending in [
        "groups to the left, so the reduction wins. That leaves r1.",
        "* (%left *) binds tighter than E → E + E (%left +), so the shift wins. That leaves s4.",
        "E → E * E (%left *) binds tighter than + (%left +), so the reduction wins. That leaves r2.",
    ] {
        assert!(has_step(&left, ending), "{ending}");
    }
    assert!(has_step(
        &declared("%right +"),
        "groups to the right, so the shift wins. That leaves s3."
    ));
    assert!(has_step(
        &declared("%nonassoc +"),
        "so neither wins. That leaves the cell empty, which means an error."
    ));
}

#[test]
fn a_choice_must_name_an_action_of_its_conflict() {
    let parse_with = |choices: &str| {
        let mut request = request(POINTERS);
        request.word = Some(word("id = id"));
        request.choices = word(choices);
        teach(&request, LrMethod::Slr)
    };
    assert_eq!(parse_with("S6").unwrap().summary["accepted"], true);
    assert_eq!(parse_with("r5").unwrap().summary["accepted"], false);
    assert!(parse_with("s6 r5").unwrap().notes[0].contains("no conflict for the choice"));
    assert!(parse_with("r1 s6").is_err());
}

#[test]
fn the_lr1_automaton_may_be_too_large_but_cancelling_stops_the_lesson() {
    let grammar = request(POINTERS).voice().unwrap().grammar;
    let limits = Limits::default();
    let table = ParseTable::build(&grammar, LrMethod::Lalr, &limits).unwrap();
    assert!(lr1_if_small(&table, 14, &limits).unwrap().is_some());
    assert!(lr1_if_small(&table, 13, &limits).unwrap().is_none());
    limits.cancel();
    assert_eq!(
        lr1_if_small(&table, 14, &limits).err(),
        Some(Stopped::Cancelled)
    );
}
