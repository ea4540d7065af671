//! `nanojs lab`: lists the labs, writes a lab's folder, and has a folder judge itself.

mod check;
mod start;

use std::path::PathBuf;

use nanojs_runtime::Stream;

use super::{Edition, Error};
use crate::driver::Console;
use crate::lab::CheckOptions;

/// The file that makes a folder a lab. It names the lab, and the format of the folder.
const MARKER: &str = "nanojs-lab.json";

/// What `start` writes. `check` must go on accepting every earlier format; see `book/src/labs/teaching.md`.
const FORMAT: u64 = 1;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the labs, one a line
    List,
    /// Write a lab's handout, skeleton and test programs into a new folder
    Start {
        /// As `nanojs lab list` gives it
        name: String,
        /// It must be empty, or not exist yet
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Build a lab's folder, and judge the pass in it
    Check {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        #[command(flatten)]
        options: CheckOptions,
    },
}

pub(super) fn run(command: Command, edition: Edition, console: &dyn Console) -> Result<(), Error> {
    let carried = || match edition {
        Edition::Installed { lab_files } => Ok(start::Carried::unpack(lab_files)),
        Edition::Lab(_) => Err(Error::Usage("only the installed nanojs carries the labs".into())),
    };
    match command {
        Command::List => console.write(Stream::Output, carried()?.list()),
        Command::Start { name, folder } => {
            carried()?.start(&name, &folder).map_err(Error::Usage)?;
            let folder = folder.display();
            let advice = format!(
                "Started `{name}` in {folder}. Read README.md there, and edit src/pass.rs.\n\
                 To judge your work: nanojs lab check {folder}\n"
            );
            console.write(Stream::Output, &advice);
        }
        Command::Check { folder, options } => check::run(&folder, &options)?,
    }
    Ok(())
}
