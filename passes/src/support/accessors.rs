//! Getters and setters: how code reaches a variable that is not in its own scope.

use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Functions, Ir, Key, Node, Signature};

use super::code::Code;
use super::output::Output;

/// An arrow that returns what `body` gives.
pub fn thunk<L: Ir + From<Functions>, const N: usize>(
    parameters: [&str; N],
    code: Code<L>,
    body: impl FnOnce([VariableId; N]) -> Node,
) -> Node {
    let parameters = parameters.map(|name| code.temporary(name));
    let body = code.add(Functions::Return(body(parameters)));
    let signature = Signature { parameters: parameters.to_vec(), ..Signature::default() };
    code.add(Functions::define(code.new_function("", FunctionKind::Arrow), signature, body))
}

/// In the code of a direct `eval`: the array that the caller has handed over.
#[derive(Clone, Copy)]
pub struct Handed(pub Option<VariableId>);

impl Handed {
    /// It is the parameter of the top level.
    pub fn to<L: Ir>(root: Node, out: &Output<L>) -> Handed {
        match out.get(root).as_deref() {
            Some(Functions::Define(top)) => Handed(top.signature.parameters.first().copied()),
            _ => unreachable!("the root is a function"),
        }
    }

    pub fn get<L: Ir>(self, index: u32, code: Code<L>) -> Node {
        let array = code.read(self.0.expect("only `eval` code has a caller"));
        code.get(array, Key::Computed(code.int(index as usize)))
    }

    pub fn call<L: Ir, const N: usize>(
        self,
        index: u32,
        arguments: [Node; N],
        code: Code<L>,
    ) -> Node {
        code.call(self.get(index, code), code.undefined(), arguments)
    }
}
