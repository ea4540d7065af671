//! One step down the syntax tree, for a search that cares about few kinds of node.

use super::{
    Argument, Class, ClassElement, Declarator, Expression, ExpressionKind, ForEachTarget, Function,
    FunctionBody, MemberKey, ModuleDeclaration, Pattern, PatternElement, Property, PropertyKey,
    Statement, StatementKind,
};

#[derive(Clone, Copy)]
pub enum Child<'a> {
    Statement(&'a Statement),
    Expression(&'a Expression),
    Function(&'a Function),
}

impl<'a> Child<'a> {
    /// Visits the nearest statements, expressions and functions inside this one.
    pub fn for_each_child(self, visit: &mut dyn FnMut(Child<'a>)) {
        let mut walk = Walk { visit };
        match self {
            Child::Statement(statement) => walk.inside_statement(statement),
            Child::Expression(expression) => walk.inside_expression(expression),
            Child::Function(function) => walk.inside_function(function),
        }
    }
}

struct Walk<'v, 'a> {
    visit: &'v mut dyn FnMut(Child<'a>),
}

impl<'a> Walk<'_, 'a> {
    fn inside_statement(&mut self, statement: &'a Statement) {
        use StatementKind::*;
        match &statement.kind {
            Empty | Debugger | Break(_) | Continue(_) => {}
            Expression(value) | Throw(value) => self.expression(value),
            Return(value) | ReturnToLabel { value, .. } => self.expressions(value.as_deref()),
            Block(body) => self.statements(body),
            Variables(variables) => variables.declarators.iter().for_each(|it| self.declarator(it)),
            Function(function) => self.function(function),
            Class(class) => self.class(class),
            If { test, consequent, alternate } => {
                self.expression(test);
                self.statements([&**consequent].into_iter().chain(alternate.as_deref()));
            }
            While { test, body } | DoWhile { body, test } | With { object: test, body } => {
                self.expression(test);
                self.statements([&**body]);
            }
            For { init, test, update, body } => {
                self.statements(init.as_deref());
                self.expressions(test.as_deref().into_iter().chain(update.as_deref()));
                self.statements([&**body]);
            }
            ForEach { target, subject, body, .. } => {
                match &**target {
                    ForEachTarget::Declaration(_, declarator) => self.declarator(declarator),
                    ForEachTarget::Assignment(pattern) => self.pattern(pattern),
                }
                self.expression(subject);
                self.statements([&**body]);
            }
            Switch { subject, cases } => {
                self.expression(subject);
                for case in cases {
                    self.expressions(case.test.as_deref());
                    self.statements(&case.body);
                }
            }
            Labelled { body, .. } => self.statements([&**body]),
            Try(parts) => {
                self.statements(&parts.body);
                if let Some(catch) = &parts.catch {
                    catch.parameter.iter().for_each(|parameter| self.pattern(parameter));
                    self.statements(&catch.body);
                }
                self.statements(parts.finally.iter().flatten());
            }
            Module(declaration) => self.module_declaration(declaration),
        }
    }

    fn module_declaration(&mut self, declaration: &'a ModuleDeclaration) {
        use ModuleDeclaration::*;
        match declaration {
            Export(statement) | ExportDefault(statement) => self.statements([statement]),
            ExportDefaultValue(value) => self.expression(value),
            Import { .. } | ExportNames { .. } | ExportAll { .. } => {}
        }
    }

    fn inside_expression(&mut self, expression: &'a Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Null | Boolean(_) | Number(_) | BigInt(_) | String(_) | RegExp { .. } => {}
            Identifier(_) | This | NewTarget | ImportMeta => {}
            Template(template) => self.expressions(&template.substitutions),
            TaggedTemplate { tag, template } => {
                self.expression(tag);
                self.expressions(&template.substitutions);
            }
            Array(elements) => self.arguments(elements.iter().flatten()),
            Object(properties) => properties.iter().for_each(|property| self.property(property)),
            Function(function) => self.function(function),
            Class(class) => self.class(class),
            Member { object, key, .. } => {
                self.expression(object);
                self.member_key(key);
            }
            SuperMember(key) => self.member_key(key),
            Call { callee, arguments, .. } | New { callee, arguments } => {
                self.expression(callee);
                self.arguments(arguments);
            }
            SuperCall(arguments) => self.arguments(arguments),
            ImportCall { specifier, options } => {
                self.expressions([&**specifier].into_iter().chain(options.as_deref()));
            }
            OptionalChain(value) | YieldEach(value) | Await(value) => self.expression(value),
            Unary { operand: value, .. }
            | Update { target: value, .. }
            | PrivateIn { object: value, .. } => self.expression(value),
            Binary { left, right, .. } | Logical { left, right, .. } => {
                self.expressions([&**left, right])
            }
            Conditional { test, consequent, alternate } => {
                self.expressions([&**test, consequent, alternate])
            }
            Assignment { target, value, .. } => {
                self.pattern(target);
                self.expression(value);
            }
            Sequence(values) => self.expressions(values),
            Yield(value) => self.expressions(value.as_deref()),
        }
    }

    fn inside_function(&mut self, function: &'a Function) {
        for parameter in function.all_parameters() {
            self.pattern(&parameter.target);
            self.expressions(parameter.default.as_deref());
        }
        match &function.body {
            FunctionBody::Block(body) => self.statements(body),
            FunctionBody::Expression(value) => self.expression(value),
        }
    }

    fn class(&mut self, class: &'a Class) {
        self.expressions(class.parent.as_deref());
        class.constructor.iter().for_each(|constructor| self.function(constructor));
        for element in &class.elements {
            match element {
                ClassElement::Method { key, function, .. } => {
                    self.key(key);
                    self.function(function);
                }
                ClassElement::Field { key, initializer, .. } => {
                    self.key(key);
                    initializer.iter().for_each(|initializer| self.function(initializer));
                }
                ClassElement::StaticBlock(function) => self.function(function),
            }
        }
    }

    fn property(&mut self, property: &'a Property) {
        match property {
            Property::Value { key, value } => {
                self.key(key);
                self.expression(value);
            }
            Property::Method { key, function } => {
                self.key(key);
                self.function(function);
            }
            Property::Prototype { value, .. } | Property::Spread(value) => self.expression(value),
            Property::Shorthand(_) => {}
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern) {
        match pattern {
            Pattern::Name(_) => {}
            Pattern::Expression(target) => self.expression(target),
            Pattern::Array(array) => {
                array.elements.iter().flatten().for_each(|element| self.element(element));
                array.rest.iter().for_each(|rest| self.pattern(rest));
            }
            Pattern::Object(object) => {
                for property in &object.properties {
                    self.key(&property.key);
                    self.element(&property.element);
                }
                object.rest.iter().for_each(|rest| self.pattern(rest));
            }
        }
    }

    fn element(&mut self, element: &'a PatternElement) {
        self.pattern(&element.target);
        self.expressions(element.default.as_deref());
    }

    fn declarator(&mut self, declarator: &'a Declarator) {
        self.pattern(&declarator.target);
        self.expressions(declarator.value.as_deref());
    }

    fn key(&mut self, key: &'a PropertyKey) {
        if let PropertyKey::Computed(key) = key {
            self.expression(key);
        }
    }

    fn member_key(&mut self, key: &'a MemberKey) {
        if let MemberKey::Computed(key) = key {
            self.expression(key);
        }
    }

    fn arguments(&mut self, arguments: impl IntoIterator<Item = &'a Argument>) {
        self.expressions(arguments.into_iter().map(|argument| &argument.value));
    }

    fn statements(&mut self, statements: impl IntoIterator<Item = &'a Statement>) {
        statements.into_iter().for_each(|statement| (self.visit)(Child::Statement(statement)));
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &'a Expression) {
        (self.visit)(Child::Expression(expression));
    }

    fn function(&mut self, function: &'a Function) {
        (self.visit)(Child::Function(function));
    }
}
