//! The symbols and productions of a file, once its rules have no parameters left.

use super::scope::Meaning;
use crate::notation::{Fault, Piece};
use crate::wording::Line;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct InstanceId(pub usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Application<'a> {
    pub meaning: Meaning<'a>,
    /// For an anonymous rule, one for each parameter of the rule around it: `None` where it does not use that one.
    pub arguments: Vec<Option<InstanceId>>,
}

/// A token, a nonterminal, or a rule that is passed as an argument and still lacks its own.
pub(super) struct Instance<'a> {
    pub name: String,
    pub meaning: Meaning<'a>,
    pub is_inline: bool,
    /// Where the file first asks for it.
    pub place: Range<usize>,
    /// Whether some body has it. One that is only an argument gets no productions.
    pub is_used: bool,
    /// Whether a start symbol leads to it. Menhir drops the others.
    pub is_reached: bool,
}

#[derive(Clone)]
pub(super) struct Production<'a> {
    pub head: InstanceId,
    pub body: Vec<InstanceId>,
    /// The symbol after `%prec`.
    pub rank: Option<Piece<'a>>,
    pub place: Range<usize>,
}

#[derive(Default)]
pub(super) struct Instances<'a> {
    pub table: IndexMap<Application<'a>, Instance<'a>, FxBuildHasher>,
    /// First those of the rules without parameters, as they are written, and then those of each instance.
    pub productions: Vec<Production<'a>>,
}

impl<'a> Instances<'a> {
    pub fn get(&self, id: InstanceId) -> &Instance<'a> {
        &self.table[id.0]
    }

    pub fn count(&self) -> usize {
        self.table.len()
    }

    pub fn mark_reached(&mut self, starts: &FxHashSet<&str>) {
        let mut successors = vec![Vec::new(); self.count()];
        let mut work_list = Vec::new();
        for production in &self.productions {
            successors[production.head.0].extend(&production.body);
            if starts.contains(self.get(production.head).name.as_str()) {
                work_list.push(production.head);
            }
        }
        // A symbol's successors are moved to the list, so each is handed over once.
        while let Some(symbol) = work_list.pop() {
            self.table[symbol.0].is_reached = true;
            work_list.append(&mut successors[symbol.0]);
        }
    }

    /// The anonymous rules among the arguments of an instance, by their ids.
    pub fn anonymous_arguments(&self, id: InstanceId) -> Vec<InstanceId> {
        let mut arguments = self.arguments(id).into_iter().flatten().collect::<Vec<_>>();
        arguments.retain(|&argument| matches!(self.get(argument).meaning, Meaning::Anonymous(_)));
        arguments
    }

    pub fn arguments(&self, id: InstanceId) -> Vec<Option<InstanceId>> {
        match self.table.get_index(id.0) {
            Some((application, _)) => application.arguments.clone(),
            None => Vec::new(),
        }
    }
}

pub(super) fn fault(place: &Range<usize>, message: Line) -> Fault {
    Fault {
        message: message.into(),
        span: place.clone(),
    }
}
