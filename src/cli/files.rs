//! `dotto convert`, `generate` and `sheet`.

use super::arguments::{Generate, Inputs};
use super::values::Wish;
use super::{input, output};
use crate::figure::Glyphs;
use crate::lesson::export::{self, Target};
use crate::notation::Wanted;
use crate::theory::limits::Limits;
use crate::tutor::generate::{Drill, paper};
use crate::tutor::sheet::{self, Printed};
use crate::tutor::store;
use crate::wording::say;
use anyhow::{Result, bail};
use std::path::Path;

pub(super) fn convert(inputs: &Inputs, target: Target) -> Result<()> {
    let source = inputs.sources(1, "convert")?.remove(0);
    let reading = source.read(Wanted::Any)?;
    output::notes(&reading.notes);
    if target == Target::Text {
        output::print(&reading.print())?;
        return Ok(());
    }
    match export::convert(&reading.document, target, &Limits::default()) {
        Ok(converted) => output::print(&converted)?,
        Err(cause) => bail!("{}:1:1: {cause}", source.origin),
    }
    Ok(())
}

pub(super) fn generate(arguments: &Generate) -> Result<()> {
    let seed = arguments.seed.unwrap_or_else(store::now);
    let level = usize::from(arguments.level);
    let limits = Limits::default();
    let drawn = match arguments.kind {
        Wish::Exercise(kind) => Drill::new(kind, level).exercise(seed, &limits)?,
        Wish::MockExam => paper::paper(&arguments.topics, level, seed, &limits)?,
    };
    let Some(exercise) = drawn else {
        bail!(say!("no exercise was found for this seed; try another"));
    };
    output::print(&exercise.source)?;
    Ok(())
}

pub(super) fn sheet(name: &Path, printed: Printed, target: Target, glyphs: Glyphs) -> Result<()> {
    let exercise = input::exercise(name)?;
    let mut page = output::page(target, glyphs)?;
    sheet::write(&exercise, &mut *page, printed, &Limits::default())?;
    Ok(())
}
