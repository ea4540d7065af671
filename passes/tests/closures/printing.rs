//! What the printer of trees promises.

use super::*;

fn collected(source: &str) -> Stage {
    compile(Pass::Collect, Closures::default(), source)
}

#[test]
fn equal_names_are_told_apart() {
    let stage = collected("function f(x) { { let x = 1; use(() => x) } return x }");
    assert!(dump(&stage, "f").contains("let x#2 = 1"));
    assert_eq!(dump(&stage, "f.1"), "fn f.1() { x#2 }");
}

#[test]
fn a_local_makes_way_for_an_outer_variable_of_the_same_name() {
    let stage = collected("function f(x) { return () => { { let x = 1; use(x) } return x } }");
    let text = dump(&stage, "f.1");
    assert!(text.contains("let x#2 = 1") && text.ends_with(" x }"), "{text}");
}

#[test]
fn a_change_to_one_function_leaves_the_text_of_another_alone() {
    let g = "function g(xs) { for (const [a] of xs) keep(() => a) }";
    let (alone, after) = (collected(g), collected(&format!("{} {g}", g.replace("g(", "f("))));
    assert_eq!(dump(&alone, "g"), dump(&after, "g"));
}

#[test]
fn marks_lead_from_the_dump_back_to_the_source() {
    let source = "function f(a) { return 1 + a*a }";
    let listing = listing(&collected(source), Some("f"));
    let mark = listing.marks().iter().find(|mark| &source[mark.source.range()] == "a*a").unwrap();
    assert_eq!(&listing.text()[mark.text.clone()], "a * a");
}
