//! The errors of `JSON.parse`, in node's words.

use crate::{JsResult, Units, Vm};

/// How much of a long text is shown on each side of the fault.
const CONTEXT: usize = 10;

#[cold]
pub fn throw_at<T>(vm: &mut Vm, problem: &str, position: usize) -> JsResult<T> {
    vm.throw_syntax_error(format!("{problem} JSON at position {position}"))
}

#[cold]
pub fn throw_unexpected<T>(vm: &mut Vm, text: Units, position: usize) -> JsResult<T> {
    if position == text.len() {
        return vm.throw_syntax_error("Unexpected end of JSON input");
    }
    if ["undefined", "NaN", "Infinity", "[object Object]"].iter().any(|mistake| text == *mistake) {
        return vm.throw_syntax_error(format!("\"{text}\" is not valid JSON"));
    }
    let is_long = text.len() > 2 * CONTEXT;
    let (is_cut_before, is_cut_after) =
        (is_long && position >= CONTEXT, is_long && position + CONTEXT < text.len());
    let (start, before) = if is_cut_before { (position - CONTEXT, "...") } else { (0, "") };
    let (end, after) = if is_cut_after { (position + CONTEXT, "...") } else { (text.len(), "") };
    let (token, excerpt) = (text.slice(position..position + 1), text.slice(start..end));
    vm.throw_syntax_error(format!(
        "Unexpected token '{token}', {before}\"{excerpt}\"{after} is not valid JSON"
    ))
}
