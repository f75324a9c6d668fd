//! Files that hold nothing that dotto reads, and documents that JFLAP cannot hold.

use super::{DECLARATION, assert_refused, reading, structure, version_7, version_8};
use crate::notation::jflap::write;

#[test]
fn another_machine_is_refused_by_name_in_either_version() {
    for (old_type, new_type, name) in [
        ("pda", "pda", "a pushdown automaton"),
        ("turing", "block_tm", "a Turing machine"),
        ("mealy", "mealy_machine", "a Mealy machine"),
        ("moore", "moore_machine", "a Moore machine"),
        ("abacus", "abacus", "a structure of type `abacus`"),
    ] {
        assert_refused(&version_7(old_type, ""), "<type>", name);
        let machine = structure(new_type, &structure("state_set", ""));
        let file = version_8("editor_panel", &structure("transition_graph", &machine));
        assert_refused(&file, &machine[..machine.len() - 1], name);
    }
}

#[test]
fn xml_that_is_broken_or_foreign_is_refused_as_xml() {
    assert_refused(
        &version_7("fa", "<state></stat>"),
        "</stat>",
        "not well-formed XML",
    );
    assert_refused(&format!("\n{DECLARATION}<svg/>"), "<svg/>", "no JFLAP file");
}

#[test]
fn what_jflap_cannot_hold_is_not_written() {
    for (text, cause) in [
        ("S -> id S | x", "one character each"),
        ("S -> 'A' S | x", "would change sides"),
        ("%left +\nE -> E + E | n", "no precedence declarations"),
        ("a?b", "no one-or-more and no ?"),
        ("a'!'", "`!` cannot be a symbol"),
    ] {
        let refusal = write(&reading(text).document).unwrap_err();
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
}
