//! The programs, in their groups.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::cache;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Kernels,
    Classes,
    OctaneSmall,
    OctaneLarge,
    OneLine,
    Libraries,
    Cliffs,
    Regexps,
}

pub struct Program {
    pub name: String,
    pub group: Group,
}

const OCTANE_SMALL: [&str; 7] =
    ["richards", "deltablue", "crypto", "raytrace", "earley-boyer", "splay", "navier-stokes"];
const OCTANE_LARGE: [&str; 5] = ["regexp", "box2d", "gameboy", "pdfjs", "typescript"];
/// Octane's `regexp` again, as it is called among the regular expressions.
const OCTANE_REGEXP: &str = "octane-regexp";
const JETSTREAM_REGEXPS: [(&str, &str); 2] =
    [("regex-dna", "SunSpider/regex-dna.js"), ("js-tokens", "generators/js-tokens.js")];

/// The programs and groups with these names, or all of them if no name is given.
pub fn select(names: &[String]) -> io::Result<Vec<Program>> {
    let mut programs = Vec::new();
    for group in Group::ALL {
        programs.extend(group.members()?.into_iter().map(|name| Program { name, group }));
    }
    if let Some(unknown) =
        names.iter().find(|name| !programs.iter().any(|program| program.answers_to(name)))
    {
        let known: Vec<_> = programs.iter().map(|program| program.name.as_str()).collect();
        let message = format!(
            "no program or group is called `{unknown}`; the programs are {}",
            known.join(", ")
        );
        return Err(io::Error::other(message));
    }
    programs
        .retain(|program| names.is_empty() || names.iter().any(|name| program.answers_to(name)));
    Ok(programs)
}

/// A path inside `bench/`.
pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Group {
    const ALL: [Group; 8] = [
        Group::Kernels,
        Group::Classes,
        Group::OctaneSmall,
        Group::OctaneLarge,
        Group::OneLine,
        Group::Libraries,
        Group::Cliffs,
        Group::Regexps,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Group::Kernels => "kernels",
            Group::Classes => "classes",
            Group::OctaneSmall => "octane-small",
            Group::OctaneLarge => "octane-large",
            Group::OneLine => "one-line",
            Group::Libraries => "libraries",
            Group::Cliffs => "cliffs",
            Group::Regexps => "regexps",
        }
    }

    fn members(self) -> io::Result<Vec<String>> {
        match self {
            Group::Kernels | Group::Classes | Group::Libraries | Group::Cliffs => {
                self.own_members()
            }
            Group::Regexps => {
                let others = [OCTANE_REGEXP].into_iter().chain(JETSTREAM_REGEXPS.map(|it| it.0));
                Ok(others.map(String::from).chain(self.own_members()?).collect())
            }
            Group::OctaneSmall => Ok(OCTANE_SMALL.map(String::from).into()),
            Group::OctaneLarge => Ok(OCTANE_LARGE.map(String::from).into()),
            Group::OneLine => Ok(vec!["one-line".into()]),
        }
    }

    /// Those in its folder of `bench/`.
    fn own_members(self) -> io::Result<Vec<String>> {
        let mut names = Vec::new();
        for entry in fs::read_dir(source(self.name()))? {
            names.extend(entry?.path().file_stem().map(|stem| stem.to_string_lossy().into()));
        }
        names.sort();
        Ok(names)
    }
}

impl Program {
    fn answers_to(&self, name: &str) -> bool {
        self.name == name || self.group.name() == name
    }

    /// Installs whatever it needs, and gives the file to run.
    pub fn prepare(&self) -> io::Result<PathBuf> {
        let name = &self.name;
        match self.group {
            Group::Regexps if name == OCTANE_REGEXP => cache::octane_script("regexp"),
            Group::Regexps
                if let Some((_, file)) = JETSTREAM_REGEXPS.iter().find(|it| it.0 == name) =>
            {
                cache::jetstream_script(name, file)
            }
            Group::Kernels | Group::Cliffs | Group::Regexps => {
                Ok(source(&format!("{}/{name}.js", self.group.name())))
            }
            Group::Classes => Ok(source(&format!("classes/{name}/main.js"))),
            Group::OctaneSmall | Group::OctaneLarge => cache::octane_script(name),
            Group::OneLine => Ok(source("one-line.js")),
            Group::Libraries => cache::library_task(name),
        }
    }
}
