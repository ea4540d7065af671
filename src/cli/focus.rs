//! `--function` and `--compiled`: which file the tools are to look at, and whether it has that version.

use nanojs_backend::Version;

use super::Error;
use crate::driver::{self, Compiler, Unit};

const LISTED_VERSIONS: usize = 20;

/// If no file has the function, the program itself: showing that will say what is wrong.
pub(super) fn unit_to_show(
    compiler: &Compiler,
    program: Unit,
    only: Option<&str>,
) -> Result<Unit, Error> {
    let unit = match only.map(|name| driver::file_with_function(compiler, &program, name)) {
        Some(Some(file)) => file,
        Some(None) => return Ok(program),
        None => program,
    };
    if let Some(wanted) = compiler.settings.compiled {
        let versions = driver::versions(compiler, &unit, only)?;
        if versions.iter().all(|it| it.number != wanted) {
            return Err(Error::Usage(no_version(wanted, only, &versions)));
        }
    }
    Ok(unit)
}

fn no_version(wanted: u32, only: Option<&str>, versions: &[Version]) -> String {
    let start = match only {
        Some(name) => format!("`{name}` has no version {wanted}"),
        None => format!("no function has a version {wanted}"),
    };
    if versions.is_empty() {
        return format!(
            "{start}, nor any other: only what gets hot is compiled, and not what is only inlined; \
             --engine=jit compiles a function at its first call"
        );
    }
    let line =
        |it: &Version| format!("\n  {} version {}: {}", it.function.label, it.number, it.summary);
    let mut list = String::from_iter(versions.iter().take(LISTED_VERSIONS).map(line));
    if versions.len() > LISTED_VERSIONS {
        list += &format!(
            "\n  and {} more, which --trace=tiers shows",
            versions.len() - LISTED_VERSIONS
        );
    }
    format!("{start}; the run compiles these:{list}")
}
