//! Tokens, as the parser read them.

use expect_test::{Expect, expect};
use nanojs_grammar::Goal;

use crate::document_of_tokens;

fn check(text: &str, expected: Expect) {
    let (tokens, error) = nanojs_grammar::tokens(text, Goal::Script);
    let lines = tokens.iter().map(|token| format!("{token}\n"));
    expected.assert_eq(&String::from_iter(lines.chain(error.map(|it| format!("error: {it}\n")))));
}

#[test]
fn the_parser_chooses_each_reading() {
    check(
        "{ a.if / /b/g }\n`x${ {} }\n${of++}y`",
        expect![[r#"
        punctuator      {  (block)
        identifier      a
        punctuator      .
        identifier      if  (reserved_word)
        punctuator      /
        regexp          /b/g
        punctuator      ;  (inserted)
        punctuator      }
        template_head   `x${  (after a line break)
        punctuator      {
        punctuator      }
        template_middle }\n${
        identifier      of
        punctuator      ++  (postfix)
        template_tail   }y`
        punctuator      ;  (inserted)
    "#]],
    );
}

#[test]
fn those_before_an_error_are_kept() {
    check(
        "let a = ) + 1",
        expect![[r#"
        keyword         let
        identifier      a
        punctuator      =
        error: expected an expression, found `)`
    "#]],
    );
    check(
        "'\\u'; 1",
        expect![[r#"
        string          '\u'
        error: this escape is malformed
    "#]],
    );
    check(
        "break",
        expect![[r#"
        keyword         break
        punctuator      ;  (inserted)
        error: `break` must be inside a loop or `switch`
    "#]],
    );
}

#[test]
fn json_has_values_and_spans() {
    let document = document_of_tokens(nanojs_grammar::tokens("0x10\n'\\x41';", Goal::Script).0);
    let lines = document["tokens"].as_array().unwrap().iter().map(|token| format!("{token}\n"));
    expect![[r#"
        {"kind":"number","text":"0x10","value":16.0,"reading":null,"inserted":false,"after_line_break":false,"span":[0,4]}
        {"kind":"punctuator","text":";","value":null,"reading":null,"inserted":true,"after_line_break":false,"span":[4,4]}
        {"kind":"string","text":"'\\x41'","value":"A","reading":null,"inserted":false,"after_line_break":true,"span":[5,11]}
        {"kind":"punctuator","text":";","value":null,"reading":null,"inserted":false,"after_line_break":false,"span":[11,12]}
    "#]].assert_eq(&String::from_iter(lines));
}
