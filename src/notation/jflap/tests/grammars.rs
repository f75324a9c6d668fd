use super::{assert_notes, assert_refused, reading, structure, version_7, version_8};
use crate::notation::jflap::write;
use crate::notation::{Document, Reading};
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};

/// Each production is given as `left>right`.
fn old_grammar(productions: &[&str]) -> String {
    let mut content = String::new();
    for production in productions {
        let (left, right) = production.split_once('>').unwrap();
        content += &format!("<production><left>{left}</left><right>{right}</right></production>\n");
    }
    version_7("grammar", &content)
}

fn new_grammar(
    variables: &[&str],
    terminals: &[&str],
    start: &str,
    productions: &[&str],
) -> String {
    let symbols = |names: &[&str]| format!("<symbol>{}</symbol>", names.join("</symbol><symbol>"));
    let mut content = String::new();
    for production in productions {
        let (left, right) = production.split_once('>').unwrap();
        content += &format!("<production><rhs>{right}</rhs><lhs>{left}</lhs></production>\n");
    }
    let parts = [
        structure("terminal_alph", &symbols(terminals)),
        structure("start_var", &format!("<value>{start}</value>")),
        structure("variable_alph", &symbols(variables)),
        structure("production_set", &content),
    ];
    version_8("grammar", &parts.concat())
}

/// The start symbol and then each production, with the nonterminals in angle brackets.
fn described(reading: &Reading) -> Vec<String> {
    let grammar = match &reading.document {
        Document::Grammar(grammar) => Unrestricted::of(grammar),
        Document::Unrestricted(grammar) => Unrestricted::clone(grammar),
        Document::Automaton(_) | Document::Expression(_) | Document::Scanner(_) => {
            panic!("this is not a grammar")
        }
    };
    let side = |letters: &[Letter]| {
        let mut names = Vec::new();
        for &letter in letters {
            if grammar.is_nonterminal(letter) {
                names.push(format!("<{}>", grammar.name(letter)));
            } else {
                names.push(grammar.name(letter).to_owned());
            }
        }
        names.join(" ")
    };
    let mut lines = vec![side(&[grammar.start()])];
    for (_, rule) in grammar.rules() {
        let line = format!("{} → {}", side(&rule.left), side(&rule.right));
        lines.push(line.trim_end().to_owned());
    }
    lines
}

#[test]
fn each_character_is_a_symbol_and_the_first_head_starts() {
    let reading = reading(&old_grammar(&["T>idT1", ">", "T>S&lt;", "S>", "S>|"]));
    assert!(matches!(reading.document, Document::Grammar(_)));
    assert_eq!(
        described(&reading),
        ["<T>", "<T> → i d <T> 1", "<T> → <S> <", "<S> →", "<S> → |"]
    );
    assert_notes(&reading, &[]);
}

#[test]
fn what_jflap_would_take_for_a_symbol_is_read_as_meant_with_a_note() {
    for (productions, note) in [
        (
            &["S>aSb", "S>λ"][..],
            "A typed λ or ε was read as the empty word",
        ),
        (&["S>a S b", "S>"], "Spaces in a production were dropped"),
        (&["S>aSb|"], "| in a production was read as"),
        (
            &["S>aSb", "S>", "S>aSb"],
            "Line 5: this production was written before",
        ),
    ] {
        let reading = reading(&old_grammar(productions));
        assert_eq!(described(&reading), ["<S>", "<S> → a <S> b", "<S> →"]);
        assert_notes(&reading, &[note]);
    }
}

#[test]
fn a_capital_without_a_production_is_still_a_nonterminal() {
    let reading = reading(&old_grammar(&["S>a", "S>B"]));
    assert_eq!(described(&reading), ["<S>", "<S> → a", "<S> → <B>"]);
    assert_notes(&reading, &["Undefined"]);
}

#[test]
fn a_long_left_side_makes_the_grammar_unrestricted() {
    let reading = reading(&old_grammar(&["S>aB", "aB>ab"]));
    assert!(matches!(reading.document, Document::Unrestricted(_)));
    assert_eq!(described(&reading), ["<S>", "<S> → a <B>", "a <B> → a b"]);
    assert_notes(&reading, &[]);
}

#[test]
fn a_production_knows_its_place_even_after_leading_blank_lines() {
    let file = format!("\n\n{}", old_grammar(&["S>a", "S>b"]));
    let places = reading(&file).places;
    assert_eq!(places.len(), 2);
    assert_eq!(
        &file[places[1].clone()],
        "<production><left>S</left><right>b</right></production>"
    );
}

#[test]
fn version_8_names_its_start_symbol() {
    let reading = reading(&new_grammar(
        &["A", "S"],
        &["x", "y"],
        "S",
        &["A>", "A>yA", "S>xAx"],
    ));
    assert_eq!(
        described(&reading),
        ["<S>", "<A> →", "<A> → y <A>", "<S> → x <A> x"]
    );
    assert_notes(&reading, &[]);
}

#[test]
fn version_8_lists_its_symbols_so_length_and_case_say_nothing() {
    let productions = ["list>ID|list", "list>ID ID"];
    let reading = reading(&new_grammar(&["list"], &["ID", "|"], "list", &productions));
    assert_eq!(
        described(&reading),
        ["<list>", "<list> → ID | <list>", "<list> → ID ID"]
    );
    assert_notes(&reading, &[]);
}

#[test]
fn a_grammar_without_a_head_or_a_start_is_refused() {
    let lower_case = old_grammar(&["S>a", "a>b"]);
    assert_refused(&lower_case, "<production><left>a", "has no nonterminal");
    let terminal = new_grammar(&["S"], &["X"], "S", &["S>X", "X>S"]);
    assert_refused(&terminal, "<production><rhs>S", "has no nonterminal");
    for file in [
        old_grammar(&[]),
        old_grammar(&["AB>a", "A>a"]),
        new_grammar(&["S"], &["a"], "S", &[]),
    ] {
        assert_refused(&file, "<structure", "its start symbol alone");
    }
}

#[test]
fn a_written_grammar_puts_its_start_first_and_reads_back() {
    let file = write(&reading("%start S\nA -> '&' | ε\nS -> a A").document).unwrap();
    assert_eq!(
        described(&reading(&file)),
        ["<S>", "<S> → a <A>", "<A> → &", "<A> →"]
    );
}
