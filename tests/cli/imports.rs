//! A bad import is reported at its place.

use crate::{ENGINES, with_files};

const MODULES: [(&str, &str); 7] = [
    ("stack.js", "export class Stack {}\nexport const depth = 0;"),
    ("other.js", "export const depth = 1;"),
    ("single.js", "export default 1;"),
    ("both.js", "export * from './stack.js';\nexport * from './other.js';"),
    ("passes-on.js", "\nexport { Stak as Stack } from './stack.js';"),
    ("nested.js", "\n\nimport './missing.js';"),
    ("broken.js", "\nlet x = ;"),
];

/// The program is the second line of `main.mjs`.
#[track_caller]
fn check(program: &str, place: &str, words: &str) {
    let main = format!("// main\n{program}");
    let modules = MODULES.into_iter().chain([("main.mjs", &*main)]);
    let files = Vec::from_iter(modules.map(|(name, text)| (name, text.as_bytes())));
    for flag in ENGINES.into_iter().chain(["--run-after=desugar-control"]) {
        let run = with_files(&files, &["main.mjs", flag]);
        run.fails(1, &format!("{place}]"));
        run.fails(1, words);
    }
}

#[test]
fn a_name_that_is_not_exported() {
    check("import { Stak } from './stack.js';", "main.mjs:2:10", "did you mean `Stack`?");
    check("import { depth, stack as S } from './stack.js';", "main.mjs:2:17", "mean `Stack`?");
    check("import Stack from './stack.js';", "main.mjs:2:8", "it exports { Stack, depth }");
    check("import { one } from './single.js';", "main.mjs:2:10", "without braces");
    check("import { depth } from './both.js';", "main.mjs:2:10", "conflicting star exports");
}

#[test]
fn a_bad_re_export_is_blamed_and_not_its_importer() {
    check("import { Stack } from './passes-on.js';", "passes-on.js:2:10", "mean `Stack`?");
}

#[test]
fn a_file_that_is_not_there() {
    check("import './stak.js';", "main.mjs:2:8", "did you mean './stack.js'?");
    check("export * from './stack';", "main.mjs:2:15", "did you mean './stack.js'?");
    check("import 'stack.js';", "main.mjs:2:8", "did you mean './stack.js'?");
    check("import h from 'node:http';", "main.mjs:2:15", "node's own modules");
    check("import './';", "main.mjs:2:8", "is a folder");
    check("import './nested.js';", "nested.js:3:8", "Cannot find module './missing.js'");
}

#[test]
fn a_syntax_error_in_another_module() {
    check("import './broken.js';", "broken.js:2:9", "at main.mjs:2:8");
}

#[test]
fn a_dynamic_import_that_nothing_catches() {
    check("import('./stak.js');", "main.mjs:2:1", "did you mean './stack.js'?");
    check("await import('./passes-on.js');", "passes-on.js:2:10", "at main.mjs:2:7");
}
