//! The one way to write what a user reads: whole, in one place, with named holes.
//!
//! ```text
//! say!("Row {state} under {symbol} says shift {target}.", state, symbol, target = voice.state_name(to))
//! say!("It reduces here, because [{terminal} is in {set}]({fact}).", terminal, set, fact = Link::new(…))
//! say_counted!(states, "The DFA has one state.", "The DFA has {count} states.")
//! ```
//!
//! - A hole takes a symbol, a word, a number, a list of those or a linked fact. It never takes a clause: where the
//!   wording depends on a case, each case has its own whole sentence.
//! - `[words]({hole})` gives those words the link or the tone that the hole holds.
//! - `{{` and `}}` are braces.
//!
//! The English template is the key under which a catalogue would hold its translation. So the compiler checks the
//! holes against the template, but they are filled only when the program runs, in whatever order it has them.

use super::{Line, Link, Span, Tone};
use std::fmt;

/// A sentence as a `Line`. A hole that is not given, or one that the template lacks, does not compile.
macro_rules! say {
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // This is only for the compiler's check. `concat!` keeps it from finding a hole among the local variables.
        let _ = || format!(concat!($template) $(, $name = "")*);
        $crate::wording::sentence::fill(
            $template,
            &[$($crate::wording::sentence::hole!($name $(= $value)?)),*],
        )
    }};
}
pub(crate) use say;

/// The first sentence if the count is 1, and else the second. Both may use the hole `{count}`.
macro_rules! say_counted {
    ($count:expr, $one:literal, $many:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        let _ = || format!(concat!($one, $many, "{count}"), count = "" $(, $name = "")*);
        let count: usize = $count;
        $crate::wording::sentence::fill(
            if count == 1 { $one } else { $many },
            &[
                $crate::wording::sentence::hole!(count = count),
                $($crate::wording::sentence::hole!($name $(= $value)?)),*
            ],
        )
    }};
}
pub(crate) use say_counted;

/// `name = value`, or just `name` for the variable of that name, which is only borrowed.
macro_rules! hole {
    ($name:ident) => {
        $crate::wording::sentence::hole!($name = &$name)
    };
    ($name:ident = $value:expr) => {
        $crate::wording::sentence::Hole {
            name: stringify!($name),
            filling: $crate::wording::sentence::Filling::from($value),
        }
    };
}
pub(crate) use hole;

/// Words without holes that stand in a constant: a title, a label, a line of a table.
macro_rules! phrase {
    ($english:literal) => {
        $crate::wording::Phrase::new($english)
    };
}
pub(crate) use phrase;

/// What `phrase!` makes. It can be shown, but it cannot be compared or searched, so no logic can rest on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Phrase(&'static str);

impl Phrase {
    pub const fn new(english: &'static str) -> Self {
        Self(english)
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0)
    }
}

impl From<Phrase> for String {
    fn from(phrase: Phrase) -> Self {
        phrase.to_string()
    }
}

impl From<Phrase> for Line {
    fn from(phrase: Phrase) -> Self {
        phrase.to_string().into()
    }
}

pub(crate) struct Hole {
    pub name: &'static str,
    pub filling: Filling,
}

/// What a hole can hold.
pub(crate) enum Filling {
    Text(String),
    Line(Line),
    /// For the words in brackets before the hole. With no link they stay plain.
    Link(Option<Link>),
    /// For the words in brackets before the hole.
    Tone(Tone),
}

impl<T: Clone + Into<Filling>> From<&T> for Filling {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl From<&str> for Filling {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Filling {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<usize> for Filling {
    fn from(number: usize) -> Self {
        Self::Text(number.to_string())
    }
}

impl From<Phrase> for Filling {
    fn from(phrase: Phrase) -> Self {
        Self::Text(phrase.to_string())
    }
}

impl From<Span> for Filling {
    fn from(span: Span) -> Self {
        Self::Line(span.into())
    }
}

impl From<Line> for Filling {
    fn from(line: Line) -> Self {
        Self::Line(line)
    }
}

impl From<Link> for Filling {
    fn from(link: Link) -> Self {
        Self::Link(Some(link))
    }
}

impl From<Option<Link>> for Filling {
    fn from(link: Option<Link>) -> Self {
        Self::Link(link)
    }
}

impl From<Tone> for Filling {
    fn from(tone: Tone) -> Self {
        Self::Tone(tone)
    }
}

/// Fills a template's holes. What a hole holds is never read as a template, so a user's text stays text.
pub(crate) fn fill(template: &str, holes: &[Hole]) -> Line {
    let mut line = Line::default();
    let mut rest = template;
    while let Some(marked) = MarkedStretch::first_in(rest) {
        write(&mut line, marked.before, holes);
        let mut words = Line::default();
        write(&mut words, marked.words, holes);
        for mut span in words.0 {
            // A fact that is named inside the brackets keeps its own link and tone.
            match filling(holes, marked.hole) {
                Some(Filling::Link(link)) if span.link.is_none() => span.link = link.clone(),
                Some(&Filling::Tone(tone)) if span.tone == Tone::Plain => span.tone = tone,
                _ => {}
            }
            line.append(span);
        }
        rest = marked.after;
    }
    write(&mut line, rest, holes);
    line
}

/// A template, cut around its first `[words]({hole})`.
struct MarkedStretch<'a> {
    before: &'a str,
    words: &'a str,
    hole: &'a str,
    after: &'a str,
}

impl<'a> MarkedStretch<'a> {
    fn first_in(template: &'a str) -> Option<Self> {
        // Most templates have no bracket, and one character is quicker to look for than three.
        if !template.contains(']') {
            return None;
        }
        let (opening, closing) = template.split_once("]({")?;
        let (before, words) = opening.rsplit_once('[')?;
        let (hole, after) = closing.split_once("})")?;
        Some(Self {
            before,
            words,
            hole,
            after,
        })
    }
}

fn filling<'a>(holes: &'a [Hole], name: &str) -> Option<&'a Filling> {
    let hole = holes.iter().find(|hole| hole.name == name)?;
    Some(&hole.filling)
}

/// Adds a stretch of a template that has no marked words.
fn write(line: &mut Line, stretch: &str, holes: &[Hole]) {
    let mut rest = stretch;
    while let Some(brace) = rest.bytes().position(|byte| byte == b'{' || byte == b'}') {
        write_plain(line, &rest[..brace]);
        rest = &rest[brace..];

        // A doubled brace stands for itself.
        if rest.starts_with("{{") || rest.starts_with("}}") {
            write_plain(line, &rest[..1]);
            rest = &rest[2..];
            continue;
        }

        let Some((name, after)) = rest[1..].split_once('}') else {
            break;
        };
        match filling(holes, name) {
            Some(Filling::Text(text)) => write_plain(line, text),
            Some(Filling::Line(named)) => line.0.extend_from_slice(&named.0),
            // A link or a tone has no words of its own. The hole is left in sight, so that the slip is seen.
            Some(Filling::Link(_) | Filling::Tone(_)) | None => {
                write_plain(line, &rest[..name.len() + 2])
            }
        }
        rest = after;
    }
    write_plain(line, rest);
}

fn write_plain(line: &mut Line, text: &str) {
    if text.is_empty() {
        return;
    }
    match line.0.last_mut() {
        Some(last) if last.link.is_none() && last.tone == Tone::Plain => last.text.push_str(text),
        _ => line.0.push(Span::new(text, Tone::Plain)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holes_are_filled_by_name_in_any_order() {
        let symbol = "a".to_owned();
        let sentence = say!(
            "Under {symbol}, row {row} shifts {symbol}.",
            row = 3,
            symbol
        );
        assert_eq!(sentence.to_string(), "Under a, row 3 shifts a.");
    }

    #[test]
    fn a_fact_keeps_its_link() {
        let state = Span::fact("state 3", 3_u8);
        let sentence = say!("Go to {state}.", state);
        assert_eq!(sentence, Line::from("Go to ").and(state).and("."));
    }

    #[test]
    fn words_in_brackets_take_a_link_or_a_tone() {
        let sentence = say!(
            "[Note:]({tone}) [1] holds, since [{symbol} follows]({fact}).",
            tone = Tone::Strong,
            symbol = "a",
            fact = Link::new(7_u8),
        );
        let expected = Line(vec![
            Span::new("Note:", Tone::Strong),
            Span::new(" [1] holds, since ", Tone::Plain),
            Span::fact("a follows", 7_u8),
            Span::new(".", Tone::Plain),
        ]);
        assert_eq!(sentence, expected);
    }

    #[test]
    fn a_count_picks_between_whole_sentences() {
        let said = |count| {
            say_counted!(
                count,
                "{name} has one state.",
                "{name} has {count} states.",
                name = "M"
            )
            .to_string()
        };
        assert_eq!(said(0), "M has 0 states.");
        assert_eq!(said(1), "M has one state.");
        assert_eq!(said(2), "M has 2 states.");
    }

    #[test]
    fn what_a_user_typed_is_never_read_as_a_template() {
        let sentence = say!("{{{word}}} is a set.", word = "[x]({word}) }} {word}");
        assert_eq!(sentence.to_string(), "{[x]({word}) }} {word}} is a set.");
    }
}
