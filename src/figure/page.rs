//! What a printed solution or sheet is made of. Each format implements this once, for every lesson.

use super::Panel;
use crate::wording::Line;
use std::io;

pub(crate) trait Page {
    fn title(&mut self, title: &str) -> io::Result<()>;
    fn heading(&mut self, heading: &str) -> io::Result<()>;
    fn paragraph(&mut self, text: Line) -> io::Result<()>;
    fn numbered(&mut self, items: &mut dyn ExactSizeIterator<Item = Line>) -> io::Result<()>;
    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()>;
    fn finish(&mut self) -> io::Result<()>;

    /// A question and the figures that belong to it. A format that has pages keeps them on one.
    fn question(&mut self, heading: &str, prompt: Line, panels: &[Panel<'_>]) -> io::Result<()> {
        self.heading(heading)?;
        self.paragraph(prompt)?;
        for panel in panels {
            self.panel(panel)?;
        }
        Ok(())
    }
}
