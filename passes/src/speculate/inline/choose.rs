//! Which calls to inline: the busiest first, while the callee is small and the caller has room.

use std::cmp::Reverse;
use std::rc::Rc;

use nanojs_ir::graph::world::{Callee, Through, World};
use nanojs_ir::graph::{Basic, Frame, Function, Inlined, Instruction, Site, Typed, Value};
use nanojs_ir::operation::CallKind;
use nanojs_ir::script::{FunctionId, FunctionKind, FunctionName, Input};
use nanojs_ir::{Remarks, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::Definitions;
use crate::speculate::infer;
use crate::support::call_site::CallOperands;

// ANCHOR: limits
// Sizes count instructions.
/// No larger than the code for a call, so always worth it.
const TINY: usize = 10;
/// The largest callee that is inlined on static evidence, and at a call that a run showed to be busy.
const SMALL: usize = 20;
const MODERATE: usize = 100;
/// How much one function may grow. Compile time grows with it.
const BUDGET: usize = 400;
/// A call is busy once it has run so often.
const BUSY: u32 = 30;
// ANCHOR_END: limits

/// How to expand one call.
pub struct Plan {
    pub operands: CallOperands,
    /// For `call`, `apply` or a spread, the operands are what it passes on.
    pub through: Option<Through>,
    pub targets: Vec<Target>,
    /// Whether no other callee is expected.
    pub is_exhaustive: bool,
}

pub struct Target {
    pub callee: Callee,
    pub test: Test,
    /// Without it there is still a gain: `this` is made in place, or what the call goes through is skipped.
    pub body: Option<Rc<Function<Typed>>>,
}

#[derive(Clone)]
pub enum Test {
    /// The callee is certain.
    None,
    Callee,
    /// The property of this name has the callee as its getter.
    Getter(Text),
}

pub struct Chooser<'w> {
    world: &'w dyn World,
    room: usize,
    bodies: FxHashMap<FunctionId, Option<Rc<Function<Typed>>>>,
    /// Calls that an earlier round has turned down.
    refused: FxHashSet<Value>,
}

impl<'w> Chooser<'w> {
    pub fn new(world: &'w dyn World) -> Self {
        Chooser {
            world,
            room: 2 * BUDGET,
            bodies: FxHashMap::default(),
            refused: FxHashSet::default(),
        }
    }

    /// The plans for one round, by the result of the call.
    pub fn plan(
        &mut self,
        function: &Function<Inlined>,
        remarks: &mut Remarks,
    ) -> FxHashMap<Value, Plan> {
        let known = Definitions::of(function);
        let open = function
            .instructions()
            .filter(|it| !it.site.is_settled && !self.refused.contains(&it.result));
        let mut candidates: Vec<_> =
            open.filter_map(|call| Some((call, known.candidate(call, self.world)?))).collect();
        candidates.sort_by_cached_key(|(call, _)| Reverse(self.world.count(&call.site)));

        let mut plans = FxHashMap::default();
        for (call, (operands, through, callees, test)) in candidates {
            let target = |callee: &Callee| {
                let direct = || Target { callee: callee.clone(), test: Test::Callee, body: None };
                self.target(function, call, callee, test.clone(), remarks)
                    .or_else(|| through.is_some().then(direct))
            };
            let targets: Vec<_> = callees.iter().filter_map(target).collect();
            if targets.is_empty() && !matches!(through, Some(Through::Spread)) {
                self.refused.insert(call.result);
            } else {
                // Feedback does not say whether the callees were also called unbound.
                let is_bound = matches!(through, Some(Through::Bound(_)));
                let is_exhaustive = targets.len() == callees.len() && !is_bound;
                plans.insert(call.result, Plan { operands, through, targets, is_exhaustive });
            }
        }
        plans
    }

    fn target(
        &mut self,
        caller: &Function<Inlined>,
        call: &Instruction<Basic>,
        callee: &Callee,
        test: Test,
        remarks: &mut Remarks,
    ) -> Option<Target> {
        let name = callee.function()?;
        let constructs = call.op.call().is_some_and(|call| call.kind == CallKind::Construct);
        if constructs && !self.world.info(name.id).is_constructor() {
            return None;
        }
        let body = self.admit(name, &call.site);
        remarks.add(
            "inline",
            &caller.name,
            call.site.stack().last().map_or(call.site.span, |it| it.span),
            || {
                let callee = match &*call.site.frame {
                    Frame { caller: None, .. } => format!("`{}`", name.label),
                    Frame { function, .. } => {
                        format!("within `{}`, `{}`", function.label, name.label)
                    }
                };
                match &body {
                    Ok(_) => format!("{callee} is inlined"),
                    Err(reason) => format!("{callee} is not inlined: {reason}"),
                }
            },
        );
        (constructs || body.is_ok()).then(|| Target {
            callee: callee.clone(),
            test,
            body: body.ok(),
        })
    }

    fn admit(
        &mut self,
        callee: &FunctionName,
        site: &Site,
    ) -> Result<Rc<Function<Typed>>, &'static str> {
        let world = self.world;
        let is_busy = world.count(site) >= BUSY;
        // Unrolling a recursion once halves its calls; more only makes the code larger.
        let copies = site.stack().filter(|site| site.frame.function.id == callee.id).count();
        // A real call of a variadic wrapper makes an array, so the unrolling had better end at what it wraps.
        let is_variadic = || {
            world.body(callee.id).is_some_and(|body| {
                body.parameters.iter().any(|it| matches!(it.input, Input::Rest(_)))
            })
        };
        let most_copies =
            usize::from(is_busy) + usize::from(is_busy && copies == 2 && is_variadic());
        if copies > most_copies || (copies > 0 && site.is_tail_call) {
            return Err("it is recursive");
        }
        if world.info(callee.id).kind == FunctionKind::Resumable {
            return Err("it suspends");
        }
        let typed = || {
            let body =
                world.body(callee.id).filter(|body| body.instructions().count() <= 2 * MODERATE)?;
            Some(Rc::new(infer::run((*body).clone(), world, &mut Remarks::default())))
        };
        let body =
            self.bodies.entry(callee.id).or_insert_with(typed).clone().ok_or("it is too large")?;
        let size = infer::warm_size(&body, world);
        if size
            > if is_busy {
                MODERATE
            } else if world.is_complete(site) {
                TINY
            } else {
                SMALL
            }
        {
            return Err(if size > MODERATE || !world.is_complete(site) {
                "it is too large"
            } else {
                "the call is rare"
            });
        }
        // Tiny callees may use up a second budget, so that larger ones cannot crowd them out.
        let reserved = if size > TINY { BUDGET } else { 0 };
        self.room =
            self.room.checked_sub(size + reserved).ok_or("its caller has grown too large")?
                + reserved;
        Ok(body)
    }
}
