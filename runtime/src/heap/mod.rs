//! The heap: cells that never move, bump allocation, and a generational mark collector.
//!
//! The native stack is scanned conservatively, so a handle in a local variable keeps its cell alive.
//! A `Vec<Item>` is not scanned: use an [`ItemList`], or put the `Vec` in something that is [`Trace`]d.

mod allocate;
mod buffer;
mod bytes;
mod cell;
mod census;
mod collect;
mod item_stack;
mod list;
mod native_stack;
mod payload;
mod space;
mod trace;
mod window;

pub use allocate::refill;
pub(crate) use allocate::{Allocator, SIZE_CLASSES};
pub use buffer::{Buffer, ElementKind, Record};
pub use bytes::Bytes;
pub(crate) use cell::{AnyCell, CellType, Gc, Header, handle};
pub use census::Census;
pub(crate) use collect::Heap;
pub use collect::{Collection, HeapStatistics};
pub use item_stack::ItemStack;
pub use list::{ItemList, KeyList, List};
pub(crate) use native_stack::stack_pointer;
pub(crate) use payload::DataType;
pub use payload::Payload;
pub use trace::{Trace, Tracer};
