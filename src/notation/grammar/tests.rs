use crate::notation::source::tidy;
use crate::notation::{Document, read};
use crate::theory::grammar::{Draft, Symbol};
use crate::theory::testing::seeded;
use proptest::prelude::*;

/// The productions with every symbol spaced, and whether there was a note.
fn reading(text: &str) -> (String, bool) {
    let reading = read(&tidy(text)).unwrap_or_else(|fault| panic!("{text:?}: {fault:?}"));
    let rules: Vec<_> = match &reading.document {
        Document::Grammar(grammar) => grammar
            .productions()
            .map(|(id, _)| super::production(grammar, id))
            .collect(),
        Document::Unrestricted(_) => reading
            .document
            .print()
            .lines()
            .map(str::to_owned)
            .collect(),
        Document::Automaton(_) | Document::Expression(_) | Document::Scanner(_) => {
            panic!("{text:?} was not read as a grammar")
        }
    };
    (rules.join("; "), !reading.notes.is_empty())
}

const NESTED: &str = "S → a S b; S → ε";

#[test]
fn clean_spellings_read_alike_with_no_note() {
    for text in [
        "S->aSb|ε",
        "S --> a S b | Epsilon",
        "<S> ::= a <S> b | λ",
        "<S> ::= a<S>b | <empty>",
        "S : a S b | ;",
        "S\n  : a S b\n  | /* nothing */\n  ;",
        "S -> a S b\nS ->",
        "S -> 'a' S \"b\" | ''",
        "S ⟶ aSb ∣ ϵ",
        "𝑆 → 𝑎𝑆𝑏 | 𝜀",
        "S -> a S b\n   | eps\n",
        "S -> a S b |\n  eps\n",
        "S = aSb | lambda",
        "S => aSb | \\epsilon",
        "(1) S → aSb\n2. S → ε",
        "1 S → aSb\n2 S → ε",
        "- S → aSb\n- S → ε",
        "p1: S → aSb\np2: S → ε",
        "# pairs\n\n// nested\n/* a\nb */\nS -> a S b | ε\n",
        "S\t->\u{a0}a S\tb | ε  \r\n",
        "$S \\to aSb \\mid \\varepsilon$",
        "\\begin{align*}\nS &\\rightarrow a\\,S\\,\\texttt{b} \\\\\n &\\mid \\epsilon\n\\end{align*}",
        "P = {S → aSb, S → ε}",
        "S → aSb; S → ε",
        "Terminals: a, b\nStart: S\nS → aSb | ε",
    ] {
        assert_eq!(reading(text), (NESTED.to_owned(), false), "{text:?}");
    }
}

#[test]
fn a_guess_has_a_note() {
    for text in [
        "Exercise 3, June\n\nS -> aSb | ε",
        "G = ({S}, {a, b}, P, S)\nP = {\n S -> aSb,\n S -> ε\n}",
        "Grammar: S -> aSb | ε",
        "S -> aSb | #",
        "S -> aSb | €",
        "S -> aSb |",
        "S -> aSb / ε",
        "S ->\n | aSb\n | ε",
        "S -> a S b .\nS -> .",
        "S -> aSb | ε\nS -> aSb",
    ] {
        assert_eq!(reading(text), (NESTED.to_owned(), true), "{text:?}");
    }
}

#[test]
fn symbols_are_told_from_the_whole_grammar() {
    for (text, productions, noted) in [
        ("S → ab | ba", "S → a b; S → b a", false),
        ("S → aSb | cc", "S → a S b; S → c c", false),
        (
            "E->TE'\nE'->+TE'|ε\nT->(E)|id",
            "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id",
            false,
        ),
        (
            "E → rel | (E) join (E)",
            "E → rel; E → ( E ) join ( E )",
            true,
        ),
        (
            "S → if E then S else S | (S) | x\nE → b",
            "S → if E then S else S; S → ( S ); S → x; E → b",
            false,
        ),
        ("S → 0S1 | A0\nA → 10", "S → 0 S 1; S → A 0; A → 1 0", false),
        (
            "S → AX_1 | X₂\nX_1 → a\nX₂ → b\nA → a",
            "S → A X_1; S → X₂; X_1 → a; X₂ → b; A → a",
            false,
        ),
        ("E -> E + E | TRUE", "E → E + E; E → TRUE", true),
        ("S -> <S>S | ε", "S → < S > S; S → ε", false),
        ("E -> '('E')' | 'x'", "E → ( E ); E → x", false),
        (
            "Expr -> (Expr) | Expr + n | n",
            "Expr → ( Expr ); Expr → Expr + n; Expr → n",
            true,
        ),
        (
            "B -> D B | ε\nD -> type id ;",
            "B → D B; B → ε; D → type id ;",
            false,
        ),
        ("E -> E || E | b", "E → E || E; E → b", true),
        ("T -> T -> T | int", "T → T -> T; T → int", true),
        ("S -> e | epsilon", "S → e; S → ε", false),
        ("S -> a S | e", "S → a S; S → e", true),
        ("S -> aS | bA", "S → a S; S → b A", true),
        ("%token or\nS -> orS | ro", "S → or S; S → ro", true),
        (
            "<a list> ::= x | x , <a list>",
            "'a list' → x; 'a list' → x , 'a list'",
            false,
        ),
        ("S -> a { b }", "S → a { b }", true),
        (
            "S -> aSBC | aBC\nCB -> BC\naB -> ab",
            "S → a S B C; S → a B C; C B → B C; a B → a b",
            false,
        ),
    ] {
        assert_eq!(reading(text), (productions.to_owned(), noted), "{text:?}");
    }
}

#[test]
fn a_probable_slip_has_a_warning_and_does_not_make_the_print_more_careful() {
    for (text, warning) in [
        (
            "S → a | B c\n",
            "Undefined, since no production has it as its head: B. A terminal goes in quotes.",
        ),
        (
            "S → a S\n",
            "The language is empty: S derives no word of terminals.",
        ),
        (
            "S → a | B\nB → + B\n",
            "No word of terminals can be derived from B.",
        ),
    ] {
        let reading = read(text).unwrap();
        assert_eq!(reading.notes, [warning]);
        assert_eq!(reading.document.print(), text);
    }
    // A bare e would read as the same grammar, but with a note that it may be ε.
    assert_eq!(
        read("S -> B | 'e'").unwrap().document.print(),
        "S → B | 'e'\n"
    );
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (text, said) in [
        (
            "S -> a A\n-> b\n",
            "line 2, column 1: this production has no head",
        ),
        (
            "S -> a\nand so on",
            "line 2, column 1: this line is not a production",
        ),
        (
            "%start B\nS -> a",
            "line 1, column 8: the start symbol `B` heads no production",
        ),
        (
            "S -> a \u{1b}[2J",
            "line 1, column 8: this is the control character U+001B",
        ),
        ("", "line 1, column 1: the text is empty"),
    ] {
        let fault = read(text).unwrap_err();
        assert!(
            fault.described(text).starts_with(said),
            "{text:?}: {}",
            fault.described(text)
        );
    }
    let drawn = read("S -> a A\n-> b\n")
        .unwrap_err()
        .located("g.txt", "S -> a A\n-> b\n")
        .to_string();
    assert!(
        drawn.starts_with("g.txt:2:1: ") && drawn.ends_with("2 | -> b\n  | ^"),
        "{drawn}"
    );
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn what_is_printed_reads_back(
        rules in prop::collection::vec((0..5_usize, prop::collection::vec(0..30_usize, 0..4)), 1..5),
    ) {
        const NONTERMINALS: [&str; 5] = ["S", "E'", "X1", "list", "a name"];
        const TERMINALS: [&str; 25] = [
            "a", "b", "e", "id", "or", "10", "A", "NUM", "|", "'", "\"", "\\", "->", ";", ".", "#", "$", "ε", "eps", "<b>", " ",
            "{", "*", "\\to", "%prec",
        ];
        let mut draft = Draft::default();
        let start = draft.nonterminal("S");
        for (head, body) in rules {
            let mut symbol = |index: usize| match NONTERMINALS.get(index) {
                Some(name) => Symbol::from(draft.nonterminal(name)),
                None => draft.terminal(TERMINALS[index - 5]).into(),
            };
            let (head, body) = (symbol(head).nonterminal().unwrap(), body.into_iter().map(symbol).collect());
            draft.add(head, body);
        }
        let grammar = draft.finish(start);
        let text = super::print(&grammar);
        let read = read(&text).map(|reading| reading.document);
        prop_assert!(matches!(&read, Ok(Document::Grammar(read)) if **read == grammar), "{text}\n{read:?}");
    }
}
