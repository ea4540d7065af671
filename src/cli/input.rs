//! Finds the program that the command line names, and the words that are meant for it.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{self, Path};

use nanojs_ir::script::Source;

use super::Error;
use crate::driver::decode::{self, Decoded};
use crate::driver::{Console, Unit};

const STANDARD_INPUT: &str = "[stdin]";

/// Its `argv` is laid out as node's: this executable, the file if there is one, and the rest.
pub(super) fn read_program(
    words: &[OsString],
    eval: Option<&str>,
    is_module: bool,
    console: &dyn Console,
) -> Result<Unit, Error> {
    let executable = std::env::current_exe().unwrap_or_else(|_| "nanojs".into());
    let all = [executable.as_os_str()].into_iter().chain(words.iter().map(|it| &**it));
    let mut argv: Vec<String> = all.map(|word| word.to_string_lossy().into()).collect();

    let (name, decoded) = match (eval, words.first().map(Path::new)) {
        (Some(code), _) => ("[eval]".into(), Decoded { text: code.into(), warning: None }),
        (None, Some(path)) if path != "-" => {
            argv[1] = path::absolute(path).unwrap_or_else(|_| path.into()).display().to_string();
            (path.display().to_string(), decode::read_file(path)?)
        }
        (None, None) if io::stdin().is_terminal() => {
            let message = "no program to run: name a file, or see `nanojs --help`";
            return Err(Error::Usage(message.into()));
        }
        (None, _) => (STANDARD_INPUT.into(), decode::read(STANDARD_INPUT, io::stdin())?),
    };
    let source = Source::new(name, decoded.accept(console));
    Ok(Unit { argv, ..Unit::program(source, is_module) })
}
