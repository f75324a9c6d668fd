//! Sets with a label each: `FOLLOW(A) = {a, b}`, `J(A): a b`, `FIRST(A) = FIRST(B) = {a}`, or a table of them.

use super::paper::{entries, is_heading, without_closing, without_opening};
use super::value;
use crate::notation::signs::{ARROWS, is_dash};
use crate::notation::table::{Separator, content_lines, framed};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

/// What a heading may call a set.
#[rustfmt::skip]
const FUNCTIONS: &[&str] = &[
    "first", "follow", "followpos", "followers", "successors", "next", "primi", "inizi", "seguiti", "successori",
];
/// A column of yes and no, which says whether FIRST holds ε.
const NULLABLE: &[&str] = &["nullable", "annullabile"];
/// The other words of a heading.
#[rustfmt::skip]
const NOUNS: &[&str] = &[
    "sets", "insiemi", "nonterminal", "nonterminals", "non", "terminal", "nt", "variable", "terminale", "nonterminale",
    "variabile", "position", "positions", "pos", "posizione", "posizioni", "node", "nodo", "x", "n", "p", "i", "a",
];

pub(crate) struct LabelledSet<'a> {
    pub label: String,
    /// The name before the label's bracket, as FIRST in FIRST(A), or else the one in the heading above.
    pub function: Option<Piece<'a>>,
    pub members: Word,
    pub line: Piece<'a>,
}

pub(crate) fn labelled_sets<'a>(
    text: Piece<'a>,
    labels: &Alphabet,
    members: &Alphabet,
) -> Result<Vec<LabelledSet<'a>>, Fault> {
    let mut sets = Vec::new();
    let mut columns = Vec::new();
    for line in lines(text, labels) {
        if let Some(named) = heading(line) {
            columns = named;
        } else if columns.len() > 1 {
            sets.extend(table_row(line, &columns, labels, members)?);
        } else {
            let line = line.inside("|", "|").unwrap_or(line).trim();
            for statement in statements(line, labels) {
                sets.extend(equation(
                    statement,
                    columns.first().copied(),
                    labels,
                    members,
                )?);
            }
        }
    }
    Ok(sets)
}

/// Where the labels are numbers, a number that opens a line is a label and no numbering.
fn lines<'a>(text: Piece<'a>, labels: &Alphabet) -> Vec<Piece<'a>> {
    let lines: Vec<Piece<'a>> = content_lines(text).into_iter().map(Piece::trim).collect();
    let opens_with_a_label = |line: &Piece<'_>| labels.openings(*line).next().is_some();
    if labels.find("1").is_some() && lines.iter().any(opens_with_a_label) {
        return lines;
    }
    entries(text, labels)
}

fn is_one_of(word: Piece<'_>, names: &[&str]) -> bool {
    names
        .iter()
        .any(|name| word.text.eq_ignore_ascii_case(name))
}

/// The names of the columns of sets, if the line is a heading.
fn heading(line: Piece<'_>) -> Option<Vec<Piece<'_>>> {
    // "FIRST(A): a" has only words that a heading may have, but a heading has nothing after a colon.
    let has_a_value = line
        .split_once(&[":"])
        .is_some_and(|(_, after)| !after.is_empty());
    if has_a_value || !is_heading(line, &[FUNCTIONS, NULLABLE, NOUNS].concat()) {
        return None;
    }
    let mut columns = Vec::new();
    for word in line.split(|sign| !sign.is_alphabetic()) {
        if is_one_of(word, FUNCTIONS) || is_one_of(word, NULLABLE) {
            columns.push(word);
        }
    }
    // "FIRST(A) | a" is a row.
    let is_row = columns.len() == 1 && columns[0].at == line.at && line.text.contains('(');
    if columns.is_empty() || is_row {
        return None;
    }
    Some(columns)
}

/// A row of a table that has several columns of sets.
fn table_row<'a>(
    line: Piece<'a>,
    columns: &[Piece<'a>],
    labels: &Alphabet,
    members: &Alphabet,
) -> Result<Vec<LabelledSet<'a>>, Fault> {
    let separators = [Separator::Sign('|'), Separator::Gap, Separator::Space];
    let Some(cells) = separators
        .into_iter()
        .flat_map(|separator| framed(&[line], separator))
        .find(|cells| cells.len() == columns.len() + 1)
    else {
        return line_under_a_title(line, labels, members);
    };
    let Some(label) = labels.find(cells[0].text.trim_end_matches(':')) else {
        return line_under_a_title(line, labels, members);
    };

    let mut sets = Vec::new();
    let mut nullable = None;
    for (&function, &cell) in columns.iter().zip(&cells[1..]) {
        if is_one_of(function, NULLABLE) {
            let is_blank = cell.is_empty() || is_dash(cell.text);
            nullable = Some((!is_blank && value::yes_or_no(cell, |_| None)?, cell));
        } else {
            sets.push(LabelledSet {
                label: label.to_owned(),
                function: Some(function),
                members: read_members(cell, members)?,
                line: cell,
            });
        }
    }
    if let Some((is_nullable, cell)) = nullable {
        settle_epsilon(&mut sets, is_nullable, cell)?;
    }
    Ok(sets)
}

/// A heading such as "FIRST and FOLLOW" may be a mere title. Then each set has to say which it is.
fn line_under_a_title<'a>(
    line: Piece<'a>,
    labels: &Alphabet,
    members: &Alphabet,
) -> Result<Vec<LabelledSet<'a>>, Fault> {
    let mut sets = Vec::new();
    for statement in statements(line, labels) {
        sets.extend(equation(statement, None, labels, members)?);
    }
    if sets.iter().any(|set| set.function.is_none()) {
        return Err(line.fault(say!(
            "a row has a cell for each column, with | between them"
        )));
    }
    Ok(sets)
}

/// Books that have a column for nullable leave ε out of FIRST.
fn settle_epsilon(
    sets: &mut [LabelledSet<'_>],
    is_nullable: bool,
    cell: Piece<'_>,
) -> Result<(), Fault> {
    let is_first = |set: &&mut LabelledSet<'_>| {
        set.function
            .is_some_and(|name| is_one_of(name, &["first", "primi", "inizi"]))
    };
    let Some(first) = sets.iter_mut().find(is_first) else {
        return Err(cell.fault(say!("a column for nullable goes with one for FIRST")));
    };
    let has_epsilon = first.members.iter().any(|member| member == "ε");
    if has_epsilon && !is_nullable {
        return Err(cell.fault(say!("this row says not nullable, but its FIRST holds ε")));
    }
    if is_nullable && !has_epsilon {
        first.members.push("ε".to_owned());
    }
    Ok(())
}

/// A line may have several sets. One ends at a closing brace or a semicolon, if a label comes next.
fn statements<'a>(line: Piece<'a>, labels: &Alphabet) -> Vec<Piece<'a>> {
    let mut statements = Vec::new();
    let mut start = 0;
    for (offset, sign) in line.text.match_indices(['}', ';', '∅']) {
        let next = line
            .after(offset + sign.len())
            .trim_start_by(|sign| ",; \t".contains(sign));
        if offset < start {
            continue;
        }
        if let Some(label) = label(next, labels)
            && (sign == "}" || label.sign.is_some())
        {
            let end = if sign == ";" {
                offset
            } else {
                offset + sign.len()
            };
            statements.push(line.before(end).after(start));
            start = next.at - line.at;
        }
    }
    statements.push(line.after(start));
    statements
}

/// One set, with each of the labels that it is said to equal.
fn equation<'a>(
    line: Piece<'a>,
    column: Option<Piece<'a>>,
    labels: &Alphabet,
    members: &Alphabet,
) -> Result<Vec<LabelledSet<'a>>, Fault> {
    let Some(first) =
        label(line, labels).or_else(|| label(without_opening(line, labels, &[]), labels))
    else {
        let culprit = line.take_while(|sign| !"=:".contains(sign)).0.trim();
        let names = labels.names().collect::<Vec<_>>().join(" ");
        return Err(culprit.fault(say!("a line starts with one of {names}", names)));
    };
    let mut rest = first.rest;
    let mut named = vec![first];
    while let Some(next) = label(rest, labels)
        && next.sign == Some("=")
    {
        rest = next.rest;
        named.push(next);
    }

    let set = read_members(rest, members)?;
    let mut sets = Vec::new();
    for label in named {
        sets.push(LabelledSet {
            label: label.name,
            function: label.function.or(column),
            members: set.clone(),
            line,
        });
    }
    Ok(sets)
}

/// A set, which may stand among a few plain words, or before the sign that ends a line of a list.
pub(crate) fn read_members(text: Piece<'_>, members: &Alphabet) -> Result<Word, Fault> {
    if let Ok(set) = members.set(text) {
        return Ok(set);
    }
    let closed = without_closing(text, members, &[]);
    let closed = closed
        .strip_suffix(",")
        .or(closed.strip_suffix(";"))
        .unwrap_or(closed);
    value::members(closed, members, &[])
}

struct Label<'a> {
    name: String,
    function: Option<Piece<'a>>,
    /// What stands between the label and its set.
    sign: Option<&'a str>,
    rest: Piece<'a>,
}

fn label<'a>(text: Piece<'a>, labels: &Alphabet) -> Option<Label<'a>> {
    let bare = |text: Piece<'a>| {
        labels
            .openings(text)
            .find(|(_, rest)| !rest.text.starts_with(char::is_alphanumeric))
    };
    let (function, after_function) =
        text.take_while(|sign| sign.is_alphanumeric() || "\\_".contains(sign));
    let after_function = after_function.trim();

    let mut found = None;
    if let Some(inside) = after_function.strip_any(&["(", "["]) {
        found = labels
            .openings(inside.trim())
            .find_map(|(name, rest)| Some((name, rest.trim().strip_any(&[")", "]"])?)));
    } else if is_one_of(function, FUNCTIONS) {
        let argument = after_function.strip_any(&["of ", "di "]);
        found = bare(argument.unwrap_or(after_function));
    }
    let has_function = found.is_some() && !function.is_empty();
    let (name, rest) = found.or_else(|| bare(text))?;

    let rest = rest.trim();
    let after_sign = rest
        .strip_any(ARROWS)
        .or_else(|| rest.strip_any(&["=", ":", "|"]));
    Some(Label {
        name: name.to_owned(),
        function: has_function.then_some(function),
        sign: after_sign.map(|after| rest.before(after.at - rest.at).text),
        rest: after_sign.unwrap_or(rest).trim(),
    })
}
