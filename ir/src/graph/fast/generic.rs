//! What is left of JavaScript's own operations.

use std::ops::Deref;

use crate::graph::Basic;
use crate::operation::Operation;
use crate::primitive::ArrayPrimitive;
use crate::storage::Storage;

/// Any operation of `Inlined` but a speculation or the test for one. Those have forms of their own in
/// [`Pruning`](super::Pruning), and are gone after `pick-operations`:
///
/// ```
/// # use nanojs_ir::{graph::{fast::*, *}, storage::Storage};
/// fn op(op: Storage) -> <Picked as Language>::Op { op.into() }
/// fn pruned(op: Basic) -> <Pruned as Language>::Op { op.into() }
/// ```
/// ```compile_fail,E0277
/// # use nanojs_ir::graph::{fast::*, *};
/// fn op(op: Speculation) -> <Picked as Language>::Op { op.into() }
/// ```
/// ```compile_fail,E0277
/// # use nanojs_ir::graph::{fast::*, *};
/// fn picked(op: Basic) -> <Picked as Language>::Op { op.into() }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Generic(pub(super) Basic);

impl Deref for Generic {
    type Target = Basic;

    fn deref(&self) -> &Basic {
        &self.0
    }
}

conversions! { Generic:
    Operation => |op| Generic(Basic::Operation(op));
    Storage => |op| Generic(Basic::Storage(op));
    ArrayPrimitive => |op| Generic(Basic::ArrayPrimitive(op));
}
