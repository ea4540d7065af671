//! What a filter is sent, what becomes of its answer, and how the tools show it.

use libtest_mimic::Trial;
use nanojs_passes::Pass;

use super::{assert_has, filter, flag, run, trials};

const TWICE: &str = "function twice(x) { return x * 2 }\nfunction unused() {}\nprint(twice(21))";

pub fn trials() -> Vec<Trial> {
    trials![
        one_process_sees_each_function_that_runs,
        no_way_of_running_a_function_gets_past_a_filter,
        filters_run_in_the_order_of_the_passes_and_then_of_the_flags,
        code_that_the_program_loads_is_filtered_too,
        a_changed_property_does_not_take_over_a_cache,
        the_identity_can_replace_any_pass_that_can_be_switched_off,
        a_filter_is_a_stage_in_dumps,
        a_filter_is_a_stage_in_the_other_tools,
        check_passes_blames_the_filter,
        instruction_counts_measure_a_filter,
    ]
}

fn one_process_sees_each_function_that_runs() {
    let seen = |pass| run(TWICE, &[&filter(pass, "log"), "--disable=inline"]).succeeded().errors;
    assert_eq!(seen("collect"), "\"collect\" saw null as number 1\n");
    for pass in ["flatten", "box"] {
        assert_eq!(
            seen(pass),
            format!("\"{pass}\" saw \"main\" as number 1\n\"{pass}\" saw \"twice\" as number 2\n")
        );
    }
}

/// It is inlined; its native version refuses a string; and it deoptimizes, and then loops long enough to be compiled again.
fn no_way_of_running_a_function_gets_past_a_filter() {
    let program = "function plus(x: int) { return x + 1000 }
        function long(x: int) { let s = x * x; for (let i = 0; i < 300000; i++) s = 1000 - i % 1; return s }
        print(plus(1), [plus][0]('a'), long(1e6))";
    for pass in [
        Pass::LayoutEnv,
        Pass::Flatten,
        Pass::Infer,
        Pass::Tco,
        Pass::ResolveCallees,
        Pass::Reinfer,
    ] {
        // Were the first to see its own output, it would turn that into 9.
        let flags = [filter(pass, "swap 7 9"), filter(pass, "swap 1000 7")];
        for engine in ["--engine=auto", "--engine=interp"] {
            let run = run(program, &[&flags[0], &flags[1], engine]).succeeded();
            assert_eq!(run.output, "8 a7 7\n", "{pass} {engine}");
        }
    }
}

fn filters_run_in_the_order_of_the_passes_and_then_of_the_flags() {
    let flags = [
        filter("flatten", "swap 3 4"),
        filter("flatten", "swap 4 5"),
        filter("collect", "swap 2 3"),
    ];
    assert_eq!(run(TWICE, &flags.each_ref().map(String::as_str)).succeeded().output, "105\n");
}

fn code_that_the_program_loads_is_filtered_too() {
    for pass in ["desugar-lambda", "infer"] {
        assert_eq!(
            run("print(eval('6 * 7'))", &[&filter(pass, "swap mul add")]).succeeded().output,
            "13\n"
        );
    }
}

fn a_changed_property_does_not_take_over_a_cache() {
    let program =
        "function f(o) { return o.a + o.b }\nfor (let i = 0; i < 3; i++) print(f({ a: 1, b: 10 }))";
    let flags = [&filter("flatten", "set f /blocks/0/instructions/1/site 0"), "--engine=interp"];
    assert_eq!(run(program, &flags).succeeded().output, "11\n11\n11\n");
}

fn the_identity_can_replace_any_pass_that_can_be_switched_off() {
    let passes = Pass::ALL.iter().filter(|&&pass| pass.is_optional() || pass == Pass::Infer);
    for pass in passes.filter(|&&pass| pass <= Pass::Lower) {
        assert_eq!(
            run(TWICE, &[&flag("replace", pass, "same")]).succeeded().output,
            "42\n",
            "{pass}"
        );
    }
    let dump =
        run(TWICE, &[&flag("replace", "infer", "same"), "--dump-after=infer", "--function=twice"]);
    assert_has(&dump.succeeded().output, &["fn twice(x: any) -> any"]);
}

fn a_filter_is_a_stage_in_dumps() {
    let dump = |flags: &[&str]| {
        let own = [&filter("infer", "swap mul add"), "--function=twice"];
        run(TWICE, &[&own, flags].concat()).succeeded().output
    };
    assert_has(&dump(&["--dump-after=infer"]), &["mul x, 2"]);
    for flag in ["--dump-after=filter", "--dump-after=filter-1", "--dump-before=eligibility"] {
        assert_eq!(dump(&[flag]), dump(&["--dump-after=infer"]).replace("mul", "add"));
    }
    let changes =
        ["=== filter-1: --filter=infer:", "-     %1: int = mul x, 2\n+     %1: int = add x, 2"];
    assert_has(&dump(&["--dump-after=all", "--diff"]), &changes);
    assert_has(
        &dump(&["--dump-after=filter", "--format=json"]),
        &[r#""stage":"filter-1""#, r#""op":"add""#],
    );
}

fn a_filter_is_a_stage_in_the_other_tools() {
    let swap = filter("gvn", "swap int_mul int_add");
    assert_has(&run(TWICE, &["step", &swap]).succeeded().output, &["=== filter-1", "int_add"]);
    let page = run(TWICE, &["explore", &swap, "--output=-"]).succeeded().output;
    assert_has(&page, &[r#""name":"filter-1""#, "--filter=gvn:"]);
}

fn check_passes_blames_the_filter() {
    let (good, bad) = (filter("infer", "touch"), filter("tco", "swap mul add"));
    let output = run(TWICE, &[&good, "--check-passes"]).succeeded().output;
    assert!(
        output.lines().any(|it| it.starts_with("filter-1") && it.ends_with("same behaviour")),
        "{output}"
    );
    let run = run(TWICE, &[&good, &bad, "--check-passes"])
        .failed_with(1, &["swap mul add` is the first pass"]);
    assert_has(&run.output, &["filter-2", "- 42\n+ 23"]);
}

fn instruction_counts_measure_a_filter() {
    let program = "function f() { for (let i = 0; i < 100; i++) { const unused = [i] } }\nf()";
    let count = |command| {
        let report = run(program, &[&filter("unfold", command), "--run-after=unfold", "--stats"])
            .succeeded()
            .errors;
        let total = report.lines().find(|line| line.contains("in all")).unwrap();
        total.replace(|c: char| !c.is_ascii_digit(), "").parse::<u32>().unwrap()
    };
    assert_eq!(count("same") - count("dce"), 100);
}
