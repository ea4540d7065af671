//! `console` and `print`.

use crate::{Args, Intrinsic, Item, JsResult, Member, Stream, Vm};

pub static CONSOLE: Intrinsic = Intrinsic::object("console").with(&[
    Member::method("log", 0, |vm, args| print_line(vm, args, Stream::Output)),
    Member::method("error", 0, |vm, args| print_line(vm, args, Stream::Error)),
]);

pub static PRINT: Intrinsic =
    Intrinsic::function("print", 0, |vm, args| print_line(vm, args, Stream::Output));

fn print_line(vm: &mut Vm, args: &Args, stream: Stream) -> JsResult<Item> {
    let words = args.values.iter().map(|&value| match value.as_string() {
        Some(string) => Ok(string.to_string()),
        None => vm.inspect(value),
    });
    let line = words.collect::<JsResult<Vec<_>>>()?.join(" ") + "\n";
    vm.host().write(stream, &line);
    Ok(Item::UNDEFINED)
}

impl Vm {
    /// A value as `console.log` shows it.
    pub fn inspect(&mut self, value: Item) -> JsResult<String> {
        Ok(self.describe(value))
    }
}
