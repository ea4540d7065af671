//! `nanojs lab`, as far as it needs no build of nanojs.

use std::fs;
use std::path::Path;

use crate::answers::ANSWERS;
use crate::{Ran, nanojs_lab, root};

pub const TESTS: &[(&str, fn())] = &[
    ("every_lab_is_listed_tested_and_in_the_book", every_lab_is_listed_tested_and_in_the_book),
    ("a_folder_has_no_cranelift_and_no_answers", a_folder_has_no_cranelift_and_no_answers),
    ("start_overwrites_nothing", start_overwrites_nothing),
    ("check_says_what_is_wrong_with_a_folder", check_says_what_is_wrong_with_a_folder),
    ("format_1_is_still_checked", format_1_is_still_checked),
];

fn lab(folder: &Path, words: &[&str]) -> Ran {
    Ran::of(&mut nanojs_lab(folder, words))
}

fn every_lab_is_listed_tested_and_in_the_book() {
    let list = lab(root(), &["list"]);
    let listed: Vec<_> = list.ended(0).text.lines().filter_map(|it| it.split(' ').next()).collect();
    let mut tested: Vec<_> = ANSWERS.iter().map(|answer| answer.lab.name).collect();
    tested.dedup();
    assert_eq!(listed, tested);
    for name in listed {
        let page = fs::read_to_string(root().join(format!("book/src/labs/{name}.md"))).unwrap();
        assert!(page.contains(&format!("labs/{name}/handout.md}}}}")), "{page}");
    }
}

fn a_folder_has_no_cranelift_and_no_answers() {
    let outer = tempfile::tempdir().unwrap();
    lab(outer.path(), &["start", "fold", "new/my lab"]).ended(0);
    let folder = outer.path().join("new/my lab");
    let read = |path| fs::read_to_string(folder.join(path)).unwrap();
    assert!(read("nanojs-lab.json").contains(r#""format": 1"#));
    assert!(read("README.md").starts_with("# Lab: "));
    assert_eq!(read("src/pass.rs"), include_str!("../../labs/fold/pass.rs"));
    assert!(read("Cargo.lock").contains("name = \"regress\""));
    assert!(read("Cargo.lock").contains("name = \"dynasmrt\""));
    for absent in ["cranelift-", "capstone", "name = \"cc\"", "name = \"lalrpop\""] {
        assert!(
            !read("Cargo.lock").contains(absent)
                && !read("nanojs/backend/Cargo.toml").contains(absent)
        );
    }
    assert!(["nanojs/tests", "nanojs/labs", "labs"].iter().all(|it| !folder.join(it).exists()));
}

fn start_overwrites_nothing() {
    let outer = tempfile::tempdir().unwrap();
    fs::write(outer.path().join("work"), "mine").unwrap();
    lab(outer.path(), &["start", "tco", "."]).ended(2).says("is not empty");
    lab(outer.path(), &["start", "tco", "work"]).ended(2).says("cannot start a lab in work");
    lab(outer.path(), &["start", "common", "new"]).ended(2).says("there is no lab `common`");
    assert_eq!(outer.path().read_dir().unwrap().count(), 1);
    assert_eq!(fs::read_to_string(outer.path().join("work")).unwrap(), "mine");
}

fn check_says_what_is_wrong_with_a_folder() {
    let folder = tempfile::tempdir().unwrap();
    let with_marker = |text| {
        fs::write(folder.path().join("nanojs-lab.json"), text).unwrap();
        nanojs_lab(folder.path(), &["check", "."])
    };
    lab(folder.path(), &["check", "."]).ended(2).says(". is no lab");
    lab(folder.path(), &["check", "missing"]).ended(2).says("missing is no lab");
    Ran::of(&mut with_marker("{")).ended(2).says("is damaged");
    Ran::of(&mut with_marker(r#"{"format": 2}"#)).ended(2).says("is a lab of format 2");
    let sound = r#"{"format": 1, "lab": "tco"}"#;
    Ran::of(with_marker(sound).env("PATH", "")).ended(2).says("cargo, which is not on the PATH");
    Ran::of(with_marker(sound).args(["--programs", "."])).ended(2).says("no .js or .mjs file");
}

/// Students have folders that rely on just this. If it fails, mend `nanojs lab check`, and not the test.
fn format_1_is_still_checked() {
    const PROGRAM: &str = r#"fn main() {
        println!("compiled for {}", env!("NANOJS_LAB_CHECK"));
        println!("{}", Vec::from_iter(std::env::args().skip(1)).join(" "));
        std::process::exit(std::fs::read_to_string("code").unwrap().parse().unwrap())
    }"#;
    let temporary = tempfile::tempdir().unwrap();
    let outer = temporary.path().canonicalize().unwrap();
    let write = |path, text| fs::write(outer.join(path), text).unwrap();
    fs::create_dir_all(outer.join("lab/src")).unwrap();
    write("extra.js", "");
    write("lab/nanojs-lab.json", r#"{"format": 1, "lab": "old", "nanojs": "0.1.0"}"#);
    write("lab/Cargo.toml", "[package]\nname = 'lab'\nedition = '2024'\n[workspace]");
    write("lab/src/main.rs", PROGRAM);
    let check = |flags: &str| {
        let mut command = nanojs_lab(&outer, &["check", "lab"]);
        Ran::of(
            command.args(flags.split_whitespace()).env("CARGO_TARGET_DIR", outer.join("target")),
        )
    };
    for code in ["0", "1", "2"] {
        write("lab/code", code);
        check("").ended(code.parse().unwrap()).says("check --timeout 10\n");
    }
    let [one, next] =
        [(); 2].map(|()| check("").text.split("compiled for").last().map(String::from));
    assert_ne!(one, next);
    let [programs, junit, gradescope] =
        ["lab/..", "j", "g"].map(|it| outer.join(it).display().to_string());
    let passed = format!(
        "check --programs {programs} --junit {junit} --gradescope {gradescope} --timeout 3\n"
    );
    check("--programs=lab/.. --junit=j --gradescope=g --timeout=3").says(&passed);

    write("lab/src/main.rs", "fn main() { oops }");
    check("--junit=j --gradescope=g").ended(1).says("src/main.rs:1:13").says("does not build");
    assert!(fs::read_to_string(gradescope).unwrap().contains(r#""score": 0"#));
    assert!(fs::read_to_string(junit).unwrap().contains(r#"failures="1""#));
}
