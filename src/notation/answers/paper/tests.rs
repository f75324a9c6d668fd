use super::*;
use crate::notation::{Alphabet, Piece};

/// The claims about x, y and z, as "+x -y", and then each bare yes or no.
fn claimed(text: &str) -> Option<String> {
    let terms: [(char, &[&str]); 3] = [('x', &["ll1"]), ('y', &["lr0"]), ('z', &["conflicts"])];
    let claims = Claims::read(Piece::whole(text), |rest| spelt_as(rest, &terms)).ok()?;
    let mut said = Vec::new();
    for claim in claims.terms {
        let sign = if claim.is_denied { '-' } else { '+' };
        said.push(format!("{sign}{}", claim.term));
    }
    for (verdict, _) in claims.verdicts {
        said.push(verdict.to_string());
    }
    Some(said.join(" "))
}

#[test]
fn a_denial_finds_the_term_that_it_is_about() {
    for (text, expected) in [
        ("It is LL(1).", "+x"),
        ("It isn't LL(1)", "-x"),
        ("No conflicts, so it is LR(0)", "-z +y"),
        ("No, it has conflicts", "+z false"),
        ("no it has conflicts", "+z false"),
        ("LL(1), not LR(0)", "+x -y"),
        ("neither LL(1) nor LR(0)", "-x -y"),
        ("not LL(1) or LR(0)", "-x -y"),
        ("non è né LL(1) né LR(0)", "-x -y"),
        ("LL(1): no LR(0): yes", "-x +y"),
        ("LL(1) ✗\nLR(0) ✓", "-x +y"),
        ("LL(1) no conflicts", "+x -z"),
        ("LL(1) and LR(0) are not", "-x -y"),
        ("LL(1) is not and LR(0) is", "-x +y"),
        ("It is not.", "false"),
        ("not true", "false"),
        ("Sì", "true"),
    ] {
        assert_eq!(claimed(text).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn doubt_and_unknown_words_are_not_read() {
    for text in [
        "yes or no",
        "LL(1) or LR(0)",
        "probably LL(1)",
        "Is it LL(1)?",
        "not not LL(1)",
        "not LL(1): no",
        "LL(2)",
        "LL(1",
    ] {
        assert_eq!(claimed(text), None, "{text}");
    }
}

#[test]
fn plain_words_around_a_formal_part_go_and_symbols_stay() {
    let symbols = Alphabet::new(["a", "b", "i", "s", "A"]);
    for (text, expected) in [
        ("The set of conflicts: {a, b}.", "{a, b}"),
        ("There are conflicts on a", "are conflicts on a"),
        ("There, a conflict on b", "a conflict on b"),
        ("It has a conflict on a only.", "a"),
        ("A has conflicts", "A"),
        ("a b", "a b"),
        ("is", "is"),
        ("not a", "not a"),
        ("l'insieme è {b}", "{b}"),
    ] {
        let symbols = if text.starts_with("There are") {
            Alphabet::new(["a", "r", "e"])
        } else {
            symbols.clone()
        };
        let formal = formal_part(Piece::whole(text), &symbols, nouns::CONFLICTS);
        assert_eq!(formal.text, expected, "{text}");
    }
}

#[test]
fn nothing_is_said_in_many_ways_and_its_opposite_is_not_one() {
    let symbols = Alphabet::new(["a", "-"]);
    let is_none = |text| says_none(Piece::whole(text), &symbols, nouns::CONFLICTS);
    for text in [
        "∅",
        "None.",
        "There are no conflicts.",
        "the empty set",
        "non ci sono conflitti",
        "non ha nessun conflitto",
    ] {
        assert!(is_none(text), "{text}");
    }
    for text in ["-", "on -", "not empty", "no a", "conflicts", "no idea"] {
        assert!(!is_none(text), "{text}");
    }
}

#[test]
fn bullets_and_numbering_go_unless_they_may_be_notation() {
    let symbols = Alphabet::new(["S", "*", "1"]);
    for (text, expected) in [
        ("• S\n- S", "S/S"),
        ("* S", "* S"),
        ("1) S\n   S\n2) S", "S/S/S"),
        ("Step 0: S\nStep 1: S", "S/S"),
        ("3. S\n1. S", "3. S/1. S"),
        ("1 S\n\n-----\n1", "1 S/1"),
    ] {
        let lines = entries(Piece::whole(text), &symbols);
        let lines: Vec<&str> = lines.iter().map(|line| line.text).collect();
        assert_eq!(lines.join("/"), expected);
    }
}

#[test]
fn only_a_lead_in_that_means_nothing_goes() {
    for (text, expected) in [
        ("Answer: yes", "yes"),
        ("The table is:\n  a b\n0 1 2", "  a b\n0 1 2"),
        ("```\nS -> a\n```", "S -> a\n"),
        ("In the language: a", "In the language: a"),
        ("result ::= a", "result ::= a"),
        ("Answer:", "Answer:"),
    ] {
        assert_eq!(body(Piece::whole(text)).text, expected);
    }
    assert!(is_heading(
        Piece::whole("State | the conflicts"),
        &["state", "conflicts"]
    ));
    assert!(!is_heading(Piece::whole("State | a"), nouns::STATES));
}
