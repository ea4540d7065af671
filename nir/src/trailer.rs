//! Writes what follows the bodies: what the runtime must know of each function, and then quotations of the source.

use std::any::Any;
use std::rc::Rc;

use nanojs_ir::graph::{
    BasicOp, Direct, Flat, Function, Inlined, Instruction, Language, Looped, Naming, Plain, Signed,
    Typed, word,
};
use nanojs_ir::operation::{Call, Literal, Operation, PropertyAccess, PropertyKey, Template};
use nanojs_ir::script::{FunctionId, FunctionKind};
use nanojs_ir::tree::ClosedTable;
use nanojs_ir::{AnyIr, Text};
use rustc_hash::FxHashMap;

use crate::facts::{COROUTINES, KINDS, usual_callee, usual_kind, usual_length, usual_name};

pub struct Trailer {
    table: Rc<ClosedTable>,
    positions: FxHashMap<FunctionId, usize>,
    /// Where each template first stands. It is held, so that no other gets its address.
    templates: FxHashMap<*const Template, (Rc<Template>, String)>,
    facts: String,
    quotations: String,
}

impl Trailer {
    pub fn new(table: Rc<ClosedTable>) -> Trailer {
        let positions = table.functions.iter().map(|it| it.name.id).zip(0..).collect();
        let (templates, facts, quotations) = Default::default();
        Trailer { table, positions, templates, facts, quotations }
    }

    /// Takes note of one function of the table. An IR that cannot be stored adds nothing.
    pub fn add(&mut self, ir: &dyn AnyIr) {
        self.add_as::<Flat>(ir, |()| 0);
        self.add_as::<Plain>(ir, |()| 0);
        self.add_as::<Typed>(ir, |_| 0);
        self.add_as::<Signed>(ir, |_| 0);
        self.add_as::<Looped>(ir, |_| 0);
        self.add_as::<Direct>(ir, |header| header.inlining.rounds);
        self.add_as::<Inlined>(ir, |header| header.rounds);
    }

    /// Empty, or an empty line and then the rest.
    pub fn text(&self) -> String {
        let gap = if self.facts.is_empty() && self.quotations.is_empty() { "" } else { "\n" };
        [gap, &self.facts, &self.quotations].concat()
    }

    fn add_as<L>(&mut self, ir: &dyn AnyIr, rounds: fn(&L::Header) -> u32)
    where
        L: Language<Op: BasicOp> + 'static,
    {
        let Some(function) = (ir as &dyn Any).downcast_ref::<Function<L>>() else { return };
        let (naming, label) = (&Naming::of(function), word(&function.name.label));
        let mut facts = self.description(function, naming);
        facts.extend(
            Some(rounds(&function.header)).filter(|&it| it > 0).map(|it| format!("rounds {it}")),
        );
        facts.extend(
            function.instructions().filter_map(|it| self.copy_of_template(it, naming, &label)),
        );
        let mut quotations = self.callees(function, naming);
        quotations.extend(self.source(function.name.id));
        let line = |facts: Vec<String>| {
            (!facts.is_empty()).then(|| format!("about {label}: {}\n", facts.join(", ")))
        };
        self.facts.extend(line(facts));
        self.quotations.extend(line(quotations));
    }

    fn description<L: Language>(&self, function: &Function<L>, naming: &Naming) -> Vec<String> {
        let (id, mut facts) = (function.name.id, Vec::<String>::new());
        let (info, position) = (&self.table.script.functions[id], self.positions[&id]);
        let kind = KINDS.iter().find(|it| it.1 == info.kind && it.1 != usual_kind(position == 0));
        facts.extend(kind.map(|it| it.0.into()));
        facts.extend(
            COROUTINES.iter().find(|it| Some(it.1) == info.coroutine).map(|it| it.0.into()),
        );
        facts.extend(info.strict.then(|| "strict".into()));
        if info.name != usual_name(&function.name.label, info.kind) {
            facts.push(format!("name {:?}", info.name));
        }
        if info.length != usual_length(function.parameters.iter().map(|it| it.input), info.kind) {
            facts.push(format!("length {}", info.length));
        }
        let held = Vec::from_iter(self.table.functions[position].captures.iter().map(word));
        facts.extend((!held.is_empty()).then(|| format!("holds [{}]", held.join(", "))));
        for (parameter, value) in function.inputs() {
            let name = naming.value(value);
            facts
                .extend(parameter.annotation.map(|it| format!("annotated {name} {:?}", it.name())));
        }
        facts.extend(info.result.map(|it| format!("returns {:?}", it.name())));
        facts
    }

    /// Inlining copies a template, and every copy must give the same object.
    fn copy_of_template(
        &mut self,
        it: &Instruction<impl BasicOp>,
        naming: &Naming,
        label: &str,
    ) -> Option<String> {
        let Operation::Literal(Literal::Template(template)) = it.op.operation()? else {
            return None;
        };
        let name = naming.name(it.result)?;
        if let Some((_, first)) = self.templates.get(&Rc::as_ptr(template)) {
            return Some(format!("template {name} is {first}"));
        }
        self.templates
            .insert(Rc::as_ptr(template), (template.clone(), format!("{name} of {label}")));
        None
    }

    /// For each callee whose name does not say it, the text at each of its calls. The last stands for any more.
    fn callees<L: Language<Op: BasicOp>>(
        &self,
        function: &Function<L>,
        naming: &Naming,
    ) -> Vec<String> {
        let (mut reads, mut places, mut callees) =
            (FxHashMap::default(), FxHashMap::default(), Vec::new());
        for it in function.instructions() {
            let Some(first) = it.operands.first().map(|&it| naming.value(it)) else { continue };
            match it.op.direct_call().map_or(it.op.operation(), |direct| direct.call.operation()) {
                Some(Operation::Property(PropertyAccess::Get, PropertyKey::Named(property))) => {
                    reads.insert(it.result, (first, property));
                }
                Some(&Operation::Call(Call { callee, .. })) => {
                    let usual =
                        usual_callee(&first, reads.get(&it.operands[0]).map(|it| (&*it.0, it.1)));
                    // A call that a pass has made up has no callee in the source, and is made only of a function.
                    let text = match callee == it.site.span {
                        true => usual.clone(),
                        false => {
                            self.table.script.source.callee_text(callee).unwrap_or_default().into()
                        }
                    };
                    let place = *places.entry(first.clone()).or_insert_with(|| {
                        callees.push((first, usual, Vec::new()));
                        callees.len() - 1
                    });
                    callees[place].2.push(text);
                }
                _ => {}
            }
        }
        let fact = |(name, usual, mut texts): (String, String, Vec<String>)| {
            while matches!(&texts[..], [.., before, last] if before == last) {
                texts.pop();
            }
            let quoted = texts.iter().map(|text| format!(" {:?}", Text::from(&**text)));
            (texts != [usual]).then(|| format!("callee {name}{}", String::from_iter(quoted)))
        };
        callees.into_iter().filter_map(fact).collect()
    }

    /// What `toString` gives, for a function that the program can get hold of.
    fn source(&self, id: FunctionId) -> Option<String> {
        use FunctionKind::{Resumable, Synthetic, TopLevel};
        let (info, source) = (&self.table.script.functions[id], &self.table.script.source);
        let text = source
            .javascript(info.span)
            .filter(|_| !matches!(info.kind, TopLevel | Resumable | Synthetic))?;
        Some(format!("source {:?}", Text::from(text)))
    }
}
