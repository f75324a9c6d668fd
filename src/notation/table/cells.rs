//! Cutting a text into the lines that matter, and a line into cells.

use crate::notation::Piece;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Separator {
    Sign(char),
    /// Two spaces or more.
    Gap,
    Space,
}

/// The lines that hold something other than a rule or a comment. They are not trimmed, since a tab may open one.
pub(crate) fn content_lines(text: Piece<'_>) -> Vec<Piece<'_>> {
    let mut lines = Vec::new();
    for line in text.lines() {
        let is_layout = is_blank(line.text) || is_rule(line.text) || is_wrapping(line.text);
        if !is_layout && !is_comment(line.text) {
            lines.push(line);
        }
    }
    lines
}

/// A spreadsheet saves an empty row as its separators, and may put each empty cell in quotes.
fn is_blank(line: &str) -> bool {
    let is_empty_cell = |cell: &str| matches!(cell.trim_matches(' '), "" | "\"\"");
    line.trim() != "\"\"" && line.split([';', ',', '\t']).all(is_empty_cell)
}

fn is_rule(line: &str) -> bool {
    const RUNS: [&str; 7] = ["---", "===", "──", "══", "╌", "___", ":-"];
    line.chars().all(|sign| "-=+|:─━┼═╌_ \t".contains(sign))
        && RUNS.iter().any(|run| line.contains(run))
}

/// `# a b` may be a heading whose first symbol is #, so a comment has a longer word.
fn is_comment(line: &str) -> bool {
    if let Some(words) = line.strip_prefix("# ") {
        return words.split_whitespace().any(|word| word.len() > 3);
    }
    line.trim_start().starts_with("//")
}

/// Markdown's fence around a block, and the line by which Excel names its separator.
fn is_wrapping(line: &str) -> bool {
    let separator = line.trim_matches([' ', '"']).strip_prefix("sep=");
    line.trim().starts_with("```")
        || separator.is_some_and(|sign| matches!(sign.trim(), "" | ";" | "," | "|"))
}

/// A line's cells. Separators do not count inside braces, quotes, a pair `(p, q)` or the brackets of `R(S → a b)`.
pub(crate) fn cells(line: Piece<'_>, separator: Separator) -> Vec<Piece<'_>> {
    let mut cells = Vec::new();
    let mut start = 0;
    let mut shielded_until = 0;
    for (offset, sign) in line.text.char_indices() {
        if offset < shielded_until {
            continue;
        }
        let before = &line.text[start..offset];
        let after = &line.text[offset + sign.len_utf8()..];
        let separates = match separator {
            Separator::Sign(wanted) => sign == wanted && !before.ends_with('\\'),
            Separator::Gap => sign == '\t' || sign == ' ' && after.starts_with(' '),
            Separator::Space => sign.is_whitespace(),
        };
        if let Some(inside) = enclosed(before, sign, after, separator) {
            // Both the opening sign and the closing one are a byte long.
            shielded_until = offset + inside.len() + 2;
        } else if separates {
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
        Separator::Gap | Separator::Space => cells
            .filter(|cell| !cell.is_empty() && cell.text != "|")
            .collect(),
    }
}

/// What stands between this sign and the one that closes it, if it is a bracket or a quote and not a symbol.
fn enclosed<'a>(before: &str, sign: char, after: &'a str, separator: Separator) -> Option<&'a str> {
    const REACH: usize = 2000;
    let up_to = |closer: char| {
        let mut signs = after.char_indices().take(REACH);
        let (length, _) = signs.find(|&(_, sign)| sign == closer)?;
        Some(&after[..length])
    };
    // Bars and tabs are never inside brackets, so there a bracket may be a symbol.
    let brackets_count = !matches!(separator, Separator::Sign('|' | '\t'));
    match sign {
        '{' if brackets_count && !after.starts_with([',', ';']) => {
            up_to('}').filter(|inside| !inside.trim().is_empty() || inside.len() < 2)
        }
        '(' if brackets_count && matches!(before.trim(), "R" | "r") => up_to(')'),
        '(' if brackets_count => up_to(')').filter(|inside| is_pair(inside)),
        '\'' | '"' => {
            let is_prime = before.ends_with(char::is_alphanumeric) || before.ends_with('\'');
            if is_prime || after.starts_with(' ') {
                return None;
            }
            up_to(sign)
        }
        _ => None,
    }
}

/// Whether a text is two names with a comma between.
fn is_pair(text: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && !name.contains([' ', ',', '\t', ';']);
    text.split_once(',')
        .is_some_and(|(first, second)| is_name(first) && is_name(second.trim_start()))
}

/// The cells of every line, less the bars that frame a Markdown table.
pub(crate) fn framed<'a>(lines: &[Piece<'a>], separator: Separator) -> Vec<Vec<Piece<'a>>> {
    let is_framed = separator == Separator::Sign('|')
        && lines
            .iter()
            .all(|line| line.text.trim_start().starts_with('|'));
    let mut rows = Vec::new();
    for &line in lines {
        let mut cells = cells(line, separator);
        if is_framed {
            cells.remove(0);
            cells.pop_if(|last| last.is_empty());
        }
        rows.push(cells);
    }
    rows
}
