//! What Graphviz shows for a label.

use super::lexicon::ENTITIES;
use super::scan::{Token, TokenKind};
use crate::notation::fault::is_control;
use crate::notation::source::tidy;

/// The label's lines, with a line feed between them. `\N` stands for the node's id.
pub(super) fn shown(label: Token<'_>, node_id: &str) -> String {
    let value = label.value();
    let text = if label.kind == TokenKind::Html {
        without_tags(&value)
    } else {
        without_escapes(&value, node_id)
    };
    tidy(&without_entities(&text))
}

fn without_escapes(value: &str, node_id: &str) -> String {
    let mut text = String::new();
    // The id goes in once, so that a label cannot outgrow the file.
    let mut node_id = Some(node_id);
    let mut signs = value.chars();
    while let Some(sign) = signs.next() {
        if sign != '\\' {
            text.push(sign);
            continue;
        }
        match signs.next() {
            // dot2tex's `\lambda` is no line break.
            Some('l') if signs.as_str().starts_with("ambda") => text += "\\l",
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some('N') => text += node_id.take().unwrap_or_default(),
            Some('\\') | None => text.push('\\'),
            Some(other) => text.extend(['\\', other]),
        }
    }
    text
}

fn without_tags(html: &str) -> String {
    let mut text = String::new();
    let mut rest = html;
    while let Some((before, after)) = rest.split_once('<') {
        text += before;
        let (tag, after_tag) = after.split_once('>').unwrap_or((after, ""));
        let name = tag.split([' ', '/']).next().unwrap_or_default();
        if name.eq_ignore_ascii_case("br") || tag.eq_ignore_ascii_case("/td") {
            text.push('\n');
        }
        rest = after_tag;
    }
    text + rest
}

fn without_entities(text: &str) -> String {
    let mut stretches = text.split('&');
    let mut plain = stretches.next().unwrap_or_default().to_owned();
    for stretch in stretches {
        if let Some((name, rest)) = stretch.split_once(';')
            && let Some(sign) = entity(name)
        {
            plain.push(sign);
            plain += rest;
        } else {
            plain.push('&');
            plain += stretch;
        }
    }
    plain
}

/// The code of a control character stays as it was written.
fn entity(name: &str) -> Option<char> {
    let Some(numeral) = name.strip_prefix('#') else {
        let &(_, sign) = ENTITIES.iter().find(|(known, _)| *known == name)?;
        return Some(sign);
    };
    let code = match numeral.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => numeral.parse().ok()?,
    };
    char::from_u32(code).filter(|&sign| !is_control(sign))
}
