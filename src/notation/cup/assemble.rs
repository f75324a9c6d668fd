//! From a CUP file's statements to its grammar. As in CUP, every symbol must be declared, and only once.

use super::lowest::rank_the_rest_lowest;
use super::parse::{CupFile, CupProduction, Part, SymbolKind};
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::{GrammarToken, Written, context_free};
use crate::notation::markup::{Markup, Role};
use crate::notation::{Fault, Piece, Reading};
use crate::theory::grammar::Precedence;
use crate::wording::say;
use rustc_hash::FxHashMap;

/// The terminal that CUP declares itself.
const ERROR: &str = "error";

pub(super) fn reading(file: CupFile<'_>, text: &str) -> Result<Reading, Fault> {
    let mut assembly = Assembly {
        kinds: kinds(&file)?,
        written: Vec::new(),
        markers: 0,
        notes: Notes::default(),
        markup: file.markup,
    };
    file.skipped.tell(&mut assembly.notes);

    let mut levels = Vec::new();
    for level in &file.levels {
        let mut names = Vec::new();
        for &name in &level.names {
            names.push(assembly.terminal(name)?);
        }
        levels.push(Precedence {
            associativity: level.associativity,
            names,
        });
    }
    for production in &file.productions {
        assembly.add(production)?;
    }

    let Some(first) = file.productions.first() else {
        let end = Piece::whole(text).trim().end();
        return Err(end.fault(say!("this CUP file has no production")));
    };
    let start = file.start.unwrap_or(first.head);
    assembly.nonterminal(start)?;
    let mut heads = file.productions.iter().map(|production| production.head);
    if !heads.any(|head| head.text == start.text) {
        return Err(start.fault(say!(
            "the start symbol {name} heads no production",
            name = cited(start.text)
        )));
    }

    let mut reading = context_free(start.text, &assembly.written, levels, text, assembly.notes)?;
    reading.markup = assembly.markup;
    rank_the_rest_lowest(&mut reading);
    Ok(reading)
}

fn kinds<'a>(file: &CupFile<'a>) -> Result<FxHashMap<&'a str, SymbolKind>, Fault> {
    let mut kinds = FxHashMap::default();
    kinds.insert(ERROR, SymbolKind::Terminal);
    for declared in &file.declared {
        if kinds.insert(declared.name.text, declared.kind).is_some() {
            return Err(declared.name.fault(say!(
                "{name} is already declared, and CUP allows that only once",
                name = cited(declared.name.text)
            )));
        }
    }
    Ok(kinds)
}

struct Assembly<'a> {
    kinds: FxHashMap<&'a str, SymbolKind>,
    written: Vec<Written>,
    /// How many nonterminals were made for actions.
    markers: usize,
    notes: Notes,
    markup: Markup,
}

impl Assembly<'_> {
    fn kind(&mut self, name: Piece<'_>) -> Result<SymbolKind, Fault> {
        let Some(&kind) = self.kinds.get(name.text) else {
            return Err(name.fault(say!(
                "{name} is not declared: CUP needs it in a list after terminal or non terminal",
                name = cited(name.text)
            )));
        };
        let role = match kind {
            SymbolKind::Terminal => Role::Terminal,
            SymbolKind::Nonterminal => Role::Nonterminal,
        };
        self.markup.cast(name.span(), role);
        Ok(kind)
    }

    fn terminal(&mut self, name: Piece<'_>) -> Result<String, Fault> {
        match self.kind(name)? {
            SymbolKind::Terminal => Ok(name.text.to_owned()),
            SymbolKind::Nonterminal => Err(name.fault(say!(
                "{name} is declared as a nonterminal, and in CUP only a terminal has a precedence",
                name = cited(name.text)
            ))),
        }
    }

    fn nonterminal(&mut self, name: Piece<'_>) -> Result<GrammarToken, Fault> {
        match self.kind(name)? {
            SymbolKind::Nonterminal => Ok(GrammarToken::Nonterminal(name.text.to_owned())),
            SymbolKind::Terminal => Err(name.fault(say!(
                "{name} is declared as a terminal, and CUP needs a nonterminal here",
                name = cited(name.text)
            ))),
        }
    }

    fn symbol(&mut self, name: Piece<'_>) -> Result<GrammarToken, Fault> {
        if name.text == ERROR {
            self.notes.add(say!(
                "The symbol error is an ordinary terminal here: dotto does not recover from errors as CUP does."
            ));
        }
        Ok(match self.kind(name)? {
            SymbolKind::Terminal => GrammarToken::Terminal(name.text.to_owned()),
            SymbolKind::Nonterminal => GrammarToken::Nonterminal(name.text.to_owned()),
        })
    }

    /// An action in mid-rule runs when an empty production of its own is reduced.
    fn marker(&mut self, action: Piece<'_>) -> Written {
        self.notes.add(say!(
            "As in CUP, an action in the middle of a production becomes a nonterminal such as NT$0, which derives ε."
        ));
        let name = loop {
            let name = format!("NT${}", self.markers);
            self.markers += 1;
            if !self.kinds.contains_key(name.as_str()) {
                break name;
            }
        };
        Written {
            head: vec![GrammarToken::Nonterminal(name)],
            body: Vec::new(),
            span: action.span(),
            ranked_as: None,
        }
    }

    fn add(&mut self, production: &CupProduction<'_>) -> Result<(), Fault> {
        let head = self.nonterminal(production.head)?;
        let mut body = Vec::new();
        for &part in &production.parts {
            match part {
                Part::Symbol(name) => body.push(self.symbol(name)?),
                Part::Action(action) => {
                    let marker = self.marker(action);
                    body.extend_from_slice(&marker.head);
                    self.written.push(marker);
                }
            }
        }
        let ranked_as = match production.ranked_as {
            Some(name) => Some(self.terminal(name)?),
            None => None,
        };
        self.written.push(Written {
            head: vec![head],
            body,
            span: production.span.clone(),
            ranked_as,
        });
        Ok(())
    }
}
