//! Synthetic modules: those that the host makes of something else, such as JSON or a CommonJS file.

use nanojs_ir::Text;

use super::{Export, ModuleId};
use crate::{Args, Function, Item, JsResult, Vm};

impl Vm {
    /// Gives the module its exports, and returns its body.
    pub(super) fn synthesize(
        &mut self,
        module: ModuleId,
        names: Vec<Text>,
        evaluate: Function,
    ) -> Item {
        for name in names {
            let key = self.key(crate::Units::from(name.units())).to_compact_item();
            let getter = self.new_built_in("", 0, read_export, &[module.into(), key]).into();
            self.modules()[module]
                .exports
                .insert(name.clone(), Export::Local { variable: name, getter });
        }
        self.new_built_in("", 0, run_body, &[module.into(), evaluate.into()]).into()
    }
}

fn run_body(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let values = vm.call(args.callee.capture(1), Item::UNDEFINED, &[])?;
    vm.modules()[ModuleId::from_item(args.callee.capture(0))].values = values;
    Ok(Item::UNDEFINED)
}

fn read_export(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match vm.modules()[ModuleId::from_item(args.callee.capture(0))].values {
        Item::UNDEFINED => Ok(Item::UNDEFINED),
        values => vm.get_computed(values, args.callee.capture(1)),
    }
}
