use super::{FORMAT, read};
use crate::notation::amending::amended;
use crate::notation::formats::format_of;
use crate::notation::markup::Role;
use crate::notation::{Document, Ending, Reading};
use crate::theory::grammar::amendment::{AddedRank, Amendment, LevelPlace};
use crate::theory::grammar::{Associativity, Grammar, ProductionId};
use crate::theory::testing::seeded;
use proptest::prelude::*;

/// The rules start on line 5.
fn file(rules: &str) -> String {
    format!("%token A B C \"c\"\n%left LOW %left A\n%start <unit> s\n%%\n{rules}")
}

fn grammar(reading: &Reading) -> &Grammar {
    match &reading.document {
        Document::Grammar(grammar) => grammar,
        _ => panic!("a Menhir file is a grammar"),
    }
}

/// Such as `s: A t; t: %prec A`.
fn productions(text: &str) -> String {
    let reading = read(text).unwrap();
    let grammar = grammar(&reading);
    let mut listed = Vec::new();
    for (id, production) in grammar.productions() {
        let mut words = vec![format!("{}:", grammar.name(production.head))];
        words.extend(grammar.spell(production.body.iter().copied()));
        words.extend(grammar.ranked_as(id).map(|rank| format!("%prec {rank}")));
        listed.push(words.join(" "));
    }
    listed.join("; ")
}

#[track_caller]
fn reads(rules: &str, expected: &str) {
    assert_eq!(productions(&file(rules)), expected);
}

#[track_caller]
fn refuses(text: &str, place: &str, cause: &str) {
    let fault = read(text).unwrap_err();
    assert!(fault.message.contains(cause), "{}", fault.message);
    assert_eq!(&text[fault.span], place);
}

#[test]
fn a_first_bar_is_layout_and_an_empty_production_has_an_action() {
    reads("s: | A {} | s B {}", "s: A; s: s B");
    reads("s: {} | s B {};", "s:; s: s B");
    reads("s: | {} | s B {}", "s:; s: s B");
}

#[test]
fn bindings_semicolons_aliases_and_attributes_are_dropped() {
    reads(
        "%public s [@a [1]]: x = A; _y=\"c\" [@b \"]\"]; t {} [@name n] t: B {} ;;",
        "s: A C t; t: B",
    );
}

#[test]
fn code_and_comments_may_hold_any_bracket() {
    for action in [
        "{ '}' }",
        "{ '\\'', '\"', '\\125', '{' }",
        "{ \"}\\\"\" }",
        "{ {|}\"|} ^ {tag|}|}|tag} }",
        "{ (x : 'a list), f x' '}' }",
        "{ { r with a = 1 } (* } isn't (* \"*)\" *) *) }",
        "{ List.fold (*) 1 }",
        "{} (* it's (* '\"' *) | C *) /* it's \" */ // | C (*\n",
    ] {
        reads(&format!("s: A {action} | B {{}}"), "s: A; s: B");
    }
}

#[test]
fn types_headers_and_the_trailer_are_skipped() {
    let text = "%{ let s = \"%}\" (* %% *) %}\n%parameter <M : sig val f : t -> t end>\n%[@a]\n\
        %token <int -> [> `A ] * [< `B ]> A, B\n%token <Map<string, int>> C\n%type <'a list> s list(A)\n\
        %attribute s [@b]\n%start s;\n%%\ns: A B C {}\n%%\nlet x = \"";
    assert_eq!(productions(text), "s: A B C");
    assert!(read(text).unwrap().notes.is_empty());
}

#[test]
fn prec_stands_before_or_after_an_action_that_may_be_shared() {
    reads(
        "s: A %prec LOW | B {} | C {} %prec A",
        "s: A %prec LOW; s: B; s: C %prec A",
    );
    reads("s: A | B {} %prec \"c\"", "s: A %prec C; s: B %prec C");
    reads("let s := A | B; {} %prec LOW", "s: A; s: B %prec LOW");
}

#[test]
fn inlining_makes_every_choice_and_passes_a_last_prec_on() {
    reads(
        "s: i C i {} %inline i: A {} | {}",
        "s: A C A; s: A C; s: C A; s: C",
    );
    reads(
        "s: C i {} %inline i: j {} | B {} %inline j: A %prec LOW {}",
        "s: C A %prec LOW; s: C B",
    );
    reads(
        "s: i C %prec LOW {} %inline i: A | B {}",
        "s: A C %prec LOW; s: B C %prec LOW",
    );
}

#[test]
fn a_misplaced_prec_is_no_fault_in_a_rule_that_menhir_drops() {
    assert!(read(&file("s: A {} t: i B {} %inline i: A %prec LOW {}")).is_ok());
}

#[test]
fn each_use_of_a_rule_with_parameters_is_one_nonterminal() {
    reads(
        "s: A* list(A) B+ {}",
        "s: list(A) list(A) nonempty_list(B); list(A):; list(A): A list(A); \
         nonempty_list(B): B; nonempty_list(B): B nonempty_list(B)",
    );
    reads(
        "s: twice(option, A) {} twice(F, X): F(X) F(X) {}",
        "s: twice(option,A); twice(option,A): option(A) option(A); option(A):; option(A): A",
    );
}

#[test]
fn an_anonymous_rule_takes_only_the_parameters_that_it_uses() {
    reads(
        "s: f(A, B) f(A, C) {} f(X, Y): midrule(X X {} | {}) Y {}",
        "s: f(A,B) f(A,C); f(A,B): midrule(group-1(A)) B; f(A,C): midrule(group-1(A)) C; \
         midrule(group-1(A)): A A; midrule(group-1(A)):",
    );
}

#[test]
fn a_rule_of_the_file_hides_the_library_only_from_the_file() {
    reads("s: A? {} option(X): X X {}", "s: option(A); option(A): A A");
    let listed = productions(&file(
        "s: separated_list(A, B) loption(C) {} loption(X): X X {}",
    ));
    assert!(
        listed.contains("loption'(separated_nonempty_list(A,B)):;"),
        "{listed}"
    );
    assert!(listed.contains("loption(C): C C"), "{listed}");
}

#[test]
fn let_rules_are_read() {
    reads(
        "let s := | ~ = A; (x, (_, y)) = t; <> | endrule(B | C; A); <Some> | u(C)\n\
         let t == B; %prec LOW { 1 }\n%public let u(X) := X; X",
        "s: A B %prec LOW; s: B; s: C A; s: u(C); u(C): C C",
    );
}

#[test]
fn instances_print_and_read_back() {
    let text = file(
        "s: separated_list(\"c\", pair(A, s)) list(A B {} | C {}) loption(A) {} loption(X): X {}",
    );
    let document = read(&text).unwrap().document;
    assert_eq!(
        crate::notation::read(&document.print()).unwrap().document,
        document
    );
}

#[test]
fn what_is_not_modelled_gets_a_note() {
    for (text, expected) in [
        (
            file("s: A error {}"),
            "`error` was read as an ordinary terminal",
        ),
        (file("s: A LOW {}"), "no %token"),
        (file("s: A {} t: B {}"), "`t` cannot be reached"),
        (file("s: A\n| B"), "Line 5: this production has no action"),
        (file("s: ioption(A) ioption(A) {}"), "reduce/reduce"),
        (file("s: i {} %inline i: A {}"), "`i` is inlined"),
        (file("s: list(A B {}) {}"), "called `group-1`"),
        (
            format!("%start t\n{}", file("s: A {} t: B {}")),
            "took only `t`",
        ),
        (
            format!("%on_error_reduce s A?\n{}", file("s: A {}")),
            "%on_error_reduce",
        ),
        ("%token A\n%%\ns: A {}".to_owned(), "no %start"),
    ] {
        let notes = read(&text).unwrap().notes;
        assert!(
            matches!(&notes[..], [note] if note.contains(expected)),
            "{text}: {notes:?}"
        );
    }
}

#[test]
fn a_fault_names_its_cause_and_place() {
    refuses(&file("s: A D {}"), "D", "undefined");
    refuses(&file("s: \"d\" {}"), "\"d\"", "alias");
    refuses(&file("s: A '+' {}"), "'+'", "character tokens");
    refuses(&file("s: A { f \"}\""), "{", "never closed");
    refuses(&file("s: A {} (* (* *)"), "(*", "never closed");
    refuses(&file("s: A {} B {}"), "B", "`|` is missing");
    refuses(&file("s: A; (B | C) {}"), "(", "do not group");
    refuses(&file("s: list(A {} t: B {}"), "t", "`)` is missing");
    refuses(&file("s: list() {}"), ")", "argument is missing");
    refuses(&file("s: pair(A) {}"), "pair(A)", "takes 2 arguments");
    refuses(
        &file("s: option(list) {}"),
        "option(list)",
        "takes one argument",
    );
    refuses(&file("s: A(B) {}"), "A(B)", "takes no arguments");
    refuses(
        &file("s: f(A?) {} f(F): F(B) {}"),
        "F(B)",
        "takes no arguments",
    );
    refuses(&file("s: A %prec HIGH {}"), "HIGH", "no precedence");
    refuses(&file("s: A {} A: B {}"), "A", "cannot head");
    refuses(&file("t: A {}"), "s", "heads no rule");
    refuses(&file("%inline s: A {}"), "s", "cannot be inlined");
    refuses(&file("s: i {} %inline i: A i {}"), "A i", "contain itself");
    refuses(
        &file("s: i B {} %inline i: A %prec A {}"),
        "i B",
        "at the end",
    );
    refuses(
        &file("s: i %prec A {} %inline i: A %prec A {}"),
        "i",
        "has none",
    );
    refuses(
        &format!("%right A\n{}", file("s: A {}")),
        "A",
        "already has",
    );
    refuses(
        &format!("%union {{}}\n{}", file("s: A {}")),
        "%union",
        "not a declaration",
    );
    refuses("%token A\ns: A {}", "%token", "lacks the line");
}

#[test]
fn nesting_and_expansion_are_bounded() {
    let chain: String = (0..1000)
        .map(|n| format!("%inline i{n}: i{} {{}} ", n + 1))
        .collect();
    for (rules, cause) in [
        (format!("s: {}A {{}}", "list(".repeat(10_000)), "too deeply"),
        (format!("s: A{} {{}}", "?".repeat(10_000)), "too deeply"),
        (format!("s: i0 {{}} {chain} i1000: A {{}}"), "too deeply"),
        ("s: f(A) {} f(X): X {} | f(X?) {}".to_owned(), "ever longer"),
        ("s: f(A) {} f(X): f(X?) | f(X*) {}".to_owned(), "too large"),
        (format!("s: {} {{}}", "ioption(A) ".repeat(60)), "too large"),
    ] {
        let fault = read(&file(&rules)).unwrap_err();
        assert!(fault.message.contains(cause), "{}", fault.message);
    }
}

#[test]
fn content_tells_menhir_from_yacc() {
    let is_menhir = |text: &str| format_of(text, &Ending::NONE) == Some(&FORMAT);
    for text in [
        "%token N\n%start <int> s\n%%\ns: N {}",
        "%token N\n%%\ns: i {} %inline i: N {}",
        "%token N\n%%\nlet s := N",
        "(* sums *)\n%token N\n%start s\n%%\ns: N {}",
        "%token <int> N\n%start s\n%type <int> s\n%%\ns:\n| N { $1 }\n| s N { $1 + $2 }",
    ] {
        assert!(is_menhir(text), "{text}");
    }
    for text in [
        "%token N\n%start s\n%%\ns: | s N ;",
        "%token <i> N\n%start s\n%type <i> s\n%%\ns: | s N { $$ = $2 }",
        "%token <i> N\n%start s\n%type <i> s\n%%\ns: | s N { f(*p); g((char *) q); }",
        "%token N\n%start s\n%type <int (*)()> s\n%%\ns: | s N { /* %inline */ }",
        "%union { int i; }\n%start s\n%type <i> s\n%%\ns: | s N { f($2) }",
        "/* %start <s> (* *) */\n%start s\n%%\ns: '(' '*' s '*' ')' | id = s",
        "S -> %% S | %inline",
    ] {
        assert!(!is_menhir(text), "{text}");
    }
}

#[test]
fn symbols_are_coloured_and_productions_placed() {
    let text = file("s: x = A; t* { x } | {}\nt: \"c\" {}");
    let reading = read(&text).unwrap();
    let cast_as = |role| {
        let castings = reading
            .markup
            .castings
            .iter()
            .filter(|casting| casting.role == role);
        castings
            .map(|casting| &text[casting.span.clone()])
            .collect::<Vec<_>>()
    };
    assert_eq!(cast_as(Role::Terminal), ["A", "\"c\""]);
    assert_eq!(cast_as(Role::Nonterminal), ["s", "t", "t"]);
    let places: Vec<_> = reading
        .places
        .iter()
        .map(|place| &text[place.clone()])
        .collect();
    assert_eq!(places, ["x = A; t*", "", "\"c\"", "t*", "t*"]);
}

/// The rules after a level HIGH is added and given to one production.
fn with_rank(rules: &str, production: usize) -> Option<String> {
    let text = file(rules);
    let mut amendment = Amendment::default();
    amendment.declare(
        LevelPlace::Before(2),
        Associativity::Right,
        vec!["HIGH".to_owned()],
    );
    amendment.ranks.push(AddedRank {
        production: ProductionId::new(production),
        name: "HIGH".to_owned(),
    });
    let amended = amended(&text, &crate::notation::read(&text).unwrap(), &amendment)?;
    let (declarations, rules) = amended.split_once("%%\n").unwrap();
    assert!(
        declarations.contains("%left A\n%right HIGH\n"),
        "{declarations}"
    );
    Some(rules.to_owned())
}

#[test]
fn precedence_is_added_where_menhir_takes_it_or_not_at_all() {
    assert_eq!(
        with_rank("s: A; x = s { x } | {}", 1).unwrap(),
        "s: A; x = s %prec HIGH { x } | {}"
    );
    assert_eq!(
        with_rank("s: A s {} | {}", 2).unwrap(),
        "s: A s {} | %prec HIGH {}"
    );
    assert_eq!(
        with_rank("let s := A; s; <> | B", 1).unwrap(),
        "let s := A; s; %prec HIGH <> | B"
    );
    assert_eq!(with_rank("let s := A; s | B", 1), None);
    assert_eq!(with_rank("s: A? {}", 2), None);
    assert_eq!(with_rank("s: ioption(A) B {}", 1), None);
}

const SCRAPS: &[&str] = &[
    "s", "t", "f", "X", "A", "B", "\"c\"", "list", "pair", "let", "t:", "f(X):", "let t :=", "==",
    "|", "|", "(", ")", ",", ";", "=", "~", "?", "*", "{}", "{}", "{", "<>", "%inline", "%prec",
    "(*", "*)", "'", "\"", "é", "%%",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_rules_are_read_or_refused_at_a_place_in_the_text(
        scraps in prop::collection::vec(prop::sample::select(SCRAPS), 0..10)
    ) {
        let text = file(&format!("s: {}", scraps.join(" ")));
        let spans = match read(&text) {
            Ok(reading) => reading.places,
            Err(fault) => vec![fault.span],
        };
        for span in spans {
            prop_assert!(text.get(span).is_some());
        }
    }
}
