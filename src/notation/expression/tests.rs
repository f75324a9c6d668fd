use super::{ExpressionOptions, Habits, read_with};
use crate::notation::answers::regular::expression_in;
use crate::notation::fault::Notes;
use crate::notation::{self, Alphabet, Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::regular::Expression;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::sync::Arc;

struct Read {
    expression: Expression,
    notes: Vec<String>,
}

/// As a file, or as an answer if `symbols` has any.
fn try_read(text: &str, symbols: &str) -> Result<Read, Fault> {
    if symbols.is_empty() {
        let reading = notation::read(text)?;
        let Document::Expression(expression) = reading.document else {
            panic!("{text} was not taken for an expression");
        };
        return Ok(Read {
            expression: Expression::clone(&expression),
            notes: reading.notes,
        });
    }
    let known = Alphabet::new(symbols.chars());
    let mut notes = Notes::default();
    let typed = expression_in(Piece::whole(text), &known);
    Ok(Read {
        expression: super::read(typed, Some(&known), &mut notes)?,
        notes: notes.finish(),
    })
}

#[track_caller]
fn assert_same_language(found: &Expression, meant: &str, text: &str) {
    let limits = Limits::default();
    let found = automaton_of(found, &limits).unwrap();
    let meant = automaton_of(&try_read(meant, "").unwrap().expression, &limits).unwrap();
    assert_eq!(difference(&found, &meant, &limits), Ok(None), "{text}");
}

/// Each case is a text, what it means, and a part of its note, which is empty if there must be none.
#[track_caller]
fn assert_read(symbols: &str, cases: &[(&str, &str, &str)]) {
    for &(text, meant, note) in cases {
        let read = try_read(text, symbols).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
        assert_same_language(&read.expression, meant, text);
        let notes = read.notes.join("\n");
        assert_eq!(notes.is_empty(), note.is_empty(), "{text}: {notes}");
        assert!(notes.contains(note), "{text}: {notes}");
    }
}

#[test]
fn classes_escapes_and_groups_are_read() {
    assert_read(
        "",
        &[
            ("[a-c]+[01]", "(a|b|c)^+(0|1)", ""),
            ("\\d", "0|1|2|3|4|5|6|7|8|9", ""),
            ("[[:blank:]x]", "' '|'\\t'|x", ""),
            ("[]-]", "']'|'-'", ""),
            ("['a'-'b' '_']", "a|b|'_'", ""),
            ("a\\*\\.\\n\\x41", "a'*''.''\\n'A", ""),
            ("\\{[ab]\\}", "'{'(a|b)'}'", ""),
            ("\\{a,b\\}", "a|b", ""),
            ("(?:a+b)(?<x>c)(?P<y>d)", "a^+bcd", ""),
            ("(a|)(|b)()", "a?b?", ""),
            ("a||b", "a|b|ε", "empty alternative"),
            ("[a|b]", "a|b|'|'", "class of single symbols"),
            ("[a-b]+=>c", "(a|b)^+'=''>'c", "were read as symbols"),
            ("[ab](,[ab])", "(a|b)','(a|b)", "`,` was read as a symbol"),
            ("[ab] c", "(a|b)c", "Spaces"),
            ("a+?b", "a*b", "lazy"),
            ("a{2}?", "aa", "lazy"),
            ("a^+?", "a*", ""),
            ("^0+1$|^b$", "0^+1|b", "anchors"),
            ("/[a]+b/g", "a^+b", "slashes"),
            ("/a/", "'/'a'/'", "read as a symbol"),
            ("(a|$)b", "(a|'$')b", "ε"),
            ("ab$", "ab'$'", "read as a symbol"),
            ("a.b", "a'.'b", "alphabet"),
        ],
    );
}

#[test]
fn braces_are_a_count_or_a_set_by_the_rest_of_the_expression() {
    assert_read(
        "",
        &[
            ("(a|b){2}", "(a|b)(a|b)", ""),
            ("(0|1){2,3}", "(0|1)(0|1)(0|1)?", ""),
            ("ba{2,}c{,2}", "baaa*c?c?", ""),
            ("ba{2}*", "b(aa)*", ""),
            ("ba{0}", "b", ""),
            ("a{2}{3}", "aaaaaa", ""),
            ("[01]{0,1}", "0|1|ε", ""),
            ("a{0,1}", "a?", "read as a count"),
            ("(1|2){2}", "(1|2)(1|2)", "read as a count"),
            ("{a, ba}*", "(a|ba)*", ""),
            ("{0,1}{0,1}", "(0|1)(0|1)", ""),
            ("a{0,1}*", "a(0|1)*", ""),
            ("{0,1}*{11}{0,1}*", "(0|1)*11(0|1)*", ""),
            ("1{00,11}", "1(00|11)", ""),
            ("1{0,1}", "1(0|1)", "read as a set"),
            ("{1,2}{3,4}", "(1|2)(3|4)", "read as a set"),
            ("(ab)^2c^{2}d²", "ababccdd", ""),
            ("{0,1}^2", "(0|1)(0|1)", ""),
            ("a¹⁰", "aaaaaaaaaa", ""),
            ("0^10", "0000000000", "All the digits"),
        ],
    );
}

#[test]
fn an_answer_has_an_alphabet() {
    assert_read(
        "01a",
        &[
            ("[^a]\\d\\D", "(0|1)(0|1)a", ""),
            ("[a-z]+0", "a^+0", ""),
            ("[^01a]", "∅", ""),
            ("{0,1}{2}", "(0|1)(0|1)", ""),
            ("\\Sigma^2", "(0|1|a)(0|1|a)", ""),
            (".*a.", "(0|1|a)*a(0|1|a)", "any one symbol"),
            ("a.{2}", "a(0|1|a)(0|1|a)", "any one symbol"),
            ("a.0*.", "a0*", "concatenation"),
            ("a(0|$)", "a0?", "read as ε"),
        ],
    );
    assert_read("a[]*", &[("[a\\*]", "'['a'*'']'", "")]);
}

#[test]
fn a_scanner_gives_its_habits_and_its_alphabet() {
    let alphabet = Alphabet::new(["a", "b", "\\n"]);
    let options = ExpressionOptions {
        known: None,
        any_of: Some(&alphabet),
        habits: Habits::Programmer,
    };
    for (text, meant) in [("a+b", "a^+b"), ("a.=", "a(a|b)'='"), ("[^a]", "b|'\\n'")] {
        let mut notes = Notes::default();
        let expression = read_with(Piece::whole(text), options, &mut notes).unwrap();
        assert_same_language(&expression, meant, text);
        assert_eq!(notes, Notes::default());
    }
}

#[test]
fn what_is_not_read_is_refused_by_name_at_its_place() {
    for (text, symbols, place, cause) in [
        ("(a)\\1", "", "\\1", "backreference"),
        ("a(?=b)", "", "(?", "lookahead"),
        ("(?<!a)b", "", "(?", "lookbehind"),
        ("\\ba", "", "\\b", "word boundary"),
        ("(?i)a", "", "(?", "flags"),
        ("/[a]/gi", "", "gi", "ignores case"),
        ("a\\dots", "", "\\dots", "LaTeX"),
        ("[^a]b", "", "[^a]", "alphabet"),
        (".*b", "", ".", "alphabet"),
        ("[z-a]", "", "z-a", "backwards"),
        ("a{3,2}", "", "{3,2}", "backwards"),
        ("a[bc", "", "[", "never closed"),
        ("[[:vowel:]]", "", "vowel", "POSIX"),
        ("aⁿbⁿ", "", "ⁿ", "is a number"),
        ("0^21^3", "", "^21", "where this power ends"),
        ("a(^b)", "", "^", "anchor"),
        ("a·|b", "", "|", "operand is missing"),
        (")", "", ")", "closes none"),
        ("((a{100}){100}){101}", "", "{101}", "too large"),
        (
            "a{99999999999999999999,}",
            "",
            "{99999999999999999999,}",
            "too large",
        ),
        ("[a-語]", "", "[a-語]", "too many symbols"),
        ("[ac]", "ab", "[ac]", "`c` is not one of the symbols"),
        ("\\d", "ab", "\\d", "no symbol of the alphabet"),
        ("{a,aa,...}", "ab", "...", "trail off"),
    ] {
        let Err(fault) = try_read(text, symbols) else {
            panic!("{text} was read");
        };
        assert!(fault.message.contains(cause), "{text}: {fault:?}");
        assert_eq!(&text[fault.span], place, "{text}");
    }
    let many_classes = try_read(&"\\w".repeat(1000), "").err().unwrap();
    assert!(many_classes.message.contains("too large"));
}

const SYMBOLS: &str = "ab1*";

/// Texts that dotto and the regex crate both take.
fn patterns() -> impl Strategy<Value = String> {
    const ATOMS: &[&str] = &[
        "a",
        "b",
        "1",
        "\\*",
        ".",
        "[ab]",
        "[^a]",
        "[a-z*]",
        "[^1-9b]",
        "\\d",
        "\\w",
        "\\W",
        "[[:alpha:]]",
        "[\\da]",
        "(a|)",
    ];
    const REPETITIONS: &[&str] = &[
        "", "", "*", "+", "?", "*?", "??", "{2}", "{0}", "{1}", "{0,1}", "{1,2}", "{2,}", "{0,}",
        "{1,2}?",
    ];
    let repetition = || prop::sample::select(REPETITIONS);
    let leaf = (prop::sample::select(ATOMS), repetition())
        .prop_map(|(atom, times)| format!("{atom}{times}"));
    leaf.prop_recursive(3, 8, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| left + &right),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("{left}|{right}")),
            (inner, repetition()).prop_map(|(inside, times)| format!("({inside}){times}")),
        ]
    })
}

fn short_words() -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].len() < 4 {
        for symbol in SYMBOLS.chars() {
            words.push(format!("{}{symbol}", words[next]));
        }
        next += 1;
    }
    words
}

fn scrambled_texts() -> impl Strategy<Value = String> {
    const FRAGMENTS: &[&str] = &[
        "a", "a", "0", "2", "é", "(", ")", "|", "*", "+", "?", "[", "]", "-", "^", "$", "{", "}",
        ",", "{2}", "{0,1}", "\\", "\\n", "\\u00ad", "²", ".", "·", "/", " ", "'", "(?:", "[a-c]",
        "ε",
    ];
    prop::collection::vec(prop::sample::select(FRAGMENTS), 1..8)
        .prop_map(|fragments| fragments.concat())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_pattern_matches_the_words_that_the_regex_crate_matches(pattern in patterns()) {
        let whole = format!("^(?:{pattern})$");
        let matcher = regex::Regex::new(&whole).unwrap();
        let expression = try_read(&whole, SYMBOLS).unwrap().expression;
        let automaton = automaton_of(&expression, &Limits::default()).unwrap();
        for word in short_words() {
            let symbols: Vec<_> = word.chars().map(String::from).collect();
            prop_assert_eq!(automaton.accepts(&symbols), matcher.is_match(&word), "on {:?}", word);
        }
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn a_scrambled_text_is_refused_within_itself_or_prints_and_reads_back(text in scrambled_texts(), is_answer: bool) {
        let alphabet = Alphabet::new(["a", "0"]);
        let known = is_answer.then_some(&alphabet);
        match super::read(Piece::whole(&text), known, &mut Notes::default()) {
            Ok(expression) => {
                let document = Document::Expression(Arc::new(expression));
                let again = notation::read(&document.print()).unwrap();
                prop_assert_eq!(again.notes, Vec::<String>::new());
                prop_assert_eq!(again.document, document);
            }
            Err(fault) => prop_assert!(text.get(fault.span).is_some()),
        }
    }
}
