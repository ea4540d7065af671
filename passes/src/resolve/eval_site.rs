//! A direct `eval`, from the caller's side.
//!
//! The caller hands over a getter and a setter for each name in reach. To later passes its variables are
//! merely captured, and a function without `eval` pays nothing.
//!
//!     eval(s)   =>   direct_eval(s, "sloppy, let x", [arrow() { return x }, arrow(value) { return x = value }])

use nanojs_ir::eval::{EvalSite, HOME, NEW_TARGET, SUPER_CALL, Sort, THIS, Visible};
use nanojs_ir::operation::{GlobalAccess, Literal, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Element, Functions, Key, Signature};
use nanojs_ir::{Span, Text, ast};

use super::names::Bound;
use super::scopes::{BindingId, Kind, ObjectScope};
use super::{Node, Resolver};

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
        let held = arguments
            .iter()
            .map(|it| it.map(&mut |value| code.hold("argument", value, &mut steps)));
        let held: Vec<_> = held.collect();
        let source = match held.first() {
            Some(first) if first.is_spread => {
                code.get(code.read(first.value), Key::Computed(code.int(0)))
            }
            Some(first) => code.read(first.value),
            None => code.undefined(),
        };
        let (site, scope) = self.describe_site(span);
        let direct =
            code.apply(Primitive::DirectEval, [source, code.string(&*site.to_string()), scope]);
        let arguments = held.iter().map(|it| it.map(&mut |variable| code.read(variable))).collect();
        let plain = self.invoke(self.call_of(callee), [code.read(function), this], arguments, span);
        code.after(
            steps,
            code.choose(code.apply(Primitive::IsEval, [code.read(function)]), direct, plain),
        )
    }

    fn describe_site(&mut self, span: Span) -> (EvalSite, Node) {
        let code = self.at(span);
        let (mut entries, mut values) = (Vec::new(), Vec::new());
        for special in [THIS, NEW_TARGET, HOME, SUPER_CALL] {
            if let Some(getter) = self.special_getter(special, span) {
                entries.push(Visible::Name(Sort::Special, special.into()));
                values.extend([getter, code.undefined()]);
            }
        }
        let is_listed =
            |name: &Text| [THIS, NEW_TARGET, HOME, SUPER_CALL].iter().any(|it| name == it);
        let names = self.scopes.visible().filter(|&it| !is_listed(&self.scopes[it].name));
        let mut all: Vec<_> = names.map(|it| (self.scopes[it].depth, Ok(it))).collect();
        all.extend(
            self.scopes.objects_inside(None).iter().map(|&object| (object.depth, Err(object))),
        );
        all.sort_by_key(|&(depth, _)| depth);
        for (_, entry) in all {
            match entry {
                Ok(binding) => {
                    let Bound { name, .. } = self.bound_of(binding);
                    entries.push(Visible::Name(self.scopes[binding].kind.into(), name));
                    values.extend(self.accessors(binding, span));
                }
                Err(ObjectScope { object, is_with, .. }) => {
                    entries.push(if is_with { Visible::With } else { Visible::Variables });
                    values.push(code.read(object));
                }
            }
        }
        let (is_strict, is_in_initializer) =
            (self.context.is_strict, self.context.is_in_initializer);
        let site = EvalSite { is_strict, is_in_initializer, entries };
        (site, code.apply(Operation::Literal(Literal::Array), values))
    }

    fn bound_of(&self, binding: BindingId) -> Bound {
        Bound { name: self.scopes[binding].name.clone(), binding: Some(binding) }
    }

    /// `None` if the code here may not use it.
    fn special_getter(&mut self, special: &str, span: Span) -> Option<Node> {
        let code = self.at(span);
        let is_available = match special {
            THIS => true,
            _ if self.context.owner == FunctionKind::TopLevel => self.alias(special).is_some(),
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
        let (code, bound) = (self.at(span), self.bound_of(binding));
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
