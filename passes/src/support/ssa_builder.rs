//! Writes a graph as if it had variables. An assignment emits nothing: it changes a map from each variable to its
//! present value. A block where control merges takes variables as parameters, and each edge passes their values.

use std::rc::Rc;

use nanojs_ir::Span;
use nanojs_ir::graph::{
    BlockId, Builder, Edge, Flat, FlatOp, Function, Op, Parameter, Site, Terminator, Value,
};
use nanojs_ir::operation::Constant;
use nanojs_ir::script::{Script, VariableId};
use nanojs_ir::storage::{Field, RecordKind, Storage};
use nanojs_ir::tree::ClosedFunction;
use rustc_hash::FxHashMap;

pub struct SsaBuilder<'a> {
    pub out: Builder<Flat>,
    /// Where the exceptions of the next instructions go.
    pub handler: Option<Join>,
    script: &'a Script,
    values: FxHashMap<VariableId, Value>,
    /// The record and the index of each variable that is not among `values`.
    in_records: FxHashMap<VariableId, (Value, u32)>,
}

// ANCHOR: destination
/// Where the value of a node goes.
#[derive(Clone)]
pub enum Destination {
    /// The node is in tail position.
    Return,
    Join(Join),
}

/// A block where control merges. Its parameters are a value, then these variables.
#[derive(Clone)]
pub struct Join {
    pub block: BlockId,
    pub variables: Rc<[VariableId]>,
}
// ANCHOR_END: destination

impl<'a> SsaBuilder<'a> {
    /// Starts in the first block, with the function's inputs in their variables.
    pub fn new(function: &ClosedFunction, script: &'a Script) -> Self {
        let site =
            Site::of_function(function.name.clone(), script.functions[function.name.id].span);
        let out = Builder::new(function.name.clone(), (), site);
        let (values, in_records) = Default::default();
        let mut ssa = SsaBuilder { out, handler: None, script, values, in_records };
        for &(input, variable) in &function.inputs {
            let (declared, value) = (&script.variables[variable], ssa.new_value(variable));
            ssa.next_site(declared.span);
            let (annotation, site) = (declared.annotation, ssa.out.site.clone());
            ssa.out.add_parameter(Parameter { input, annotation, site }, value);
        }
        ssa
    }

    /// A join took every variable that might be assigned on the way. It keeps those that differ and are read.
    pub fn finish(self) -> Function<Flat> {
        let mut function = self.out.finish();
        function.drop_unused_parameters();
        function.tidy();
        function
    }
}

/// Variables.
impl SsaBuilder<'_> {
    pub fn read(&mut self, span: Span, variable: VariableId) -> Value {
        match self.field_of(variable) {
            Some((record, field)) => self.emit(span, Storage::Load(field), &[record]),
            None => self.values[&variable],
        }
    }

    pub fn write(&mut self, span: Span, variable: VariableId, value: Value) {
        match self.field_of(variable) {
            Some((record, field)) => _ = self.emit(span, Storage::Store(field), &[record, value]),
            None => self.assign(variable, value),
        }
    }

    pub fn values_of(&self, variables: &[VariableId]) -> Vec<(VariableId, Value)> {
        variables.iter().map(|variable| (*variable, self.values[variable])).collect()
    }

    pub fn restore(&mut self, values: &[(VariableId, Value)]) {
        self.values.extend(values.iter().copied());
    }

    /// From here on these variables are fields of a new record, and no join passes them.
    pub fn keep_in_record(&mut self, span: Span, variables: &[VariableId]) {
        let names = variables.iter().map(|&it| self.script.variables[it].name.clone()).collect();
        let nothing = vec![self.undefined(); variables.len()];
        let record =
            self.emit(span, Storage::MakeRecord { kind: RecordKind::Environment, names }, &nothing);
        self.in_records.extend(variables.iter().copied().zip((0..).map(|index| (record, index))));
    }

    fn field_of(&self, variable: VariableId) -> Option<(Value, Field)> {
        let &(record, index) = self.in_records.get(&variable)?;
        let name = self.script.variables[variable].name.clone();
        Some((record, Field { index, name, settles: false }))
    }

    fn assign(&mut self, variable: VariableId, value: Value) {
        self.values.insert(variable, value);
        self.out.name(value, &self.script.variables[variable].name);
    }

    fn new_value(&mut self, variable: VariableId) -> Value {
        let value = self.out.value(());
        self.assign(variable, value);
        value
    }
}

/// Joins.
impl SsaBuilder<'_> {
    // ANCHOR: joins
    pub fn edge(&mut self, to: &Join, value: Option<Value>) -> Edge {
        let value = value.unwrap_or_else(|| self.undefined());
        let variables = to.variables.iter().map(|variable| self.values[variable]);
        Edge::new(to.block, [value].into_iter().chain(variables))
    }

    /// Goes on in a join, once every edge to it is made, and gives its value.
    pub fn enter(&mut self, join: &Join) -> Value {
        let parameters = self.parameters(join);
        self.out.begin_join(join.block, &parameters);
        parameters[0]
    }

    fn parameters(&mut self, join: &Join) -> Vec<Value> {
        let mut parameters = vec![self.out.value(())];
        parameters.extend(join.variables.iter().map(|&variable| self.new_value(variable)));
        parameters
    }
    // ANCHOR_END: joins

    /// Jumps to a loop's header and goes on there. Its back edge is still to come.
    pub fn enter_loop(&mut self, span: Span, header: &Join) {
        self.out.locate_loop(header.block, Site { span, ..self.out.site.clone() });
        self.jump(header);
        let parameters = self.parameters(header);
        self.out.begin(header.block, &parameters);
    }

    pub fn jump(&mut self, to: &Join) {
        let edge = self.edge(to, None);
        self.out.jump(edge);
    }

    pub fn send(&mut self, value: Value, to: &Destination) {
        let terminator = match to {
            Destination::Return => Terminator::Return(value),
            Destination::Join(join) => Terminator::Jump(self.edge(join, Some(value))),
        };
        self.out.end(terminator);
    }
}

/// Instructions, each at a site of its own.
impl SsaBuilder<'_> {
    /// Gives the operation's value, which for an assignment is one of its operands.
    pub fn emit(&mut self, span: Span, op: impl Into<FlatOp>, operands: &[Value]) -> Value {
        let op = op.into();
        let (passed_on, name) = match &op {
            FlatOp::Operation(it) => (it.passes_on(), it.global_read().cloned()),
            FlatOp::Storage(Storage::Store(_)) => (Some(1), None),
            FlatOp::Storage(Storage::Capture { name, .. } | Storage::Load(Field { name, .. })) => {
                (None, Some(name.clone()))
            }
            FlatOp::Storage(Storage::MakeClosure(_) | Storage::MakeRecord { .. })
            | FlatOp::Suspension(_) => (None, None),
        };
        if op.can_throw() {
            self.out.handler = self.handler.clone().map(|handler| self.edge(&handler, None));
        }
        self.next_site(span);
        let result = self.out.emit(op, operands, ());
        name.iter().for_each(|name| self.out.name(result, name));
        passed_on.map_or(result, |index| operands[index])
    }

    pub fn tail_call(&mut self, span: Span, op: FlatOp, operands: &[Value]) {
        self.next_site(span);
        self.out.site.is_tail_call = true;
        self.out.tail_call(op, operands, ());
        self.out.site.is_tail_call = false;
    }

    /// A branch on a constant is a jump, so `while (true)` has no way out of its own.
    pub fn branch(&mut self, span: Span, condition: Value, [then, otherwise]: [Edge; 2]) {
        self.next_site(span);
        match self.out.as_constant(condition).and_then(Constant::is_truthy) {
            Some(truth) => self.out.jump(if truth { then } else { otherwise }),
            None => self.out.branch(condition, then, otherwise),
        }
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        self.out.constant(constant, ())
    }

    pub fn undefined(&mut self) -> Value {
        self.constant(Constant::Undefined)
    }

    fn next_site(&mut self, span: Span) {
        let site = &mut self.out.site;
        (site.index, site.span, site.is_in_try) = (site.index + 1, span, self.handler.is_some());
    }
}
