//! The calls that take a path. All go through [`attempt`], which refuses a run that is allowed no files.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use nanojs_platform::files::{self, Details};
use nanojs_platform::paths;
use nanojs_runtime::{Args, Item, JsResult, Vm};

use super::{details_object, throw_io};
use crate::errors::Coded;
use crate::native::text;
use crate::system::invocation;

/// The first `N` arguments are the paths.
pub fn attempt<T, const N: usize>(
    vm: &mut Vm,
    args: &Args,
    call: &str,
    work: impl FnOnce([&Path; N]) -> io::Result<T>,
) -> JsResult<T> {
    let names = (0..N).map(|index| text(vm, args[index])).collect::<JsResult<Vec<_>>>()?;
    let names: [&str; N] = std::array::from_fn(|index| &*names[index]);
    if !invocation(vm).allows_files {
        return Coded::error(
            "ERR_ACCESS_DENIED",
            format!("This run is allowed no files: {call} '{}'", names[0]),
        )
        .throw(vm);
    }
    work(names.map(Path::new)).or_else(|error| throw_io(vm, &error, call, &names))
}

pub fn stat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let metadata = attempt(vm, args, "stat", |[path]| path.metadata())?;
    details_object(vm, Details::of(&metadata))
}

pub fn stat_link(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let metadata = attempt(vm, args, "lstat", |[path]| path.symlink_metadata())?;
    details_object(vm, Details::of(&metadata))
}

pub fn access(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mode = vm.to_int32(args[1])?;
    attempt(vm, args, "access", |[path]| files::check_access(path, mode)).map(nothing)
}

/// In the order of their names, as node gives them.
pub fn list(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut entries: Vec<_> = attempt(vm, args, "scandir", |[path]| {
        let describe =
            |entry: fs::DirEntry| Ok((entry.file_name(), files::type_bits(entry.file_type()?)));
        path.read_dir()?.map(|entry| describe(entry?)).collect()
    })?;
    entries.sort();
    let list = vm.new_array(&[]);
    for (name, kind) in entries {
        let name = vm.new_string(&name.to_string_lossy());
        let pair = vm.new_array(&[name.into(), kind.into()]);
        list.push(vm, pair.into())?;
    }
    Ok(list.into())
}

pub fn make_folder(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mode = vm.to_uint32(args[1])?;
    attempt(vm, args, "mkdir", |[path]| files::make_folder(path, mode)).map(nothing)
}

pub fn remove_folder(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    attempt(vm, args, "rmdir", |[path]| fs::remove_dir(path)).map(nothing)
}

pub fn remove_file(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    attempt(vm, args, "unlink", |[path]| fs::remove_file(path)).map(nothing)
}

pub fn rename(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    attempt(vm, args, "rename", |[from, to]| fs::rename(from, to)).map(nothing)
}

pub fn copy(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    attempt(vm, args, "copyfile", |[from, to]| match () {
        () if args[2].is_truthy() && to.exists() => Err(ErrorKind::AlreadyExists.into()),
        () if from.is_dir() => Err(ErrorKind::IsADirectory.into()),
        // Copying would empty it first.
        () if files::is_same(from, to) => Ok(0),
        () => fs::copy(from, to),
    })
    .map(nothing)
}

pub fn real(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let path = attempt(vm, args, "realpath", |[path]| paths::real(path))?;
    Ok(vm.new_string(&path.to_string_lossy()).into())
}

fn nothing<T>(_: T) -> Item {
    Item::UNDEFINED
}
