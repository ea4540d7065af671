//! Marking a class, by `lab grade` and on Gradescope and GitHub Classroom.

use std::fs::{self, File};
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use nanojs_platform::process::HAS_POSIX_SHELL;
use serde_json::Value;
use yaml_rust2::YamlLoader;

use crate::Tests;
use crate::judge::unruly;
use crate::lab::{Lab, Ran, command, nanojs, root, served};

pub const TESTS: Tests = &[
    ("a_bad_submission_costs_only_itself", a_bad_submission_costs_only_itself),
    ("a_teachers_mistake_is_not_a_students", a_teachers_mistake_is_not_a_students),
    ("files_are_taken_as_people_save_them", files_are_taken_as_people_save_them),
    ("results_say_why_nothing_was_judged", results_say_why_nothing_was_judged),
    ("results_are_whole_at_every_moment", results_are_whole_at_every_moment),
    ("the_zip_has_what_gradescope_needs", the_zip_has_what_gradescope_needs),
    ("the_workflow_has_a_step_for_each_mark", the_workflow_has_a_step_for_each_mark),
];

pub const IN_PYTHON: Tests =
    &[("python::a_class_is_graded_by_the_labs_name", a_class_is_graded_by_the_labs_name)];

/// How an executable for x86-64 Linux starts.
const ELF: &str = "\x7fELF              \x3e\0";

fn hand_in(lab: &Lab, files: &[(&str, &str)]) {
    files.iter().for_each(|(path, text)| lab.write(&format!("../class/{path}"), text));
}

fn results(lab: &Lab) -> Value {
    serde_json::from_str(&lab.read("g.json")).unwrap()
}

fn a_bad_submission_costs_only_itself() {
    let lab = unruly(&[("a.js", "print(1)")]);
    lab.set("replace", "free-vars".into());
    hand_in(
        &lab,
        &[
            ("ann/work/pass.py", ""),
            ("bob/pass.py", "do:hang"),
            ("cat, c.py", "do:zero"),
            ("dan/notes.txt", ""),
            // Only the one file is taken.
            ("eve/pass.py", "do:panic"),
            ("eve/nanojs-lab.json", "{}"),
            (".DS_Store", ""),
        ],
    );
    lab.write("../roster", "\u{feff}ann\r\nfay\r\n");
    let grade = ["lab", "grade", "my lab é", "class", "--timeout=5", "--roster=roster"];
    nanojs(lab.outer.path(), &grade).ended(0).says("ann: 1 of 1\n").says("dan: 0 of 1 (missing)");
    let table = lab.read("../marks/marks.csv");
    let rows = Vec::from_iter(table.lines().map(|it| it.replace(char::is_numeric, "9")));
    assert_eq!(rows[0], "student,marks,out of,score,problem,programs/a.js");
    assert!(table.contains("\nann,1,1,") && rows[1].ends_with("9,,9"), "{table}");
    let others = "bob,0,1,,time,0\n\"cat, c\",0,1,,behaviour,0\ndan,0,1,,missing,0\neve,0,1,,crash,0\nfay,0,1,,missing,0\n";
    assert!(table.ends_with(others), "{table}");
    Ran::file(lab.outer.path().join("marks/reports/eve.txt")).says("out of ideas");
    assert!(lab.read("pass.py").contains("Your work goes here"));
    nanojs(lab.outer.path(), &grade).ended(2).says("marks is not empty");
}

fn a_teachers_mistake_is_not_a_students() {
    let lab = unruly(&[("a.js", "print(1)")]);
    hand_in(&lab, &[("ann.py", "")]);
    lab.write("../bad/b.js", "print(");
    let run = |words: &str| {
        nanojs(
            lab.outer.path(),
            &Vec::from_iter(words.split(' ').map(|it| if it == "LAB" { "my lab é" } else { it })),
        )
    };
    run("lab grade LAB class --programs=bad").ended(2).says("b.js cannot be judged: SyntaxError");
    run("lab autograder dce --programs=bad --nanojs=bad/b.js")
        .ended(2)
        .says("b.js cannot be judged");
    run("lab autograder dce --nanojs=bad/b.js").ended(2).says("is no executable for x86-64 Linux");
    run("lab grade LAB class --language=rust").ended(2).says("--language goes with a lab's name");
    let refusal = if HAS_POSIX_SHELL { "cannot run a command" } else { "needs `sh`" };
    run("lab check LAB --wrapper=no-such-wrapper").ended(2).says(refusal);
    run("lab check LAB --submission=nobody.py")
        .ended(2)
        .says("there is no file or folder nobody.py");
    run("lab start dce dce").ended(0);
    run("lab grade dce class").ended(2).says("write ./dce for the folder");
    lab.set("intent", served("asleep").into());
    run("lab grade LAB class --timeout=8").ended(0).says("ann: 0 of 2 (the lab itself failed");
}

fn files_are_taken_as_people_save_them() {
    let lab = unruly(&[("a.js", "print(1)")]);
    lab.set("replace", "free-vars".into());
    hand_in(
        &lab,
        &[("Jose\u{301}/draft/pass.py", ""), ("Jose\u{301}/final/pass.py", ""), ("bob.py", "")],
    );
    let utf16 = "\u{feff}do:zero".encode_utf16().flat_map(u16::to_le_bytes);
    fs::write(lab.outer.path().join("class/bob.py"), Vec::from_iter(utf16)).unwrap();
    lab.write("../roster", "José");
    let ran = nanojs(
        lab.outer.path(),
        &["lab", "grade", "my lab é", "class", "--timeout=600", "--roster=roster"],
    );
    ran.ended(0).says("José: 1 of 1\nbob: 0 of 1\nWrote").lacks("missing");
    Ran::file(lab.outer.path().join("marks/reports/José.txt"))
        .says("Judging draft")
        .says("and not final");
}

fn results_say_why_nothing_was_judged() {
    // The work in the folder itself would pass.
    let lab = unruly(&[("a.js", "print(1)")]);
    hand_in(&lab, &[("ann/pass.txt", "")]);
    Ran::of(lab.check().args(["--submission=../class/ann", "--gradescope=g.json"])).ended(1);
    assert_eq!(
        (&results(&lab)["score"], &results(&lab)["output"]),
        (&0.into(), &"the submission has no file `pass.py`; it has pass.txt".into())
    );

    lab.set("build", "echo no such type&& exit 1".into());
    Ran::of(lab.check().arg("--gradescope=g.json"))
        .ended(1)
        .says("does not build")
        .says("0 of 2 marks");
    assert!(results(&lab)["output"].as_str().unwrap().contains("no such type"));
    assert_eq!(results(&lab)["tests"].as_array().unwrap().len(), 2);
}

fn results_are_whole_at_every_moment() {
    let lab = unruly(&[("a.js", "print(1)"), ("b.js", "print('do:hang')")]);
    let mut check = command(&lab.path, &["lab", "check", "--timeout=8", "--gradescope=g.json"])
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let mut seen = Vec::new();
    while check.try_wait().unwrap().is_none() {
        seen.extend(lab.path.join("g.json").exists().then(|| results(&lab)));
        thread::sleep(Duration::from_millis(50));
    }
    let is_midway = |it: &Value| {
        it["score"] == 1 && it["tests"][1]["output"].as_str().unwrap().contains("unjudged")
    };
    assert!(seen.iter().any(is_midway));
}

fn the_zip_has_what_gradescope_needs() {
    let lab = Lab::start("dce");
    lab.write("more/secret.js", "print(1)");
    lab.write("small", ELF);
    let make =
        ["lab", "autograder", "lvn", "--language=python", "--programs=more", "--nanojs=small"];
    lab.run(&make).ended(0).says("students hand in pass.py");
    let mut zip =
        zip::ZipArchive::new(File::open(lab.path.join("autograder.zip")).unwrap()).unwrap();
    assert_eq!(
        zip.by_name("run_autograder").unwrap().unix_mode().map(|it| it & 0o111),
        Some(0o111)
    );
    zip.extract(lab.path.join("source")).unwrap();
    assert!(
        lab.read("source/setup.sh").starts_with("#!")
            && lab.read("source/lab/nanojs-lab.json").contains("lvn")
    );
    assert_eq!([lab.read("source/hidden/secret.js"), lab.read("source/nanojs")], ["print(1)", ELF]);
    let script = Ran::file(lab.path.join("source/run_autograder"));
    script
        .says("--programs /autograder/source/hidden")
        .says("/autograder/results/results.json")
        .lacks("@");
    lab.run(&make).ended(2).says("cannot make autograder.zip");
}

fn the_workflow_has_a_step_for_each_mark() {
    let lab = Lab::start("tco");
    let workflow =
        YamlLoader::load_from_str(&lab.read(".github/workflows/classroom.yml")).unwrap().remove(0);
    let steps = workflow["jobs"]["run-autograding-tests"]["steps"].as_vec().unwrap();
    let (reporter, ids) =
        (steps.last().unwrap(), Vec::from_iter(steps.iter().filter_map(|it| it["id"].as_str())));
    assert_eq!(ids.len(), lab.path.join("programs").read_dir().unwrap().count() + 1);
    assert_eq!(reporter["with"]["runners"].as_str(), Some(&*ids.join(",")));
    for id in ids {
        let result = format!("${{{{ steps.{id}.outputs.result }}}}");
        assert_eq!(
            reporter["env"][&*format!("{}_RESULTS", id.to_uppercase())].as_str(),
            Some(&*result)
        );
    }
    lab.serve("tco::solution");
    let first = steps.iter().find_map(|it| it["with"]["command"].as_str()).unwrap();
    lab.run(&Vec::from_iter(first.split(' ').skip(1))).ended(0).says("1 of 1 marks");
}

fn a_class_is_graded_by_the_labs_name() {
    let (lab, solution) = (
        Lab::start("dce"),
        fs::read_to_string(root().join("tests/labs/answers/dce/solution.py")).unwrap(),
    );
    hand_in(&lab, &[("ann.py", &solution), ("bob/pass.py", "def run(:"), ("cat/pass.c", "")]);
    nanojs(lab.outer.path(), &["lab", "grade", "dce", "class", "--timeout=600"])
        .ended(0)
        .says("bob: 0 of ");
    Ran::file(lab.outer.path().join("marks/reports/ann.txt")).says("ok    generated").lacks("FAIL");
    Ran::file(lab.outer.path().join("marks/reports/bob.txt")).says("SyntaxError");
    Ran::file(lab.outer.path().join("marks/reports/cat.txt"))
        .says("has no file `pass.rs` or `pass.py`");
}
