//! From what is typed in a cell to the names of states, and back. A name is kept as the marker's reader spells it.

use super::{AutomatonBlank, Sort, Table, TableSpot};
use crate::notation::Piece;
use crate::notation::answers::positions::END_MARKER;
use crate::notation::automaton::{set_members, state_name};
use crate::notation::signs::is_dash;

/// A word, or all that stands in one pair of brackets. A bracket that is still open runs to the end.
struct Token<'a> {
    text: &'a str,
    is_open: bool,
}

fn tokens(typed: &str) -> Vec<Token<'_>> {
    let is_separator = |sign: char| sign.is_whitespace() || ",;}".contains(sign);
    let mut found = Vec::new();
    let mut rest = typed.trim_start_matches(is_separator);
    while let Some(first) = rest.chars().next() {
        let closing = match first {
            '{' => Some('}'),
            '[' => Some(']'),
            '(' => Some(')'),
            _ => None,
        };
        let end = match closing {
            Some(closing) => rest.find(closing).map(|at| at + 1),
            None => rest.find(|sign| is_separator(sign) || sign == '{'),
        };
        let (text, after) = rest.split_at(end.unwrap_or(rest.len()));
        found.push(Token {
            text,
            is_open: closing.is_some() && end.is_none(),
        });
        rest = after.trim_start_matches(is_separator);
    }
    found
}

/// Whether an item in square brackets is being typed, in which every sign is part of the name.
pub(crate) fn has_open_bracket(typed: &str) -> bool {
    let last = tokens(typed).pop();
    last.is_some_and(|token| token.is_open && token.text.starts_with('['))
}

/// The members of a name in braces, as a person orders them: 2 before 10, and the end marker last.
fn members_of(name: &str) -> Option<Vec<String>> {
    if !name.starts_with(['{', '∅']) {
        return None;
    }
    let mut members = set_members(Piece::whole(name))?;
    members.sort_by_key(|member| {
        let stem = member.trim_end_matches(|sign: char| sign.is_ascii_digit());
        (member == END_MARKER, stem.to_owned(), member.len())
    });
    Some(members)
}

pub(crate) fn shown_name(name: &str) -> String {
    match members_of(name) {
        Some(members) if !members.is_empty() => format!("{{{}}}", members.join(",")),
        _ => name.to_owned(),
    }
}

impl AutomatonBlank {
    /// The state that is named at the head of a row. Several words there can only be a set.
    pub fn name_typed(&self, typed: &str, table: &Table) -> Option<String> {
        let tokens = tokens(typed);
        match &tokens[..] {
            [] => None,
            [only] if is_dash(only.text) => None,
            [only] if self.sort != Sort::DfaOfSets || self.is_a_whole_name(only.text, table) => {
                Some(self.name_of(only.text))
            }
            _ => Some(self.set_of(typed)),
        }
    }

    /// The states that are named in a cell.
    pub fn targets_typed(&self, typed: &str, table: &Table) -> Vec<String> {
        let tokens = tokens(typed);
        let has_braces = typed.contains('{');
        let names_a_row = tokens.len() > 1 && table.find(&self.set_of(typed)).is_some();
        if self.sort.is_deterministic() && !has_braces {
            let are_whole = tokens
                .iter()
                .all(|token| self.is_a_whole_name(token.text, table));
            if names_a_row || (self.sort == Sort::DfaOfSets && !are_whole) {
                return self.name_typed(typed, table).into_iter().collect();
            }
        }

        let mut names = Vec::new();
        for token in tokens.iter().filter(|token| !is_dash(token.text)) {
            let name = self.name_of(token.text);
            // The table of an NFA has its several targets in braces.
            let lists_targets = !self.sort.is_deterministic() && table.find(&name).is_none();
            match members_of(&name) {
                Some(members) if lists_targets => names.extend(members),
                _ => names.push(name),
            }
        }
        names
    }

    /// Where states are sets, a word is a member, unless it is a short name such as A.
    fn is_a_whole_name(&self, word: &str, table: &Table) -> bool {
        if word.starts_with(['{', '[', '∅']) || table.find(word).is_some() {
            return true;
        }
        word.starts_with(char::is_uppercase) && self.given_members(word).is_none()
    }

    fn name_of(&self, token: &str) -> String {
        if token.starts_with('{') {
            return self.set_of(token);
        }
        state_name(Piece::whole(token))
    }

    /// The given states that a word spells. Those of one character each need no spaces between them.
    fn given_members(&self, word: &str) -> Option<Vec<String>> {
        if let Some(member) = self.given_states.find(word) {
            return Some(vec![member.to_owned()]);
        }
        let is_short = |name: &str| name.chars().count() == 1;
        if !self.given_states.names().all(is_short) {
            return None;
        }
        let member = |sign: char| Some(self.given_states.find(&sign.to_string())?.to_owned());
        word.chars().map(member).collect()
    }

    fn set_of(&self, typed: &str) -> String {
        let mut members = Vec::new();
        for word in typed.split(|sign: char| sign.is_whitespace() || ",;{}∅".contains(sign)) {
            match self.given_members(word) {
                Some(given) if self.sort == Sort::DfaOfSets => members.extend(given),
                _ if word.is_empty() => {}
                _ => members.push(word.to_owned()),
            }
        }
        members.sort_unstable();
        members.dedup();
        state_name(Piece::whole(&format!("{{{}}}", members.join(","))))
    }

    /// What the student would type to write this name or cell as it is.
    pub fn as_typed(&self, table: &Table, spot: TableSpot) -> String {
        let Some(row) = table.rows.get(spot.row) else {
            return String::new();
        };
        let named = match spot.column {
            Some(column) => row.cells[column].clone(),
            None => vec![spot.row],
        };
        if let [only] = named[..]
            && self.sort == Sort::DfaOfSets
            && let Some(members) = members_of(&table.rows[only].name)
            && !members.is_empty()
        {
            return members.join(",");
        }
        let shown = |&state: &usize| shown_name(&table.rows[state].name);
        named.iter().map(shown).collect::<Vec<_>>().join(",")
    }

    /// The first of the given states that a name stands for.
    pub fn given_state_in(&self, name: &str) -> Option<String> {
        let members = members_of(name).unwrap_or_else(|| vec![name.to_owned()]);
        let given = members
            .iter()
            .find_map(|member| self.given_states.find(member));
        given.map(str::to_owned)
    }
}
