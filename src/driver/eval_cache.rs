//! Remembers the code of `eval` and `Function`, so that a text which keeps coming is not compiled again.
//!
//! Most texts come only once, and to hold those would keep them from dying young. So the first sight of a
//! text notes its hash, and the second keeps its code.

use std::hash::BuildHasher;
use std::mem::take;

use nanojs_ir::ast::{Child, ExpressionKind};
use nanojs_ir::eval::EvalSite;
use nanojs_runtime::{Function, JsResult, Trace, Tracer, Vm};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Unit;
use super::host::load;

const MOST_HASHES: usize = 1 << 16;
/// How much text a generation holds, in code units. Its code takes many times that.
const GENERATION: usize = 1 << 18;
/// What the least script costs, in the same measure.
const OVERHEAD: usize = 64;

/// All that the code depends on.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Request {
    Eval { code: Vec<u16>, site: Option<EvalSite> },
    Function { keyword: String, parameters: Vec<u16>, body: Vec<u16> },
}

/// A text with no code here cannot share any.
type Generation = FxHashMap<Request, Option<Function>>;

/// What is not used while a generation fills is dropped with the one before.
#[derive(Default)]
struct Cache {
    seen: FxHashSet<u64>,
    recent: Generation,
    recent_size: usize,
    earlier: Generation,
}

/// The top level of the code, which may be called any number of times.
pub(super) fn compile(
    vm: &mut Vm,
    request: Request,
    to_unit: impl FnOnce(&mut Vm, &Request) -> JsResult<Unit>,
) -> JsResult<Function> {
    let cache = vm.state::<Cache>();
    let found = cache.find(&request);
    if let Some(Some(function)) = found {
        return Ok(function);
    }
    let is_to_be_kept = found.is_none() && cache.has_seen(&request);
    let unit = to_unit(vm, &request)?;
    let can_share = is_to_be_kept && !has_tagged_template(&unit);
    let function = load(vm, unit)?;
    if is_to_be_kept {
        vm.state::<Cache>().insert(request, can_share.then_some(function));
    }
    Ok(function)
}

impl Cache {
    fn find(&mut self, request: &Request) -> Option<Option<Function>> {
        self.recent.get(request).copied().or_else(|| {
            let (request, function) = self.earlier.remove_entry(request)?;
            self.insert(request, function);
            Some(function)
        })
    }

    fn has_seen(&mut self, request: &Request) -> bool {
        if self.seen.len() == MOST_HASHES {
            self.seen.clear();
        }
        !self.seen.insert(FxBuildHasher.hash_one(request))
    }

    fn insert(&mut self, request: Request, function: Option<Function>) {
        if self.recent_size > GENERATION {
            (self.earlier, self.recent_size) = (take(&mut self.recent), 0);
        }
        self.recent_size += OVERHEAD
            + match &request {
                Request::Eval { code, site } => {
                    code.len() + site.as_ref().map_or(0, |site| site.entries.len())
                }
                Request::Function { parameters, body, .. } => parameters.len() + body.len(),
            };
        self.recent.insert(request, function);
    }
}

impl Trace for Cache {
    fn trace(&self, tracer: &mut Tracer) {
        self.recent.values().chain(self.earlier.values()).for_each(|it| it.trace(tracer));
    }
}

/// A tag gets a new template object from each `eval` of the same text, so such code cannot be shared.
fn has_tagged_template(unit: &Unit) -> bool {
    fn is_in(node: Child) -> bool {
        let mut is_found = matches!(node, Child::Expression(it) if matches!(it.kind, ExpressionKind::TaggedTemplate { .. }));
        node.for_each_child(&mut |child| is_found = is_found || is_in(child));
        is_found
    }
    unit.source.text.contains('`')
        && nanojs_grammar::parse(&unit.source.text, unit.goal.clone())
            .is_ok_and(|program| program.body.iter().map(Child::Statement).any(is_in))
}
