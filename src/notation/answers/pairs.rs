//! Moore's table of pairs of states: with a heading or without, or as moves such as `(p, x) -a-> (q, y)`.

use super::paper::{entries, is_heading};
use super::sameness;
use crate::notation::fault::cited;
use crate::notation::signs::ARROWS;
use crate::notation::table::{self, ColumnNames, Separator, content_lines, framed};
use crate::notation::{Alphabet, Fault, Piece};
use crate::wording::say;

const TITLES: &[&str] = &[
    "pair", "pairs", "state", "states", "moore", "table", "delta", "input", "coppia", "coppie",
    "stato", "stati", "tabella",
];

/// A state of the first DFA and one of the second, by their names.
pub(crate) type NamedPair = [String; 2];

pub(crate) struct PairCell {
    pub row: NamedPair,
    pub symbol: String,
    pub target: NamedPair,
    pub at: usize,
}

#[derive(Default)]
pub(crate) struct PairTable {
    pub rows: Vec<NamedPair>,
    pub cells: Vec<PairCell>,
    /// Whether its last line says that the two are equivalent, if it says.
    pub verdict: Option<bool>,
}

pub(crate) struct PairReader {
    pub first: Alphabet,
    pub second: Alphabet,
    pub symbols: Alphabet,
}

impl PairReader {
    pub fn read(&self, answer: Piece<'_>) -> Result<PairTable, Fault> {
        let mut table = PairTable::default();
        let mut lines = content_lines(answer);
        if lines.len() > 1
            && let Some(&last) = lines.last()
            && let Ok(verdict) = sameness::read(last, &Alphabet::default())
            && verdict.word.is_none()
        {
            table.verdict = Some(verdict.is_same);
            lines.pop();
        }
        let Some(&last) = lines.last() else {
            return Ok(table);
        };

        let unnumbered = entries(answer.before(last.span().end - answer.at), &self.first);
        let Some(&first) = unnumbered.first() else {
            return Ok(table);
        };
        if self.opening_move(first).is_some() {
            self.read_moves(&unnumbered, &mut table)?;
        } else if self.opens_with_a_pair(first) {
            self.read_bare_rows(&unnumbered, &mut table)?;
        } else {
            self.read_headed(&lines, &mut table)?;
        }
        Ok(table)
    }

    fn pair(&self, cell: Piece<'_>) -> Result<NamedPair, Fault> {
        let unmarked = cell.strip_any(&["->", "→"]).unwrap_or(cell);
        let inside = unmarked.trim_by(|sign| "()[]{}<>⟨⟩:* ".contains(sign));
        let unstarred = |name: Piece<'_>| name.text.trim_matches(['*', ' ']).to_owned();
        // The two names may also stand side by side, as in 0p, if that can be read in only one way.
        let mut readings = Vec::new();
        for (cut, _) in inside.text.char_indices().skip(1) {
            let after = inside.after(cut).trim();
            let after = after.strip_any(&[",", ";", "/"]).unwrap_or(after);
            if let Some(first) = self.first.find(&unstarred(inside.before(cut)))
                && let Some(second) = self.second.find(&unstarred(after))
            {
                readings.push([first.to_owned(), second.to_owned()]);
            }
        }
        readings.dedup();
        match <[NamedPair; 1]>::try_from(readings) {
            Ok([only]) => Ok(only),
            Err(_) => Err(cell.fault(say!(
                "a pair is a state of the first DFA, a comma, and a state of the second"
            ))),
        }
    }

    fn symbol(&self, text: Piece<'_>) -> Option<String> {
        let [only] = <[String; 1]>::try_from(self.symbols.split(text).ok()?).ok()?;
        Some(only)
    }

    fn add_row<'a>(
        &self,
        label: Piece<'_>,
        cells: impl Iterator<Item = (String, Piece<'a>)>,
        table: &mut PairTable,
    ) -> Result<(), Fault> {
        let row = self.pair(label)?;
        for (symbol, cell) in cells {
            if !cell.is_empty() {
                table.cells.push(PairCell {
                    row: row.clone(),
                    symbol,
                    target: self.pair(cell)?,
                    at: cell.at,
                });
            }
        }
        table.rows.push(row);
        Ok(())
    }

    fn read_headed(&self, lines: &[Piece<'_>], table: &mut PairTable) -> Result<(), Fault> {
        let is_symbol = |heading: &str| self.symbol(Piece::whole(heading)).is_some();
        let typed = table::read(lines, ColumnNames::Known, is_symbol)?;
        // All that stands before the first symbol, be it a caption or the corner, only names the pairs.
        let first_symbol = typed.headings.first().map_or(0, |heading| heading.at);
        for line in lines
            .iter()
            .filter(|line| line.at < first_symbol && !line.text.contains('='))
        {
            refuse_strange_words(line.before(line.text.len().min(first_symbol - line.at)))?;
        }
        for row in &typed.rows {
            let symbols = typed
                .headings
                .iter()
                .filter_map(|&heading| self.symbol(heading));
            self.add_row(row.label, symbols.zip(row.cells.iter().copied()), table)?;
        }
        Ok(())
    }

    fn opens_with_a_pair(&self, line: Piece<'_>) -> bool {
        let cells = bare_cells(line);
        cells.first().is_some_and(|&cell| self.pair(cell).is_ok())
    }

    /// With no heading, the columns are the symbols in alphabetical order.
    fn read_bare_rows(&self, lines: &[Piece<'_>], table: &mut PairTable) -> Result<(), Fault> {
        for &line in lines {
            let cells = bare_cells(line);
            let Some((&label, cells)) = cells.split_first() else {
                continue;
            };
            let mut beyond = cells.iter().skip(self.symbols.names().count());
            if let Some(extra) = beyond.find(|cell| !cell.is_empty()) {
                return Err(extra.fault(say!("a row has its pair, and then one for each symbol")));
            }
            let symbols = self.symbols.names().map(str::to_owned);
            self.add_row(label, symbols.zip(cells.iter().copied()), table)?;
        }
        Ok(())
    }

    /// The pair, the symbol and the rest of `(p, x) -a-> …`, `δ((p, x), a) = …` or `(p, x): a -> …`.
    fn opening_move<'a>(&self, line: Piece<'a>) -> Option<(Piece<'a>, String, Piece<'a>)> {
        let line = line.strip_any(&["δ(", "delta(", "d("]).unwrap_or(line);
        let (source, rest) = bracketed(line)?;
        let (symbol, rest) = self.opening_label(rest)?;
        Some((source, symbol, rest))
    }

    fn opening_label<'a>(&self, text: Piece<'a>) -> Option<(String, Piece<'a>)> {
        let text = text.trim_start_by(|sign| ",;:-—– ".contains(sign));
        let (label, rest) = text.split_once(ARROWS).or(text.split_once(&["="]))?;
        let symbol = self
            .symbol(label)
            .or(self.symbol(label.strip_suffix(")").unwrap_or(label)));
        Some((symbol?, rest))
    }

    fn read_moves(&self, lines: &[Piece<'_>], table: &mut PairTable) -> Result<(), Fault> {
        let no_move = |place: Piece<'_>| place.fault(say!("a move is written (p, x) -a-> (q, y)"));
        for &line in lines {
            let (mut source, mut symbol, mut rest) =
                self.opening_move(line).ok_or_else(|| no_move(line))?;
            loop {
                let (target, after) = bracketed(rest).ok_or_else(|| no_move(rest))?;
                self.add_row(source, [(symbol, target)].into_iter(), table)?;
                let is_chained = after.trim().text.starts_with('-');
                let after = after.trim_start_by(|sign| ",;. ".contains(sign));
                if after.is_empty() {
                    break;
                }
                if let Some(next) = self.opening_move(after) {
                    (source, symbol, rest) = next;
                    continue;
                }
                (symbol, rest) = self.opening_label(after).ok_or_else(|| no_move(after))?;
                if is_chained {
                    source = target;
                }
            }
        }
        Ok(())
    }
}

/// A word of one or two letters is a name, such as that of an automaton.
fn refuse_strange_words(title: Piece<'_>) -> Result<(), Fault> {
    for word in title.split(|sign| !sign.is_alphabetic()) {
        if word.text.chars().count() > 2 && !is_heading(word, TITLES) {
            return Err(word.fault(say!(
                "{word} is not understood here; give just the answer",
                word = cited(word.text)
            )));
        }
    }
    Ok(())
}

/// The pair in round brackets that opens a text, and what follows it.
fn bracketed(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let length = text.strip_prefix("(")?.text.find(')')? + "()".len();
    Some((text.before(length), text.after(length)))
}

fn bare_cells(line: Piece<'_>) -> Vec<Piece<'_>> {
    if let Some(sign) = line.text.chars().find(|sign| "|\t".contains(*sign)) {
        return framed(&[line], Separator::Sign(sign)).concat();
    }
    let mut cells = Vec::new();
    for cell in table::cells(line, Separator::Space) {
        let cell = cell.trim_by(|sign| ",;:".contains(sign));
        if !cell.is_empty() && !ARROWS.contains(&cell.text) {
            cells.push(cell);
        }
    }
    cells
}
