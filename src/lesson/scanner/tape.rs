//! The text as a tape: the longest match so far is bracketed above it, and the head stands under it.
//!
//! ```text
//!        ┌───┐ last accepted: ID
//!  i f│␣│ i f . x
//!               ▲ state 4
//! ```

use super::moments::{Deed, Moment};
use super::scanning::{ScanFact, Scanning};
use crate::figure::{List, Panel};
use crate::theory::scanner::shown;
use crate::wording::{Ink, Line, Span, Tone, phrase, say, say_counted, text};

/// So many characters of a long text are shown.
const WINDOW: usize = 26;
/// The window moves by this many at a time, so that the tape mostly stays put.
const STRIDE: usize = 8;
/// Of a match that is too long for the window, so many characters are shown on each side of a place that matters.
const MARGIN: usize = 3;

/// A place of the text, with the column of the gap before its character. The end of the text is a place too.
struct Cell {
    at: usize,
    column: usize,
}

struct Tape<'a> {
    scanning: &'a Scanning,
    /// None before the first step and after the last.
    moment: Option<Moment>,
    lexemes_taken: usize,
}

pub(super) fn panel<'a>(
    scanning: &Scanning,
    moment: Option<Moment>,
    lexemes_taken: usize,
) -> Panel<'a> {
    let tape = Tape {
        scanning,
        moment,
        lexemes_taken,
    };
    let lines = tape.lines();
    let list = List {
        wraps: false,
        ..List::new(1, move |_| lines.clone())
    };
    let length = say_counted!(
        scanning.text.len(),
        "{count} character",
        "{count} characters"
    );
    Panel::new(phrase!("Text"), list)
        .aside(length)
        .locating(|fact| match fact.fact()? {
            ScanFact::Character(_) => Some(0),
            ScanFact::Lexeme(_) => None,
        })
}

impl Tape<'_> {
    fn lines(&self) -> Vec<Line> {
        let mut characters = Line::default();
        let mut cells: Vec<Cell> = Vec::new();
        let mut expected = 0;
        for at in self.places_shown() {
            if at != expected {
                characters.push(Span::new(" ┄┄", Tone::Dim));
            }
            expected = at + 1;
            let column = characters.width();
            cells.push(Cell { at, column });
            characters.push(self.gap_before(at));
            characters.push(self.character(at));
        }
        if expected < self.scanning.text.len() {
            characters.push(Span::new(" ┄┄", Tone::Dim));
        }

        let column_of = |at: usize| {
            let cell = cells.iter().find(|cell| cell.at == at);
            cell.map_or(0, |cell| cell.column)
        };
        vec![
            self.bracket(&column_of),
            characters,
            self.pointer(&column_of),
        ]
    }

    /// Where the token that is being looked for begins.
    fn start(&self) -> usize {
        let attempt = self
            .moment
            .map_or(self.lexemes_taken, |moment| moment.attempt);
        self.scanning.start_of(attempt)
    }

    /// The place of the character that is read next.
    fn head(&self) -> usize {
        self.moment.map_or(self.start(), |moment| moment.head.at)
    }

    /// The end of all that was read for this token.
    fn reach(&self) -> usize {
        match self.moment.map(|moment| moment.deed) {
            Some(Deed::BackUp { from }) => from,
            _ => self.head(),
        }
    }

    fn match_end(&self) -> Option<usize> {
        Some(self.moment?.last_accepting?.at)
    }

    fn places_shown(&self) -> Vec<usize> {
        let end = self.scanning.text.len();
        let start = self.start();
        let first = start.saturating_sub(MARGIN) / STRIDE * STRIDE;
        let first = first.min(end.saturating_sub(WINDOW));
        let last = end.min(first + WINDOW);
        if self.reach() <= last {
            return (first..=last).collect();
        }

        let mut places = Vec::new();
        for place in [start, self.match_end().unwrap_or(start), self.reach()] {
            places.extend(place.saturating_sub(MARGIN)..=end.min(place + MARGIN));
        }
        places.sort_unstable();
        places.dedup();
        places
    }

    /// A line separates the lexemes that are taken.
    fn gap_before(&self, at: usize) -> Span {
        let taken = &self.scanning.scan.lexemes[..self.lexemes_taken];
        let ending_here = taken.binary_search_by_key(&at, |lexeme| lexeme.range.end);
        if ending_here.is_ok() {
            return Span::new("│", Tone::Dim);
        }
        " ".into()
    }

    fn character(&self, at: usize) -> Option<Span> {
        let &character = self.scanning.text.get(at)?;
        let is_stuck_here = self.is_stuck() && at == self.start();
        let span = if is_stuck_here {
            Span::new(shown(character), Tone::Conflict)
        } else if at < self.match_end().unwrap_or(self.start()) {
            Span::inked(shown(character), Ink::Terminal)
        } else {
            shown(character).into()
        };
        let tone = span.tone;
        Some(Span::fact(span, ScanFact::Character(at)).toned(tone))
    }

    fn is_stuck(&self) -> bool {
        match self.moment {
            Some(moment) => moment.deed == Deed::Stuck,
            None => self.lexemes_taken > 0 && self.scanning.scan.stuck_at == Some(self.start()),
        }
    }

    /// From the token's start to the last accepting place.
    fn bracket(&self, column_of: &dyn Fn(usize) -> usize) -> Line {
        let Some(moment) = self.moment else {
            return Line::default();
        };
        let left = column_of(self.start());
        let indent = " ".repeat(left);
        let joined = &self.scanning.joined;
        let Some(accepting) = moment.last_accepting else {
            let remark = say!("nothing accepted yet").toned(Tone::Dim);
            return text![indent, "┌ ", remark];
        };

        let inside = column_of(accepting.at).saturating_sub(left + 1);
        let bracket = format!("┌{}┐ ", "─".repeat(inside));
        let rule = joined.dfa.winner(accepting.state);
        let name = rule.map_or("", |rule| joined.rule_name(rule));
        let remark = if moment.lexemes_taken() > moment.attempt {
            Span::new(name, Tone::Good).into()
        } else {
            say!("last accepted: {name}", name).toned(Tone::Dim)
        };
        text![indent, bracket, remark]
    }

    /// The head, under the character that is read next.
    fn pointer(&self, column_of: &dyn Fn(usize) -> usize) -> Line {
        let column = column_of(self.head()) + 1;
        let head = text![" ".repeat(column), Span::new("▲", Tone::Strong)];
        let Some(moment) = self.moment else {
            return head;
        };
        match moment.deed {
            Deed::BackUp { from } => {
                let way_back = "─".repeat(column_of(from).saturating_sub(column));
                let remark = say!("backed up").toned(Tone::Dim);
                text![head, way_back, "┘ ", remark]
            }
            Deed::Read(_) | Deed::Halt | Deed::Stuck => {
                let state = self.scanning.joined.state(moment.head.state);
                text![head, " ", say!("state {state}", state)]
            }
            Deed::Take | Deed::Leap => head,
        }
    }
}
