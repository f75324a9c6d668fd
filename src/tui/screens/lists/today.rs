//! Today's list, its opening on the home screen, and the exam date.

use super::exams::paper_entry;
use super::place::{Entry, Place, Shelf, entry, remark};
use crate::notation::Fault;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Prompt;
use crate::tutor::Exercise;
use crate::tutor::calendar::Clock;
use crate::tutor::exam_date::ExamDate;
use crate::tutor::store::Store;
use crate::tutor::today::{self, Activity, Failure, Reason, Thing};
use crate::wording::{Line, Span, Tone, phrase, say, say_counted, text};

/// With so many things on the home screen, every topic is still in sight at 80×24.
const SHOWN_AT_HOME: usize = 5;

pub(super) fn opening(store: &mut Store, clock: &Clock) -> Vec<Entry> {
    let beside = countdown(store, clock).unwrap_or_else(|| {
        say!(
            "{key} sets the date of your exam.",
            key = Command::ExamDate.key()
        )
        .toned(Tone::Dim)
    });
    let title = text![Span::new(phrase!("Today"), Tone::Strong), "   ", beside];
    let mut entries = vec![remark(title)];
    let things = today::things(store, clock);
    let count = things.len();
    entries.extend(things.into_iter().take(SHOWN_AT_HOME).map(thing_entry));
    if count > SHOWN_AT_HOME {
        entries.push(entry(
            phrase!("All of today"),
            say_counted!(
                count - SHOWN_AT_HOME,
                "one more thing",
                "{count} more things"
            ),
            Place::Shelf(Shelf::Today),
        ));
    }
    entries
}

pub(super) fn whole(store: &mut Store, clock: &Clock) -> Vec<Entry> {
    let mut entries = Vec::from_iter(countdown(store, clock).map(remark));
    entries.extend(today::things(store, clock).into_iter().map(thing_entry));
    entries
}

pub(super) fn first_place(store: &mut Store, clock: &Clock) -> Option<Place> {
    let first = today::things(store, clock).into_iter().next()?;
    let (_, place) = thing_entry(first);
    place
}

fn thing_entry(thing: Thing) -> Entry {
    let why = why(thing.reason);
    match thing.activity {
        Activity::Resume { paper, sitting } => paper_entry(paper, &sitting),
        Activity::Fresh(drill) => entry(drill.kind.title, why, Place::Fresh(drill)),
        Activity::Part { exercise, part } => {
            let name = match thing.reason {
                Reason::FailedInPaper(_) => {
                    part_name(exercise.questions[part].kind.title.into(), &exercise, part)
                }
                Reason::WentWrong { .. } => part_name(Line::from(&exercise.title), &exercise, part),
                // These say what to do first, and then name the exercise.
                _ => return entry(why, exercise.title.clone(), Place::Part(exercise, part)),
            };
            entry(name, why, Place::Part(exercise, part))
        }
    }
}

fn part_name(title: Line, exercise: &Exercise, part: usize) -> Line {
    if exercise.questions.len() == 1 {
        return title;
    }
    text![title, " (", &exercise.questions[part].id, ")"]
}

fn why(reason: Reason) -> Line {
    match reason {
        Reason::Paused => say!("Resume the mock exam"),
        Reason::UnderWay => say!("Continue"),
        Reason::Start => say!("Start here: a short guided exercise"),
        Reason::New => say!("The next new exercise"),
        Reason::WentWrong { days_ago: 0 } => say!("went wrong today"),
        Reason::WentWrong { days_ago } => {
            say_counted!(
                days_ago,
                "went wrong yesterday",
                "went wrong {count} days ago"
            )
        }
        Reason::FailedInPaper(Failure::Wrong) => say!("went wrong in a mock exam"),
        Reason::FailedInPaper(Failure::Blank) => say!("left blank in a mock exam"),
        Reason::FailedInPaper(Failure::Unreadable) => say!("unreadable in a mock exam"),
        Reason::Variant => say!("a fresh one like the one you missed"),
        Reason::SameMistake => say!("a fresh one that tests your mistake"),
        Reason::Due => say!("due for review"),
        Reason::BeforeExam => say!("to revise before the exam"),
        Reason::Rested => say!("a fresh one, to stay in practice"),
    }
}

fn countdown(store: &Store, clock: &Clock) -> Option<Line> {
    Some(match store.settings.exam?.days_left(clock)? {
        0 => say!("The exam is today."),
        days => say_counted!(
            days,
            "The exam is tomorrow.",
            "{count} days are left until the exam."
        ),
    })
}

pub(super) fn exam_date_entry(store: &Store, clock: &Clock) -> Entry {
    let about = match store.settings.exam {
        None => say!("set it, and Today plans your revision"),
        Some(exam) if exam.days_left(clock).is_some() => exam.date.to_string().into(),
        Some(exam) => say!("{date}, which is past", date = exam.date.to_string()),
    };
    entry(phrase!("Exam date"), about, Place::ExamDate)
}

pub(super) fn exam_date_prompt(store: &Store) -> Prompt {
    let advice = match store.settings.exam {
        None => say!(
            "Write 2027-01-15, 15/1 or \"in 7 days\". Every skill of the topics ticked under \"Mock exam\" then comes round before that day."
        ),
        Some(exam) => say!(
            "It is set to {date}. Write 2027-01-15, 15/1 or \"in 7 days\" to change it, or \"none\" to clear it.",
            date = exam.date.to_string()
        ),
    };
    Prompt::new(phrase!("When is your exam?"), Command::ExamDate, "", advice)
}

pub(super) fn take_exam_date(typed: &str, context: &mut Context) -> Result<(), Fault> {
    // Enter on an empty line leaves the date as it is.
    if typed.trim().is_empty() {
        return Ok(());
    }
    let exam = ExamDate::read(typed, context.store.settings.exam, &Clock::system())?;
    context.store.set_exam(exam);
    context.say(match exam {
        Some(exam) => say!("The exam date is {date}.", date = exam.date.to_string()),
        None => say!("No exam date is set."),
    });
    Ok(())
}
