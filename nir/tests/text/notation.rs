//! Every form reads back as itself, whatever its values are called.

use crate::printed;

#[track_caller]
fn check(stage: &str, text: &str) {
    assert_eq!(printed(stage, text), text);
}

#[test]
fn a_value_or_a_block_may_be_named_like_a_keyword() {
    let text = "\
fn main(on, for, as, fn, about, callee = argument 5, throw, é)
  start:
    call = call on(for, as) on on
    set = set call.set, fn
    jump = get set.get for for
    cooked = new about(callee) for throw
    branch jump, return(cooked), on
  on on throw throw:
    switch = neg é
    jump return(switch)
  return(branch):
    return branch
  throw: (cold)
    fn.2 = caught
    throw fn.2
";
    check("flatten", text);
}

#[test]
fn constants_keys_and_literals() {
    let text = r##"fn main(x)
  start:
    x.2 = array [-0, 1.5, 1e+21, -1e-7, NaN, -Infinity, 2147483648, -12n, hole, "a\"\\\n\u{0}\u{d800}😀 // b"]
    %1 = object {a: x.2, "b c": 1, "": 2, 1.5: 3, on: 4}
    get x.2.length
    get x.2[0]
    get x.2["a b"]
    get x.2["a"]
    get x.2["7"]
    get x.2.#[x]
    get 1.5.toFixed
    get "a.b".length
    get "a.b"[x]
    set_strict %1.a, 1
    define %1[x], 2
    set_global_strict g, 3
    regexp /[/"]\/ (?<a>=>):/gu
    template ["a\\n", "\\u"] cooked ["a\n", undefined]
    template ["plain"]
    check_initialized x.2
    check_initialized %1, "y"
    fail TypeError "no"
"##;
    check("flatten", text);
}

#[test]
fn inputs_fields_and_labels() {
    let text = r#"fn main()
  start:
    env = env {a: 1, b: 2, new.target: 3, 7: 4}
    store env.b @1, 5
    load env["new.target"] @2
    load env.7 @3
    %1 = closure "get x" [env, 1]
    return %1

fn "get x"(b = argument 1, c, this, self = callee, n = argc, all = arguments from 0, ...rest)
  start:
    %1 = capture self.one @1
    tail-call_with_array %1, this, all
"#;
    check("flatten", text);
}

#[test]
fn types_versions_switches_and_speculations() {
    let text = "\
fn main() -> any  [boxed]
  start:
    return 0

fn f(n: int, x: float, g: fn f) -> int|string  [boxed, native(int, float, item) -> item]
  start:
    switch n
      -1, 2 => one(x)
      0 => one(n)
      else => test
  one(y: float):
    return y
  test:
    %1: bool = is g, fn f
    branch %1, speculated, otherwise
  speculated:
    tail-call g(n) as fn f
  otherwise:
    unexpected
    %2: any = call g() on n for g
    return %2
";
    check("resolve-callees", text);
}

#[test]
fn layout_and_comments_mean_nothing() {
    let tidy = "fn main(a)\n  start:\n    %1 = add a, 1\n    return %1\n";
    let loose = "\r\n// a comment\r\nfn main ( a ) // another\r\n\r\nstart :\r\t%9=add a,1\u{a0}\nreturn %9";
    assert_eq!(printed("flatten", loose), tidy);
}

#[test]
fn blocks_are_put_in_order_and_those_with_no_way_in_are_dropped() {
    let edited = "fn main()\nstart:\njump b\nc:\nreturn 1\ndead:\njump c\nb:\njump c";
    let ordered = "fn main()\n  start:\n    jump b\n  b:\n    jump c\n  c:\n    return 1\n";
    assert_eq!(printed("flatten", edited), ordered);
}

#[test]
fn a_capture_is_found_by_its_name() {
    let file = |trailer| {
        let main = "fn main(a, b)\nstart:\nclosure f [a, b]\nreturn 0";
        printed(
            "flatten",
            &format!("{main}\nfn f(callee)\nstart:\nx = capture callee.b\nreturn x\n{trailer}"),
        )
    };
    assert!(file("").contains("capture callee.b @1\n"));
    assert!(file("about f: holds [b, a]").contains("capture callee.b\n"));
}
