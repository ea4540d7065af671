use nanojs_passes::Pass;

use super::{check_text, module};

#[test]
fn only_what_is_exported_is_made_before_the_body() {
    check_text(
        &module(Pass::DesugarModules, "export let a = 1; let b = 2;"),
        &[
            "let a = hole",
            "export(module",
            "initialized(a)",
            "return function",
            "a = 1",
            "let b = 2",
        ],
        &[],
    );
}

#[test]
fn an_exported_import_is_the_other_modules_binding() {
    check_text(
        &module(Pass::DesugarModules, "import { a as b } from 'm'; export { b as c };"),
        &["export_from(module, \"c\", \"m\", \"a\")"],
        &["export(module"],
    );
}
