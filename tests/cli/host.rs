//! What a program has of node: refusals, how it ends, its input, and how its file is read.

use std::io::{BufRead, BufReader, Write};

use crate::{ENGINES, command, finish, nanojs, start, with_file, with_files};

#[test]
fn what_is_lacking_is_refused_by_name_at_its_place() {
    let refusals = [
        ("require('http')", "'node:http'"),
        ("require('node:test')", "'node:test'"),
        ("require('fs').watch('.')", "fs.watch is"),
        ("require('os').constants", "os.constants is"),
        ("process.on('SIGINT', print)", "process.on('SIGINT') is"),
        ("process.kill(1)", "`process.kill` is"),
        ("new Intl.Segmenter()", "`Intl.Segmenter` is"),
        ("fetch('a')", "node has `fetch`"),
    ];
    for (program, name) in refusals {
        let run = with_file("a.js", format!("// first\n{program}"), &["a.js"]);
        [name, "not supported by nanojs", "a.js:2:"].into_iter().for_each(|it| run.fails(1, it));
    }
    with_file("a.mjs", "import { watch } from 'fs';\nprint(1)", &["a.mjs"]).prints("1\n");
    nanojs(&["-e", "require('node:internal/errors')"]).fails(1, "No such built-in module");
}

#[test]
fn an_error_in_one_of_nodes_modules_is_reported_at_the_programs_call() {
    for call in ["readFileSync('absent')", "promises.readFile('absent')"] {
        for flag in ENGINES {
            let run =
                with_file("a.js", format!("const fs = require('fs');\nfs.{call}"), &["a.js", flag]);
            run.fails(1, "ENOENT: no such file or directory, open '");
            assert!(run.errors.ends_with("╰────\n    at a.js:2:1\n"), "{}", run.errors);
        }
    }
}

#[test]
fn exit_codes() {
    nanojs(&["--module", "-e", "await new Promise(() => {})"]).fails(13, "never settled");
    nanojs(&["--module", "-e", "process.exitCode = 0; await new Promise(() => {})"]).prints("");
    nanojs(&["-e", "process.on('uncaughtException', () => { throw 2 }); throw 1"])
        .fails(7, "Uncaught 2");
    let run = nanojs(&[
        "-e",
        "process.on('exit', code => { print(code); process.exitCode = 4 }); null.x",
    ]);
    run.fails(4, "TypeError");
    assert_eq!(run.output, "1\n");
    let run = nanojs(&[
        "-e",
        "process.on('exit', code => { print(code); process.exit(6) }); process.exit(5)",
    ]);
    assert_eq!((&*run.output, run.code), ("5\n", Some(6)));
}

#[test]
fn timers_fire_and_output_arrives_while_a_program_waits_for_a_line() {
    let program = "const lines = require('readline').createInterface({ input: process.stdin });
        for (let i = 0; i < 200; i++) print(i);
        setTimeout(() => print('tick'), 5);
        lines.on('line', line => line === 'stop' ? lines.close() : print(line.toUpperCase()));";
    let mut child = start(&mut command(&["-e", program]));
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut lines = BufReader::new(output).lines().map(Result::unwrap).skip(200);
    assert_eq!(lines.next().unwrap(), "tick");
    writeln!(input, "one").unwrap();
    assert_eq!(lines.next().unwrap(), "ONE");
    // It ends though its input is still open.
    writeln!(input, "stop").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn input_longer_than_a_chunk_loses_nothing() {
    let input = "é€😀 and a line\n".repeat(20_000);
    let programs = [
        "print(require('fs').readFileSync('/dev/stdin', 'utf8').length)",
        "require('fs').readFile(0, 'utf8', (_, text) => print(text.length))",
        "let n = 0; process.stdin.setEncoding('utf8').on('data', text => n += text.length).on('end', () => print(n))",
        "let n = 0; require('readline').createInterface(process.stdin).on('line', line => n += line.length + 1).on('close', () => print(n))",
    ];
    for program in programs {
        finish(&mut command(&["-e", program]), input.as_bytes()).prints("320000\n");
    }
}

#[test]
fn each_run_of_a_tool_gets_the_same_input() {
    let program = "if (require('fs').readFileSync(0, 'utf8') !== 'text') throw 'lost'";
    let run = finish(&mut command(&["-e", program, "--check-passes"]), b"text");
    assert!(run.code == Some(0) && !run.output.contains("lost"), "{}{}", run.output, run.errors);
}

#[test]
fn an_embedded_program_has_files_and_input_only_if_it_is_given_them() {
    let program = "const fs = require('fs');
        try { print(fs.statSync('.').isDirectory()) } catch (error) { print(error.code) }
        print(fs.existsSync('.'), JSON.stringify(fs.readFileSync(0, 'utf8')));
        process.stdout.write(Uint8Array.of(0xc3)); process.stdout.write(Uint8Array.of(0xa9));";
    let mut options = nanojs::Options::default();
    assert_eq!(nanojs::run("a.js", program, &options).output, "ERR_ACCESS_DENIED\nfalse \"\"\né");
    (options.allow_files, options.input) = (true, "text".into());
    assert_eq!(nanojs::run("a.js", program, &options).output, "true\ntrue \"text\"\né");
}

#[test]
fn a_packages_type_makes_its_program_a_module() {
    let run = |manifest: &str, name| {
        let files = [("package.json", manifest.as_bytes()), (name, b"print(typeof require)")];
        with_files(&files, &[name])
    };
    run("\u{feff}{ \"type\": \"module\" }", "src/a.js").prints("undefined\n");
    run("{ \"type\": \"module\" }", "a.cjs").prints("function\n");
    run("{ broken", "a.js").prints("function\n");
}

#[test]
fn a_file_that_an_earlier_release_imported_is_still_a_module() {
    let files: [(&str, &[u8]); 4] = [
        ("a.mjs", b"import './effect.js'; import './old/b.js'; import './c.jsx';"),
        ("effect.js", b"print(this)"),
        ("old/package.json", b"{ \"type\": \"commonjs\" }"),
        ("old/b.js", b"export {}; print('b')"),
    ];
    with_files(&[&files[..], &[("c.jsx", b"export {}; print('c')")]].concat(), &["a.mjs"])
        .prints("undefined\nb\nc\n");
}

#[test]
#[cfg(unix)]
fn a_program_behind_a_link_is_read_and_resolves_as_its_real_file() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    std::fs::create_dir(at("real")).unwrap();
    std::fs::write(at("real/value.cjs"), "exports.n = 1").unwrap();
    let import = "import('./value.cjs').then(({ n }) => print(n, typeof require))";
    for (name, link, output) in
        [("real/a.mjs", "a", "1 undefined\n"), ("real/b.js", "b", "1 function\n")]
    {
        std::fs::write(at(name), import).unwrap();
        std::os::unix::fs::symlink(at(name), at(link)).unwrap();
        finish(command(&[link]).current_dir(&folder), b"").prints(output);
    }
}

#[test]
fn what_a_locale_cannot_do_gets_one_warning() {
    let run = nanojs(&[
        "-e",
        "for (const n of [0, 1]) print(new Date(n).toLocaleDateString('fi', { month: 'long', timeZone: 'UTC' }))",
    ]);
    assert_eq!(
        (&*run.output, run.errors.matches("warning: the locale `fi`").count()),
        ("January\nJanuary\n", 1)
    );
}

#[test]
fn a_zone_has_its_own_name() {
    let names = [
        ("Asia/Taipei", "Taiwan Standard Time,Taiwan Standard Time"),
        ("Europe/Dublin", "Greenwich Mean Time,Irish Standard Time"),
        ("America/Havana", "Cuba Standard Time,Cuba Daylight Time"),
        ("Pacific/Auckland", "New Zealand Daylight Time,New Zealand Standard Time"),
    ];
    for (zone, expected) in names {
        let program =
            "print([0, 6].map(month => `${new Date(2024, month)}`.split(/[()]/)[1]).join())";
        finish(command(&["-e", program]).env("TZ", zone), b"").prints(&format!("{expected}\n"));
    }
}

#[test]
fn a_piped_repl_goes_on_after_a_line_that_is_not_utf8() {
    let run = finish(&mut command(&["-i"]), b"'caf\xe9'\n\x00\x00\xfe\xff\n1 + 1\n");
    assert_eq!((&*run.output, run.code), ("'café'\n2\n", Some(0)));
    run.fails(0, "warning: ");
}
