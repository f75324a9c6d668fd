//! The kind of each attribute, and from that the class of the definition.

use super::rules::Rules;
use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::{Chapter, Expected, Request, Step};
use crate::theory::attributes::{AttributeId, Breach, Class, Classification, Owner, RuleId};
use crate::theory::grammar::Symbol;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};
use rustc_hash::FxHashSet;
use serde_json::json;

/// One for S-attributed and one for L-attributed.
const CLASS_STEPS: usize = 2;

/// What the step of this number finds. The table has a row for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Finding(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Synthesised,
    Inherited,
    /// A terminal's.
    Lexical,
}

/// An attribute of a symbol, with the first rule that defines it or, for a terminal, reads it.
struct Entry {
    symbol: Symbol,
    attribute: AttributeId,
    kind: Kind,
    rule: RuleId,
}

pub(super) struct ClassChapter {
    rules: Rules,
    entries: Vec<Entry>,
    classification: Classification,
    has_word: bool,
}

/// In the order in which the rules have them.
fn entries(rules: &Rules) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut seen = FxHashSet::default();
    for id in rules.definition.all_rules() {
        let rule = rules.definition.rule(id);
        let symbol_of = |owner: Owner| owner.symbol(&rules.voice.grammar, id.production);
        let mut lexical = rule.formula.references();
        lexical.retain(|reference| symbol_of(reference.owner).terminal().is_some());

        for reference in rule.target().into_iter().chain(lexical) {
            let symbol = symbol_of(reference.owner);
            let kind = match reference.owner {
                Owner::Head => Kind::Synthesised,
                Owner::Body(_) if symbol.terminal().is_some() => Kind::Lexical,
                Owner::Body(_) => Kind::Inherited,
            };
            if seen.insert((symbol, reference.attribute)) {
                entries.push(Entry {
                    symbol,
                    attribute: reference.attribute,
                    kind,
                    rule: id,
                });
            }
        }
    }
    entries
}

impl ClassChapter {
    pub fn new(rules: &Rules, request: &Request) -> Self {
        Self {
            rules: rules.clone(),
            entries: entries(rules),
            classification: rules.definition.classify(&rules.voice.grammar),
            has_word: request.word.is_some(),
        }
    }

    /// The class as the JSON has it.
    pub fn key(&self) -> &'static str {
        match self.classification.class {
            Class::S => "S",
            Class::L => "L",
            Class::General => "general",
        }
    }

    pub fn verdict(&self) -> Line {
        match self.classification.class {
            Class::S => self.on_s(),
            Class::L => say!(
                "The definition is [L-attributed]({l}), but [not S-attributed]({s}).",
                l = self.l_finding(),
                s = self.s_finding(),
            ),
            Class::General => self.on_l(),
        }
    }

    fn s_finding(&self) -> Link {
        Link::new(Finding(self.entries.len()))
    }

    fn l_finding(&self) -> Link {
        Link::new(Finding(self.entries.len() + 1))
    }

    fn attribute_step(&self, index: usize) -> Step {
        let entry = &self.entries[index];
        let name = self.rules.attribute(entry.symbol, entry.attribute);
        let name = Span::fact(name, Finding(index));
        let rule = self.rules.rule(entry.rule);
        let production = self.rules.production(entry.rule.production);
        let sentence = match entry.kind {
            Kind::Synthesised => say!(
                "{name} is synthesised: {rule} defines it for the head of {production}, so it flows up the tree.",
                name,
                rule,
                production
            ),
            Kind::Inherited => say!(
                "{name} is inherited: {rule} defines it for a symbol in the body of {production}, so it flows down or across the tree.",
                name,
                rule,
                production
            ),
            Kind::Lexical => {
                return Step::told(say!(
                    "{name} comes from the word, and {rule} reads it. A terminal's attribute counts as synthesised.",
                    name,
                    rule
                ));
            }
        };
        let question = say!("Is {name} inherited?", name = Span::new(name, Tone::Plain));
        Step::told(sentence).asking(question, Expected::YesNo(entry.kind == Kind::Inherited))
    }

    fn on_s(&self) -> Line {
        let fact = self.s_finding();
        if let Some(rule) = self.classification.breaks_s {
            return say!(
                "The definition is [not S-attributed]({fact}), since {rule} in {production} defines an inherited attribute.",
                fact,
                rule = self.rules.rule(rule),
                production = self.rules.production(rule.production),
            );
        }
        let mut sentence = say!(
            "The definition is [S-attributed]({fact}), since no attribute is inherited.",
            fact
        );
        if !self
            .rules
            .definition
            .runs_on_lr_stack(&self.rules.voice.grammar)
        {
            sentence.add_sentence(say!(
                "But an action stands inside a body, so it cannot wait for the LR parser's reduction."
            ));
        }
        sentence
    }

    fn on_l(&self) -> Line {
        let fact = self.l_finding();
        if let Some(breach) = &self.classification.breaks_l {
            let verdict = say!(
                "The definition is [neither S-attributed nor L-attributed]({fact}).",
                fact
            );
            return verdict.then(self.on_breach(breach));
        }
        if self.classification.class == Class::S {
            return say!(
                "The definition is [L-attributed]({fact}), as every S-attributed one is.",
                fact
            );
        }
        say!(
            "The definition is [L-attributed]({fact}): each inherited attribute needs only inherited attributes \
             of the head or of its own symbol, and attributes of the symbols to its left.",
            fact
        )
    }

    fn on_breach(&self, breach: &Breach) -> Line {
        let rule = self.rules.rule(breach.rule);
        let production = self.rules.production(breach.rule.production);
        let read = self.rules.reference(breach.rule.production, &breach.reads);
        let target = self.rules.definition.rule(breach.rule).target();
        if breach.reads.owner == Owner::Head {
            say!(
                "In {production}, {rule} makes an inherited attribute depend on {read}, which the head synthesises.",
                production,
                rule,
                read
            )
        } else if target.is_some_and(|target| target.owner == breach.reads.owner) {
            say!(
                "In {production}, {rule} makes an inherited attribute depend on {read}, which the same symbol synthesises.",
                production,
                rule,
                read
            )
        } else {
            say!(
                "In {production}, {rule} makes an inherited attribute depend on {read}, which stands to its right.",
                production,
                rule,
                read
            )
        }
    }

    /// What is asked, what is found, and the rule that shows it.
    fn row(&self, index: usize, done: usize) -> Vec<Line> {
        let yes_unless = |breaker: Option<RuleId>| match breaker {
            Some(_) => phrase!("no"),
            None => phrase!("yes"),
        };
        let (subject, found, rule) = if let Some(entry) = self.entries.get(index) {
            let kind = match entry.kind {
                Kind::Synthesised => phrase!("synthesised"),
                Kind::Inherited => phrase!("inherited"),
                Kind::Lexical => phrase!("from the word"),
            };
            let name = self.rules.attribute(entry.symbol, entry.attribute);
            (name, kind, Some(entry.rule))
        } else if index == self.entries.len() {
            let breaker = self.classification.breaks_s;
            (say!("S-attributed"), yes_unless(breaker), breaker)
        } else {
            let breach = self.classification.breaks_l.as_ref();
            let breaker = breach.map(|breach| breach.rule);
            (say!("L-attributed"), yes_unless(breaker), breaker)
        };
        if index >= done {
            return vec![subject];
        }

        let mut found = Span::fact(found, Finding(index));
        if index + 1 == done {
            found.tone = Tone::New;
        }
        // Without its link, the rule does not bring this table into sight whenever it is applied.
        let rule = rule.map(|rule| Span::new(self.rules.rule(rule), Tone::Plain));
        vec![subject, found.into(), rule.into()]
    }
}

impl Chapter for ClassChapter {
    fn name(&self) -> Phrase {
        phrase!("Class")
    }

    fn is_preliminary(&self) -> bool {
        self.has_word
    }

    fn len(&self) -> usize {
        self.entries.len() + CLASS_STEPS
    }

    fn step(&self, index: usize) -> Step {
        let class = self.classification.class;
        if index < self.entries.len() {
            self.attribute_step(index)
        } else if index == self.entries.len() {
            let question = say!("Is the definition S-attributed?");
            Step::told(self.on_s()).asking(question, Expected::YesNo(class == Class::S))
        } else {
            let question = say!("Is the definition L-attributed?");
            Step::told(self.on_l()).asking(question, Expected::YesNo(class != Class::General))
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let headings = [Line::default(), say!("kind"), say!("shown by")];
        let table = Table::titled(&headings, self.len(), move |row| self.row(row, done));
        let locate = |fact: &Link| fact.fact().map(|&Finding(row)| row);
        vec![Panel::new(say!("Attributes and class"), table).locating(locate)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &Finding(index) = fact.fact()?;
        Some(vec![self.step(index).sentence])
    }

    fn json(&self, json: &mut Json) {
        let mut attributes = Vec::new();
        for entry in &self.entries {
            attributes.push(json!({
                "symbol": self.rules.voice.grammar.name(entry.symbol),
                "name": self.rules.definition.name(entry.attribute),
                "inherited": entry.kind == Kind::Inherited,
            }));
        }
        json.insert("attributes".to_owned(), attributes.into());
    }
}
