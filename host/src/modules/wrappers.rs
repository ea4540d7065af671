//! The modules that `import` sees in place of a CommonJS file, a JSON file, or one of node's own.

use std::path::Path;

use indexmap::IndexSet;
use nanojs_grammar::Goal;
use nanojs_ir::Text;
use nanojs_runtime::{Args, Function, Item, JsResult, LoadedModule, Units, Vm};
use rustc_hash::FxHashSet;

use super::exported_names::Survey;
use super::{Format, Loader, Target, manifests, path_string, require, resolve};
use crate::library;
use crate::system::system;

pub fn of_json(vm: &mut Vm, path: &Path) -> JsResult<LoadedModule> {
    let (value, exports) = (require::exports_of(vm, path, Item::UNDEFINED, None)?, vm.new_object());
    vm.create_data_property(exports, vm.names.default, value)?;
    Ok(ready(vm, vec!["default".into()], exports.into()))
}

/// An export is read from the module itself, and only when it is used: some are loaded then, and some are refused.
pub fn of_library(vm: &mut Vm, name: &str) -> JsResult<LoadedModule> {
    let whole = library::load(vm, name).and_then(|whole| vm.require_object(whole))?;
    let (exports, mut names) =
        (vm.new_object_with_prototype(Some(whole)), vec![Text::from("default")]);
    vm.create_data_property(exports, vm.names.default, whole.into())?;
    let is_a_functions_own = |name: &str| {
        Item::from(whole).is_callable() && ["length", "name", "prototype"].contains(&name)
    };
    let keys = vm.own_keys(whole)?;
    names.extend(
        keys.iter()
            .filter(|key| !key.is_symbol())
            .map(ToString::to_string)
            .filter(|it| !is_a_functions_own(it))
            .map(|it| Text::from(&*it)),
    );
    Ok(ready(vm, names, exports.into()))
}

fn ready(vm: &mut Vm, names: Vec<Text>, exports: Item) -> LoadedModule {
    let evaluate = vm.new_built_in("", 0, |_, args| Ok(args.callee.capture(0)), &[exports]);
    LoadedModule::Synthetic { names, evaluate }
}

/// Linking comes before any code runs, so the names are those that the file's text shows.
pub fn of_common_js(vm: &mut Vm, path: &Path, body: Function, survey: Survey) -> LoadedModule {
    let mut names = IndexSet::from([Text::from("default")]);
    let (mut waiting, mut seen) = (vec![(path.to_owned(), survey)], FxHashSet::default());
    while let Some((referrer, survey)) = waiting.pop() {
        names.extend(survey.names);
        for specifier in survey.passed_on {
            if let Ok(Target::File(other)) =
                resolve(vm, &specifier.to_string(), &referrer, Loader::Require)
                && matches!(manifests(vm).format_of(&other), Format::CommonJs | Format::Undeclared)
                && seen.insert(other.clone())
                && let Ok(text) = system(vm).read_source(&other)
                && let Ok(program) = nanojs_grammar::parse(&text, Goal::CommonJs)
            {
                waiting.push((other, Survey::of(&program)));
            }
        }
    }
    let wanted = vm.new_object_with_prototype(None);
    for name in &names {
        vm.create_data_property(wanted, Units::from(name.units()), Item::UNDEFINED)
            .expect("a plain object accepts any property");
    }
    let captures = [path_string(vm, path), body.into(), wanted.into()];
    LoadedModule::Synthetic {
        names: names.into_iter().collect(),
        evaluate: vm.new_built_in("", 0, run_common_js, &captures),
    }
}

/// The exports are copied once, as in node.
fn run_common_js(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let [path, body, copies] = [0, 1, 2].map(|index| args.callee.capture(index));
    let (path, copies) = (vm.to_string(path)?.to_string(), vm.require_object(copies)?);
    let whole = require::exports_of(vm, Path::new(&path), Item::UNDEFINED, body.as_function())?;
    for key in vm.own_keys(copies)? {
        if let Some(exports) = whole.as_object()
            && vm.has_own_property(exports, key)?
        {
            let value = vm.get(exports, key);
            let value = vm.catch(value)?.unwrap_or_default();
            vm.set(copies, key, value)?;
        }
    }
    vm.set(copies, vm.names.default, whole).map(|()| copies.into())
}
