//! Parsing the XML, and finding its elements and their text.

use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Fault, Piece};
use roxmltree::Node;

/// The XML parser recurses, and no JFLAP file comes near this.
const MAX_DEPTH: usize = 100;

pub(super) fn fault(node: Node<'_, '_>, message: impl Into<String>) -> Fault {
    Fault {
        message: message.into(),
        span: node.range(),
    }
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, names: &[&str]) -> Option<Node<'a, 'i>> {
    node.children()
        .find(|own| names.contains(&own.tag_name().name()))
}

pub(super) fn all<'a, 'i>(node: Node<'a, 'i>, name: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |own| own.has_tag_name(name))
}

/// A part of a version 8 file.
pub(super) fn section<'a, 'i>(node: Node<'a, 'i>, kind: &str) -> Option<Node<'a, 'i>> {
    node.descendants()
        .find(|own| own.attribute("type") == Some(kind))
}

/// Character references can hide a control character from the check on the whole file.
pub(super) fn safe(node: Node<'_, '_>, text: &str) -> Result<String, Fault> {
    refuse_controls(&tidy(text)).map_err(|own| fault(node, own.message))?;
    Ok(tidy(text).replace(['\n', '\t'], " "))
}

pub(super) fn text_of(node: Option<Node<'_, '_>>) -> Result<String, Fault> {
    let Some(node) = node else {
        return Ok(String::new());
    };
    let text: String = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|own| own.text())
        .collect();
    safe(node, text.trim())
}

fn refuse_depth(text: &str) -> Result<(), Fault> {
    let (mut depth, mut rest) = (0_usize, Piece::whole(text));
    while let Some(tag) = rest.text.find('<').map(|open| rest.after(open + 1)) {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.text.starts_with(open));
        let mut quote = None;
        let closes = |sign: char| {
            quote = if quote == Some(sign) {
                None
            } else {
                quote.or(matches!(sign, '"' | '\'').then_some(sign))
            };
            sign == '>' && quote.is_none()
        };
        let Some(end) =
            skipped.map_or_else(|| tag.text.find(closes), |(_, close)| tag.text.find(close))
        else {
            break;
        };
        if skipped.is_none() && !tag.text[..end].ends_with('/') {
            depth = if tag.text.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + 1
            };
        }
        if depth > MAX_DEPTH {
            return Err(tag.first_char().fault(format!(
                "elements are nested too deep for a JFLAP file: the limit is {MAX_DEPTH}"
            )));
        }
        rest = tag.after(end);
    }
    Ok(())
}

pub(super) fn parse(text: &str) -> Result<roxmltree::Document<'_>, Fault> {
    refuse_depth(text)?;
    roxmltree::Document::parse(text).map_err(|error| {
        let line = Piece::whole(text)
            .lines()
            .nth(error.pos().row as usize - 1)
            .unwrap_or(Piece::whole(text));
        let column = line
            .text
            .char_indices()
            .nth(error.pos().col as usize - 1)
            .map_or(line.text.len(), |(offset, _)| offset);
        line.after(column)
            .first_char()
            .fault(format!("this is not well-formed XML: {error}"))
    })
}
