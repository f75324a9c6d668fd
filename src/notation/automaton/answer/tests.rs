use super::read;
use crate::notation::fault::Notes;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::FiniteAutomaton;
use crate::theory::testing::all_words;

fn answer(text: &str) -> Result<FiniteAutomaton, Fault> {
    let symbols = Alphabet::new(["a", "b"]);
    read(Piece::whole(text), &symbols, &mut Notes::default())
}

/// Each has two states, and accepts the words that end with a.
const STYLES: &[&str] = &[
    "    a b\n->p q p\n *q q p",
    "State | a | b\n→ p | q | p\n* q | q | p",
    "Transition table:\nδ a b\np q p\nq q p\nstart p\nfinal q",
    "      a b\nstart final start\nfinal final start\nstart: start\naccept: final",
    "    a b\nq0: q1 q0\nq1: q1 q0\nq0 is the start state and q1 is accepting.",
    "start: A\naccept: B\nδ(A,a)=B, δ(A,b)=A,\nδ(B,a)=B; δ(B,b)=A.",
    "Q = {p, q}, Σ = {a, b}, q0 = p, F = {q}\nδ(p,a) = {p, q}  δ(p,b) = {p}\nδ(q,a) = ∅",
    "M = ({p,q}, {a,b}, δ, p, {q})\nδ = {(p,a,p), (p,b,p),\n(p,a,q)}",
    "M = (Q, Σ, δ, q0, F) where\nF = {q1}\nq0 -a,b-> q0 -a-> q1",
    "Lo stato iniziale è p. Gli stati finali sono q.\n1) p --a--> q\n2) p --b--> p\n3) q -a-> q, q -b-> p",
    "stato iniziale: 0, stato finale: 1\n- 0 -> 0: a, b\n- 0 -> 1: a",
    "* start: p\n* accept: q\n* p -a|b-> p\n* p -a-> q",
    "Initial state: p; final states: q\np a p\np b p\np a q",
    "start: p\nF: q\np: a -> q, b -> p\nq: a -> q, b -> p",
    "start: p\naccept: q\np, a -> p, q\np, b -> p",
    "start: [S → . a]\naccept: [S → a .]\n[S->.a] -Σ-> [S→•a]\n[S → . a] -a-> [S → a .]",
    "start: {0}\nF = {{0,1}}\nδ({0},a) = {0,1}, δ({0},b) = {0}\nδ({1,0},a) = {0,1}, δ({0,1},b) = {0}",
    "My DFA\nstart: no-a\naccept: saw-a\nno-a -a,b-> no-a, no-a -a-> saw-a",
    "start: p\naccept: q\np-a,b->p\np-a->q",
    "->p -a,b-> p\np -a-> *q",
];

#[test]
fn the_styles_of_papers_give_the_same_automaton() {
    let alphabet = ["a", "b"].map(String::from);
    for text in STYLES {
        let automaton = answer(text).unwrap_or_else(|fault| panic!("{text}\n{fault:?}"));
        assert_eq!(automaton.state_count(), 2, "{text}\n{:?}", automaton.names);
        for word in all_words(&alphabet, 4) {
            let ends_with_a = word.last() == Some(&alphabet[0]);
            assert_eq!(automaton.accepts(&word), ends_with_a, "{text}\n{word:?}");
        }
    }
}

#[test]
fn junk_is_refused_wherever_it_stands() {
    for text in STYLES {
        let lines: Vec<&str> = text.lines().collect();
        for junk in ["banana", "or maybe not", "zork 17 quux", "?"] {
            for place in 0..lines.len() {
                let line = lines[place];
                for changed in [
                    format!("{line} {junk}"),
                    format!("{junk} {line}"),
                    format!("{junk}\n{line}"),
                    format!("{line}\n{junk}"),
                ] {
                    let mut spoilt = lines.clone();
                    spoilt[place] = &changed;
                    let spoilt = spoilt.join("\n");
                    // A sign may stand in the corner of a table.
                    let is_in_corner = junk == "?" && changed == format!("? {line}");
                    assert!(is_in_corner || answer(&spoilt).is_err(), "{spoilt}");
                }
            }
        }
    }
}

#[test]
fn a_fault_points_at_its_cause() {
    for (text, culprit) in [
        ("start: p\np -c-> p", "c"),
        ("    a c\n->*p p p", "c"),
        ("start: p\np -ab-> p", "ab"),
        ("start: p\naccept: done\np -a-> q", "done"),
        ("Q = {p}\nstart: p\np -a-> q", "{p}"),
    ] {
        let fault = answer(text).unwrap_err();
        assert_eq!(&text[fault.span], culprit, "{}", fault.message);
    }
}
