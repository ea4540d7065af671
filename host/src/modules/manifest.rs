//! Each folder's `package.json`, read once.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::errors::Coded;

/// How a file is to be read, as far as its name and its package say.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Module,
    CommonJs,
    Json,
    Undeclared,
}

type ReadText = dyn Fn(&Path) -> Result<String, String>;

pub struct Manifests {
    read: Box<ReadText>,
    by_folder: FxHashMap<PathBuf, Rc<Manifest>>,
}

pub(super) struct Manifest {
    pub folder: PathBuf,
    fields: Value,
}

impl Manifests {
    pub fn new(read: impl Fn(&Path) -> Result<String, String> + 'static) -> Manifests {
        Manifests { read: Box::new(read), by_folder: FxHashMap::default() }
    }

    /// A `package.json` that cannot be read declares nothing.
    pub fn format_of(&mut self, file: &Path) -> Format {
        match file.extension().map(|it| it.to_str().unwrap_or_default()) {
            Some("mjs") => Format::Module,
            Some("cjs") => Format::CommonJs,
            Some("json") => Format::Json,
            Some("js") | None if self.declared_type(file).as_deref() == Some("module") => {
                Format::Module
            }
            _ => Format::Undeclared,
        }
    }

    pub(super) fn declared_type(&mut self, file: &Path) -> Option<String> {
        Some(self.enclosing(file.parent()?).ok()??.text("type")?.into())
    }

    /// That of the package which this folder is in.
    pub(super) fn enclosing(&mut self, folder: &Path) -> Result<Option<Rc<Manifest>>, Coded> {
        let mut folders = folder.ancestors().take_while(|folder| !folder.ends_with("node_modules"));
        folders.find_map(|folder| self.of(folder).transpose()).transpose()
    }

    /// That a folder has none is not remembered, since a program may write one.
    pub(super) fn of(&mut self, folder: &Path) -> Result<Option<Rc<Manifest>>, Coded> {
        let path = folder.join("package.json");
        if !self.by_folder.contains_key(folder) && path.is_file() {
            let fields = (self.read)(&path)
                .and_then(|text| serde_json::from_str(&text).map_err(|it| it.to_string()));
            let fields = fields.map_err(|fault| invalid_configuration(&path, &fault))?;
            self.by_folder
                .insert(folder.into(), Rc::new(Manifest { folder: folder.into(), fields }));
        }
        Ok(self.by_folder.get(folder).cloned())
    }
}

impl Manifest {
    pub fn field(&self, name: &str) -> Option<&Value> {
        self.fields.get(name).filter(|value| !value.is_null())
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.field(name)?.as_str().filter(|text| !text.is_empty())
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join("package.json")
    }
}

pub(super) fn invalid_configuration(manifest: &Path, fault: &str) -> Coded {
    Coded::error(
        "ERR_INVALID_PACKAGE_CONFIG",
        format!("Invalid package config {}: {fault}", manifest.display()),
    )
}
