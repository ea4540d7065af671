//! The node of a function, which has one shape at every stage.

use nanojs_ir::script::{Coroutine, FunctionId, FunctionKind, Input, VariableId};
use nanojs_ir::tree::{Definition, Function, Lambda, Node};
use serde_json::json;

use super::writer::Writer;
use crate::Json;
use crate::attribute::{Attribute, words};
use crate::operations::{Entry, Spelling};
use crate::term::{Detail, Term, ToTerm};

/// A function from before `desugar-lambda`, and how control leaves it.
pub struct Sugared<'a>(pub &'a Definition, pub Leaving);

#[derive(Clone, Copy)]
pub enum Leaving {
    /// Or by the end of its body, with undefined.
    ByReturn,
    WithValue,
    WithValueOrByExit,
}

words! {
    FunctionKind {
        TopLevel = "top_level", Ordinary = "ordinary", Arrow = "arrow", Lambda = "lambda", Method = "method",
        BaseConstructor = "base_constructor", DerivedConstructor = "derived_constructor",
        Resumable = "resumable", Synthetic = "synthetic"
    }
    Coroutine { Generator = "generator", Async = "async", AsyncGenerator = "async_generator" }
}

impl ToTerm<Writer<'_>> for Lambda {
    fn term(&self, out: &mut Writer) -> Term {
        out.nested(self.id, &self.inputs, self.body, |head, _| head)
    }

    fn document(entries: &mut Vec<Entry>) {
        let attributes =
            ["label", "name", "kind", "coroutine", "strict", "length", "result", "inputs"];
        let meaning = "Its result is the value of its body. Inside another function, it makes a closure. \
            `free-vars` adds the attribute `free`, `propagate` has `captures` instead, and `layout-env` `holds`.";
        let (operands, meaning) = ("body".into(), meaning.into());
        entries.push(Entry { name: "function", attributes: attributes.into(), operands, meaning });
    }
}

impl ToTerm<Writer<'_>> for Sugared<'_> {
    fn term(&self, out: &mut Writer) -> Term {
        let Sugared(Definition { id, signature, body }, leaving) = self;
        let parameters = (0..).map(Input::Argument).zip(signature.parameters.iter().copied());
        let rest = signature.rest.map(|it| (Input::Rest(signature.parameters.len() as u32), it));
        let own_name = signature.own_name.map(|it| (Input::Callee, it));
        let inputs = Vec::from_iter(parameters.chain(rest).chain(own_name));
        let leaves = match leaving {
            Leaving::ByReturn => "by_return",
            Leaving::WithValue => "with_value",
            Leaving::WithValueOrByExit => "with_value_or_by_exit",
        };
        out.nested(*id, &inputs, *body, |head, out| {
            head.with("arguments", signature.arguments.detail(out))
                .with("aliased", signature.is_aliased)
                .with("hides_callee", signature.hides_callee)
                .with("leaves", leaves)
        })
    }
}

impl Writer<'_> {
    pub fn table_entry<F, C>(
        &mut self,
        function: &Function<F, C>,
        list: Option<(&str, Json)>,
    ) -> Term {
        let (id, label) = (function.name.id, self.handles.label(&function.name));
        let is_wanted = self.only == Some(&label) || self.is_wanted(id);
        let mut head = self.head(id, label, &function.inputs);
        head.attributes.extend(list.map(|(key, list)| (key.into(), list)));
        let term = Term::new(head, vec![function.body.term(self)]);
        Term { is_wanted, ..term.at(self.script.functions[id].span) }
    }

    fn nested(
        &mut self,
        id: FunctionId,
        inputs: &[(Input, VariableId)],
        body: Node,
        add_attributes: impl FnOnce(Spelling, &mut Self) -> Spelling,
    ) -> Term {
        let (label, is_named) = self.labels.choose(self.script, id, &self.family);
        let family = if is_named { label.clone() } else { self.family.clone() };
        let outer = std::mem::replace(&mut self.family, family);
        let head = add_attributes(self.head(id, label, inputs), self);
        let body = body.term(self);
        self.family = outer;
        Term { is_wanted: self.is_wanted(id), ..Term::new(head, vec![body]) }
    }

    fn head(&mut self, id: FunctionId, label: String, inputs: &[(Input, VariableId)]) -> Spelling {
        let info = &self.script.functions[id];
        self.names.functions.insert(label.clone(), id);
        let write = |(input, variable): &(Input, VariableId)| json!({ "input": input.write(self.handles), "variable": variable.detail(self) });
        let inputs: Json = inputs.iter().map(write).collect();
        Spelling::bare("function")
            .with("label", label)
            .with("name", info.name.write(self.handles))
            .with("kind", info.kind.write(self.handles))
            .with("coroutine", info.coroutine.map(|it| it.write(self.handles)))
            .with("strict", info.strict)
            .with("length", info.length)
            .with("result", info.result.detail(self))
            .with("inputs", inputs)
    }

    fn is_wanted(&self, id: FunctionId) -> bool {
        self.only.is_some_and(|wanted| self.script.functions[id].display_name() == wanted)
    }
}
