//! A direct `eval`, from the caller's side.
//!
//! The caller hands over a getter and a setter for each name in reach. To later passes its
//! variables are merely captured, and a function without `eval` pays nothing.
//!
//!     eval(s)   =>   direct_eval(s, [["let x", arrow() { return x }, arrow(value) { return x = value }]])

use nanojs_ir::eval::{HOME, IN_INITIALIZER, NEW_TARGET, STRICT, SUPER_CALL, Sort, THIS, Visible};
use nanojs_ir::operation::GlobalAccess;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Element, Functions, Key, Signature};
use nanojs_ir::{Span, ast};

use super::names::Bound;
use super::scopes::{Binding, BindingId, Home, Kind, ObjectScope, Table};
use super::{Code, Node, Resolver, Steps};

const SPECIALS: [&str; 4] = [THIS, NEW_TARGET, HOME, SUPER_CALL];

impl<'a> Resolver<'a> {
    pub(super) fn direct_eval(
        &mut self,
        callee: &'a ast::Expression,
        arguments: &'a [ast::Argument],
        span: Span,
    ) -> Node {
        let code = self.at(span);
        let mut steps = Vec::new();
        let (function, this) = self.callee(callee, &mut steps);
        let function = code.hold("callee", function, &mut steps);
        let mut arguments = self.arguments(arguments);
        if arguments.iter().any(|argument| argument.is_spread) {
            arguments = vec![Element { value: self.array(arguments, span), is_spread: true }];
        }
        let held =
            arguments.iter().map(|it| (code.hold("argument", it.value, &mut steps), it.is_spread));
        let held: Vec<_> = held.collect();
        let source = match held.first() {
            Some(&(first, true)) => code.get(code.read(first), Key::Computed(code.int(0))),
            Some(&(first, false)) => code.read(first),
            None => code.undefined(),
        };
        let direct = code.apply(Primitive::DirectEval, [source, self.describe_site(span)]);
        let arguments =
            held.iter().map(|&(it, is_spread)| Element { value: code.read(it), is_spread });
        let arguments = arguments.collect();
        let plain = self.invoke(self.call_of(callee), [code.read(function), this], arguments, span);
        code.after(
            steps,
            code.choose(code.apply(Primitive::IsEval, [code.read(function)]), direct, plain),
        )
    }

    /// An array for the call itself, and one for each scope from the outside in.
    fn describe_site(&mut self, span: Span) -> Node {
        let code = self.at(span);
        let mut scopes = vec![self.describe_call(span)];
        for depth in 0..=self.scopes.depth() {
            let object = self.scopes.objects_inside(None).iter().find(|it| it.depth == depth);
            if let Some(&ObjectScope { object, is_with, .. }) = object {
                let entry = if is_with { Visible::With } else { Visible::Variables };
                scopes.push(table(vec![entry.to_string()], vec![code.read(object)], code));
            } else if self.scopes.bindings_at(depth).next().is_some() {
                scopes.push(self.shared_table(depth, span));
            }
        }
        code.array(scopes)
    }

    fn describe_call(&mut self, span: Span) -> Node {
        let code = self.at(span);
        let flags =
            [(STRICT, self.context.is_strict), (IN_INITIALIZER, self.context.is_in_initializer)];
        let mut words: Vec<_> = flags.iter().filter(|it| it.1).map(|it| it.0.to_string()).collect();
        let mut values = Vec::new();
        for special in SPECIALS {
            if let Some(getter) = self.special_getter(special, span) {
                words.push(Visible::Name(Sort::Special, special.into()).to_string());
                values.extend([getter, code.undefined()]);
            }
        }
        table(words, values, code)
    }

    fn describe_scope(&mut self, depth: usize, span: Span) -> Node {
        let (mut words, mut values) = (Vec::new(), Vec::new());
        for binding in self.scopes.bindings_at(depth) {
            let Binding { ref name, kind, .. } = self.scopes[binding];
            // In `eval` code these are the caller's, and `describe_call` passes on those that still
            // apply.
            if !SPECIALS.iter().any(|special| name == special) {
                words.push(Visible::Name(kind.into(), name.clone()).to_string());
                values.extend(self.accessors(binding, span));
            }
        }
        table(words, values, self.at(span))
    }

    fn shared_table(&mut self, depth: usize, span: Span) -> Node {
        let code = self.at(span);
        match *self.scopes.table(depth) {
            Table::Unshared => self.describe_scope(depth, span),
            Table::Wanted(variable) | Table::Made(variable) => code.read(variable),
            Table::Unwanted => {
                let variable = code.temporary("names");
                *self.scopes.table(depth) = Table::Wanted(variable);
                code.read(variable)
            }
        }
    }

    /// Makes the innermost scope's table, if the code just read is the first to need it.
    pub(super) fn place_table(&mut self, steps: &mut Steps) {
        let depth = self.scopes.depth();
        let Table::Wanted(variable) = *self.scopes.table(depth) else { return };
        *self.scopes.table(depth) = Table::Made(variable);
        let span = self.out.script().variables[variable].span;
        let table = self.describe_scope(depth, span);
        self.place_wanted(steps);
        steps.push(self.at(span).write(variable, table));
    }

    /// The `Let` for the innermost scope's table, if it has one.
    pub(super) fn declare_table(&mut self) -> Option<Node> {
        let Table::Made(variable) = *self.scopes.table(self.scopes.depth()) else { return None };
        let code = self.at(self.out.script().variables[variable].span);
        Some(code.bind(variable, code.undefined()))
    }

    /// `None` if the code here may not use it.
    fn special_getter(&mut self, special: &str, span: Span) -> Option<Node> {
        let code = self.at(span);
        if let Some(index) = self.alias(special) {
            return Some(self.accessor(index, span));
        }
        let is_available = match special {
            THIS => true,
            _ if self.context.owner == FunctionKind::TopLevel => false,
            HOME => self.context.home.is_some(),
            SUPER_CALL => self.context.owner == FunctionKind::DerivedConstructor,
            _ => true,
        };
        is_available.then(|| match special {
            THIS => self.thunk([], span, |this, []| this.this(span)),
            NEW_TARGET => self.thunk([], span, |this, []| this.new_target(span)),
            HOME => self.thunk([], span, |this, []| this.home(span)),
            _ => self.thunk(["arguments"], span, |this, [array]| {
                this.super_call(vec![Element { value: code.read(array), is_spread: true }], span)
            }),
        })
    }

    fn accessors(&mut self, binding: BindingId, span: Span) -> [Node; 2] {
        // Wrapped again, they would make a read cost one call for each `eval` that it is inside.
        if let Home::Alias(index) = self.scopes[binding].home {
            return [index, index + 1].map(|index| self.accessor(index, span));
        }
        let code = self.at(span);
        let bound = Bound { name: self.scopes[binding].name.clone(), binding: Some(binding) };
        if self.scopes[binding].kind != Kind::Special {
            let setter = self.thunk(["value"], span, |this, [value]| {
                this.write_bound(&bound, code.read(value), span)
            });
            return [self.getter(&bound, span), setter];
        }
        let getter = self.thunk(["object", "is_test"], span, |this, [object, is_test]| {
            let has = this.has_private(&bound.name, code.read(object), span);
            code.choose(
                code.read(is_test),
                has,
                this.read_private(&bound.name, code.read(object), span),
            )
        });
        let setter = self.thunk(["object", "value"], span, |this, [object, value]| {
            this.write_private(&bound.name, code.read(object), code.read(value), span)
        });
        [getter, setter]
    }

    pub(super) fn getter(&mut self, bound: &Bound, span: Span) -> Node {
        self.thunk([], span, |this, []| this.read_bound(bound, GlobalAccess::Get, span))
    }

    /// An arrow that returns what `body` gives.
    pub(super) fn thunk<const N: usize>(
        &mut self,
        parameters: [&str; N],
        span: Span,
        body: impl FnOnce(&mut Self, [VariableId; N]) -> Node,
    ) -> Node {
        let code = self.at(span);
        let parameters = parameters.map(|name| code.temporary(name));
        let value =
            self.inside(self.context.inner(FunctionKind::Arrow, None), |it| body(it, parameters));
        let signature = Signature { parameters: parameters.to_vec(), ..Signature::default() };
        let id = code.new_function("", FunctionKind::Arrow);
        code.add(Functions::define(id, signature, code.add(Functions::Return(value))))
    }
}

fn table(words: Vec<String>, values: Vec<Node>, code: Code) -> Node {
    let description = code.string(&*words.join(", "));
    code.array([description].into_iter().chain(values))
}
