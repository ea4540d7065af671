//! Builds a lab's folder and runs its program, which does the judging. This is all that a later nanojs
//! needs to know of a folder, so nothing here may change for a format that has been released.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{self, Path};
use std::process::{Command, ExitStatus};
use std::time::SystemTime;
use std::{fs, iter};

use serde_json::Value;

use super::{FORMAT, MARKER};
use crate::cli::Error;
use crate::driver::Failure;
use crate::lab::{CheckOptions, Marks};

pub fn run(folder: &Path, options: &CheckOptions) -> Result<(), Error> {
    let lab = name_of_lab(folder).map_err(Error::Usage)?;
    // A mistake in the command should not have to wait for a build.
    options.extra_programs().map_err(Error::Usage)?;
    // Cargo goes by dates, so it would miss a pass that was copied in with an old one. The folder's program
    // reads this variable as it is compiled, and a change of that cargo does not miss.
    let stamp = format!("{:?}", SystemTime::now());
    let cargo = |words: &[OsString]| {
        status_of(
            Command::new("cargo").args(words).env("NANOJS_LAB_CHECK", &stamp).current_dir(folder),
        )
    };
    if !cargo(&["build".into()])?.success() {
        let reason = "the lab does not build, so it gets no marks; cargo's messages are above";
        Marks::unbuilt(&lab).write(options).map_err(Error::Usage)?;
        return Err(Failure::Stopped(reason.into()).into());
    }
    let command = ["run", "--quiet", "--", "check"].map(OsString::from);
    match cargo(&[command.into(), flags(options)].concat())?.code() {
        Some(0) => Ok(()),
        Some(code @ (1 | 2)) => Err(Failure::Exit(code).into()),
        _ => Err(Failure::Stopped("the lab's program ended before it had judged".into()).into()),
    }
}

fn name_of_lab(folder: &Path) -> Result<String, String> {
    let shown = folder.display();
    let path = folder.join(MARKER);
    let text = fs::read(&path).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            format!("{shown} is no lab: it has no {MARKER}; `nanojs lab start` makes a lab")
        }
        _ => format!("cannot read {}: {error}", path.display()),
    })?;
    let marker: Value = serde_json::from_slice(&text).unwrap_or_default();
    match (marker["format"].as_u64(), marker["lab"].as_str()) {
        (Some(FORMAT), Some(name)) => Ok(name.into()),
        (Some(FORMAT) | None, _) => {
            Err(format!("{} is damaged: it should name a format and a lab", path.display()))
        }
        (Some(format), _) => Err(format!(
            "{shown} is a lab of format {format}, and this nanojs knows only format {FORMAT}; \
             install a later nanojs"
        )),
    }
}

/// The program runs in the lab's folder, so the paths that it is given are absolute.
fn flags(options: &CheckOptions) -> Vec<OsString> {
    let paths = iter::repeat("--programs").zip(&options.programs);
    let paths = paths.chain(iter::repeat("--junit").zip(&options.junit));
    let paths = paths.chain(iter::repeat("--gradescope").zip(&options.gradescope));
    let absolute = |path| path::absolute(path).unwrap_or_else(|_| Clone::clone(path)).into();
    let timeout = ["--timeout".into(), options.timeout.to_string().into()];
    paths.flat_map(|(flag, path)| [flag.into(), absolute(path)]).chain(timeout).collect()
}

fn status_of(cargo: &mut Command) -> Result<ExitStatus, Error> {
    cargo.status().map_err(|error| {
        Error::Usage(match error.kind() {
            ErrorKind::NotFound => {
                "a lab is built with cargo, which is not on the PATH; see https://rustup.rs".into()
            }
            _ => format!("cannot run cargo: {error}"),
        })
    })
}
