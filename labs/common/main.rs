//! nanojs, with the work in `pass.rs` swapped in. README.md says what to write there.

mod lab;
mod pass;

// As in the compiler's own passes, `crate::support::code` and `crate::support::call_site` name what passes share.
#[allow(unused_imports)]
use nanojs_passes::*;

// `nanojs lab check` changes this each time, which has cargo compile the pass whatever its file's date.
const _: Option<&str> = option_env!("NANOJS_LAB_CHECK");

fn main() -> std::process::ExitCode {
    lab::LAB.main()
}
