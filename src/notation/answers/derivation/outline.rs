//! A tree as an outline: a node on each line, indented further than its parent, with or without drawn branches.

use super::TypedNode;
use crate::notation::Piece;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::is_epsilon;
use crate::theory::grammar::Symbol;

const BRANCHES: &str = "│├└─┬╰┣┗┃━|+-`\\*•";

/// The outline whose root is this piece of the text, and the offset at which it ends. None if there is none.
pub(super) fn read(
    text: Piece<'_>,
    root: Piece<'_>,
    vocabulary: &Vocabulary,
) -> Option<(Vec<TypedNode>, usize)> {
    let root_symbol = vocabulary.symbol(root.text)?;
    root_symbol.nonterminal()?;
    let before_root = text.before(root.at - text.at).lines().last()?;
    let root_indent = before_root
        .take_while(char::is_whitespace)
        .0
        .text
        .chars()
        .count();

    let mut nodes = vec![TypedNode {
        symbol: root_symbol,
        at: root.at,
        children: None,
    }];
    // The nodes from the root down to the latest, each with its indent.
    let mut path = vec![(0, root_indent)];
    let mut end = root.span().end;
    for line in text.after(end - text.at).lines().skip(1) {
        let Some((label, symbol)) = label(line, vocabulary) else {
            if line
                .text
                .chars()
                .all(|sign| sign.is_whitespace() || "│|".contains(sign))
            {
                continue;
            }
            break;
        };
        let indent = line.before(label.at - line.at).text.chars().count();
        while path.pop_if(|(_, above)| *above >= indent).is_some() {}
        let Some(&(parent, _)) = path.last() else {
            break;
        };
        nodes[parent]
            .children
            .get_or_insert_default()
            .extend(symbol);
        if let Some(symbol) = symbol {
            path.push((nodes.len(), indent));
            nodes.push(TypedNode {
                symbol,
                at: label.at,
                children: None,
            });
        }
        end = line.span().end;
    }

    // Indented steps of a derivation are no outline: there a form of several symbols follows.
    let next_line = text.after(end - text.at).lines().nth(1);
    let goes_on = next_line.is_some_and(|line| {
        let indent = line.take_while(char::is_whitespace).0.text.chars().count();
        indent > root_indent && vocabulary.string(line).is_ok_and(|form| form.len() > 1)
    });
    if nodes[0].children.is_none() || goes_on {
        return None;
    }
    Some((nodes, end))
}

/// The label after a line's branches, with its symbol. ε has none.
fn label<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Option<(Piece<'a>, Option<Symbol>)> {
    let mut rest = line.trim();
    while !rest.is_empty() {
        if let Some(symbol) = vocabulary.symbol(rest.text) {
            return Some((rest, Some(symbol)));
        }
        if is_epsilon(rest.text) {
            return Some((rest, None));
        }
        let branch = rest.first_char();
        if !BRANCHES.contains(branch.text) {
            return None;
        }
        rest = rest.after(branch.text.len()).trim();
    }
    None
}
