//! Answers of one value: a number, yes or no, a set.

use crate::notation::answers::value;
use crate::notation::signs::{braced, shown};
use crate::notation::{Fault, Piece};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::task::TaskText;
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};

/// How a number is wrong, with the number that was given.
#[derive(Clone, Copy)]
pub(crate) enum Miscount {
    TooFew(usize),
    TooMany(usize),
}

/// `given` is None while nothing is written. Any of `keys` is right, and the first is the one that a hint gives.
pub(crate) fn count(
    given: Option<usize>,
    keys: &[usize],
    aspect: Aspect,
    fault: impl Fn(Miscount) -> Line,
) -> Mark {
    let fix = say!("The right count is {count}.", count = keys[0]);
    let Some(given) = given else {
        return Mark::flawed(
            Flaw::of_whole(aspect, say!("No number is given."), fix),
            0.0,
        );
    };
    if keys.contains(&given) {
        return Mark::right();
    }
    let miscount = if keys.iter().all(|&key| given < key) {
        Miscount::TooFew(given)
    } else {
        Miscount::TooMany(given)
    };
    Mark::flawed(Flaw::of_whole(aspect, fault(miscount), fix), 0.0)
}

/// The same for an answer that is just a count of these things.
pub(crate) fn number(
    answer: Piece<'_>,
    nouns: &[&str],
    keys: &[usize],
    aspect: Aspect,
    fault: impl Fn(Miscount) -> Line,
) -> Result<Mark, Fault> {
    let given = unless_blank(answer, |text| value::number(text, nouns))?;
    Ok(count(given, keys, aspect, fault))
}

pub(crate) fn yes_or_no_text(prompt: Line, key: bool) -> TaskText {
    let model = if key { "yes" } else { "no" };
    TaskText {
        prompt,
        example: say!("yes or no"),
        model: model.to_owned(),
    }
}

/// `given` is None while nothing is written. The reason is told whether the answer is right or wrong.
pub(crate) fn yes_or_no(given: Option<bool>, key: bool, place: Spot, reason: &Line) -> Mark {
    if given == Some(key) {
        let mut mark = Mark::right();
        mark.remark(reason.clone());
        return mark;
    }
    let verdict = if key { say!("Yes.") } else { say!("No.") };
    let flaw = Flaw::new(place, reason.clone(), verdict.then(reason.clone()));
    Mark::flawed(flaw, 0.0)
}

/// What a reader makes of an answer, or None for the blank one that hints start from.
pub(crate) fn unless_blank<'a, T>(
    answer: Piece<'a>,
    read: impl FnOnce(Piece<'a>) -> Result<T, Fault>,
) -> Result<Option<T>, Fault> {
    if answer.is_empty() {
        return Ok(None);
    }
    read(answer).map(Some)
}

/// `candidates` is how many members there are to choose from. `why` says why one is in the key, or why it is not.
pub(crate) fn set(
    given: &[String],
    key: &[String],
    candidates: usize,
    aspect: Aspect,
    why: impl Fn(&String) -> Line,
) -> Mark {
    let mut mark = Mark::default();
    for extra in given.iter().filter(|member| !key.contains(member)) {
        let member = shown(extra);
        let rest = braced(given.iter().filter(|other| *other != extra));
        let fault = say!("{member} does not belong.", member).then(why(extra));
        let fix = say!("Take {member} out: that leaves {rest}.", member, rest);
        let nudge = say!("One of your members does not belong.");
        mark.flaws
            .push(Flaw::of_whole(aspect, fault, fix).nudging(nudge));
    }
    for missing in key.iter().filter(|member| !given.contains(member)) {
        let member = shown(missing);
        let fault = say!("{member} is missing.", member).then(why(missing));
        let fix = say!("The set holds {member}.", member).then(why(missing));
        let nudge = say!("A member is missing.");
        mark.flaws
            .push(Flaw::of_whole(aspect, fault, fix).nudging(nudge));
    }
    let common = given.iter().filter(|member| key.contains(member)).count();
    // To name every candidate takes no work.
    if given.len() < candidates {
        mark.weigh(common, mark.flaws.len());
    }
    mark
}
