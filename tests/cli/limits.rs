//! Past a limit, a program gets the RangeError that JavaScript expects, or a message and exit code 1.
//! Each runs under a cap on memory.

use crate::{ENGINES, capped, with_files};

/// The bodies of functions that recurse without end, or too deeply.
const RECURSIONS: &[&str] = &[
    "({ get x() { return this.x } }).x",
    "({ set x(value) { this.x = value } }).x = 1",
    "'' + { toString() { return '' + this } }",
    "+{ valueOf() { return +this } }",
    "1 instanceof { [Symbol.hasInstance](x) { return !(x instanceof this) } }",
    "[...{ [Symbol.iterator]() { return [...this] } }]",
    "class A { field = new A }; new A",
    "const f = lambda () { 1 + f() }; f()",
    "(function* g() { yield* g() })().next()",
    "const proxy = new Proxy({}, { get: () => proxy.x }); proxy.x",
    "nest({}, inner => new Proxy(inner, {})).x",
    "nest({}, handler => new Proxy({}, handler)).x",
    "const o = {}; Object.setPrototypeOf(o, new Proxy(o, {})); o instanceof Array",
    "const o = {}; Object.setPrototypeOf(o, new Proxy(o, {})); 'x' in o",
    "nest(() => {}, inner => { delete inner.name; return inner.bind() })()",
    "const list = [Reflect.apply, null]; list.push(list); Reflect.apply(...list)",
    "const error = new Error; error.name = error; '' + error",
    "(function f() { [1, 2].sort(f) })()",
    "(function f() { [1].map(f) })()",
    "(function f() { 'a'.replace(/a/, f) })()",
    "const r = /a/; r.exec = text => !r.test(text); r.test('a')",
    "JSON.parse('['.repeat(1e6))",
    "JSON.parse('[1, 2]', function () { this[1] = [1, 2] })",
    "JSON.stringify(nest([], inner => [inner]))",
    "JSON.stringify({ toJSON() { return [this] } })",
    "nest([], inner => [inner]).join()",
    "const a = []; a[0] = a; a.flat(Infinity)",
];

/// Functions that ask for too much at once.
const EXCESSES: &[&str] = &[
    "for (let s = 'x'; ; ) s += s",
    "for (let s = '€'; ; ) s = `${s}${s}`",
    "'x'.repeat(2 ** 29)",
    "'x'.padEnd(2 ** 29)",
    "Array(4e9).join('x')",
    "Array(2 ** 32)",
    "Array(4e9).toReversed()",
    "new ArrayBuffer(2 ** 31)",
    "new Float64Array(2 ** 30)",
    "for (let n = 3n; ; ) n <<= n",
    "3n ** 10n ** 9n",
    "Math.max.apply(null, { length: 4e9 })",
];

/// Programs that keep more and more: first on the heap, and then beside it.
const GROWTHS: &[&str] = &[
    "var list; for (;;) list = { list }",
    "for (const a = []; ; ) a.push(1)",
    "for (let s = 'x'; ; ) s = [s, s].join('')",
    "for (const map = new Map; ; ) map.set({}, 1)",
    "for (const a = []; ; ) a.push(new ArrayBuffer(1e6))",
    "for (const a = []; ; ) a.push(1n << 1000000n)",
    "for (const never = new Promise(() => {}); ; ) never.then()",
    "for (;;) setTimeout(print, 1e6)",
    "for (;;) queueMicrotask(print)",
    "/(?:a?){1000000000}/.test('b')",
];

fn each_throws_a_range_error(bodies: &[&str], megabytes: usize, flag: &str) {
    let mut program = String::from(
        "function nest(value, wrap) { for (let i = 0; i < 5e5; i++) value = wrap(value); return value }
        function attempt(f) { try { f(); print(f + '') } catch (e) { e instanceof RangeError || print(f + e) } }",
    );
    program.extend(bodies.iter().map(|body| format!("attempt(() => {{ {body} }});\n")));
    capped(megabytes, &(program + "print('done')"), &[flag]).prints("done\n");
}

#[test]
fn recursion_goes_deep_and_then_throws() {
    let program = "function down(n) { return n && 1 + down(n - 1) }
        print(down(12000));
        try { down(Infinity) } catch (error) { print(error.name) }";
    for way in ENGINES.into_iter().chain(["--run-after=desugar-control"]) {
        capped(1024, program, &[way]).prints("12000\nRangeError\n");
    }
}

#[test]
fn every_kind_of_recursion_throws() {
    each_throws_a_range_error(RECURSIONS, 1024, "--engine=auto");
}

#[test]
fn asking_for_too_much_throws() {
    each_throws_a_range_error(EXCESSES, 1024, "--engine=auto");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn every_engine_throws_under_every_cap() {
    let slow = ["const text = 'eval(text)'; eval(text)", "for (let n = 3n; ; ) n *= n"];
    let bodies = [RECURSIONS, EXCESSES, &slow].concat();
    for engine in ENGINES {
        for megabytes in [2048, 4096] {
            each_throws_a_range_error(&bodies, megabytes, engine);
        }
    }
}

#[test]
fn a_file_that_requires_itself_afresh_throws() {
    let program = b"delete require.cache[__filename]; require(__filename)";
    with_files(&[("a.js", program)], &["-e", "require('./a.js')"]).fails(1, "RangeError");
}

#[test]
fn growth_without_end_stops_with_a_message_and_loses_no_output() {
    for growth in GROWTHS {
        let run = capped(512, &format!("print(1); print(2); {growth}"), &["--max-heap=8M"]);
        run.fails(1, "error: out of memory");
        assert_eq!(run.output, "1\n2\n", "{growth}");
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn growth_stops_at_the_systems_cap_in_every_engine() {
    for engine in ENGINES {
        for growth in
            GROWTHS.iter().chain(&["for (const a = []; ; ) a.push(eval('() => ' + a.length))"])
        {
            capped(768, growth, &[engine]).fails(1, "error: out of memory");
        }
    }
}

#[test]
fn memory_beside_the_heap_has_a_cap_of_its_own() {
    let program = "'a'.repeat(1e3).replace(/a/g, '€'.repeat(5e5))";
    capped(4096, program, &["--max-heap=8M"]).fails(1, "have reached their cap of 512 MB");
}

#[test]
fn a_source_past_the_limit_gets_one_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    let run = capped(2048, "", &[file.path().to_str().unwrap()]);
    run.fails(1, "is larger than the limit of 256 MB");
    assert_eq!(run.errors.lines().count(), 1);
}

#[test]
fn absurd_nesting_is_a_syntax_error() {
    for bracket in ["(", "[", "{"] {
        capped(1024, &bracket.repeat(1_000_000), &[]).fails(1, "nest more than 5000 deep");
    }
    capped(1024, &("1+".repeat(1_000_000) + "1"), &[]).fails(1, "more than 50000 long");
    capped(1024, "new RegExp('('.repeat(1e4))", &[]).fails(1, "too deeply nested");
}

/// A long template becomes a deep tree, and a cap on address space makes the stack small.
#[test]
#[cfg(target_os = "linux")]
fn a_tree_too_deep_for_the_stack_gets_a_message() {
    let program = format!("`{}`", "${print}".repeat(200_000));
    capped(512, &program, &[]).fails(1, "error: out of stack");
}
