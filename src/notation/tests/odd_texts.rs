//! Texts that nobody would type. Each is refused at a place within it, or reads as something that can be printed.

use crate::notation::read;
use crate::notation::soundness::{self, Outcome};
use crate::notation::source::tidy;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;

const FRAGMENTS: &[&str] = &[
    "S",
    "A'",
    "a",
    "id",
    " ",
    "  ",
    "\n",
    "\t",
    "->",
    "→",
    "::=",
    ":",
    "=",
    "|",
    ";",
    ",",
    ".",
    "'",
    "\"",
    "<",
    ">",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "*",
    "+",
    "-",
    "ε",
    "é",
    "語",
    "\\to",
    "\\",
    "$",
    "_{",
    "%%\n",
    "%token ",
    "%left ",
    "%prec ",
    "%start ",
    "#",
    "/*",
    "*/",
    "start: ",
    "accept: ",
    "-a->",
    "δ(",
    "1",
    "<structure>",
    "<type>fa</type>",
    "</structure>",
];

fn scrambled_texts() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(FRAGMENTS), 0..16)
        .prop_map(|fragments| fragments.concat())
}

#[test]
fn any_text_reads_or_has_a_fault_within_it() {
    let readable = Cell::new(0);
    let refused = Cell::new(0);
    let check = |text: String| {
        match soundness::check("any", &text) {
            Ok(Outcome::Read) => readable.set(readable.get() + 1),
            Ok(Outcome::Refused) => refused.set(refused.get() + 1),
            Err(unsound) => prop_assert!(false, "{unsound:?}"),
        }
        Ok(())
    };
    TestRunner::new(seeded(20_000))
        .run(&scrambled_texts(), check)
        .unwrap();
    // A reader that refused everything would otherwise pass.
    assert!(
        readable.get() > 2_000,
        "only {} texts were read",
        readable.get()
    );
    assert!(
        refused.get() > 2_000,
        "only {} texts were refused",
        refused.get()
    );
}

/// Each was found by fuzzing.
#[test]
fn odd_texts_read_back_as_they_were_read() {
    for (text, printed) in [
        (
            "start: ''\n'' -a-> q",
            "states: '\\'\\'' q\nalphabet: a\nstart: '\\'\\''\naccept:\n'\\'\\'' -a-> q\n",
        ),
        (
            "start: p\np -a-> '' q",
            "states: p q\nalphabet: a\nstart: p\naccept:\np -a-> q\n",
        ),
        ("S -> a\u{374}b", "S → a '\\'' b\n"),
        ("S -> x ,a:,B\\to y", "S → x ',a:,B→' y\n"),
        ("S -> ',B→' x\nT -> ';C→d' y", "S → ',B→' x\nT → ';C→d' y\n"),
        (
            "%%\n<structure>><type>fa</type>",
            "<structure> → <type> 'fa</type>'\n",
        ),
        ("%%\nx: 'a ' b", "<x> → 'a ' 'b'\n"),
    ] {
        let document = read(&tidy(text)).unwrap().document;
        assert_eq!(document.print(), printed, "{text:?}");
        assert_eq!(read(&tidy(printed)).unwrap().document, document, "{text:?}");
    }
}

#[test]
fn a_head_of_empty_angle_brackets_is_refused() {
    let fault = read("<>-><structure>").unwrap_err();
    assert_eq!(fault.span, 0..2);
    assert!(fault.message.starts_with("a head is one nonterminal"));
}
