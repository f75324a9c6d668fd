//! Answers of one value: a number, yes or no, a set.

use crate::notation::answers::short;
use crate::notation::signs::{braced, shown};
use crate::notation::{Fault, Piece};
use crate::tutor::{Flaw, Mark};

/// Any of `keys` is right.
pub(crate) fn number(
    answer: Piece<'_>,
    keys: &[usize],
    place: &str,
    rule: &str,
) -> Result<Mark, Fault> {
    let given = if answer.is_empty() {
        usize::MAX
    } else {
        short::number(answer)?
    };
    let side = if keys.iter().all(|&key| given < key) {
        "too few"
    } else {
        "too many"
    };
    Ok(Mark::unless(keys.contains(&given), || {
        Flaw::new(
            place,
            format!("{given} is {side}. {rule}"),
            format!("There are {}.", keys[0]),
        )
    }))
}

pub(crate) fn yes_or_no(
    answer: Piece<'_>,
    key: bool,
    place: &str,
    reason: &str,
) -> Result<Mark, Fault> {
    let is_right = !answer.is_empty() && short::yes_or_no(answer)? == key;
    let mark = Mark::unless(is_right, || {
        Flaw::new(
            place,
            reason,
            format!("{} {reason}", if key { "Yes." } else { "No." }),
        )
    });
    Ok(if is_right { mark.remark(reason) } else { mark })
}

pub(crate) fn said(truth: bool) -> &'static str {
    if truth { "yes" } else { "no" }
}

/// `why` says why a member is in the key, or why it is not.
pub(crate) fn set(
    given: &[String],
    key: &[String],
    place: &str,
    why: impl Fn(&str, bool) -> String,
) -> Mark {
    let missing = key
        .iter()
        .filter(|member| !given.contains(member))
        .map(|member| (member, true));
    let extra = given
        .iter()
        .filter(|member| !key.contains(member))
        .map(|member| (member, false));
    let mut mark = Mark::default();
    for (member, belongs) in extra.chain(missing) {
        let fault = format!(
            "{} {}. {}",
            shown(member),
            if belongs {
                "is missing"
            } else {
                "does not belong"
            },
            why(member, belongs)
        );
        let fix = if belongs {
            format!("It holds {}. {}", shown(member), why(member, true))
        } else {
            format!(
                "Take {} out: that leaves {}.",
                shown(member),
                braced(given.iter().filter(|own| *own != member))
            )
        };
        mark.flaws
            .push(Flaw::new(place, fault.trim_end(), fix.trim_end()));
    }
    let common = given.iter().filter(|member| key.contains(member)).count();
    mark.tally(common, common + mark.flaws.len());
    mark
}
