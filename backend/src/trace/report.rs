//! The report of one deoptimization.
//!
//!     [deopt] area.js:2:10 `r.w * r.h` in area, version 1
//!       expected  an int
//!       came      the string "3", from `r.w`
//!       next      the interpreter takes over at area.js:2:10 `r.w`

use std::fmt::Display;

use nanojs_ir::graph::fast::{FrameState, Subject, Suspect};
use nanojs_ir::graph::{
    BlockId, Function, Loops, Plain, Representation, Signature, Site, Terminator,
};
use nanojs_ir::script::Input;
use nanojs_runtime::{Args, Item, Vm, Watchpoint};

use super::reason::{Failure, Reason, plainly};
use super::words::{of_type, place, quotation, value, write_line};
use crate::evaluate::read_input;
use crate::profile::type_of;
use crate::program::{Pool, Program};

/// One compilation, whose speculation has failed.
#[derive(Clone, Copy)]
pub struct Speculating<'a> {
    pub program: &'a Program,
    /// What its deoptimizations resume.
    pub inlined: &'a Function<Plain>,
    pub pool: &'a Pool,
    pub watchpoint: &'a Watchpoint,
    /// `None` under `--run-after`, which compiles a function only once.
    pub version: Option<u32>,
}

impl Speculating<'_> {
    pub fn report_guard(
        &self,
        vm: &mut Vm,
        suspect: &Suspect,
        values: &[Item],
        state: &FrameState,
    ) {
        let (Speculating { program, pool, watchpoint, .. }, site) = (*self, &suspect.site);
        let is_branch = self.inlined.blocks().any(|(_, it)| match &it.terminator {
            Terminator::Branch { site: own, .. } => own.is_same(site),
            Terminator::Switch(switch) => switch.site().is_same(site),
            _ => false,
        });
        let mut reason =
            Failure { vm, program, suspect, values, pool, watchpoint, is_branch }.reason();
        match suspect.subject.as_ref().filter(|_| reason.is_of_subject) {
            Some(Subject::Variable(name)) => reason.came += &format!(", in `{name}`"),
            Some(Subject::ResultOf(it)) => {
                reason.came += &format!(", from {}", quotation(program, it))
            }
            None => {}
        }
        self.report(vm, site, reason);
        if self.is_hoisted(site, state.block) {
            sequel(
                vm,
                "note",
                "this was checked ahead of its loop, which might not have reached it",
            );
        }
        sequel(vm, "next", format_args!("the interpreter takes over{}", self.resumption(state)));
    }

    /// For a call whose arguments do not fit the native version.
    pub fn report_rejection(&self, vm: &mut Vm, signature: &Signature, args: &Args) {
        let raw = signature.parameters.iter().filter(|(_, held)| *held != Representation::Item);
        for &(input, held) in raw {
            let given = read_input(vm, args, input);
            if type_of(given).is(held.value_type()) {
                continue;
            }
            let own = self.inlined.inputs().find(|(it, _)| it.input == input);
            let site = own.map_or(&self.inlined.site, |(it, _)| &it.site);
            let which = match input {
                Input::Argument(index) => format!("argument {}", index + 1),
                _ => input.to_string(),
            };
            let expected =
                format!("{} as {which}, for native{signature}", of_type(held.value_type()));
            let reason = plainly(expected, value(vm, self.program, given));
            self.report(vm, site, reason);
            return sequel(vm, "next", "the interpreter runs the whole call");
        }
    }

    fn report(&self, vm: &Vm, site: &Site, Reason { expected, came, .. }: Reason) {
        let functions = Vec::from_iter(site.stack().map(|it| it.frame.function.label.to_string()));
        let version = self.version.map(|it| format!(", version {it}")).unwrap_or_default();
        let (at, within) = (self.quoted_place(site), functions.join(", inlined into "));
        write_line(vm, format_args!("[deopt] {at} in {within}{version}"));
        sequel(vm, "expected", expected);
        sequel(vm, "came", came);
    }

    fn resumption(&self, state: &FrameState) -> String {
        let block = &self.inlined.blocks[state.block];
        let site = match (block.instructions.get(state.index), &block.terminator) {
            (Some(it), _) | (None, Terminator::TailCall(it)) => &it.site,
            (None, Terminator::Branch { site, .. }) => site,
            (None, Terminator::Switch(switch)) => switch.site(),
            (None, Terminator::Jump(edge)) if Loops::of(self.inlined).is_header(edge.target) => {
                let site = self.inlined.site_of_loop(edge.target);
                return format!(" at the head of the loop at {}", place(self.program, site));
            }
            (None, Terminator::Jump(_) | Terminator::Return(_) | Terminator::Unreachable) => {
                return String::new();
            }
        };
        format!(" at {}", self.quoted_place(site))
    }

    /// A checkpoint ends at a loop's header. So a guard has moved if its operation is in a loop, and its checkpoint
    /// before that.
    fn is_hoisted(&self, guard: &Site, resumed: BlockId) -> bool {
        let mut loops = Loops::of(self.inlined).bodies(self.inlined);
        let position = |id| self.inlined.order.iter().position(|&it| it == id);
        loops.retain(|it| position(resumed) < position(it.header));
        let is_deeper =
            |id| loops.iter().any(|it| it.blocks.contains(&id) && !it.blocks.contains(&resumed));
        let homes = self.inlined.blocks().filter(|(_, block)| {
            block.instructions.iter().any(|it| it.site.is_same(guard))
                || matches!(&block.terminator, Terminator::Branch { site, .. } if site.is_same(guard))
        });
        homes.map(|(id, _)| is_deeper(id)).reduce(|a, b| a && b).unwrap_or(false)
    }

    fn quoted_place(&self, site: &Site) -> String {
        format!("{} {}", place(self.program, site), quotation(self.program, site))
    }
}

/// A further line of the latest report.
pub fn sequel(vm: &Vm, label: &str, text: impl Display) {
    write_line(vm, format_args!("  {label:<9} {text}"));
}
