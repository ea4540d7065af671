//! Small documents in full.

use std::fmt::Write;

use super::SentTree;
use crate::Json;
use expect_test::{Expect, expect};
use nanojs_ir::tree::{ClosedTable, OneFunction};
use nanojs_passes::{Pass, Stage};

use super::{advance, parsed};

/// A node to a line, above its operands.
fn check(stage: &Stage, only: Option<&str>, expected: Expect) {
    fn print(node: &Json, indent: usize, out: &mut String) {
        let op = node["op"].as_str().unwrap();
        writeln!(out, "{:indent$}{op} {} {}", "", node["attributes"], node["span"]).unwrap();
        node["operands"].as_array().unwrap().iter().for_each(|it| print(it, indent + 2, out));
    }
    let mut out = String::new();
    for document in SentTree::of(stage, only).unwrap().documents {
        document["functions"].as_array().unwrap().iter().for_each(|it| print(it, 0, &mut out));
    }
    expected.assert_eq(&out);
}

#[test]
fn a_whole_document() {
    let stage = advance(parsed("function f(a) { return -a }"), Pass::Collect);
    let document = Json::from(SentTree::of(&stage, Some("f")).unwrap().documents.remove(0));
    expect![[r#"{"kind":"tree","functions":[{"op":"function","attributes":{"label":"f","name":"f","kind":"ordinary","coroutine":null,"strict":false,"length":1,"result":null,"inputs":[{"input":"argument 0","variable":"a"}]},"operands":[{"op":"neg","attributes":{},"operands":[{"op":"read","attributes":{"variable":"a"},"operands":[],"span":[24,25]}],"effects":{"reads":["all"],"writes":["all"],"throws":true,"deoptimizes":false,"allocates":true,"pinned":false},"span":[23,25]}],"span":[0,27]}]}"#]].assert_eq(&document.to_string());
}

#[test]
fn an_absent_child_keeps_its_place() {
    check(
        &parsed("for (let [, a = 1] = o.p; ; ) f(...a)"),
        None,
        expect![[r#"
        program {"kind":"script","strict":false} [0,37]
          for_statement {} [0,37]
            variable_declaration {"kind":"let"} [5,24]
              declarator {} [9,24]
                array_pattern {} [9,18]
                  none {} [9,18]
                  default_pattern {} [12,17]
                    identifier {"name":"a"} [12,13]
                    number_literal {"value":1.0} [16,17]
                  none {} [9,18]
                member_expression {"optional":false} [21,24]
                  identifier {"name":"o"} [21,22]
                  property_name {"name":"p"} [23,24]
            none {} [0,37]
            expression_statement {} [30,37]
              call_expression {"optional":false} [30,37]
                identifier {"name":"f"} [30,31]
                spread_element {} [35,36]
                  identifier {"name":"a"} [35,36]
            none {} [0,37]
    "#]],
    );
}

#[test]
fn parentheses_show_only_where_they_mean_something() {
    check(
        &parsed("(f) = (1)"),
        None,
        expect![[r#"
        program {"kind":"script","strict":false} [0,9]
          expression_statement {} [0,9]
            assignment_expression {"operator":"="} [0,9]
              parenthesized_pattern {} [1,2]
                identifier {"name":"f"} [1,2]
              number_literal {"value":1.0} [7,8]
    "#]],
    );
}

#[test]
fn the_input_of_desugar_lambda_says_what_a_call_hands_over() {
    let stage = advance(
        parsed("(function f(a, ...b) { return () => this[arguments] })"),
        Pass::DesugarExits,
    );
    check(
        &stage,
        Some("f"),
        expect![[r#"
        function {"label":"f","name":"f","kind":"ordinary","coroutine":null,"strict":false,"length":1,"result":null,"inputs":[{"input":"argument 0","variable":"a"},{"input":"arguments from 1","variable":"b"}],"arguments":"arguments","aliased":false,"hides_callee":true,"leaves":"with_value"} [1,53]
          function {"label":"f.1","name":"","kind":"arrow","coroutine":null,"strict":false,"length":0,"result":null,"inputs":[],"arguments":null,"aliased":false,"hides_callee":false,"leaves":"with_value"} [30,51]
            get_computed {} [36,51]
              this {} [36,40]
              read {"variable":"arguments"} [41,50]
    "#]],
    );
}

#[test]
fn names_are_unique_in_the_script() {
    let stage =
        advance(parsed("function f(x) {} function g(x) { return () => x }"), Pass::Propagate);
    check(
        &stage,
        Some("g.1"),
        expect![[r#"
        function {"label":"g.1","name":"","kind":"arrow","coroutine":null,"strict":false,"length":0,"result":null,"inputs":[],"captures":["x#2"]} [40,47]
          read {"variable":"x#2"} [46,47]
    "#]],
    );
}

#[test]
fn the_input_of_flatten_is_one_function() {
    let stage = advance(parsed("function f(x) { return () => x }"), Pass::LayoutEnv);
    let one = OneFunction { table: stage.into_shared::<ClosedTable>(), index: 2 };
    let stage = Stage::new(Pass::LayoutEnv, one);
    check(
        &stage,
        None,
        expect![[r#"
        function {"label":"f.1","name":"","kind":"arrow","coroutine":null,"strict":false,"length":0,"result":null,"inputs":[{"input":"callee","variable":"callee"}],"holds":["x"]} [23,30]
          capture {"index":0,"name":"x"} [29,30]
            read {"variable":"callee"} [29,30]
    "#]],
    );
    assert!(SentTree::of(&advance(stage, Pass::Flatten), None).is_none());
}
