//! The machine code of a regular expression. It needs no VM and no linking.

use std::rc::Rc;

use nanojs_regexp::NativeCode;

use super::code_space::Placed;
use super::stubs::Stubs;

pub struct Matcher {
    pub code: Placed,
    pub stubs: Rc<Stubs>,
}

// SAFETY: `code` is what a back end has made of the function, and it and the stub stay in place while this lives.
unsafe impl NativeCode for Matcher {
    unsafe fn call(&self, argument: *const ()) -> u64 {
        // SAFETY: the caller vouches for what the function touches.
        unsafe { (self.stubs.enter_leaf)(argument, self.code.addresses.start) }
    }
}
