//! Where variables live: in a chain of heap records, one for each run of a scope that declares any.

use std::cell::RefCell;

use nanojs_ir::script::{FunctionId, Input, VariableId};
use nanojs_runtime::{Item, Record, Vm, trace_fields};
use rustc_hash::FxHashMap;

use super::machine::{Machine, Runnable};
use super::routine::Target;

/// Something that a scope can hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Variable(VariableId),
    /// What a call handed to this function, while `this` and the like are not yet variables.
    Implicit(FunctionId, Input),
    /// What stands for the current run of a non-local exit's target.
    Token(Target),
}

/// Each name's depth in the chain and index in its record, which are the same every time its scope runs.
pub type Homes = RefCell<FxHashMap<Name, (u32, usize)>>;

const PARENT: usize = 0;

#[derive(Clone, Copy)]
pub struct Scope {
    record: Item,
    depth: u32,
}

trace_fields!(Scope: record);

impl Scope {
    pub const NONE: Scope = Scope { record: Item::UNDEFINED, depth: 0 };

    pub fn from_item(record: Item, depth: u32) -> Scope {
        Scope { record, depth }
    }

    pub fn to_item(self) -> Item {
        self.record
    }

    pub fn depth(self) -> u32 {
        self.depth
    }

    /// The scope around this one that has the given depth.
    pub fn at_depth(self, depth: u32) -> Scope {
        let record = (depth..self.depth).fold(self.record, |inner, _| as_record(inner).get(PARENT));
        Scope { record, depth }
    }
}

impl<F: Runnable> Machine<'_, F> {
    /// The scope lasts until the current task ends.
    pub fn open_scope(&mut self, vm: &mut Vm, names: impl IntoIterator<Item = Name>) {
        let (depth, mut length) = (self.scope.depth + 1, 1);
        for name in names {
            self.routine.image.homes.borrow_mut().insert(name, (depth, length));
            length += 1;
        }
        if length > 1 {
            let record = vm.new_filled_record(length, Item::UNDEFINED);
            record.set(vm, PARENT, self.scope.record);
            self.scope = Scope { record: record.into(), depth };
        }
    }

    pub fn locate(&self, name: Name) -> (Record, usize) {
        let (depth, index) = self.routine.image.homes.borrow()[&name];
        (as_record(self.scope.at_depth(depth).record), index)
    }

    pub fn read(&self, name: Name) -> Item {
        let (record, index) = self.locate(name);
        record.get(index)
    }

    pub fn write(&self, vm: &mut Vm, name: Name, value: Item) {
        let (record, index) = self.locate(name);
        record.set(vm, index, value);
    }
}

fn as_record(scope: Item) -> Record {
    Record::from_item(scope).expect("a variable is used inside its scope")
}
