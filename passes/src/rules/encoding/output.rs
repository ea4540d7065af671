//! What the encoders write into: the bytes, and the tables that point into them.

use std::mem::take;

use dynasmrt::relocations::Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler};
use nanojs_ir::Span;
use nanojs_ir::assembly::{
    self, BlockId, Emitted, Field, Function, Header, Placed, Routine, Target,
};

pub struct Output<R: Relocation> {
    pub code: VecAssembler<R>,
    /// The start of the first routine, which is the native version if there is one.
    pub native: DynamicLabel,
    /// The rest is of the routine that is being written. These two have an entry for each of its blocks.
    pub labels: Vec<DynamicLabel>,
    pub starts: Vec<Option<u32>>,
    start: u32,
    spans: Vec<(u32, Span)>,
    /// Without its bytes and its routines.
    emitted: Emitted,
}

impl<R: Relocation> Output<R> {
    pub fn new(target: Target) -> Self {
        let mut code = VecAssembler::new(0);
        let native = code.new_dynamic_label();
        code.dynamic_label(native);
        let (bytes, routines, linked, relocations, calls) = Default::default();
        let emitted = Emitted { target, bytes, routines, linked, relocations, calls };
        let (labels, starts, spans) = Default::default();
        Output { code, native, labels, starts, start: 0, spans, emitted }
    }

    pub fn offset(&self) -> u32 {
        self.code.offset().0 as u32
    }

    pub fn begin_routine(&mut self, function: &Function<Placed>) {
        const ALIGNMENT: usize = 32;
        self.code.align(ALIGNMENT, 0);
        self.labels = function.blocks.iter().map(|_| self.code.new_dynamic_label()).collect();
        (self.start, self.starts) = (self.offset(), vec![None; function.blocks.len()]);
    }

    pub fn begin_block(&mut self, id: BlockId) {
        self.code.dynamic_label(self.labels[id]);
        self.starts[id] = Some(self.offset());
    }

    /// What is written next is for this part of the source.
    pub fn come_from(&mut self, span: Span) {
        if self.spans.last().is_none_or(|it| it.1 != span) {
            self.spans.push((self.offset(), span));
        }
    }

    /// What has just been written ends in a gap for this word of the function's list.
    pub fn relocate(&mut self, field: Field, linked: u32) {
        let (offset, linked) =
            (self.offset() - field.length(), self.emitted.linked.len() as u32 + linked);
        self.emitted.relocations.push(assembly::Relocation { offset, field, linked });
    }

    /// What has been written since `start` is a call, at this site if a stack trace may meet it.
    pub fn note_call(&mut self, start: u32, header: &Header, site: Option<u32>) {
        let bytes = start..self.offset();
        self.emitted.calls.extend(site.map(|it| (bytes, header.sites[it as usize].clone())));
    }

    /// Its data has been written since `data_start`.
    pub fn end_routine(
        &mut self,
        function: Function<Placed>,
        code_end: u32,
        data_start: u32,
    ) -> Routine {
        let (label, Function { header, blocks, .. }) = (function.header.label(), function);
        self.emitted.linked.extend(header.linked);
        Routine {
            name: header.name,
            label,
            span: header.span,
            code: self.start..code_end,
            data: data_start..self.offset(),
            blocks: blocks.iter().map(|it| it.name).zip(take(&mut self.starts)).collect(),
            spans: take(&mut self.spans),
        }
    }

    pub fn finish(&mut self, routines: Vec<Routine>) -> Emitted {
        let bytes = self.code.take().expect("each jump has a label, and reaches it");
        let Emitted { target, linked, relocations, calls, .. } = &mut self.emitted;
        let (linked, relocations, calls) = (take(linked), take(relocations), take(calls));
        Emitted { target: *target, bytes, routines, linked, relocations, calls }
    }
}
