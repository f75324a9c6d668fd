//! The topics that the student wants their mock exams drawn from, and revises before the real one.

use super::generate::paper;
use super::kinds::{KINDS, Kind};
use super::store::Store;

/// Those left out are saved, so that a topic that a later version adds starts as chosen.
const LEFT_OUT: &str = "exam-topics-left-out";

pub(crate) fn chosen(store: &mut Store) -> Vec<String> {
    let left_out = store.text(LEFT_OUT).unwrap_or_default();
    let mut chosen = Vec::new();
    for topic in paper::topics() {
        if !left_out.split(' ').any(|id| id == topic) {
            chosen.push(topic.to_owned());
        }
    }
    // Saved work that was edited may leave out every topic.
    if chosen.is_empty() {
        chosen.extend(paper::topics().map(str::to_owned));
    }
    chosen
}

/// A topic that cannot be chosen, as that of the whole papers, is not left out either.
pub(super) fn is_left_out(topic: &str, chosen: &[String]) -> bool {
    paper::topics().any(|id| id == topic) && !chosen.iter().any(|id| id == topic)
}

/// The skills of these topics, in course order.
pub(super) fn skills(topics: &[String]) -> Vec<&'static Kind> {
    let mut skills = Vec::new();
    for &kind in KINDS {
        if kind
            .topics
            .iter()
            .any(|topic| topics.iter().any(|id| id == topic.key()))
        {
            skills.push(kind);
        }
    }
    skills
}

/// Takes a topic in or leaves it out. The last one cannot be left out.
pub(crate) fn toggle(toggled: &str, store: &mut Store) {
    let chosen = chosen(store);
    if chosen == [toggled] {
        return;
    }
    let mut left_out = Vec::new();
    for topic in paper::topics() {
        let was_chosen = chosen.iter().any(|id| id == topic);
        let is_chosen = if topic == toggled {
            !was_chosen
        } else {
            was_chosen
        };
        if !is_chosen {
            left_out.push(topic);
        }
    }
    store.keep(LEFT_OUT, &left_out.join(" "));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_topic_but_the_last_can_be_left_out_and_taken_back() {
        let home = tempfile::TempDir::new().unwrap();
        let mut store = Store::open(Some(home.path().to_owned()));
        let all = chosen(&mut store);
        for topic in &all {
            toggle(topic, &mut store);
        }
        let last = &all[all.len() - 1];
        assert_eq!(chosen(&mut store), [last.as_str()]);
        toggle(&all[0], &mut store);
        assert_eq!(chosen(&mut store), [all[0].as_str(), last.as_str()]);
    }
}
