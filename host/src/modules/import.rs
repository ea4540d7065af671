//! `import`: a module is known by its URL. A file that is no ES module gets one made for it, by `wrappers`.

use std::path::{Path, PathBuf, is_separator};

use nanojs_grammar::Goal;
use nanojs_ir::nearest_name;
use nanojs_ir::script::Source;
use nanojs_platform::paths;
use nanojs_runtime::builtins::promise::Promise;
use nanojs_runtime::{
    Args, Function, Instance, Item, JsResult, LoadedModule, ModuleRequest, Object, Vm, trace_fields,
};

use super::exported_names::Survey;
use super::{
    Format, Loader, Target, folder_of, manifests, path_string, real_path, require, resolve,
    wrappers,
};
use crate::errors::Coded;
use crate::library;
use crate::system::system;

/// If the program starts from a module: the promise of its end, once it has begun to run.
#[derive(Default)]
struct Entry {
    exists: bool,
    end: Option<Instance<Promise>>,
}

trace_fields!(Entry: end);

pub fn run_entry(vm: &mut Vm, name: &str, top_level: Function) -> JsResult<()> {
    vm.state::<Entry>().exists = true;
    let end = vm.run_module(&paths::to_url(&path_of(name).to_string_lossy()), top_level)?;
    vm.state::<Entry>().end = Some(end);
    Ok(())
}

pub(crate) fn has_entry(vm: &mut Vm) -> bool {
    vm.state::<Entry>().exists
}

pub(crate) fn is_entry_waiting(vm: &mut Vm) -> bool {
    vm.state::<Entry>().end.is_some_and(|end| end.settlement(vm).is_none())
}

/// The URL of a module that exists, and has the type that the request expects.
pub fn locate(
    vm: &mut Vm,
    ModuleRequest { specifier, referrer, kind }: ModuleRequest,
) -> JsResult<String> {
    let referrer = path_of(referrer);
    let located = find(vm, specifier, &referrer).and_then(|(target, url)| {
        let is_json = match target {
            Target::Library(name) if !library::is_offered(&name) => {
                return Err(library::refusal(&name, "ERR_MODULE_NOT_FOUND"));
            }
            Target::Library(_) => false,
            Target::File(path) => check_file(&path, specifier, &referrer)
                .map(|()| manifests(vm).format_of(&path) == Format::Json)?,
        };
        check_type(kind, is_json, &url).map(|()| url)
    });
    located.or_else(|error| {
        let is_missing =
            error.code == "ERR_MODULE_NOT_FOUND" && library::name_in(specifier).is_none();
        let nearest = is_missing.then(|| nearest_specifier(specifier, &referrer)).flatten();
        let thrown = error.throw(vm);
        vm.amend_error(thrown, |error| {
            error.advice = nearest.map(|it| format!("did you mean '{it}'?").into())
        })
    })
}

pub fn load(vm: &mut Vm, url: &str) -> JsResult<LoadedModule> {
    if let Some(name) = url.strip_prefix("node:") {
        return wrappers::of_library(vm, name);
    }
    let path = path_of(url);
    let format = manifests(vm).format_of(&path);
    if format == Format::Json {
        return wrappers::of_json(vm, &path);
    }
    let source = Source::new(path.to_string_lossy(), require::read(vm, &path)?);
    let parse = |goal| nanojs_grammar::parse(&source.text, goal).ok();
    let script = (format != Format::Module).then(|| parse(Goal::CommonJs)).flatten();
    let survey = script.as_ref().map(Survey::of);
    let is_javascript =
        format != Format::Undeclared || path.extension().is_none_or(|it| it == "js");
    let is_common_js = match &survey {
        _ if format != Format::Undeclared => format == Format::CommonJs,
        None => false,
        // With no sign of either kind, a package's file is what node takes it for, and the program's own is a module.
        Some(survey) => survey.uses_common_js || is_in_a_package(vm, &path),
    };
    if !is_javascript && (is_common_js || parse(Goal::Module).is_none()) {
        let message = format!(
            "Unknown file extension \".{}\" for {}",
            path.extension().unwrap_or_default().display(),
            path.display()
        );
        return Coded::type_error("ERR_UNKNOWN_FILE_EXTENSION", message).throw(vm);
    }
    if !is_common_js {
        return system(vm).compile(vm, source, Goal::Module, None).map(LoadedModule::Source);
    }
    let body = system(vm).compile(vm, source, Goal::CommonJs, script)?;
    Ok(wrappers::of_common_js(vm, &path, body, survey.unwrap_or_default()))
}

pub fn fill_meta(vm: &mut Vm, url: &str, meta: Object) -> JsResult<()> {
    let (path, url) = (path_of(url), Item::from(vm.new_string(url)));
    let (filename, dirname) = (path_string(vm, &path), path_string(vm, folder_of(&path)));
    let resolve = vm.new_built_in("resolve", 1, meta_resolve, &[url]).into();
    let properties =
        [("dirname", dirname), ("filename", filename), ("resolve", resolve), ("url", url)];
    properties
        .into_iter()
        .try_for_each(|(name, value)| vm.create_data_property_or_throw(meta, name, value))
}

fn meta_resolve(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (specifier, referrer) =
        (vm.to_string(args[0])?.to_string(), vm.to_string(args.callee.capture(0))?.to_string());
    let (_, url) = find(vm, &specifier, &path_of(&referrer)).or_else(|error| error.throw(vm))?;
    Ok(vm.new_string(&url).into())
}

/// A query or a fragment is part of the URL, and so makes another module of the same file.
fn find(vm: &mut Vm, specifier: &str, referrer: &Path) -> Result<(Target, String), Coded> {
    // A file may have such a character in its name.
    let is_whole = || folder_of(referrer).join(paths::from_url(specifier)).is_file();
    let (name, suffix) = Some(split_suffix(specifier))
        .filter(|it| it.1.is_empty() || !is_whole())
        .unwrap_or((specifier, ""));
    let suffix = if suffix.len() > 1 { suffix } else { "" };
    let target = resolve(vm, name, referrer, Loader::Import)?;
    let url = match &target {
        Target::Library(name) => format!("node:{name}"),
        Target::File(path) => {
            let url = paths::to_url(&path.to_string_lossy());
            let slash = if name.ends_with('/') && !url.ends_with('/') { "/" } else { "" };
            format!("{url}{slash}{suffix}")
        }
    };
    Ok((target, url))
}

fn split_suffix(url: &str) -> (&str, &str) {
    url.split_at(
        url.match_indices(['?', '#']).map(|(at, _)| at).find(|&at| at > 0).unwrap_or(url.len()),
    )
}

/// For a module's URL, or the name of a source.
fn path_of(name: &str) -> PathBuf {
    match name.starts_with("file:") {
        true => Path::new(&paths::from_url(split_suffix(name).0)).components().collect(),
        false => real_path(Path::new(name)),
    }
}

fn is_in_a_package(vm: &mut Vm, path: &Path) -> bool {
    path.iter().any(|part| part == "node_modules") || manifests(vm).declared_type(path).is_some()
}

fn check_file(path: &Path, specifier: &str, referrer: &Path) -> Result<(), Coded> {
    let referrer = referrer.display();
    match path.metadata() {
        Ok(file) if !file.is_dir() => Ok(()),
        Ok(_) => Err(Coded::error(
            "ERR_UNSUPPORTED_DIR_IMPORT",
            format!(
                "'{specifier}' is a folder, and `import` takes the name of a file; imported from {referrer}"
            ),
        )),
        Err(_) => Err(Coded::error(
            "ERR_MODULE_NOT_FOUND",
            format!("Cannot find module '{specifier}' imported from {referrer}"),
        )),
    }
}

fn check_type(kind: Option<&str>, is_json: bool, url: &str) -> Result<(), Coded> {
    let (code, message) = match (kind, is_json) {
        (None, false) | (Some("json"), true) => return Ok(()),
        (None, true) => (
            "ERR_IMPORT_ASSERTION_TYPE_MISSING",
            format!("Module \"{url}\" needs an import attribute of type \"json\""),
        ),
        (Some("json"), false) => (
            "ERR_IMPORT_ASSERTION_TYPE_FAILED",
            format!("Module \"{url}\" is not of type \"json\""),
        ),
        (Some(other), _) => (
            "ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED",
            format!("Import attribute type \"{other}\" is unsupported"),
        ),
    };
    Err(Coded::type_error(code, message))
}

/// For a specifier that names no file: one like it that does.
fn nearest_specifier(specifier: &str, referrer: &Path) -> Option<String> {
    let path = paths::from_url(specifier);
    let path = if paths::is_explicit(&path) { path } else { format!("./{path}") };
    let (folder, wanted) = path.rsplit_once(is_separator)?;
    let entries = folder_of(referrer).join(format!("{folder}/")).read_dir().ok()?.flatten();
    let others = entries.filter(|entry| real_path(&entry.path()) != referrer);
    let mut files = Vec::from_iter(others.filter_map(|entry| entry.file_name().into_string().ok()));
    files.retain(|file| stem(file) != file);
    files.sort();
    // The same extension would make any two short names look alike.
    let nearest = nearest_name(stem(wanted), files.iter().map(|file| stem(file)))?;
    Some(format!("{folder}/{}", files.iter().find(|file| stem(file) == nearest)?))
}

fn stem(file: &str) -> &str {
    [".js", ".mjs", ".cjs", ".json"]
        .iter()
        .find_map(|extension| file.strip_suffix(extension))
        .unwrap_or(file)
}
