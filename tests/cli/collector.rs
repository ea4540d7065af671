//! The collector keeps what is alive and frees the rest. `tests/cases.rs` runs its programs under stress too.

use std::fs;
use std::path::Path;

use crate::{ENGINES, command, finish, nanojs};

#[test]
fn the_goldens_print_the_same_under_stress() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("golden");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    for program in files.filter(|path| path.extension().is_some_and(|it| it == "js" || it == "mjs"))
    {
        let name = program.file_name().unwrap().to_str().unwrap();
        let expected = fs::read_to_string(program.with_extension("").join("output.txt")).unwrap();
        for engine in ["--engine=interp", "--engine=jit", "--eager"] {
            let run = finish(command(&[name, engine, "--gc-stress"]).current_dir(&folder), b"");
            assert_eq!(run.output + &run.errors, expected.replace("\r\n", "\n"), "{name} {engine}");
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn ten_million_closures_in_cycles_fit_in_a_small_heap() {
    let program = "function ring(n) { let one = () => other, other = () => one && n; return one }
        let sum = 0;
        for (let i = 0; i < 5e6; i++) sum += ring(i)()();
        print(sum)";
    for engine in ENGINES {
        for closures in ["--closures=env", "--closures=cells", "--closures=flat"] {
            nanojs(&["-e", program, engine, closures, "--max-heap=32M"]).prints("12499997500000\n");
        }
    }
}

#[test]
fn a_list_of_five_million_objects_survives_its_collections() {
    let program = "let list, length = 0;
        for (let i = 0; i < 5e6; i++) list = { next: list };
        for (; list; list = list.next) length++;
        print(length)";
    nanojs(&["-e", program]).prints("5000000\n");
}
