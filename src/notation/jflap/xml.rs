//! Parsing the XML, and finding its elements and their text.

use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Fault, Piece};
use crate::wording::{Line, say};
use roxmltree::{Error, Node};

/// The XML parser recurses, and no JFLAP file comes near this.
const MAX_DEPTH: usize = 100;

pub(super) fn fault(node: Node<'_, '_>, message: impl Into<String>) -> Fault {
    Fault::at(node.range(), message)
}

/// The first child with one of these names.
pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, names: &[&str]) -> Option<Node<'a, 'i>> {
    node.children()
        .find(|element| names.contains(&element.tag_name().name()))
}

/// The elements of this name, at any depth.
pub(super) fn all<'a, 'i>(node: Node<'a, 'i>, name: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants()
        .filter(move |element| element.has_tag_name(name))
}

/// A part of a version 8 file.
pub(super) fn section<'a, 'i>(node: Node<'a, 'i>, kind: &str) -> Option<Node<'a, 'i>> {
    node.descendants()
        .find(|element| element.attribute("type") == Some(kind))
}

pub(super) fn all_in_section<'a, 'i>(
    node: Node<'a, 'i>,
    kind: &str,
    name: &'a str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    section(node, kind)
        .into_iter()
        .flat_map(move |part| all(part, name))
}

/// Character references can hide a control character from the check on the whole file.
pub(super) fn safe(node: Node<'_, '_>, text: &str) -> Result<String, Fault> {
    let text = tidy(text);
    refuse_controls(&text).map_err(|control| fault(node, control.message))?;
    Ok(text.replace(['\n', '\t'], " "))
}

/// An element that is not there has no text.
pub(super) fn text_of(node: Option<Node<'_, '_>>) -> Result<String, Fault> {
    let Some(node) = node else {
        return Ok(String::new());
    };
    let mut text = String::new();
    for inner in node.descendants().filter(Node::is_text) {
        text += inner.text().unwrap_or_default();
    }
    safe(node, text.trim())
}

pub(super) fn parse(text: &str) -> Result<roxmltree::Document<'_>, Fault> {
    let whole = Piece::whole(text);
    refuse_depth(whole)?;
    match roxmltree::Document::parse(text) {
        Ok(tree) => Ok(tree),
        Err(Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode) => {
            Err(whole.trim().end().fault(say!(
                "this JFLAP file is cut short: its XML ends too soon; save or copy it again"
            )))
        }
        Err(error) => Err(place_of(&error, whole).fault(ill_formed(&error))),
    }
}

fn ill_formed(error: &Error) -> Line {
    say!(
        "this JFLAP file is not well-formed XML ({detail})",
        detail = error.to_string()
    )
}

fn place_of<'a>(error: &Error, text: Piece<'a>) -> Piece<'a> {
    let position = error.pos();
    let line = text.lines().nth(position.row as usize - 1).unwrap_or(text);
    match line.text.char_indices().nth(position.col as usize - 1) {
        Some((offset, _)) => line.after(offset).first_char(),
        None => line.end(),
    }
}

fn refuse_depth(text: Piece<'_>) -> Result<(), Fault> {
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some(open) = rest.text.find('<') {
        let tag = rest.after(open + 1);
        // The parser reports a tag that never ends.
        let Some(end) = end_of_tag(tag.text) else {
            break;
        };
        if tag.text.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.text.starts_with(['!', '?']) && !tag.text[..end].ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err(tag.first_char().fault(say!(
                "elements are nested too deep for a JFLAP file: the limit is {limit}",
                limit = MAX_DEPTH
            )));
        }
        rest = tag.after(end);
    }
    Ok(())
}

/// `tag` is what follows a `<`. A `>` in a comment or in quotes ends nothing.
fn end_of_tag(tag: &str) -> Option<usize> {
    for (opening, closing) in [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")] {
        if let Some(inside) = tag.strip_prefix(opening) {
            return Some(opening.len() + inside.find(closing)?);
        }
    }
    let mut quote = None;
    for (offset, sign) in tag.char_indices() {
        match quote {
            None if sign == '>' => return Some(offset),
            None if sign == '"' || sign == '\'' => quote = Some(sign),
            Some(opening) if sign == opening => quote = None,
            _ => {}
        }
    }
    None
}
