//! What a call hands to a function. A function asks only for what it, or an arrow in it, turns out to use.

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
        inputs.extend(
            signature.rest.map(|rest| (Input::Rest(signature.parameters.len() as u32), rest)),
        );
        inputs.extend(signature.own_name.map(|name| (Input::Callee, name)));
        let may_lack_this = kind == FunctionKind::DerivedConstructor;
        Frame { id, kind, body, inputs, this: None, may_lack_this }
    }

    pub fn input(&mut self, input: Input, code: Code) -> VariableId {
        if let Some(&(_, variable)) = self.inputs.iter().rfind(|(other, _)| *other == input) {
            return variable;
        }
        let name = if input == Input::Rest(0) { "all".into() } else { input.to_string() };
        let variable = code.temporary(&*name);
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
            let mut read = |input| code.read(self.own_input(input, signature, code));
            let callee =
                if signature.hides_callee { code.undefined() } else { read(Input::Callee) };
            let operands = [callee, read(Input::Rest(0))];
            steps.push(code.bind(arguments, code.apply(Primitive::MakeArguments, operands)));
            if signature.is_aliased {
                let parameters = signature.parameters.iter().enumerate();
                steps.extend(
                    parameters.map(|(index, &parameter)| alias(arguments, index, parameter, code)),
                );
            }
        }
        steps
    }
    // ANCHOR_END: prologue

    /// `arguments` takes over its array, so it cannot share one with a rest parameter.
    fn own_input(&mut self, input: Input, signature: &Signature, code: Code) -> VariableId {
        if input == Input::Callee || signature.rest.is_none() {
            return self.input(input, code);
        }
        let variable = code.temporary("all");
        self.inputs.push((input, variable));
        variable
    }
}

/// Makes an element of `arguments` read and write a parameter.
fn alias(arguments: VariableId, index: usize, parameter: VariableId, code: Code) -> Out {
    let (id, value) =
        (|| code.new_function("alias", FunctionKind::Synthetic), code.temporary("value"));
    let getter = lambda(id(), Vec::new(), code.read(parameter), code);
    let setter = lambda(
        id(),
        vec![(Input::Argument(0), value)],
        code.write(parameter, code.read(value)),
        code,
    );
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
