//! The states as the screen gets them.

use crate::figure::Figure;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::voice::GrammarFact;
use crate::lesson::{Lesson, Request, methods};
use crate::notation;
use crate::theory::grammar::ProductionId;
use crate::theory::lr::StateId;
use crate::theory::lr::item::Item;
use crate::wording::Link;

/// Its chapters are the grammar, the sets, the automaton and the table.
fn slr_of_expressions() -> Lesson {
    let grammar = notation::read("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id").unwrap();
    methods::SLR.teach(&Request::of(grammar.document)).unwrap()
}

#[test]
fn the_states_of_the_expression_grammar_are_narrow() {
    let lesson = slr_of_expressions();
    let automaton = &lesson.chapters[2];
    let panels = automaton.panels(automaton.len() + 1);
    let Figure::List(states) = &panels[0].figure else {
        panic!("the states are not a list");
    };
    assert!(states.flows);
    assert_eq!(states.len, 12);
    assert_eq!(states.lines().map(|line| line.width()).max(), Some(17));

    let block = (states.block)(2);
    let lines: Vec<_> = (0..block.len)
        .map(|row| block.line(row).to_string())
        .collect();
    assert_eq!(lines, ["2  τ(0, T)", "E → T •      r2", "T → T • * F  * 7"]);
}

#[test]
fn an_item_lights_its_state_and_its_production() {
    let state = StateId::new(10);
    let production = ProductionId::new(3);
    let item = [Link::new(LrFact::Item(
        LrLayer::Main,
        state,
        Item::new(production, 3),
    ))];
    assert_eq!(
        slr_of_expressions().with_companions(&item)[1..],
        [
            Link::new(LrFact::State(LrLayer::Main, state)),
            Link::new(GrammarFact::Production(production)),
        ]
    );
}
