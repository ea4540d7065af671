//! `--check-passes` names no pass for what may rightly differ between stages.

use nanojs::internal::{Settings, on_large_stack};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::Lifted;
use nanojs_passes::Passes;
use nanojs_passes::closures::collect;

use crate::{check, replace};

/// A small stack and heap are quick to fill.
fn check_cramped(passes: Passes, program: &str) -> String {
    let settings =
        Settings { stack_size: Some(1 << 20), max_heap: Some(4 << 20), ..Settings::default() };
    on_large_stack(|| check(&super::compiler_of(passes, settings), program))
}

fn check_real(program: &str) -> String {
    check_cramped(Passes::default(), program)
}

#[test]
fn a_recursion_that_overflows_in_every_stage() {
    let program = "function r(n) { return r(n + 1) + 1 } try { r(0) } catch (e) { print(e.name) }";
    assert_eq!(check_real(program), r#"all print "RangeError\n""#);
}

#[test]
fn a_program_that_prints_how_deep_it_went() {
    let program =
        "let depth = 0; function r() { depth++; r(); } try { r() } catch { print(depth) }";
    assert_eq!(check_real(program), "all agree until Stack runs out");
}

#[test]
fn a_heap_that_fills_sooner_in_some_stages() {
    let program = "const all = [];
        for (let i = 0; i < 1e4; i++) { const row = Array(100).fill(i); all.push(() => row); print(i); }";
    assert!(check_real(program).starts_with("all "));
}

#[test]
fn loops_that_the_program_did_not_write() {
    let program = "let holes = 0; Array(50000).forEach(() => holes++);
        class A {} let deep = new A();
        for (let i = 0; i < 300; i++) deep = Object.create(deep);
        let found = 0; for (let i = 0; i < 3000; i++) if (deep instanceof A) found++;
        print(holes, found);";
    assert_eq!(check_real(program), r#"all print "0 3000\n""#);
}

#[test]
fn a_program_that_watches_the_collector() {
    let program = "const weak = new WeakRef({}), registry = new FinalizationRegistry(print);
        registry.register({}, 'gone');
        setTimeout(() => { for (let i = 0; i < 50; i++) Array(1e4).fill(i); print(weak.deref()); });";
    assert_eq!(check_real(program), r#"all print "{}\n""#);
}

#[test]
fn a_program_that_looks_at_the_bits_of_nan() {
    let program = "const doubles = new Float64Array(2), floats = new Float32Array(2);
        const view = new DataView(doubles.buffer), bytes = array => new Uint8Array(array.buffer);
        function store(x) { doubles[0] = floats[0] = x / x; view.setFloat64(8, x / x); }
        for (let i = 0; i < 3000; i++) store(0);
        print(bytes(doubles)[7], bytes(doubles)[8], bytes(floats)[3]);";
    assert_eq!(check_real(program), r#"all print "127 127 127\n""#);
}

fn with_subtraction_as_addition() -> Passes {
    Passes {
        collect: |input| {
            let mut table = collect::run(input);
            for form in table.functions.iter_mut().flat_map(|it| it.tree.forms_mut()) {
                if let Lifted::Core(core) = form {
                    replace(core, Primitive::Sub, Primitive::Add);
                }
            }
            table
        },
        ..Passes::default()
    }
}

#[test]
fn an_overflow_excuses_nothing_before_it() {
    let program = "print(3 - 1); function r() { r(); } try { r() } catch {}";
    let finding = check_cramped(with_subtraction_as_addition(), program);
    assert_eq!(finding, r#"collect turns "2\n" into "4\n""#);
}

#[test]
fn an_overflow_in_a_shallow_program_is_a_fault() {
    // The loop earns the recursion enough fuel to overflow.
    let program = "for (let i = 0; i < 20000; i++);
        function down(n) { return n && down(n - 1) + 1 } print(down(3));";
    let finding = check_cramped(with_subtraction_as_addition(), program);
    assert!(finding.starts_with(r#"collect turns "3\n" into "[RangeError"#), "{finding}");
}
