//! An example from the course for every method, for the tests that walk them all.

use crate::lesson::{Lesson, Method, Request, Switch, methods};
use crate::notation;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const PREDICTIVE: &str =
    "E -> T E'\nE' -> + T E' | eps\nT -> F T'\nT' -> * F T' | eps\nF -> ( E ) | id";
const POINTERS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";
const NESTED: &str = "S -> a S b | eps";
const VANISHING: &str = "S -> a S | A\nA -> b A c | eps";
const SUMS: &str = "E -> E1 + num { E.v = E1.v + num.lexval }\nE -> num { E.v = num.lexval }";
const DFA: &str = "a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3";
const NFA: &str = "a b\n->s {s,q} q\n*q - {s,q}";
const ENDS_IN_ABB: &str = "(a|b)*abb";
const KEYWORDS: &str = "token IF = if\ntoken ID = [a-z]+\ntoken NUM = [0-9]+ ('.' [0-9]+)?\ntoken DOTS = '.' '.'\nskip = ' '+";
const ITEMS: &str = "start: 0\naccept: 1 5 6\n0 -S-> 1\n0 -eps-> 2\n0 -eps-> 6\n2 -a-> 3\n3 -S-> 4\n4 -b-> 5\n3 -eps-> 2\n3 -eps-> 6";

pub(crate) struct CourseExample {
    pub method: &'static Method,
    pub inputs: Vec<&'static str>,
    pub word: Option<&'static str>,
}

pub(crate) fn course_examples() -> Vec<CourseExample> {
    let on = |method, input, word| CourseExample {
        method,
        inputs: vec![input],
        word,
    };
    vec![
        on(&methods::RUN, NFA, Some("bba")),
        on(&methods::SUBSET, NFA, None),
        on(&methods::SUBSET, ENDS_IN_ABB, None),
        on(&methods::MINIMIZE, DFA, None),
        on(&methods::THOMPSON, ENDS_IN_ABB, None),
        on(&methods::POSITIONS, ENDS_IN_ABB, None),
        on(&methods::ARDEN, DFA, None),
        CourseExample {
            method: &methods::EQUIVALENT,
            inputs: vec!["e(fe)*", "(ef)*e"],
            word: None,
        },
        on(&methods::TO_GRAMMAR, DFA, None),
        on(&methods::TO_AUTOMATON, "S -> a S | b A\nA -> a A | a", None),
        on(&methods::DERIVE, EXPRESSIONS, Some("id + id * id")),
        on(&methods::AMBIGUITY, "E -> E + E | E * E | n", None),
        on(
            &methods::CLEAN,
            "S -> A B | D E\nA -> a\nB -> b C\nC -> c\nD -> d F\nE -> e\nF -> f D",
            None,
        ),
        on(
            &methods::EXPAND_EBNF,
            "E -> [ '-' ] T { ('+' | '-') T }\nT -> d+ | '(' E ')'",
            None,
        ),
        on(&methods::REMOVE_EPSILON, VANISHING, None),
        on(&methods::REMOVE_UNITS, EXPRESSIONS, None),
        on(&methods::CNF, VANISHING, None),
        on(&methods::CYK, NESTED, Some("aabb")),
        on(&methods::REMOVE_LEFT_RECURSION, EXPRESSIONS, None),
        on(&methods::LEFT_FACTOR, "S -> i c S | i c S e S | a", None),
        on(
            &methods::TOP_DOWN,
            "S -> a B C\nB -> a B | b\nC -> a",
            Some("aaba"),
        ),
        on(&methods::FIRST_FOLLOW, PREDICTIVE, None),
        on(&methods::LL1, PREDICTIVE, Some("id + id * id")),
        on(&methods::LR0, "S -> ( S ) | x", Some("((x))")),
        on(&methods::SLR, EXPRESSIONS, Some("id + id * id")),
        on(&methods::SLR, POINTERS, Some("id = id")),
        on(&methods::LR1, NESTED, Some("aabb")),
        on(&methods::LALR, POINTERS, Some("* id = id")),
        on(&methods::LALR_SYMBOLIC, POINTERS, None),
        on(&methods::ITEM_NFA, NESTED, None),
        on(&methods::VIABLE_PREFIXES, NESTED, Some("aabb")),
        on(&methods::RECOVER_GRAMMAR, ITEMS, None),
        on(&methods::CLASSIFY, POINTERS, None),
        on(&methods::SCAN, KEYWORDS, Some("if iffy 4..2")),
        on(&methods::ATTRIBUTES, SUMS, Some("2 + 3 + 4")),
    ]
}

impl CourseExample {
    pub fn lesson(&self) -> Lesson {
        let mut request = Request {
            switches: vec![Switch::Explain],
            ..Request::default()
        };
        for input in &self.inputs {
            let reading = notation::read(input).unwrap();
            if request.inputs.is_empty() {
                request.annex = reading.annex;
            }
            request.inputs.push(reading.document);
        }
        if let Some(word) = self.word {
            request.take_word(word).unwrap();
        }
        self.method.teach(&request).unwrap()
    }
}

#[test]
fn every_method_has_a_course_example() {
    let examples = course_examples();
    for &method in methods::METHODS {
        let is_its = |example: &CourseExample| std::ptr::eq(example.method, method);
        assert!(examples.iter().any(is_its), "{}", method.name);
    }
}
