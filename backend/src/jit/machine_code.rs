//! What a code generator gives.

use std::ops::Range;
use std::time::Duration;

/// A function's versions, one after the other. They run wherever they are put.
pub struct MachineCode {
    pub bytes: Vec<u8>,
    /// For the collector. Unlike the length of `bytes`, it is the same on every run: on AArch64 Cranelift's code is
    /// longer for some addresses.
    pub estimated_size: usize,
    /// Where the boxed version starts. If there is a native one, that starts at zero.
    pub boxed: usize,
    /// In order.
    pub calls: Vec<CallPlace>,
    /// How long Cranelift took over it; or for our own back end, whose passes are timed apart, the linker.
    pub time: Duration,
}

/// A call instruction that a stack trace may meet.
pub struct CallPlace {
    /// From the start of the compilation's code.
    pub bytes: Range<u32>,
    /// What the linker gave for its site.
    pub site: u32,
}
