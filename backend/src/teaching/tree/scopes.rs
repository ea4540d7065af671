//! Where variables live: in a chain of heap records, one for each run of a scope that declares any.

use std::cell::RefCell;

use nanojs_ir::script::{FunctionId, Input, LabelId, VariableId};
use nanojs_runtime::{Item, Record, Vm, trace_fields};
use rustc_hash::FxHashMap;

/// Something that a jump can leave.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Label(LabelId),
    Function(FunctionId),
    /// The part of this coroutine that can suspend, before `desugar-coroutines` makes a function of it.
    Resumable(FunctionId),
}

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

    /// A scope inside this one, if there are any names for it to hold.
    pub fn open(self, vm: &mut Vm, homes: &Homes, names: impl IntoIterator<Item = Name>) -> Scope {
        let (depth, mut length) = (self.depth + 1, 1);
        for name in names {
            homes.borrow_mut().insert(name, (depth, length));
            length += 1;
        }
        if length == 1 {
            return self;
        }
        let record = vm.new_filled_record(length, Item::UNDEFINED);
        record.set(vm, PARENT, self.record);
        Scope { record: record.into(), depth }
    }

    pub fn locate(self, homes: &Homes, name: Name) -> (Record, usize) {
        let (depth, index) = homes.borrow()[&name];
        (as_record(self.at_depth(depth).record), index)
    }
}

fn as_record(scope: Item) -> Record {
    Record::from_item(scope).expect("a variable is used inside its scope")
}
