//! Tables as people type and save them: parted by bars, tabs, semicolons, commas or spaces.

use super::fault::cited;
use super::{Fault, Piece};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Debug)]
pub(crate) struct TypedTable<'a> {
    pub headings: Vec<Piece<'a>>,
    pub rows: Vec<Row<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    pub label: Piece<'a>,
    /// One for each heading. A cell that was left out is an empty piece.
    pub cells: Vec<Piece<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Separator {
    Sign(char),
    /// Two spaces or more.
    Gap,
    Space,
}

const SEPARATORS: [Separator; 6] = [
    Separator::Sign('|'),
    Separator::Sign('\t'),
    Separator::Sign(';'),
    Separator::Sign(','),
    Separator::Space,
    Separator::Gap,
];

/// The lines that hold something other than a rule or a comment. They are not trimmed, since a tab may open one.
pub(crate) fn content_lines(text: Piece<'_>) -> Vec<Piece<'_>> {
    let is_rule = |line: &str| {
        line.chars().all(|sign| "-=+|:─━┼═╌_ \t".contains(sign))
            && ["---", "===", "──", "══", "╌", "___", ":-"]
                .iter()
                .any(|run| line.contains(run))
    };
    let is_blank = |line: &str| line.chars().all(|sign| ";, \t".contains(sign));
    let is_comment = |line: &str| {
        line.trim_start().starts_with("//")
            || line.starts_with("# ") && line.split_whitespace().skip(1).any(|word| word.len() > 3)
    };
    // Markdown's fence around a block, and the line by which Excel names its separator.
    let is_wrapping =
        |line: &str| line.trim().starts_with("```") || ["sep=;", "sep=,"].contains(&line.trim());
    let skips = [is_blank, is_rule, is_comment, is_wrapping];
    text.lines()
        .filter(|line| !skips.iter().any(|skip| skip(line.text)))
        .collect()
}

/// A line's cells. Separators do not count inside braces, quotes or the brackets of `R(S → a b)`.
pub(crate) fn cells(line: Piece<'_>, separator: Separator) -> Vec<Piece<'_>> {
    const REACH: usize = 2000;
    let (mut cells, mut start, mut shielded_until) = (Vec::new(), 0, 0);
    for (offset, sign) in line.text.char_indices() {
        if offset < shielded_until {
            continue;
        }
        let (before, after) = (
            &line.text[start..offset],
            &line.text[offset + sign.len_utf8()..],
        );
        let closer = match sign {
            '{' if !matches!(separator, Separator::Sign('|' | '\t'))
                && !after.starts_with([',', ';']) =>
            {
                Some('}')
            }
            '(' if matches!(before.trim(), "R" | "r")
                && !matches!(separator, Separator::Sign('|' | '\t')) =>
            {
                Some(')')
            }
            '\'' | '"'
                if !before.ends_with(char::is_alphanumeric)
                    && !before.ends_with('\'')
                    && !after.starts_with(' ') =>
            {
                Some(sign)
            }
            _ => None,
        };
        let close = closer.and_then(|closer| {
            after
                .char_indices()
                .take(REACH)
                .find(|&(_, sign)| sign == closer)
        });
        let parts = match separator {
            Separator::Sign(own) => sign == own && !before.ends_with('\\'),
            Separator::Gap => sign == '\t' || sign == ' ' && after.starts_with(' '),
            Separator::Space => sign.is_whitespace(),
        };
        if let Some((close, _)) = close
            .filter(|&(close, _)| sign != '{' || !after[..close].trim().is_empty() || close < 2)
        {
            shielded_until = offset + close + 2;
        } else if parts {
            cells.push(line.before(offset).after(start));
            start = offset + sign.len_utf8();
        }
    }
    cells.push(line.after(start));
    let cells = cells.into_iter().map(Piece::trim);
    match separator {
        Separator::Sign(',' | ';') => cells
            .map(|cell| cell.inside("\"", "\"").unwrap_or(cell))
            .collect(),
        Separator::Sign(_) => cells.collect(),
        _ => cells
            .filter(|cell| !cell.is_empty() && cell.text != "|")
            .collect(),
    }
}

/// The cells of every line, less the bars that frame a Markdown table.
pub(crate) fn framed<'a>(lines: &[Piece<'a>], separator: Separator) -> Vec<Vec<Piece<'a>>> {
    let is_framed = separator == Separator::Sign('|')
        && lines
            .iter()
            .all(|line| line.text.trim_start().starts_with('|'));
    let split = |&line: &Piece<'a>| {
        let mut cells = cells(line, separator);
        if is_framed {
            cells.remove(0);
            cells.pop_if(|last| last.is_empty());
        }
        cells
    };
    lines.iter().map(split).collect()
}

/// `is_heading` knows the names of the columns; the separator is the one under which the first line has them.
pub(crate) fn read<'a>(
    lines: &[Piece<'a>],
    is_heading: impl Fn(&str) -> bool,
) -> Result<TypedTable<'a>, Fault> {
    if let Some(table) = from_equations(lines) {
        return Ok(table);
    }
    let is_caption = |line: &Piece<'_>| {
        let line = line.text.to_lowercase();
        ["action", "goto", "azion", "table"]
            .iter()
            .any(|word| line.contains(word))
            && !line.contains('$')
    };
    let lines = &lines[usize::from(lines.len() > 2 && is_caption(&lines[0]))..];
    let Some(&first) = lines.first() else {
        return Err(Fault::at_start("the table is empty"));
    };
    let named = |separator| {
        let mut cells = framed(lines, separator).swap_remove(0);
        while cells.pop_if(|last| last.is_empty()).is_some() {}
        cells
    };
    let unknown = |cells: &[Piece<'a>]| {
        cells
            .iter()
            .skip(1)
            .copied()
            .find(|cell| !is_heading(cell.text))
    };
    let in_rows = |separator| match separator {
        Separator::Sign(sign) => {
            first.text.contains(sign)
                && (lines.len() == 1 || lines[1..].iter().any(|line| line.text.contains(sign)))
        }
        _ => true,
    };
    let usable = || {
        SEPARATORS
            .into_iter()
            .filter(|&separator| in_rows(separator))
    };
    let fits = |&separator: &Separator| {
        let cells = named(separator);
        let corner_is_plain = cells.first().is_some_and(|corner| {
            is_heading(corner.text) || corner.words().count() <= 1 || cells.len() > 2
        });
        // `   a | b` over `0  x |` is a spaced table with a rule in it, not a table of two columns.
        let labels_are_names = || {
            framed(lines, separator)
                .iter()
                .skip(1)
                .all(|row| row.first().is_none_or(|label| !label.text.contains("  ")))
        };
        let is_ruled = separator == Separator::Sign('|')
            && cells.len() == 2
            && !cells[0].is_empty()
            && !labels_are_names();
        unknown(&cells).is_none()
            && corner_is_plain
            && !is_ruled
            && cells.last().is_some_and(|last| is_heading(last.text))
    };
    let Some(separator) = usable().find(fits) else {
        let cells = named(usable().next().unwrap_or(Separator::Space));
        let culprit = unknown(&cells).unwrap_or(first.trim());
        return Err(culprit.fault(format!(
            "the first line of a table names its columns, and {} is not one",
            cited(culprit.text)
        )));
    };
    let mut headings = named(separator);
    let typed = framed(lines, separator).split_off(1);
    let longest = typed
        .iter()
        .map(|cells| cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0))
        .max()
        .unwrap_or(0);
    let is_corner = |corner: Piece<'_>| match separator {
        _ if corner.is_empty() || !is_heading(corner.text) => true,
        // Where any name could be a column's, the first is the corner if no row reaches past the last.
        Separator::Sign(_) => longest < headings.len() && is_heading("any-name"),
        _ => {
            longest < headings.len()
                && is_heading("any-name")
                && corner.at == first.at
                && names_states(corner.text)
        }
    };
    if is_corner(headings[0]) {
        headings.remove(0);
    }
    let row = |(cells, &line)| match separator {
        Separator::Sign(_) => row(cells, line, headings.len()),
        _ => spaced_row(cells, line, &headings, first),
    };
    let rows = typed
        .into_iter()
        .zip(&lines[1..])
        .map(row)
        .collect::<Result<_, _>>()?;
    Ok(TypedTable { headings, rows })
}

pub(crate) fn names_states(corner: &str) -> bool {
    let corner = corner.to_lowercase();
    ["δ", "delta", "q", "d"].contains(&corner.as_str())
        || corner.starts_with("stat")
        || corner.contains(['\\', '/']) && corner.len() > 2
}

fn row<'a>(mut cells: Vec<Piece<'a>>, line: Piece<'a>, columns: usize) -> Result<Row<'a>, Fault> {
    if let Some(extra) = cells.iter().skip(columns + 1).find(|cell| !cell.is_empty()) {
        return Err(extra.fault(format!(
            "this row has more cells than the table has columns, which is {columns}"
        )));
    }
    cells.resize(columns + 1, line.end());
    Ok(Row {
        label: cells.remove(0),
        cells,
    })
}

/// With spaces alone, a short row's cells go under the headings that they stand under.
fn spaced_row<'a>(
    mut cells: Vec<Piece<'a>>,
    line: Piece<'a>,
    headings: &[Piece<'a>],
    first: Piece<'a>,
) -> Result<Row<'a>, Fault> {
    let is_mark = |cell: &Piece<'_>| cell.text.chars().all(|sign| "->→*⇒=▸←<↔⟶".contains(sign));
    while cells.len() > 1 && is_mark(&cells[0]) {
        let name = cells.remove(1);
        cells[0] = line
            .before(name.span().end - line.at)
            .after(cells[0].at - line.at);
    }
    if cells.len() > headings.len() + 1
        && self::cells(line, Separator::Gap).len() <= headings.len() + 1
        && line.text.trim().contains("  ")
    {
        cells = self::cells(line, Separator::Gap);
    }
    if cells.len() > headings.len() || cells.len() <= 1 {
        return row(cells, line, headings.len());
    }
    let extent = |piece: Piece<'_>, line: Piece<'_>| {
        let left = line.text[..piece.at - line.at].width();
        left..left + piece.text.width()
    };
    let mut placed = vec![line.end(); headings.len()];
    for &cell in &cells[1..] {
        let own = extent(cell, line);
        let under = |&heading: &Piece<'_>| {
            Some(extent(heading, first))
                .is_some_and(|above| above.start < own.end && own.start < above.end)
        };
        match headings
            .iter()
            .position(under)
            .filter(|&column| placed[column].is_empty())
        {
            Some(column) => placed[column] = cell,
            None => {
                return Err(cell.fault(
                    "this row is short and this cell stands under no column: line it up, or write - in the empty cells",
                ));
            }
        }
    }
    Ok(Row {
        label: cells[0],
        cells: placed,
    })
}

/// Lines such as `M[S, a] = …`, a cell each.
fn from_equations<'a>(lines: &[Piece<'a>]) -> Option<TypedTable<'a>> {
    let mut table = TypedTable {
        headings: Vec::new(),
        rows: Vec::new(),
    };
    for line in lines {
        let place = line
            .trim()
            .take_while(char::is_alphabetic)
            .1
            .strip_any(&["[", "("])?;
        let (label, rest) = place.split_once(&[","])?;
        let (tail, value) = rest
            .after(rest.first_char().text.len())
            .split_once(&["] =", "]=", ") =", ")="])?;
        let heading = rest.before(tail.span().end - rest.at).trim();
        let column = table
            .headings
            .iter()
            .position(|own| own.text == heading.text)
            .unwrap_or_else(|| {
                table.headings.push(heading);
                table.headings.len() - 1
            });
        let free = |row: &Row<'_>| {
            row.label.text == label.text && row.cells.get(column).is_none_or(|cell| cell.is_empty())
        };
        let row = table.rows.iter().position(free).unwrap_or_else(|| {
            table.rows.push(Row {
                label,
                cells: Vec::new(),
            });
            table.rows.len() - 1
        });
        let cells = &mut table.rows[row].cells;
        cells.resize(cells.len().max(column + 1), line.end());
        cells[column] = value;
    }
    let columns = table.headings.len();
    table
        .rows
        .iter_mut()
        .for_each(|row| row.cells.resize(columns, row.label.end()));
    (columns > 0).then_some(table)
}

/// Rows of cells with bars between, lined up.
pub(crate) fn print(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns)
        .map(|column| {
            rows.iter()
                .filter_map(|row| Some(row.get(column)?.width()))
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width())))
            .collect();
        cells.join(" | ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_typing_gives_the_same_cells() {
        for text in [
            "  | a | b\n0 | x |\n1 | | y",
            "| state | a | b |\n|---|---|---|\n| 0 | x | |\n| 1 | | y |",
            "a | b\n0 | x\n1 | | y",
            "\ta\tb\n0\tx\n1\t\ty",
            ";a;b\n0;x;\n1;;y\n;;",
            "state,a,b\n0,\"x\",\n1,,y",
            "   a  b\n0  x\n1     y",
            "   a | b\n0  x |\n1    | y",
            "M[0, a] = x\nM[1,b]=y",
        ] {
            let table = read(&content_lines(Piece::whole(text)), |name| {
                matches!(name, "a" | "b")
            })
            .unwrap();
            let row = |row: &Row<'_>| {
                format!(
                    "{}:{}",
                    row.label.text,
                    row.cells
                        .iter()
                        .map(|cell| cell.text)
                        .collect::<Vec<_>>()
                        .join(",")
                )
            };
            assert_eq!(
                table.rows.iter().map(row).collect::<Vec<_>>(),
                ["0:x,", "1:,y"],
                "{text:?}"
            );
        }
    }
}
