//! `dotto convert`, `generate`, `sheet` and `work`.

use super::arguments::{Generate, Inputs, Work};
use super::exercises::report_troubles;
use super::{input, output};
use crate::figure::Glyphs;
use crate::lesson::export::{self, Target};
use crate::notation::Wanted;
use crate::theory::limits::Limits;
use crate::tutor::generate::{Drill, paper};
use crate::tutor::kinds::Kind;
use crate::tutor::sheet::{self, Printed};
use crate::tutor::store::Merged;
use crate::tutor::store::{self, Store};
use anyhow::{Context, Result, anyhow, bail};
use std::io::{self, Read};
use std::path::Path;

pub(super) fn convert(inputs: &Inputs, to: &str) -> Result<()> {
    let source = inputs.sources(1, "convert")?.remove(0);
    let reading = input::reading(&source, Wanted::Any)?;
    output::notes(&reading.notes);
    let converted = export::convert(
        &reading.document,
        Target::named(to).context("there is no such format")?,
        &Limits::default(),
    );
    Ok(output::print(&converted.map_err(|cause| {
        anyhow!("{}:1:1: {cause}", source.origin)
    })?)?)
}

pub(super) fn generate(arguments: &Generate) -> Result<()> {
    let (seed, level) = (
        arguments.seed.unwrap_or_else(store::now),
        usize::from(arguments.level),
    );
    let exercise = match Kind::named(&arguments.kind) {
        Some(kind) => Drill::new(kind, level).exercise(seed, &Limits::default())?,
        None => paper::paper(&arguments.topics, level, seed, &Limits::default())?,
    };
    Ok(output::print(
        &exercise
            .context("no exercise was found for this seed; try another")?
            .source,
    )?)
}

pub(super) fn sheet(exercise: &Path, printed: Printed, format: &str, glyphs: Glyphs) -> Result<()> {
    let exercise = input::exercise(exercise)?;
    Ok(sheet::write(
        &exercise,
        &mut *output::page(format, glyphs)?,
        printed,
        &Limits::default(),
    )?)
}

pub(super) fn work(command: &Work) -> Result<()> {
    let mut store = Store::open(store::home());
    let said = match command {
        Work::Path => format!(
            "{}\n",
            store::home()
                .context("there is no data folder; set DOTTO_HOME")?
                .display()
        ),
        Work::Export => store.export(),
        Work::Import { file } => {
            let mut bytes = Vec::new();
            let read = if file == Path::new("-") {
                io::stdin().read_to_end(&mut bytes)
            } else {
                std::fs::File::open(file).and_then(|mut own| own.read_to_end(&mut bytes))
            };
            read.with_context(|| format!("cannot read {}", file.display()))?;
            let Merged { attempts, drafts } = store
                .import(&bytes)
                .map_err(|error| anyhow!("{}:{error}", file.display()))?;
            format!("Merged {attempts} new attempts and {drafts} drafts.\n")
        }
    };
    report_troubles(&mut store);
    if matches!(command, Work::Import { .. }) && !store.is_saving() {
        bail!("not all of it could be saved; the file is unchanged, and can be merged again");
    }
    Ok(output::print(&said)?)
}
