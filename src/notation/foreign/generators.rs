//! The files of scanner and parser generators that dotto does not read.

use super::{
    has_line, has_line_opening, lexicon, lines, opening, refuse, sure_if, sure_or_possible,
};
use crate::notation::formats::Format;
use crate::notation::signs::is_name_char;
use crate::notation::{Fault, Reading};
use crate::wording::say;

pub(super) static OCAMLLEX: Format = Format {
    name: "ocamllex",
    endings: &["mll"],
    likeness: |text| {
        let is_entry = |line: &str| line.starts_with("rule ") && line.ends_with("= parse");
        sure_or_possible(lines(text).any(is_entry), text)
    },
    read: |text| refuse_scanner(text, OCAMLLEX.name),
};

pub(super) static JAVACC: Format = Format {
    name: "JavaCC",
    endings: &["jj", "jjt"],
    likeness: |text| sure_or_possible(has_line_opening(text, &["PARSER_BEGIN"]), text),
    read: |text| refuse_generator(text, JAVACC.name),
};

pub(super) static LALRPOP: Format = Format {
    name: "LALRPOP",
    endings: &["lalrpop"],
    likeness: |text| {
        let is_header = |line: &str| {
            let rest = line.strip_prefix("grammar").unwrap_or_default();
            rest.starts_with([';', '(', '<']) && rest.ends_with(';')
        };
        sure_or_possible(lines(text).any(is_header), text)
    },
    read: |text| refuse_generator(text, LALRPOP.name),
};

pub(super) static LEMON: Format = Format {
    name: "Lemon",
    endings: &["lemon"],
    likeness: |text| {
        let directives = [
            "%token_type",
            "%syntax_error",
            "%include",
            "%extra_argument",
        ];
        sure_or_possible(
            has_line_opening(text, &directives) && text.contains("::="),
            text,
        )
    },
    read: |text| refuse_generator(text, LEMON.name),
};

pub(super) static TREE_SITTER: Format = Format {
    name: "tree-sitter",
    endings: &[],
    likeness: |text| sure_if(opening(text).contains("grammar({")),
    read: |text| refuse_generator(text, TREE_SITTER.name),
};

pub(super) static SABLECC: Format = Format {
    name: "SableCC",
    endings: &["sablecc", "scc"],
    likeness: |text| {
        let has_sections = has_line(text, "Tokens") && has_line(text, "Productions");
        sure_or_possible(has_sections && opening(text).contains("';"), text)
    },
    read: |text| refuse_generator(text, SABLECC.name),
};

pub(super) static COCO: Format = Format {
    name: "Coco/R",
    endings: &["atg"],
    likeness: |text| {
        let has_sections = has_line_opening(text, &["COMPILER "]) && text.contains("PRODUCTIONS");
        sure_or_possible(has_sections, text)
    },
    read: |text| refuse_generator(text, COCO.name),
};

pub(super) static NEARLEY: Format = Format {
    name: "nearley",
    endings: &[],
    likeness: |text| {
        let has_processor = lines(text).any(|line| line.contains(" {% ") && line.ends_with(" %}"));
        let has_rule = opening(text).contains(" -> ") && !text.contains("%%");
        sure_if(has_rule && (has_processor || has_line_opening(text, &["@builtin ", "@{%"])))
    },
    read: |text| refuse_generator(text, NEARLEY.name),
};

pub(super) static BNFC: Format = Format {
    name: "BNFC",
    endings: &[],
    likeness: |text| sure_if(lines(text).filter(|line| is_labelled_rule(line)).count() > 1),
    read: |text| refuse_generator(text, BNFC.name),
};

pub(super) static GOLD: Format = Format {
    name: "GOLD",
    endings: &[],
    likeness: |text| sure_if(has_line_opening(text, &[lexicon::GOLD_START])),
    read: |text| refuse_generator(text, GOLD.name),
};

pub(super) static ABNF: Format = Format {
    name: "ABNF",
    endings: &["abnf"],
    likeness: |text| {
        let has_other_arrow = opening(text).contains("::=") || opening(text).contains("->");
        sure_or_possible(!has_other_arrow && lines(text).any(is_abnf_rule), text)
    },
    read: |text| {
        let refusal = say!(
            "this is ABNF, the notation of Internet standards, which dotto does not read; write it in EBNF, with | for / and x+ for 1*x"
        );
        refuse(text, refusal)
    },
};

pub(super) static PEG: Format = Format {
    name: "PEG",
    endings: &["peg", "pegjs", "peggy", "pest", "ohm"],
    likeness: |text| {
        let first_line = lines(text).find(|line| !line.starts_with(['#', '/']));
        let has_rule = first_line.is_some_and(is_peg_rule) || lines(text).any(is_pest_rule);
        sure_or_possible(has_rule, text)
    },
    read: |text| {
        let refusal = say!(
            "this is a parsing expression grammar (PEG), whose choices are tried in order, so it is not a context-free grammar; if you mean one, write A -> x | y"
        );
        refuse(text, refusal)
    },
};

pub(super) static DCG: Format = Format {
    name: "DCG",
    endings: &[],
    likeness: |text| sure_if(is_prolog_grammar(text)),
    read: |text| {
        let refusal = say!(
            "this is a definite clause grammar of Prolog, which dotto does not read; write a rule such as s --> np, [sleeps]. as s -> np 'sleeps'"
        );
        refuse(text, refusal)
    },
};

fn refuse_scanner(text: &str, generator: &str) -> Result<Reading, Fault> {
    let refusal = say!(
        "this is a scanner for {generator}, whose files dotto does not read; copy its rules in the form token ID = [a-z]+",
        generator
    );
    refuse(text, refusal)
}

fn refuse_generator(text: &str, generator: &str) -> Result<Reading, Fault> {
    let refusal = say!(
        "this is a grammar for {generator}, whose files dotto does not read; copy its rules without their code, in the form A -> x B | y",
        generator
    );
    refuse(text, refusal)
}

/// `EAdd. Exp ::= Exp "+" Exp1 ;`
fn is_labelled_rule(line: &str) -> bool {
    let Some((left, _)) = line.split_once("::=") else {
        return false;
    };
    let Some((label, category)) = left.split_once('.') else {
        return false;
    };
    let is_name = |name: &str| name.len() > 1 && name.chars().all(char::is_alphabetic);
    is_name(label.trim()) && is_name(category.trim()) && line.ends_with(';')
}

/// A rule with a character's code, with `=/`, or with a count before what is repeated, as in `1*DIGIT`.
fn is_abnf_rule(line: &str) -> bool {
    let Some((name, body)) = line.split_once('=') else {
        return false;
    };
    let name = name.trim_end();
    let is_name = name.len() > 2 && name.chars().all(|sign| is_name_char(sign) || sign == '-');
    if !is_name || body.contains('|') {
        return false;
    }
    body.starts_with("/ ") || body.split_whitespace().any(is_abnf_element)
}

fn is_abnf_element(word: &str) -> bool {
    if let Some(code) = word.strip_prefix("%x").or(word.strip_prefix("%d")) {
        return code.starts_with(|sign: char| sign.is_ascii_hexdigit());
    }
    let Some(repeated) = word.strip_prefix("1*").or(word.strip_prefix('*')) else {
        return false;
    };
    let is_core_rule = |name: &&str| repeated.starts_with(name);
    ["DIGIT", "ALPHA", "WSP", "HEXDIG"].iter().any(is_core_rule)
        || (repeated.starts_with("(\"") && word.starts_with('*'))
}

/// `Sum <- Product`
fn is_peg_rule(line: &str) -> bool {
    let rest = line.trim_start_matches(is_name_char);
    let has_name = line.starts_with(char::is_alphabetic);
    let body = rest.trim_start();
    has_name && (body.starts_with("<-") || body.starts_with('←')) && !body.contains("->")
}

/// `sum = { term ~ "+" ~ term }`
fn is_pest_rule(line: &str) -> bool {
    let Some((_, body)) = line.split_once(" = ") else {
        return false;
    };
    let body = body.trim_start_matches(['_', '@', '$']);
    body.starts_with("{ ") && body.contains(" ~ ") && !body.contains(',')
}

/// Every rule has a long arrow and a full stop, and some body is a list of words, as in `noun --> [cat].`
fn is_prolog_grammar(text: &str) -> bool {
    let mut has_word_list = false;
    for line in lines(text) {
        let Some((head, body)) = line.split_once("-->") else {
            continue;
        };
        if !head.starts_with(char::is_lowercase) || !body.ends_with(['.', ',']) {
            return false;
        }
        has_word_list |= body.contains('[') && !body.contains("[ ");
    }
    has_word_list
}
