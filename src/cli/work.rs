//! `dotto work`: carrying saved work to another machine.

use super::arguments::Work;
use super::exercises::report_troubles;
use super::{input, output};
use crate::tutor::store::{self, Merged, Store};
use crate::wording::say;
use anyhow::{Context, Result, anyhow, bail};
use std::io::{self, Read};
use std::path::Path;

pub(super) fn run(command: &Work) -> Result<()> {
    let mut store = Store::open(store::home());
    let said = match command {
        Work::Path => folder(),
        Work::Export => Ok(store.export()),
        Work::Import { file } => import(&mut store, file),
    };
    report_troubles(&mut store);
    output::print(&said?)?;
    Ok(())
}

fn folder() -> Result<String> {
    let Some(home) = store::home() else {
        bail!(say!("there is no data folder; set DOTTO_HOME"));
    };
    Ok(format!("{}\n", home.display()))
}

fn import(store: &mut Store, path: &Path) -> Result<String> {
    let file = path.display().to_string();
    let bytes = bytes_of(path).with_context(|| say!("cannot read {file}", file).to_string())?;
    let Merged { attempts, drafts } = store
        .import(&bytes)
        .map_err(|error| anyhow!("{file}:{error}"))?;
    if !store.is_saving() {
        bail!(say!(
            "not all of it could be saved; the file is unchanged, and can be merged again"
        ));
    }
    let said = say!(
        "Merged {attempts} new attempts and {drafts} drafts.",
        attempts,
        drafts
    );
    Ok(format!("{said}\n"))
}

fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    if !input::is_standard_input(path) {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
