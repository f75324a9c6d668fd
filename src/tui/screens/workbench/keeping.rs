//! Where the workbench's text is kept: in a draft as it is typed, and in a file when that is asked for.

use super::{SCRATCH, Workbench};
use crate::lesson::Method;
use crate::notation::{Fault, Source};
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::paths;
use crate::tui::screens::pop_ups::Prompt;
use crate::tui::widgets::editor::Editor;
use crate::tutor::store::{Store, atomic};
use crate::wording::say;
use std::path::{Path, PathBuf};

/// The key under which a draft's method is kept, with its word on a second line.
fn setup_key(key: &str) -> String {
    format!("setup/{key}")
}

impl Workbench {
    pub fn from_draft(key: &str, store: &mut Store) -> Self {
        let text = store.text(key).unwrap_or_default();
        let mut workbench = Self::new(key.to_owned(), Editor::new(&text).at_end());

        let setup = store.text(&setup_key(key)).unwrap_or_default();
        let mut lines = setup.splitn(2, '\n');
        workbench.method = lines.next().and_then(Method::named);
        workbench.word = lines.next().map(str::to_owned);
        workbench
    }

    pub fn from_file(path: &Path, source: &Source, context: &mut Context) -> Self {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let key = format!("file/{}", absolute.display());
        context.store.set_aside(&key);
        for note in &source.notes {
            context.say(note);
        }
        Self {
            file: Some(path.to_owned()),
            clean: source.text.clone(),
            ..Self::new(key, Editor::new(&source.text))
        }
    }

    pub(super) fn keep_draft(&self, store: &mut Store) {
        let text = self.editor.text();
        if text.is_empty() || text == self.clean {
            store.keep(&self.key, "");
            return;
        }
        store.keep(&self.key, &text);

        let mut setup = vec![self.method.map_or("", |method| method.name)];
        setup.extend(self.word.as_deref());
        store.keep(&setup_key(&self.key), &setup.join("\n"));
    }

    pub(super) fn swap_version(&mut self, context: &mut Context) {
        if let Some(text) = context.store.next_version(&self.key, &self.editor.text()) {
            self.editor.replace(&text);
            self.edited(context);
        }
    }

    pub(super) fn ask_path_to_open(context: &mut Context) {
        let advice = say!(
            "The path of a grammar, an automaton, an expression, an exercise or a folder of them."
        );
        context.open(Prompt::new(say!("Open"), Command::Open, "", advice));
    }

    pub(super) fn ask_path_to_save(&self, context: &mut Context) {
        let path = match &self.file {
            Some(path) => path.display().to_string(),
            None => String::new(),
        };
        let advice = say!("The path of the file to write.");
        context.open(Prompt::new(say!("Save as"), Command::Save, &path, advice));
    }

    pub(super) fn save_as(&mut self, path: PathBuf, context: &mut Context) -> Result<(), Fault> {
        paths::may_write(&path, self.file.as_deref(), &mut self.overwrites)?;
        let text = self.editor.text();
        let ending = if text.ends_with('\n') { "" } else { "\n" };
        if let Err(error) = atomic::write(&path, format!("{text}{ending}").as_bytes()) {
            let cause = error.to_string();
            return Err(Fault::at_start(say!("Not saved: {cause}.", cause)));
        }
        context.say(say!("Saved {path}.", path = path.display().to_string()));

        // The scratch text stays in its draft, so that the workbench opens on it again.
        if self.key != SCRATCH {
            self.clean = text;
        }
        self.file = Some(path);
        Ok(())
    }
}
