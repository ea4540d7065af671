//! Writes a lab's folder from the files that the executable carries.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::{FORMAT, MARKER};

/// The contents of each file, by its path.
pub struct Carried(BTreeMap<&'static str, &'static str>);

impl Carried {
    /// The reverse of `build/main.rs`.
    pub fn unpack(packed: &'static str) -> Carried {
        let mut parts = packed.split('\0');
        Carried(std::iter::from_fn(|| parts.next().zip(parts.next())).collect())
    }

    pub fn list(&self) -> &'static str {
        self.0["labs/list.txt"]
    }

    pub fn start(&self, name: &str, folder: &Path) -> Result<(), String> {
        let names: Vec<_> = self.list().lines().filter_map(|it| it.split(' ').next()).collect();
        if !names.contains(&name) {
            return Err(format!("there is no lab `{name}`; the labs are {}", names.join(", ")));
        }
        let shown = folder.display();
        // Joining also makes an empty path the current folder, as it is when the files are written.
        match folder.join(".").read_dir().map(|mut entries| entries.next()) {
            Ok(None) => {}
            Ok(Some(_)) => return Err(format!("{shown} is not empty; name a new folder")),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(format!("cannot start a lab in {shown}: {error}")),
        }
        self.files_of(name).iter().try_for_each(|(path, text)| {
            let path = folder.join(path);
            write_new(&path, text).map_err(|it| format!("cannot write {}: {it}", path.display()))
        })
    }

    /// The marker comes last, so a folder that is half written is no lab.
    fn files_of(&self, name: &str) -> Vec<(String, String)> {
        let own = format!("labs/{name}/");
        let destination = |path: &str| match path.strip_prefix(&own) {
            Some("handout.md") => None,
            Some(file) if file.ends_with(".rs") => Some(format!("src/{file}")),
            Some(file) => Some(file.into()),
            None => (!path.starts_with("labs/")).then(|| path.into()),
        };
        let copied =
            self.0.iter().filter_map(|(path, &text)| Some((destination(path)?, text.into())));
        let common = |file: &str| self.0[&*format!("labs/common/{file}")].to_owned();
        let handout = self.0[&*format!("{own}handout.md")];
        let version = env!("CARGO_PKG_VERSION");
        let marker = serde_json::json!({ "format": FORMAT, "lab": name, "nanojs": version });
        let made = [
            ("README.md", format!("{handout}\n{}", common("working.md"))),
            ("Cargo.toml", common("Cargo.toml.in")),
            ("src/main.rs", common("main.rs")),
            (".gitignore", "/target\n".into()),
            (MARKER, format!("{marker:#}\n")),
        ];
        copied.chain(made.map(|(path, text)| (path.into(), text))).collect()
    }
}

fn write_new(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(text.as_bytes())
}
