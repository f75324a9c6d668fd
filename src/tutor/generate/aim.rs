//! What a recipe aims at, and what it draws.

use super::Drill;
use super::{Dice, subjects};
use crate::lesson::Refusal;
use crate::lesson::lr::class_key;
use crate::notation::signs::spelt;
use crate::notation::{self, Document, Wanted};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::Class;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::tutor::answer_file::entry;
use crate::tutor::generate::subjects::{Family, Membership};
use crate::tutor::kinds::Parameter;
use crate::tutor::{Mistake, Setting};
use crate::wording::Line;
use std::sync::Arc;

/// What is decided before any draw, so that drawing again cannot favour the likelier case.
pub(in crate::tutor) struct Aim {
    /// From 1 to 3.
    pub level: usize,
    /// The mistake that should show, if one is practised.
    pub mistake: Option<Mistake>,
    /// The answer to a yes-or-no question, and whether a word is in the language.
    pub yes: bool,
    /// The method to ask about, if the question is on an LR parser.
    pub lr_method: LrMethod,
    /// What a grammar is about. None for an abstract one, over S, A and B.
    pub family: Option<Family>,
    pub limits: Limits,
    variant: usize,
}

/// Every count of variants up to six divides this, so each variant is as likely as the others.
const VARIANTS: usize = 60;

impl Aim {
    pub(super) fn new(drill: Drill, dice: &mut Dice, limits: &Limits) -> Self {
        let methods = match drill.level {
            1 => [LrMethod::Lr0, LrMethod::Slr],
            2 => [LrMethod::Slr, LrMethod::Lr1],
            _ => [LrMethod::Lalr, LrMethod::Lr1],
        };
        let by_level = methods[dice.below(methods.len())];
        let by_mistake = drill.mistake.and_then(Mistake::lr_method);
        let yes = dice.percent(50) || drill.mistake.is_some();
        // One throw gives the variant and the family. Half of all throws give no family.
        let throw = dice.below(VARIANTS * 2 * Family::ALL.len());
        Self {
            level: drill.level,
            mistake: drill.mistake,
            yes,
            variant: throw % VARIANTS,
            family: Family::ALL.get(throw / VARIANTS).copied(),
            lr_method: by_mistake.or(drill.method).unwrap_or(by_level),
            limits: limits.clone(),
        }
    }

    /// Not every family has every point. After many draws in vain any family will do, and at last an abstract grammar.
    pub(super) fn widen(&mut self, failed_draws: usize) {
        const DRAWS_IN_ONE_FAMILY: usize = 120;
        const DRAWS_IN_ALL_FAMILIES: usize = 400;
        if failed_draws >= DRAWS_IN_ALL_FAMILIES {
            self.family = None;
        } else if failed_draws >= DRAWS_IN_ONE_FAMILY && self.family.is_some() {
            let next = failed_draws % Family::ALL.len();
            self.family = Some(Family::ALL[next]);
        }
    }

    /// One of several variants of a question: the same one in every draw.
    pub fn variant<T: Copy>(&self, variants: &[T]) -> T {
        variants[self.variant % variants.len()]
    }

    /// Whether an exercise turns on the idea that its level is for. In a drill on a mistake, that mistake is the idea.
    pub fn is_idea_of_level<T: PartialEq>(&self, idea: T, by_level: [T; 3]) -> bool {
        self.mistake.is_some() || idea == by_level[self.level - 1]
    }

    pub fn membership(&self) -> Membership {
        if self.yes {
            Membership::Inside
        } else {
            Membership::Outside
        }
    }

    /// Whether a DFA, or another table of states, is neither trivial nor tedious at this level.
    pub fn suits_states(&self, states: usize) -> bool {
        (3..=3 + 2 * self.level).contains(&states)
    }

    /// The same for the moves of a parse.
    pub fn suits_moves(&self, moves: usize) -> bool {
        (3..=8 + 4 * self.level).contains(&moves)
    }

    /// The same for a grammar that the student writes.
    pub fn suits_grammar(&self, grammar: &Grammar) -> bool {
        grammar.production_count() <= 8 + 5 * self.level
    }

    /// The same for an expression that the student writes.
    pub fn suits_expression(&self, expression: &Expression) -> bool {
        subjects::has_star(expression)
            && (3..=6 + 5 * self.level).contains(&subjects::leaves(expression))
    }
}

/// For a kind whose every draw is worth asking.
pub(in crate::tutor) fn always(_: &Aim, _: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(true)
}

/// What is given in a question, and its parameters.
#[derive(Clone)]
pub(in crate::tutor) struct Drawn {
    given: Document,
    /// The text of what is given, where it says more than the document does.
    typed: Option<String>,
    other: Option<Document>,
    /// What is asked, where the kind itself does not say.
    text: Option<Line>,
    options: Vec<String>,
    parameters: Vec<(Parameter, String)>,
}

impl Drawn {
    pub fn new(given: Document) -> Self {
        Self {
            given,
            typed: None,
            other: None,
            text: None,
            options: Vec::new(),
            parameters: Vec::new(),
        }
    }

    pub fn grammar(grammar: &Arc<Grammar>) -> Self {
        Self::new(Document::Grammar(grammar.clone()))
    }

    /// A grammar with its attribute rules. None if the text does not read.
    pub fn typed(text: &str) -> Option<Self> {
        let reading = notation::read_as(text, Wanted::Grammar).ok()?;
        Some(Self {
            typed: Some(text.to_owned()),
            ..Self::new(reading.document)
        })
    }

    pub fn automaton(automaton: Arc<FiniteAutomaton>) -> Self {
        Self::new(Document::Automaton(automaton))
    }

    /// None if something else is given.
    pub fn given_grammar(&self) -> Option<&Arc<Grammar>> {
        if let Document::Grammar(grammar) = &self.given {
            return Some(grammar);
        }
        None
    }

    /// With a second input, to compare the first with.
    pub fn against(self, other: Document) -> Self {
        Self {
            other: Some(other),
            ..self
        }
    }

    pub fn with(mut self, parameter: Parameter, value: &str) -> Self {
        self.parameters.retain(|&(given, _)| given != parameter);
        self.parameters.push((parameter, value.to_owned()));
        self
    }

    pub fn asking(self, text: Line) -> Self {
        Self {
            text: Some(text),
            ..self
        }
    }

    pub fn with_options(self, options: Vec<String>) -> Self {
        Self { options, ..self }
    }

    pub fn with_word(self, word: &[String]) -> Self {
        self.with(Parameter::Word, &spelt(word))
    }

    pub fn with_path(self, path: &[String]) -> Self {
        self.with(Parameter::Path, &spelt(path))
    }

    pub fn with_method(self, method: LrMethod) -> Self {
        self.with(Parameter::Method, class_key(Class::Lr(method)))
    }

    /// The same inputs, with only these of the parameters.
    pub(super) fn keeping(&self, kept: &[Parameter]) -> Self {
        let mut drawn = self.clone();
        drawn
            .parameters
            .retain(|(parameter, _)| kept.contains(parameter));
        drawn
    }

    pub(super) fn inputs_as_toml(&self) -> String {
        let key = match self.given {
            Document::Grammar(_) | Document::Unrestricted(_) => "grammar",
            Document::Automaton(_) => "automaton",
            Document::Expression(_) => "regex",
            Document::Scanner(_) => "lexer",
        };
        let text = self.typed.clone().unwrap_or_else(|| self.given.print());
        let mut toml = entry(key, &text);
        if let Some(other) = &self.other {
            toml += &entry("other", &other.print());
        }
        toml
    }

    pub(super) fn parameters_as_toml(&self) -> String {
        let mut toml = String::new();
        if let Some(text) = &self.text {
            toml += &entry("text", &text.to_string());
        }
        if !self.options.is_empty() {
            let list = toml::Value::from(self.options.clone());
            toml += &format!("{} = {list}\n", Parameter::Options.key());
        }
        for (parameter, value) in &self.parameters {
            toml += &entry(parameter.key(), value);
        }
        toml
    }
}
