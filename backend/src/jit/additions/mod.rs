//! What a run adds to the low IR before a back end gets it.
//!
//! | File | Adds | When |
//! |---|---|---|
//! | `call_counter` | A count of the function's calls | Cranelift is to take over if it stays hot |
//! | `fuel` | A count of calls and iterations | The run may make only so many |
//! | `one_nan` | A choice among the NaNs | Likewise, since such a run is to be compared with others |

mod call_counter;
mod fuel;
mod one_nan;
mod writer;

use nanojs_ir::graph::machine::LowVersions;

pub use self::call_counter::count_calls;

pub fn limit(low: &mut LowVersions) {
    for version in low.native.iter_mut().chain([&mut low.boxed]) {
        one_nan::canonicalize(version);
        fuel::meter(version);
    }
}
