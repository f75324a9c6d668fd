//! The evaluators, on rules as they are typed.

use super::tests::attributed;
use super::{describe, split_word};
use crate::theory::attributes::{Class, Evaluation, Failure, evaluate, on_lr_stack, tree_of};
use crate::theory::limits::Limits;
use crate::theory::testing::seeded;
use proptest::prelude::*;

const CALCULATOR: &str = "E -> E1 + T { E.v = E1.v + T.v; print('+') } | E1 - T { E.v = E1.v - T.v; print('-') } | T { E.v = T.v }
T -> T1 * F { T.v = T1.v * F.v; print('*') } | F { T.v = F.v }
F -> ( E ) { F.v = E.v } | num { print(F.v); F.v = num.lexval }";
const BINARY: &str = "N -> L1 '.' L2 { L1.scale = 0; L2.scale = -L2.len; N.v = L1.v + L2.v }
L -> L1 B { B.scale = L.scale; L1.scale = L.scale + 1; L.len = L1.len + 1; L.v = L1.v + B.v }
L -> B { B.scale = L.scale; L.len = 1; L.v = B.v }
B -> 0 { B.v = 0 } | 1 { B.v = 2 ^ B.scale }";
const SUBTRACTION: &str = "E -> num R { R.i = num.lexval; E.v = R.s }
R -> - num R1 { R1.i = R.i - num.lexval; R.s = R1.s } | ε { R.s = R.i }";
const CIRCLE: &str = "S -> A { A.i = A.s; S.v = A.s }\nA -> a { A.s = A.i + 1 }";

fn evaluated(text: &str, typed: &str) -> Result<Evaluation, String> {
    let (grammar, definition) = attributed(text);
    let limits = Limits::default();
    let word = split_word(&grammar, &definition, typed).unwrap();
    let tree = tree_of(&grammar, &word.terminals, &limits)
        .unwrap()
        .tree
        .unwrap();
    evaluate(&definition, &grammar, &tree, &word.lexemes, &limits).map_err(
        |failure| match failure {
            Failure::Rule(error) => describe(&error, &definition, &grammar),
            Failure::Stopped(stopped) => stopped.to_string(),
        },
    )
}

/// The root's first attribute, or the error.
fn value(text: &str, typed: &str) -> String {
    match evaluated(text, typed) {
        Ok(evaluation) => evaluation.root_values()[0].value.to_string(),
        Err(error) => error,
    }
}

/// A word of the calculator, with what plain recursion makes of it.
#[derive(Clone, Debug)]
struct Sum {
    word: String,
    value: i128,
    postfix: String,
}

fn sums() -> impl Strategy<Value = Sum> {
    let numeral = (0..20_i128).prop_map(|value| Sum {
        word: value.to_string(),
        value,
        postfix: value.to_string(),
    });
    numeral.prop_recursive(4, 16, 2, |inner| {
        let operator = prop::sample::select(vec!['+', '-', '*']);
        (inner.clone(), operator, inner).prop_map(|(left, operator, right)| Sum {
            word: format!("({}{operator}{})", left.word, right.word),
            value: match operator {
                '+' => left.value + right.value,
                '-' => left.value - right.value,
                _ => left.value * right.value,
            },
            postfix: format!("{}{}{operator}", left.postfix, right.postfix),
        })
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn synthesised_values_agree_with_plain_recursion(sum in sums()) {
        let evaluation = evaluated(CALCULATOR, &sum.word).unwrap();
        prop_assert_eq!(evaluation.root_values()[0].value.to_string(), sum.value.to_string());
        prop_assert_eq!(evaluation.printed, sum.postfix);
    }

    #[test]
    fn inherited_values_agree_with_arithmetic(whole in 0..256_u32, part in 0..64_u32) {
        let word = format!("{whole:b}.{part:06b}");
        let expected = f64::from(whole) + f64::from(part) / 64.0;
        prop_assert_eq!(value(BINARY, &word), expected.to_string());

        let evaluation = evaluated(BINARY, &word).unwrap();
        prop_assert_eq!(evaluation.order.len(), evaluation.graph.len());
        for (step, &vertex) in evaluation.order.iter().enumerate() {
            for needed in &evaluation.graph.vertex(vertex).dependencies {
                prop_assert!(evaluation.order[..step].contains(needed));
            }
        }
    }

    #[test]
    fn the_lr_stack_has_the_values_of_the_tree(sum in sums()) {
        let (grammar, definition) = attributed(CALCULATOR);
        let limits = Limits::default();
        let word = split_word(&grammar, &definition, &sum.word).unwrap();
        let parsed = tree_of(&grammar, &word.terminals, &limits).unwrap();
        let tree = parsed.tree.unwrap();
        let evaluation = evaluate(&definition, &grammar, &tree, &word.lexemes, &limits).unwrap();
        let stack = on_lr_stack(&definition, &grammar, &parsed.run, &word.lexemes, &limits).unwrap();

        // The parser pushes the nodes in post-order.
        prop_assert_eq!(parsed.run.moves.len(), tree.len() + 1);
        for (node, step) in tree.post_order().into_iter().zip(&parsed.run.moves[1..]) {
            let on_top = stack.of_frame(parsed.run.frame(step.top));
            let on_top: Vec<_> = on_top.iter().map(|held| &held.value).collect();
            let vertices = evaluation.graph.of_node(node).iter();
            let in_tree: Vec<_> = vertices.filter_map(|&vertex| evaluation.value(vertex)).collect();
            prop_assert_eq!(on_top, in_tree);
        }
        prop_assert_eq!(stack.printed_before(usize::MAX), sum.postfix);
    }
}

#[test]
fn formulas_have_their_values() {
    for (formula, expected) in [
        ("1 / 3 + 1", "4/3"),
        ("-1 / 40", "-0.025"),
        ("-2 ^ 2 + 2 ^ 3 ^ 2", "508"),
        ("(-1) ^ 99999999999 + 0 ^ 0 + (2 / 3) ^ -2", "2.25"),
        ("-1 mod 3 || 7.5 mod 2", "21.5"),
        ("max(1, 3, 2) - min(1 / 2, 1 / 3)", "8/3"),
        ("if 'a' || 'b' = 'ab' and 'ab' < 'b' then 1 else 1 / 0", "1"),
        ("f(1) != f(2) and not f(1) == 'f'", "true"),
        ("node('+', leaf(1 + 2))", "node('+', leaf(3))"),
        ("2 + 1 / 0", "line 1, column 20: this is a division by zero"),
        (
            "1 + 'a'",
            "line 1, column 20: this has the wrong type: it is a text, where a number is needed",
        ),
    ] {
        assert_eq!(
            value(&format!("S -> a {{ S.v = {formula} }}"), "a"),
            expected
        );
    }
}

#[test]
fn the_class_comes_with_the_rule_that_breaks_it() {
    for (text, class, culprit) in [
        (CALCULATOR, Class::S, None),
        (SUBTRACTION, Class::L, None),
        (BINARY, Class::General, Some("L2.len")),
        (CIRCLE, Class::General, Some("A.s")),
        (
            "S -> A { A.i = S.v; S.v = 1 }\nA -> a",
            Class::General,
            Some("S.v"),
        ),
        (
            "S -> A num { A.i = num.lexval }\nA -> a",
            Class::General,
            Some("num.lexval"),
        ),
    ] {
        let (grammar, definition) = attributed(text);
        let found = definition.classify(&grammar);
        assert_eq!(found.class, class, "{text}");
        assert_eq!(found.breaks_s.is_none(), class == Class::S);
        assert_eq!(
            found.breaks_l.map(|breach| &text[breach.reads.span]),
            culprit
        );
    }
}

#[test]
fn a_circle_is_given_whole() {
    let evaluation = evaluated(CIRCLE, "a").unwrap();
    let circle = evaluation.circle.as_ref().unwrap();
    assert_eq!(circle.len(), 2);
    assert_eq!(evaluation.graph.vertex(circle[0]).dependencies, [circle[1]]);
    assert_eq!(evaluation.graph.vertex(circle[1]).dependencies, [circle[0]]);
    assert!(evaluation.root_values().is_empty());
}

#[test]
fn a_scheme_prints_in_the_order_of_the_tree() {
    let scheme = "E -> T R\nR -> + T { print('+') } R | - T { print('-') } R | ε\nT -> num { print(num.lexval) }";
    assert_eq!(evaluated(scheme, "9 - 5 + 2").unwrap().printed, "95-2+");
}

#[test]
fn the_tree_is_the_parsers() {
    let loose = "E -> E1 x E2 { E.v = E1.v * E2.v } | E1 y E2 { E.v = E1.v + E2.v } | num { E.v = num.lexval }";
    assert_eq!(value(loose, "3 x 2 y 5"), "21");
    assert_eq!(
        value(&format!("%left y\n%left x\n{loose}"), "3 x 2 y 5"),
        "11"
    );
    // A parser that always shifts never finds the middle.
    assert_eq!(
        value("S -> a S1 a { S.n = S1.n + 1 } | ε { S.n = 0 }", "aaaa"),
        "2"
    );
}

#[test]
fn what_cannot_be_evaluated_is_named() {
    let long = "a".repeat(200);
    for (text, word, cause) in [
        (
            "S -> A { S.v = A.width }\nA -> a",
            "a",
            "column 16: a rule for `A.width` is missing in the production A → a",
        ),
        (
            "S -> a { S.v = 1 } | b",
            "b",
            "`S.v` is missing in the production S → b",
        ),
        ("S -> a S1 { S1.i = S.i } | b", "ab", "at the root"),
        ("S -> num { S.v = num.lexval }", "num", "write a number"),
        ("S -> num { S.v = 9 ^ 9 ^ num.lexval }", "99", "too large"),
        (
            "S -> a S1 { S.v = S1.v * S1.v } | ε { S.v = 2 }",
            &long,
            "too large",
        ),
        (
            "S -> a S1 { S.v = S1.v || S1.v } | ε { S.v = 'x' }",
            &long,
            "too large",
        ),
        (
            "S -> a S1 { S.v = f(S1.v, S1.v) } | ε { S.v = 1 }",
            &long,
            "too large",
        ),
    ] {
        let error = evaluated(text, word).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    const DEPTH: usize = 100_000;
    let text = "Z -> S { S.i = 0; Z.n = S.n; Z.t = S.t; Z.f = S.f }
S -> a S1 { S1.i = S.i + 1; S.n = S1.n; S.t = S1.t || 'a'; S.f = f(S1.f) } | ε { S.n = S.i; S.t = ''; S.f = 0 }";
    let word = "a".repeat(DEPTH);
    let values = evaluated(text, &word).unwrap().root_values();
    assert_eq!(values[0].value.to_string(), DEPTH.to_string());
    assert_eq!(values[1].value.to_string(), word);
    assert_eq!(
        values[2].value.to_string(),
        "f(".repeat(DEPTH) + "0" + &")".repeat(DEPTH)
    );
    assert!(values[1].value != values[2].value);
}
