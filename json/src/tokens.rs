//! The tokens of a source text, for `--dump-after=tokens`.

use nanojs_grammar::{Token, TokenValue};
use serde_json::json;

use crate::attribute::Attribute;
use crate::constant::write_number;
use crate::handles::Handles;
use crate::{Json, Object, headed, object};

pub fn document_of_tokens(tokens: Vec<Token>) -> Json {
    let mut handles = Handles::default();
    let tokens = Json::from_iter(tokens.into_iter().map(|token| write(token, &mut handles)));
    headed("tokens", object(json!({ "kind": "tokens", "tokens": tokens })))
}

fn write(token: Token, handles: &mut Handles) -> Object {
    let value = match token.value {
        None => Json::Null,
        Some(TokenValue::Text(text)) => text.write(handles),
        Some(TokenValue::Number(number)) => write_number(number),
        Some(TokenValue::BigInt(number)) => number.to_string().into(),
    };
    let fields = [
        ("kind", token.kind.into()),
        ("text", token.text.into()),
        ("value", value),
        ("reading", token.reading.into()),
        ("inserted", token.is_inserted.into()),
        ("after_line_break", token.follows_line_break.into()),
        ("span", handles.span(token.span)),
    ];
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect()
}
