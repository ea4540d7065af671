//! Asks node what programs do. It is a second opinion on the passes that come before any IR can run.

use std::io::Write;
use std::process::{Command, Stdio};

/// Reads a JSON list of programs, runs each in a context of its own, and writes a list of their outputs.
const RUNNER: &str = r#"
    const { readFileSync } = require("fs"), { format } = require("util"), vm = require("vm");
    const outputs = JSON.parse(readFileSync(0, "utf8")).map(source => {
        let output = "";
        const log = (...values) => { output += format(...values) + "\n"; };
        try { vm.runInNewContext(source, { console: { log } }); } catch { output += "[uncaught]\n"; }
        return output;
    });
    console.log(JSON.stringify(outputs));"#;

/// The program as plain JavaScript, unless it has a `lambda`.
pub fn translate(source: &str) -> Option<String> {
    (!source.contains("lambda")).then(|| source.replace(": int", "").replace(": float", ""))
}

pub fn behaviours(executable: &str, sources: &[&str]) -> Vec<String> {
    let mut command = Command::new(executable);
    command.args(["-e", RUNNER]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = command.spawn().expect("NANOJS_NODE names a program");
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(sources).unwrap()).unwrap();
    serde_json::from_slice(&node.wait_with_output().unwrap().stdout).expect("node answers in JSON")
}
