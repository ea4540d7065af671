//! Constructors and `super(…)`. An instance gets its fields as soon as it exists: a base
//! constructor starts with that, and a derived one does it when `super(…)` returns.

use nanojs_ir::operation::{Call, CallKind, ErrorKind, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionId, FunctionKind, VariableId};
use nanojs_ir::tree::{Completed, Constructor, Element, Functions, Signature, Sugar};

use super::{Code, In, Out, Pass};

impl Pass<'_> {
    pub(super) fn constructor(
        &mut self,
        constructor: Constructor<In>,
        fields: Option<VariableId>,
        code: Code,
    ) -> Out {
        let outer = std::mem::replace(&mut self.fields, fields);
        let (id, signature, body) = match constructor {
            Constructor::Default(id) => self.default_constructor(id, code),
            Constructor::Written(node) => {
                let Completed::Functions(Functions::Define(function)) = &self.tree[node] else {
                    unreachable!("a constructor is a function");
                };
                (function.id, function.signature.clone(), Some(self.node(function.body)))
            }
        };
        let mut steps = vec![self.require_new(id, code)];
        if !self.is_derived(id) {
            steps.extend(self.give_fields(code));
        }
        body.into_iter().for_each(|body| code.splice(body, &mut steps));
        self.fields = outer;
        code.add(Functions::define(id, signature, code.block(steps)))
    }

    /// A derived one passes its arguments on without iterating over them.
    fn default_constructor(
        &self,
        id: FunctionId,
        code: Code,
    ) -> (FunctionId, Signature, Option<Out>) {
        if !self.is_derived(id) {
            return (id, Signature::default(), None);
        }
        let rest = code.temporary("arguments");
        let [parent, new_target] = parent_and_new_target(code);
        let instance =
            code.apply(Primitive::ConstructWithArray, [parent, new_target, code.read(rest)]);
        (
            id,
            Signature { rest: Some(rest), ..Signature::default() },
            Some(self.bind_this(instance, code)),
        )
    }

    fn require_new(&self, id: FunctionId, code: Code) -> Out {
        let name = self.out.script().functions[id].name.clone();
        let message = match name.is_empty() {
            true => "Class constructors cannot be invoked without 'new'".to_string(),
            false => format!("Class constructor {name} cannot be invoked without 'new'"),
        };
        let is_call =
            code.apply(Primitive::StrictEq, [code.add(Functions::NewTarget), code.undefined()]);
        code.when(is_call, code.fail(ErrorKind::Type, &message))
    }

    // ANCHOR: super_call
    pub(super) fn super_call(&self, arguments: Vec<Element<Out>>, code: Code) -> Out {
        let [parent, new_target] = parent_and_new_target(code);
        let instance = if arguments.iter().any(|argument| argument.is_spread) {
            code.apply(
                Primitive::ConstructWithArray,
                [parent, new_target, code.add(Sugar::Array(arguments))],
            )
        } else {
            let call = Operation::Call(Call { kind: CallKind::Construct, callee: code.span });
            code.apply(
                call,
                [parent, new_target].into_iter().chain(arguments.iter().map(|it| it.value)),
            )
        };
        self.bind_this(instance, code)
    }

    fn bind_this(&self, instance: Out, code: Code) -> Out {
        let bind = code.add(Functions::BindThis(instance));
        match self.give_fields(code) {
            Some(fields) => code.block([bind, fields, code.add(Functions::This)]),
            None => bind,
        }
    }
    // ANCHOR_END: super_call

    fn give_fields(&self, code: Code) -> Option<Out> {
        self.fields.map(|fields| code.call(code.read(fields), code.add(Functions::This), []))
    }

    fn is_derived(&self, id: FunctionId) -> bool {
        self.out.script().functions[id].kind == FunctionKind::DerivedConstructor
    }
}

fn parent_and_new_target(code: Code) -> [Out; 2] {
    [
        code.apply(Primitive::GetPrototype, [code.add(Functions::Callee)]),
        code.add(Functions::NewTarget),
    ]
}
