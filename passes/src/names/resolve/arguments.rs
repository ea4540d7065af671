//! `arguments`. In sloppy code its elements are aliases for the parameters. Making them so is costly, and only
//! shows if a parameter or an element changes, so a function that just peeks at the object goes without.
//!
//! Even a peek can find a getter that the program has put on `Object.prototype`, and hand it the object. So a
//! peek with a computed key asks first, and if need be makes the aliases then:
//!
//!     arguments[k]   =>   arguments[{ let key = k; if may_meet_getter(arguments, key) { alias() }; key }]

use nanojs_ir::Span;
use nanojs_ir::ast::{Expression, ExpressionKind, Name};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Key, Signature};
use rustc_hash::FxHashSet;

use super::references::Reference;
use super::scopes::{BindingId, Kind, State};
use super::{Node, Resolver, Steps};

/// An `arguments` whose elements stand for parameters.
pub struct Aliasing {
    arguments: BindingId,
    /// The function that makes the aliases, once a peek has asked for it.
    on_demand: Option<VariableId>,
}

impl Resolver<'_> {
    pub(super) fn declare_arguments(&mut self, kind: Kind, span: Span) -> Option<BindingId> {
        let has_arguments =
            self.context.owner == self.context.kind && !self.context.is_in_initializer;
        has_arguments
            .then(|| self.declare(&Name { text: "arguments".into(), span }, kind, State::Ready))
    }

    /// Comes after the parameters and before the body, if the parameters are just names.
    pub(super) fn allow_aliases(&mut self, arguments: Option<BindingId>, signature: &Signature) {
        if !self.context.is_strict && !signature.parameters.is_empty() {
            self.aliasings.extend(arguments.map(|it| Aliasing { arguments: it, on_demand: None }));
        }
    }

    /// For an expression that is about to be read, through this reference.
    pub(super) fn note_peek(&mut self, expression: &Expression, reference: &mut Reference) {
        if let ExpressionKind::Member { object, .. } = &expression.kind
            && let ExpressionKind::Identifier(name) = &object.kind
            && name == "arguments"
            && let Some(binding) = self.scopes.find(name)
            && let Reference::Property { key, .. } = reference
            && !matches!(key, Key::Named(name) if *name != *"length" && *name != *"callee")
        {
            self.scopes[binding].uses.peeks += 1;
            if let Key::Computed(key) = key
                && !self.has_written_parameter(binding)
            {
                *key = self.checked_key(binding, *key, expression.span);
            }
        }
    }

    /// In what has been read so far. If so, the function makes its aliases at its start.
    fn has_written_parameter(&self, arguments: BindingId) -> bool {
        let mut bindings = self.scopes.bindings_at(self.scopes[arguments].depth);
        bindings.any(|it| self.scopes[it].uses.writes > 0)
    }

    fn checked_key(&mut self, arguments: BindingId, key: Node, span: Span) -> Node {
        let code = self.at(span);
        let Some(aliasing) = self.aliasings.iter_mut().rfind(|it| it.arguments == arguments) else {
            return key;
        };
        let alias = *aliasing.on_demand.get_or_insert_with(|| code.temporary("alias"));
        let mut steps = Vec::new();
        let key = code.hold("key", key, &mut steps);
        let operands = [self.scopes[arguments].variable(), key].map(|it| code.read(it));
        let test = code.apply(Primitive::MayMeetGetter, operands);
        steps.push(code.when(test, code.call(code.read(alias), code.undefined(), [])));
        code.after(steps, code.read(key))
    }

    /// Once the body has shown how it uses the object. It gives what has to run before the body.
    pub(super) fn note_arguments(
        &mut self,
        arguments: Option<BindingId>,
        is_simple: bool,
        signature: &mut Signature,
        span: Span,
    ) -> Option<Node> {
        let aliasing = self.aliasings.pop_if(|it| Some(it.arguments) == arguments);
        let binding = &self.scopes[arguments?];
        if binding.uses.reads + binding.uses.writes == 0 {
            return None;
        }
        let object = binding.variable();
        (signature.arguments, signature.hides_callee) = (Some(object), !is_simple);
        let on_demand = aliasing?.on_demand;
        signature.is_aliased =
            binding.uses.reads > binding.uses.peeks || self.has_written_parameter(arguments?);
        let variable = on_demand?;
        let function = self.thunk([], span, |this, []| this.late_aliases(object, signature, span));
        Some(self.at(span).bind(variable, function))
    }

    /// The aliases that the function did not make at its start. Nothing writes a parameter, so one that nothing
    /// reads needs none.
    fn late_aliases(&mut self, object: VariableId, signature: &Signature, span: Span) -> Node {
        let bindings = self.scopes.here().map(|binding| &self.scopes[binding]);
        let read: FxHashSet<_> =
            bindings.filter(|it| it.uses.reads > 0).map(|it| it.variable()).collect();
        let parameters = signature.parameters.iter().enumerate();
        let late = parameters.filter(|(_, it)| !signature.is_aliased && read.contains(it));
        let code = self.at(span);
        let alias = |(index, &parameter): (usize, &VariableId)| {
            let getter = self.thunk([], span, |_, []| code.read(parameter));
            let setter =
                self.thunk(["value"], span, |_, [value]| code.write(parameter, code.read(value)));
            code.apply(
                Primitive::AliasArgument,
                [code.read(object), code.int(index), getter, setter],
            )
        };
        code.block(late.map(alias).collect::<Steps>())
    }
}
