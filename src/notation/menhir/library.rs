//! The rules that every Menhir file may use.

use super::cursor::Cursor;
use super::syntax::Rule;
use super::{rules, scan};
use crate::notation::Fault;
use crate::notation::fault::Notes;

/// Conflicts depend on which of these are inlined (`==`), and on the lists being right-recursive.
const DEFINITIONS: &str = "
    let epsilon == {}
    let endrule(A) == A
    let anonymous(A) == A
    let midrule(A) := A
    let embedded(A) := A

    let option(A) := {} | A
    let ioption(A) == {} | A
    let boption(A) := {} | A
    let loption(A) := {} | A

    let pair(A, B) == A; B
    let preceded(A, B) == A; B
    let terminated(A, B) == A; B
    let separated_pair(A, B, C) == A; B; C
    let delimited(A, B, C) == A; B; C

    let list(A) := {} | A; list(A)
    let nonempty_list(A) := A | A; nonempty_list(A)
    let separated_list(S, A) == loption(separated_nonempty_list(S, A))
    let separated_nonempty_list(S, A) := A | A; S; separated_nonempty_list(S, A)

    let rev(A) == A
    let flatten(A) == A
    let append(A, B) == A; B
";

/// Their places are in no text of the user's, so none may be shown.
pub(super) fn rules() -> Result<Vec<Rule<'static>>, Fault> {
    let tokens = scan::scan(DEFINITIONS)?;
    let rules = rules::read(Cursor::new(&tokens, DEFINITIONS), &mut Notes::default())?;
    Ok(rules.named)
}
