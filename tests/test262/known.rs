//! The committed list of files that are known to fail.

use std::collections::BTreeSet;
use std::fs;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/test262/known-failures.txt");

pub struct KnownFailures(BTreeSet<String>);

impl KnownFailures {
    pub fn read() -> Self {
        let text = fs::read_to_string(PATH).expect("the list of known failures");
        KnownFailures(text.lines().map(String::from).collect())
    }

    /// Records whether the file fails, and says whether it was known to.
    pub fn set(&mut self, file: &str, fails: bool) -> bool {
        if fails { !self.0.insert(file.into()) } else { self.0.remove(file) }
    }

    pub fn write(&self) {
        let text: String = self.0.iter().flat_map(|file| [file, "\n"]).collect();
        fs::write(PATH, text).expect("the list of known failures can be written");
    }
}
