//! The fast operations that both machine code and `--run-after` leave to Rust.

use nanojs_ir::graph::fast::Allocation;
use nanojs_runtime::{Item, Object, Thrown, Vm};

use crate::program::{Pool, Program};

/// `pool` is that of the compilation which asks.
pub fn allocate(
    vm: &mut Vm,
    program: &Program,
    pool: &Pool,
    what: &Allocation,
    operands: &[Item],
) -> Item {
    match what {
        Allocation::Object(blueprint, _) => {
            let shape = pool.shape(&blueprint.shape);
            vm.new_literal(shape, operands).into()
        }
        Allocation::Array(_) => vm.new_array(operands).into(),
        Allocation::Closure(function, _) => {
            let code = program.function(function.id).code(vm);
            vm.new_closure(code, operands).into()
        }
    }
}

/// For an object that inherits no elements. `None` deoptimizes.
pub fn element_or_undefined(object: Object, index: i32) -> Option<Item> {
    let index = u32::try_from(index).ok().filter(|_| object.shape().stores_its_elements())?;
    Some(object.stored_element(index).unwrap_or_default())
}

/// For an object that inherits no elements. `None` deoptimizes.
pub fn put_element(vm: &mut Vm, object: Object, index: i32, value: Item) -> Option<Item> {
    let is_stored = vm.put_plain_element(object, index.try_into().ok()?, value);
    // In the interpreter the store will fail again, where it can unwind.
    let forget = |Thrown| _ = vm.take_pending();
    is_stored.map_err(forget).ok()?.then_some(value)
}
