//! Modules. `resolve` finds the file that a specifier means, for both `require` and `import`.

mod exported_names;
mod exports;
pub mod import;
mod manifest;
pub(crate) mod require;
mod resolve;
mod shadowing;
mod wrappers;

use std::path::{Path, PathBuf};

use nanojs_grammar::Goal;
use nanojs_platform::paths;
use nanojs_runtime::{Item, Vm, trace_fields};

pub use self::manifest::{Format, Manifests};
pub use self::require::start_script;
pub use self::resolve::Loader;
use self::resolve::{Resolver, Target};
pub use self::shadowing::names_to_keep_local;
use crate::errors::Coded;
use crate::system::system;

#[derive(Default)]
struct Cached(Option<Manifests>);

trace_fields!(Cached);

fn manifests(vm: &mut Vm) -> &mut Manifests {
    let system = system(vm);
    vm.state::<Cached>()
        .0
        .get_or_insert_with(|| Manifests::new(move |path| system.read_source(path)))
}

fn resolve(vm: &mut Vm, specifier: &str, referrer: &Path, loader: Loader) -> Result<Target, Coded> {
    Resolver { manifests: manifests(vm), loader, specifier, referrer }.resolve()
}

/// For a tool: the file of JavaScript that would be loaded, and the ways in which it may be read.
pub fn source_file(
    vm: &mut Vm,
    specifier: &str,
    referrer: &str,
    loader: Loader,
) -> Option<(PathBuf, Vec<Goal>)> {
    let Target::File(path) =
        resolve(vm, specifier, &real_path(Path::new(referrer)), loader).ok()?
    else {
        return None;
    };
    let goals = match (manifests(vm).format_of(&path), loader) {
        (Format::Json, _) | (Format::Module, Loader::Require) => return None,
        (Format::Module, _) => vec![Goal::Module],
        (Format::CommonJs, _) | (_, Loader::Require) => vec![Goal::CommonJs],
        (Format::Undeclared, _) => vec![Goal::CommonJs, Goal::Module],
    };
    Some((path, goals))
}

/// A name that is no file, such as `[eval]`, stands in the working directory.
fn real_path(path: &Path) -> PathBuf {
    paths::real(path).or_else(|_| std::path::absolute(path)).unwrap_or(path.into())
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

fn path_string(vm: &mut Vm, path: &Path) -> Item {
    vm.new_string(&path.to_string_lossy()).into()
}
