//! Narrows what was written to the IR of the file's stage, and has that IR's verifier judge it.

use std::convert::identity;
use std::rc::Rc;

use nanojs_ir::AnyIr;
use nanojs_ir::graph::{
    Basic, BasicOp, Budget, Choices, Direct, DirectOp, Flat, FlatOp, Function, Inferred, Inlined,
    Inlining, Language, Looped, LoopedOp, Op, Operands, Plain, PlainOp, ResultType, Signed, Typed,
};
use nanojs_ir::operation::Constant;

use super::Labels;
use super::draft::{Draft, WrittenOp};
use crate::error::Result;
use crate::heading::{Heading, Ir};

pub(super) fn narrow(
    drafts: &[Draft],
    heading: Heading,
    labels: &Labels,
) -> Result<Vec<Rc<dyn AnyIr>>> {
    let each = |draft: &Draft| {
        let (it, versions) = (Narrowing { draft, stage: heading.stage }, draft.versions.clone());
        match heading.ir {
            Ir::Flat => it.verified(it.to::<Flat>((), drop, flat)?),
            Ir::Plain => it.verified(it.to::<Plain>((), drop, plain)?),
            Ir::Typed => {
                it.verified(it.to::<Typed>(ResultType(versions.result), identity, plain)?)
            }
            Ir::Signed => it.verified(it.to::<Signed>(versions, identity, plain)?),
            Ir::Looped => it.verified(it.to::<Looped>(versions, identity, looped)?),
            Ir::Direct => it.verified(it.with_bodies(drafts, labels)?),
            Ir::Inlined => it.verified(it.to::<Inlined>(
                Inlining { versions, rounds: draft.rounds },
                identity,
                basic,
            )?),
        }
    };
    drafts.iter().map(each).collect()
}

#[derive(Clone, Copy)]
struct Narrowing<'a> {
    draft: &'a Draft,
    stage: &'a str,
}

impl Narrowing<'_> {
    fn to<L: Language<Constant = Constant>>(
        self,
        header: L::Header,
        note: fn(Inferred) -> L::Note,
        op: fn(WrittenOp) -> Option<L::Op>,
    ) -> Result<Function<L>> {
        if let Some(it) = self.draft.function.instructions().find(|it| op(it.op.clone()).is_none())
        {
            let shown = it.op.show(&Operands::unnamed());
            let what = match it.op.direct() {
                Some(DirectOp::DirectCall(_)) => "direct call".into(),
                Some(op) if op.is_call() => "call of a constructor's body".into(),
                _ => format!("`{}`", shown.split(' ').next().unwrap_or_default()),
            };
            return Err(self
                .draft
                .error(it.site.span, format!("the IR after `{}` has no {what}", self.stage)));
        }
        let Function { name, site, parameters, order, blocks, constants, notes, names, .. } =
            self.draft.function.clone();
        let blocks = blocks
            .into_iter()
            .map(|(id, block)| (id, block.map(|it| op(it).expect("each was tried"))))
            .collect();
        let notes = notes.into_iter().map(|(value, it)| (value, note(it))).collect();
        Ok(Function { name, header, site, parameters, order, blocks, constants, notes, names })
    }

    fn verified<L: Language + 'static>(self, function: Function<L>) -> Result<Rc<dyn AnyIr>> {
        function.verify_named(&self.draft.naming).map_err(|fault| self.draft.refusal(fault))?;
        Ok(Rc::new(function))
    }

    fn direct(self) -> Result<Function<Direct>> {
        let inlining =
            Inlining { versions: self.draft.versions.clone(), rounds: self.draft.rounds };
        self.to(Choices { inlining, budget: Budget::default() }, identity, |op| {
            op.direct().cloned()
        })
    }

    /// What is inlined for a direct call is the callee as this file has it.
    fn with_bodies(self, drafts: &[Draft], labels: &Labels) -> Result<Function<Direct>> {
        let (mut function, mut budget) = (self.direct()?, Budget::default());
        for call in function.instructions().filter_map(|it| it.op.direct_call()) {
            let draft = &drafts[labels.position(&call.function)];
            budget.spent += draft.function.instructions().count() + draft.function.order.len();
            if budget.bodies.contains_key(&call.function.id) {
                continue;
            }
            let callee = Function::<Inlined>::from(Narrowing { draft, ..self }.direct()?);
            let body = callee
                .into_resumable()
                .with_types(draft.versions.result, draft.function.notes.clone());
            budget.bodies.insert(call.function.id, Some(Rc::new(body)));
        }
        // `inline` does as many rounds as `resolve-callees` has, and only the first can be in a file.
        function.header.inlining.rounds = self.draft.rounds.min(1).max((budget.spent > 0).into());
        function.header.budget = budget;
        Ok(function)
    }
}

fn flat(op: WrittenOp) -> Option<FlatOp> {
    match op {
        WrittenOp::Direct(DirectOp::Operation(op)) => Some(op.into()),
        WrittenOp::Direct(DirectOp::Storage(op)) => Some(op.into()),
        WrittenOp::Direct(_) => None,
        WrittenOp::Suspension(why) => Some(why.into()),
    }
}

fn plain(op: WrittenOp) -> Option<PlainOp> {
    match basic(op)? {
        Basic::Operation(op) => Some(op.into()),
        Basic::Storage(op) => Some(op.into()),
        Basic::ArrayPrimitive(op) => Some(op.into()),
        Basic::Speculation(_) | Basic::CallPart(_) => None,
    }
}

fn looped(op: WrittenOp) -> Option<LoopedOp> {
    match op {
        WrittenOp::Direct(DirectOp::Speculation(op)) => Some(op.into()),
        other => plain(other).map(Into::into),
    }
}

fn basic(op: WrittenOp) -> Option<Basic> {
    match op {
        WrittenOp::Direct(DirectOp::DirectCall(_)) | WrittenOp::Suspension(_) => None,
        WrittenOp::Direct(op) => Some(op.into()),
    }
}
