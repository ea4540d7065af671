//! `$262.createRealm`. A VM has one realm, so a second realm is a second VM, on a thread of its own.
//! The two take turns, and `membrane.js` shows each the other's objects as proxies.

use std::rc::Rc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use nanojs::internal::{Compiler, Recording, Session, Settings, Unit, on_large_stack};
use nanojs_runtime::{Args, Item, JsResult, Payload, Vm, trace_fields};

use crate::host;

/// One end of the line between two realms.
struct Line {
    outgoing: Sender<String>,
    incoming: Receiver<String>,
}

trace_fields!(Line);

/// The flags of the run, which a new realm inherits.
#[derive(Default)]
pub struct Inherited(pub Settings);

trace_fields!(Inherited);

/// Gives the new realm's `$262`.
pub fn create(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    let ((to_child, from_parent), (to_parent, from_child)) = (channel(), channel());
    let settings = vm.state::<Inherited>().0.clone();
    let line = Line { outgoing: to_parent, incoming: from_parent };
    thread::spawn(move || on_large_stack(|| serve(settings, line)));
    let membrane = connect(vm, Line { outgoing: to_child, incoming: from_child })?;
    vm.invoke(membrane, "otherHost", &[])
}

/// Answers the parent until its VM is dropped, which closes the line.
fn serve(settings: Settings, line: Line) {
    let compiler = Compiler::new(settings.clone());
    let Ok(mut session) = Session::new(compiler, Rc::new(Recording::default()), Default::default())
    else {
        return;
    };
    _ = session.enter(|vm| {
        host::install(vm, settings)?;
        let membrane = connect(vm, line)?;
        vm.invoke(membrane, "serve", &[])
    });
}

fn connect(vm: &mut Vm, line: Line) -> JsResult<Item> {
    let make = host::evaluate(vm, Unit::script("[membrane]", include_str!("membrane.js")))?;
    let line = [vm.new_payload(line).into()];
    let (post, wait) =
        (vm.new_built_in("post", 1, post, &line), vm.new_built_in("wait", 0, wait, &line));
    vm.call(make, Item::UNDEFINED, &[post.into(), wait.into()])
}

fn post(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let message = vm.to_string(args[0])?.to_string();
    // If the other realm has ended, the next `wait` says so.
    _ = line(args).data(vm).outgoing.send(message);
    Ok(Item::UNDEFINED)
}

fn wait(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match line(args).data(vm).incoming.recv() {
        Ok(message) => Ok(vm.new_string(&message).into()),
        Err(_) => vm.throw_range_error("the other realm has ended"),
    }
}

fn line(args: &Args) -> Payload<Line> {
    Payload::from_item(args.callee.capture(0)).expect("`connect` made this function")
}
