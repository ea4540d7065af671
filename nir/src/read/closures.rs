//! Holds the functions that make a closure, and those that read it, to one list of what it holds.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::graph::{
    BasicOp, BlockId, DirectOp, Dominators, Edge, Frame, Instruction, Terminator, Value, ValueName,
    counted,
};
use nanojs_ir::script::{FunctionName, Input};
use nanojs_ir::storage::Storage;
use nanojs_ir::{Span, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Labels;
use super::about::About;
use super::draft::{Draft, WrittenOp};
use super::speculations::{Test, tests};
use crate::error::{Error, Result};

/// Gives each capture its index and its function. Gives what the closures of each function hold.
pub(super) fn resolve(
    drafts: &mut [Draft],
    abouts: &[About],
    labels: &Labels,
) -> Result<Vec<Vec<Text>>> {
    let mut layouts = layouts(drafts, abouts, labels)?;
    let site_counts = Vec::from_iter(drafts.iter().map(|it| it.function.site_count()));
    for draft in drafts {
        let (origins, mut captures) = (Origins::of(draft), FxHashMap::default());
        for (block, it) in draft.steps() {
            let name = it.operands.first().and_then(|&it| draft.naming.name(it)).unwrap_or("this");
            let unsure = |what: String| {
                let help = format!(
                    "take it as `callee`, make it by `closure`, or branch on `is {name}, fn …` first"
                );
                draft.error(it.site.span, format!("nothing shows {what}")).help(help)
            };
            if let Some(Storage::Capture { index, name: captured }) = it.op.storage() {
                let (function, is_inlined) = origins
                    .function(it.operands[0], block)
                    .ok_or_else(|| unsure(format!("which function `{name}` is a closure of")))?;
                let index = (!draft.unplaced.contains(&it.result)).then_some(*index);
                let index = layouts[labels.position(&function)].place(
                    captured,
                    index,
                    &function,
                    draft,
                    it.site.span,
                )?;
                captures.insert(it.result, (index, is_inlined.then_some(function)));
            }
            if let Some(call) = it.op.direct().and_then(DirectOp::direct_call)
                && origins
                    .function(it.operands[0], block)
                    .is_none_or(|found| found.0 != call.function)
            {
                return Err(unsure(format!(
                    "that the value `{name}` is a closure of `fn {}`",
                    call.function.label
                )));
            }
        }
        drop(origins);
        for it in draft.instructions_mut() {
            let WrittenOp::Direct(DirectOp::Storage(Storage::Capture { index, .. })) = &mut it.op
            else {
                continue;
            };
            let (place, inlined) = captures[&it.result].clone();
            *index = place;
            // The passes ask a capture's site whose closure it reads. Its feedback gets a place past that function's own.
            if let Some(function) = inlined {
                let (index, caller) =
                    (site_counts[labels.position(&function)] + place, Some(it.site.clone()));
                (it.site.frame, it.site.index) = (Rc::new(Frame { function, caller }), index);
            }
        }
    }
    let names = |layout: Layout| {
        layout.names.into_iter().map(|it| it.unwrap_or_else(|| "unread".into())).collect()
    };
    Ok(layouts.into_iter().map(names).collect())
}

/// What the closures of one function hold.
#[derive(Default)]
struct Layout {
    /// The trailer gives them, or else the captures do.
    names: Vec<Option<Text>>,
    /// The line that has fixed how many there are, and what it calls them.
    fixed_by: Option<(Span, Vec<Option<Text>>)>,
}

fn layouts(drafts: &[Draft], abouts: &[About], labels: &Labels) -> Result<Vec<Layout>> {
    let declared = |about: &About| {
        let Some((span, held)) = &about.holds else { return Layout::default() };
        let names = Vec::from_iter(held.iter().cloned().map(Some));
        Layout { fixed_by: Some((*span, names.clone())), names }
    };
    let mut layouts = Vec::from_iter(abouts.iter().map(declared));
    // The runtime makes the top level's one closure.
    layouts[0] =
        Layout { names: Vec::new(), fixed_by: Some((drafts[0].function.site.span, Vec::new())) };
    for draft in drafts {
        for it in draft.function.instructions() {
            let Some(Storage::MakeClosure(function)) = it.op.storage() else { continue };
            let (layout, given) = (&mut layouts[labels.position(function)], it.operands.len());
            let name = |&value: &Value| ValueName::written(draft.naming.name(value)?).0;
            let (span, fixed) = layout
                .fixed_by
                .get_or_insert_with(|| (it.site.span, it.operands.iter().map(name).collect()));
            if fixed.len() != given {
                let message = format!(
                    "this gives {}; a closure of `{}` holds {}",
                    counted(given, "value"),
                    function.label,
                    fixed.len()
                );
                return Err(draft.error(it.site.span, message).beside(*span, "as this says"));
            }
            layout.names.resize(given, None);
        }
    }
    Ok(layouts)
}

impl Layout {
    /// The index of a capture, which may have been written.
    fn place(
        &mut self,
        name: &Text,
        written: Option<u32>,
        function: &FunctionName,
        draft: &Draft,
        span: Span,
    ) -> Result<u32> {
        /// How many a function may read if nothing makes a closure of it.
        const MOST_UNFIXED: usize = 1 << 16;
        let find = |names: &[Option<Text>]| names.iter().position(|it| it.as_ref() == Some(name));
        let named = || find(&self.names).or_else(|| find(&self.fixed_by.as_ref()?.1));
        let index = written.map(|it| it as usize).or_else(named).unwrap_or(0);
        if self.fixed_by.is_none() && (self.names.len()..MOST_UNFIXED).contains(&index) {
            self.names.resize(index + 1, None);
        }
        let label = &function.label;
        let error: Error = match (
            self.names.get_mut(index).map(|it| it.get_or_insert_with(|| name.clone()) == name),
            find(&self.names),
        ) {
            (Some(true), _) => return Ok(index as u32),
            (_, Some(right)) => draft
                .error(span, format!("`{name}` is capture @{right} of `{label}`, not @{index}"))
                .help("leave the index out, and the name finds it"),
            (_, None) => {
                let held = Vec::from_iter(
                    self.names.iter().map(|it| it.as_ref().map_or("_".into(), Text::to_string)),
                );
                let message = format!(
                    "a closure of `{label}` holds [{}], and has no `{name}` at @{index}",
                    held.join(", ")
                );
                draft.error(span, message).suggesting(&name.to_string(), held)
            }
        };
        Err(error)
    }
}

/// Which function each value is certainly a closure of.
struct Origins<'d> {
    draft: &'d Draft,
    dominators: Dominators,
    definitions: ArenaMap<Value, &'d Instruction<WrittenOp>>,
    /// For each parameter of a later block: what it is passed, from where, and whether by a branch's first arm.
    passed: FxHashMap<Value, Vec<(Value, BlockId, bool)>>,
    /// By their subjects. The flag says that the test is the only way into its first arm.
    tests: FxHashMap<Value, Vec<(Test, bool)>>,
}

impl<'d> Origins<'d> {
    fn of(draft: &'d Draft) -> Self {
        let (function, incoming) = (&draft.function, draft.function.incoming());
        let (mut passed, mut by_subject) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        for (id, block) in function.blocks() {
            for (Edge { target, arguments }, arm) in block.edges().zip(0..) {
                let is_first_arm =
                    arm == 0 && matches!(block.terminator, Terminator::Branch { .. });
                for (&parameter, &argument) in
                    function.blocks[*target].parameters.iter().zip(arguments)
                {
                    passed.entry(parameter).or_default().push((argument, id, is_first_arm));
                }
            }
        }
        for test in tests(draft).into_iter().filter(|it| it.function.is_some()) {
            let is_only_way = incoming[test.passed].len() == 1;
            by_subject.entry(test.subject).or_default().push((test, is_only_way));
        }
        Origins {
            draft,
            dominators: Dominators::of(function),
            definitions: draft.definitions(),
            passed,
            tests: by_subject,
        }
    }

    /// In this block. Also says whether the code that reads it was inlined.
    fn function(&self, value: Value, block: BlockId) -> Option<(FunctionName, bool)> {
        if let Some(function) = self.tested(value, block, false).or_else(|| self.made(value)) {
            return Some((function.clone(), true));
        }
        let own = &self.draft.function.name;
        let (mut found, mut met, mut pending) =
            (None, FxHashSet::default(), vec![(value, block, false)]);
        while let Some((value, block, is_first_arm)) = pending.pop() {
            let is_callee = || {
                self.draft.function.inputs().any(|it| it.1 == value && it.0.input == Input::Callee)
            };
            let function =
                match self.tested(value, block, is_first_arm).or_else(|| self.made(value)) {
                    Some(function) => function,
                    None if is_callee() => own,
                    None => {
                        pending
                            .extend(self.passed.get(&value)?.iter().filter(|&&it| met.insert(it)));
                        continue;
                    }
                };
            if *found.get_or_insert(function) != function {
                return None;
            }
        }
        found.map(|function| (function.clone(), function != own))
    }

    /// By the latest test that must have passed: before the block, or at its end if that is left by its first arm.
    fn tested(&self, value: Value, block: BlockId, is_first_arm: bool) -> Option<&FunctionName> {
        let has_passed = |(test, is_only_way): &&(Test, bool)| {
            (is_first_arm && test.block == block)
                || (*is_only_way && self.dominators.starts_before(test.passed, block))
        };
        self.tests.get(&value)?.iter().rfind(has_passed)?.0.function.as_ref()
    }

    fn made(&self, value: Value) -> Option<&FunctionName> {
        let Storage::MakeClosure(function) = self.definitions.get(value)?.op.storage()? else {
            return None;
        };
        Some(function)
    }
}
