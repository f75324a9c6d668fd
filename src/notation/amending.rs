//! Writing added declarations of precedence, on their own or into the text of their grammar.

use super::grammar::directive;
use super::signs::{is_name_char, quoted};
use super::{Document, Reading};
use crate::theory::grammar::amendment::{Amendment, LevelPlace};
use crate::theory::grammar::{Precedence, ProductionId};

/// A sign is put in quotes, so that the line serves in a yacc file too.
pub(crate) fn declared_name(name: &str) -> String {
    if name.chars().all(is_name_char) {
        return name.to_owned();
    }
    quoted(name)
}

/// Such as `%left '+' '-'`.
pub(crate) fn level_line(level: &Precedence) -> String {
    let names: Vec<_> = level.names.iter().map(|name| declared_name(name)).collect();
    format!("%{} {}", directive(level.associativity), names.join(" "))
}

/// The text with the declarations in their places. None unless it then reads as the amended grammar.
pub(crate) fn amended(text: &str, reading: &Reading, amendment: &Amendment) -> Option<String> {
    let Document::Grammar(grammar) = &reading.document else {
        return None;
    };
    let original = Original { text, reading };
    let mut insertions = Vec::new();
    for added in &amendment.levels {
        insertions.push(original.level_insertion(&added.level, added.place)?);
    }
    for rank in &amendment.ranks {
        insertions.push(original.rank_insertion(rank.production, &rank.name)?);
    }
    let amended = with_insertions(text, insertions)?;

    // The format may have been told from the file's ending, which the text alone does not show.
    let reread = match reading.format {
        Some(format) => (format.read)(&amended),
        None => super::read(&amended),
    };
    let expected = Document::Grammar(amendment.applied_to(grammar).into());
    if reread.ok()?.document != expected {
        return None;
    }
    Some(amended)
}

struct Insertion {
    at: usize,
    text: String,
}

/// Insertions at one place keep their order.
fn with_insertions(text: &str, mut insertions: Vec<Insertion>) -> Option<String> {
    insertions.sort_by_key(|insertion| insertion.at);
    let mut result = String::new();
    let mut copied = 0;
    for insertion in &insertions {
        result += text.get(copied..insertion.at)?;
        result += &insertion.text;
        copied = insertion.at;
    }
    result += text.get(copied..)?;
    Some(result)
}

/// The text that is amended, and what it was read as.
struct Original<'a> {
    text: &'a str,
    reading: &'a Reading,
}

impl Original<'_> {
    fn is_yacc(&self) -> bool {
        self.reading.annex.yacc.is_some()
    }

    /// To yacc, a, 'a' and "a" are three terminals, so each is written as the file has it.
    fn spelling(&self, name: &str) -> String {
        if let Some(file) = &self.reading.annex.yacc
            && let Some(spelling) = file.spellings.get(name)
        {
            return spelling.clone();
        }
        declared_name(name)
    }

    fn level_insertion(&self, level: &Precedence, place: LevelPlace) -> Option<Insertion> {
        let names: Vec<_> = level.names.iter().map(|name| self.spelling(name)).collect();
        let names = names.join(" ");
        let declared = &self.reading.markup.levels;
        let index = match place {
            LevelPlace::Before(index) => index,
            LevelPlace::Within(index) => {
                return Some(Insertion {
                    at: declared.get(index)?.end,
                    text: format!(" {names}"),
                });
            }
        };

        let line = format!("%{} {names}", directive(level.associativity));
        if let Some(next) = declared.get(index) {
            return Some(Insertion {
                at: next.start,
                text: format!("{line}{}\n", self.terminator(next.start)),
            });
        }
        if let Some(last) = declared.last() {
            let rest_of_line = self.text.get(last.end..)?.split('\n').next()?;
            let at = last.end + rest_of_line.len();
            return Some(Insertion {
                at,
                text: format!("\n{line}{}", self.terminator(at)),
            });
        }
        Some(Insertion {
            at: self.reading.markup.rules_start?,
            text: format!("{line}\n"),
        })
    }

    /// Among yacc's rules, a declaration ends in a semicolon.
    fn terminator(&self, at: usize) -> &'static str {
        let rules_start = self.reading.markup.rules_start;
        if self.is_yacc() && rules_start.is_some_and(|start| start < at) {
            return ";";
        }
        ""
    }

    fn rank_insertion(&self, production: ProductionId, name: &str) -> Option<Insertion> {
        let place = self.reading.place(production)?;
        let mut at = place.end;
        // The place of yacc's empty body is before its colon or its bar.
        if self.is_yacc() && place.is_empty() {
            at += self.text.get(at..)?.find([':', '|'])? + 1;
        }
        Some(Insertion {
            at,
            text: format!(" %prec {}", self.spelling(name)),
        })
    }
}
