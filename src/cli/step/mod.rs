//! `nanojs step`: forward and back through the passes.

use super::arguments::{DumpArguments, Subject};
use super::{Error, Input, dump};
use crate::driver::{Compiler, Console};

pub(super) fn run(subject: Subject, console: &dyn Console) -> Result<(), Error> {
    let input = Input::read(&subject.words, None, subject.module, console).map_err(Error::Usage)?;
    let compiler = Compiler::new(subject.settings);
    dump::run(&compiler, input.unit, &DumpArguments::every_change(subject.function), console)
}
