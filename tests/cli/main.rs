//! The `nanojs` command, as a user meets it.

mod collector;
mod files;
mod generated;
mod host;
mod imports;
#[cfg(unix)]
mod interrupts;
mod limits;
mod nir;
mod paths;
mod regexp;
mod stage_names;
mod steady;
#[cfg(windows)]
mod windows;

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

use expect_test::expect;
use nanojs_passes::Pass;

struct Run {
    output: String,
    errors: String,
    code: Option<i32>,
}

const NANOJS: &str = env!("CARGO_BIN_EXE_nanojs");
const ENGINES: [&str; 3] = ["--engine=interp", "--engine=auto", "--engine=jit"];

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(NANOJS);
    command.args(arguments);
    command
}

fn start(command: &mut Command) -> Child {
    // On macOS a child may inherit the pipes that another thread is making, and then they never close.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = start(command);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { output: text(done.stdout), errors: text(done.stderr), code: done.status.code() }
}

fn nanojs(arguments: &[&str]) -> Run {
    finish(&mut command(arguments), b"")
}

/// Runs in a folder that holds one file.
fn with_file(name: &str, bytes: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
    with_files(&[(name, bytes.as_ref())], arguments)
}

fn with_files(files: &[(&str, &[u8])], arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    finish(command(arguments).current_dir(&folder), b"")
}

/// Runs a program with so many megabytes of address space, where the system can cap that. The cap on
/// processor time is far above any need: it makes a hang fail.
fn capped(megabytes: usize, program: &str, flags: &[&str]) -> Run {
    let cap = match std::env::consts::OS {
        "windows" => return finish(&mut command(flags), program.as_bytes()),
        // The emulator needs room of its own.
        "linux" if std::env::var_os("QEMU_RESERVED_VA").is_some() => {
            format!("export QEMU_RESERVED_VA={megabytes}M")
        }
        "linux" => format!("ulimit -v {}", megabytes << 10),
        _ => "true".into(),
    };
    let script = format!("{cap} && ulimit -t 300 && exec \"$0\" \"$@\"");
    let mut shell = Command::new("sh");
    finish(shell.args(["-c", &script, NANOJS]).args(flags), program.as_bytes())
}

impl Run {
    #[track_caller]
    fn prints(&self, output: &str) {
        assert_eq!((&*self.output, &*self.errors, self.code), (output, "", Some(0)));
    }

    #[track_caller]
    fn fails(&self, code: i32, message: &str) {
        assert!(self.errors.contains(message), "no {message:?} in:\n{}", self.errors);
        assert_eq!(self.code, Some(code));
    }
}

#[test]
fn a_program_comes_from_a_file_a_flag_or_standard_input() {
    with_file("é and space.js", "print(1)", &["é and space.js"]).prints("1\n");
    nanojs(&["-e", "-1; print(2)"]).prints("2\n");
    finish(&mut command(&["-"]), b"print(3)").prints("3\n");
    finish(&mut command(&[]), b"print(4)").prints("4\n");
}

#[test]
fn flags_stand_anywhere_and_other_words_go_to_the_program() {
    let arguments = ["--closures=env", "a.js", "one", "-5", "--engine=interp", "--", "--diff"];
    with_file("a.js", "print(process.argv.slice(2).join())", &arguments).prints("one,-5,--diff\n");
    nanojs(&["-e", "print(process.argv.slice(1).join())", "one"]).prints("one\n");
}

#[test]
fn every_example_runs() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");
    let run = |name: &str| nanojs(&[&format!("{examples}/{name}.js")]);
    run("area").prints("12\n30\n10000000000\n");
    run("closures").prints("1 2 3\n10 20 4\n");
    run("fib").prints("832040\n");
    run("generators").prints("2 3 5 7 11\n");
    run("lambda").prints("-1 none\nnegative\n");
    run("tail-calls").prints("21\ntrue\n");
}

#[test]
fn a_syntax_error_points_at_its_place() {
    let run = with_file("a.js", "print('never');\nlet é = 1 +;\n", &["a.js"]);
    assert_eq!((&*run.output, run.code), ("", Some(1)));
    expect![[r#"
        SyntaxError: expected an expression, found `;`
           ╭─[a.js:2:12]
         1 │ print('never');
         2 │ let é = 1 +;
           ·            ─
           ╰────
    "#]]
    .assert_eq(&run.errors);
}

#[test]
fn an_uncaught_exception_shows_its_line_and_stack() {
    let program = "function f(o) {\n  return o.x.y;\n}\nprint('before');\nf({});\n";
    let run = with_file("a.js", program, &["a.js"]);
    assert_eq!((&*run.output, run.code), ("before\n", Some(1)));
    expect![[r#"
        TypeError: Cannot read properties of undefined (reading 'y')
           ╭─[a.js:2:10]
         1 │ function f(o) {
         2 │   return o.x.y;
           ·          ─────
         3 │ }
           ╰────
            at f (a.js:2:10)
            at a.js:5:1
    "#]]
    .assert_eq(&run.errors);
}

#[test]
fn anything_can_be_thrown() {
    nanojs(&["-e", "throw 'text'"]).fails(1, "Uncaught \"text\"");
    nanojs(&["-e", "throw { code: 7 }"]).fails(1, "Uncaught { code: 7 }");
    nanojs(&["-e", "class Mine extends Error {}; throw new Mine('no')"]).fails(1, "Mine: no");
    nanojs(&["-e", "throw { get message() { throw 1 } }"]).fails(1, "Uncaught");
}

#[test]
fn an_unhandled_rejection_ends_the_run_before_the_next_timer() {
    let run = nanojs(&["-e", "setTimeout(print, 0, 'late'); (async () => { await 0; null.x })()"]);
    run.fails(1, "TypeError: Cannot read properties of null");
    assert_eq!(run.output, "");
    nanojs(&["-e", "setTimeout(() => Promise.reject({ code: 7 }))"]).fails(1, "{ code: 7 }");
}

#[test]
fn a_rejection_or_a_throw_of_anything_has_its_place() {
    let programs = [
        ("Promise.reject(new Error('no config'))", 16),
        ("Promise.reject('no config').then(print)", 1),
        ("new Promise((_, reject) => { reject(1) })", 30),
        ("(async () => { await 0; throw 1 })()", 25),
        ("for (const x of [1]) try { throw x } finally { x }", 28),
        ("Error.stackTraceLimit = 0; throw new Error()", 28),
    ];
    for (program, column) in programs {
        for engine in ENGINES {
            nanojs(&[engine, "-e", &format!("\n{program}")]).fails(1, &format!(":2:{column}]"));
        }
    }
}

#[test]
fn what_is_no_error_keeps_its_stack_through_finally_blocks() {
    let program = "function f() { throw 1 }\nfunction g() { for (const x of [1]) try { f() } finally { x } }\ng()";
    for engine in ENGINES {
        let stack = "╰────\n    at f ([eval]:1:16)\n    at g ([eval]:2:43)\n    at [eval]:3:1\n";
        nanojs(&[engine, "-e", program]).fails(1, stack);
    }
}

#[test]
fn a_program_can_set_its_exit_code_and_go_on() {
    let run = nanojs(&["-e", "process.exitCode = 3; setTimeout(console.error, 0, 'late')"]);
    run.fails(3, "late");
    nanojs(&["-e", "process.exitCode = 'soon'"]).fails(1, "TypeError");
}

#[test]
fn complaints_go_to_standard_error() {
    let program = "console.warn('%d', 1); console.assert(0, 'a'); console.timeEnd('b')";
    let expected = "1\nAssertion failed: a\nWarning: No such label 'b' for console.timeEnd()\n";
    nanojs(&["-e", program]).fails(0, expected);
    nanojs(&["-e", "function f() { console.trace(1) }\nf()"])
        .fails(0, "Trace: 1\n    at f ([eval]:1:16)\n    at [eval]:2:1\n");
}

#[test]
fn a_report_shows_only_a_piece_of_a_very_long_line() {
    let padding = "1;".repeat(50_000);
    let run = with_file("a.js", format!("{padding}null.x;{padding}"), &["a.js"]);
    run.fails(1, "a.js:1:100001");
    assert!(run.errors.len() < 1000 && run.errors.contains("null.x"), "{}", run.errors);
}

#[test]
fn the_program_chooses_its_exit_code() {
    let run = nanojs(&["-e", "print('kept'); process.exit(3)"]);
    assert_eq!((&*run.output, &*run.errors, run.code), ("kept\n", "", Some(3)));
}

#[test]
fn wrong_usage_gets_advice() {
    nanojs(&["-e", "1", "--dump-after=fre-vars"]).fails(2, "did you mean `free-vars`?");
    nanojs(&["-e", "1", "--dump-after=zzz"]).fails(2, "--list-passes");
    nanojs(&["-e", "1", "--dump-before=parse"]).fails(2, "--dump-after=parse");
    nanojs(&["-e", "1", "--disable=collect"]).fails(2, "gvn, escape, simplify");
    nanojs(&["-e", "1", "--run-after=resolve"]).fails(2, "can run after any pass from");
    nanojs(&["-e", "1", "--closures=stack"]).fails(2, "env, cells, flat");
    nanojs(&["-e", "1", "--max-heap=lots"]).fails(2, "such as 64M");
    nanojs(&["-e", "1", "--diff"]).fails(2, "add --dump-after");
    nanojs(&["-e", "1", "--dump-after=collect", "--function=f"])
        .fails(2, "no function is called `f`");
}

#[test]
fn passes_are_listed_one_to_a_line() {
    let output = nanojs(&["--list-passes"]).output;
    let names = output.lines().map(|line| line.split(' ').next().unwrap());
    assert!(names.eq(Pass::ALL.iter().map(|pass| pass.name())));
    let licm = output.lines().find(|line| line.starts_with("licm ")).unwrap();
    assert!(licm.contains(" optimize ") && licm.contains("loop-invariant code motion"), "{licm}");
}

const ADDER: &str = "function add(a) { return b => a + b } print('ran')";

#[test]
fn a_dump_can_be_of_one_function_and_does_not_run() {
    let expected = "fn add.1(b) free [a] {\n  a + b\n}\n";
    nanojs(&["-e", ADDER, "--dump-after=free-vars", "--function=add.1"]).prints(expected);
    nanojs(&["-e", ADDER, "--dump-before=propagate", "--function=add.1"]).prints(expected);
}

#[test]
fn a_diff_gives_one_line_to_a_pass_that_changes_nothing() {
    let passes = "--dump-after=desugar-classes,free-vars";
    expect![[r#"
        === desugar-classes: no change
        === free-vars: Free-variable analysis: find what each function uses and does not bind
            closure add.1
          }

        - fn add.1(b) {
        + fn add.1(b) free [a] {
            a + b
          }
    "#]]
    .assert_eq(&nanojs(&["-e", ADDER, passes, "--diff"]).output);
}

#[test]
fn check_passes_reports_each_pass() {
    let run = nanojs(&["-e", ADDER, "--check-passes"]);
    let line = run.output.lines().find(|line| line.starts_with("layout-env "));
    assert!(line.is_some_and(|it| it.ends_with(" verified, same behaviour")), "{}", run.output);
    assert_eq!(run.code, Some(0));
}

#[test]
fn check_passes_blames_no_pass_for_a_stack_trace() {
    let program =
        "function f() { return JSON.parse('{') } try { f() } catch (error) { print(error) }";
    let run = nanojs(&["-e", program, "--check-passes"]);
    assert_eq!(run.code, Some(0), "{}", run.output);
}

#[test]
fn output_and_errors_keep_their_order() {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut command = command(&["-e", "print(1); print(2); console.error(3); print(4); throw 5"]);
    let mut child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    child.wait().unwrap();
    assert!(text.starts_with("1\n2\n3\n4\nUncaught 5\n"), "{text}");
}

#[test]
fn a_profile_comes_from_a_run_with_the_arguments() {
    let program = "function twice(x) { return x + x } twice(process.argv[1] ?? 1)";
    let flags = ["--profile", "--dump-after=infer", "--function=twice"];
    let run = nanojs(&[&flags[..], &["-e", program, "text"]].concat());
    assert!(run.output.starts_with("fn twice(x: string)"), "{}", run.output);
}
