//! Tokens, the syntax tree and the tree IRs as JSON: what is written, and what is made of an answer.

mod answers;
mod examples;
mod goldens;
mod mistakes;
mod tokens;

use nanojs_grammar::{Goal, parse};
use nanojs_ir::script::Source;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Pass, Pipeline, Stage};

use crate::fields::{Fields, Read};
use crate::handles::Handles;
use crate::{Json, Object, tree};

/// The documents of a stage, and what is needed to read an answer to them.
struct SentTree {
    documents: Vec<Object>,
    stage: Stage,
    handles: Handles,
}

impl SentTree {
    fn of(stage: &Stage, only: Option<&str>) -> Option<SentTree> {
        let mut handles = Handles::default();
        let documents = tree::write(stage, only, &mut handles)?;
        Some(SentTree { documents, stage: stage.clone(), handles })
    }

    fn read(&self, answer: &Json, gives: Pass) -> Read<Stage> {
        tree::read(Fields::of(answer)?, &self.stage, gives, &self.handles)
    }
}

fn parsed(text: &str) -> Stage {
    let program = parse(text, Goal::Script).expect("the test's program parses");
    Stage::parsed(program, Source::new("test.js", text), Default::default())
}

fn advance(stage: Stage, last: Pass) -> Stage {
    let verify = |it: &Stage, _| it.ir().verify();
    let result = Pipeline::default().run(stage, last, None, &mut Remarks::default(), verify);
    result.unwrap_or_else(|fault| panic!("{fault}"))
}

fn send(stage: &Stage) -> (SentTree, Json) {
    let sent = SentTree::of(stage, None).expect("it is a tree");
    let [document] = &sent.documents[..] else { panic!("a script is one document") };
    let document = document.clone().into();
    (sent, document)
}

fn dump(stage: &Stage, function: Option<&str>) -> String {
    let mut listing = Listing::default();
    stage.ir().print(function, &mut listing);
    listing.text().into()
}

fn items(list: &mut Json) -> &mut Vec<Json> {
    list.as_array_mut().expect("it is a list")
}

/// Sees every node of a document, each after its operands.
fn walk(document: &mut Json, see: &mut impl FnMut(&mut Json)) {
    fn node(json: &mut Json, see: &mut impl FnMut(&mut Json)) {
        items(&mut json["operands"]).iter_mut().for_each(|operand| node(operand, see));
        see(json);
    }
    items(&mut document["functions"]).iter_mut().for_each(|function| node(function, see));
}
