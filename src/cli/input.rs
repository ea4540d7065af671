//! Finds the program that the command line names, and the words that are meant for it.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{self, Path};

use nanojs_host::modules::{Format, Manifests};
use nanojs_ir::script::Source;
use nanojs_platform::paths;

use super::{Error, containment};
use crate::driver::decode::{self, Decoded};
use crate::driver::{Console, Input, Invocation, Unit};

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

    let file = words.first().map(Path::new).filter(|&path| path != "-");
    let (name, decoded) = match (eval, file) {
        (Some(code), _) => ("[eval]".into(), Decoded { text: code.into(), warning: None }),
        (None, Some(path)) => {
            argv[1] = path::absolute(path).unwrap_or_else(|_| path.into()).display().to_string();
            let name = path.display().to_string();
            let decoded = match containment::is_handed_the_program() {
                true => decode::read(&name, io::stdin())?,
                false => decode::read_file(path)?,
            };
            (name, decoded)
        }
        (None, None) if words.is_empty() && io::stdin().is_terminal() => {
            let message = "no program to run: name a file, or see `nanojs --help`";
            return Err(Error::Usage(message.into()));
        }
        (None, None) => (STANDARD_INPUT.into(), decode::read(STANDARD_INPUT, io::stdin())?),
    };
    if nanojs_nir::is_nir(&name, &decoded.text) {
        // What came from a pipe cannot be read a second time.
        let is_used_up = eval.is_none() && !file.is_some_and(Path::is_file);
        containment::enter(name.clone(), is_used_up.then_some(&decoded.text));
    }
    let source = Source::new(name, decoded.accept(console));
    let is_module = is_module || (eval.is_none() && file.is_some_and(is_declared_a_module));
    let invocation = Invocation { argv, input: Input::Replayed, allows_files: true };
    Ok(Unit { invocation, ..Unit::program_or_nir(source, is_module)? })
}

/// By its real name, or by the `type` of its package.
fn is_declared_a_module(file: &Path) -> bool {
    let mut manifests = Manifests::new(|path| {
        decode::read_file(path).map(|it| it.text).map_err(|it| it.to_string())
    });
    paths::real(file).is_ok_and(|file| manifests.format_of(&file) == Format::Module)
}
