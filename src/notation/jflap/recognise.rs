//! Telling XML from typed text, and JFLAP's XML from that of other programs.

use crate::notation::fault::cited;
use crate::notation::formats::Likeness;
use crate::notation::signs::ARROWS;
use crate::notation::{Fault, Piece};
use crate::wording::{Phrase, phrase, say};

struct OtherXml {
    /// The names that its outermost element may have, in lower case.
    roots: &'static [&'static str],
    name: Phrase,
}

const OTHER_XML: &[OtherXml] = &[
    OtherXml {
        roots: &["svg"],
        name: phrase!("an SVG picture"),
    },
    OtherXml {
        roots: &["mxfile", "mxgraphmodel"],
        name: phrase!("a draw.io diagram"),
    },
    OtherXml {
        roots: &["html", "head", "body"],
        name: phrase!("an HTML page"),
    },
    OtherXml {
        roots: &["graphml"],
        name: phrase!("a GraphML graph"),
    },
    OtherXml {
        roots: &["scxml"],
        name: phrase!("an SCXML statechart"),
    },
];

/// All XML comes here, so that what is not JFLAP's is refused by its name.
pub(super) fn likeness(text: &str) -> Likeness {
    let text = text.trim_start();
    if text.is_empty() {
        return Likeness::Possible;
    }
    if is_meant_by(text) {
        return Likeness::Sure;
    }
    if !text.starts_with('<') || opens_with_head(text) {
        return Likeness::Unlike;
    }
    if Piece::whole(text).strip_any(&["<!doctype"]).is_some() {
        return Likeness::Sure;
    }
    let Some(root) = root_name(Piece::whole(text)) else {
        return Likeness::Possible;
    };
    let is_closed = text.contains(&format!("</{}>", root.text));
    let after_name = text[root.span().end..].trim_start();
    let has_namespace = after_name.starts_with("xmlns");
    let is_cut_short = root.text == "structure" && text.contains("<type>");
    if is_closed || has_namespace || is_cut_short {
        return Likeness::Sure;
    }
    Likeness::Possible
}

/// Whether a text opens as JFLAP's files do.
pub(crate) fn is_meant_by(text: &str) -> bool {
    let text = text.trim_start();
    if text.starts_with("<?xml") {
        return true;
    }
    let opens_like_one = text.starts_with("<structure") || text.starts_with("<!--");
    opens_like_one && text.contains("</") && !opens_with_head(text)
}

/// As `<structure> ::= …` does in BNF.
fn opens_with_head(text: &str) -> bool {
    let Some((_, rest)) = text.split_once('>') else {
        return false;
    };
    let rest = rest.trim_start();
    rest.starts_with([':', '=']) || ARROWS.iter().any(|arrow| rest.starts_with(arrow))
}

/// The name of the outermost element, or the one that a document type gives it.
fn root_name(text: Piece<'_>) -> Option<Piece<'_>> {
    let mut rest = text;
    loop {
        rest = rest.trim_start_by(char::is_whitespace);
        let closing = if rest.text.starts_with("<?") {
            "?>"
        } else if rest.text.starts_with("<!--") {
            "-->"
        } else {
            break;
        };
        rest = rest.after(rest.text.find(closing)? + closing.len());
    }
    let tag = rest.strip_any(&["<!doctype ", "<"])?;
    let (name, _) = tag.take_while(|sign| sign.is_alphanumeric() || "_-:.".contains(sign));
    (!name.is_empty()).then_some(name)
}

/// This comes before parsing, since a page of HTML is seldom well-formed.
pub(super) fn refuse_other_xml(text: Piece<'_>) -> Result<(), Fault> {
    let Some(root) = root_name(text) else {
        return Ok(());
    };
    let name = root.text.to_lowercase();
    for other in OTHER_XML {
        if other.roots.contains(&name.as_str()) {
            return Err(root.fault(say!(
                "this is {kind} and no JFLAP file, which is the only XML that dotto reads; type an automaton's moves as p -a-> q, under the lines start: p and accept: q",
                kind = other.name
            )));
        }
    }
    // A file that is cut short within its first tag is still JFLAP's.
    if "structure".starts_with(root.text)
        || text.text.contains("<structure")
        || text.text.contains("<type>")
    {
        return Ok(());
    }
    Err(root.fault(say!(
        "this XML is no JFLAP file: its outermost element is {name}, where JFLAP has `structure`",
        name = cited(root.text)
    )))
}
