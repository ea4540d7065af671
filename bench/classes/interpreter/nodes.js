"use strict";

class Scope {
  constructor(name, value, parent) {
    this.name = name;
    this.value = value;
    this.parent = parent;
  }

  find(name) {
    let scope = this;
    while (scope.name !== name) scope = scope.parent;
    return scope.value;
  }
}

class Closure {
  constructor(definition, scope) {
    this.definition = definition;
    this.scope = scope;
  }

  apply(argument) {
    const { parameter, body } = this.definition;
    return body.evaluate(new Scope(parameter, argument, this.scope));
  }
}

class Node {
  constructor() {
    this.id = Node.count++;
  }
}
Node.count = 0;

class Literal extends Node {
  constructor(value) { super(); this.value = value; }
  evaluate() { return this.value; }
}

class Variable extends Node {
  constructor(name) { super(); this.name = name; }
  evaluate(scope) { return scope.find(this.name); }
}

class Binary extends Node {
  constructor(left, right) { super(); this.left = left; this.right = right; }
  evaluate(scope) { return this.combine(this.left.evaluate(scope), this.right.evaluate(scope)); }
}

class Sum extends Binary { combine(a, b) { return a + b; } }
class Difference extends Binary { combine(a, b) { return a - b; } }
class Product extends Binary { combine(a, b) { return a * b; } }
class Remainder extends Binary { combine(a, b) { return a % b; } }
class Less extends Binary { combine(a, b) { return a < b; } }
class Call extends Binary { combine(callee, argument) { return callee.apply(argument); } }

class If extends Node {
  constructor(test, then, otherwise) { super(); this.test = test; this.then = then; this.otherwise = otherwise; }
  evaluate(scope) { return (this.test.evaluate(scope) ? this.then : this.otherwise).evaluate(scope); }
}

class Lambda extends Node {
  constructor(parameter, body) { super(); this.parameter = parameter; this.body = body; }
  evaluate(scope) { return new Closure(this, scope); }
}

class Let extends Node {
  constructor(name, value, body) { super(); this.name = name; this.value = value; this.body = body; }

  evaluate(outer) {
    const scope = new Scope(this.name, null, outer);
    scope.value = this.value.evaluate(scope);
    return this.body.evaluate(scope);
  }
}

module.exports = { Scope, Literal, Variable, Sum, Difference, Product, Remainder, Less, Call, If, Lambda, Let };
