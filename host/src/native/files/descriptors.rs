//! Open files. A descriptor is an index into the VM's own table, so a program reaches only what it has opened.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use nanojs_platform::files::{self, Details, ErrorCode};
use nanojs_runtime::{Args, Item, JsResult, Stream, Vm, trace_fields};

use super::paths::attempt;
use super::{details_object, throw_io};
use crate::input;
use crate::native::{text, view};
use crate::system::system;

/// No `Buffer` is longer.
const LARGEST_FILE: u64 = i32::MAX as u64;

#[derive(Clone)]
enum Open {
    Input,
    Output(Stream),
    File(Rc<File>),
}

/// The first three descriptors, and the names that open them again on every system.
const STANDARD: [(Open, &str); 3] = [
    (Open::Input, "/dev/stdin"),
    (Open::Output(Stream::Output), "/dev/stdout"),
    (Open::Output(Stream::Error), "/dev/stderr"),
];

struct Table(Vec<Option<Open>>);

trace_fields!(Table);

impl Default for Table {
    fn default() -> Table {
        Table(STANDARD.map(|(open, _)| Some(open)).into())
    }
}

pub fn open(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (path, flags, mode) = (text(vm, args[0])?, text(vm, args[1])?, vm.to_uint32(args[2])?);
    let mut options = OpenOptions::new();
    let has = |letter| flags.contains(letter);
    options.read(has('r') || has('+')).write(!has('r') || has('+')).append(has('a'));
    options.truncate(has('w')).create(!has('r')).create_new(has('x'));
    let open = match STANDARD.into_iter().find(|&(_, name)| name == path) {
        Some((open, _)) => open,
        None => {
            Open::File(attempt(vm, args, "open", |[path]| files::open(path, options, mode))?.into())
        }
    };
    let Table(table) = vm.state();
    let free = (STANDARD.len()..table.len()).find(|&it| table[it].is_none()).unwrap_or(table.len());
    table.resize(table.len().max(free + 1), None);
    table[free] = Some(open);
    Ok(free.into())
}

pub fn close(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    find(vm, args[0], "close")?;
    vm.state::<Table>().0[args[0].as_index().unwrap_or_default() as usize] = None;
    Ok(Item::UNDEFINED)
}

pub fn read(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (into, position) = (view(vm, args[1])?, vm.to_number(args[2])?);
    let count = match find(vm, args[0], "read")? {
        Open::Input if into.bytes(vm).is_empty() => Ok(0),
        Open::Input => {
            let bytes = input::read(vm, into.bytes(vm).len())?;
            into.bytes_mut(vm).write(&bytes)
        }
        Open::Output(_) => Err(ErrorCode::bad_descriptor()),
        Open::File(file) => at(&file, position, |mut file| file.read(into.bytes_mut(vm))),
    };
    count.map(Item::from).or_else(|error| throw_io(vm, &error, "read", &[]))
}

pub fn read_all(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (open, mut bytes) = (find(vm, args[0], "read")?, Vec::new());
    // A device may have no end, so each round asks whether the heap could hold the result.
    while bytes.len() as u64 <= LARGEST_FILE && vm.can_allocate(bytes.len()) {
        vm.check_stack()?;
        let count = match &open {
            Open::Input => bytes.write(&input::read(vm, usize::MAX)?),
            Open::Output(_) => Err(ErrorCode::bad_descriptor()),
            Open::File(file) => (&**file).take(1 << 24).read_to_end(&mut bytes),
        };
        if count.or_else(|error| throw_io(vm, &error, "read", &[]))? == 0 {
            return Ok(vm.new_uint8_array(&bytes)?.into());
        }
    }
    vm.throw_range_error("The file is too large for a Buffer")
}

pub fn write(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (from, position) = (view(vm, args[1])?, vm.to_number(args[2])?);
    let written = match find(vm, args[0], "write")? {
        Open::Input => Err(ErrorCode::bad_descriptor()),
        Open::Output(stream) => {
            system(vm).write(stream, from.bytes(vm));
            Ok(())
        }
        Open::File(file) => at(&file, position, |mut file| file.write_all(from.bytes(vm))),
    };
    written.or_else(|error| throw_io(vm, &error, "write", &[]))?;
    Ok(from.bytes(vm).len().into())
}

pub fn stat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let details = match find(vm, args[0], "fstat")? {
        Open::File(file) => {
            Details::of(&file.metadata().or_else(|error| throw_io(vm, &error, "fstat", &[]))?)
        }
        Open::Input if input::is_standard(vm) => Details::of_standard_input(),
        Open::Input | Open::Output(_) => Details::of_pipe(),
    };
    details_object(vm, details)
}

fn find(vm: &mut Vm, descriptor: Item, call: &str) -> JsResult<Open> {
    let open =
        descriptor.as_index().and_then(|index| vm.state::<Table>().0.get(index as usize)?.clone());
    open.map_or_else(|| throw_io(vm, &ErrorCode::bad_descriptor(), call, &[]), Ok)
}

/// Works at the position, and leaves the file's own as it was. A negative position is the file's own.
fn at<T>(
    mut file: &File,
    position: f64,
    work: impl FnOnce(&File) -> io::Result<T>,
) -> io::Result<T> {
    if position < 0.0 {
        return work(file);
    }
    let own = file.stream_position()?;
    file.seek(SeekFrom::Start(position as u64))?;
    let result = work(file);
    file.seek(SeekFrom::Start(own)).and(result)
}
