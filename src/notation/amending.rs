//! Writing added declarations of precedence, on their own or into the text of their grammar.

use super::grammar::directive;
use super::signs::{is_name_char, quoted};
use super::{Document, Reading, yacc};
use crate::theory::grammar::Precedence;
use crate::theory::grammar::amendment::{Amendment, LevelPlace};

/// A sign is put in quotes, so that the line serves in a yacc file too.
pub(crate) fn declared_name(name: &str) -> String {
    if name.chars().all(is_name_char) {
        name.to_owned()
    } else {
        quoted(name)
    }
}

/// Such as `%left '+' '-'`.
pub(crate) fn level_line(level: &Precedence) -> String {
    let names: Vec<_> = level.names.iter().map(|name| declared_name(name)).collect();
    format!("%{} {}", directive(level.associativity), names.join(" "))
}

struct Insertion {
    at: usize,
    text: String,
}

/// The text with the declarations in their places. None unless it then reads as the amended grammar.
pub(crate) fn amended(text: &str, reading: &Reading, amendment: &Amendment) -> Option<String> {
    let Document::Grammar(grammar) = &reading.document else {
        return None;
    };
    let is_yacc = reading.format == Some(&yacc::FORMAT);
    let spell = |name: &String| {
        // To yacc, a and 'a' are two terminals.
        if is_yacc && text.contains(&quoted(name)) {
            quoted(name)
        } else {
            declared_name(name)
        }
    };

    let mut insertions = Vec::new();
    let declared = &reading.markup.levels;
    for added in &amendment.levels {
        let names: Vec<_> = added.level.names.iter().map(spell).collect();
        let names = names.join(" ");
        let line = format!("%{} {names}", directive(added.level.associativity));
        insertions.push(match (added.place, declared.last()) {
            (LevelPlace::Within(index), _) => Insertion {
                at: declared.get(index)?.end,
                text: format!(" {names}"),
            },
            (LevelPlace::Before(index), _) if index < declared.len() => Insertion {
                at: declared[index].start,
                text: format!("{line}\n"),
            },
            (LevelPlace::Before(_), Some(last)) => {
                let rest_of_line = text.get(last.end..)?.split('\n').next()?;
                Insertion {
                    at: last.end + rest_of_line.len(),
                    text: format!("\n{line}"),
                }
            }
            (LevelPlace::Before(_), None) => Insertion {
                at: reading.markup.rules_start?,
                text: format!("{line}\n"),
            },
        });
    }
    for rank in &amendment.ranks {
        let place = reading.place(rank.production)?;
        let mut at = place.end;
        // The place of yacc's empty body is before its colon or its bar.
        if is_yacc && place.is_empty() {
            at += text.get(at..)?.find([':', '|'])? + 1;
        }
        insertions.push(Insertion {
            at,
            text: format!(" %prec {}", rank.name),
        });
    }

    // Going backwards leaves the earlier places where they are.
    insertions.sort_by_key(|insertion| insertion.at);
    let mut amended = text.to_owned();
    for insertion in insertions.iter().rev() {
        if !amended.is_char_boundary(insertion.at) {
            return None;
        }
        amended.insert_str(insertion.at, &insertion.text);
    }
    let expected = Document::Grammar(amendment.applied_to(grammar).into());
    // The format may have been told from the file's ending, which the text alone does not show.
    let reread = match reading.format {
        Some(format) => (format.read)(&amended),
        None => super::read(&amended),
    };
    (reread.ok()?.document == expected).then_some(amended)
}
