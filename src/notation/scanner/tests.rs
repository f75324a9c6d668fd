use crate::notation::scanner::tests_of_scanning::{scanner, tokens};
use crate::notation::soundness::{Outcome, check};
use crate::notation::{Document, Wanted, read, read_as};

/// Rules, a text, and its tokens.
#[rustfmt::skip]
const READ: &[(&str, &str, &str)] = &[
    ("token LE = '<' '='\ntoken IF = \"if\"", "<=if", "LE:<= IF:if"),
    ("token '+' = '+'\ntoken A = 'ab'+", "+abab", "+:+ A:abab"),
    ("# words\ntoken A = a+b  # one or more\n// end", "aab", "A:aab"),
    ("token C = #.*\nskip WS = \\n", "#é x\n#", "C:#é x C:#"),
    ("let d = [0-9]\nlet n = {d}+\ntoken R = {n}(\\.{n})?", "1.25", "R:1.25"),
    ("token L = lambda\ntoken E = eps\ntoken G = λ", "epsλlambda", "E:eps G:λ L:lambda"),
    ("token S = '\"' [^\"\\n]* '\"'", "\"→\"\"", "S:\"→\" !3"),
    ("token C = '\\''[^']'\\''", "'x'", "C:'x'"),
    ("token N = \\d{2,3}\nskip = '\\t'|\\s", "1234\t5", "N:123 !3"),
    ("token ID = \\w+\nliteral = [-+*/]", "a-b", "ID:a -:- ID:b"),
    ("token ARROW = ->\ntoken D = $\ntoken C = ,", "->$,", "ARROW:-> D:$ C:,"),
    ("token A = a(b|ε)∪c", "aabc", "A:a A:ab A:c"),
    ("%scanner\nskip = a", "ab", "!1"),
    ("let x = [o-r\\t]|[^\\u{0}-\\u{10ffff}]\ntoken A = {x}('b'(c'é'))", "pbcé", "A:pbcé"),
];

#[test]
fn rules_are_recognised_read_and_printed() {
    for &(rules, text, expected) in READ {
        let reading = read(rules).unwrap();
        assert!(matches!(reading.document, Document::Scanner(_)), "{rules}");
        assert!(reading.notes.is_empty(), "{rules}: {:?}", reading.notes);
        assert_eq!(tokens(&scanner(rules), text), expected, "{rules}");
        assert_eq!(check("any", rules).unwrap(), Outcome::Read, "{rules}");
    }
}

/// Rules, the place of their fault, and some of its words.
#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("ID = [a-z]+", "ID = [a-z]+", "each line of a scanner"),
    ("token = a", "=", "a name is missing"),
    ("token A : a", ":", "an = must stand here"),
    ("token A =", "", "a pattern must follow"),
    ("token A = +", "+", "goes in quotes"),
    ("token A = 'a", "'", "never closed"),
    ("token A = ^a", "^", "no anchors"),
    ("token A = a$", "$", "no anchors"),
    ("token A = a{0}", "{", "neither a count"),
    ("token A = {d}", "d", "not defined"),
    ("let digit = [0-9]\ntoken N = digit+", "digit", "{digit}"),
    ("let d = a\nlet d = b", "d", "defined twice"),
    ("let d = a", "", "at least one rule"),
    ("let x = a{999}\ntoken A = {x}{999}", "{x}{999}", "too large"),
];

#[test]
fn faults_name_their_place_and_cause() {
    for &(rules, place, words) in REFUSED {
        let fault = read_as(rules, Wanted::Scanner).unwrap_err();
        assert_eq!(&rules[fault.span.clone()], place, "{rules}");
        let message = fault.described(rules);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_grammar_may_have_the_keywords_as_nonterminals() {
    for text in ["skip = a skip | b", "token = literal\nliteral = a | b"] {
        let reading = read(text).unwrap();
        assert!(matches!(reading.document, Document::Grammar(_)), "{text}");
    }
}
