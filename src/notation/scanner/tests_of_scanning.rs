//! Scanners read from text, and run against a plain longest match.

use crate::notation::{Document, Wanted, read_as};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::scanner::*;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use regex::Regex;
use std::sync::Arc;

pub(crate) fn scanner(text: &str) -> Arc<Scanner> {
    let Document::Scanner(scanner) = read_as(text, Wanted::Scanner).unwrap().document else {
        panic!("{text:?} was not read as a scanner");
    };
    scanner
}

fn joined(scanner: &Scanner) -> JoinedDfa {
    JoinedDfa::of(scanner, &Limits::default()).unwrap()
}

/// As in `ID:x NUM:1`, and `!3` at the end if it is stuck there.
pub(crate) fn tokens(scanner: &Scanner, text: &str) -> String {
    let text: Vec<char> = text.chars().collect();
    let scan = joined(scanner).scan(&text, &Limits::default()).unwrap();
    let mut told = Vec::new();
    for token in scanner.tokens(&scan, &text) {
        told.push(format!("{}:{}", token.name, token.text));
    }
    told.extend(scan.stuck_at.map(|at| format!("!{at}")));
    told.join(" ")
}

/// They mean the same to dotto and to the `regex` crate.
fn patterns() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "c", "[ab]", "[^a]", ".", "\\n", "[b-c]"];
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(str::to_owned);
    leaf.prop_recursive(3, 8, 2, |inner| {
        let operator = prop::sample::select(vec!["*", "+", "?", "{2}", "{1,2}"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("{left}{right}")),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("({left}|{right})")),
            (inner, operator).prop_map(|(inner, operator)| format!("({inner}){operator}")),
        ]
    })
}

fn scanner_of(patterns: &[String]) -> Arc<Scanner> {
    let rules = patterns
        .iter()
        .map(|pattern| format!("token T = {pattern}\n"));
    scanner(&rules.collect::<String>())
}

/// Tries every length from the longest, and every rule from the first.
fn brute_force(models: &[Regex], text: &[char]) -> Scan {
    let mut scan = Scan::default();
    let mut start = 0;
    'tokens: while start < text.len() {
        for end in (start + 1..=text.len()).rev() {
            let stretch: String = text[start..end].iter().collect();
            if let Some(rule) = models.iter().position(|model| model.is_match(&stretch)) {
                let rule = RuleId::new(rule);
                let range = start..end;
                scan.lexemes.push(Lexeme { rule, range });
                start = end;
                continue 'tokens;
            }
        }
        scan.stuck_at = Some(start);
        break;
    }
    scan
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_versions_agree_with_brute_force(
        patterns in prop::collection::vec(patterns(), 1..5),
        texts in prop::collection::vec("[aaabbc\né]{0,12}", 12),
    ) {
        let scanner = scanner_of(&patterns);
        let dfa = joined(&scanner);
        let whole = |pattern| Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let models: Vec<Regex> = patterns.iter().map(whole).collect();
        let limits = Limits::default();
        for text in texts {
            let text: Vec<char> = text.chars().collect();
            let expected = brute_force(&models, &text);
            prop_assert_eq!(&dfa.scan(&text, &limits).unwrap(), &expected);
            prop_assert_eq!(&dfa.scan_plainly(&text, &limits, &mut ()).unwrap(), &expected);
            for shadowed in dfa.shadowed() {
                prop_assert!(expected.lexemes.iter().all(|lexeme| lexeme.rule != shadowed.rule));
            }
        }
        for (rule, model) in scanner.rules.iter().zip(&models) {
            prop_assert_eq!(rule.pattern.matches_empty(), model.is_match(""));
            for character in ['a', 'b', 'c', '\n', 'é'] {
                let is_single = rule.pattern.single_characters().contains(character);
                prop_assert_eq!(is_single, model.is_match(&character.to_string()));
            }
        }
    }
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    let keywords = scanner("token IF = if\ntoken ID = [a-z]+\nskip = ' '");
    assert_eq!(tokens(&keywords, "if iffy i"), "IF:if ID:iffy ID:i");
    let greedy = scanner("token X = x\ntoken XY = xy\ntoken YZ = yz");
    assert_eq!(tokens(&greedy, "xyz"), "XY:xy !2");
    assert_eq!(tokens(&scanner("token AS = a*"), "aab"), "AS:aa !2");
    assert_eq!(tokens(&scanner("token ABC = abc"), "abcab"), "ABC:abc !3");
}

#[test]
fn characters_that_are_treated_alike_share_a_column() {
    let labels = |text| joined(&scanner(text)).automaton.alphabet.join(" ");
    assert_eq!(labels("token I = i\ntoken ID = [a-z]+"), "a-h,j-z i");
    assert_eq!(labels("token A = (a|b|c)+\nskip = [ \\t]"), "\\t,␣ a-c");
    assert_eq!(labels("token C = '#' .*"), "# other");
}

#[test]
fn a_rule_that_never_wins_is_told_with_those_that_beat_it() {
    let rules = scanner("token A = a+\ntoken B = b\ntoken AB = a|b\ntoken E = ε\ntoken C = a*|c");
    let shadowed = |rule, beaten_by: &[usize]| Shadowed {
        rule: RuleId::new(rule),
        beaten_by: beaten_by.iter().copied().map(RuleId::new).collect(),
    };
    assert_eq!(
        joined(&rules).shadowed(),
        [shadowed(2, &[0, 1]), shadowed(3, &[])]
    );
    assert_eq!(rules.rules_matching_empty(), [3, 4].map(RuleId::new));
}

#[test]
fn backing_up_is_told() {
    let dfa = joined(&scanner("token A = a\ntoken ABC = abc"));
    let mut events = Vec::new();
    dfa.scan_plainly(&['a', 'b'], &Limits::default(), &mut events)
        .unwrap();
    assert!(matches!(
        events[..],
        [
            ScanEvent::Begin { at: 0 },
            ScanEvent::Move { at: 0, .. },
            ScanEvent::Remember { end: 1, .. },
            ScanEvent::Move { at: 1, .. },
            ScanEvent::Halt { at: 2, .. },
            ScanEvent::BackUp { from: 2, to: 1 },
            ScanEvent::Emit(_),
            ScanEvent::Begin { at: 1 },
            ScanEvent::Halt { at: 1, .. },
            ScanEvent::Stuck { at: 1 },
        ]
    ));
}

/// The plain version would need five thousand million moves.
#[test]
fn a_long_run_is_not_read_again_for_each_token() {
    let dfa = joined(&scanner("token AB = a*b\ntoken A = a"));
    let scan = dfa.scan(&vec!['a'; 100_000], &Limits::default()).unwrap();
    assert_eq!((scan.lexemes.len(), scan.stuck_at), (100_000, None));
}

#[test]
fn the_dfa_keeps_to_the_limit() {
    let rules = scanner("token A = [ab]*a[ab]{20}");
    let stopped = JoinedDfa::of(&rules, &Limits::with_max_states(100)).unwrap_err();
    assert_eq!(stopped, Stopped::States(100));
}
