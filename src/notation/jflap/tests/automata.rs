use super::{assert_notes, assert_refused, reading, structure, version_7, version_8};
use crate::notation::{Document, Reading};

const TWO_STATES: &str =
    "<state id='0' name='p'><initial/></state><state id='1' name='q'><final/></state>";

fn with_label(label: &str) -> String {
    let transition =
        format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    version_7(
        "fa",
        &format!("<automaton>{TWO_STATES}{transition}</automaton>"),
    )
}

/// A file as the editor of version 8 saves it. The drawing has elements called `state`, `from` and `to` as well.
fn drawn_automaton(start_state: &str) -> String {
    let even = "<name>even</name><id>4</id>";
    let odd = "<name>odd</name><id>9</id>";
    let transitions = format!(
        "<fsa_trans><input>1</input><from>{even}</from><to>{odd}</to></fsa_trans>\
         <fsa_trans><input>0</input><from>{odd}</from><to>{odd}</to></fsa_trans>\
         <fsa_trans><input/><from>{odd}</from><to>{even}</to></fsa_trans>"
    );
    let parts = [
        structure("input_alph", "<symbol>0</symbol><symbol>1</symbol>"),
        structure("final_states", &format!("<state>{odd}</state>")),
        structure("transition_set", &transitions),
        structure(
            "state_set",
            &format!("<state>{odd}</state><state>{even}</state>"),
        ),
        structure("start_state", start_state),
    ];
    let drawing = "<state_point_map><state_point><state>4</state></state_point></state_point_map>\
        <control_point_map><control_point><from>4</from><to>9</to></control_point></control_point_map>";
    let graph = structure("fsa", &parts.concat()) + drawing;
    version_8("editor_panel", &structure("transition_graph", &graph))
}

/// A line for each state, with its marks and its moves.
fn described(reading: &Reading) -> Vec<String> {
    let Document::Automaton(automaton) = &reading.document else {
        panic!("this is not an automaton");
    };
    let mut lines = Vec::new();
    for state in automaton.states() {
        let mut line = automaton.name(state).to_owned();
        if state == automaton.start {
            line += " start";
        }
        if automaton.is_accepting(state) {
            line += " final";
        }
        for target in automaton.targets(state, None) {
            line += &format!(" ε→{}", automaton.name(target));
        }
        for (input, symbol) in automaton.inputs().zip(&automaton.alphabet) {
            for target in automaton.targets(state, Some(input)) {
                line += &format!(" {symbol}→{}", automaton.name(target));
            }
        }
        lines.push(line);
    }
    lines
}

#[test]
fn version_8_lists_its_start_and_final_states_apart() {
    let reading = reading(&drawn_automaton(
        "<state><name>even</name><id>4</id></state>",
    ));
    assert_eq!(
        described(&reading),
        ["odd final ε→even 0→odd", "even start 1→odd"]
    );
    assert_notes(&reading, &[]);
}

#[test]
fn version_8_is_refused_without_a_start_state_that_exists() {
    assert_refused(
        &drawn_automaton(""),
        "<structure type=\"fsa\">",
        "0 start states",
    );
    let unknown = "<state><name>even</name><id>5</id></state>";
    assert_refused(
        &drawn_automaton(unknown),
        unknown,
        "no state has the id `5`",
    );
}

#[test]
fn a_label_is_a_symbol_a_range_or_a_list() {
    for (label, start, notes) in [
        ("a", "p start a→q", &[][..]),
        ("", "p start ε→q", &[]),
        (",", "p start ,→q", &[]),
        ("[1-3]", "p start 1→q 2→q 3→q", &[]),
        (
            "a, b",
            "p start a→q b→q",
            &["The label `a, b` was read as a move for each part"],
        ),
        (
            "λ",
            "p start ε→q",
            &["A typed λ or ε was read as the empty word"],
        ),
        (
            " ",
            "p start ε→q",
            &["A label that is one space was read as ε"],
        ),
    ] {
        let reading = reading(&with_label(label));
        assert_eq!(described(&reading), [start, "q final"], "{label:?}");
        assert_notes(&reading, notes);
    }
}

#[test]
fn blank_and_repeated_names_are_told_apart_by_their_ids() {
    let states =
        "<state id='3' name='p'/><state id='5' name='p'><initial/></state><state id='8' name=' '/>";
    assert_eq!(
        described(&reading(&version_7("fa", states))),
        ["p", "p_5 start", "q8"]
    );
}

#[test]
fn a_broken_automaton_is_refused_at_its_element() {
    for (extra, place, cause) in [
        (
            "<state id='1' name='r'/>",
            "<state id='1' name='r'",
            "two states have the id `1`",
        ),
        (
            "<state id='2'><initial/></state>",
            "<structure>",
            "2 start states",
        ),
        (
            "<transition><from>0</from></transition>",
            "<transition>",
            "has no <to>",
        ),
        (
            "<transition><from>0</from><to>7</to></transition>",
            "<to>",
            "no state has the id `7`",
        ),
    ] {
        assert_refused(
            &version_7("fa", &format!("{TWO_STATES}{extra}")),
            place,
            cause,
        );
    }
    assert_refused(&with_label("&#155;"), "<read>", "U+009B");
}

#[test]
fn square_brackets_hold_a_range() {
    for (label, start, notes) in [
        ("[+--]", "p start +→q ,→q -→q", &[][..]),
        ("[^-`]", "p start ^→q _→q `→q", &[]),
        (
            "[a-bX-Y]",
            "p start X→q Y→q a→q b→q",
            &["The label `[a-bX-Y]`"],
        ),
        ("[a, c]", "p start a→q c→q", &["The label `[a, c]`"]),
        (
            "[0-1],[a-b]",
            "p start 0→q 1→q a→q b→q",
            &["The label `[0-1],[a-b]`"],
        ),
        ("[", "p start [→q", &["[ in a label"]),
    ] {
        let reading = reading(&with_label(label));
        assert_eq!(described(&reading), [start, "q final"], "{label:?}");
        assert_notes(&reading, notes);
    }
    assert_refused(&with_label("[z-a]"), "<read>", "backwards");
    assert_refused(&with_label("x[0-9]"), "<read>", "more than a range");
    assert_refused(&with_label("[a-語]"), "<read>", "too many symbols");
}
