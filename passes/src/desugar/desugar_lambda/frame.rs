//! What a call hands to a function. A function asks only for what it, or an arrow in it, turns out
//! to use.

use nanojs_ir::operation::{ErrorKind, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionId, FunctionInfo, FunctionKind, Input, VariableId};
use nanojs_ir::tree::Signature;

use super::{Code, In, Out, Pass, lambda};

pub struct Frame {
    pub id: FunctionId,
    pub kind: FunctionKind,
    pub body: In,
    pub inputs: Vec<(Input, VariableId)>,
    pub this: Option<VariableId>,
    /// In a derived constructor, until `super(…)` has surely returned.
    pub may_lack_this: bool,
}

impl Frame {
    pub fn new(id: FunctionId, kind: FunctionKind, body: In, signature: &Signature) -> Self {
        let mut inputs: Vec<_> =
            (0..).map(Input::Argument).zip(signature.parameters.iter().copied()).collect();
        let others = Input::Rest(signature.parameters.len() as u32);
        inputs.extend(signature.rest.map(|rest| (others, rest)));
        inputs.extend(signature.own_name.map(|name| (Input::Callee, name)));
        let may_lack_this = kind == FunctionKind::DerivedConstructor;
        Frame { id, kind, body, inputs, this: None, may_lack_this }
    }

    pub fn input(&mut self, input: Input, code: Code) -> VariableId {
        if let Some(&(_, variable)) = self.inputs.iter().rfind(|(other, _)| *other == input) {
            return variable;
        }
        let variable = code.temporary(&*input.to_string());
        self.inputs.push((input, variable));
        variable
    }

    // ANCHOR: prologue
    /// The steps before the body, once the body has shown what it uses.
    pub fn prologue(&mut self, info: &FunctionInfo, signature: &Signature, code: Code) -> Vec<Out> {
        let mut steps = Vec::new();
        if self.kind == FunctionKind::Lambda && info.length > 0 {
            let count = code.read(self.input(Input::Count, code));
            let message = format!("Too few arguments: this lambda needs {}", info.length);
            let too_few = code.apply(Primitive::Lt, [count, code.int(info.length as usize)]);
            steps.push(code.when(too_few, code.fail(ErrorKind::Type, &message)));
        }
        match self.this {
            None => {}
            Some(this) if self.kind == FunctionKind::DerivedConstructor => {
                steps.push(code.bind(this, code.hole()));
            }
            Some(this) if info.strict => self.inputs.push((Input::This, this)),
            Some(this) => {
                let given = code.read(self.input(Input::This, code));
                steps.push(code.bind(this, code.apply(Primitive::ToThis, [given])));
            }
        }
        if let Some(arguments) = signature.arguments {
            steps.push(code.bind(arguments, self.arguments_object(signature, code)));
            let aliased = signature.parameters.iter().filter(|_| signature.is_aliased).enumerate();
            steps.extend(aliased.map(|(index, &it)| alias(arguments, index, it, code)));
        }
        steps
    }
    // ANCHOR_END: prologue

    fn arguments_object(&mut self, signature: &Signature, code: Code) -> Out {
        let callee = match signature.hides_callee {
            true => code.undefined(),
            false => code.read(self.input(Input::Callee, code)),
        };
        // The object takes the array over, so it cannot share one with a rest parameter.
        let all = code.temporary("all");
        self.inputs.push((Input::Rest(0), all));
        code.apply(Primitive::MakeArguments, [callee, code.read(all)])
    }
}

/// Makes an element of `arguments` read and write a parameter.
fn alias(arguments: VariableId, index: usize, parameter: VariableId, code: Code) -> Out {
    let id = || code.new_function("alias", FunctionKind::Synthetic);
    let getter = lambda(id(), Vec::new(), code.read(parameter), code);
    let value = code.temporary("value");
    let store = code.write(parameter, code.read(value));
    let setter = lambda(id(), vec![(Input::Argument(0), value)], store, code);
    code.apply(Primitive::AliasArgument, [code.read(arguments), code.int(index), getter, setter])
}

impl Pass<'_> {
    pub(super) fn current(&self) -> &Frame {
        self.frames.last().expect("the top level is a function")
    }

    // ANCHOR: owner
    /// The function that `this`, `new.target` and `super(…)` belong to.
    pub(super) fn owner(&mut self) -> &mut Frame {
        use FunctionKind::{Arrow, Lambda, Resumable};
        let owner =
            self.frames.iter_mut().rfind(|it| !matches!(it.kind, Arrow | Lambda | Resumable));
        owner.expect("the top level is a function")
    }

    pub(super) fn this(&mut self, code: Code) -> Out {
        let this = code.read(self.this_variable(code));
        if self.owner().may_lack_this {
            return code.apply(Operation::CheckInitialized("this".into()), [this]);
        }
        this
    }

    pub(super) fn this_variable(&mut self, code: Code) -> VariableId {
        *self.owner().this.get_or_insert_with(|| code.temporary("this"))
    }
    // ANCHOR_END: owner
}
