//! What stands below the first `%%`.

use super::branches::BranchReader;
use super::cursor::Cursor;
use super::heading::take_heading;
use super::syntax::{Rule, Rules};
use crate::notation::Fault;
use crate::notation::fault::Notes;
use crate::wording::say;

const MAX_PARAMETERS: usize = 64;

pub(super) fn read<'a>(mut cursor: Cursor<'_, 'a>, notes: &mut Notes) -> Result<Rules<'a>, Fault> {
    let mut rules = Rules::default();
    let mut first_without_action = None;
    cursor.skip_semicolons();
    while !cursor.is_at_end() {
        let opening = cursor.here();
        let Some(heading) = take_heading(&mut cursor) else {
            return Err(opening.fault(say!(
                "a rule must start here, with `name:` or `let name :=`"
            )));
        };
        if let Some(extra) = heading.parameters.get(MAX_PARAMETERS) {
            return Err(extra.fault(say!(
                "a rule may have at most {limit} parameters",
                limit = MAX_PARAMETERS
            )));
        }
        let mut reader = BranchReader {
            cursor: &mut cursor,
            heading: &heading,
            anonymous: &mut rules.anonymous,
            first_without_action: &mut first_without_action,
            depth: 0,
        };
        let branches = reader.branches()?;
        rules.named.push(Rule {
            head: heading.name,
            parameters: heading.parameters,
            is_inline: heading.is_inline,
            branches,
        });
    }
    if let Some(offset) = first_without_action {
        let note = say!(
            "this production has no action in braces, so ocamlyacc and Menhir would refuse the file."
        );
        notes.add_at(cursor.text, offset, note);
    }
    Ok(rules)
}
