//! The sets that a student gives, and those of earlier parts that a later one is marked on.

use super::key::true_sets;
use super::{FIRST, FOLLOW};
use crate::notation::answers::labelled_sets::{labelled_sets, read_members};
use crate::notation::fault::cited;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::grammar::sets::SetKind;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, TerminalSet};
use crate::tutor::Setting;
use crate::tutor::kinds::only;
use crate::tutor::shapes::cells::{Members, members};
use crate::wording::say;

pub(super) struct TypedSet {
    pub kind: SetKind,
    /// It may be the added start symbol.
    pub of: NonterminalId,
    pub members: Members,
    pub at: usize,
}

/// A set whose label does not say which it is, is of the kind that is asked for.
pub(super) fn read(
    answer: Piece<'_>,
    grammar: &Grammar,
    kind: SetKind,
    asked: &[NonterminalId],
) -> Result<Vec<TypedSet>, Fault> {
    let mut heads: Vec<_> = grammar.nonterminals().collect();
    heads.push(grammar.head(ProductionId::AUGMENTED));
    let labels = Alphabet::new(heads.iter().map(|&head| grammar.name(head)));
    let lookaheads = Alphabet::lookaheads(grammar);

    // A single set needs no label.
    if let &[of] = asked
        && !answer.is_empty()
        && let Ok(set) = read_members(answer, &lookaheads)
    {
        return Ok(vec![TypedSet {
            kind,
            of,
            members: members(set),
            at: answer.at,
        }]);
    }

    let mut sets: Vec<TypedSet> = Vec::new();
    for typed in labelled_sets(answer, &labels, &lookaheads)? {
        let Some(&of) = heads
            .iter()
            .find(|&&head| grammar.name(head) == typed.label)
        else {
            continue;
        };
        let set = TypedSet {
            kind: typed
                .function
                .map_or(Ok(kind), |name| named_kind(name, kind))?,
            of,
            members: members(typed.members),
            at: typed.line.at,
        };
        match sets
            .iter()
            .find(|earlier| (earlier.kind, earlier.of) == (set.kind, of))
        {
            None => sets.push(set),
            Some(earlier) if earlier.members == set.members => {}
            Some(_) => {
                return Err(typed
                    .line
                    .fault(say!("this set is given twice, with different members")));
            }
        }
    }
    Ok(sets)
}

fn named_kind(function: Piece<'_>, asked: SetKind) -> Result<SetKind, Fault> {
    let name = function.text.to_lowercase();
    match name
        .trim_start_matches('\\')
        .trim_end_matches(['1', '₁', '_'])
    {
        "first" | "fi" | "fst" | "i" | "ini" | "inizi" | "primi" | "primo" => Ok(SetKind::First),
        "follow" | "follows" | "fo" | "fol" | "fw" | "flw" | "j" | "seg" | "seguiti"
        | "successori" => Ok(SetKind::Follow),
        "f" => Ok(asked),
        _ => Err(function.fault(say!(
            "{name} is neither FIRST nor FOLLOW",
            name = cited(function.text)
        ))),
    }
}

/// The sets of one kind as the student's earlier parts have them, with the latest of those parts. A set that none of
/// them gives is the true one, so that a part which asks for a few rows cannot make the others look empty.
pub(super) fn own_sets(
    setting: &Setting<'_>,
    grammar: &Grammar,
    kind: SetKind,
) -> Option<(Vec<Members>, String)> {
    let question = match kind {
        SetKind::First => &FIRST,
        SetKind::Follow => &FOLLOW,
    };
    let answers: Vec<_> = setting.own_answers(question).collect();
    let latest = answers.first()?.part();
    let mut sets = true_sets(grammar, kind);
    for answer in answers.into_iter().rev() {
        let asked = only::asked(answer.question, grammar).ok()?;
        for typed in read(answer.piece(), grammar, kind, &asked).ok()? {
            if typed.kind == kind && asked.contains(&typed.of) {
                sets[typed.of.index()] = typed.members;
            }
        }
    }
    Some((sets, latest))
}

/// The student's FOLLOW sets of an earlier part, for a table to be marked on.
pub(in crate::tutor::kinds) struct OwnFollowSets {
    pub part: String,
    sets: Vec<TerminalSet>,
}

impl OwnFollowSets {
    pub fn of(setting: &Setting<'_>, grammar: &Grammar) -> Option<Self> {
        let (named, part) = own_sets(setting, grammar, SetKind::Follow)?;
        let mut sets = Vec::new();
        for names in named {
            let terminals = names
                .iter()
                .filter_map(|name| grammar.symbol(name)?.terminal());
            sets.push(grammar.no_terminals().with(terminals));
        }
        Some(Self { part, sets })
    }

    /// None for the added start symbol.
    pub fn get(&self, nonterminal: NonterminalId) -> Option<&TerminalSet> {
        self.sets.get(nonterminal.index())
    }
}
