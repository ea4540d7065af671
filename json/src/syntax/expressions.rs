//! Expressions.

use nanojs_ir::ast::{ExpressionKind as E, *};

use super::{Called, Writer, assigned, named, own_name};
use crate::operations::Entry;
use crate::term::{Term, ToTerm, forms};

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Name::document,
        E::document,
        Template::document,
        TemplatePart::document,
        Argument::document,
        Property::document,
        Key::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

impl ToTerm<Writer<'_>> for Expression {
    fn term(&self, out: &mut Writer) -> Term {
        self.kind.term(out).at(self.span)
    }
}

/// A member's key or a property's.
enum Key<'a> {
    Named(&'a Name),
    Private(&'a Name),
    Computed(&'a Expression),
}

enum Piece<'a> {
    Part(&'a TemplatePart),
    Substitution(&'a Expression),
}

forms! { Writer<'_>;
    Name {
        /// A variable, where it is used or declared.
        (name) => "identifier" {name} [] => at name.span;
    }

    E {
        /// `null`
        (E::Null) => "null_literal" {} [];
        /// `true` or `false`.
        (E::Boolean(value)) => "boolean_literal" {value} [];
        /// The value is a number, or `"Infinity"`.
        (E::Number(value)) => "number_literal" {value} [];
        /// The value is its decimal digits, as a string.
        (E::BigInt(value)) => "bigint_literal" {value} [] where value = value.to_string();
        /// The value has its escapes decoded.
        (E::String(value)) => "string_literal" {value} [];
        /// `/pattern/flags`
        (E::RegExp { pattern, flags }) => "regexp_literal" {pattern, flags} [];
        /// A `template_literal` with a tag before it.
        (E::TaggedTemplate { tag, template }) => "tagged_template" {} [tag, template];
        /// `this`
        (E::This) => "this_expression" {} [];
        /// `new.target`
        (E::NewTarget) => "new_target_expression" {} [];
        /// `import.meta`
        (E::ImportMeta) => "import_meta_expression" {} [];
        /// `[elements]`. A hole is `none`.
        (E::Array(elements)) => "array_literal" {} [elements...];
        /// `{ properties }`
        (E::Object(properties)) => "object_literal" {} [properties...];
        /// `object.name`, `object.#name` or `object[key]`. It is `optional` if `?.` leads to it.
        (E::Member { object, key, is_optional: optional }) => "member_expression" {optional} [object, key];
        /// `super.name` or `super[key]`.
        (E::SuperMember(key)) => "super_member_expression" {} [key];
        /// `callee(arguments)`, or if it is `optional`, `callee?.(arguments)`.
        (E::Call { callee, arguments, is_optional: optional }) => "call_expression" {optional} [callee, arguments...];
        /// `super(arguments)`
        (E::SuperCall(arguments)) => "super_call_expression" {} [arguments...];
        /// `import(specifier, options)`
        (E::ImportCall { specifier, options }) => "import_expression" {} [specifier, options?];
        /// `new callee(arguments)`
        (E::New { callee, arguments }) => "new_expression" {} [callee, arguments...];
        /// All the members and calls that a `?.` skips to the end of.
        (E::OptionalChain(chain)) => "chain_expression" {} [chain];
        /// The `operator` is as it is written: `-`, `!`, `typeof` and so on.
        (E::Unary { operator, operand }) => "unary_expression" {operator} [operand] where operator = operator.symbol();
        /// `++` or `--`, before its target if it is a `prefix`.
        (E::Update { operator, is_prefix: prefix, target }) => "update_expression" {operator, prefix} [target]
            where operator = operator.symbol();
        /// An operator that evaluates both operands.
        (E::Binary { operator, left, right }) => "binary_expression" {operator} [left, right]
            where operator = operator.symbol();
        /// `&&`, `||` or `??`.
        (E::Logical { operator, left, right }) => "logical_expression" {operator} [left, right];
        /// `#name in object`
        (E::PrivateIn { name, object }) => "private_in_expression" {name} [object];
        /// `test ? consequent : alternate`
        (E::Conditional { test, consequent, alternate }) => "conditional_expression" {} [test, consequent, alternate];
        /// `target = value`, or with an `operator` such as `+=`.
        (E::Assignment { operator, target, value }) => "assignment_expression" {operator} [target, value]
            where operator = assignment_symbol(*operator), value = assigned(target, value);
        /// `a, b, c`
        (E::Sequence(values)) => "sequence_expression" {} [values...];
        /// `yield value`
        (E::Yield(value)) => "yield_expression" {} [value?];
        /// `yield* iterable`
        (E::YieldEach(iterable)) => "yield_each_expression" {} [iterable];
        /// `await value`
        (E::Await(value)) => "await_expression" {} [value];
        else E::Identifier(text) => Name { text: text.clone(), span: Default::default() };
        else E::Template(template) => template;
        else E::Function(function) => Called(own_name(&function.name), function);
        else E::Class(class) => Called(own_name(&class.name), class);
    }

    Template {
        /// A `template_part`, and then a substitution and a part in turn.
        (template) => "template_literal" {} [pieces...] where pieces = pieces(template);
    }

    Piece<'_> {
        else Piece::Part(part) => part;
        else Piece::Substitution(value) => value;
    }

    TemplatePart {
        /// `cooked` has its escapes decoded, or is null if one is malformed.
        (TemplatePart { cooked, raw, span }) => "template_part" {cooked, raw} [] => at *span;
    }

    Argument {
        /// `...value` among arguments or elements.
        (Argument { value, is_spread: true }) => "spread_element" {} [value];
        else Argument { value, is_spread: false } => value;
    }

    Property {
        /// `key: value`
        (Property::Value { key, value }) => "value_property" {} [key, value] where value = named(key.text(), value);
        /// `name`, short for `name: name`.
        (Property::Shorthand(identifier)) => "shorthand_property" {} [identifier];
        /// `__proto__: value`
        (Property::Prototype { key_span, value }) => "prototype_property" {} [value] => at key_span.to(value.span);
        /// A method, a getter or a setter: the function's `kind` says which.
        (Property::Method { key, function }) => "method_property" {} [key, function]
            where function = Called(key.text(), function);
        /// `...value`
        (Property::Spread(value)) => "spread_property" {} [value];
    }

    Key<'_> {
        /// A key that is a name, a string, or a number as the string that it stands for.
        (Key::Named(name)) => "property_name" {name} [] => at name.span;
        /// A key such as `#x`. The name has the `#`.
        (Key::Private(name)) => "private_name" {name} [] => at name.span;
        /// `[key]`
        (Key::Computed(key)) => "computed_name" {} [key];
    }

    MemberKey {
        else MemberKey::Named(name) => Key::Named(name);
        else MemberKey::Private(name) => Key::Private(name);
        else MemberKey::Computed(key) => Key::Computed(key);
    }

    PropertyKey {
        else PropertyKey::Named(name) => Key::Named(name);
        else PropertyKey::Private(name) => Key::Private(name);
        else PropertyKey::Computed(key) => Key::Computed(key);
    }
}

fn pieces(template: &Template) -> impl Iterator<Item = Piece<'_>> {
    template.parts.iter().enumerate().flat_map(|(index, part)| {
        let next = template.substitutions.get(index).map(Piece::Substitution);
        std::iter::once(Piece::Part(part)).chain(next)
    })
}

fn assignment_symbol(operator: AssignmentOperator) -> String {
    match operator {
        AssignmentOperator::Plain => "=".into(),
        AssignmentOperator::Binary(operator) => format!("{}=", operator.symbol()),
        AssignmentOperator::Logical(operator) => format!("{}=", operator.symbol()),
    }
}
