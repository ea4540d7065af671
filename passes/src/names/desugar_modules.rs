//! `desugar-modules`: the top level only tells the runtime what the module imports and exports, and returns
//! the body as a closure, to be called once every module is linked. A binding is live because it travels
//! as a getter.
//!
//!     import a as a from "m"                 import(module, "m", "a", arrow(getter) { return a = getter })
//!     export initialized(b) as b      =>     export(module, "b", "b", arrow() { return initialized(b) })
//!     once linked:                           return function main() { b = a() }
//!     b = a()

use nanojs_ir::Text;
use nanojs_ir::ast::Name;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionId, FunctionInfo, VariableId};
use nanojs_ir::tree::{
    Core, Functions, Link, Modules, Node, Program, Resolved, Resumable, Scopeless, Signature,
};
use rustc_hash::FxHashMap;

use crate::support::accessors::thunk;
use crate::support::rewrite::walk;

type Code<'o> = crate::support::code::Code<'o, Resolved>;

pub fn run(program: Program<Scopeless>) -> Program<Resolved> {
    walk(program, |out, root| {
        let code = out.at_node(root);
        let Some(Functions::Define(mut top)) = out.take(root) else {
            unreachable!("the root is a function")
        };
        let Some(Core::Block(mut steps)) = out.take(top.body) else {
            unreachable!("a module is a block")
        };
        let last = steps.iter().rposition(|&step| out.is::<Modules>(step)).expect("it is a module");
        let statements = steps.split_off(last + 1);
        let Some(Modules::Linked { record, is_async }) = steps.pop().and_then(|it| out.take(it))
        else {
            unreachable!("the links come first")
        };
        let mut linker = Linker { record, imports: FxHashMap::default() };
        for &step in &steps {
            if let Some(Modules::Link(link)) = out.take(step) {
                out.set(step, linker.link(*link, out.at_node(step)));
            }
        }
        steps.push(code.add(Functions::Return(body(statements, top.id, is_async, code))));
        top.body = code.block(steps);
        code.add(Functions::Define(top))
    })
}

fn body(statements: Vec<Node>, top: FunctionId, is_async: bool, code: Code) -> Node {
    let mut body = code.block(statements);
    if is_async {
        body = code.add(Functions::Return(code.add(Resumable(body))));
    }
    let (out, coroutine) = (code.output(), is_async.then_some(Coroutine::Async));
    let info = FunctionInfo { coroutine, ..out.script().functions[top].clone() };
    code.add(Functions::define(out.function(info), Signature::default(), body))
}

struct Linker {
    record: VariableId,
    /// For each imported name, its module and its name there.
    imports: FxHashMap<Text, (Name, Option<Name>)>,
}

impl Linker {
    fn link(&mut self, link: Link, code: Code) -> Node {
        match link {
            Link::Request { from, attributes } if attributes.is_empty() => {
                self.tell(Primitive::RequestModule, &[Some(&from)], None, code)
            }
            Link::Request { from, attributes } => {
                let words = attributes.into_iter().flat_map(|it| [it.key.text, it.value.text]);
                let attributes = code.array(words.map(|word| code.string(word)));
                self.tell(Primitive::RequestModuleWith, &[Some(&from)], Some(attributes), code)
            }
            Link::Import { from, name, variable } => {
                let receive =
                    thunk(["getter"], code, |[getter]| code.write(variable, code.read(getter)));
                let node = self.tell(
                    Primitive::Import,
                    &[Some(&from), name.as_ref()],
                    Some(receive),
                    code,
                );
                self.imports.insert(code.output().name(variable), (from, name));
                node
            }
            Link::Export { exported, local, value } => match self.imports.get(&local.text).cloned()
            {
                // It is the other module's binding, which matters when two `export *` bring the same name.
                Some((from, name)) => {
                    let code = code.output().at(name.as_ref().unwrap_or(&exported).span);
                    self.link(Link::ExportFrom { exported, from, name }, code)
                }
                None => {
                    let getter = thunk([], code, |[]| value);
                    self.tell(
                        Primitive::Export,
                        &[Some(&exported), Some(&local)],
                        Some(getter),
                        code,
                    )
                }
            },
            Link::ExportFrom { exported, from, name } => self.tell(
                Primitive::ExportFrom,
                &[Some(&exported), Some(&from), name.as_ref()],
                None,
                code,
            ),
            Link::ExportAll { from } => self.tell(Primitive::ExportAll, &[Some(&from)], None, code),
        }
    }

    /// Applies a primitive to the module's record, some names, and perhaps one more operand.
    fn tell(
        &self,
        primitive: Primitive,
        names: &[Option<&Name>],
        last: Option<Node>,
        code: Code,
    ) -> Node {
        let text = |name: &Option<&Name>| {
            name.map_or_else(|| code.undefined(), |it| code.string(it.text.clone()))
        };
        code.apply(
            primitive,
            [code.read(self.record)].into_iter().chain(names.iter().map(text)).chain(last),
        )
    }
}
