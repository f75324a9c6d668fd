//! A list in LaTeX. A page ends between its blocks, and inside a block only if that is very long.

use super::{LINES_A_PIECE, PAGE_WIDTH, wrapped_column};
use crate::figure::export::tex::{escaped, typeset};
use crate::figure::{Block, List, Row};
use crate::wording::Line;
use std::io::{self, Write};

/// How a list too wide for the page shares the line between its texts and its remarks.
const TEXT_SHARE: f64 = 0.7;
const REMARK_SHARE: f64 = 0.25;
const WRAPPED_WIDTH: usize = PAGE_WIDTH * 2 / 3;

/// Rows that stay on one page.
#[derive(Default)]
struct Piece {
    tex: String,
    lines: usize,
}

pub(super) fn write(out: &mut impl Write, list: &List<'_>) -> io::Result<()> {
    let is_wide = list.lines().any(|line| line.width() > PAGE_WIDTH);
    let columns = if is_wide {
        wrapped_column(TEXT_SHARE) + &wrapped_column(REMARK_SHARE)
    } else {
        "ll".to_owned()
    };
    let tabular = |piece: &Piece| {
        format!(
            "\\begin{{tabular}}[t]{{@{{}}{columns}@{{}}}}\n{}\\end{{tabular}}",
            piece.tex
        )
    };
    let pieces = (0..list.len).flat_map(|index| pieces_of(&(list.block)(index)));

    if list.flows {
        writeln!(out, "\\begin{{blocks}}%")?;
        for piece in pieces {
            writeln!(out, "\\block{{{}}}%", tabular(&piece))?;
        }
        return writeln!(out, "\\end{{blocks}}");
    }

    // Short blocks share a table, so that their remarks line up.
    let mut gathered = Piece::default();
    for piece in pieces {
        if gathered.lines > 0 && gathered.lines + piece.lines > LINES_A_PIECE {
            writeln!(out, "{}\\par", tabular(&gathered))?;
            gathered = Piece::default();
        }
        gathered.tex.push_str(&piece.tex);
        gathered.lines += piece.lines;
    }
    if gathered.lines > 0 {
        writeln!(out, "{}\\par", tabular(&gathered))?;
    }
    Ok(())
}

/// For lines that are laid out against each other.
pub(super) fn write_typewritten(out: &mut impl Write, list: &List<'_>) -> io::Result<()> {
    let mut is_first = true;
    for block in (0..list.len).map(&list.block) {
        for index in 0..block.len {
            if !is_first {
                // No page ends at a line break with a star.
                let star = if index % LINES_A_PIECE == 0 { "" } else { "*" };
                writeln!(out, "\\\\{star}")?;
            }
            is_first = false;
            // Every space keeps its width, and a line too long for the page breaks at one.
            let text = escaped(&block.line(index).to_string()).replace(' ', "\\ ");
            write!(out, "\\mbox{{}}{{\\small\\ttfamily {text}}}")?;
        }
    }
    writeln!(out, "\\par")
}

/// Where a block is cut between indented rows, the next piece repeats their heading.
fn pieces_of(block: &Block<'_>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut piece = Piece::default();
    let mut heading = String::new();
    for index in 0..block.len {
        let row = (block.row)(index);
        let tex = typeset_row(&row);
        let is_at_margin = matches!(row, Row::Text { .. });
        if piece.lines >= LINES_A_PIECE {
            pieces.push(std::mem::take(&mut piece));
            if !is_at_margin {
                piece.tex.push_str(&heading);
            }
        }
        piece.tex.push_str(&tex);
        piece.lines += block.line(index).width().div_ceil(WRAPPED_WIDTH).max(1);
        if is_at_margin {
            heading = tex;
        }
    }
    pieces.push(piece);
    pieces
}

fn typeset_row(row: &Row) -> String {
    let cells =
        |text: &Line, remark: &Line| format!("{} & {}\\\\\n", typeset(text), typeset(remark));
    match row {
        Row::Text { text, remark } => cells(text, remark),
        Row::Indented { text, remark } => format!("\\quad {}", cells(text, remark)),
        Row::Rule => "\\noalign{\\vskip1pt}\\multispan1\\quad\\dotfill\\\\\n".to_owned(),
    }
}
