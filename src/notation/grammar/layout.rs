//! From lines to rules: arrows, numbering, continuation lines, terminators, comments and titles.

use super::declarations::Declarations;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{ARROWS, is_name_char, unquote};
use crate::notation::{Fault, Piece};

/// Signs that are arrows only right after a head, and only where no line has a real one.
const WEAK_ARROWS: &[&str] = &[":", "=", ">"];

#[derive(Clone, Debug)]
pub(super) struct Rule<'a> {
    pub head: Piece<'a>,
    pub arrow: &'a str,
    /// The text after the arrow, a piece for each line.
    pub body: Vec<Piece<'a>>,
    /// False if another rule follows on its line; the sign between them is gone already.
    ends_line: bool,
}

impl<'a> Rule<'a> {
    fn new(head: Piece<'a>, arrow: &'a str, body: Piece<'a>) -> Self {
        Self {
            head,
            arrow,
            body: vec![body],
            ends_line: true,
        }
    }

    /// In this style an empty alternative and a closing `;` are the custom, not a doubt.
    pub fn is_yacc_style(&self) -> bool {
        self.arrow == ":"
    }
}

pub(super) fn rules<'a>(
    text: &'a str,
    declared: &mut Declarations,
    notes: &mut Notes,
) -> Result<Vec<Rule<'a>>, Fault> {
    let lines = content_lines(text);
    let strong = lines.iter().any(|&line| has_strong_arrow(line));
    let numbered = has_bare_numbers(&lines);
    let mut rules: Vec<Rule<'a>> = Vec::new();
    let mut lines = lines.into_iter().peekable();
    let mut in_set = false;
    while let Some(mut line) = lines.next() {
        if let Some(rest) = set_opening(line).filter(|_| strong && !in_set) {
            (line, in_set) = (rest, true);
        }
        if let Some(rest) = line
            .strip_suffix("}")
            .filter(|rest| in_set && is_balanced(rest.text))
        {
            (line, in_set) = (rest.trim(), false);
        }
        if line.is_empty() || declared.take(line, [strong, has_strong_arrow(line)], text, notes)? {
            continue;
        }
        let continues = line.text.starts_with('|') || matches!(line.text, ";" | ".");
        let line = if continues {
            line
        } else {
            without_number(line, numbered)
        };
        let hanging = lines
            .peek()
            .and_then(|&next| arrow_at(next, true).map(|arrow| (next, arrow)));
        match (rules.last_mut(), split_at_arrow(line, strong)) {
            (Some(rule), _) if continues => rule.body.push(line),
            (_, None) if let Some((next, arrow)) = hanging.filter(|_| is_one_name(line.text)) => {
                lines.next();
                rules.push(Rule::new(line, arrow, next.after(arrow.len()).trim()));
            }
            (_, Some((head, _, _))) if head.is_empty() => {
                return Err(line.first_char().fault(
                    "this production has no head: put a nonterminal before the arrow, or start the line with | \
                     to go on with the one above",
                ));
            }
            (_, Some((head, arrow, body))) => {
                push_line(
                    &mut rules,
                    Rule::new(without_label(head, text, notes), arrow, body),
                );
            }
            (Some(rule), None) if awaits_more(rule) => rule.body.push(line),
            (Some(_), None) if let Some((head, arrow, body)) = split_at_arrow(line, false) => {
                notes.add_at(
                    text,
                    line.at,
                    format!("{arrow} was read as an arrow, though other lines have a real one."),
                );
                rules.push(Rule::new(head, arrow, body));
            }
            (Some(rule), None)
                if text[..line.at].ends_with([' ', '\t']) && rule.arrow.contains([':', '=']) =>
            {
                notes.add_at(
                    text,
                    line.at,
                    "it has no arrow and no |, so it was read as more of the alternative above.",
                );
                rule.body.push(line);
            }
            (Some(_), None) => {
                return Err(line.fault(
                    "this line is not a production: write it as A -> body, start it with | to go on with the one \
                     above, or with # to make it a comment",
                ));
            }
            (None, None) => notes.add_at(
                text,
                line.at,
                format!("{} is not a production, and was skipped.", cited(line.text)),
            ),
        }
    }
    strip_closing_numbers(&mut rules, notes);
    strip_terminators(&mut rules, notes);
    Ok(rules)
}

pub(crate) fn has_strong_arrow(line: Piece<'_>) -> bool {
    let weak_first =
        split_at_arrow(line, false).is_some_and(|(_, arrow, _)| WEAK_ARROWS.contains(&arrow));
    split_at_arrow(line, true).is_some_and(|(head, ..)| {
        let labelled = head
            .split_once(&[":", "{"])
            .is_some_and(|(_, rest)| is_one_name(rest.text));
        !weak_first || labelled
    })
}

pub(crate) fn has_weak_arrow(line: Piece<'_>) -> bool {
    split_at_arrow(without_number(line, false), false).is_some_and(|(head, ..)| !head.is_empty())
}

/// The trimmed lines, without blank ones and comments.
pub(crate) fn content_lines(text: &str) -> Vec<Piece<'_>> {
    let mut in_comment = false;
    let content = |mut line: Piece<'_>| {
        if in_comment || line.text.starts_with("/*") {
            let close = line.split_once(&["*/"]);
            in_comment = close.is_none();
            line = close?.1;
        }
        let is_comment = ["#", "//", "% ", "```"]
            .iter()
            .any(|opening| line.text.starts_with(opening));
        (!is_comment && !line.is_empty()).then(|| line.span())
    };
    let spans = Piece::whole(text).filled_lines().filter_map(content);
    spans
        .map(|span| Piece {
            at: span.start,
            text: &text[span],
        })
        .collect()
}

fn arrow_at<'a>(piece: Piece<'a>, weak_too: bool) -> Option<&'a str> {
    let weak = WEAK_ARROWS.iter().filter(|_| weak_too);
    ARROWS
        .iter()
        .chain(weak)
        .find(|arrow| piece.text.starts_with(**arrow))
        .copied()
}

/// The first real arrow that does not stand in quotes.
fn find_arrow(line: Piece<'_>) -> Option<(usize, &'static str)> {
    line.text
        .char_indices()
        .filter(|(_, sign)| !sign.is_alphanumeric() && *sign != ' ')
        .find_map(|(offset, _)| {
            let arrow = *ARROWS
                .iter()
                .find(|arrow| line.text[offset..].starts_with(**arrow))?;
            let is_quoted = |quote| {
                line.text[..offset].ends_with(quote)
                    && line.text[offset + arrow.len()..].starts_with(quote)
            };
            (!is_quoted('\'') && !is_quoted('"')).then_some((offset, arrow))
        })
}

fn split_at_arrow(line: Piece<'_>, strong: bool) -> Option<(Piece<'_>, &str, Piece<'_>)> {
    let (offset, arrow) = match line.text.find('>').filter(|_| line.text.starts_with('<')) {
        Some(close) if arrow_at(line.after(close + 1).trim(), !strong).is_some() || !strong => {
            let rest = line.after(close + 1).trim();
            (rest.at - line.at, arrow_at(rest, !strong)?)
        }
        _ if strong => find_arrow(line)?,
        _ => {
            let name = line
                .take_while(|sign| is_name_char(sign) || "'-".contains(sign))
                .0;
            let rest = line.after(name.text.trim_end_matches('-').len()).trim();
            (rest.at - line.at, arrow_at(rest, true)?)
        }
    };
    Some((
        line.before(offset).trim(),
        arrow,
        line.after(offset + arrow.len()).trim(),
    ))
}

fn is_one_name(text: &str) -> bool {
    let angled = text.starts_with('<') && text.find('>') == Some(text.len() - 1);
    angled
        || (text.starts_with(is_name_char)
            && text
                .chars()
                .all(|sign| is_name_char(sign) || "'-".contains(sign)))
}

/// What follows `P = {` or a lone `{`, if productions do.
fn set_opening(line: Piece<'_>) -> Option<Piece<'_>> {
    let (before, rest) = line.split_once(&["{"])?;
    let named = before
        .strip_suffix("=")
        .or(before.strip_suffix(":"))
        .is_some_and(|name| is_one_name(name.trim().text));
    ((before.is_empty() || named)
        && find_arrow(before).is_none()
        && (rest.is_empty() || find_arrow(rest).is_some()))
    .then_some(rest)
}

fn is_balanced(text: &str) -> bool {
    text.matches('{').count() <= text.matches('}').count()
}

/// `1 S -> a` could be a type 0 production, so bare numbers count only if all productions have rising ones.
fn has_bare_numbers(lines: &[Piece<'_>]) -> bool {
    let number = |line: &Piece<'_>| line.words().next()?.text.parse::<u32>().ok();
    let numbers: Option<Vec<_>> = lines
        .iter()
        .filter(|&&line| find_arrow(line).is_some())
        .map(number)
        .collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|earlier, later| earlier < later))
}

fn without_number(line: Piece<'_>, bare_too: bool) -> Piece<'_> {
    let opened = line.strip_any(&["(", "["]).unwrap_or(line);
    let (label, rest) = opened.take_while(|sign| sign.is_ascii_alphanumeric());
    let digits = label.text.trim_start_matches(['p', 'P', 'r', 'R']);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = label.text.len() <= 3
        && !label.is_empty()
        && label.text.bytes().all(|byte| byte.is_ascii_lowercase());
    let rest = match () {
        () if is_number => rest
            .strip_any(&[".", ")", "]", ":"])
            .or((bare_too && digits == label.text).then_some(rest)),
        () if is_letter => rest.strip_any(&[") ", ". "]),
        () => line.strip_any(&["- ", "* ", "•", "– ", "▪", "◦"]),
    };
    let has_head = |rest: &Piece<'_>| {
        split_at_arrow(*rest, true)
            .or(split_at_arrow(*rest, false))
            .is_some_and(|(head, ..)| !head.is_empty())
    };
    rest.map(Piece::trim).filter(has_head).unwrap_or(line)
}

fn without_label<'a>(head: Piece<'a>, text: &str, notes: &mut Notes) -> Piece<'a> {
    let labelled = head
        .split_once(&[":"])
        .filter(|(_, name)| !head.text.starts_with('<') && is_one_name(name.text));
    let Some((label, name)) = labelled else {
        return head;
    };
    notes.add_at(
        text,
        head.at,
        format!("{} was taken for a label, and skipped.", cited(label.text)),
    );
    name
}

/// One line may hold several rules, parted by a comma, a semicolon or a wide gap.
fn push_line<'a>(rules: &mut Vec<Rule<'a>>, mut rule: Rule<'a>) {
    let (mut body, mut searched) = (rule.body[0], 0);
    while let Some((offset, arrow)) = find_arrow(body.after(searched)) {
        let before = body.before(body.text[..searched + offset].trim_end().len());
        let name_start = match before.text.ends_with('>') {
            true => before.text[searched.min(before.text.len())..]
                .rfind('<')
                .map_or(0, |open| open + searched),
            false => before
                .text
                .trim_end_matches(|sign| is_name_char(sign) || sign == '\'')
                .len(),
        };
        let (earlier, head) = (before.before(name_start), before.after(name_start));
        let parted = earlier.trim().text.ends_with([',', ';', '.'])
            || earlier.text.ends_with("  ")
            || earlier.text.ends_with('\t');
        searched += offset + arrow.len();
        if arrow == rule.arrow
            && parted
            && is_one_name(head.text)
            && !is_in_quotes(body, searched - 1)
        {
            let earlier = earlier.trim();
            rule.body[0] = [",", ";", "."]
                .iter()
                .find_map(|sign| earlier.strip_suffix(sign))
                .unwrap_or(earlier)
                .trim();
            (body, searched) = (body.after(searched).trim(), 0);
            rule.ends_line = false;
            rules.push(std::mem::replace(&mut rule, Rule::new(head, arrow, body)));
        }
    }
    rules.push(rule);
}

/// Whether an offset lies within a quoted name that opens a word.
fn is_in_quotes(text: Piece<'_>, offset: usize) -> bool {
    let mut rest = text.trim();
    while !rest.is_empty() && rest.at - text.at <= offset {
        rest = match unquote(rest) {
            Some((_, after)) if after.at - text.at > offset => return true,
            Some((_, after)) => after,
            None => rest.trim_start_by(|sign| !sign.is_whitespace()),
        }
        .trim();
    }
    false
}

fn awaits_more(rule: &Rule<'_>) -> bool {
    rule.body
        .last()
        .is_some_and(|last| last.is_empty() || last.text.ends_with('|'))
}

/// `(1)`, `(2)`, … at the right margin number the lines, if each has the next.
fn strip_closing_numbers(rules: &mut [Rule<'_>], notes: &mut Notes) {
    fn bare<'a>(line: Piece<'a>, number: usize) -> Option<Piece<'a>> {
        let rest = line
            .strip_suffix(&format!("({number})"))
            .or_else(|| line.strip_suffix(&format!("[{number}]")))?;
        rest.text.ends_with([' ', '\t']).then(|| rest.trim())
    }
    let lines = || rules.iter().flat_map(|rule| &rule.body);
    let counts_from = |first: usize| {
        (first..)
            .zip(lines())
            .map(|(number, &line)| bare(line, number))
            .collect::<Option<Vec<_>>>()
    };
    let Some(stripped) = counts_from(1)
        .or_else(|| counts_from(0))
        .filter(|all| all.len() > 1)
    else {
        return;
    };
    notes.add("The numbers in brackets that end the lines were dropped. If they are terminals, put them in quotes.");
    rules
        .iter_mut()
        .flat_map(|rule| &mut rule.body)
        .zip(stripped)
        .for_each(|(line, bare)| *line = bare);
}

/// A closing sign is a terminator only if every rule has it. A list may end its last rule with a full stop instead.
fn strip_terminators(rules: &mut [Rule<'_>], notes: &mut Notes) {
    let closing = |rule: &Rule<'_>| {
        rule.body
            .last()?
            .text
            .chars()
            .next_back()
            .filter(|sign| ";.,".contains(*sign))
    };
    let Some((last, earlier)) = rules.split_last() else {
        return;
    };
    let mut ends = earlier
        .iter()
        .filter(|rule| rule.ends_line)
        .map(closing)
        .peekable();
    let Some(sign) = ends.peek().copied().unwrap_or(closing(last)) else {
        return;
    };
    let last_fits = match closing(last) {
        Some(own) => (own == sign && (sign != ',' || !earlier.is_empty())) || own == '.',
        None => sign == ',',
    };
    if !last_fits || !ends.all(|end| end == Some(sign)) {
        return;
    }
    if !last.is_yacc_style() && !last.arrow.contains('=') {
        notes.add(format!(
            "The closing {sign} was read as the end of a rule. If it is a terminal, write '{sign}'."
        ));
    }
    for rule in rules
        .iter_mut()
        .filter(|rule| rule.ends_line && closing(rule).is_some())
    {
        if let Some(piece) = rule.body.last_mut() {
            *piece = piece.before(piece.text.len() - 1).trim();
        }
    }
}
