use super::{FORMAT, write};
use crate::notation::formats::format_of;
use crate::notation::{Document, Ending, Fault, Reading, Wanted, read_file};
use crate::theory::grammar::Grammar;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::path::Path;

fn ending() -> Ending {
    Ending::of(Path::new("g.y"))
}

fn read(text: &str) -> Result<Reading, Fault> {
    read_file(text, &ending(), Wanted::Any)
}

fn grammar(text: &str) -> Grammar {
    match read(text).unwrap().document {
        Document::Grammar(grammar) => (*grammar).clone(),
        other => panic!("{other:?}"),
    }
}

fn terminals(text: &str) -> String {
    let grammar = grammar(text);
    grammar.spell(grammar.terminals()).join(" ")
}

#[test]
fn the_spellings_of_one_token_give_one_terminal() {
    let cases = [
        (r"%% s: '+' '\x2b' '\053' '\u002b';", "+"),
        (r"%% s: '\n' '\012' '\1' '\\' '\'';", r"\n \x01 \ '"),
        (r#"%token N 300 "n" M _("m") %% s: N "n" "m" M;"#, "N M"),
        (r#"%token '+' "plus" %% s: "plus" '+';"#, "+"),
        (r#"%left "n" %token N "n" %% s: "n";"#, "N"),
        ("%% s: error YYerror;", "error"),
    ];
    for (text, expected) in cases {
        assert_eq!(terminals(text), expected, "{text}");
    }
}

#[test]
fn different_tokens_get_different_names() {
    let cases = [
        (r#"%% s: "+" '+' "\x2b";"#, r#""+" + \x2b"#),
        (r#"%token A %% s: "A" 'A' A 's';"#, r#""A" 'A' A 's'"#),
        (r#"%% s: "error";"#, r#""error""#),
        (r#"%left A "a" %% s: A "a";"#, "A a"),
        (r#"%token A "a" B "a" %% s: "a" B;"#, "A B"),
        (r#"%token s "a" %% s: "a";"#, "a"),
    ];
    for (text, expected) in cases {
        assert_eq!(terminals(text), expected, "{text}");
    }
}

#[test]
fn a_terminal_named_like_a_nonterminal_keeps_its_precedence() {
    let grammar = grammar("%left 'e' %% e: e 'e' e | 'n';");
    assert_eq!(grammar.levels()[0].names, ["'e'"]);
    assert!(grammar.symbol("'e'").is_some());
}

#[test]
fn code_in_go_is_skipped() {
    assert_eq!(terminals("%%\ns: 'a' { f(`}\n\"`, 'é') } | 'b';"), "a b");
}

#[test]
fn what_bison_refuses_is_noted() {
    let cases = [
        ("%% s: x;", "`x` is neither declared"),
        ("%token s %% s: 'a';", "both a token and a nonterminal"),
        ("%% s: 'ab';", "single quotes"),
        (r"%% s: '\0';", "single quotes"),
        (r#"%% s: "\q";"#, "an escape"),
        ("%token A 43 %% s: A '+';", "the code 43"),
        ("%token END 0 %% s: YYEOF;", "`YYEOF` is neither"),
        ("%% s: %empty 'a';", "%empty"),
        ("%left 'a' %% s: 'a' %prec 'a' %prec 'a';", "second %prec"),
        ("%lfet 'a' %% s: 'a';", "`%lfet`"),
        ("%define lr.type slr %% s: 'a';", "`lr.type slr`"),
        ("%% s: 'a'; %left 'a' t: 'b';", "semicolon"),
        ("%% s: <t> 'a';", "`<t>`"),
        ("%% s: 'a' ['b'];", "`['b']`"),
    ];
    for (text, expected) in cases {
        let reading = read(text).unwrap();
        assert!(reading.annex.yacc.unwrap().is_refused, "{text}");
        assert!(reading.notes.concat().contains(expected), "{text}");
    }
}

#[test]
fn a_fault_names_its_cause_and_its_place() {
    let cases = [
        ("%left '+'\n%right '\\x2b'\n%%\ne: 'n';", "twice", r"'\x2b'"),
        ("%union { int n; }\n%token N\ne: N;", "%% is missing", "e"),
        ("%token N\ne: N { $$ = $1; };", "%% is missing", "e"),
        ("%token N\ne: N;\n%%\nint n;", "%% is missing", "e"),
        ("%token N\n%%\n", "no production", "%%"),
        ("%start t\n%%\ns: 'a';", "heads no production", "t"),
        ("%%\ns: 'a' %prec ;", "lacks its argument", "%prec"),
        ("%%\ns: 'a' + 'b';", "goes in quotes", "+"),
        ("%%\ns: 'a' { f(;", "never closed", "{"),
        ("%lex\n%%\n\\s+ {}\n/lex\n%%\ns: 'a';", "Jison", "%lex"),
        ("%tokentype { T }\n%%\nS : a { 1 }", "Happy", "%tokentype"),
        ("%%\nS -> u8: 'a' { 1 };", "grmtools", "S -> u8: 'a' { 1 };"),
        ("class P\nrule\n s: A\nend", "Racc", "class P"),
    ];
    for (text, cause, place) in cases {
        let fault = read(text).unwrap_err();
        assert!(fault.message.contains(cause), "{text}: {fault:?}");
        assert_eq!(&text[fault.span], place, "{text}");
    }
}

#[test]
fn a_typed_grammar_stays_one_in_a_file_with_yaccs_ending() {
    for text in [
        "S -> a S b | eps",
        "%token N\n%left '+'\ne: e '+' e | N;",
        "%type x\nS -> a",
        "%% sums\nE -> E + n | n",
    ] {
        assert_eq!(format_of(text, &ending()), None, "{text}");
    }
}

#[test]
fn a_written_file_is_read_as_the_same_grammar() {
    for text in [
        r"%% s: s '\n' | error '\t' | '\\' '\'' '\x01' ' ' | %empty;",
        r#"%token A %left "+" %right '+' %% s: s "+" s | s '+' s | A 'A' "A" 's' "s" "error";"#,
        r#"%token if EOF %nonassoc U %precedence "<=" %% a.b: if EOF "<=" "\"" "a\\b" %prec U;"#,
        "%left + if\n%right U\nE -> E + E | if E %prec U | é | YYEOF",
    ] {
        let original = grammar(text);
        let written = write(&original).unwrap();
        assert_eq!(grammar(&written), original, "{written}");
        assert!(!read(&written).unwrap().annex.yacc.unwrap().is_refused);
    }
}

#[test]
fn a_written_file_spells_tokens_as_bison_does() {
    let written = write(&grammar(r"%token if N1 %% s: error '\n' {} if N1;")).unwrap();
    let expected = "// midrule_1 stands for the nonterminal $@1.\n%token N1\n%start s\n%%\n\
        midrule_1: %empty ;\ns: error '\\n' midrule_1 \"if\" N1 ;\n";
    assert_eq!(written, expected);
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "s", "t", "A", "é", "'a'", "'s'", "\"a\"", "\"'a'\"", "\"\"", "''", r"'\x'", r#""\é""#, "\"$@1\"", "0", "error",
    "YYEOF", "|", ";", "s:", "t:", "{}", "%prec", "%empty", "%token", "%left", "%start", "%nterm", "%define",
    "%no-default-prec", "<t>", "[n]", "_(", "\n",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn whatever_is_read_can_be_written_and_read_again(
        declarations in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..4),
        rules in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..8),
    ) {
        let text = format!("%token {} %% s: {}", declarations.join(" "), rules.join(" "));
        if let Ok(Reading { document: Document::Grammar(original), annex, .. }) = (FORMAT.read)(&text) {
            prop_assert!(annex.yacc.unwrap().rules.occurrences.len() >= original.production_count());
            if let Ok(written) = write(&original) {
                let reread = grammar(&written);
                prop_assert_eq!(reread.terminals().len(), original.terminals().len(), "{}", written);
                for (id, production) in original.productions() {
                    prop_assert_eq!(reread.production(id), production, "{}", written);
                }
            }
        }
    }
}
