//! Any pattern gives an error that points into it, or goes through every pass and lowers to a sound function.
//!
//! Run it as `parse.rs` says, with `regexp` for `parse` and no seeds.

#![no_main]

use libfuzzer_sys::fuzz_target;
use nanojs_ir::Dump;
use nanojs_regexp::ir::Encoding;
use nanojs_regexp::{Flags, lower, parse, passes};

fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else { return };
    let letters = ["", "i", "u", "iu", "v", "iv", "ms", "imsv"][usize::from(choice) % 8];
    let flags = Flags::parse(letters.chars()).unwrap();
    let pattern = Vec::from_iter(String::from_utf8_lossy(rest).encode_utf16());
    match parse::run(&pattern, flags) {
        Ok(parsed) => {
            let encoding = Encoding::of(choice >= 128, flags);
            let program = passes::run(&parsed, flags, encoding, |_, ir| drop(ir.to_string()));
            lower::run(&program).function.verify().unwrap();
        }
        Err(error) => assert!(error.at <= pattern.len()),
    }
});
