//! Prints expressions and patterns.

use super::Printer;
use crate::Text;
use crate::ast::{
    Argument, AssignmentOperator, BinaryOperator, Expression, ExpressionKind, MemberKey, Pattern,
    PatternElement, Property, PropertyKey, Template,
};

impl Printer<'_> {
    /// Where any expression may stand.
    pub(super) fn expression(&mut self, expression: &Expression) -> &mut Self {
        self.marked(expression.span, |out| out.expression_kind(&expression.kind))
    }

    /// Where a comma, or in the head of a `for` an `in`, would end the expression.
    pub(super) fn value(&mut self, expression: &Expression) -> &mut Self {
        match expression.kind {
            ExpressionKind::Sequence(_)
            | ExpressionKind::PrivateIn { .. }
            | ExpressionKind::Binary { operator: BinaryOperator::In, .. } => {
                self.parenthesized(expression)
            }
            _ => self.expression(expression),
        }
    }

    /// Beside an operator: whatever has an operator of its own gets parentheses.
    pub(super) fn operand(&mut self, expression: &Expression) -> &mut Self {
        use ExpressionKind::*;
        match expression.kind {
            Null
            | Boolean(_)
            | Number(_)
            | BigInt(_)
            | String(_)
            | RegExp { .. }
            | Template(_)
            | TaggedTemplate { .. }
            | Identifier(_)
            | This
            | NewTarget
            | ImportMeta
            | Array(_)
            | Member { .. }
            | SuperMember(_)
            | Call { .. }
            | SuperCall(_)
            | ImportCall { .. }
            | New { .. } => self.expression(expression),
            _ => self.parenthesized(expression),
        }
    }

    pub(super) fn parenthesized(&mut self, expression: &Expression) -> &mut Self {
        self.write("(").expression(expression).write(")")
    }

    /// ` = value`, if there is one.
    pub(super) fn initializer(
        &mut self,
        target: &Pattern,
        value: &Option<Box<Expression>>,
    ) -> &mut Self {
        self.optional(" = ", value.as_deref(), |out, value| {
            out.named_value(target.name_for_function(), value)
        })
    }

    /// A value that takes `name` if it is an anonymous function.
    pub(super) fn named_value(&mut self, name: Option<&Text>, value: &Expression) -> &mut Self {
        self.named(name.filter(|_| value.is_anonymous_definition()), |out| out.value(value))
    }

    pub(super) fn key(&mut self, key: &PropertyKey) -> &mut Self {
        match key {
            PropertyKey::Named(name) => self.name_or_string(name),
            PropertyKey::Private(name) => self.name(name),
            PropertyKey::Computed(key) => self.write("[").value(key).write("]"),
        }
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) -> &mut Self {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Expression(target) if target.is_parenthesized => self.parenthesized(target),
            Pattern::Expression(target) => self.expression(target),
            Pattern::Array(array) => {
                self.write("[").commas(&array.elements, |out, element| {
                    out.optional("", element.as_ref(), Self::pattern_element)
                });
                let ends_in_hole =
                    matches!(array.elements.last(), Some(None)) && array.rest.is_none();
                self.write_if(ends_in_hole, ",")
                    .rest(!array.elements.is_empty(), &array.rest)
                    .write("]")
            }
            Pattern::Object(object) => {
                self.write("{").commas(&object.properties, |out, property| {
                    out.key(&property.key).write(": ").pattern_element(&property.element)
                });
                self.rest(!object.properties.is_empty(), &object.rest).write("}")
            }
        }
    }

    fn expression_kind(&mut self, kind: &ExpressionKind) -> &mut Self {
        use ExpressionKind::*;
        match kind {
            Null => self.write("null"),
            Boolean(value) => self.write(value),
            Number(value) => self.write(ryu_js::Buffer::new().format(*value)),
            BigInt(value) => self.write(value).write("n"),
            String(text) => self.string(text),
            RegExp { pattern, flags } => self.write(format_args!("/{pattern}/{flags}")),
            Template(template) => self.template(template),
            TaggedTemplate { tag, template } => self.operand(tag).template(template),
            Identifier(name) => self.write(name),
            This => self.write("this"),
            NewTarget => self.write("new.target"),
            ImportMeta => self.write("import.meta"),
            Array(elements) => self.array(elements),
            Object(properties) => self.write("{").commas(properties, Self::property).write("}"),
            Function(function) => self.function(function),
            Class(class) => self.class(class),
            Member { object, key, is_optional } => {
                self.object_of_member(object).member_key(key, *is_optional)
            }
            SuperMember(key) => self.write("super").member_key(key, false),
            Call { callee, arguments, is_optional } => {
                self.operand(callee).write_if(*is_optional, "?.").arguments(arguments)
            }
            SuperCall(arguments) => self.write("super").arguments(arguments),
            ImportCall { specifier, options } => self
                .write("import(")
                .value(specifier)
                .optional(", ", options.as_deref(), Self::value)
                .write(")"),
            New { callee, arguments } => {
                self.write("new ").constructor(callee).arguments(arguments)
            }
            OptionalChain(chain) => self.expression(chain),
            Unary { operator, operand } => {
                let is_word = operator.symbol().starts_with(char::is_alphabetic);
                self.write(operator.symbol()).write_if(is_word, " ").operand(operand)
            }
            Update { operator, is_prefix: true, target } => {
                self.write(operator.symbol()).operand(target)
            }
            Update { operator, is_prefix: false, target } => {
                self.operand(target).write(operator.symbol())
            }
            Binary { operator, left, right } => self.infix(left, operator.symbol(), right),
            Logical { operator, left, right } => self.infix(left, operator.symbol(), right),
            PrivateIn { name, object } => self.name(name).write(" in ").operand(object),
            Conditional { test, consequent, alternate } => {
                self.infix(test, "?", consequent).write(" : ").operand(alternate)
            }
            Assignment { operator, target, value } => self.assignment(*operator, target, value),
            Sequence(items) => self.commas(items, Self::leading_expression),
            Yield(value) => self.write("yield").optional(" ", value.as_deref(), Self::operand),
            YieldEach(iterable) => self.write("yield* ").operand(iterable),
            Await(value) => self.write("await ").operand(value),
        }
    }

    fn infix(&mut self, left: &Expression, symbol: &str, right: &Expression) -> &mut Self {
        self.operand(left).write(format_args!(" {symbol} ")).operand(right)
    }

    fn assignment(
        &mut self,
        operator: AssignmentOperator,
        target: &Pattern,
        value: &Expression,
    ) -> &mut Self {
        let symbol = match operator {
            AssignmentOperator::Plain => "",
            AssignmentOperator::Binary(operator) => operator.symbol(),
            AssignmentOperator::Logical(operator) => operator.symbol(),
        };
        self.pattern(target)
            .write(format_args!(" {symbol}= "))
            .named_value(target.name_for_function(), value)
    }

    /// In `1.x` the dot would belong to the number.
    fn object_of_member(&mut self, object: &Expression) -> &mut Self {
        let is_number = matches!(object.kind, ExpressionKind::Number(_));
        if is_number { self.parenthesized(object) } else { self.operand(object) }
    }

    /// In `new f().g()` the first arguments would belong to `new`.
    fn constructor(&mut self, callee: &Expression) -> &mut Self {
        let is_name = matches!(callee.kind, ExpressionKind::Identifier(_));
        if is_name { self.expression(callee) } else { self.parenthesized(callee) }
    }

    fn member_key(&mut self, key: &MemberKey, is_optional: bool) -> &mut Self {
        match key {
            MemberKey::Named(name) | MemberKey::Private(name) => {
                self.write(if is_optional { "?." } else { "." }).name(name)
            }
            MemberKey::Computed(key) => {
                self.write(if is_optional { "?.[" } else { "[" }).expression(key).write("]")
            }
        }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> &mut Self {
        self.write("(").commas(arguments, Self::argument).write(")")
    }

    fn argument(&mut self, argument: &Argument) -> &mut Self {
        self.write_if(argument.is_spread, "...").value(&argument.value)
    }

    fn array(&mut self, elements: &[Option<Argument>]) -> &mut Self {
        self.write("[").commas(elements, |out, it| out.optional("", it.as_ref(), Self::argument));
        self.write_if(matches!(elements.last(), Some(None)), ",").write("]")
    }

    fn property(&mut self, property: &Property) -> &mut Self {
        match property {
            Property::Value { key, value } => {
                self.key(key).write(": ").named_value(key.text(), value)
            }
            Property::Shorthand(name) => self.name(name),
            Property::Prototype { value, .. } => self.write("__proto__: ").value(value),
            Property::Method { key, function } => self.method(key, function),
            Property::Spread(value) => self.write("...").value(value),
        }
    }

    fn template(&mut self, template: &Template) -> &mut Self {
        self.write("`").verbatim(&template.parts[0].raw);
        for (value, part) in template.substitutions.iter().zip(&template.parts[1..]) {
            self.write("${").expression(value).write("}").verbatim(&part.raw);
        }
        self.write("`")
    }

    /// Shows a line break as `\n`, which keeps the lines of the dump indented.
    fn verbatim(&mut self, raw: &Text) -> &mut Self {
        self.write(raw.to_string().replace('\n', "\\n"))
    }

    fn pattern_element(&mut self, element: &PatternElement) -> &mut Self {
        self.pattern(&element.target).initializer(&element.target, &element.default)
    }

    fn rest(&mut self, follows_others: bool, rest: &Option<Pattern>) -> &mut Self {
        self.optional(if follows_others { ", ..." } else { "..." }, rest.as_ref(), Self::pattern)
    }
}
