//! What a lesson's panes need and how much each matters, found once and not for every frame.

use super::needs::Needs;
use super::plan::Rank;
use crate::figure::{Figure, Glyphs, Panel, terminal};
use crate::lesson::Given;
use crate::tui::stepper::{Bookmark, PanelId, Stepper};
use crate::wording::{Link, text};
use std::collections::BTreeSet;

/// So many of a chapter's steps stand for all of them.
const SAMPLED_STEPS: usize = 32;
const SAMPLED_FIGURES: usize = 6;
/// A step of a longer chapter can take long to make, so fewer are sampled.
const LONG_CHAPTER: usize = 1_000;
/// A figure that cannot locate its facts is searched this far.
const SEARCHED_LINES: usize = 80;

pub(super) struct Surveyed {
    pub id: PanelId,
    pub needs: Needs,
    pub is_in_reserve: bool,
    /// Whether the steps name facts that it shows.
    pub is_named: bool,
}

/// Holds for one lesson, stepped in one chapter or in none, on a screen of one width.
pub(super) struct Survey {
    pub stepped: Option<usize>,
    pub width: usize,
    pub panes: Vec<Surveyed>,
    /// How many lines most of the steps' sentences take.
    pub sentence_lines: usize,
}

/// Steps from all over a chapter, counted from 1.
fn samples(steps: usize, most: usize) -> Vec<usize> {
    let most = if steps > LONG_CHAPTER { 2 } else { most };
    let count = steps.min(most);
    (1..=count).map(|sample| sample * steps / count).collect()
}

impl Stepper {
    pub(super) fn survey(&self, width: usize, glyphs: Glyphs) -> Survey {
        let stepped = self.position.map(|position| position.chapter);
        let mut named = Vec::new();
        let mut named_together = Vec::new();
        let mut sentence_lines = 0;
        if let Some(chapter) = stepped {
            for done in samples(self.len(chapter), SAMPLED_STEPS) {
                let step = self.lesson.chapters[chapter].step(done - 1);
                let lighting = self.lighting_of(step.sentence.links(), &step.setting);
                named_together.push(lighting.facts[..lighting.named].to_vec());
                named.extend(lighting.facts);
                let label = self.step_label(Bookmark { chapter, done });
                let told = glyphs.line(text![label, "  ", step.sentence]);
                let lines = told.wrapped(width.saturating_sub(2), 0).len();
                sentence_lines = sentence_lines.max(lines);
            }
        }

        let mut panes = Vec::new();
        for chapter in 0..self.panes.len() {
            // The chapters after the one that is stepped are still empty.
            if stepped.is_some_and(|stepped| chapter > stepped.max(self.chapter)) {
                break;
            }
            let first = panes.len();
            let finished = self.panels_after(chapter, self.len(chapter) + 1);
            for (index, panel) in finished.iter().enumerate() {
                let mut needs = Needs::of(panel, glyphs, width);
                if let Figure::Table(_) = panel.figure {
                    needs.hold_rows(most_rows_named(panel, &named_together));
                }
                panes.push(Surveyed {
                    id: PanelId { chapter, index },
                    needs,
                    is_in_reserve: panel.is_in_reserve,
                    is_named: shows_any(panel, &named),
                });

                // What was given is at home in the first chapter, and is no reason to show a later one.
                if chapter == 0 {
                    named.retain(|fact| Given::production(fact).is_none());
                }
            }

            // A figure may be larger on the way than at the end, as a stack is.
            if stepped == Some(chapter) && self.len(chapter) <= LONG_CHAPTER {
                for done in samples(self.len(chapter), SAMPLED_FIGURES) {
                    let panels = self.panels_after(chapter, done);
                    for (pane, panel) in panes[first..].iter_mut().zip(&panels) {
                        if pane.needs.blocks.is_none()
                            && !matches!(panel.figure, Figure::Diagram(_))
                        {
                            pane.needs.take_in(&Needs::of(panel, glyphs, width));
                        }
                    }
                }
            }
        }
        Survey {
            stepped,
            width,
            panes,
            sentence_lines,
        }
    }

    /// None for a pane that gets no room unless it has the focus.
    pub(super) fn rank(&self, pane: &Surveyed) -> Option<Rank> {
        let index = pane.id.chapter;
        let chapter = &self.lesson.chapters[index];
        if pane.is_in_reserve || (index == 0 && self.layout.editor_replaces_given()) {
            None
        } else if index == self.chapter {
            Some(Rank::Leading)
        } else if pane.is_named {
            Some(Rank::Named)
        } else if chapter.is_appendix() {
            None
        } else if chapter.is_preliminary() || self.position.is_some() {
            Some(Rank::Spare)
        } else {
            Some(Rank::Related)
        }
    }
}

/// The most rows of a table that one step names.
fn most_rows_named(panel: &Panel<'_>, named_together: &[Vec<Link>]) -> usize {
    let mut most = 0;
    for facts in named_together {
        let rows: BTreeSet<usize> = facts.iter().filter_map(&panel.locate).collect();
        most = most.max(rows.len());
    }
    most
}

fn shows_any(panel: &Panel<'_>, facts: &[Link]) -> bool {
    if facts.is_empty() {
        return false;
    }
    if facts.iter().any(|fact| (panel.locate)(fact).is_some()) {
        return true;
    }
    if let Figure::Table(table) = &panel.figure
        && table.rows > SEARCHED_LINES
    {
        return false;
    }
    let lines = terminal::lines(&panel.figure, Glyphs::Unicode, usize::MAX / 4);
    lines
        .take(SEARCHED_LINES)
        .any(|line| line.links().any(|link| facts.contains(link)))
}
