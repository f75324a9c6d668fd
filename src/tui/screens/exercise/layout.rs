//! Sharing the screen out. The prompt is always whole, the answer gets the most room, and feedback only what it fills.

use crate::figure::Glyphs;
use crate::tui::paint::{cells, columns, rows};
use crate::tutor::in_sight::{Exhibit, Heights};
use ratatui::layout::Rect;

/// What a frame and its margins take.
pub(super) const FRAME_COLUMNS: u16 = 4;
pub(super) const FRAME_ROWS: u16 = 2;
/// An exhibit that gets no room is folded to its title.
pub(super) const FOLDED: u16 = 1;

/// Under its prompt an answer keeps this many rows whatever else is shown.
const LEAST_ANSWER_ROWS: u16 = 4;
/// It gives no room to a diagram above it, or to long feedback, that would leave it fewer than these.
const GOOD_WIDGET_ROWS: u16 = 9;
const GOOD_TEXT_ROWS: u16 = 6;
/// It gives no room to a diagram beside it that would leave it narrower than this.
const GOOD_ANSWER_WIDTH: u16 = 72;
const NARROWEST_EXHIBIT: u16 = 24;
/// Feedback of up to this many lines is always seen whole.
const SHORT_FEEDBACK: u16 = 3;
/// What the first exhibit leaves for the second, however long it is.
const ROWS_FOR_THE_SECOND: u16 = 6;

pub(super) struct Demands<'a> {
    pub exhibits: &'a [Exhibit],
    pub glyphs: Glyphs,
    /// How many rows the prompt takes in a frame of this width.
    pub prompt_rows: &'a dyn Fn(u16) -> u16,
    pub answer_width: u16,
    pub is_text: bool,
    /// Across the whole screen. None if there is nothing to say.
    pub feedback_rows: Option<u16>,
}

/// What has an empty area is not shown.
#[derive(Default)]
pub(super) struct Plan {
    pub exhibits: Vec<Rect>,
    pub answer: Rect,
    pub feedback: Rect,
}

impl Demands<'_> {
    pub fn plan(&self, body: Rect) -> Plan {
        let side_width = self.side_width(body.width);
        let answer_width = body.width - side_width;
        let feedback_height = self.feedback_height(body.height, answer_width);
        let (upper, feedback) = rows(body, body.height - feedback_height);

        // The exhibits stand beside the answer, unless a diagram or a long prompt needs the whole width.
        let (side, mut answer) = columns(upper, side_width);
        let mut exhibits = self.stacked(side);
        let mut band_height = None;
        if self.answer_height(answer_width, LEAST_ANSWER_ROWS) > upper.height {
            let needed = self.answer_height(upper.width, LEAST_ANSWER_ROWS);
            band_height = Some(upper.height.saturating_sub(needed));
        } else if self.folds_a_diagram(&exhibits) {
            band_height = self.height_of_whole_band(upper);
        }
        if let Some(height) = band_height {
            let band;
            (band, answer) = rows(upper, height);
            exhibits = self.side_by_side(band);
        }
        Plan {
            exhibits,
            answer,
            feedback,
        }
    }

    fn good_answer_rows(&self) -> u16 {
        if self.is_text {
            GOOD_TEXT_ROWS
        } else {
            GOOD_WIDGET_ROWS
        }
    }

    fn answer_height(&self, width: u16, field_rows: u16) -> u16 {
        (self.prompt_rows)(width).saturating_add(FRAME_ROWS + field_rows)
    }

    fn feedback_height(&self, height: u16, answer_width: u16) -> u16 {
        let Some(lines) = self.feedback_rows else {
            return 0;
        };
        let spare =
            height.saturating_sub(self.answer_height(answer_width, self.good_answer_rows()));
        let most = spare.min(height * 2 / 5).max(SHORT_FEEDBACK + FRAME_ROWS);
        lines.saturating_add(FRAME_ROWS).min(most).min(height)
    }

    fn side_width(&self, width: u16) -> u16 {
        // The exhibits may have three eighths, or up to a half if the answer has no use for it.
        let unwanted = width.saturating_sub(self.answer_width.saturating_add(FRAME_COLUMNS));
        let most = unwanted.clamp(width / 8 * 3, width / 2);
        let most_for_diagram = width.saturating_sub(GOOD_ANSWER_WIDTH).max(most);

        let mut side = NARROWEST_EXHIBIT.max(width / 5).min(most);
        for exhibit in self.exhibits {
            let wanted = framed_width(exhibit);
            if !exhibit.is_diagram() {
                side = side.max(wanted.min(most));
            } else if wanted <= most_for_diagram.min(width / 2) {
                side = side.max(wanted);
            }
        }
        side
    }

    fn heights(&self, exhibit: &Exhibit, width: u16) -> Heights {
        let inside = width.saturating_sub(FRAME_COLUMNS).max(4);
        exhibit.heights(usize::from(inside), self.glyphs)
    }

    /// One under the other. Each is opened in turn if there is room for it, and then those that are open grow.
    fn stacked(&self, side: Rect) -> Vec<Rect> {
        let count = self.exhibits.len();
        let mut needs = Vec::new();
        for exhibit in self.exhibits {
            needs.push(self.heights(exhibit, side.width));
        }
        let mut given = vec![FOLDED; count];
        let mut spare = side.height.saturating_sub(cells(count));

        for (index, exhibit) in self.exhibits.iter().enumerate() {
            let mut extra = framed_height(needs[index].least) - FOLDED;
            if index == 0 {
                let kept = if count > 1 { ROWS_FOR_THE_SECOND } else { 0 };
                extra = extra.min(spare.saturating_sub(kept).max(spare / 2));
            } else if exhibit.is_diagram() {
                if extra > spare || framed_width(exhibit) > side.width {
                    continue;
                }
            } else if spare > FRAME_ROWS {
                extra = extra.min(spare);
            } else {
                continue;
            }
            given[index] += extra;
            spare -= extra;
        }

        let stages: [fn(Heights) -> usize; 2] = [|need| need.enough, |need| need.all];
        for stage in stages {
            for (height, &need) in given.iter_mut().zip(&needs) {
                if *height > FOLDED {
                    let extra = framed_height(stage(need))
                        .saturating_sub(*height)
                        .min(spare);
                    *height += extra;
                    spare -= extra;
                }
            }
        }
        if let Some(last_open) = given.iter_mut().rfind(|height| **height > FOLDED) {
            *last_open += spare;
        }

        let mut areas = Vec::new();
        let mut rest = side;
        for height in given {
            let area;
            (area, rest) = rows(rest, height);
            areas.push(area);
        }
        areas
    }

    fn folds_a_diagram(&self, areas: &[Rect]) -> bool {
        let mut placed = self.exhibits.iter().zip(areas);
        placed.any(|(exhibit, area)| exhibit.is_diagram() && area.height <= FOLDED)
    }

    /// The height of a band above the answer that shows every exhibit's data, if there is room for one.
    fn height_of_whole_band(&self, upper: Rect) -> Option<u16> {
        let mut width: u16 = 0;
        let mut height = 0;
        for exhibit in self.exhibits {
            let wanted = framed_width(exhibit);
            width = width.saturating_add(wanted);
            height = height.max(framed_height(self.heights(exhibit, wanted).enough));
        }
        let answer = self.answer_height(upper.width, self.good_answer_rows());
        let fits = width <= upper.width && height.saturating_add(answer) <= upper.height;
        fits.then_some(height)
    }

    /// The first exhibit has the remarks, so it takes the columns that the others leave.
    fn side_by_side(&self, band: Rect) -> Vec<Rect> {
        let mut widths: Vec<u16> = self.exhibits.iter().map(framed_width).collect();
        let total = cells(widths.iter().map(|&width| usize::from(width)).sum());
        if total > band.width {
            widths.fill(band.width / cells(self.exhibits.len()));
        } else if let Some(first) = widths.first_mut() {
            *first += band.width - total;
        }

        let mut areas = Vec::new();
        let mut rest = band;
        for width in widths {
            let area;
            (area, rest) = columns(rest, width);
            areas.push(area);
        }
        areas
    }
}

fn framed_width(exhibit: &Exhibit) -> u16 {
    cells(exhibit.width()).saturating_add(FRAME_COLUMNS)
}

fn framed_height(lines: usize) -> u16 {
    cells(lines).saturating_add(FRAME_ROWS)
}
