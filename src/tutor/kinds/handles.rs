//! The right-sentential forms of a word, each with its handle.

use super::trees::only_tree;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::lr::prefixes::{Handle, handles};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::short::says_none;
use crate::notation::table::Separator;
use crate::notation::{Fault, Piece, table};
use crate::theory::grammar::Symbol;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::lr::LrMethod;
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::subjects::Membership;
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task, Tick};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static HANDLES: Kind = Kind {
    ask: "handles",
    title: phrase!("Handles"),
    topics: &[TopicId::ViablePrefixes],
    points: 3,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Write the rightmost derivation and read it backwards. A form's handle is the body that the step into it wrote."
    ),
    set,
    draw,
    is_worth_asking: |aim, setting| Ok(aim.suits_moves(HandlesKey::of(setting)?.handles.len())),
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Large)?;
    let word = subjects::word(aim, dice, &subject.grammar, Membership::Inside)?;
    Some(Drawn::grammar(&subject.grammar).with_word(&word))
}

struct HandlesKey {
    voice: Voice,
    vocabulary: Vocabulary,
    /// From the word back.
    handles: Vec<Handle>,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = HandlesKey::of(setting)?;
    let rows: Vec<_> = key.handles.iter().map(|handle| key.row(handle)).collect();
    let text = TaskText {
        prompt: say!(
            "List the right-sentential forms of {word}, from the word back. Give each one's handle, and its longest viable prefix: the stack at that reduction.",
            word = quoted(&setting.word()?),
        ),
        example: say!("a line for each form, such as x y z | X -> y | x y"),
        model: table::print(&rows),
    };
    Task::new(
        setting,
        &methods::VIABLE_PREFIXES,
        text,
        move |answer, _| key.mark(answer),
    )
}

impl HandlesKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let voice = setting.voice()?;
        let rightmost = only_tree(setting)?.derivation(DerivationOrder::Rightmost);
        Ok(Self {
            vocabulary: setting.vocabulary()?,
            handles: handles(&voice, &rightmost),
            voice,
        })
    }

    fn row(&self, handle: &Handle) -> Vec<String> {
        vec![
            self.voice.string(&handle.form).text,
            self.voice.production(handle.production).text,
            self.voice.string(&handle.form[..handle.end]).text,
        ]
    }

    fn fix(&self, handle: &Handle) -> Line {
        say!("Write: {line}", line = self.row(handle).join(" | "))
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let start = [Symbol::from(self.voice.grammar.start())];
        let mut mark = Mark::default();
        let mut is_given = vec![false; self.handles.len()];
        let lines = table::framed(&table::content_lines(answer), Separator::Sign('|'));
        for (index, cells) in lines.iter().enumerate() {
            let form = self.vocabulary.string(cells[0])?;
            // The list may end with the start symbol, which has no handle.
            if form == start
                && cells[1..]
                    .iter()
                    .all(|cell| cell.is_empty() || says_none(cell.text))
            {
                continue;
            }
            let [_, production, prefix] = cells[..] else {
                return Err(cells[0].fault(say!("a line has a form, its handle and its longest viable prefix, with | between them")));
            };
            let prefix = self.vocabulary.string(prefix)?;

            let place = Spot::Line(index + 1);
            let Some(position) = self.handles.iter().position(|handle| handle.form == form) else {
                let fault = say!("This is not a form of the rightmost derivation.");
                mark.check(
                    cells[0].at,
                    Some(Flaw::new(place, fault, say!("Take it out."))),
                );
                continue;
            };
            is_given[position] = true;
            let handle = &self.handles[position];
            let fault = self.fault(handle, production, &prefix);
            mark.check(
                cells[0].at,
                fault.map(|fault| Flaw::new(place, fault, self.fix(handle))),
            );
        }

        if let Some(position) = is_given.iter().position(|is_given| !is_given) {
            let fault = say!("A form of the rightmost derivation is missing.");
            let fix = self.fix(&self.handles[position]);
            mark.flaws
                .push(Flaw::of_whole(Aspect::RightmostDerivation, fault, fix));
        }
        mark.tally(
            mark.ticked(Tick::Right),
            self.handles.len().max(mark.ticks.len()),
        );
        Ok(mark)
    }

    fn fault(&self, handle: &Handle, production: Piece<'_>, prefix: &[Symbol]) -> Option<Line> {
        let head = self.voice.grammar.head(handle.production);
        if self.vocabulary.production(production, Some(head)) != Ok(handle.production) {
            return Some(say!(
                "That is not its handle. The handle is the body that the last rightmost step wrote."
            ));
        }
        if *prefix != handle.form[..handle.end] {
            return Some(say!(
                "The longest viable prefix goes up to the end of the handle, and no further."
            ));
        }
        None
    }
}
