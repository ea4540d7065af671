//! The primitives that compiled modules call.

use nanojs_ir::Text;

use super::{Export, Import, Module, ModuleId, Origin, Request};
use crate::builtins::promise::{Promise, Reaction};
use crate::{Item, JsResult, Payload, Vm, trace_fields};

trace_fields!(Request);

pub fn request_module(vm: &mut Vm, module: Item, from: Item) -> JsResult<Item> {
    add_request(vm, module, from, None)
}

pub fn request_module_with(
    vm: &mut Vm,
    module: Item,
    from: Item,
    attributes: Item,
) -> JsResult<Item> {
    let words = vm.list_from_array_like(attributes)?;
    let attributes =
        words.as_chunks().0.iter().map(|&[key, value]| (text(key).to_string(), text(value)));
    let kind = type_attribute(attributes).or_else(|message| vm.throw_syntax_error(message))?;
    add_request(vm, module, from, kind)
}

fn add_request(vm: &mut Vm, module: Item, from: Item, kind: Option<Text>) -> JsResult<Item> {
    let request = Request { specifier: text(from), kind, place: vm.innermost_frame() };
    tell(vm, module, |module| module.requests.push(request))
}

/// AllImportAttributesSupported.
fn type_attribute(
    attributes: impl IntoIterator<Item = (String, Text)>,
) -> Result<Option<Text>, String> {
    attributes.into_iter().try_fold(None, |_, (key, value)| match &*key {
        "type" => Ok(Some(value)),
        _ => Err(format!("Import attribute \"{key}\" with value \"{value}\" is not supported")),
    })
}

pub fn import(vm: &mut Vm, module: Item, from: Item, name: Item, receive: Item) -> JsResult<Item> {
    let origin = origin(vm, from, name);
    tell(vm, module, |module| module.imports.push(Import { origin, receive }))
}

pub fn export(
    vm: &mut Vm,
    module: Item,
    exported: Item,
    local: Item,
    getter: Item,
) -> JsResult<Item> {
    let export = Export::Local { variable: text(local), getter };
    tell(vm, module, |module| _ = module.exports.insert(text(exported), export))
}

pub fn export_from(
    vm: &mut Vm,
    module: Item,
    exported: Item,
    from: Item,
    name: Item,
) -> JsResult<Item> {
    let export = Export::From(origin(vm, from, name));
    tell(vm, module, |module| _ = module.exports.insert(text(exported), export))
}

pub fn export_all(vm: &mut Vm, module: Item, from: Item) -> JsResult<Item> {
    tell(vm, module, |module| module.stars.push(text(from)))
}

pub fn import_meta(vm: &mut Vm, module: Item) -> JsResult<Item> {
    let module = ModuleId::from_item(module);
    if let Some(meta) = vm.modules()[module].meta {
        return Ok(meta.into());
    }
    let meta = vm.new_object_with_prototype(None);
    let key = vm.modules()[module].key.clone();
    vm.host().fill_import_meta(vm, &key, meta)?;
    vm.modules()[module].meta = Some(meta);
    Ok(meta.into())
}

pub fn import_later(vm: &mut Vm, from: Item, referrer: Item) -> JsResult<Item> {
    import_later_with(vm, from, Item::UNDEFINED, referrer)
}

/// `import(from, options)`. The loading waits for a job, so that it never starts inside another module's
/// evaluation.
pub fn import_later_with(vm: &mut Vm, from: Item, options: Item, referrer: Item) -> JsResult<Item> {
    let (promise, request) = (vm.new_promise(), dynamic_request(vm, from, options));
    match vm.catch(request)? {
        Ok(request) => {
            let request = vm.new_payload(request).into();
            vm.enqueue_job(finish_import, [promise.into(), request, referrer, Item::UNDEFINED])
        }
        Err(error) => promise.complete(vm, Err(error))?,
    }
    Ok(promise.into())
}

fn dynamic_request(vm: &mut Vm, from: Item, options: Item) -> JsResult<Request> {
    let specifier = text(vm.to_string(from)?.into());
    let with = match options {
        Item::UNDEFINED => options,
        _ => vm.require_object(options).and_then(|options| vm.get(options, "with"))?,
    };
    let mut attributes = Vec::new();
    if !with.is_undefined() {
        let with = vm.require_object(with)?;
        for key in vm.enumerable_own_keys(with)? {
            match vm.get(with, key)? {
                value if value.is_string() => attributes.push((key.to_string(), text(value))),
                value => return vm.throw_not_a(value, "a string, as an import attribute must be"),
            }
        }
    }
    let kind = type_attribute(attributes).or_else(|message| vm.throw_type_error(message))?;
    Ok(Request { specifier, kind, place: vm.innermost_frame() })
}

fn finish_import(vm: &mut Vm, [promise, request, referrer, _]: [Item; 4]) -> JsResult<()> {
    let request = Payload::<Request>::from_item(request)
        .expect("`import_later_with` made it")
        .data(vm)
        .clone();
    let loaded = vm.load_module(&request, &text(referrer).to_string());
    let linked = loaded.and_then(|module| vm.load_and_link(module).map(|()| module));
    let started = vm
        .amend_error(linked, |error| error.add_outermost_frame(request.place))
        .and_then(|module| Ok((module, vm.evaluate_module(module)?)));
    match vm.catch(started)? {
        Ok((module, end)) => {
            end.subscribe(
                vm,
                Reaction { on_fulfilled: module.into(), ..Reaction::new(give_namespace, promise) },
            );
            Ok(())
        }
        Err(error) => Promise::of(promise).complete(vm, Err(error)),
    }
}

fn give_namespace(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (end, module, promise) = Reaction::unpack(items);
    let result = match end {
        Ok(_) => Ok(vm.module_namespace(ModuleId::from_item(module))?.into()),
        Err(error) => Err(error),
    };
    Promise::of(promise).complete(vm, result)
}

fn tell(vm: &mut Vm, module: Item, change: impl FnOnce(&mut Module)) -> JsResult<Item> {
    change(&mut vm.modules()[ModuleId::from_item(module)]);
    Ok(Item::UNDEFINED)
}

fn origin(vm: &Vm, from: Item, name: Item) -> Origin {
    Origin {
        from: text(from),
        name: name.is_string().then(|| text(name)),
        place: vm.innermost_frame(),
    }
}

fn text(string: Item) -> Text {
    string.as_string().expect("the compiler passes a string").to_utf16()[..].into()
}
