//! Reads a file into verified graphs.
//!
//! Every function is first built in one IR that has all the forms, `Written`. Once the functions have been
//! checked against each other, each is narrowed to the IR of the file's stage.

mod about;
mod atoms;
mod blocks;
mod closures;
mod draft;
mod head;
mod operations;
mod records;
mod speculations;
mod stages;

use std::rc::Rc;

use nanojs_ir::script::{FunctionName, NamedFunction, Script, Source};
use nanojs_ir::tree::{self, ClosedTable, Core, Tree};
use nanojs_ir::{AnyIr, Span, Text};
use rustc_hash::FxHashMap;

use self::about::About;
use crate::error::{Error, Result, ensure};
use crate::heading::{Heading, first_line};
use crate::syntax::{self, Atom, Item};

pub struct File {
    pub heading: Heading,
    /// What the runtime loads. Its functions have no bodies.
    pub table: ClosedTable,
    /// The graph of each function of the table, in the IR of the heading's stage.
    pub graphs: Vec<Rc<dyn AnyIr>>,
}

/// Spans point into the file itself, and `source` is told what JavaScript some of them stand for.
pub fn read(source: &Rc<Source>) -> Result<File> {
    let (heading, first) = (Heading::of(&source.text)?, first_line(&source.text).1);
    let items = syntax::parse(&source.text, first.end as usize)?;
    let functions = Vec::from_iter(items.iter().filter_map(|item| match item {
        Item::Function(function) => Some(function),
        Item::About(..) => None,
    }));
    ensure(!functions.is_empty(), first, || {
        "the file has no functions; the first is the top level".into()
    })?;

    let mut script = Script::new(source.clone());
    let labels = Labels::declare(&functions, &mut script)?;
    let abouts = About::each(&functions, &items, &labels)?;
    let mut quotations = FxHashMap::default();
    let mut drafts = Vec::new();
    for ((function, about), name) in functions.iter().zip(&abouts).zip(&labels.names) {
        let draft = blocks::draft(function, name, about, heading, &labels, &mut quotations)?;
        script.functions[name.id] = about.info(&draft, function.span());
        quotations.extend(about.source.clone().map(|text| (function.span(), text)));
        drafts.push(draft);
    }
    about::share_templates(&mut drafts, &abouts, &labels)?;
    about::check_kinds(&drafts, &mut script)?;
    drafts.iter_mut().for_each(speculations::settle);
    let held = closures::resolve(&mut drafts, &abouts, &labels)?;
    records::check(&drafts, &labels)?;
    let graphs = stages::narrow(&drafts, heading, &labels)?;

    source.quote(quotations);
    let functions = labels.names.into_iter().zip(held).map(bodiless).collect();
    Ok(File { heading, table: ClosedTable { script, functions }, graphs })
}

fn bodiless((name, captures): (FunctionName, Vec<Text>)) -> tree::ClosedFunction {
    let mut tree = Tree::default();
    let body = tree.add(Span::default(), Core::Block(Vec::new()));
    tree::Function { name, inputs: Vec::new(), captures, tree, body }
}

/// The file's functions, in order.
struct Labels {
    names: Vec<FunctionName>,
    positions: FxHashMap<Text, usize>,
}

impl Labels {
    fn declare(functions: &[&syntax::Function], script: &mut Script) -> Result<Labels> {
        let mut labels = Labels { names: Vec::new(), positions: FxHashMap::default() };
        for (position, function) in functions.iter().enumerate() {
            let label = function.label.text()?;
            if let Some(first) = labels.positions.insert(label.clone(), position) {
                let error =
                    Error::at(function.label.span, format!("there are two functions `{label}`"));
                return Err(error.beside(functions[first].label.span, "the first"));
            }
            let id = script.functions.alloc(about::blank_info());
            labels.names.push(FunctionName::new(NamedFunction { id, label }));
        }
        Ok(labels)
    }

    fn find(&self, label: Atom) -> Result<usize> {
        let text = label.text()?;
        self.positions.get(&text).copied().ok_or_else(|| {
            Error::at(label.span, format!("the file has no function `{text}`"))
                .suggesting(&text.to_string(), self.names.iter().map(|it| it.label.to_string()))
        })
    }

    fn name(&self, label: Atom) -> Result<FunctionName> {
        Ok(self.names[self.find(label)?].clone())
    }

    fn position(&self, name: &FunctionName) -> usize {
        self.positions[&name.label]
    }
}
