//! Whether a definition is S-attributed, L-attributed or neither.

use super::{PrintedRule, definition_of};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::attributes as typed;
use crate::notation::attributes::print_reference;
use crate::notation::{Fault, Piece};
use crate::theory::attributes::{Breach, Class, Definition, Owner};
use crate::theory::grammar::Grammar;
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::kinds::{Afterwards, Kind, TopicId};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::short;
use crate::tutor::task::{Offered, Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static ATTRIBUTE_CLASS: Kind = Kind {
    ask: "attribute-class",
    title: phrase!("S- or L-attributed"),
    topics: &[TopicId::Attributes],
    points: 1,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Choice,
    rule: phrase!(
        "S-attributed: no attribute is inherited. L-attributed: an inherited one needs only the head's inherited attributes and the symbols to its left."
    ),
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    if aim.level == 2 && dice.percent(25) {
        let level = dice.between(2, 3);
        return Drawn::typed(&subjects::translation(level, dice).text);
    }
    Drawn::typed(&subjects::flow_of_values(aim.level, dice))
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let classification = definition_of(setting)?.classify(setting.request.grammar()?);
    Ok(classification.class == aim.variant(&[Class::S, Class::L, Class::General]))
}

fn name(class: Class) -> &'static str {
    match class {
        Class::S => "S-attributed",
        Class::L => "L-attributed",
        Class::General => "neither",
    }
}

struct ClassKey {
    class: Class,
    /// Why it is S-attributed, or why it is not.
    about_s: Line,
    about_l: Line,
    /// The hint that says where to look.
    place: Line,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let grammar = setting.request.grammar()?;
    let definition = definition_of(setting)?;
    let key = ClassKey::of(&definition, grammar);
    let text = TaskText {
        prompt: say!(
            "Is the definition S-attributed, L-attributed or neither? Give the narrowest class that holds."
        ),
        example: say!("one of the three options"),
        model: name(key.class).to_owned(),
    };
    let place = key.place.clone();
    let explanation = vec![key.about_s.clone(), key.about_l.clone()];
    let task = Task::new(setting, &methods::ATTRIBUTES, text, move |answer, _| {
        key.mark(answer)
    })?;
    let options = [Class::S, Class::L, Class::General].map(|class| Offered::plain(name(class)));
    Ok(task.offering(options.to_vec()).guided(place, explanation))
}

impl ClassKey {
    fn of(definition: &Definition, grammar: &Grammar) -> Self {
        let classification = definition.classify(grammar);
        let mut key = Self {
            class: classification.class,
            about_s: say!(
                "No rule defines an attribute of a symbol in a body, so none is inherited, and the definition is S-attributed."
            ),
            about_l: say!("Every S-attributed definition is also L-attributed."),
            place: say!(
                "Look at the left side of each rule. Does it belong to the head, or to a symbol of the body?"
            ),
        };
        if let Some(id) = classification.breaks_s {
            let PrintedRule { rule, production } = PrintedRule::of(definition, grammar, id);
            key.about_s = say!(
                "In {production}, the rule {rule} defines an inherited attribute, so the definition is not S-attributed.",
                production = &production,
                rule
            );
            key.about_l = say!(
                "No inherited attribute needs anything from its right or from a node that is not finished, so the definition is L-attributed."
            );
            key.place = say!("Look at the rules of {production}.", production);
        }
        if let Some(breach) = &classification.breaks_l {
            let production = PrintedRule::of(definition, grammar, breach.rule).production;
            key.about_l = why_not_l(definition, grammar, breach);
            key.place = say!("Look at the rules of {production}.", production);
        }
        key
    }

    /// All that decides the class.
    fn reason(&self) -> Line {
        match self.class {
            Class::S => self.about_s.clone(),
            Class::L => self.about_s.clone().then(self.about_l.clone()),
            Class::General => self.about_l.clone(),
        }
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let claimed = short::unless_blank(answer, typed::class)?;
        let mut nudge = say!("That is not its class.");
        let fault = match claimed {
            Some(claimed) if claimed.class == self.class => {
                let mut mark = Mark::right();
                mark.remark(self.reason());
                return Ok(mark);
            }
            Some(claimed)
                if (claimed.class, self.class) == (Class::L, Class::S) && !claimed.denies_s =>
            {
                nudge = say!("That is true, but it is not the narrowest class that holds.");
                nudge.clone().then(self.reason())
            }
            _ => self.reason(),
        };
        let flaw = Flaw::of_whole(Aspect::Productions, fault, self.reason());
        Ok(Mark::flawed(flaw.nudging(nudge), 0.0))
    }
}

fn why_not_l(definition: &Definition, grammar: &Grammar, breach: &Breach) -> Line {
    let PrintedRule { rule, production } = PrintedRule::of(definition, grammar, breach.rule);
    let read = print_reference(definition, grammar, breach.rule.production, &breach.reads);
    let target = definition.rule(breach.rule).target();
    if breach.reads.owner == Owner::Head {
        say!(
            "In {production}, the rule {rule} makes an inherited attribute need {read}, a synthesised attribute of the head. So the definition is neither L-attributed nor S-attributed.",
            production,
            rule,
            read
        )
    } else if target.is_some_and(|target| target.owner == breach.reads.owner) {
        say!(
            "In {production}, the rule {rule} makes an inherited attribute need {read}, a synthesised attribute of the same node. So the definition is neither L-attributed nor S-attributed.",
            production,
            rule,
            read
        )
    } else {
        say!(
            "In {production}, the rule {rule} makes an inherited attribute need {read}, which stands to its right. So the definition is neither L-attributed nor S-attributed.",
            production,
            rule,
            read
        )
    }
}
