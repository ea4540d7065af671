//! Internal to nanojs: values, the heap and the built-ins.
//!
//! Nearly everything is a method of [`Vm`], named after the standard's abstract operation.
//!
//! | Module | Job |
//! |---|---|
//! | `vm`, `host`, `warnings` | The state of one run, and what it asks of the back end and the driver |
//! | `item`, `number`, `string`, `symbol`, `bigint`, `key`, `names` | Values |
//! | `heap` | Allocation and collection; [`ItemList`], [`Payload`], [`Trace`] |
//! | `object`, `globals` | Shapes, properties, the internal methods, [`Class`], handlers for inline caches |
//! | `function`, `describe`, `inspect` | [`Code`], closures, calls; values in messages, and as `console.log` shows them |
//! | `exception`, `stack_trace`, `interrupt` | Unwinding; the calls that are running; stack checks, and ending a run |
//! | `convert`, `operators`, `comparison`, `iterate` | The standard's abstract operations |
//! | `primitives`, `watchpoint`, `facts` | What compiled code calls, and what it takes for granted |
//! | `jobs`, `modules` | The jobs of promises; ES modules |
//! | `intrinsic`, `builtins` | The library, declared in tables and made on first use |
//!
//! Two rules keep the collector right. Items live in local variables, in an [`ItemList`], or in something
//! traced, never only in a plain `Vec`. And whatever takes `&mut Vm` may collect.

mod bigint;
pub mod builtins;
mod comparison;
mod convert;
mod describe;
mod exception;
mod facts;
mod function;
mod globals;
mod heap;
mod host;
pub mod inspect;
mod interrupt;
mod intrinsic;
mod item;
mod iterate;
mod jobs;
mod key;
mod modules;
mod names;
pub mod number;
mod object;
mod operators;
pub mod primitives;
mod stack_trace;
mod string;
mod symbol;
mod vm;
mod warnings;
mod watchpoint;

pub use bigint::JsBigInt;
pub use convert::Hint;
pub use exception::{JsResult, Pending, Termination, Thrown};
pub use function::{Args, BuiltInFn, Code, CodeKind, Definition, EnterCode, Function, ScriptCode};
pub use globals::GlobalBinding;
pub use heap::{
    Buffer, Bytes, CellInSnapshot, Census, Collection, Cover, ElementKind, HeapStatistics,
    ItemList, Keeper, KeyList, List, Payload, RationedAllocator, Record, Shortage, Snapshot,
    Ticket, Trace, Tracer, refill,
};
pub use host::{Engine, Host, LoadedModule, ModuleRequest, Stream};
pub use interrupt::Interrupter;
pub use intrinsic::{Intrinsic, Member};
pub use item::{Item, Value};
pub use iterate::Iteration;
pub use jobs::Job;
pub use key::{IntoKey, Key};
pub use names::{Names, WellKnownSymbols};
pub use nanojs_ir::graph::world::Fact;
pub use object::{
    Accessor, Array, Attributes, Class, Content, Descriptor, Exotic, GetHandler, Instance,
    Integrity, Object, Property, SetHandler, Shape,
};
pub use stack_trace::{ActiveCall, Frame, StackTrace, USUAL_DEPTH};
pub use string::{FlatString, JsString, MAX_STRING_LENGTH, StringBuilder, Units};
pub use symbol::Symbol;
pub use vm::{Options, Vm};
pub use watchpoint::{Watchpoint, WatchpointSet};
