//! `eval`, when it is called indirectly. A direct call is a primitive.

use crate::{Args, Intrinsic, Item, JsResult, Vm};

pub static EVAL: Intrinsic = Intrinsic::function("eval", 1, eval);

fn eval(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(text) = args[0].as_string() else { return Ok(args[0]) };
    let code = vm.host().compile_eval(vm, &text.to_utf16(), None)?;
    vm.call(code, Item::UNDEFINED, &[])
}
