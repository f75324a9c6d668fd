//! Each use of a Lark template with other arguments is a rule of its own.

use crate::theory::grammar::extended::Named;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A name grows with each template that it is passed through, so it is cut here.
const MAX_STEM_CHARS: usize = 40;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Instance<'a> {
    pub template: &'a str,
    pub arguments: Vec<Named>,
}

pub(super) struct NamedInstance<'a> {
    pub name: String,
    pub instance: Instance<'a>,
}

pub(super) struct Instances<'a> {
    names: FxHashMap<Instance<'a>, String>,
    taken_names: FxHashSet<String>,
    /// The last number that each stem was given.
    numbers: FxHashMap<String, usize>,
    /// Those that were named, and whose rules are still to be written.
    pub pending: VecDeque<NamedInstance<'a>>,
}

impl<'a> Instances<'a> {
    pub fn beside(defined: impl Iterator<Item = &'a str>) -> Self {
        Self {
            names: FxHashMap::default(),
            taken_names: defined.map(str::to_owned).collect(),
            numbers: FxHashMap::default(),
            pending: VecDeque::new(),
        }
    }

    /// `list{item, ","}` is called `list_item`, with a number if that is taken.
    pub fn name(&mut self, instance: Instance<'a>) -> String {
        if let Some(name) = self.names.get(&instance) {
            return name.clone();
        }
        let mut words = vec![instance.template];
        for argument in &instance.arguments {
            let word = argument.name();
            if word.chars().all(super::scan::is_in_name) {
                words.push(word);
            }
        }
        let stem: String = words.join("_").chars().take(MAX_STEM_CHARS).collect();
        let mut name = stem.clone();
        while self.taken_names.contains(&name) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}_{number}");
        }

        self.taken_names.insert(name.clone());
        self.names.insert(instance.clone(), name.clone());
        self.pending.push_back(NamedInstance {
            name: name.clone(),
            instance,
        });
        name
    }
}
