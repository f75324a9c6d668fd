//! Things that nest: balanced brackets, nested lists, and trees.

use super::lists;
use super::sketch::{Name, Sketch};

#[derive(Clone, Copy)]
struct Pair {
    open: Name,
    close: Name,
}

impl Pair {
    fn new(open: Name, close: Name) -> Self {
        Self { open, close }
    }

    fn around(self, inside: &str) -> String {
        format!("{} {inside} {}", self.open, self.close)
    }
}

pub(super) fn compose(sketch: &mut Sketch<'_>) -> Option<()> {
    let mut pairs = vec![Pair::new("(", ")"), Pair::new("[", "]")];
    if sketch.dice.percent(25) {
        pairs = vec![Pair::new("open", "close"), Pair::new("begin", "end")];
    }
    sketch.dice.shuffle(&mut pairs);
    pairs.truncate(sketch.dice.one_of([1, 1, 2]));

    let start = sketch.nonterminal(&["S"])?;
    match sketch.dice.below(5) {
        0 => balanced(sketch, start, &pairs),
        1 | 2 => groups(sketch, start, &pairs)?,
        _ => nested_lists(sketch, start, &pairs)?,
    }
    Some(())
}

/// One rule both nests the pairs and puts them side by side.
fn balanced(sketch: &mut Sketch<'_>, start: Name, pairs: &[Pair]) {
    let side = sketch.dice.below(3);
    for pair in pairs {
        let nested = pair.around(start);
        let body = match side {
            0 => format!("{nested} {start}"),
            1 => format!("{start} {nested}"),
            _ => nested,
        };
        sketch.add(start, body);
    }
    if sketch.wants_empty() {
        sketch.add(start, "");
        return;
    }
    if side == 2 {
        sketch.add(start, format!("{start} {start}"));
    }
    let atom = atom(sketch, pairs[0]);
    sketch.add(start, atom);
}

/// A sequence of groups, each of which holds a sequence again.
fn groups(sketch: &mut Sketch<'_>, start: Name, pairs: &[Pair]) -> Option<()> {
    let group = sketch.nonterminal(&["B"])?;
    lists::repeated(sketch, start, group);
    for pair in pairs {
        // An opening tag may have attributes.
        let mut attributes = "";
        if let Some(list) = sketch.perhaps_nonterminal(25, &["A"]) {
            let attribute = sketch.dice.one_of(["attr", "id :"]);
            lists::repeated(sketch, list, attribute);
            attributes = list;
        }
        if let Some(rest) = sketch.perhaps_nonterminal(25, &["R", "Q"]) {
            sketch.add(group, format!("{} {attributes} {rest}", pair.open));
            sketch.add(rest, format!("{start} {}", pair.close));
            sketch.add(rest, format!("text {}", pair.close));
        } else {
            sketch.add(group, pair.around(&format!("{attributes} {start}")));
        }
    }
    if !sketch.wants_empty() {
        let atom = atom(sketch, pairs[0]);
        sketch.add(group, atom);
    }
    Some(())
}

/// An atom, or a list in brackets. With a label before them it is a tree.
fn nested_lists(sketch: &mut Sketch<'_>, start: Name, pairs: &[Pair]) -> Option<()> {
    let mut label = "";
    if !pairs[0].open.starts_with(char::is_alphabetic) {
        label = sketch.dice.one_of(["", "node", "id"]);
    }
    let inside = if sketch.dice.percent(50) {
        lists::arguments(sketch, start)
    } else {
        let list = sketch.nonterminal(&["L"])?;
        lists::repeated(sketch, list, start);
        list
    };
    sketch.add(start, format!("{label} {}", pairs[0].around(inside)));
    if let Some(other) = pairs.get(1) {
        let inside = sketch.dice.one_of([start, inside]);
        sketch.add(start, other.around(inside));
    }
    if let Some(leaf) = sketch.perhaps_nonterminal(40, &["V"]) {
        sketch.add(start, leaf);
        sketch.add(leaf, "num");
        let other = sketch.dice.one_of(["id", "nil", "- V"]);
        sketch.add(leaf, other);
    } else {
        let leaf = sketch.dice.one_of(["id", "num", "leaf"]);
        sketch.add(start, leaf);
    }
    Some(())
}

/// What ends the nesting: an empty pair, or a terminal.
fn atom(sketch: &mut Sketch<'_>, pair: Pair) -> String {
    if sketch.dice.percent(40) {
        return pair.around("");
    }
    sketch.dice.one_of(["id", "num", "text"]).to_owned()
}
