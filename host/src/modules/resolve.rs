//! From a specifier to a file, by node's rules: relative paths, then the `node_modules` folders above.
//!
//! `require` tries endings, and a folder's `index`. `import` takes a URL, which must be the file's exact name.

use std::path::{Component, Path, PathBuf, is_separator};

use nanojs_platform::paths;

use super::manifest::{Manifest, Manifests};
use super::{exports, folder_of};
use crate::errors::Coded;
use crate::library;

#[derive(Clone, Copy, PartialEq)]
pub enum Loader {
    Require,
    Import,
}

pub enum Target {
    /// One of node's own modules, which nanojs may lack.
    Library(String),
    /// Its real path. For `import` it may not exist.
    File(PathBuf),
}

pub struct Resolver<'a> {
    pub manifests: &'a mut Manifests,
    pub loader: Loader,
    pub specifier: &'a str,
    pub referrer: &'a Path,
}

type Found = Result<Option<Target>, Coded>;

impl Resolver<'_> {
    pub fn resolve(mut self) -> Result<Target, Coded> {
        let (specifier, folder) = (self.specifier, folder_of(self.referrer));
        let is_url = self.loader == Loader::Import && specifier.starts_with("file:");
        let found = match specifier {
            _ if is_url || paths::is_explicit(specifier) => self.path(folder, specifier),
            _ if specifier.starts_with('#') => self.private_import(folder),
            _ => self.package(folder, specifier),
        };
        found?.ok_or_else(|| self.not_found())
    }

    fn not_found(&self) -> Coded {
        let (specifier, referrer) = (self.specifier, self.referrer.display());
        let scheme =
            specifier.split_once(':').filter(|(it, _)| it.chars().all(|c| c.is_ascii_alphabetic()));
        match (self.loader, scheme) {
            (Loader::Require, _) => Coded::error(
                "MODULE_NOT_FOUND",
                format!("Cannot find module '{specifier}'\nRequire stack:\n- {referrer}"),
            ),
            (Loader::Import, Some((scheme, _))) => Coded::error(
                "ERR_UNSUPPORTED_ESM_URL_SCHEME",
                format!("Importing a '{scheme}:' URL is not supported by nanojs"),
            ),
            (Loader::Import, None) => {
                let name = split_package(specifier).0;
                Coded::error(
                    "ERR_MODULE_NOT_FOUND",
                    format!("Cannot find package '{name}' imported from {referrer}"),
                )
            }
        }
    }

    fn path(&mut self, folder: &Path, relative: &str) -> Found {
        if self.loader == Loader::Import {
            return Ok(self.exactly(folder, relative));
        }
        let path = normalize(&folder.join(relative));
        let names_a_folder = matches!(relative.rsplit(is_separator).next(), Some("" | "." | ".."));
        match with_ending(&path).filter(|_| !names_a_folder) {
            Some(found) => Ok(Some(file(found))),
            None => self.main_of(&path),
        }
    }

    fn exactly(&self, folder: &Path, relative: &str) -> Option<Target> {
        let path = normalize(&folder.join(paths::from_url(relative)));
        (self.loader == Loader::Import || path.is_file()).then(|| file(path))
    }

    fn main_of(&mut self, folder: &Path) -> Found {
        let main = self
            .manifests
            .of(folder)?
            .and_then(|it| Some(normalize(&folder.join(it.text("main")?))));
        let main =
            main.and_then(|main| with_ending(&main).or_else(|| with_ending(&main.join("index"))));
        Ok(main.or_else(|| with_ending(&folder.join("index"))).map(file))
    }

    fn package(&mut self, folder: &Path, specifier: &str) -> Found {
        if let Some(name) = library::name_in(specifier) {
            return Ok(Some(Target::Library(name.into())));
        }
        let (name, subpath) = split_package(specifier);
        // A package with `exports` can load itself by name.
        let own = self.manifests.enclosing(folder)?.filter(|own| own.text("name") == Some(name));
        if let Some(found) = own.and_then(|own| self.exported(&own, subpath)) {
            return found;
        }
        for modules in folder.ancestors().map(|ancestor| ancestor.join("node_modules")) {
            let package = modules.join(name);
            if let Some(found) =
                self.manifests.of(&package)?.and_then(|it| self.exported(&it, subpath))
            {
                return found;
            }
            let found = match self.loader {
                Loader::Import if name.is_empty() || !package.is_dir() => None,
                Loader::Import if subpath.is_empty() => return self.main_of(&package),
                _ => self.path(&modules, specifier)?,
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// `None` if the package has no `exports`.
    fn exported(&self, package: &Manifest, subpath: &str) -> Option<Found> {
        let target = exports::exported(
            package,
            package.field("exports")?,
            &format!(".{subpath}"),
            self.loader,
        );
        Some(target.map(|target| self.exactly(&package.folder, &target)))
    }

    fn private_import(&mut self, folder: &Path) -> Found {
        let package = self.manifests.enclosing(folder)?;
        let target = package
            .as_ref()
            .map(|it| exports::imported(it, self.specifier, self.loader))
            .transpose()?;
        match package.as_ref().zip(target.flatten()) {
            Some((package, target)) if target.starts_with("./") => {
                Ok(self.exactly(&package.folder, &target))
            }
            Some((package, target)) => self.package(&package.folder, &target),
            None if self.loader == Loader::Require
                && package.as_ref().is_none_or(|it| it.field("imports").is_none()) =>
            {
                Ok(None)
            }
            None => {
                let message = format!(
                    "Package import specifier \"{}\" is not defined, imported from {}",
                    self.specifier,
                    self.referrer.display()
                );
                Err(Coded::type_error("ERR_PACKAGE_IMPORT_NOT_DEFINED", message))
            }
        }
    }
}

/// `@scope/name/x` is `@scope/name` and `/x`.
fn split_package(specifier: &str) -> (&str, &str) {
    let end_of_name = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
    specifier.split_at(end_of_name.map_or(specifier.len(), |(at, _)| at))
}

fn file(path: PathBuf) -> Target {
    Target::File(paths::real(&path).unwrap_or(path))
}

fn with_ending(path: &Path) -> Option<PathBuf> {
    let add = |ending| {
        let mut name = path.as_os_str().to_owned();
        name.push(ending);
        PathBuf::from(name)
    };
    ["", ".js", ".json"].into_iter().map(add).find(|path| path.is_file())
}

/// `..` cancels the name before it, whether or not that exists.
fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => drop(normal.pop()),
            other => normal.push(other),
        }
    }
    normal
}
