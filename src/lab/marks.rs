//! The result of a check, for a person, for JUnit and for Gradescope. Each program is worth one mark.

use std::fs;
use std::path::{Path, PathBuf};

use nanojs_passes::Pass;
use serde_json::json;

use super::CheckOptions;
use crate::driver::decode;

pub struct Marks {
    lab: String,
    pub(super) cases: Vec<Case>,
}

pub(super) struct Case {
    /// The file and its folder, so that a report does not depend on where the grader keeps them.
    name: String,
    path: PathBuf,
    source: String,
    complaint: Option<Complaint>,
}

pub(super) struct Complaint {
    /// One word, such as `verifier`, `behaviour` or `intent`.
    pub kind: String,
    pub message: String,
}

impl Marks {
    pub(super) fn new(lab: &str) -> Marks {
        Marks { lab: lab.into(), cases: Vec::new() }
    }

    /// A grader needs a report even then.
    pub fn unbuilt(lab: &str) -> Marks {
        let complaint = Complaint::new("build", "the lab does not build; `cargo build` says why");
        let case = Case {
            name: "build".into(),
            path: PathBuf::new(),
            source: String::new(),
            complaint: Some(complaint),
        };
        Marks { lab: lab.into(), cases: vec![case] }
    }

    pub(super) fn are_full(&self) -> bool {
        self.failures().next().is_none()
    }

    pub(super) fn summary(&self, pass: Pass) -> String {
        let smallest = self.failures().min_by_key(|case| case.source.len()).map(|case| {
            let (name, path, detail) = (&case.name, case.path.display(), case.detail());
            format!(
                "\nThe smallest program that fails is {name}:\n\n{detail}\n\
                 To look closer, in the lab's folder: cargo run -q -- \"{path}\" --dump-after={pass}\n"
            )
        });
        let (score, total) = (self.score(), self.cases.len());
        format!("{}\n{}: {score} of {total} marks\n", smallest.unwrap_or_default(), self.lab)
    }

    /// Writes the reports that the options ask for.
    pub fn write(&self, options: &CheckOptions) -> Result<(), String> {
        let write = |path: &Path, text: String| {
            fs::write(path, text).map_err(|it| format!("cannot write {}: {it}", path.display()))
        };
        options.junit.iter().try_for_each(|path| write(path, self.junit()))?;
        options.gradescope.iter().try_for_each(|path| write(path, self.gradescope()))
    }

    fn junit(&self) -> String {
        let (lab, tests, failures) =
            (escaped(&self.lab), self.cases.len(), self.failures().count());
        let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
        xml += &format!("  <testsuite name=\"{lab}\" tests=\"{tests}\" failures=\"{failures}\">\n");
        for case in &self.cases {
            xml += &format!("    <testcase classname=\"{lab}\" name=\"{}\">", escaped(&case.name));
            if let Some(Complaint { kind, .. }) = &case.complaint {
                let (kind, detail) = (escaped(kind), escaped(&case.detail()));
                xml += &format!("<failure type=\"{kind}\" message=\"{kind}\">{detail}</failure>");
            }
            xml += "</testcase>\n";
        }
        xml + "  </testsuite>\n</testsuites>\n"
    }

    fn gradescope(&self) -> String {
        let test = |case: &Case| {
            let passed = case.complaint.is_none();
            json!({
                "name": case.name,
                "score": u8::from(passed),
                "max_score": 1,
                "status": if passed { "passed" } else { "failed" },
                "output": case.detail(),
            })
        };
        let tests: Vec<_> = self.cases.iter().map(test).collect();
        format!("{:#}\n", json!({ "score": self.score(), "tests": tests }))
    }

    fn score(&self) -> usize {
        self.cases.len() - self.failures().count()
    }

    fn failures(&self) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(|case| case.complaint.is_some())
    }
}

impl Case {
    pub fn new(program: &Path, complaint: Option<Complaint>) -> Case {
        let source = decode::read_file(program).map(|it| it.text).unwrap_or_default();
        let parts: Vec<_> = program.iter().map(|part| part.to_string_lossy()).collect();
        let name = parts[parts.len().saturating_sub(2)..].join("/");
        Case { name, path: program.into(), source, complaint }
    }

    pub fn line(&self) -> String {
        match &self.complaint {
            None => format!("ok    {}\n", self.name),
            Some(Complaint { kind, message }) if message.contains('\n') => {
                format!("FAIL  {} ({kind})\n", self.name)
            }
            Some(Complaint { kind, message }) => {
                format!("FAIL  {} ({kind}): {message}\n", self.name)
            }
        }
    }

    /// The program, and what went wrong; empty if nothing did.
    fn detail(&self) -> String {
        let Some(Complaint { kind, message }) = &self.complaint else { return String::new() };
        let source = if self.source.is_empty() { String::new() } else { indented(&self.source) };
        format!("{source}\n{kind}: {message}\n")
    }
}

impl Complaint {
    pub fn new(kind: &str, message: impl AsRef<str>) -> Complaint {
        Complaint { kind: kind.into(), message: clipped(message.as_ref().trim_end(), 100) }
    }
}

pub(super) fn indented(text: &str) -> String {
    if text.is_empty() {
        return "    (nothing)\n".into();
    }
    text.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
}

/// Leaves out the middle of a long text, and the ends of its long lines.
pub(super) fn clipped(text: &str, most_lines: usize) -> String {
    let clip = |line: &str| match line.char_indices().nth(200) {
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line.into(),
    };
    let mut lines: Vec<_> = text.lines().map(clip).collect();
    if lines.len() > most_lines {
        let middle = most_lines / 2..lines.len() - most_lines / 2;
        lines.splice(middle.clone(), [format!("... {} more lines ...", middle.len())]);
    }
    lines.join("\n")
}

/// XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    let is_refused =
        |c: char| (c < ' ' && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace(is_refused, "\u{fffd}")
}
