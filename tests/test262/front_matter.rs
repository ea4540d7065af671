//! The YAML comment at the top of a test, which says how to run it.

use yaml_rust2::{Yaml, YamlLoader};

pub struct FrontMatter {
    pub includes: Vec<String>,
    pub features: Vec<String>,
    pub negative: Option<Negative>,
    flags: Vec<String>,
}

/// The error that a test must end with.
pub struct Negative {
    /// `parse`, `resolution` or `runtime`.
    pub phase: String,
    pub error: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Sloppy,
    Strict,
    Module,
}

impl FrontMatter {
    pub fn of(test: &str) -> Result<FrontMatter, String> {
        let text = test.split_once("/*---").and_then(|(_, rest)| rest.split_once("---*/"));
        let documents = YamlLoader::load_from_str(text.ok_or("no front matter")?.0)
            .map_err(|error| format!("bad front matter: {error}"))?;
        let yaml = documents.first().unwrap_or(&Yaml::Null);
        let word = |yaml: &Yaml| yaml.as_str().map(String::from);
        let words = |key: &str| yaml[key].as_vec().into_iter().flatten().filter_map(word).collect();
        let negative = word(&yaml["negative"]["phase"]).zip(word(&yaml["negative"]["type"]));
        Ok(FrontMatter {
            includes: words("includes"),
            features: words("features"),
            negative: negative.map(|(phase, error)| Negative { phase, error }),
            flags: words("flags"),
        })
    }

    pub fn has_flag(&self, flag: &str) -> bool {
        self.flags.iter().any(|each| each == flag)
    }

    pub fn modes(&self) -> &'static [Mode] {
        if self.has_flag("module") {
            &[Mode::Module]
        } else if self.has_flag("onlyStrict") {
            &[Mode::Strict]
        } else if self.has_flag("noStrict") || self.has_flag("raw") {
            &[Mode::Sloppy]
        } else {
            &[Mode::Sloppy, Mode::Strict]
        }
    }
}
