//! Finds the file that has the function which `--function` names, among those that a program loads.

use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use nanojs_host::modules::{self, Loader};
use nanojs_ir::Remarks;
use nanojs_ir::graph::{BasicOp, Compiler as _, Function, Plain};
use nanojs_ir::operation::{Constant, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Source;
use nanojs_ir::tree::{ClosedTable, OneFunction};
use nanojs_passes::{Pass, Pipeline};

use super::{Compiler, Invocation, Recording, Session, Settings, Unit, decode, rehearsal};

/// A file's functions, and the passes that have their graphs if it is a `.nir` file.
type Compiled = (Rc<ClosedTable>, Pipeline);

/// The program itself if it has such a function; else the first file that has one. If the program is to be run, the
/// files that it then loads come first. The rest are those that it names by a literal, the nearest first.
pub fn file_with_function(compiler: &Compiler, program: &Unit, name: &str) -> Option<Unit> {
    let compiled = compile(program)?;
    if has_function(&compiled.0, name) {
        return Some(program.clone());
    }
    let loaded = compiler.settings.runs_first().then(|| rehearsal::loaded_files(compiler, program));
    let mut loaded = loaded.and_then(Result::ok).into_iter().flatten();
    let found = loaded
        .find(|file| compile(file).is_some_and(|it| has_function(&it.0, name)))
        .or_else(|| search_named_files(compiled, name))?;
    Some(Unit { loaded_by: Some(Rc::new(program.clone())), ..found })
}

fn search_named_files(program: Compiled, name: &str) -> Option<Unit> {
    let quiet = Rc::new(Recording::default());
    let mut session =
        Session::new(Compiler::new(Settings::default()), quiet.clone(), Invocation::default())
            .ok()?;
    let (mut seen, mut waiting) = (HashSet::new(), VecDeque::from([program]));
    while let Some((table, pipeline)) = waiting.pop_front() {
        let source = &table.script.source;
        let graphs = OneFunction::each_of(&table).map(|it| pipeline.plain(it));
        for (specifier, loader) in graphs.flat_map(|it| requests(&it, source)) {
            let found =
                session.enter(|vm| Ok(modules::source_file(vm, &specifier, &source.name, loader)));
            let Some((path, goals)) = found.ok()?.filter(|it| seen.insert(it.0.clone())) else {
                continue;
            };
            let Ok(text) = decode::read_file(&path) else { continue };
            let source = Source::new(path.to_string_lossy(), text.accept(&*quiet));
            let mut readings = goals.into_iter().map(|goal| Unit::new(source.clone(), goal));
            match readings.find_map(|file| Some((compile(&file)?, file))) {
                Some(((table, _), file)) if has_function(&table, name) => return Some(file),
                other => waiting.extend(other.map(|(compiled, _)| compiled)),
            }
        }
    }
    None
}

/// What it imports or requires by a literal name.
fn requests(function: &Function<Plain>, source: &Source) -> Vec<(String, Loader)> {
    let requests = function.instructions().filter_map(|it| {
        let (operand, loader) = match it.op.operation()? {
            Operation::Primitive(Primitive::RequestModule | Primitive::RequestModuleWith) => {
                (1, Loader::Import)
            }
            Operation::Primitive(Primitive::ImportLater | Primitive::ImportLaterWith) => {
                (0, Loader::Import)
            }
            Operation::Call(call) if source.callee_text(call.callee) == Some("require") => {
                (2, Loader::Require)
            }
            _ => return None,
        };
        let Constant::String(specifier) = function.constants.get(*it.operands.get(operand)?)?
        else {
            return None;
        };
        Some((specifier.to_string(), loader))
    });
    requests.collect()
}

/// By the standard passes, whichever the user has chosen. `None` if it has a syntax error.
fn compile(unit: &Unit) -> Option<Compiled> {
    let compiler = Compiler::new(Settings::default());
    let stage = compiler.compile(unit.clone(), Pass::LayoutEnv, &mut Remarks::default(), |_| {});
    Some((stage.ok()?.into_shared(), compiler.pipeline))
}

/// Before `collect` a function has no label, and goes by its name.
fn has_function(table: &ClosedTable, name: &str) -> bool {
    table.functions.iter().any(|it| it.name.answers_to(name))
        || table.script.functions.iter().any(|(_, info)| info.display_name() == name)
}
