//! Drawings, data and programs that may describe a grammar or an automaton, and that dotto does not read.

use super::{has_line, has_line_opening, lexicon, lines, opening, refuse, sure_if};
use crate::notation::formats::{Format, Likeness};
use crate::notation::signs::is_name_char;
use crate::wording::say;

pub(super) static EXERCISE: Format = Format {
    name: "exercise",
    endings: &[],
    likeness: |text| sure_if(has_line(text, "[[question]]")),
    read: |text| {
        let refusal = say!(
            "this is an exercise file, with questions; open it in the tutor, or copy its grammar, automaton or expression into a file of its own"
        );
        refuse(text, refusal)
    },
};

pub(super) static TIKZ: Format = Format {
    name: "TikZ",
    endings: &[],
    likeness: |text| {
        let signs = ["\\begin{tikzpicture}", "\\node[state", "\\node [state"];
        sure_if(has_line_opening(text, &signs))
    },
    read: |text| {
        let refusal = say!(
            "this is a TikZ drawing, which dotto writes but does not read; type its moves as p -a-> q, under the lines start: p and accept: q"
        );
        refuse(text, refusal)
    },
};

pub(super) static MERMAID: Format = Format {
    name: "Mermaid",
    endings: &[],
    likeness: |text| {
        let headers = ["stateDiagram", "flowchart ", "```mermaid", "@startuml"];
        let is_graph = lines(text).any(|line| lexicon::MERMAID_GRAPHS.contains(&line));
        sure_if(is_graph || has_line_opening(text, &headers))
    },
    read: |text| {
        let refusal = say!(
            "this is a Mermaid or PlantUML diagram, which dotto does not read; type its moves as p -a-> q, under the lines start: p and accept: q"
        );
        refuse(text, refusal)
    },
};

pub(super) static OMEGA_AUTOMATON: Format = Format {
    name: "HOA",
    endings: &[],
    likeness: |text| sure_if(text.trim_start().starts_with("HOA:")),
    read: |text| {
        let refusal = say!(
            "this is an automaton on infinite words, in the HOA format; dotto works with finite words only"
        );
        refuse(text, refusal)
    },
};

/// The text that several simulators on the web take.
pub(super) static SECTIONS: Format = Format {
    name: "sections",
    endings: &[],
    likeness: |text| {
        let has_sections = has_line(text, "#states") && has_line(text, "#transitions");
        sure_if(has_sections && has_line(text, "#initial"))
    },
    read: |text| {
        let refusal = say!(
            "this is an automaton in the format of a web simulator, with the sections #states and #transitions, which dotto does not read; type its moves as p -a-> q, under the lines start: p and accept: q"
        );
        refuse(text, refusal)
    },
};

pub(super) static SET: Format = Format {
    name: "set",
    endings: &[],
    likeness: |text| sure_if(is_set_with_conditions(text)),
    read: |text| {
        let refusal = say!(
            "this is a language written as a set with conditions, which dotto does not read; give a grammar, an automaton or an expression for it"
        );
        refuse(text, refusal)
    },
};

pub(super) static YAML: Format = Format {
    name: "YAML",
    endings: &["yaml", "yml"],
    likeness: yaml_likeness,
    read: |text| {
        let refusal = say!(
            "this is YAML, which dotto does not read; type productions as A -> x B | y, or moves as p -a-> q"
        );
        refuse(text, refusal)
    },
};

pub(super) static PROGRAM: Format = Format {
    name: "program",
    endings: &[],
    likeness: |text| sure_if(lines(text).any(is_line_of_a_program)),
    read: |text| {
        let refusal = say!(
            "this is the source code of a program; copy the grammar, automaton or expression out of it"
        );
        refuse(text, refusal)
    },
};

/// One line such as `L = {a^n b^n | n > 0}`.
fn is_set_with_conditions(text: &str) -> bool {
    let line = opening(text).trim();
    let Some((name, inside)) = line.split_once('{') else {
        return false;
    };
    let Some((_, conditions)) = inside.split_once(['|', ':']) else {
        return false;
    };
    let has_only_a_name = name
        .chars()
        .all(|sign| is_name_char(sign) || " =()".contains(sign));
    let has_arrow = line.contains("->") || line.contains('→') || line.contains('\n');
    let has_condition = conditions.contains(['<', '>', '=', '≥', '≤', '≠']) || inside.contains('∈');
    has_only_a_name && !has_arrow && has_condition && line.ends_with('}')
}

/// It has a key alone on its line, and more keys indented under it.
fn yaml_likeness(text: &str) -> Likeness {
    let mut follows_key = false;
    let mut is_nested = false;
    for line in opening(text).lines() {
        let is_indented = line.starts_with(' ');
        is_nested |= follows_key && is_indented && line.contains(':');
        follows_key = line.trim_end().ends_with(':');
    }
    if !is_nested || text.contains("->") {
        return Likeness::Unlike;
    }
    if text.starts_with("---\n") || text.starts_with("%YAML") {
        return Likeness::Sure;
    }
    Likeness::Possible
}

fn is_line_of_a_program(line: &str) -> bool {
    // A grammar may have these words as heads.
    if line.contains('→') || line.contains("::=") {
        return false;
    }
    if lexicon::PROGRAM_OPENINGS
        .iter()
        .any(|start| line.starts_with(start))
    {
        return true;
    }
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    match words[..] {
        ["def" | "function", name, ..] => {
            name.starts_with(is_name_char) && name.contains('(') && line.ends_with([':', '{'])
        }
        ["from", module, "import"] => module.starts_with(is_name_char),
        _ => false,
    }
}
