//! Each named mistake, with an answer that it would produce and a wrong answer that it would not.

use super::marked;
use crate::tutor::{Mistake, Verdict};

const POINTERS: &str = r#"grammar = "S -> L = R | R\nL -> * R | id\nR -> L""#;
const SUMS: &str = r#"grammar = "E -> E + T | T\nT -> n""#;
const NESTED: &str = r#"grammar = "S -> a S b | eps""#;
const NULLABLE: &str = r#"grammar = "S -> A B c\nA -> a | eps\nB -> b | eps""#;
const CHAIN: &str =
    r#"automaton = "start: 0\naccept: 4\n0 -a-> 1\n1 -eps-> 2\n2 -eps-> 3\n3 -b-> 4""#;
const DIFFERENCES: &str = r#"grammar = """
E -> E1 - T { E.v = E1.v - T.v }
E -> T { E.v = T.v }
T -> T1 * num { T.v = T1.v * num.lexval }
T -> num { T.v = num.lexval }
""""#;
const HALVES: &str = r#"grammar = "S -> A B | A S\nA -> a\nB -> b""#;
const SIGNS: &str =
    r#"lexer = "token A = a\ntoken AB = ab\ntoken BC = bc\ntoken B = b\ntoken ABBA = abba""#;
const KEYWORD: &str = r#"lexer = "token ID = [a-z]+\ntoken IF = if\nskip = ' '""#;

/// The given data, the question, an answer with the mistake, and an answer that is wrong in another way.
fn case(mistake: Mistake) -> [&'static str; 4] {
    let first_state = r#"ask = "lr-state", method = "lr1", path = """#;
    match mistake {
        Mistake::FollowAsLookahead => [
            POINTERS,
            r#"ask = "lr-state", method = "lr1", path = "L =""#,
            "S -> L = . R, $\nR -> . L, =/$\nL -> . * R, =/$\nL -> . id, =/$",
            "S -> L = . R, $\nR -> . L, *\nL -> . * R, *\nL -> . id, *",
        ],
        Mistake::OwnLookaheadCopied => [
            r#"grammar = "S -> A b\nA -> a""#,
            first_state,
            "S' -> . S, $\nS -> . A b, $\nA -> . a, $",
            "S' -> . S, $\nS -> . A b, $\nA -> . a, a",
        ],
        Mistake::ClosureStoppedEarly => [
            SUMS,
            r#"ask = "lr-state", method = "lr0", path = """#,
            "E' -> . E\nE -> . E + T\nE -> . T",
            "E' -> . E\nE -> . T\nT -> . n",
        ],
        Mistake::ClosureNotReworked => [
            r#"grammar = "S -> A x | B\nA -> C\nB -> A y\nC -> c""#,
            first_state,
            "S' -> . S, $\nS -> . A x, $\nS -> . B, $\nA -> . C, x/y\nB -> . A y, $\nC -> . c, x",
            "S' -> . S, $\nS -> . A x, $\nS -> . B, $\nA -> . C, x/y\nB -> . A y, $\nC -> . c, y",
        ],
        Mistake::EmptyItemForgotten => [
            NESTED,
            r#"ask = "lr-state", method = "lr0", path = "a""#,
            "S -> a . S b\nS -> . a S b",
            "S -> a . S b\nS -> .",
        ],
        Mistake::StatesMerged => [
            POINTERS,
            r#"ask = "lr-state-count", method = "lr1""#,
            "10",
            "12",
        ],
        Mistake::StateMadeTwice => [
            r#"grammar = "S -> a S | b""#,
            r#"ask = "lr-table", method = "slr""#,
            "|a|b|$|S\n0|s2|s3||1\n1|||acc|\n2|s2|s5||4\n3|||r2|\n4|||r1|\n5|||r2|",
            "|a|b|$|S\n0|s2|s3||1\n1|||acc|\n2|s2|||4\n3|||r2|\n4|||r1|",
        ],
        Mistake::EndMissing => [NESTED, r#"ask = "follow""#, "S: b", "S: $"],
        Mistake::EpsilonInFollow => [NESTED, r#"ask = "follow""#, "S: b, $, eps", "S: a, b, $"],
        Mistake::FirstNotCarried => [
            NULLABLE,
            r#"ask = "follow""#,
            "S: $\nA: b\nB: c",
            "S: $\nA: c\nB: c",
        ],
        Mistake::FollowCellsEmpty => [
            NESTED,
            r#"ask = "ll1-table""#,
            "|a|b|$\nS|1||",
            "|a|b|$\nS||2|2",
        ],
        Mistake::GotoBeforePop => [
            r#"grammar = "S -> a S | a""#,
            r#"ask = "lr-trace", method = "slr", word = "a""#,
            "0 | a $ | s2\n0 a 2 | $ | r2\n0 S 3 | $ | r1",
            "0 | a $ | s2\n0 a 2 | $ | r1\n0 S 1 | $ | acc",
        ],
        Mistake::ClosureForgotten => [
            CHAIN,
            r#"ask = "subset-state", word = "a""#,
            "{1}",
            "{1, 3}",
        ],
        Mistake::ClosureOneDeep => [
            CHAIN,
            r#"ask = "subset-state", word = "a""#,
            "{1, 2}",
            "{2, 3}",
        ],
        Mistake::RefinementStoppedEarly => [
            r#"automaton = "start: 0\naccept: 3\n0 -a-> 1\n1 -a-> 2\n2 -a-> 3\n3 -a-> 3""#,
            r#"ask = "partition""#,
            "{0, 1, 2} {3}\n{0, 1} {2} {3}",
            "{0, 1, 2} {3}\n{0} {1, 2} {3}\n{0} {1} {2} {3}",
        ],
        Mistake::UnreachableFirst => [
            r#"grammar = "S -> a | A B\nA -> b\nB -> c B""#,
            r#"ask = "clean""#,
            "S -> a\nA -> b",
            "S -> a\nB -> c B",
        ],
        Mistake::EmptyWordLost => [
            NESTED,
            r#"ask = "remove-epsilon""#,
            "S -> a S b | a b",
            "S -> a S b | a",
        ],
        Mistake::SomeNullablesKept => [
            NULLABLE,
            r#"ask = "remove-epsilon""#,
            "S -> A B c | B c | A c\nA -> a\nB -> b",
            "S -> B c | A c | c\nA -> a\nB -> b",
        ],
        Mistake::SplitMissed => [
            HALVES,
            r#"ask = "cyk-table", word = "aab""#,
            "A | A | B\n- | S\n-",
            "A | A | B\n- | S\nB",
        ],
        Mistake::HalvesSwapped => [
            HALVES,
            r#"ask = "cyk-table", word = "ba""#,
            "B | A\nS",
            "B | A\nA",
        ],
        Mistake::StarEdgeForgotten => [
            r#"regex = "a*""#,
            r#"ask = "thompson""#,
            "start: 0\naccept: 3\n0 -ε-> 1\n1 -a-> 2\n2 -ε-> 3\n0 -ε-> 3",
            "start: 0\naccept: 3\n0 -ε-> 1\n1 -a-> 2\n2 -ε-> 1\n0 -ε-> 3",
        ],
        Mistake::PrecedenceMisread => [
            DIFFERENCES,
            r#"ask = "attribute-value", word = "9 - 2 * 3""#,
            "21",
            "4",
        ],
        Mistake::AssociativityMisread => [
            DIFFERENCES,
            r#"ask = "attribute-value", word = "9 - 4 - 2""#,
            "7",
            "4",
        ],
        Mistake::JoinedBackwards => [
            r#"grammar = "S -> a S1 { S.t = S1.t || 'xy' }\nS -> b { S.t = 'z' }""#,
            r#"ask = "attribute-value", word = "a a b""#,
            "xyxyz",
            "zxy",
        ],
        Mistake::WrongEnd => [
            r#"grammar = "N -> N1 num { N.v = 10 * N1.v + num.lexval }\nN -> num { N.v = num.lexval }""#,
            r#"ask = "attribute-value", word = "1 2 3""#,
            "321",
            "6",
        ],
        Mistake::ShortestMatch => [
            KEYWORD,
            r#"ask = "tokens", word = "ab c""#,
            "ID ID ID",
            "ID",
        ],
        Mistake::FirstRuleTaken => [SIGNS, r#"ask = "tokens", word = "abbc""#, "A B BC", "AB B"],
        Mistake::LaterRuleTaken => [
            KEYWORD,
            r#"ask = "tokens", word = "if x""#,
            "IF ID",
            "ID IF",
        ],
        Mistake::NoBackingUp => [
            SIGNS,
            r#"ask = "tokens", word = "aabb""#,
            "A error",
            "A AB error",
        ],
        Mistake::Backtracked => [SIGNS, r#"ask = "tokens", word = "abc""#, "A BC", "AB BC"],
        Mistake::ArdenReversed => [
            r#"automaton = "start: p\naccept: q\np -a-> p\np -b-> q""#,
            r#"ask = "regex""#,
            "ba*",
            "ab*",
        ],
    }
}

#[test]
fn a_mistake_is_named_where_it_fits_and_nowhere_else() {
    let mut misses = Vec::new();
    for &mistake in Mistake::ALL {
        let [given, question, fitting, other] = case(mistake);
        for (answer, fits) in [(fitting, true), (other, false)] {
            let marked = marked(given, question, answer);
            let is_said = marked
                .feedback
                .iter()
                .any(|said| said.contains(&mistake.rule().to_string()));
            if (
                marked.verdict,
                marked.mark.mistakes.contains(&mistake),
                is_said,
            ) != (Verdict::Wrong, fits, fits)
            {
                misses.push(format!("{mistake:?} in {answer:?}: {:?}", marked.feedback));
            }
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}
