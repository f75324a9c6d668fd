use super::{Trial, hold};

pub(super) static TRIALS: &[Trial] = &[];

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}
