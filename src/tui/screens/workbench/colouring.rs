//! What the last reading said of each character in the editor. It moves with the text through later edits, so the
//! colours stay on their characters while the text does not read.

use crate::notation::Reading;
use crate::notation::markup::Role;
use crate::notation::source::tidy;
use crate::theory::grammar::ProductionId;
use crate::tui::widgets::editor::Stretch;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tint {
    pub role: Role,
    /// The production in whose body the character stands.
    pub production: Option<ProductionId>,
}

struct TintedLine {
    text: String,
    /// One for each character, and one for the line's end.
    tints: Vec<Tint>,
    width: usize,
    /// Those that have a character here, in their order.
    productions: Vec<ProductionId>,
}

impl TintedLine {
    fn new(text: &str, tints: Vec<Tint>) -> Self {
        let mut productions: Vec<_> = tints.iter().filter_map(|tint| tint.production).collect();
        productions.sort_unstable();
        productions.dedup();
        Self {
            text: text.to_owned(),
            tints,
            width: text.width(),
            productions,
        }
    }
}

/// A reading, and the byte at which its part of the text starts.
pub(super) struct PartRead {
    pub start: usize,
    pub reading: Reading,
}

#[derive(Default)]
pub(super) struct Colouring {
    lines: Vec<TintedLine>,
    /// For each production's number, the line on which it starts.
    first_lines: Vec<Option<usize>>,
    /// That of the widest line.
    pub width: usize,
}

impl Colouring {
    pub fn of(text: &str, parts: &[PartRead]) -> Self {
        let mut by_byte = vec![Tint::default(); text.len() + 1];
        for PartRead { start, reading } in parts {
            for casting in &reading.markup.castings {
                let span = start + casting.span.start..start + casting.span.end;
                for tint in by_byte.get_mut(span).unwrap_or_default() {
                    tint.role = casting.role;
                }
            }
        }

        // Only the first input's productions are facts of the lesson.
        let places = parts.first().map_or(&[][..], |part| &part.reading.places);
        for (index, place) in places.iter().enumerate() {
            // An empty body still needs a character to light.
            let span = place.start..place.end.max(place.start + 1);
            for tint in by_byte.get_mut(span).unwrap_or_default() {
                tint.production.get_or_insert(ProductionId::new(index + 1));
            }
        }

        let mut colouring = Self {
            first_lines: vec![None; places.len() + 1],
            ..Self::default()
        };
        let mut start = 0;
        for line in text.split('\n') {
            let offsets = line.char_indices().map(|(offset, _)| offset);
            let offsets = offsets.chain([line.len()]);
            let tints = offsets.map(|offset| by_byte[start + offset]).collect();
            colouring.lines.push(TintedLine::new(line, tints));
            start += line.len() + 1;
        }
        colouring.survey();
        colouring
    }

    /// Makes this production of the text production 0, as the lesson does.
    pub fn renumber(&mut self, zero: ProductionId) {
        for line in &mut self.lines {
            let mut tints = std::mem::take(&mut line.tints);
            for tint in &mut tints {
                tint.production = tint.production.map(|id| id.renumbered(zero));
            }
            *line = TintedLine::new(&line.text, tints);
        }
        self.first_lines.pop();
        self.survey();
    }

    pub fn has_production_zero(&self) -> bool {
        matches!(self.first_lines.first(), Some(Some(_)))
    }

    /// Takes on an edited text. What the edit left alone keeps its tint, and what is new has none.
    pub fn follow(&mut self, lines: &[String]) {
        let Unchanged { front, back } =
            Unchanged::between(&self.lines, lines, |old, new| old.text == *new);
        let changed = front..self.lines.len() - back;
        let old = &self.lines[changed.clone()];
        let new = &lines[front..lines.len() - back];

        let mut carried = Vec::new();
        if old.len() == new.len() {
            for index in 0..old.len() {
                carried.extend(carry_over(&old[index..=index], &new[index..=index]));
            }
        } else {
            carried = carry_over(old, new);
        }
        self.lines.splice(changed, carried);
        self.survey();
    }

    fn survey(&mut self) {
        self.first_lines.fill(None);
        self.width = 0;
        for (index, line) in self.lines.iter().enumerate() {
            self.width = self.width.max(line.width);
            for production in &line.productions {
                self.first_lines[production.index()].get_or_insert(index);
            }
        }
    }

    pub fn tint(&self, line: usize, column: usize) -> Tint {
        let tint = self.lines.get(line).and_then(|line| line.tints.get(column));
        tint.copied().unwrap_or_default()
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Whether there are productions, and each has its own place in the text.
    pub fn has_every_production(&self) -> bool {
        self.first_lines.len() > 1 && self.first_lines[1..].iter().all(Option::is_some)
    }

    pub fn productions_starting_on(&self, line: usize) -> Vec<ProductionId> {
        let Some(tinted) = self.lines.get(line) else {
            return Vec::new();
        };
        let mut productions = tinted.productions.clone();
        productions.retain(|production| self.first_lines[production.index()] == Some(line));
        productions
    }

    /// Where a production's body stands, line by line.
    pub fn stretches_of(&self, production: ProductionId) -> Vec<Stretch> {
        let mut stretches = Vec::new();
        let Some(&Some(first_line)) = self.first_lines.get(production.index()) else {
            return stretches;
        };
        let is_in_body = |tint: &Tint| tint.production == Some(production);
        for (line, tinted) in self.lines.iter().enumerate().skip(first_line) {
            let first = tinted.tints.iter().position(is_in_body);
            let last = tinted.tints.iter().rposition(is_in_body);
            let (Some(first), Some(last)) = (first, last) else {
                break;
            };
            stretches.push(Stretch {
                line,
                columns: first..last + 1,
            });
        }
        stretches
    }
}

/// How many things two lists share at each end. The two ends do not overlap.
struct Unchanged {
    front: usize,
    back: usize,
}

impl Unchanged {
    fn between<Old, New>(old: &[Old], new: &[New], is_same: impl Fn(&Old, &New) -> bool) -> Self {
        let forwards = old.iter().zip(new);
        let front = forwards.take_while(|(old, new)| is_same(old, new)).count();
        let backwards = old[front..].iter().rev().zip(new[front..].iter().rev());
        let back = backwards.take_while(|(old, new)| is_same(old, new)).count();
        Self { front, back }
    }
}

/// The new lines, with the tints of the characters that they share with the old ones at each end.
fn carry_over(old: &[TintedLine], new: &[String]) -> Vec<TintedLine> {
    let mut old_signs = Vec::new();
    let mut old_tints = Vec::new();
    for line in old {
        old_signs.extend(line.text.chars().chain(['\n']));
        old_tints.extend_from_slice(&line.tints);
    }
    let mut new_signs = Vec::new();
    for line in new {
        new_signs.extend(line.chars().chain(['\n']));
    }

    // The reader saw a tidied text, in which ’ is ' and − is -.
    let is_same = |old: &char, new: &char| {
        old == new || !new.is_ascii() && tidy(&new.to_string()).starts_with(*old)
    };
    let Unchanged { front, back } = Unchanged::between(&old_signs, &new_signs, is_same);
    let mut tints = old_tints[..front].to_vec();
    tints.resize(new_signs.len() - back, Tint::default());
    tints.extend_from_slice(&old_tints[old_tints.len() - back..]);

    let mut tints = tints.into_iter();
    let mut lines = Vec::new();
    for line in new {
        let on_line = tints.by_ref().take(line.chars().count() + 1);
        lines.push(TintedLine::new(line, on_line.collect()));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Colouring {
        let reading = crate::notation::read(text).unwrap();
        Colouring::of(text, &[PartRead { start: 0, reading }])
    }

    /// A letter for the role of each character that is not a space.
    fn roles(colouring: &Colouring) -> String {
        let mut lines = Vec::new();
        for line in &colouring.lines {
            let letter = |(sign, tint): (char, &Tint)| match tint.role {
                _ if sign == ' ' => ' ',
                Role::Sign => '.',
                Role::Terminal => 't',
                Role::Nonterminal => 'N',
                Role::State => 'q',
                Role::Aside => '_',
            };
            let letters = line.text.chars().zip(&line.tints).map(letter);
            lines.push(letters.collect::<String>());
        }
        lines.join("\n")
    }

    #[test]
    fn each_character_has_the_role_that_the_reader_gave_it() {
        let cases = [
            ("S->aSb|ε", "N..tNt.."),
            (
                "# S\n%token X\nS -> X 'S' S | a",
                "_ _\n______ _\nN .. t ttt N . t",
            ),
            ("S -> aSB | a\naB -> ab", "N .. tNN . t\ntN .. tt"),
            (
                "%token A\n%%\ns: A s {s} | '+';",
                "______ _\n__\nN. t N ___ . ttt.",
            ),
            (
                "start: a\naccept: a\na -a-> a",
                "______ q\n_______ q\nq .t.. q",
            ),
            ("     a b\n->*p p p", "     t t\n...q q q"),
            ("(a|b)*c", ".t.t..t"),
        ];
        for (text, expected) in cases {
            assert_eq!(roles(&read(text)), expected, "{text}");
        }
    }

    #[test]
    fn tints_stay_on_their_characters_through_edits() {
        let mut colouring = read("S -> a S b\nS -> c");
        let mut edit = |text: &str| {
            colouring.follow(&text.split('\n').map(str::to_owned).collect::<Vec<_>>());
            roles(&colouring)
        };
        assert_eq!(edit("S -> xa S b\nS -> c"), "N .. .t N t\nN .. t");
        assert_eq!(edit("S -> xa \nS b\nS -> c"), "N .. .t \nN t\nN .. t");
        assert_eq!(edit("?\nS -> xa \nS b\nS -> c"), ".\nN .. .t \nN t\nN .. t");
        assert_eq!(colouring.productions_starting_on(3), [ProductionId::new(2)]);
    }
}
