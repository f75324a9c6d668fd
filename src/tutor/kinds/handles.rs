//! The right-sentential forms of a word, each with its handle.

use super::trees::only_tree;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::lr::prefixes::{Handle, handles};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::handles::{self as typed, HandleRow};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece, table};
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::lr::LrMethod;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::picking::Reductions;
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::subjects::Membership;
use crate::tutor::generate::{Aim, Dice, Drawn, lr, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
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
    shape: Shape::Form(blank),
    rule: phrase!(
        "Write the rightmost derivation and read it backwards. A form's handle is the body that the step into it wrote."
    ),
    set,
    draw,
    is_worth_asking,
};

fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let reductions = Reductions::new(setting.voice()?, &setting.terminals()?);
    Ok(Blank::Handles(Box::new(reductions)))
}

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Large)?;
    let word = subjects::word(aim, dice, &subject.grammar, Membership::Inside)?;
    Some(Drawn::grammar(&subject.grammar).with_word(&word))
}

/// From level 2 some form has a body that could be taken for its handle, and at level 3 a handle is empty.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = HandlesKey::of(setting)?;
    let grammar = &key.voice.grammar;
    let mut has_a_false_one = false;
    let mut has_an_empty_one = false;
    for handle in &key.handles {
        let viable_prefix = &handle.form[..handle.end];
        has_a_false_one |= lr::has_a_false_handle(grammar, viable_prefix, handle.production);
        has_an_empty_one |= grammar.body(handle.production).is_empty();
    }
    Ok((3..=4 + 2 * aim.level).contains(&key.handles.len())
        && (aim.level == 1 || has_a_false_one)
        && aim.is_idea_of_level(has_an_empty_one, [false, false, true]))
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
        example: say!(
            "a line for each form, with its handle and that prefix, such as x y z | X -> y | x y"
        ),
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
        let mut mark = Mark::default();
        let mut is_given = vec![false; self.handles.len()];
        let mut is_right = vec![false; self.handles.len()];
        let mut strays = 0;
        let mut without_prefix = None;
        for row in typed::read(answer, &self.vocabulary)? {
            let place = Spot::line_at(answer, row.at);
            let Some(position) = self
                .handles
                .iter()
                .position(|handle| handle.form == row.form)
            else {
                strays += 1;
                let fault = say!("This is not a form of the rightmost derivation.");
                let flaw = Flaw::new(place, fault, say!("Take it out."));
                mark.check(row.at, Some(flaw.told_at_once()));
                continue;
            };
            let handle = &self.handles[position];
            let flaw = self.flaw(handle, &row, place.clone());
            is_given[position] = true;
            is_right[position] |= flaw.is_none();
            if flaw.is_none() && row.prefixes.is_empty() && without_prefix.is_none() {
                let fault = say!("The longest viable prefix is missing.");
                without_prefix = Some(Flaw::new(place, fault, self.fix(handle)).told_at_once());
            }
            mark.check(row.at, flaw);
        }

        // A form that is miscopied stands for one that is missing, and is not charged twice.
        let missing = is_given.iter().filter(|is_given| !**is_given).count();
        let left_out = missing.saturating_sub(strays);
        let slips = mark.flaws.len() + left_out + usize::from(without_prefix.is_some());
        mark.flaws.extend(without_prefix);
        if left_out > 0
            && let Some(position) = is_given.iter().position(|is_given| !is_given)
        {
            let fault = say!("A form of the rightmost derivation is missing.");
            let fix = self.fix(&self.handles[position]);
            mark.flaws
                .push(Flaw::of_whole(Aspect::RightmostDerivation, fault, fix).told_at_once());
        }
        mark.weigh(is_right.iter().filter(|is_right| **is_right).count(), slips);
        Ok(mark)
    }

    fn flaw(&self, handle: &Handle, row: &HandleRow, place: Spot) -> Option<Flaw> {
        // A list of all the viable prefixes shows the longest too. It may leave out ε.
        let longest = &handle.form[..handle.end];
        let has_prefix = |length: usize| {
            row.prefixes
                .iter()
                .any(|prefix| *prefix == longest[..length])
        };
        let prefixes_hold = match &row.prefixes[..] {
            [] => true,
            [prefix] => prefix == longest,
            all => {
                all.iter().all(|prefix| longest.starts_with(prefix))
                    && (1..=handle.end).all(has_prefix)
            }
        };

        let (nudge, rule) = if !row.productions.contains(&handle.production) {
            (
                say!("That is not its handle."),
                say!("The handle is the body that the last rightmost step wrote."),
            )
        } else if !prefixes_hold {
            (
                say!("The viable prefix is not right."),
                say!("The longest one goes up to the end of the handle, and no further."),
            )
        } else {
            return None;
        };
        Some(Flaw::new(place, nudge.clone().then(rule), self.fix(handle)).nudging(nudge))
    }
}
