//! The ways to type an automaton or an expression.

use crate::notation::source::tidy;
use crate::notation::{Document, Wanted, read_as};
use crate::theory::limits::Limits;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{FiniteAutomaton, Sketch};

/// `a*b`, made with no reader, so that a fault that all readers share cannot pass.
fn expected() -> FiniteAutomaton {
    let mut sketch = Sketch::default();
    let start = sketch.fresh("p");
    let end = sketch.fresh("q");
    sketch.add(start, Some("a"), start);
    sketch.add(start, Some("b"), end);
    sketch.accepting.extend([end]);
    sketch.finish(start)
}

/// Checks that the text has the language `a*b`.
fn notes_of(text: &str) -> Vec<String> {
    let limits = Limits::default();
    let reading = read_as(&tidy(text), Wanted::Regular)
        .unwrap_or_else(|fault| panic!("{text:?}: {}", fault.described(text)));
    let automaton = match &reading.document {
        Document::Automaton(automaton) => FiniteAutomaton::clone(automaton),
        Document::Expression(expression) => automaton_of(expression, &limits).unwrap(),
        Document::Grammar(_) | Document::Unrestricted(_) | Document::Scanner(_) => {
            panic!("{text:?} was read as no automaton or expression")
        }
    };
    assert_eq!(
        difference(&automaton, &expected(), &limits).unwrap(),
        None,
        "{text:?}"
    );
    reading.notes
}

#[test]
fn automata_and_expressions_read_alike_however_typed() {
    for text in [
        "   a  b\n->p p  q\n*q -  -",
        "     a  b\n-> p p  q\n * q",
        "state a b\n→p p q\nq* ∅ ∅",
        "| δ | a | b |\n|---|---|---|\n| → p | p | q |\n| * q | – | – |",
        "state;a;b\r\n->p;p;q\r\n*q;;\r\n;;\r\n",
        ",a,b\n->p,\"p,p\",q\n*q,,",
        "\ta\tb\n->p\t{p}\t{q}\n*q",
        "  a b ε\n→p {p} ∅ {q}\nq ∅ {r} ∅\n*r ∅ ∅ ∅",
        "a b\n->{p,r} {r, p} {q}\n*{q} ∅ ∅\n∅ ∅ ∅",
        "a b\np p q\nq - -\nstart: p\naccept: q",
        "start: p\nfinal: q\nδ(p, a) = p\nδ(p, b) = {q}",
        "q0 = p\nF = {q}\n(p,a) -> p\np, b -> q",
        "start: p\naccept: q\np a p\np b q",
        "# one b\nstart state: p\naccepting states: q\np --a--> p\np -eps-> r\nr -b→ q",
        "```text\n   a  b\n->p p  q\n*q -  -\n```",
        "sep=;\nstate;a;b\n->p;p;q\n*q;;",
        "a^* · b",
        "{a}*{b} ∪ {}",
        "(eps|a+)b",
        "$a^{*} \\cdot b$",
        "<structure><type>re</type><expression>(a+!)*b</expression></structure>",
        "<structure><type>fa</type><state id='7' name='x'><final/></state><state id='2' name='x'><initial/></state>\
         <transition><from>2</from><to>7</to><read>b</read></transition>\
         <transition><from>2</from><to>2</to><read>a</read></transition></structure>",
    ] {
        assert!(notes_of(text).is_empty(), "{text:?}");
    }
    for text in [
        "b + a a* b",
        "r = a*b",
        "a b\n->p p q\n->r r q\n*q - -",
        "a b\n->p p q\n*q x x",
        "June report,,\n,,\nstate,a,b\n->p,p,q\n*q,,",
        "Ex 1;;\nstato;a;b\n->p;p;q\n*q;-;-",
        "My automaton for June\na b\n->p p q\n*q - -",
    ] {
        assert!(!notes_of(text).is_empty(), "{text:?}");
    }
}
