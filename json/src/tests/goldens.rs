//! What holds for every program in `golden/`, at every stage.

use std::collections::BTreeSet;
use std::fs;

use super::SentTree;
use crate::{Json, syntax, tree};
use nanojs_grammar::{EvalContext, Goal, parse};
use nanojs_ir::Remarks;
use nanojs_ir::eval::EvalSite;
use nanojs_ir::script::Source;
use nanojs_passes::{Closures, Pass, Pipeline, Stage, Surroundings};

use super::{advance, dump, items, send, walk};

/// For each program, its name and its stages from `parse` to `layout-env`.
fn programs(closures: Closures) -> Vec<(String, Vec<Stage>)> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../golden")).unwrap();
    let paths = files.map(|file| file.unwrap().path().display().to_string());
    let programs = paths.filter(|path| path.ends_with(".js") || path.ends_with(".mjs"));
    let programs = Vec::from_iter(programs.map(|path| (path.clone(), stages(&path, closures))));
    assert!(programs.len() > 50);
    programs
}

fn stages(path: &str, closures: Closures) -> Vec<Stage> {
    let text = fs::read_to_string(path).unwrap();
    let seen = text.strip_prefix("// As the code of an eval that sees: ");
    let site = seen.and_then(|it| it.lines().next()).map(EvalSite::parse);
    let goal = match &site {
        Some(site) => Goal::Eval(EvalContext { is_strict: site.is_strict, ..Default::default() }),
        None if path.ends_with(".mjs") => Goal::Module,
        None => Goal::Script,
    };
    let (program, surroundings) =
        (parse(&text, goal).unwrap(), Surroundings { site, ..Default::default() });
    let mut stages = vec![Stage::parsed(program, Source::new(path, text), surroundings)];
    let pipeline = Pipeline { closures, ..Pipeline::default() };
    let result =
        pipeline.run(stages[0].clone(), Pass::LayoutEnv, None, &mut Remarks::default(), |it, _| {
            stages.push(it.clone());
            it.ir().verify()
        });
    assert_eq!(result.err(), None);
    stages
}

/// The name and the meaning of each form that is no operation, in the syntax tree and in any tree IR.
fn tree_forms() -> Vec<(&'static str, String)> {
    let tables = [syntax::document(), tree::document_early(), tree::document()];
    tables.into_iter().flatten().map(|entry| (entry.name, entry.meaning)).collect()
}

fn hides_a_node(json: &Json) -> bool {
    match json {
        Json::Array(items) => items.iter().any(hides_a_node),
        Json::Object(fields) => fields.contains_key("op") || fields.values().any(hides_a_node),
        _ => false,
    }
}

#[test]
fn every_node_has_the_same_shape_and_a_name_with_one_meaning() {
    let forms = tree_forms();
    let names = BTreeSet::from_iter(forms.iter().map(|(name, _)| *name));
    assert_eq!(names.len(), forms.len(), "two forms have one name");
    assert!(forms.iter().all(|(_, meaning)| !meaning.is_empty()));
    for (path, stages) in programs(Closures::default()) {
        for stage in stages {
            let (_, mut document) = send(&stage);
            assert_eq!(document["kind"], "tree");
            walk(&mut document, &mut |node| {
                let op = node["op"].as_str().unwrap();
                let keys = Vec::from_iter(node.as_object().unwrap().keys().map(String::as_str));
                let wanted: &[&str] = match names.contains(op) || op == "none" {
                    true => &["op", "attributes", "operands", "span"],
                    false => &["op", "attributes", "operands", "effects", "span"],
                };
                assert_eq!(keys, wanted, "`{op}` in {path} after {}", stage.pass);
                assert!(node["attributes"].is_object() && !hides_a_node(&node["attributes"]));
                assert!(node["span"][0].as_u64().unwrap() <= node["span"][1].as_u64().unwrap());
            });
        }
    }
}

#[test]
fn no_form_has_the_name_of_a_primitive() {
    for primitive in nanojs_ir::primitive::Primitive::ALL {
        assert!(tree_forms().iter().all(|(name, _)| *name != primitive.describe().name));
    }
}

#[test]
fn a_document_changes_whenever_the_dump_does() {
    for (path, stages) in programs(Closures::default()) {
        let shown = Vec::from_iter(stages.iter().map(|it| (dump(it, None), send(it).1, it.pass)));
        for pair in shown.windows(2).filter(|pair| pair[0].0 != pair[1].0) {
            assert_ne!(pair[0].1, pair[1].1, "{path} after {}", pair[1].2);
        }
    }
}

#[test]
fn what_is_written_reads_back() {
    for (path, stages) in Closures::ALL.into_iter().flat_map(programs) {
        for stage in stages.iter().filter(|stage| stage.pass >= Pass::DesugarLambda) {
            let (sent, document) = send(stage);
            let read = sent.read(&document, stage.pass).unwrap_or_else(|it| panic!("{path}: {it}"));
            assert_eq!(read.ir().verify(), Ok(()), "{path}");
            assert_eq!(dump(&read, None), dump(stage, None), "{path}");
            assert_eq!(send(&read).1, document, "{path}");
        }
    }
}

/// The answer is written apart from the question, so it shares only names, labels, spans and handles with it.
#[test]
fn the_output_of_a_pass_is_an_answer_to_its_input() {
    for (path, stages) in Closures::ALL.into_iter().flat_map(programs) {
        for pair in stages.windows(2).filter(|pair| pair[1].pass >= Pass::DesugarLambda) {
            let (sent, mut answer) = (send(&pair[0]).0, send(&pair[1]).1);
            if pair[1].pass < Pass::LayoutEnv {
                items(&mut answer["functions"]).reverse();
            }
            let read = sent.read(&answer, pair[1].pass).unwrap_or_else(|it| panic!("{path}: {it}"));
            assert_eq!(read.ir().verify(), Ok(()), "{path}");
            assert_eq!(dump(&read, None), dump(&pair[1], None), "{path}");
        }
    }
}

#[test]
fn the_top_level_reads_back_whatever_the_goal() {
    for goal in [Goal::Script, Goal::Module, Goal::CommonJs, Goal::Eval(EvalContext::default())] {
        let text = "function main() { return this }";
        let source = Source::new("test.js", text);
        let parsed = Stage::parsed(parse(text, goal).unwrap(), source, Default::default());
        let stage = advance(parsed, Pass::Collect);
        let (sent, document) = send(&stage);
        assert_eq!(dump(&sent.read(&document, stage.pass).unwrap(), None), dump(&stage, None));
    }
}

#[test]
fn a_name_selects_as_many_functions_as_in_the_dump() {
    for (path, stages) in programs(Closures::default()) {
        let mut names = BTreeSet::from(["anonymous".to_string()]);
        for function in items(&mut send(stages.last().unwrap()).1["functions"]) {
            names.extend(
                ["label", "name"].map(|it| function["attributes"][it].as_str().unwrap().into()),
            );
        }
        let passes = [Pass::Parse, Pass::Translate, Pass::DesugarLambda, Pass::LayoutEnv];
        for stage in stages.iter().filter(|stage| passes.contains(&stage.pass)) {
            for name in &names {
                let dumped =
                    dump(stage, Some(name)).split("\n\n").filter(|it| !it.is_empty()).count();
                let written = SentTree::of(stage, Some(name)).unwrap().documents.len();
                assert_eq!(written, dumped, "`{name}` in {path} after {}", stage.pass);
            }
        }
    }
}
