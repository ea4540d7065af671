//! Programs that never end: what they have printed, and Ctrl-C.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command};

use crate::{ENGINES, Run, command, start};

struct Running {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Running {
    fn start(arguments: &[&str]) -> Running {
        let mut child = start(&mut command(arguments));
        Running { output: BufReader::new(child.stdout.take().unwrap()), child }
    }

    fn wait_for(&mut self, line: &str) {
        assert!(self.output.by_ref().lines().any(|it| it.unwrap() == line), "no {line:?}");
    }

    fn press_ctrl_c(&self) {
        let kill = format!("kill -INT {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    fn finish(mut self) -> Run {
        drop(self.child.stdin.take());
        let (mut output, mut errors) = Default::default();
        self.output.read_to_string(&mut output).unwrap();
        self.child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        Run { output, errors, code: self.child.wait().unwrap().code() }
    }
}

/// Presses Ctrl-C once the program has printed `ready`.
fn interrupted(program: &str, flag: &str) -> Run {
    let mut running = Running::start(&[flag, "-e", program]);
    running.wait_for("ready");
    running.press_ctrl_c();
    running.finish()
}

fn every_engine() -> impl Iterator<Item = &'static str> {
    ENGINES.into_iter().chain(["--eager", "--run-after=desugar-control", "--run-after=dce"])
}

#[test]
fn output_arrives_though_the_program_hangs() {
    for lines in [2, 5000] {
        let program = format!("for (let i = 1; i <= {lines}; i++) print(i); for (;;);");
        let mut running = Running::start(&["-e", &program]);
        running.wait_for(&lines.to_string());
        running.child.kill().unwrap();
        assert_eq!(running.finish().code, None);
    }
}

#[test]
fn ctrl_c_finds_a_loop_with_nothing_in_it() {
    let program = "function spin() {\n  print('ready');\n  for (;;);\n}\ntry { spin() } finally { print('late') }";
    for flag in every_engine() {
        let run = interrupted(program, flag);
        run.fails(130, "    at spin ([eval]:3:3)\n    at [eval]:5:7\n");
        assert_eq!(run.output, "");
    }
}

#[test]
fn ctrl_c_finds_a_match_that_would_not_end() {
    let searches = [
        "/^(a+)+$/.test('a'.repeat(60) + '!')",
        "/a*[bc]/.test('a'.repeat(1e7))",
        "/^(?:(?=a*$)a)*b/.test('a'.repeat(1e7))",
    ];
    for search in searches {
        let program = format!("function search() {{\n  print('ready');\n  {search};\n}}\nsearch()");
        for flag in ENGINES {
            interrupted(&program, flag).fails(130, "    at search ([eval]:");
        }
    }
}

#[test]
fn ctrl_c_finds_endless_calls_loops_and_jobs() {
    let programs = [
        "function f(n) { if (n === 100) print('ready'); return f(n + 1) }\nf(0)",
        "let f = function f(n) { if (n === 100) print('ready'); return (n & 1 ? f : f.bind())(n + 1) }\nf(0)",
        "function f(a, step) { print('ready'); for (let i = 0; i < a.length; i += step) a[i]++ }\nf([1], 0)",
        "function f(a) { print('ready'); for (;;) for (let i = 0; i < a.length; i++) a[i] ^= 1 }\nf([1])",
        "function f() { print('ready'); for (;;) try { null.x } catch {} }\nf()",
        "function f(a) { print('ready'); for (let n = 0; ; n++) for (let i = 0; i < a.length; i += n) a[i] = 0 }\nf([1])",
        "async function f() { for (let n = 0; ; n++) { await n; if (n === 100) print('ready') } }\nf()",
    ];
    for (program, flag) in programs.iter().flat_map(|it| every_engine().map(move |flag| (it, flag)))
    {
        interrupted(program, flag).fails(130, "    at f ([eval]:1:");
    }
}

#[test]
fn ctrl_c_names_the_timer_that_is_waited_for() {
    let run = interrupted("\nsetTimeout(print, 1e8);\nprint('ready')", "--engine=auto");
    run.fails(130, "Interrupted while waiting for a timer");
    run.fails(130, "    at [eval]:2:1\n");
}

#[test]
fn ctrl_c_ends_a_built_in_that_does_not_stop() {
    let program =
        "const text = 'a'.repeat(60) + 'b'; print('ready'); /^(a+)+\\1$/.test(text); for (;;);";
    interrupted(program, "--engine=auto").fails(130, "Interrupted");
}

#[test]
fn ctrl_c_returns_the_repl_to_its_prompt() {
    for engine in ENGINES {
        let mut running = Running::start(&[engine, "--interactive"]);
        for endless in
            ["print('ready'); for (;;);", "function f() { return f() } print('ready'); f()"]
        {
            writeln!(running.child.stdin.as_mut().unwrap(), "var n = (n ?? 0) + 1; {endless}")
                .unwrap();
            running.wait_for("ready");
            running.press_ctrl_c();
        }
        writeln!(running.child.stdin.as_mut().unwrap(), "[1].map(it => it + n)").unwrap();
        let run = running.finish();
        assert_eq!((&*run.output, run.code), ("[ 3 ]\n", Some(0)));
        assert_eq!(run.errors.matches("Interrupted\n").count(), 2, "{}", run.errors);
    }
}

#[test]
fn ctrl_c_ends_a_wait_for_input() {
    let waits = [
        ("process.stdin.resume()", "while waiting for input"),
        ("require('fs').readFileSync(0)", "[eval]:1:"),
    ];
    for (wait, report) in waits {
        let mut running = Running::start(&[
            "-e",
            &format!("process.stdin, require('fs'); print('ready'); {wait}"),
        ]);
        running.wait_for("ready");
        std::thread::sleep(std::time::Duration::from_millis(300));
        running.press_ctrl_c();
        // The input stays open until the program has ended.
        let _input = running.child.stdin.take();
        running.finish().fails(130, report);
    }
}
