//! What the passes make of a running program's feedback. That the results stay right when a guess fails is
//! tested by the programs in `tests/cases/speculation`.

use std::process::Command;

/// Runs the program, and checks what its function `f` has and lacks when it is ready to be lowered.
#[track_caller]
fn check(program: &str, present: &[&str], absent: &[&str]) {
    let dump = dump(program);
    for part in present {
        assert!(dump.contains(part), "no `{part}` in\n{dump}");
    }
    for part in absent {
        assert!(!dump.contains(part), "`{part}` is in\n{dump}");
    }
}

fn dump(program: &str) -> String {
    dump_after("dce", program)
}

fn dump_after(pass: &str, program: &str) -> String {
    let flags = ["--verify", "--profile", "--dump-after", pass, "--function=f", "-e", program];
    let run = Command::new(env!("CARGO_BIN_EXE_nanojs")).args(flags).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}

#[test]
fn a_run_outweighs_static_evidence() {
    check("function f(n) { return n - 1 } f(Math.PI)", &["float_sub"], &["int_sub"]);
    check("function f(n: int) { return n + 1 } f(2 ** 31 - 1)", &["float_add"], &["int_add"]);
}

#[test]
fn an_arm_that_never_ran_is_not_compiled() {
    check("function f(n) { if (n < 0) g(); return n } f(1)", &["guard_not"], &["branch", "call"]);
}

#[test]
fn one_shape_is_checked_once_for_two_loads() {
    let dump = dump("function f(p) { return p.x + p.y } f({x: 1, y: 2})");
    let counts = ["guard_shape", "load_slot", "= get "].map(|part| dump.matches(part).count());
    assert_eq!(counts, [1, 2, 0], "{dump}");
}

#[test]
fn a_few_shapes_are_tested_in_turn_and_many_are_not() {
    let seeing =
        |keys| format!("function f(p) {{ return p.x }} for (k of '{keys}') f({{[k]: 0, x: 1}})");
    check(&seeing("ab"), &["has_shape", "guard_shape"], &["= get "]);
    check(&seeing("abcdefghijklmnopqrst"), &["= get p.x"], &["_shape"]);
}

#[test]
fn a_global_is_a_constant_until_it_is_reassigned() {
    let with = |change| format!("var k = 7; function f(n) {{ return n * k }} {change} f(2)");
    check(&with(""), &["check_watchpoints", "int_mul n, 7"], &["global"]);
    check(&with("k = 8;"), &["load_global k"], &[]);
}

#[test]
fn a_capture_is_a_constant_while_there_is_one_closure() {
    let maker = "const make = (k) => function f(n) { return n * k };";
    check(&format!("{maker} make(7)(2)"), &["int_mul n, 7"], &["capture"]);
    check(&format!("{maker} make(7)(2); make(8)(2)"), &["capture"], &[]);
}

#[test]
fn methods_getters_and_constructors_are_inlined() {
    let class =
        "class A { constructor(n) { this.n = n } m(k) { return k * 3 } get g() { return 4 } }";
    let with = |body| format!("{class} function f(a, n) {{ return {body} }} f(new A(1), 2)");
    check(&with("a.m(n) + 1"), &["int_mul n, 3"], &["call", "= get "]);
    check(&with("a.g * n"), &["int_mul 4, n"], &["call", "= get "]);
    check(
        "function A(n) { this.n = n } function f(n) { return new A(n) } f(1)",
        &["allocate object"],
        &["new ", "call"],
    );
}

#[test]
fn a_callee_is_inlined_through_call() {
    let program = "function g(n) { return n * 3 } function f(n) { return g.call(null, n) } f(1)";
    check(program, &["int_mul n, 3"], &["call "]);
}

#[test]
fn an_inlined_callback_is_never_allocated() {
    let program = "function apply(g, n) { return g(n) }
        function f(n, k) { return apply((x) => x * k, n) } f(2, 3)";
    check(program, &["int_mul n, k"], &["closure", "call"]);
}

#[test]
fn elements_are_loaded_after_a_bounds_check() {
    let with = |list| format!("function f(xs, i) {{ return xs[i] * 2 }} f({list}, 0)");
    check(&with("[1]"), &["guard_bounds", "load_element"], &["= get "]);
    check(&with("Float64Array.of(0.5)"), &["guard_bounds", "float = load_typed"], &["= unbox"]);
}

#[test]
fn small_built_ins_are_instructions() {
    check("function f(x) { return Math.sqrt(x) } f(0.5)", &["= sqrt x"], &["call"]);
    let program = "function f(xs, s) { xs.push(s.charCodeAt(0)) } f([], 'a')";
    check(program, &["char_code", "put_element"], &["call"]);
}

#[test]
fn for_of_over_an_array_has_no_iterator() {
    let program = "function f(xs) { let s = 0; for (const x of xs) s += x; return s } f([1, 2])";
    check(program, &["next_element", "int_add"], &["iterate", "call"]);
}

#[test]
fn a_load_leaves_a_loop_unless_the_loop_may_write_it() {
    let inside_loop = |store| {
        let dump = dump(&format!(
            "function f(p, q) {{ let s = 0; for (let i = 0; i < 3; i++) {{ s += p.x; {store} }} return s }}
            f({{x: 1}}, {{x: 1}})"
        ));
        let inside = dump.split_once("jump loop").expect("it has a loop").1;
        ["guard_shape", "load_slot"].map(|part| inside.contains(part))
    };
    assert_eq!(inside_loop(""), [false, false]);
    assert_eq!(inside_loop("q.x = i"), [false, true]);
}

#[test]
fn built_ins_that_run_no_code_are_not_called() {
    let with = |call| format!("function f(n) {{ return [{call}] }} f(1)");
    check(&with("parseInt(n)"), &["allocate array"], &["call"]);
    check(&with("Array.isArray(n)"), &["is_array"], &["call"]);
    check(&with("Math.random()"), &["= random"], &["call"]);
    check(&with("new Array()"), &["allocate array []"], &["new "]);
}

#[test]
fn call_is_skipped_even_if_its_target_is_not_inlined() {
    let program = "function f(n) { return n && f.call(null, n - 1) + 1 } f(1)";
    check(program, &["call f_n("], &["Function.prototype.call"]);
}

#[test]
fn an_object_that_does_not_escape_is_left_to_the_exits() {
    let with = |rest| {
        let point = "function P(x) { this.x = x; this.y = 2 }";
        format!("{point} function f(n) {{ const p = new P(n); {rest} }} f(1); f(2)")
    };
    check(&with("return p.x * p.y"), &["virtual object {x: n, y: 2}"], &["= allocate", "_slot"]);
    check(&with("return p"), &["= allocate object"], &["virtual"]);
    check(&with("globalThis.kept = p"), &["= allocate object"], &["virtual"]);
    check(
        &with("if (n > 1) p.x = 0; return p.x"),
        &["= allocate object", "store_slot"],
        &["virtual"],
    );
}

#[test]
fn a_swap_makes_no_array() {
    let program = "function f(xs) { [xs[0], xs[1]] = [xs[1], xs[0]] } f([1, 2])";
    check(program, &["store_element"], &["= allocate", "next_element"]);
}

#[test]
fn a_pipeline_of_array_methods_calls_nothing() {
    let program = "function f(xs) { return xs.filter((x) => x & 1).map((x) => x * 3).some((x) => x > 9) } f([1, 2, 3])";
    check(program, &["int_mul", "put_element"], &["call", "= allocate closure", "is_array_method"]);
}

#[test]
fn another_objects_method_of_that_name_leaves_no_loop() {
    check(
        "function f(set) { set.forEach(print) } f(new Set)",
        &["call"],
        &["each(", "is_array_method"],
    );
}

#[test]
fn a_few_kinds_of_array_are_tested_in_turn_and_many_are_not() {
    let seeing = |kinds| {
        format!("function f(xs) {{ return xs[0] }} f([1]); for (k of [{kinds}]) f(k.of(1))")
    };
    check(&seeing("Int8Array"), &["load_typed Int8Array", "load_element"], &["= get "]);
    check(&seeing("Int8Array, Int16Array, Int32Array, Uint8Array"), &["= get "], &["load_"]);
}

#[test]
fn reading_past_the_end_is_a_branch_once_it_has_happened() {
    let reading = |xs, index| format!("function f(xs, i) {{ return xs[i] }} f({xs}, {index})");
    for xs in ["'ab'", "new Int8Array(2)"] {
        check(&reading(xs, 1), &["guard_bounds"], &["in_bounds"]);
        check(&reading(xs, 2), &["in_bounds"], &["guard_bounds", "= get "]);
    }
}

#[test]
fn for_of_steps_through_typed_arrays_and_strings_by_index() {
    let over = |xs| format!("function f(xs) {{ for (const x of xs) print(x) }} f({xs})");
    check(&over("Int8Array.of(1)"), &["load_typed"], &["= next_value"]);
    check(&over("'ab'"), &["char_code"], &["= next_value"]);
    check(&over("'😀'"), &["= next_value"], &["char_code"]);
}

#[test]
fn a_wrapper_that_passes_its_arguments_on_leaves_nothing() {
    for wrapper in ["(...rest) => g(...rest)", "function () { return g.apply(null, arguments) }"] {
        let program = format!(
            "const wrap = (g) => {wrapper}, [a, b] = [(n) => n * 3, (n) => n * 5].map(wrap);
            function f(n) {{ return a(n) + b(n) }} f(1)"
        );
        check(&program, &["int_mul n, 3", "int_mul n, 5"], &["call", "= allocate"]);
    }
}

#[test]
fn an_unsigned_shift_needs_no_check_unless_it_may_keep_the_top_bit() {
    check("function f(n) { return n >>> 1 } f(1)", &[], &["unsigned_to"]);
    check("function f(n) { return n >>> 32 } f(1)", &["unsigned_to_int"], &[]);
}

#[test]
fn a_number_that_a_loop_keeps_in_memory_is_loaded_only_before_it() {
    let loads_in_loop = |turn: &str| {
        let dump = dump(&format!(
            "let s = 0; function f(p, q) {{ for (let i = 0; i < 3; i++) {{ {turn} }} }} f({{x: 1}}, {{x: 1}})"
        ));
        dump.split_once("jump loop").expect("it has a loop").1.contains("= load_")
    };
    assert!(!loads_in_loop("s += i"));
    assert!(!loads_in_loop("p.x += i / 2"));
    assert!(loads_in_loop("if (i > 0) s += i"));
    assert!(loads_in_loop("p.x += i; q.x = 0"));
    assert!(loads_in_loop("s += i; String(i)"));
}

#[test]
fn a_recursion_through_a_variadic_wrapper_is_unrolled_as_far_as_a_plain_call() {
    let program =
        "const wrapper = (...rest) => down(...rest), down = (n) => n && wrapper(n - 1) + 1;
        function f(n) { return wrapper(n) + 1 } for (let i = 0; i < 40; i++) f(9)";
    check(program, &["call <down>"], &["call <wrapper>", "= allocate"]);
}

#[test]
fn a_walk_along_an_array_is_spared_the_interrupt_check_unless_it_may_stand_still() {
    for (step, index, is_checked) in [("1", "i", false), ("k", "i", true), ("1", "0", true)] {
        let walk = format!("for (let i = 0; i < 3; i += {step}) sum += xs[{index}]");
        let program =
            format!("function f(xs, k) {{ let sum = 0; {walk}; return sum }} f([1, 2, 3], 1)");
        let dump = dump_after("place-interrupt-checks", &program);
        assert_eq!(dump.contains("check_interrupt"), is_checked, "{dump}");
    }
}

#[test]
fn only_the_newest_object_is_spared_its_barriers() {
    for (between, count) in [("", 0), ("kept = [];", 1)] {
        let body = format!("const o = kept = {{ x: 0 }}; {between} o.x = a");
        let program = format!("var kept; function f(a) {{ {body} }} f({{}}); f({{}})");
        let dump = dump_after("place-barriers", &program);
        assert!(dump.contains("store_slot"), "{dump}");
        assert_eq!(dump.matches("with barrier").count(), count, "{dump}");
    }
}
