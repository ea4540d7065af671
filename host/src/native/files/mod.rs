//! The file system's calls, each with node's error.

mod descriptors;
mod paths;

use std::io;

use nanojs_platform::files::{Details, ErrorCode};
use nanojs_runtime::builtins::error;
use nanojs_runtime::{Attributes, Intrinsic, Item, JsResult, Member, Vm};

pub static FILES: Intrinsic = Intrinsic::object("files").with(&[
    Member::method("open", 3, descriptors::open),
    Member::method("close", 1, descriptors::close),
    Member::method("read", 3, descriptors::read),
    Member::method("readAll", 1, descriptors::read_all),
    Member::method("write", 3, descriptors::write),
    Member::method("fstat", 1, descriptors::stat),
    Member::method("stat", 1, paths::stat),
    Member::method("lstat", 1, paths::stat_link),
    Member::method("access", 2, paths::access),
    Member::method("scandir", 1, paths::list),
    Member::method("mkdir", 2, paths::make_folder),
    Member::method("rmdir", 1, paths::remove_folder),
    Member::method("unlink", 1, paths::remove_file),
    Member::method("rename", 2, paths::rename),
    Member::method("copyfile", 3, paths::copy),
    Member::method("realpath", 1, paths::real),
]);

/// As in `ENOENT: no such file or directory, open 'notes.txt'`.
pub fn throw_io<T>(vm: &mut Vm, failure: &io::Error, call: &str, paths: &[&str]) -> JsResult<T> {
    let ErrorCode { name, number, description } = ErrorCode::of(failure);
    let quoted = Vec::from_iter(paths.iter().map(|path| format!(" '{path}'"))).join(" ->");
    let error = vm.new_error(&error::PROTOTYPE, &format!("{name}: {description}, {call}{quoted}"));
    vm.initialize_property(error, "errno", Item::int(number), Attributes::ALL);
    let words = [name, call].into_iter().chain(paths.iter().copied());
    for (key, word) in ["code", "syscall", "path", "dest"].into_iter().zip(words) {
        let word = vm.new_string(word);
        vm.initialize_property(error, key, word.into(), Attributes::ALL);
    }
    vm.throw(error.into())
}

fn details_object(vm: &mut Vm, details: Details) -> JsResult<Item> {
    let object = vm.new_object();
    for (name, number) in details.fields() {
        vm.create_data_property(object, name, Item::number(number))?;
    }
    Ok(object.into())
}
