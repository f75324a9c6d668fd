use super::*;
use crate::notation::{self, Document};

#[test]
fn a_half_written_automaton_is_read_as_it_stands() {
    let Document::Grammar(grammar) = notation::read("S -> a S | b").unwrap().document else {
        panic!("not a grammar");
    };
    let text = "I0: S' -> .S, a/#\n on a go to I2\n on b go to 7\nI2:\nA: S -> b.";
    let typed = read(Piece::whole(text), &Vocabulary::new(&grammar)).unwrap();

    let sizes: Vec<_> = typed
        .states
        .iter()
        .map(|(name, state)| (name.as_str(), state.items.len()))
        .collect();
    assert_eq!(sizes, [("0", 1), ("2", 0), ("A", 1)]);
    let lookaheads = typed.states["0"].items[0].lookaheads.as_ref().unwrap();
    assert_eq!(grammar.spell(lookaheads.iter()), ["a", "$"]);
    let moves: Vec<_> = typed
        .moves
        .iter()
        .map(|step| (step.from.as_str(), grammar.name(step.on), step.to.as_str()))
        .collect();
    assert_eq!(moves, [("0", "a", "2"), ("0", "b", "7")]);
}
