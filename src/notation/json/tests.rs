use crate::notation::automaton::tests::{automaton_in, outline};
use crate::notation::{Document, read};

#[test]
fn three_tools_give_the_same_automaton() {
    for text in [
        r#"{"states": ["p", "q"], "start": "p", "accepting": ["q"],
            "transitions": [{"from": "p", "on": "a", "to": "q"}, {"from": "q", "on": null, "to": "p"}]}"#,
        r#"{"states": ["p", "q"], "input_symbols": ["a"], "initial_state": "p", "final_states": ["q"],
            "transitions": {"p": {"a": "q"}, "q": {"": ["p"]}}}"#,
        r#"{"nodes": [{"x": 1.5, "text": "p", "isAcceptState": false}, {"text": "q", "isAcceptState": true}],
            "links": [{"type": "StartLink", "node": 0}, {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "a"},
                      {"type": "Link", "nodeA": 1, "nodeB": 0, "text": "\\epsilon"}]}"#,
    ] {
        let (automaton, notes) = automaton_in(text, read(text));
        assert_eq!(outline(&automaton), "p; q; p a q, q ε p", "{text}");
        assert_eq!(notes, [""; 0], "{text}");
    }
}

#[test]
fn a_fault_names_its_cause_and_its_place() {
    let deep = format!("{{\"a\": {}{}}}", "[".repeat(100_000), "]".repeat(100_000));
    let machine =
        |transition| format!(r#"{{"start": "p", "accepting": [], "transitions": [{transition}]}}"#);
    for (text, culprit, cause) in [
        (
            r#"{"name": "x"}"#,
            "{",
            "states, start, accepting and transitions",
        ),
        (r#"[{"name": "x"}]"#, "[", "JSON"),
        (r#"{"notes": [], "states": 4}"#, "{", "--summary"),
        ("{\"é\": 1,\n \"é\": 2 x}", "x", "not valid JSON"),
        ("{'states': ['p']}", "'", "not valid JSON"),
        (r#"{"states": ["p""#, "", "ends too soon"),
        (r#"{"result": "(a"}"#, r#""(a""#, "never closed"),
        (&machine(r#"{"from": "p", "to": "p"}"#), "{", "`on`"),
        (
            &machine(r#"{"from": "p", "on": true, "to": "p"}"#),
            "true",
            "name",
        ),
        (
            &machine(r#"{"from": "p", "on": "\u001b", "to": "p"}"#),
            r#""\u001b""#,
            "control",
        ),
        (
            &machine(r#"{"from": "p", "on": "a", "pop": [], "to": "p"}"#),
            r#""pop""#,
            "pushdown",
        ),
        (
            &machine(r#"{"from": "p", "on": "a/b,R", "to": "p"}"#),
            r#""a/b,R""#,
            "Turing",
        ),
        (&deep, "{", "JSON"),
    ] {
        let fault = read(text).unwrap_err();
        assert!(fault.message.contains(cause), "{text}\n{}", fault.message);
        assert_eq!(&text[fault.span], culprit, "{text}");
    }
}

#[test]
fn sets_are_no_json() {
    for text in ["{a, ba}*", "{}", "{'a', 'b'}*"] {
        assert!(
            matches!(read(text).unwrap().document, Document::Expression(_)),
            "{text}"
        );
    }
    assert!(matches!(
        read("{ S -> a }").unwrap().document,
        Document::Grammar(_)
    ));
}
