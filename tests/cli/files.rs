//! Files as people save them, name them and pipe them.

use std::io::Read;

use crate::{command, finish, nanojs, start, with_file, with_files};

/// Each way of saving a text, and whether it earns a warning.
fn savings(text: &str) -> Vec<(Vec<u8>, bool)> {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let powershell = format!("\u{feff}{crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big_endian = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let windows_1252 = crlf.chars().map(|latin_1| latin_1 as u8).collect();
    let texts = [text.into(), marked, crlf, text.replace('\n', "\r")].map(String::into_bytes);
    let unicode = texts.into_iter().chain([powershell, big_endian]);
    unicode.map(|bytes| (bytes, false)).chain([(windows_1252, true)]).collect()
}

#[test]
fn however_a_program_is_saved_and_loaded_its_result_and_its_places_are_right() {
    let text = "#!/usr/bin/env nanojs\nprint('é', `\n`.length);\n'é';\u{a0}null.x;\n";
    for (bytes, warns) in savings(text) {
        let (script, module) = ("dé jà/a.js", "dé jà/a.mjs");
        let runs = [
            (with_file(script, &bytes, &[script]), script),
            (with_file(module, &bytes, &[module]), module),
            (with_file(script, &bytes, &["-e", "require('./dé jà/a.js')"]), "a.js"),
            (with_file(module, &bytes, &["--module", "-e", "import './dé jà/a.mjs'"]), "a.mjs"),
            (finish(&mut command(&[]), &bytes), "[stdin]"),
        ];
        for (run, name) in runs {
            assert_eq!(run.output, "é 1\n");
            run.fails(1, &format!("{name}:4:6]"));
            assert_eq!(run.errors.contains("read as Windows-1252"), warns, "{}", run.errors);
        }
    }
}

#[test]
fn however_json_is_saved_require_reads_it() {
    for (bytes, _) in savings("{\n\"name\": \"Zoë\"\n}\n") {
        let run = with_file("a.json", bytes, &["-e", "print(require('./a.json').name)"]);
        assert_eq!((&*run.output, run.code), ("Zoë\n", Some(0)));
    }
}

#[test]
fn however_a_program_is_saved_the_tools_show_the_same() {
    let text = "// é\nfunction half(é) {\n  return é / 2;\n}\n";
    for tool in
        [&["a.js", "--dump-after=resolve,sweep"][..], &["step", "a.js"], &["a.js", "--explain"]]
    {
        let clean = with_file("a.js", text, tool).output;
        assert!(clean.contains("half(é"), "{clean}");
        for (bytes, _) in savings(text) {
            assert_eq!(with_file("a.js", bytes, tool).output, clean);
        }
    }
    for (bytes, _) in savings(text) {
        let page = with_file("a.js", bytes, &["explore", "a.js", "-o", "-"]).output;
        assert!(page.contains("return é / 2;"));
    }
}

#[test]
fn a_syntax_error_has_its_place_however_the_file_is_saved() {
    for (bytes, _) in savings("1;\n\n'é'\u{a0}+;\n") {
        with_file("a.js", bytes, &["a.js"]).fails(1, "[a.js:3:6]");
    }
}

#[test]
fn a_module_is_named_by_a_url() {
    let files: [(&str, &[u8]); 2] = [
        ("é 1%/a.mjs", b"export const url = import.meta.url"),
        ("b.mjs", b"import { url } from './%C3%A9%201%25/a.mjs'; print(url.slice(-20), (await import(url)).url == url)"),
    ];
    with_files(&files, &["b.mjs"]).prints("/%C3%A9%201%25/a.mjs true\n");
}

#[test]
fn curly_quotes_are_named() {
    with_file("a.js", "print(“a”)", &["a.js"]).fails(1, "`“` is a curly quote");
    with_file("a.js", b"print('a\x92)", &["a.js"]).fails(1, "`’` is a curly quote");
}

#[test]
fn an_unreadable_file_gets_one_line() {
    for tool in [&[][..], &["--explain"], &["step"], &["explore", "-o", "-"]] {
        let complaint = |file| {
            let run = nanojs(&[tool, &[file]].concat());
            assert_eq!(run.code, Some(2));
            run.errors
        };
        assert_eq!(complaint("missing.js"), "error: there is no file missing.js\n");
        assert_eq!(complaint("."), "error: . is a folder, not a file\n");
    }
    with_file("a.png", b"\x89PNG\0", &["a.png"]).fails(2, "a.png is not a text file");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (endless, long) = ("for (;;) print('y')", "print(1);".repeat(1000));
    for arguments in [&["-e", endless][..], &["-e", &long, "--dump-after=flatten,infer,box,lower"]]
    {
        let mut child = start(&mut command(arguments));
        child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!((&*done.stderr, done.status.code()), (&b""[..], Some(0)));
    }
}
