use crate::notation::scanner::tests_of_scanning::tokens;
use crate::notation::soundness::{Outcome, check};
use crate::notation::{Document, read};

/// A file, a text, and its tokens.
#[rustfmt::skip]
const READ: &[(&str, &str, &str)] = &[
    ("%%\nif  return IF;\n[a-z]+ {\n  f(\"return X; }\"); // return Y;\n  return (ID);\n}\n\" \"\n", "if iff", "IF:if ID:iff"),
    ("N {D}+\nD [0-9]\n%%\n{N}\\.{N} |\n{N}\treturn NUM;\n%%\nint main() { return 0; }", "1.52", "NUM:1.52"),
    ("%%\n[a] return yy::parser::make_NUM (1, loc);", "a", "NUM:a"),
    ("AB a|b\n%%\n{AB}c return X;", "acbc", "X:ac X:bc"),
    ("%%\n\"+\" return '+';\n\\n return '\\n';\n. { return *yytext; }", "+\n(", "+:+ \\n:\n (:("),
    ("%option case-insensitive\n%%\n\"if\" return IF;\n[^a-c] return X;", "iFB", "IF:iF !2"),
    ("%%\n\\d\\101\\x42[]'[:digit:]-]{2} return X;", "dAB]-", "X:dAB]-"),
    ("%{\nint x;\n%}\n/* a\n*/\n%%\n  /* b\nc */\n'a'$b^ return Token::Q;\n<<EOF>> return 0;", "'a'$b^", "Token::Q:'a'$b^"),
];

#[test]
fn files_are_recognised_read_and_printed() {
    for &(file, text, expected) in READ {
        let Document::Scanner(scanner) = read(file).unwrap().document else {
            panic!("{file:?} was not read as a scanner");
        };
        assert_eq!(tokens(&scanner, text), expected, "{file}");
        assert_eq!(check("flex", file).unwrap(), Outcome::Read, "{file}");
    }
}

#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("%x COMMENT\n%%\na return A;", "start conditions"),
    ("%%\n<INITIAL>a return A;", "start conditions"),
    ("%%\na/b return A;", "trailing context"),
    ("%%\na$ return A;", "anchor $"),
    ("%%\n^a return A;", "anchor ^"),
    ("%%\n[a] { REJECT; }", "REJECT"),
    ("%%\n[a] { yyless(1); }", "yyless"),
    ("import a.b;\n%%\n%class Lexer\n%%\na { return A; }", "JFlex"),
    ("%%\n[a] { if (x) return A; else return B; }", "different tokens"),
    ("A {B}\nB a{A}\n%%\n{A} return A;", "in terms of itself"),
    ("A a b\n%%\n{A} return A;", "left over"),
    ("%%\n{A} return A;", "not defined"),
    ("%%\n[a] { return A;", "never closed"),
    ("%%\n[a] ;\nb |\n", "no rule follows"),
    ("%option noyywrap\n%%\n", "no rules"),
];

#[test]
fn what_is_not_read_is_refused_by_name() {
    for &(file, words) in REFUSED {
        let message = read(file).unwrap_err().described(file);
        assert!(message.contains(words), "{file}: {message}");
    }
}

#[test]
fn what_is_left_out_gets_a_note() {
    let notes = |rules: &str| read(&format!("%%\n{rules}")).unwrap().notes.join(" ");
    assert_eq!(notes("a return A;\n.|\\n ;"), "");
    assert!(notes("a return A;\n. ;").contains("copies one character"));
    assert!(notes("a return A;\n<<EOF>> return END;").contains("<<EOF>>"));
    assert!(notes("a return A;\n b return B;").contains("Line 3: This line is indented"));
    assert!(notes("a return kind();").contains("does not run"));
    assert!(notes("a if (x) return A;").contains("always gives"));
}
