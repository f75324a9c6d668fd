use crate::notation::automaton::tests::{automaton_in, outline};
use crate::notation::{Document, read};

#[test]
fn the_customs_of_drawing_give_the_same_automaton_with_no_note() {
    for text in [
        r#"digraph M { q [shape=doublecircle]; "" -> p; p -> q [label="a,b"]; q -> p [label=ε] }"#,
        "/* x */ // y\n# 1 z\nSTRICT DiGraph \"a b\" { rankdir=LR node [shape=doublecircle] q node [shape=circle]\n\
         i [shape=point] i -> p p:n -> q:s:w [label=\"a\\nb\"] q -> p [label=\"&epsilon;\"] }",
        r#"digraph { { node [peripheries=2] 1 [label=q] } 0 [label=<<b>p</b>>]; x [style=invis]; x -> 0
           0 -> 1 [label=<a<br/>b>]; 0 -> 1 [dir=back label="&#949;"]; 0 -> 0 [style=invis] }"#,
        r#"digraph { __start0 -> p; subgraph cluster { edge [label=a]; p -> {q} } p -> q [color=red][label="" + "b"];
           q -> p [label="$\epsilon$"]; q [shape="doublecircle"; label="\N"] }"#,
        r#"digraph { node [shape=none, label=""]; i, o; node [shape=circle, label="\N"];
           i -> p [label=start]; p -> q [label="a, b"]; q -> p [label=eps]; q -> o }"#,
    ] {
        let (automaton, notes) = automaton_in(text, read(text));
        assert_eq!(outline(&automaton), "p; q; p a q, p b q, q ε p", "{text}");
        assert_eq!(automaton.state_count(), 2, "{text}");
        assert_eq!(notes, [""; 0], "{text}");
    }
}

#[test]
fn a_guess_has_a_note() {
    for (statements, expected, cause) in [
        (
            "node [shape=doublecircle]; r; node [shape=circle]; p -> q -> r [label=a]",
            "p; r; p a q, q a r",
            "start state",
        ),
        (
            "start -> p; p -> q [label=a]; node [shape=doublecircle]; q",
            "p; ; p a q",
            "accepting",
        ),
        (
            "q [peripheries=2]; start -> p; p -> q; q -> q [label=a]",
            "p; q; p ε q, q a q",
            "no label",
        ),
        (
            "node [label=x]; q [peripheries=2]; i [label=\"\"]; i -> p; p -> q [label=a]",
            "p; q; p a q",
            "ids",
        ),
    ] {
        let text = format!("digraph {{ {statements} }}");
        let (automaton, notes) = automaton_in(&text, read(&text));
        assert_eq!(outline(&automaton), expected, "{text}");
        assert!(
            matches!(&notes[..], [note] if note.contains(cause)),
            "{text}\n{notes:?}"
        );
    }
}

#[test]
fn a_fault_names_its_cause_and_its_place() {
    let deep = format!("digraph {}", "{".repeat(100_000));
    let nodes: String = (0..2000).map(|number| format!("n{number} ")).collect();
    let vast = format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}");
    for (text, culprit, cause) in [
        ("graph { a -- b }", "graph", "undirected"),
        ("digraph { S -> a; S -> b }", "->", "tree"),
        (
            "digraph { node [shape=plaintext]; edge [dir=none]; S -> a }",
            "->",
            "tree",
        ),
        ("digraph { }", "digraph", "no automaton"),
        ("digraph { p -> q [label=a]", "{", "never closed"),
        ("digraph { p -> q [label=\"a] }", "\"", "never closed"),
        ("digraph { p -> q [label=a,b] }", "b", "double quotes"),
        ("digraph { p -> node }", "node", "double quotes"),
        ("digraph { p -> q' }", "'", "double quotes"),
        (
            "digraph { p -> p [label=a] } digraph {}",
            "digraph",
            "one graph",
        ),
        (
            "digraph { p -> q [label=\"a, Z / AZ\\nb, A / ε\"] }",
            "\"a, Z / AZ\\nb, A / ε\"",
            "pushdown",
        ),
        (
            "digraph { p -> q [label=\"a &rarr; b, R\"] }",
            "\"a &rarr; b, R\"",
            "Turing",
        ),
        ("digraph { p -> q [label=\"a / 0\"] }", "\"a / 0\"", "Mealy"),
        (
            "digraph { \"p/0\" -> \"q/1\" [label=a] }",
            "\"p/0\"",
            "Moore",
        ),
        (&deep, "{", "nested"),
        (&vast, "->", "limit"),
    ] {
        let fault = read(text).unwrap_err();
        assert!(fault.message.contains(cause), "{text}\n{}", fault.message);
        assert_eq!(&text[fault.span], culprit, "{text}");
    }
}

#[test]
fn a_grammar_of_graphs_is_a_grammar() {
    let reading = read("graph -> digraph { edges }\nedges -> id | id edges").unwrap();
    assert!(matches!(reading.document, Document::Grammar(_)));
}

#[test]
fn an_entity_cannot_bring_in_a_control_character() {
    let text = r#"digraph { "" -> p; p -> p [label="&#27;"]; p [shape=doublecircle] }"#;
    assert_eq!(automaton_in(text, read(text)).0.alphabet, ["&#27;"]);
}
