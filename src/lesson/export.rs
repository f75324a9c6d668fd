//! Taking a lesson or a document away, in a format told by a name or by a file's ending.

use super::{Detail, Lesson};
use crate::figure::export::latex::LatexPage;
use crate::figure::export::markdown::MarkdownPage;
use crate::figure::export::{Picture, PictureFormat};
use crate::figure::page::Page;
use crate::figure::terminal::TextPage;
use crate::figure::{Glyphs, Panel};
use crate::notation::{Document, jflap, yacc};
use crate::theory::limits::Limits;
use crate::wording::say;
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Text,
    Markdown,
    Latex,
    Picture(PictureFormat),
    Jflap,
    Yacc,
}

impl Target {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_lowercase().as_str() {
            "text" | "txt" => Self::Text,
            "markdown" | "md" => Self::Markdown,
            "latex" | "tex" => Self::Latex,
            "svg" => Self::Picture(PictureFormat::Svg),
            "dot" | "gv" => Self::Picture(PictureFormat::Dot),
            "tikz" => Self::Picture(PictureFormat::Tikz),
            "jff" => Self::Jflap,
            "yacc" | "y" => Self::Yacc,
            _ => return None,
        })
    }

    /// None for the formats that hold one picture or one document.
    pub fn page<'w>(self, out: impl Write + 'w) -> Option<Box<dyn Page + 'w>> {
        match self {
            Self::Text => Some(Box::new(TextPage {
                out,
                glyphs: Glyphs::Unicode,
                colour: false,
                width: 100,
            })),
            Self::Markdown => Some(Box::new(MarkdownPage(out))),
            Self::Latex => Some(Box::new(LatexPage(out))),
            Self::Picture(_) | Self::Jflap | Self::Yacc => None,
        }
    }
}

/// None if the panel is neither an automaton nor a tree.
fn picture(panel: &Panel<'_>, format: PictureFormat) -> Option<Result<String, String>> {
    let drawn = Picture::of(panel)?.export(format);
    Some(drawn.map_err(|error| error.to_string()))
}

/// A document in another format.
pub(crate) fn convert(
    document: &Document,
    target: Target,
    limits: &Limits,
) -> Result<String, String> {
    let input = document.as_input();
    match target {
        Target::Text | Target::Markdown | Target::Latex => Ok(document.print()),
        Target::Jflap => jflap::write(document),
        Target::Yacc => {
            let grammar = input
                .to_grammar(limits)
                .map_err(|refusal| refusal.to_string())?;
            yacc::write(&grammar)
        }
        Target::Picture(format) => {
            let panel = input
                .picture(limits)
                .map_err(|refusal| refusal.to_string())?;
            picture(&panel, format).unwrap_or_else(|| Err(say!("there is nothing to draw").into()))
        }
    }
}

impl Lesson {
    pub fn print(&self, page: &mut dyn Page, detail: Detail) -> io::Result<()> {
        page.title(&self.title)?;
        self.write(page, detail)?;
        page.finish()
    }

    /// The first picture of the chapter named, or else of the last chapter that has one.
    pub fn picture(
        &self,
        preferred: Option<usize>,
        format: PictureFormat,
    ) -> Result<String, String> {
        let preferred = preferred.and_then(|index| self.chapters.get(index));
        let from_the_last = self.chapters[..self.main_chapters()].iter().rev();
        for chapter in preferred.into_iter().chain(from_the_last) {
            // A tree that stands on a board is a figure of its own only on a page.
            let on_screen = chapter.panels(chapter.len() + 1);
            for panel in on_screen.into_iter().chain(chapter.printed()) {
                if let Some(drawn) = picture(&panel, format) {
                    return drawn;
                }
            }
        }
        Err(say!("this lesson has no automaton and no tree to draw").into())
    }
}
