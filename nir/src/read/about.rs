//! Reads the trailer, and holds each function to what its kind allows.

use nanojs_ir::graph::{Instruction, Place};
use nanojs_ir::operation::{Literal, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Annotation, Coroutine, FunctionInfo, FunctionKind, Input, Script};
use nanojs_ir::storage::Storage;
use nanojs_ir::{Span, Text};
use rustc_hash::FxHashMap;

use super::Labels;
use super::draft::{Draft, WrittenOp};
use crate::error::{Error, Result, ensure};
use crate::facts::{COROUTINES, KINDS, usual_kind, usual_length, usual_name};
use crate::syntax::{self, Atom, Atoms, Fact, Form, Item};

/// How each fact that is more than a word is written.
const FORMS: [&str; 9] = [
    "name \"f\"",
    "length 2",
    "holds [a, b]",
    "annotated n \"int\"",
    "returns \"int\"",
    "rounds 1",
    "template %1 is %2 of f",
    "callee %1 \"a.b\"",
    "source \"() => 1\"",
];

/// What the trailer says of one function.
pub struct About<'s> {
    kind: FunctionKind,
    coroutine: Option<Coroutine>,
    is_strict: bool,
    name: Option<Text>,
    length: Option<u32>,
    result: Option<Annotation>,
    pub holds: Option<(Span, Vec<Text>)>,
    pub annotations: Vec<(Atom<'s>, Annotation)>,
    pub rounds: u32,
    /// The name of a copy; and that of the original, with its function's label.
    templates: Vec<[Atom<'s>; 3]>,
    pub callees: FxHashMap<&'s str, Atoms<'s>>,
    pub source: Option<String>,
}

impl<'s> About<'s> {
    pub(super) fn each(
        functions: &[&syntax::Function],
        items: &[Item<'s>],
        labels: &Labels,
    ) -> Result<Vec<Self>> {
        let usual = |(position, function): (usize, &&syntax::Function)| {
            let suspends = position > 0
                && function.operations().any(|it| matches!(it.form, Form::Suspend(..)));
            let kind = if suspends { FunctionKind::Resumable } else { usual_kind(position == 0) };
            let (coroutine, is_strict, name, length, result, holds) = Default::default();
            let (annotations, rounds, templates, callees, source) = Default::default();
            About {
                kind,
                coroutine,
                is_strict,
                name,
                length,
                result,
                holds,
                annotations,
                rounds,
                templates,
                callees,
                source,
            }
        };
        let mut all = Vec::from_iter(functions.iter().enumerate().map(usual));
        for item in items {
            if let Item::About(label, facts) = item {
                let about = &mut all[labels.find(*label)?];
                facts.iter().try_for_each(|fact| about.learn(fact))?;
            }
        }
        Ok(all)
    }

    fn learn(&mut self, Fact { name, words, list }: &Fact<'s>) -> Result {
        let annotation =
            |word: Atom| word.one_of("an annotation", &Annotation::ALL.map(|it| (it.name(), it)));
        match (name.text, &words[..], list) {
            (word, [], None) if let Some(it) = KINDS.iter().find(|it| it.0 == word) => {
                self.kind = it.1
            }
            (word, [], None) if let Some(it) = COROUTINES.iter().find(|it| it.0 == word) => {
                self.coroutine = Some(it.1)
            }
            ("strict", [], None) => self.is_strict = true,
            ("name", [name], None) => self.name = Some(name.text()?),
            ("length", [length], None) => {
                self.length = Some(length.number::<u16>("a count of parameters")?.into())
            }
            ("holds", [], Some(held)) => {
                self.holds =
                    Some((name.span, held.iter().map(|it| it.text()).collect::<Result<_>>()?))
            }
            ("annotated", &[parameter, word], None) => {
                self.annotations.push((parameter, annotation(word)?))
            }
            ("returns", &[word], None) => self.result = Some(annotation(word)?),
            ("rounds", [rounds], None) => {
                self.rounds = rounds.number::<u8>("a count of rounds")?.into()
            }
            (
                "template",
                &[copy, Atom { text: "is", .. }, first, Atom { text: "of", .. }, label],
                None,
            ) => self.templates.push([copy, first, label]),
            ("callee", [callee, texts @ ..], None) if !texts.is_empty() => {
                _ = self.callees.insert(callee.text, texts.into())
            }
            ("source", [text], None) => self.source = Some(text.text()?.to_string()),
            _ => return Err(no_such_fact(*name)),
        }
        Ok(())
    }

    pub fn info(&self, Draft { function, .. }: &Draft, span: Span) -> FunctionInfo {
        let About { kind, coroutine, is_strict: strict, result, .. } = *self;
        let name = self.name.clone().unwrap_or_else(|| usual_name(&function.name.label, kind));
        let length = self
            .length
            .unwrap_or_else(|| usual_length(function.parameters.iter().map(|it| it.input), kind));
        FunctionInfo { name, span, length, kind, coroutine, strict, result }
    }
}

fn no_such_fact(name: Atom) -> Error {
    let first_word = |form: &'static str| form.split(' ').next().unwrap_or(form);
    let words = KINDS.map(|it| it.0).into_iter().chain(COROUTINES.map(|it| it.0)).chain(["strict"]);
    let mut forms = words.chain(FORMS);
    match forms.clone().find(|&form| first_word(form) == name.text) {
        Some(form) => Error::at(
            name.span,
            format!("this is written as in `{form}`, with a comma before the next fact"),
        ),
        None => Error::at(
            name.span,
            format!("`{}` is nothing that can be said of a function", name.text),
        )
        .suggesting(name.text, forms.by_ref().map(first_word)),
    }
}

/// Stands in until the function has been read.
pub fn blank_info() -> FunctionInfo {
    let (name, span, length, coroutine, strict, result) = Default::default();
    FunctionInfo { name, span, length, kind: FunctionKind::Ordinary, coroutine, strict, result }
}

/// A template's object goes by the identity of its description.
pub(super) fn share_templates(drafts: &mut [Draft], abouts: &[About], labels: &Labels) -> Result {
    let find = |draft: &Draft, name: Atom| {
        let is_it = |it: &&Instruction<WrittenOp>| {
            matches!(it.op.operation(), Some(Operation::Literal(Literal::Template(_))))
                && draft.naming.name(it.result) == Some(name.text)
        };
        let missing = || draft.error(name.span, format!("no template is called `{}`", name.text));
        draft.function.instructions().find(is_it).cloned().ok_or_else(missing)
    };
    for (position, about) in abouts.iter().enumerate() {
        for &[name, first, label] in &about.templates {
            let (copy, first) =
                (find(&drafts[position], name)?, find(&drafts[labels.find(label)?], first)?);
            ensure(copy.op.operation() == first.op.operation(), name.span, || {
                "these two templates differ, so they cannot be one".into()
            })?;
            let copies = drafts[position].instructions_mut().filter(|it| it.result == copy.result);
            copies.for_each(|it| it.op = first.op.clone());
        }
    }
    Ok(())
}

/// Also gives the body of a coroutine the span of the function that starts it, by which a stack trace pairs them.
pub fn check_kinds(drafts: &[Draft], script: &mut Script) -> Result {
    for draft in drafts {
        let (function, head) = (&draft.function, draft.lines[&Place::Head]);
        let FunctionInfo { kind, coroutine, span, .. } = script.functions[function.name.id];
        let refuse = |is_wrong: bool, span, message: &str| {
            if is_wrong { Err(draft.error(span, message)) } else { Ok(()) }
        };
        let is_first = function.name == drafts[0].function.name;
        refuse(
            is_first && kind != FunctionKind::TopLevel,
            head,
            "the first function is the top level",
        )?;
        let is_called_by_runtime = matches!(kind, FunctionKind::TopLevel | FunctionKind::Resumable);
        let has_native = draft.versions.native.is_some();
        refuse(
            has_native && (is_called_by_runtime || coroutine.is_some()),
            head,
            "the top level and coroutines can have no native version",
        )?;
        let takes_arguments = function
            .parameters
            .iter()
            .any(|it| matches!(it.input, Input::Argument(_) | Input::Rest(_)));
        let definitions = draft.definitions();
        for it in function.instructions() {
            refuse(
                it.site.is_tail_call && is_called_by_runtime,
                it.site.span,
                "the top level and the body of a coroutine can make no tail call",
            )?;
            if let WrittenOp::Suspension(_) = it.op {
                refuse(
                    kind != FunctionKind::Resumable,
                    it.site.span,
                    "only a `resumable` function can suspend",
                )?;
                refuse(
                    takes_arguments,
                    head,
                    "a function that suspends takes no arguments: it captures what it needs",
                )?;
            }
            let Some(Operation::Primitive(
                Primitive::MakeGenerator | Primitive::MakeAsyncGenerator | Primitive::RunAsync,
            )) = it.op.operation()
            else {
                continue;
            };
            let made = it.operands.last().and_then(|&body| definitions.get(body)?.op.storage());
            let Some(Storage::MakeClosure(body)) = made else { continue };
            let info = &mut script.functions[body.id];
            if info.kind != FunctionKind::Resumable {
                let error = draft.error(
                    it.site.span,
                    format!("`{}` is not the body of a coroutine", body.label),
                );
                return Err(
                    error.help(format!("if it is, add the line `about {}: resumable`", body.label))
                );
            }
            // A function that the starter was inlined in is no coroutine.
            if coroutine.is_some() && kind != FunctionKind::Resumable {
                info.span = span;
            }
        }
    }
    Ok(())
}
