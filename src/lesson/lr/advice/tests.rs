//! Advice is followed as a student would: the text is edited, read again, and its table built afresh.

use super::*;
use crate::lesson::{Method, Request, Switch};
use crate::notation::amending::amended;
use crate::notation::{Document, read};
use crate::theory::lr::LrMethod;
use crate::theory::testing::seeded;
use proptest::prelude::*;

fn table_of(text: &str) -> ParseTable {
    let Document::Grammar(grammar) = read(text).unwrap().document else {
        panic!("not a grammar: {text}");
    };
    ParseTable::build(&grammar, LrMethod::Lalr, &Limits::default()).unwrap()
}

/// Each piece of advice with its edited text, once its promises have been checked.
fn followed(text: &str) -> Vec<(Advice, String)> {
    let reading = read(text).unwrap();
    let mut request = Request::of(reading.document.clone());
    request.switches.push(Switch::Explain);
    let lesson = Method::for_table(LrMethod::Lalr).teach(&request).unwrap();
    let before = table_of(text);

    let mut results = Vec::new();
    for advice in lesson.advice {
        let edited = amended(text, &reading, &advice.amendment).expect(text);
        let after = table_of(&edited);
        assert_eq!(after.conflicts.len(), advice.conflicts_left, "{edited}");
        assert!(after.conflicts.len() < before.conflicts.len(), "{edited}");
        if let Some(Promise {
            cell: (state, terminal),
            action,
        }) = advice.promise
        {
            assert_eq!(after.cell(state, terminal.into()), [action], "{edited}");
        }
        for (&(state, terminal), settlement) in &before.settled {
            if settlement.actions.len() <= 1 {
                assert_eq!(after.cell(state, terminal.into()), settlement.actions);
            }
        }
        results.push((advice, edited));
    }
    results
}

#[test]
fn the_dangling_else_is_settled_each_way() {
    let both = followed("S -> if c then S | if c then S else S | other");
    let [(shift, edited), (reduce, _)] = &both[..] else {
        panic!("{both:?}");
    };
    assert!(edited.starts_with("%nonassoc then\n%nonassoc else\nS ->"));
    assert_eq!(
        shift.meaning.to_string(),
        "Each else goes with the nearest if."
    );
    assert!(shift.lost_word.is_none() && reduce.lost_word.is_some());
}

#[test]
fn operators_get_their_usual_levels_in_a_yacc_file() {
    let all = followed("%token N\n%left '+'\n%%\ne: e '+' e | e '-' e | e '*' e | '-' e {} | N;");
    assert_eq!(
        all[0].1,
        "%token N\n%left '+' '-'\n%left '*'\n%right UNARY\n%%\ne: e '+' e | e '-' e | e '*' e | '-' e %prec UNARY {} | N;"
    );
    assert_eq!(all[0].0.conflicts_left, 0);
}

#[test]
fn nothing_is_offered_for_two_reductions() {
    assert!(followed("S -> A | B\nA -> a\nB -> a").is_empty());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_edited_text_has_what_was_promised(
        levels in proptest::sample::subsequence(vec!["%left +\n", "%right a\n", "%nonassoc *\n"], 0..3),
        bodies in proptest::sample::subsequence(vec!["S + S", "S * S", "+ S", "S S", "a S", "a S b S", "S b"], 1..4),
    ) {
        // The operator / is never declared, so there is always a conflict to settle.
        let text = format!("{}S -> S / S | {} | n", levels.concat(), bodies.join(" | "));
        prop_assert!(!followed(&text).is_empty(), "{}", text);
    }
}
