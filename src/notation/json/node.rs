//! JSON values that keep their places in the text. `serde_json` checks the syntax and finds where each value ends.

use crate::notation::fault::{cited, is_control};
use crate::notation::source::tidy;
use crate::notation::{Fault, Piece};
use crate::wording::say;
use serde::de::IgnoredAny;

/// A value whose syntax is known to be right.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub piece: Piece<'a>,
}

pub(super) struct Member<'a> {
    pub key: String,
    pub key_node: Node<'a>,
    pub value: Node<'a>,
}

pub(super) struct Object<'a> {
    pub node: Node<'a>,
    pub members: Vec<Member<'a>>,
}

impl<'a> Node<'a> {
    pub fn parse(text: Piece<'a>) -> Result<Self, Fault> {
        let Err(error) = serde_json::from_str::<IgnoredAny>(text.text) else {
            return Ok(Self { piece: text.trim() });
        };
        if error.is_eof() {
            return Err(text.trim().end().fault(say!(
                "this JSON ends too soon: a bracket or a quote is still open"
            )));
        }
        // The error's line and column count from 1, and its column is in bytes.
        let line = text
            .lines()
            .nth(error.line().saturating_sub(1))
            .unwrap_or(text.end());
        let offset = line
            .text
            .floor_char_boundary(error.column().saturating_sub(1));
        Err(line.after(offset).first_char().fault(say!(
            "this is not valid JSON: look here for a comma that is missing or left over, or a name without double quotes"
        )))
    }

    /// A fault at its first character, since a value may be very long.
    pub fn fault(self, message: impl Into<String>) -> Fault {
        if self.piece.text.starts_with(['{', '[']) {
            return self.piece.first_char().fault(message);
        }
        self.piece.fault(message)
    }

    pub fn is_string(self) -> bool {
        self.piece.text.starts_with('"')
    }

    pub fn is_object(self) -> bool {
        self.piece.text.starts_with('{')
    }

    pub fn is_null(self) -> bool {
        self.piece.text == "null"
    }

    pub fn is_true(self) -> bool {
        self.piece.text == "true"
    }

    /// A string, or a whole number as its digits.
    pub fn text(self) -> Result<String, Fault> {
        if self.piece.text.parse::<i64>().is_ok() {
            return Ok(self.piece.text.to_owned());
        }
        let Ok(text) = serde_json::from_str::<String>(self.piece.text) else {
            return Err(self.fault(say!("the JSON needs a name in double quotes here")));
        };
        let text = tidy(&text);
        if text.contains(is_control) || text.contains('\n') {
            return Err(self.fault(say!("a name cannot hold a control character")));
        }
        Ok(text)
    }

    pub fn name(self) -> Result<String, Fault> {
        let name = self.text()?;
        if name.is_empty() {
            return Err(self.fault(say!("a name in the JSON cannot be empty")));
        }
        Ok(name)
    }

    pub fn items(self) -> Result<Vec<Self>, Fault> {
        let Some(inside) = self.piece.inside("[", "]") else {
            return Err(self.fault(say!("the JSON needs a list in square brackets here")));
        };
        Ok(values_in(inside))
    }

    /// The items of a list, or else the value alone.
    pub fn one_or_more(self) -> Vec<Self> {
        match self.piece.inside("[", "]") {
            Some(inside) => values_in(inside),
            None => vec![self],
        }
    }

    pub fn object(self) -> Result<Object<'a>, Fault> {
        let Some(inside) = self.piece.inside("{", "}") else {
            return Err(self.fault(say!("the JSON needs an object in braces here")));
        };
        let mut members = Vec::new();
        for pair in values_in(inside).chunks_exact(2) {
            members.push(Member {
                key: pair[0].text()?,
                key_node: pair[0],
                value: pair[1],
            });
        }
        Ok(Object {
            node: self,
            members,
        })
    }
}

/// The values between a pair of brackets. An object's keys and values take turns.
fn values_in(inside: Piece<'_>) -> Vec<Node<'_>> {
    let mut values = Vec::new();
    let mut rest = inside;
    loop {
        rest = rest.trim_start_by(|sign| sign.is_whitespace() || ",:".contains(sign));
        let mut stream = serde_json::Deserializer::from_str(rest.text).into_iter::<IgnoredAny>();
        let Some(Ok(_)) = stream.next() else {
            return values;
        };
        let length = stream.byte_offset();
        values.push(Node {
            piece: rest.before(length),
        });
        rest = rest.after(length);
    }
}

impl<'a> Object<'a> {
    /// Of two members with one key the last counts, as in most readers of JSON.
    pub fn find(&self, key: &str) -> Option<Node<'a>> {
        let member = self.members.iter().rfind(|member| member.key == key)?;
        Some(member.value)
    }

    pub fn get(&self, key: &str) -> Result<Node<'a>, Fault> {
        self.find(key).ok_or_else(|| {
            self.node.fault(say!(
                "this JSON object lacks the key {key}",
                key = cited(key)
            ))
        })
    }
}
