//! Marks as CSV, in which whatever a student chose stays text.

use super::class::Report;
use crate::cli::output;
use crate::figure::Glyphs;
use crate::tutor::Exercise;
use crate::tutor::class::{FileMarks, Summary};
use std::io;
use unicode_normalization::UnicodeNormalization;

const COLUMNS: [&str; 6] = ["file", "question", "verdict", "score", "word", "feedback"];

/// A spreadsheet takes a cell that begins with this for text.
const TEXT_MARK: char = '\'';
const FORMULA_SIGNS: [char; 5] = ['=', '+', '-', '−', '@'];
/// What may stand between the digits of a number, a sum of money, a date or a time.
const NUMBER_SIGNS: &str = " .,:/-+%()$€£";
/// The letters that may stand there: an exponent, the half of the day, or the T of an ISO date.
const NUMBER_LETTERS: [&str; 4] = ["e", "am", "pm", "t"];
/// How the months begin, in English and in Italian.
const MONTHS: [&str; 20] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "gen",
    "mag", "giu", "lug", "ago", "set", "ott", "dic",
];
const TRUTH_VALUES: [&str; 4] = ["true", "false", "vero", "falso"];
/// A longer whole number is shown with an exponent.
const MOST_DIGITS_SHOWN: usize = 11;

pub(super) struct CsvReport {
    glyphs: Glyphs,
}

impl CsvReport {
    pub fn new(glyphs: Glyphs) -> Self {
        Self { glyphs }
    }

    /// Control characters are spelt out first, so that the guard sees what the spreadsheet will.
    fn cell(&self, text: &str) -> String {
        kept_as_text(&self.glyphs.text(text))
    }
}

impl Report for CsvReport {
    fn begin(&mut self, exercise: &Exercise) -> io::Result<()> {
        output::notes(&exercise.notes);
        print_row(COLUMNS)
    }

    fn file(&mut self, name: &str, marks: &FileMarks<'_>) -> io::Result<()> {
        for mark in &marks.questions {
            let word = mark.word.as_deref().map(written).unwrap_or_default();
            print_row([
                &self.cell(name),
                &self.cell(&mark.question.id),
                mark.verdict.key(),
                &mark.score.to_string(),
                &self.cell(&word),
                &self.cell(&mark.feedback.join(" ")),
            ])?;
        }
        Ok(())
    }

    fn end(&mut self, _: &Summary<'_>) -> io::Result<()> {
        Ok(())
    }
}

/// The row is made in memory, so that a closed pipe comes back as the system's own error.
fn print_row(cells: [&str; 6]) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.flush()?;
    output::print(&String::from_utf8_lossy(writer.get_ref()))
}

/// The empty word is ε, since an empty cell means that there is no word. Longer symbols have spaces between them.
fn written(word: &[String]) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }
    let joined = word.concat();
    let are_letters = word.iter().all(|symbol| symbol.chars().count() == 1);
    // Without Unicode, eps is the empty word.
    if are_letters && joined != "eps" {
        return joined;
    }
    word.join(" ")
}

/// Puts an apostrophe before whatever a spreadsheet would run or change, and before an apostrophe, so that a program
/// can always take one off again.
fn kept_as_text(text: &str) -> String {
    let mut kept = String::new();
    if text.starts_with(TEXT_MARK) || is_changed_as_a_value(text) {
        kept.push(TEXT_MARK);
    }
    // Where the decimal sign is a comma, a spreadsheet starts a new cell after each semicolon.
    for part in text.split_inclusive(';') {
        if is_formula(part) && !kept.ends_with(TEXT_MARK) {
            kept.push(TEXT_MARK);
        }
        kept.push_str(part);
    }
    kept
}

/// NFKC turns the full-width and the small forms of the signs into the usual ones.
fn is_formula(text: &str) -> bool {
    let is_skipped = |sign: &char| {
        sign.is_whitespace() || matches!(sign, '"' | '\u{200b}'..='\u{200f}' | '\u{feff}')
    };
    let first = text.nfkc().find(|sign| !is_skipped(sign));
    first.is_some_and(|sign| FORMULA_SIGNS.contains(&sign))
}

/// Whether it would be read as a number, a date or a truth value, and then be shown in another way, as 0011 is.
fn is_changed_as_a_value(text: &str) -> bool {
    let is_shown_as_typed = text.chars().all(|sign| sign.is_ascii_digit())
        && text.len() <= MOST_DIGITS_SHOWN
        && (text == "0" || !text.starts_with('0'));
    if is_shown_as_typed {
        return false;
    }
    let plain = text.nfkc().collect::<String>().trim().to_lowercase();
    if TRUTH_VALUES.contains(&plain.as_str()) {
        return true;
    }
    let mut words = plain.split(|sign: char| sign.is_ascii_digit() || NUMBER_SIGNS.contains(sign));
    let has_digit = plain.contains(|sign: char| sign.is_ascii_digit());
    has_digit && words.all(|word| word.is_empty() || is_part_of_a_value(word))
}

fn is_part_of_a_value(word: &str) -> bool {
    NUMBER_LETTERS.contains(&word) || MONTHS.iter().any(|month| word.starts_with(month))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(text: &str) -> String {
        CsvReport::new(Glyphs::Unicode).cell(text)
    }

    #[test]
    fn formulas_and_values_that_would_change_are_marked_as_text() {
        let formulas = ["=1+1", "+a", "-a", "@a", "  =a", "＝a", "＋a", "－a", "＠a"];
        let values = ["0011", "1e5", "1/2", "1.10", "(1)", "mar1", "TRUE", "１"];
        let others = ["101010101010", "\u{3000}=a", "\"=a", "'a"];
        for text in formulas.into_iter().chain(values).chain(others) {
            assert_eq!(cell(text), format!("'{text}"));
        }
        assert_eq!(cell("\t=a"), "' =a");
        assert_eq!(cell("\r=a"), "\\u000d=a");
        assert_eq!(cell("a;=b; c"), "a;'=b; c");
    }

    #[test]
    fn ordinary_text_is_unchanged() {
        for text in ["", "ab", "ε", "0", "110", "1a", "a+b", "e", "maria1.jff"] {
            assert_eq!(cell(text), text);
        }
    }

    #[test]
    fn a_word_shows_its_symbols() {
        let word = |symbols: &str| {
            written(&Vec::from_iter(
                symbols.split_whitespace().map(str::to_owned),
            ))
        };
        assert_eq!(word(""), "ε");
        assert_eq!(word("a b"), "ab");
        assert_eq!(word("id + id"), "id + id");
        assert_eq!(word("e p s"), "e p s");
    }
}
