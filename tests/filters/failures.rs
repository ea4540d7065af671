//! Whatever a filter does, the user gets a report and exit code 1.

use libtest_mimic::Trial;

use super::{filter, flag, run, trials};

const AREA: &str = "function area(r) { return r.w * r.h }
for (let i = 0; i < 1000; i++) area({ w: 2, h: 3 });
print(area({ w: 2, h: 3 }))";

const SUM: &str = "function sum(n) { let s = 0; for (let i = 0; i < n; i++) s += i; return s }
print('before'); print(sum(4))";

pub fn trials() -> Vec<Trial> {
    trials![
        a_crash_is_reported_below_its_own_words,
        a_missing_command_is_reported,
        a_hang_is_cut_short,
        what_is_no_answer_gets_advice,
        what_happens_after_the_last_answer_counts,
        a_mistake_in_the_form_is_located,
        a_broken_graph_is_shown_in_its_own_names,
        a_handle_cannot_be_made_up,
        a_dropped_guard_is_refused,
        a_guard_may_go_only_where_an_equal_one_still_holds,
        what_the_verifier_cannot_see_cannot_crash_nanojs,
        the_program_stops_where_the_filter_fails,
        wrong_flags_are_usage_errors,
    ]
}

fn a_crash_is_reported_below_its_own_words() {
    let pieces =
        ["my own last words\nerror: `--filter=infer:", "it ended without an answer (exit", "3)"];
    run(SUM, &[&filter("infer", "crash")]).failed_with(1, &pieces);
}

fn a_missing_command_is_reported() {
    let pieces = ["`--replace=collect:no-such-command` failed on the script", "without an answer"];
    run(SUM, &["--replace=collect:no-such-command"]).failed_with(1, &pieces);
}

/// The test would itself hang if the filter outlived nanojs, and kept its standard error open.
fn a_hang_is_cut_short() {
    let in_a_pipeline = filter("box", "hang | sort");
    run(SUM, &[&in_a_pipeline, "--filter-timeout=0.3"])
        .failed_with(1, &["no answer within 0.3 s", "flush"]);
}

fn what_is_no_answer_gets_advice() {
    let advice = [
        ("chatter", "it began: looking at a function\n  only answers may go to standard output"),
        ("pretty", "must be on one line"),
        ("mute", "must answer every line"),
        ("twice", "the answer is for \"main\""),
    ];
    for (command, piece) in advice {
        run(SUM, &[&filter("flatten", command)]).failed_with(1, &[piece]);
    }
}

fn what_happens_after_the_last_answer_counts() {
    run(SUM, &[&filter("collect", "sulk")]).failed_with(1, &["failed after its last answer"]);
    run(SUM, &[&filter("collect", "twice")]).failed_with(1, &["more lines than it was sent"]);
}

fn a_mistake_in_the_form_is_located() {
    let mistakes = [
        (
            "/blocks/1/instructions/0/op less",
            "at .blocks[1].instructions[0].op: this stage has no operation `less`",
        ),
        ("/blocks/1/instructions/0/operands/0 7", "operands[0]: expected the name of a value"),
        ("/blocks/1/instructions/0/type boolean", "expected a type"),
        (
            "/blocks/1/terminator null",
            "at .blocks[1].terminator: expected an object, but it is missing",
        ),
        ("/blocks/1/terminator/op jump", "a `jump` has no operand and one edge, not 1 and 2"),
        ("/blocks/1/label start", "an earlier block has this label"),
        ("/inputs/0 argument", "expected an input"),
        ("/blocks []", "the function has no blocks"),
    ];
    for (change, message) in mistakes {
        let flags = [&filter("infer", &format!("set sum {change}")), "--disable=inline"];
        run(SUM, &flags).failed_with(1, &["failed on `sum`", message]);
    }
}

fn a_broken_graph_is_shown_in_its_own_names() {
    let changed = |change: &str| run(SUM, &[&filter("flatten", &format!("set sum {change}"))]);
    changed("/blocks/0/terminator/edges/0/arguments []")
        .failed_with(1, &["passes 0 arguments; `loop` takes 2", "jump loop"]);
    changed("/blocks/1/instructions/0/operands/0 ghost")
        .failed_with(1, &["`ghost`", "lt ghost, n"]);
    changed("/blocks/0/terminator/edges/0/target nowhere")
        .failed_with(1, &["`nowhere`, which is no block"]);
}

fn a_handle_cannot_be_made_up() {
    let change = "set sum /blocks/0/instructions/0/attributes/state/handle 4096";
    run(SUM, &[&filter("box", change), "--dump-after=dce"])
        .failed_with(1, &["the handle of a frame state that was sent"]);
    let change = "set sum /blocks/1/instructions/0/site 4096";
    run(SUM, &[&filter("flatten", change)]).failed_with(1, &["a site that was sent"]);
}

/// None of these guards would have failed.
fn a_dropped_guard_is_refused() {
    for (pass, guard) in
        [("box", "guard_shape"), ("dce", "guard_cell"), ("lower-operations", "guard")]
    {
        let flags = [&filter(pass, &format!("drop {guard}")), "--profile", "--dump-after=lower"];
        run(AREA, &flags).failed_with(1, &["a guard is dropped", guard]);
    }
    let flags = [&*flag("replace", "gvn", "drop guard_code")];
    run(SUM, &flags).failed_with(1, &["a guard is dropped: `guard_code`"]);
    run(SUM, &[&filter("box", "drop checkpoint")]).failed_with(1, &["checkpoint"]);
}

fn a_guard_may_go_only_where_an_equal_one_still_holds() {
    let dropping = |guard: &str, body: &str| {
        let program = format!(
            "var k = 1; function f(o, g) {{ {body} }}
            for (let i = 0; i < 9; i++) f({{ x: 1, y: 2, p: {{ x: 1 }} }}, i % 2 ? Math.random : Date.now)"
        );
        let flag = filter("box", &format!("drop-repeated {guard}"));
        run(
            &program,
            &[&flag, "--profile", "--function=f", "--disable=inline", "--dump-after=filter"],
        )
    };
    let kept = dropping("guard_shape", "return o.x + o.y").succeeded().output;
    assert_eq!(kept.matches("guard_shape").count(), 1, "{kept}");
    let (stale, none) = ("since the last write to what it reads", "no equal guard does now");
    dropping("guard_shape", "const x = o.x; g(); return x + o.y").failed_with(1, &[stale]);
    dropping("check_watchpoints", "const x = k; g(); return x + k").failed_with(1, &[stale]);
    dropping("guard_cell", "return o.p.x").failed_with(1, &[none]);
    // The two loads look alike, but the call may have changed what they give.
    dropping("guard_cell", "k = o; const x = k.x; g(); return x + k.x").failed_with(1, &[none]);
}

fn what_the_verifier_cannot_see_cannot_crash_nanojs() {
    let program = "function f(x) { let c = x; return () => c++ }
        function g(n) { return n.length }
        for (let i = 0; i < 200; i++) print(i);
        g(7)";
    let answer = super::root().join("tests/filters/load-from-a-number.json");
    let flag = filter("flatten", &format!("answer g \"{}\"", answer.display()));
    for engine in ["--engine=interp", "--engine=jit"] {
        let run = run(program, &[&flag, engine, "--disable=inline"]);
        let run = run.failed_with(1, &["is not safe to run"]);
        assert!(run.output.ends_with("198\n199\n"), "what was printed before is kept");
    }
    run(program, &[&flag, "--engine=jit"]).failed_with(1, &["`7` is no cell", "came from outside"]);
}

fn the_program_stops_where_the_filter_fails() {
    let broken = filter("flatten", "set sum /blocks []");
    assert_eq!(run(SUM, &[&broken]).failed_with(1, &[]).output, "before\n");
    for flag in
        ["--engine=jit", "--run-after=box", "--check-passes", "--explain", "--dump-after=infer"]
    {
        let run = run(SUM, &[&broken, flag]).failed_with(1, &["has no blocks"]);
        assert!(!run.output.contains("6\n"), "{flag}: {}", run.output);
    }
}

fn wrong_flags_are_usage_errors() {
    let wrong: [(&[&str], _); 9] = [
        (&["--filter=infer"], "PASS:COMMAND"),
        (&["--filter=infr:cat"], "did you mean `infer`"),
        (&["--filter=uniquify:cat"], "from desugar-lambda to lower"),
        (&["--replace=specialize:cat"], "several passes"),
        (&["--replace=gvn:cat", "--replace=dedupe:cat"], "replaced twice"),
        (&["--filter=gvn:cat", "--run-after=infer"], "stops before the filter"),
        (&["--dump-after=filter"], "no such filter"),
        (&["--dump-after=asm", "--format=json"], "machine code has no JSON"),
        (&["--dump-after=all", "--diff", "--format=json"], "does not go with"),
    ];
    for (flags, message) in wrong {
        run(SUM, flags).failed_with(2, &[message]);
    }
}
