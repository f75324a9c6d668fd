//! Files that hold nothing that dotto reads, and documents that JFLAP cannot hold.

use super::{DECLARATION, assert_refused, reading, structure, version_7, version_8};
use crate::notation::jflap::write;
use crate::notation::{Document, Ending, Wanted, read_file};
use std::path::Path;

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
    assert_refused(&format!("\n{DECLARATION}<svg/>"), "svg/>", "no JFLAP file");
}

#[test]
fn what_jflap_cannot_hold_is_not_written() {
    for (text, cause) in [
        ("S -> id S | x", "one character each"),
        ("S -> 'A' S | x", "would change sides"),
        ("%left +\nE -> E + E | n", "no precedence declarations"),
        ("S -> a S'\nS' -> b", "a capital letter, and `S'` is not"),
        ("a∅", "empty language"),
        ("a++++++++++++++++++++++++++++++", "too large"),
        ("start: p\naccept: p\np -'['-> p", "start of a range"),
        ("a'['", "start of a range"),
        ("a'!'", "`!` cannot be a symbol"),
    ] {
        let refusal = write(&reading(text).document).unwrap_err();
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
}

#[test]
fn other_xml_is_refused_by_name() {
    for (text, place, name) in [
        ("<svg xmlns='x' width='1'/>", "svg", "an SVG picture"),
        (
            "<?xml version='1.0'?><!-- a --><!DOCTYPE svg><svg/>",
            "svg",
            "an SVG picture",
        ),
        (
            "<mxfile host='x'><diagram/></mxfile>",
            "mxfile",
            "a draw.io diagram",
        ),
        ("<!doctype html>\n<p>S -> a<br>", "html", "an HTML page"),
        (
            "<project>\n<name>x</name>\n</project>",
            "project",
            "outermost element is `project`",
        ),
        ("<structure>\n<type>fa</type><state id", "", "cut short"),
    ] {
        assert_refused(text, place, name);
    }
}

#[test]
fn a_file_named_as_jflaps_gets_its_faults_unless_it_is_typed() {
    let read = |text| read_file(text, &Ending::of(Path::new("a.jff")), Wanted::Any);
    assert!(
        read(" \n")
            .unwrap_err()
            .message
            .contains("JFLAP file is empty")
    );
    assert!(read("<struc").unwrap_err().message.contains("JFLAP file"));
    for text in [
        "S -> a",
        "<structure> ::= '<type>' x '</structure>'",
        "<html> : a '</html>'",
    ] {
        assert!(
            matches!(read(text).unwrap().document, Document::Grammar(_)),
            "{text}"
        );
    }
}
