//! Typed automata as inputs.

use crate::notation::{Document, Ending, Fault, Reading, Wanted, read, read_file};
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::tests::automata;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::path::Path;

/// The start, the accepting states and the moves, whatever their order: `p; q; p a q, q b p`.
pub(crate) fn outline(automaton: &FiniteAutomaton) -> String {
    let mut accepting = Vec::new();
    let mut moves = Vec::new();
    for from in automaton.states() {
        let name = automaton.name(from);
        if automaton.is_accepting(from) {
            accepting.push(name);
        }
        for step in automaton.moves_from(from) {
            let on = step.on.map_or("ε", |on| &automaton.alphabet[on.index()]);
            moves.push(format!("{name} {on} {}", automaton.name(step.to)));
        }
    }
    accepting.sort_unstable();
    moves.sort_unstable();
    let start = automaton.name(automaton.start);
    format!("{start}; {}; {}", accepting.join(" "), moves.join(", "))
}

pub(crate) fn automaton_in(
    text: &str,
    reading: Result<Reading, Fault>,
) -> (FiniteAutomaton, Vec<String>) {
    let reading = reading.unwrap_or_else(|fault| panic!("{text}\n{}", fault.described(text)));
    let Document::Automaton(automaton) = &reading.document else {
        panic!("{text}\nis not read as an automaton");
    };
    (FiniteAutomaton::clone(automaton), reading.notes)
}

#[test]
fn the_forms_of_books_give_the_same_automaton_with_no_note() {
    for text in [
        "start: p\naccept: q\nδ(p, a) = q, δ(q, b) = p",
        "start: p\naccept: q\nδ(p,a) = q,\nδ(q,b) = p.",
        "start: p.\nF = {q},\nδ(p,a) = {q}; δ(q,b) = {p};",
        "start: p, accept: q\np -a-> q -b-> p",
        "start: p\naccept: q\np -a-> q; q -b-> p.",
        "start: p\naccept: q\n1) p -a-> q\n2) q -b-> p",
        "start: p\naccept: q\np -> q: a\nq -> p: b",
        "start: p\naccept: q\np a q; q b p.",
        "start: p\naccept: q\nfrom,symbol,to\np,a,q\nq,b,p",
        "start: p\naccept: q\nstate a b\np q -\nq - p",
        "M = ({p,q}, {a,b}, δ, p, {q})\nδ(p,a) = q\nδ(q,b) = p",
        "({a,b}, {p,q}, p, {q}, δ)\nδ(p,a) = q\nδ(q,b) = p",
        "Let M = ⟨{p,q}, {a,b}, δ, {q}, p⟩ where\nδ: Q × Σ → Q\nδ(p,a) = q\nδ(q,b) = p",
        "M = ({p,q}, {a,b}, {(p,a,q), (q,b,p)}, p, {q})",
        "M = (\n  {p, q},\n  {a, b},\n  {((p,a),q),\n   ((q,b),p)},\n  p,\n  {q}\n)",
        "M = (Q, Σ, δ, q0, F)\nQ = {p, q},\nΣ = {a, b},\nq0 = p,\nF = {q}.\nδ = {((p,a),q), ((q,b),p)}",
        "M = (K, Σ, Δ, s, F)\nK = {p, q}, Σ = {a, b}, s = p, F = {q}\nΔ = {\n(p, a, q),\n(q, b, p)\n}",
        "N = (S, A, move_n, s0, F)\nS = {p, q}\nA = {a, b}\ns0 = p\nF = {q}\nmove_n(p, a) = {q}\nmove_n(q, b) = {p}",
        "Q = {p, q}\n∑ = {a, b}\ns = p\nF = {q}\nδ = {(p,a,q),(q,b,p)}",
        "Q = {p,\n q}\ns = p\nF = {q}\n(p, a, q), (q, b, p)",
        "M = ({p,q}, {a,b}, δ, p, {q})\nδ a b\np q -\nq - p",
        "$M = (\\{p, q\\}, \\{a, b\\}, \\delta, p, \\{q\\})$ \\\\\n$\\delta(p, a) = q$, $\\delta(q, b) = \\{p\\}$",
        "\\begin{align*}\nq_{0} &= p \\\\\nF &= \\{q\\} \\\\\np &\\xrightarrow{a} q \\\\\nq &\\overset{\\texttt{b}}{\\to} p\n\\end{align*}",
        "\\begin{tabular}{c|cc}\n$\\delta$ & a & b \\\\ \\hline\n$\\to p$ & $q$ & $\\emptyset$ \\\\\n$*q$ & $\\emptyset$ & $p$\n\\end{tabular}",
    ] {
        let (automaton, notes) = automaton_in(text, read(text));
        assert_eq!(outline(&automaton), "p; q; p a q, q b p", "{text}");
        assert_eq!(automaton.state_count(), 2, "{text}");
        assert_eq!(automaton.alphabet, ["a", "b"], "{text}");
        assert_eq!(notes, [""; 0], "{text}");
    }
}

#[test]
fn names_that_look_like_notation_stay_names() {
    for (text, expected) in [
        (
            "start: start\naccept: final\nstart -a-> final start",
            "start; final; start a final, start a start",
        ),
        ("start: p\naccept: p\np -+,/-> p", "p; p; p + p, p / p"),
        (
            "start: (p,0)\naccept: (q,1)\nδ((p,0), a) = (q, 1)",
            "(p,0); (q,1); (p,0) a (q,1)",
        ),
        (
            "  a\n->E = {0}  F\nF = {1}  E\naccept: F",
            "E; F; E a F, F a E",
        ),
        (
            "Σ = {a, b}\nstart: p\naccept: p\np -Σ-> p",
            "p; p; p a p, p b p",
        ),
        ("start: p\naccept: p\np -'a/0'-> p", "p; p; p a/0 p"),
    ] {
        assert_eq!(
            outline(&automaton_in(text, read(text)).0),
            expected,
            "{text}"
        );
    }
}

#[test]
fn punctuation_becomes_a_name_only_with_a_note() {
    for (last_line, culprit) in [
        ("p -a-> q)", "q)"),
        ("p -a-> {q", "{q"),
        ("p -a-> q | p", "|"),
        ("p -a:-> q", "a:"),
        ("p -a..z-> q", "a..z"),
        ("p -[0-9]-> q", "[0-9]"),
        ("states: p, ..., q", "..."),
    ] {
        let text = format!("start: p\naccept: q\nq -b-> p\n{last_line}");
        let (_, notes) = automaton_in(&text, read(&text));
        let is_named = notes
            .iter()
            .any(|note| note.starts_with(&format!("`{culprit}`")));
        assert!(is_named, "{text}\n{notes:?}");
    }
}

#[test]
fn other_machines_are_refused_by_name() {
    for (lines, name) in [
        ("δ(p, a, Z) = {(p, AZ)}", "pushdown"),
        ("δ(p, a, Z) = (q, ε)", "pushdown"),
        ("δ(p, a, Z) = q, AZ", "pushdown"),
        ("δ = {((p, a, Z), (q, AZ))}", "pushdown"),
        ("p -a, Z / AZ-> q", "pushdown"),
        ("p -a,Z;AZ-> q", "pushdown"),
        ("p -a, ε → A-> q", "pushdown"),
        ("p --a,$->ε--> q", "pushdown"),
        ("p -> q: a, ε → A", "pushdown"),
        ("bottom: Z\np -a-> q", "pushdown"),
        ("Γ = {A, Z}\np -a-> q", "pushdown"),
        ("M = (Q, Σ, Γ, δ, q0, F)", "pushdown"),
        ("M = ({p}, {a}, {Z}, δ, p, Z, ∅)", "pushdown"),
        ("M = (Q, Σ, Γ, δ, q0, □, F)", "Turing"),
        ("Γ = {a, b}\nδ(p,a) = (q,b,R)", "Turing"),
        ("p -a/b,R-> q", "Turing"),
        ("p -a→L-> q", "Turing"),
        ("p -a,b,R-> q\nq -b,b,L-> p", "Turing"),
        ("  a\np (q,b,R)\nq -", "Turing"),
        ("p -a/0-> q", "Mealy"),
        ("p -a/0, b/1-> q", "Mealy"),
        ("δ(p, a) = (q, 1)", "Mealy"),
        ("  a b\np q/0 p/1\nq q/1 p/0", "Mealy"),
        ("  a\np/0 q\nq/1 p", "Moore"),
        ("state a output\np q 0\nq p 1", "Moore"),
        ("p -a-> q\nλ(p) = 0", "Moore"),
    ] {
        let text = format!("start: p\naccept: q\n{lines}");
        let Err(fault) = read(&text) else {
            panic!("{text}\nwas read");
        };
        assert!(fault.message.contains(name), "{text}\n{}", fault.message);
    }
}

#[test]
fn a_spreadsheet_is_a_table() {
    let read_csv = |text| read_file(text, &Ending::of(Path::new("machine.csv")), Wanted::Any);
    assert!(
        read_csv("state,a,b")
            .unwrap_err()
            .message
            .contains("no rows")
    );
    assert!(matches!(
        read_csv("S -> a , S | b").unwrap().document,
        Document::Grammar(_)
    ));
    for text in [
        "\"state\",\"a\",\"b\"\n\"->p\",\"q\",\"\"\n\"\",\"\",\"\"\n\"*q\",\"\",\"p\"",
        "sep=;\nSheet 1;;\nWeek 2: automata;;\n;;\nstate;a;b\n->p;q;\n*q;;p",
        "Exported on a Monday\nstate,a,b\n->p,q,-\n*q,-,p",
        "sep=\t\nstate\ta\tb\n->p\tq\n*q\t\tp",
    ] {
        assert_eq!(
            outline(&automaton_in(text, read_csv(text)).0),
            "p; q; p a q, q b p",
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_layout_of_the_moves_reads_back(
        automaton in automata(),
        form in prop::sample::select(&["δ(P, A) = Q", "δ(P,A)={Q}", "P -A-> Q", "(P, A, Q)", "((P,A),Q)", "(P, A) -> Q"][..]),
        separator in prop::sample::select(&["\n", ", ", "; ", ",\n", ";\n", ".\n"][..]),
        closing in prop::sample::select(&["", ".", ";", ","][..]),
    ) {
        let mut accepting = Vec::new();
        let mut moves = Vec::new();
        for from in automaton.states() {
            if automaton.is_accepting(from) {
                accepting.push(automaton.name(from));
            }
            for step in automaton.moves_from(from) {
                let on = step.on.map_or("ε", |on| &automaton.alphabet[on.index()]);
                moves.push(form.replace('P', automaton.name(from)).replace('A', on).replace('Q', automaton.name(step.to)));
            }
        }
        let states = automaton.names.join(", ");
        let text = format!("M = ({{{states}}}, {{a, bb}}, δ, 0, {{{}}})\n{}{closing}", accepting.join(", "), moves.join(separator));
        prop_assume!(!moves.is_empty());
        let (again, notes) = automaton_in(&text, read(&text));
        prop_assert_eq!(again, automaton, "{}", text);
        prop_assert!(notes.is_empty(), "{}", text);
    }
}
