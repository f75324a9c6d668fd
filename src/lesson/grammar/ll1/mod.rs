//! LL(1): the sets, the three conditions on each pair of alternatives, the table cell by cell, and a parse.

mod conditions;
mod reasons;
mod table;

pub(crate) use table::Ll1Chapter;

use super::prediction;
use super::sets::SetsChapter;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::wording::{Line, Tone, phrase, say, say_counted};
use conditions::ConditionsChapter;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("LL(1)"), Given::one(request.input()?));
    let voice = request.voice()?;
    let table_chapter = Ll1Chapter::new(&voice);
    let table = table_chapter.table.clone();

    lesson.report("conflicts", table.conflicts.len());
    lesson.conclude(verdict(&table_chapter));

    lesson.add(SetsChapter::new(&voice));
    lesson.add(ConditionsChapter::new(&voice, table_chapter.sets.clone()));
    lesson.add(table_chapter);
    prediction::add(&mut lesson, request, &table)?;
    Ok(lesson)
}

fn verdict(chapter: &Ll1Chapter) -> Line {
    let conflicts = &chapter.table.conflicts;
    let Some(&(head, terminal)) = conflicts.first() else {
        return say!("The grammar is LL(1): no cell has two productions.").toned(Tone::Good);
    };
    let verdict = say_counted!(
        conflicts.len(),
        "The grammar is not LL(1): its table has one conflict.",
        "The grammar is not LL(1): its table has {count} conflicts."
    );
    verdict
        .toned(Tone::Conflict)
        .then(chapter.account(head, terminal))
}
