//! The directives that change how Bison builds its table or judges it.

use super::remarks::Remarks;
use super::scan::{Lexeme, LexemeKind};
use crate::notation::fault::cited;
use crate::theory::lr::bison::{Conflicts, CutOffStates};
use crate::wording::say;

/// The value of `%define lr.type`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum TableType {
    Lr0,
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub table_type: TableType,
    pub cut_off: CutOffStates,
    pub is_glr: bool,
    pub(super) expected_shift_reduce: Option<usize>,
    pub(super) expected_reduce_reduce: Option<usize>,
}

impl Settings {
    /// The conflicts that Bison must count, or else it stops. A file that announces one kind expects none of the other.
    pub fn expected(&self) -> Option<Conflicts> {
        let shift_reduce = self.expected_shift_reduce;
        let reduce_reduce = self.expected_reduce_reduce.filter(|_| self.is_glr);
        if shift_reduce.is_none() && reduce_reduce.is_none() {
            return None;
        }
        Some(Conflicts {
            shift_reduce: shift_reduce.unwrap_or(0),
            reduce_reduce: reduce_reduce.unwrap_or(0),
        })
    }

    /// Takes what follows `%define`. Only the variables `lr.…` concern the table.
    pub(super) fn define(&mut self, arguments: &[Lexeme<'_>], remarks: &mut Remarks) {
        let Some((variable, value)) = arguments.split_first() else {
            return;
        };
        let variable = bare(*variable);
        if !variable.starts_with("lr.") {
            return;
        }
        let value: String = value.iter().map(|&lexeme| bare(lexeme)).collect();

        // Older versions of Bison had the plural names, and capitals in the values.
        let keeps_states = [
            "lr.keep-unreachable-state",
            "lr.keep-unreachable-states",
            "lr.keep_unreachable_states",
        ];
        match (variable, value.to_lowercase().as_str()) {
            ("lr.type", "lr(0)") => self.table_type = TableType::Lr0,
            ("lr.type", "lalr") => self.table_type = TableType::Lalr,
            ("lr.type", "ielr") => self.table_type = TableType::Ielr,
            ("lr.type", "canonical-lr") => self.table_type = TableType::Canonical,
            (_, "" | "true") if keeps_states.contains(&variable) => {
                self.cut_off = CutOffStates::Kept;
            }
            (_, "false") if keeps_states.contains(&variable) => {
                self.cut_off = CutOffStates::Dropped;
            }
            // The textbook's table reduces only on a lookahead, as Bison's then does.
            ("lr.default-reduction" | "lr.default-reductions", "accepting") => {}
            ("lr.default-reduction" | "lr.default-reductions", "most" | "consistent") => {
                remarks.note(say!(
                    "With this lr.default-reduction, Bison's parser may reduce where the table here has an empty cell. The conflicts are the same."
                ));
            }
            _ => remarks.note_refusal(say!(
                "Bison refuses the setting {setting}. It was skipped.",
                setting = cited(format!("{variable} {value}").trim_end())
            )),
        }
    }
}

/// A value may stand in quotes or in braces.
fn bare(lexeme: Lexeme<'_>) -> &str {
    let text = lexeme.piece.text;
    match lexeme.kind {
        LexemeKind::Literal | LexemeKind::Code => text[1..text.len() - 1].trim(),
        _ => text,
    }
}
