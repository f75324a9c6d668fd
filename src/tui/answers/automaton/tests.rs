use super::AutomatonWidget;
use crate::figure::Glyphs;
use crate::notation::Alphabet;
use crate::tui::answers::Widget;
use crate::tui::tests::Student;
use crate::tutor::blanks::automaton::{AutomatonBlank, Sort};
use crossterm::event::KeyCode;

fn typed(sort: Sort, keys: &str) -> AutomatonWidget {
    let symbols = vec!["a".to_owned(), "b".to_owned()];
    let given = Alphabet::of_states(["1", "2", "10"]);
    let mut widget = AutomatonWidget::new(AutomatonBlank::new(symbols, sort, given));
    for sign in keys.chars() {
        let code = match sign {
            '\t' => KeyCode::Tab,
            '\n' => KeyCode::Enter,
            '←' => KeyCode::Left,
            '→' => KeyCode::Right,
            '↑' => KeyCode::Up,
            '⌫' => KeyCode::Backspace,
            '⌦' => KeyCode::Delete,
            _ => KeyCode::Char(sign),
        };
        widget.press(code.into());
    }
    widget
}

/// The answer, with single spaces and with a slash between its lines.
fn answer(sort: Sort, keys: &str) -> String {
    let text = typed(sort, keys).text().trim().replace('\n', " / ");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_new_target_gets_its_row_and_a_mistyped_one_loses_it() {
    assert_eq!(answer(Sort::Dfa, "->p\tq1"), "a b / ->p q1 - / q1 - -");
    assert_eq!(answer(Sort::Dfa, "p\tq\t←r"), "a b / p r - / r - -");
    assert_eq!(
        answer(Sort::Dfa, "p\tq\n*↑r"),
        "a b / p r - / *q - - / r - -"
    );
}

#[test]
fn numbered_states_get_their_rows_in_order() {
    assert_eq!(
        answer(Sort::Nfa, "0\t1 10\n2"),
        "a b / 0 {1,10} - / 1 2 - / 2 - - / 10 - -"
    );
}

#[test]
fn the_moves_follow_a_state_that_is_renamed_or_removed() {
    assert_eq!(answer(Sort::Dfa, "p\tq\tp\t←r"), "a b / p r p / r - -");
    assert_eq!(answer(Sort::Dfa, "p\tq\tp\t←⌦"), "a b / p - p");
    assert_eq!(answer(Sort::Dfa, "p\tq\tp\t←p\t"), "a b / p q p / q - -");
}

#[test]
fn a_dfa_may_be_given_two_targets_and_an_empty_move() {
    assert_eq!(
        answer(Sort::Dfa, "p\tp\t← q→→q"),
        "a b ε / p {p,q} - q / q - - -"
    );
}

#[test]
fn a_set_gets_its_braces_and_is_the_subject() {
    let keys = ">10 2\t2,10\t1";
    assert_eq!(
        answer(Sort::DfaOfSets, keys),
        "a b / ->{2,10} {2,10} {1} / {1} - -"
    );
    assert_eq!(
        typed(Sort::DfaOfSets, keys).subject().state.as_deref(),
        Some("2")
    );
}

#[test]
fn giving_up_a_cell_brings_back_what_it_had() {
    let mut widget = typed(Sort::Nfa, "p\tq\t←r");
    widget.give_up_move();
    assert_eq!(widget.text(), typed(Sort::Nfa, "p\tq").text());
}

#[test]
fn the_automaton_is_drawn_observed_and_run() {
    Student::opening(Some("E1"), Glyphs::Unicode)
        .keys(">p\tp\tq\t*q\t")
        .reading("q has no move on b.")
        .snapshot("automaton_typed")
        .keys("?aba")
        .reading("Accepted: it ends in q.")
        .keys("b")
        .reading("Rejected: q has no move on b.")
        .snapshot("automaton_run");
}
