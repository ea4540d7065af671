//! CommonJS: `require` and `module`.

use std::path::Path;

use nanojs_grammar::Goal;
use nanojs_ir::script::Source;
use nanojs_runtime::builtins::{error, json};
use nanojs_runtime::{
    Args, Attributes, Descriptor, Function, Item, JsResult, Object, Thrown, Vm, trace_fields,
};

use super::{Format, Loader, Target, folder_of, manifests, path_string, real_path, resolve};
use crate::errors::{Coded, throw_invalid_type};
use crate::library;
use crate::system::system;

#[derive(Default)]
struct Modules {
    /// `require.cache`: each module under its file's name.
    cache: Option<Object>,
    main: Item,
}

trace_fields!(Modules: cache, main);

/// Gives the program's first script, as globals, the names that a CommonJS file has.
pub fn start_script(vm: &mut Vm, entry: &Path) -> JsResult<()> {
    if vm.state::<Modules>().main.is_object() {
        return Ok(());
    }
    let path = real_path(entry);
    let module = new_module(vm, &path, Item::NULL)?;
    vm.state::<Modules>().main = module.into();
    let id = vm.intern_str(".");
    vm.set(module, "id", id.into())?;
    for (name, value) in ["exports", "require", "module", "__filename", "__dirname"]
        .into_iter()
        .zip(surroundings(vm, module, &path)?)
    {
        vm.define_property_or_throw(
            vm.global_object(),
            name,
            Descriptor::data(value, Attributes::HIDDEN),
        )?;
    }
    Ok(())
}

/// `createRequire`, given a path.
pub fn create(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (path, module) = (vm.to_string(args[0])?.to_string(), vm.new_object());
    new_require(vm, module, Path::new(&path))
}

/// The exports of a CommonJS or JSON file, which runs unless it is in the cache. `body` is its code, if that is compiled.
pub(super) fn exports_of(
    vm: &mut Vm,
    path: &Path,
    parent: Item,
    body: Option<Function>,
) -> JsResult<Item> {
    let (cache, filename) = (cache(vm), path.to_string_lossy());
    if let Some(module) = vm.get(cache, &*filename)?.as_object() {
        return vm.get(module, "exports");
    }
    let module = new_module(vm, path, parent)?;
    if let Err(Thrown) = run(vm, module, path, body) {
        // The next `require` tries again.
        let pending = vm.take_pending();
        vm.delete(cache, &*filename)?;
        return vm.resume_unwinding(pending);
    }
    vm.set(module, "loaded", Item::TRUE)?;
    vm.get(module, "exports")
}

fn cache(vm: &mut Vm) -> Object {
    vm.state::<Modules>().cache.unwrap_or_else(|| {
        let cache = vm.new_object_with_prototype(None);
        *vm.state::<Modules>().cache.insert(cache)
    })
}

/// It is in the cache before its code runs, so that a cycle finds the exports so far.
fn new_module(vm: &mut Vm, path: &Path, parent: Item) -> JsResult<Object> {
    let (module, exports) = (vm.new_object(), vm.new_object().into());
    let (filename, folder) = (path_string(vm, path), path_string(vm, folder_of(path)));
    let properties = [
        ("id", filename),
        ("path", folder),
        ("exports", exports),
        ("filename", filename),
        ("loaded", Item::FALSE),
    ];
    for (name, value) in properties {
        vm.initialize_property(module, name, value, Attributes::ALL);
    }
    vm.initialize_property(module, "parent", parent, Attributes::HIDDEN);
    let cache = cache(vm);
    vm.set(cache, &*path.to_string_lossy(), module.into())?;
    Ok(module)
}

/// The arguments of a file's code.
fn surroundings(vm: &mut Vm, module: Object, path: &Path) -> JsResult<[Item; 5]> {
    let (exports, require) = (vm.get(module, "exports")?, new_require(vm, module, path)?);
    Ok([exports, require, module.into(), path_string(vm, path), path_string(vm, folder_of(path))])
}

/// The function captures its module and the name of its file.
fn new_require(vm: &mut Vm, module: Object, path: &Path) -> JsResult<Item> {
    let captures = [module.into(), path_string(vm, path)];
    let function = vm.new_built_in("require", 1, require, &captures);
    let resolve = vm.new_built_in("resolve", 1, require_resolve, &captures);
    let (main, cache) = (vm.state::<Modules>().main, cache(vm));
    for (name, value) in [("resolve", resolve.into()), ("main", main), ("cache", cache.into())] {
        vm.create_data_property(function.object(), name, value)?;
    }
    vm.initialize_property(module, "require", function.into(), Attributes::HIDDEN);
    Ok(function.into())
}

fn require(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match find(vm, args, Item::UNDEFINED)? {
        Target::Library(name) if library::is_offered(&name) => library::load(vm, &name),
        Target::Library(name) => library::refusal(&name, "MODULE_NOT_FOUND").throw(vm),
        Target::File(path) => exports_of(vm, &path, args.callee.capture(0), None),
    }
}

fn require_resolve(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let folders =
        args[1].as_object().map_or(Ok(Item::UNDEFINED), |options| vm.get(options, "paths"))?;
    match find(vm, args, folders)? {
        Target::Library(name) if library::is_offered(&name) => Ok(args[0]),
        Target::Library(name) => library::refusal(&name, "MODULE_NOT_FOUND").throw(vm),
        Target::File(path) => Ok(path_string(vm, &path)),
    }
}

/// It looks from each of the `folders` if they are given, and else from the function's own file.
fn find(vm: &mut Vm, args: &Args, folders: Item) -> JsResult<Target> {
    let Some(specifier) = args[0].as_string().filter(|specifier| !specifier.is_empty()) else {
        return throw_invalid_type(vm, "id", "of type string, and not empty", args[0]);
    };
    let (specifier, referrer) =
        (specifier.to_string(), vm.to_string(args.callee.capture(1))?.to_string());
    if !folders.is_undefined() {
        for folder in vm.list_from_array_like(folders)? {
            let inside = real_path(Path::new(&vm.to_string(folder)?.to_string())).join("index.js");
            if let Ok(target) = resolve(vm, &specifier, &inside, Loader::Require) {
                return Ok(target);
            }
        }
        return Coded::error("MODULE_NOT_FOUND", format!("Cannot find module '{specifier}'"))
            .throw(vm);
    }
    resolve(vm, &specifier, Path::new(&referrer), Loader::Require).or_else(|error| error.throw(vm))
}

fn run(vm: &mut Vm, module: Object, path: &Path, body: Option<Function>) -> JsResult<()> {
    let body = match (body, manifests(vm).format_of(path)) {
        (Some(body), _) => body,
        (None, Format::Json) => {
            return read_json(vm, path).and_then(|value| vm.set(module, "exports", value));
        }
        (None, Format::Module) => {
            let message =
                format!("{} is an ES module: load it with import(), not require()", path.display());
            return Coded::error("ERR_REQUIRE_ESM", message).throw(vm);
        }
        (None, Format::CommonJs | Format::Undeclared) => {
            let source = Source::new(path.to_string_lossy(), read(vm, path)?);
            system(vm).compile(vm, source, Goal::CommonJs, None)?
        }
    };
    let arguments = surroundings(vm, module, path)?;
    vm.call(body, arguments[0], &arguments).map(drop)
}

pub(super) fn read(vm: &mut Vm, path: &Path) -> JsResult<String> {
    system(vm).read_source(path).or_else(|message| vm.throw_error(&error::PROTOTYPE, message))
}

fn read_json(vm: &mut Vm, path: &Path) -> JsResult<Item> {
    let text = read(vm, path)?;
    let text = vm.new_string(&text).flatten(vm);
    let parsed = json::parse_text(vm, text);
    vm.catch(parsed)?.or_else(|error| {
        let message = vm.get_value(error, vm.names.message)?;
        let message = vm.to_string(message)?;
        vm.throw_syntax_error(format!("{}: {message}", path.display()))
    })
}
