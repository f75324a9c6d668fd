//! The value that given rules compute at the root of a word's tree.

use super::misreadings::{Misreading, misreadings};
use super::{PrintedRule, translator_of};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::attributes as typed;
use crate::notation::attributes::describe;
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use crate::theory::attributes::{Evaluation, FormulaKind, Value, VertexId, tree_of};
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::kinds::{Afterwards, Kind, Parameter, TopicId};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::rules::{NoValue, Translator, are_alike, shown_value, shown_word};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static ATTRIBUTE_VALUE: Kind = Kind {
    ask: "attribute-value",
    title: phrase!("The value of an attribute"),
    topics: &[TopicId::Attributes],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Attribute],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Number,
    rule: phrase!(
        "Draw the word's parse tree first. Then apply each rule at its node, as soon as all that it reads has a value."
    ),
    set,
    draw,
    is_worth_asking,
};

/// Nobody writes a longer value by hand.
const LONGEST_VALUE: usize = 2000;

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    // The named mistakes are about order, which is the idea of level 2.
    let level = if aim.mistake.is_some() { 2 } else { aim.level };
    let translation = subjects::translation(level, dice);
    let drawn = Drawn::typed(&translation.text)?;
    let word = subjects::word_with_numerals(drawn.given_grammar()?, 7 + 2 * aim.level, dice)?;
    Some(
        drawn
            .with(Parameter::Word, &word.join(" "))
            .with(Parameter::Attribute, &translation.attribute),
    )
}

/// Several rules must compute something, and the result must be neither tedious nor the first guess.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = ValueKey::of(setting)?;
    let printed = key.value.to_string();
    let longest = match key.value {
        Value::Text(_) => 12,
        Value::Number(_) | Value::Boolean(_) | Value::Term(_) => 3 + aim.level,
    };
    Ok(key.computed().len() > aim.level.min(2)
        && printed.len() <= longest
        && !["", "0", "1"].contains(&printed.as_str()))
}

/// Whether this mistake gives another value than the right one.
pub(in crate::tutor) fn mistake_would_show(
    mistake: Mistake,
    setting: &Setting<'_>,
) -> Result<bool, Refusal> {
    let key = ValueKey::of(setting)?;
    let misreadings = misreadings(&key, setting.limits())?;
    let mut named = misreadings.iter().map(|misreading| misreading.mistake);
    Ok(named.any(|named| named == Some(mistake)))
}

pub(super) struct ValueKey {
    pub translator: Translator,
    /// The text of each symbol of the word.
    pub lexemes: Word,
    pub tree: Tree,
    evaluation: Evaluation,
    pub value: Value,
    /// Whether the tree rests on how a parser settles a conflict.
    rests_on_a_conflict: bool,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = ValueKey::of(setting)?;
    let word = shown_word(&key.lexemes);
    let mut prompt = match key.translator.label() {
        Some(attribute) => say!(
            "What is the value of {attribute} at the root of the tree of {word}?",
            attribute,
            word
        ),
        None => say!("What do the actions print for {word}?", word),
    };
    if key.rests_on_a_conflict {
        prompt.add_sentence(say!(
            "Take the tree of an LR parser that, at a conflict, prefers a shift, and then the earlier production."
        ));
    }
    let text = TaskText {
        prompt,
        example: say!("the value alone; a number may be a fraction, and a text needs no quotes"),
        model: key.value.quoted(),
    };

    let first = key.computed().first().copied();
    let place = first.map(|vertex| key.look_at(vertex));
    let misreadings = misreadings(&key, setting.limits())?;
    let task = Task::new(setting, &methods::ATTRIBUTES, text, move |answer, _| {
        key.mark(answer, &misreadings)
    })?;
    Ok(match place {
        Some(place) => task.guided(place, Vec::new()),
        None => task,
    })
}

impl ValueKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let translator = translator_of(setting)?;
        let parsed = tree_of(
            &translator.grammar,
            &setting.terminals()?,
            &setting.wide_limits(),
        )?;
        let met_conflict = parsed.met_conflict() && parsed.is_by_lr_parser();
        let Some(tree) = parsed.tree else {
            return Err(Refusal::unsuited(say!("the word is not in the language")));
        };
        let mut lexemes = setting.request.lexemes.clone();
        if lexemes.is_empty() {
            lexemes = setting.word()?;
        }

        let refused = |cause: NoValue| match cause {
            NoValue::Stopped(stopped) => Refusal::from(stopped),
            NoValue::Rule(error) => Refusal::unsuited(say!(
                "in the rules, at {cause}",
                cause = describe(&error, &translator.definition, &translator.grammar)
            )),
            NoValue::Circle => Refusal::unsuited(say!(
                "on this word the attributes depend on each other in a circle"
            )),
            NoValue::NotAtRoot => {
                Refusal::unsuited(say!("on this word no rule gives the root that attribute"))
            }
        };
        let evaluation = translator.annotate(&tree, &lexemes, setting.limits());
        let evaluation = evaluation.map_err(refused)?;
        let value = translator.result(&evaluation).map_err(refused)?;
        if value.abridged(LONGEST_VALUE).chars().count() > LONGEST_VALUE {
            return Err(Refusal::unsuited(say!(
                "the value passes the limit of {most} characters for an answer",
                most = LONGEST_VALUE
            )));
        }
        Ok(Self {
            translator,
            lexemes,
            tree,
            evaluation,
            value,
            rests_on_a_conflict: met_conflict,
        })
    }

    /// The values that take some work, in the order of evaluation: those that are neither copied nor constant.
    fn computed(&self) -> Vec<VertexId> {
        let mut computed = self.evaluation.order.clone();
        computed.retain(|&id| {
            let vertex = self.evaluation.graph.vertex(id);
            let Some(rule) = vertex.rule else {
                return false;
            };
            let formula = &self.translator.definition.rule(rule).formula.kind;
            let is_plain = matches!(
                formula,
                FormulaKind::Attribute(_) | FormulaKind::Constant(_)
            );
            vertex.instance.is_none() || !is_plain
        });
        computed
    }

    /// The piece of the word under a node.
    fn piece_under(&self, node: NodeId) -> String {
        // A parent comes before its children, so one pass finds all that is below the node.
        let mut is_below = vec![false; self.tree.len()];
        is_below[node.index()] = true;
        for parent in self.tree.top_down() {
            for child in &self.tree.node(parent).children {
                is_below[child.index()] |= is_below[parent.index()];
            }
        }
        let mut piece = Word::new();
        for (leaf, lexeme) in self.tree.frontier().into_iter().zip(&self.lexemes) {
            if is_below[leaf.index()] {
                piece.push(lexeme.clone());
            }
        }
        shown_word(&piece)
    }

    fn name_of(&self, node: NodeId) -> &str {
        self.translator.grammar.name(self.tree.node(node).symbol)
    }

    fn look_at(&self, vertex: VertexId) -> Line {
        let site = self.evaluation.graph.vertex(vertex).site;
        say!(
            "Start at the node {symbol} over {piece}.",
            symbol = self.name_of(site),
            piece = self.piece_under(site)
        )
    }

    /// One step of the evaluation, done.
    fn step(&self, id: VertexId) -> Option<Line> {
        let vertex = self.evaluation.graph.vertex(id);
        let translator = &self.translator;
        let printed = PrintedRule::of(&translator.definition, &translator.grammar, vertex.rule?);
        Some(say!(
            "At the node {symbol} over {piece}, the rule {rule} gives {value}.",
            symbol = self.name_of(vertex.site),
            piece = self.piece_under(vertex.site),
            rule = printed.rule,
            value = shown_value(self.evaluation.value(id)?)
        ))
    }

    /// The last value on the way to the root that is the student's, and the step that comes after it.
    fn stopped_short(&self, given: &Value) -> Option<Line> {
        let computed = self.computed();
        let reached = computed.iter().rposition(|&id| {
            let value = self.evaluation.value(id);
            value.is_some_and(|value| are_alike(value, given))
        })?;
        let step = self.step(computed[reached])?;
        let next = self
            .evaluation
            .graph
            .vertex(*computed.get(reached + 1)?)
            .site;
        Some(step.then(say!(
            "That is your value, but the work goes on at the node {symbol} over {piece}.",
            symbol = self.name_of(next),
            piece = self.piece_under(next)
        )))
    }

    fn mark(&self, answer: Piece<'_>, misreadings: &[Misreading]) -> Result<Mark, Fault> {
        let first = self.computed().first().copied();
        let fix = first.and_then(|vertex| self.step(vertex)).unwrap_or_else(|| {
            say!("The rules only hand a value on. Follow it from the root back to where it comes from.")
        });
        let mut nudge = say!("That is not the value.");
        let mut fault = nudge.clone().then(fix.clone());
        if let Some(vertex) = first {
            nudge.add_sentence(self.look_at(vertex));
        }

        let mut mistake = None;
        if !answer.is_empty() {
            let label = self.translator.label().unwrap_or_default();
            let name = self.translator.attribute.as_deref().unwrap_or_default();
            let mut labels = vec![label.as_str(), name];
            labels.retain(|label| !label.is_empty());
            let given = typed::value(answer, &labels, self.value.type_of())?;
            if are_alike(&given, &self.value) {
                return Ok(Mark::right());
            }
            let mut fitting = misreadings.iter();
            if let Some(misreading) = fitting.find(|other| are_alike(&other.value, &given)) {
                fault = misreading.told.clone().then(fix.clone());
                mistake = misreading.mistake;
            } else if let Some(told) = self.stopped_short(&given) {
                fault = told;
            }
        }
        let flaw = Flaw::of_whole(Aspect::Productions, fault, fix).nudging(nudge);
        let mut mark = Mark::flawed(flaw, 0.0);
        mark.mistakes.extend(mistake);
        Ok(mark)
    }
}
