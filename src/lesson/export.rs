//! Taking a lesson or a document away, in a format told by a name or by a file's ending.

use super::grammar::comparison::as_grammar;
use super::regular::syntax;
use super::{Detail, Lesson, given, regular};
use crate::figure::export::latex::LatexPage;
use crate::figure::export::markdown::MarkdownPage;
use crate::figure::export::{Picture, PictureFormat};
use crate::figure::page::Page;
use crate::figure::terminal::TextPage;
use crate::figure::{Glyphs, Panel};
use crate::notation::{Document, jflap, yacc};
use crate::theory::limits::Limits;
use crate::wording::Tone;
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
            _ => None,
        }
    }
}

fn picture(panel: &Panel<'_>, format: PictureFormat) -> Option<Result<String, String>> {
    Some(
        Picture::of(panel)?
            .export(format)
            .map_err(|error| error.to_string()),
    )
}

/// An expression is pictured by its syntax tree, and a regular grammar by its automaton.
pub(crate) fn convert(
    document: &Document,
    target: Target,
    limits: &Limits,
) -> Result<String, String> {
    match (target, document) {
        (Target::Jflap, _) => jflap::write(document),
        (Target::Yacc, Document::Unrestricted(_)) => {
            Err("a yacc file has one nonterminal on each left side".to_owned())
        }
        (Target::Yacc, _) => {
            yacc::write(&*as_grammar(document, limits).map_err(|refusal| refusal.to_string())?)
        }
        (Target::Picture(format), Document::Expression(expression)) => picture(
            &syntax::tree(expression, |_| (Tone::Plain, String::new())),
            format,
        )
        .unwrap_or_else(|| Ok(String::new())),
        (Target::Picture(format), _) => {
            let none = "only a regular grammar has a picture of its own; `dotto solve lr0` and `dotto solve derive` draw its automaton and its trees";
            let automaton =
                Document::Automaton(regular::automaton(document, limits).map_err(|_| none)?);
            picture(&given::panel("", &automaton, 0), format).ok_or(none)?
        }
        _ => Ok(document.print()),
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
        let chapters = preferred
            .and_then(|index| self.chapters.get(index))
            .into_iter()
            .chain(self.chapters[..self.main_chapters()].iter().rev());
        let mut pictures = chapters.filter_map(|chapter| {
            chapter
                .panels(chapter.len() + 1)
                .iter()
                .find_map(|panel| picture(panel, format))
        });
        pictures
            .next()
            .unwrap_or_else(|| Err("this lesson has no automaton and no tree to draw".to_owned()))
    }
}
