//! The names that are in scope, and what is known of each at this point in the source.

use std::ops::{Index, IndexMut};

use nanojs_ir::eval::Sort;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::Private;
use nanojs_ir::{Text, ast};
use rustc_hash::FxHashMap;

// ANCHOR: binding
pub struct Binding<'a> {
    pub name: Text,
    pub kind: Kind,
    pub home: Home,
    pub state: State,
    /// Something refers to it before its declaration, so its variable is made at the top of the
    /// scope.
    pub is_used_early: bool,
    /// A function declaration that has no place in the output yet.
    pub function: Option<&'a ast::Function>,
    pub uses: Uses,
    /// How many scopes are around its own.
    pub depth: usize,
    hides: Option<BindingId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// A use here might run before the declaration does, so it must be checked.
    Dead,
    /// The declaration is still to come, but a use cannot fail: it is a `var`, or nothing can run
    /// before it.
    Promised,
    Ready,
}
// ANCHOR_END: binding

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Also a function at the top of a function's body, and a simple parameter.
    Var,
    /// Also a class, a function in a block, and any other parameter.
    Let,
    Const,
    CatchParameter,
    /// A function expression's name for itself.
    OwnName,
    /// A private name, or what stands for `this` or `super` in `eval` code.
    Special,
}

#[derive(Clone, Copy)]
pub enum Home {
    Variable(VariableId),
    /// The variable holds a function that reads another module's binding.
    Import(VariableId),
    /// A variable of the caller of `eval`. Its getter is at this index of the surroundings, then
    /// its setter.
    Alias(usize),
    Private(Private),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Uses {
    pub reads: u32,
    /// The reads that only look at an element of it, or at its `length` or `callee`.
    pub peeks: u32,
    pub writes: u32,
    /// The reads and writes by functions inside its own.
    pub captures: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BindingId(usize);

/// An object whose properties are variables.
#[derive(Clone, Copy)]
pub struct ObjectScope {
    pub object: VariableId,
    /// Otherwise it holds the `var`s that `eval` adds to a function.
    pub is_with: bool,
    pub depth: usize,
}

#[derive(Default)]
pub struct Scopes<'a> {
    /// Of every open scope, outermost first.
    bindings: Vec<Binding<'a>>,
    innermost: FxHashMap<Text, BindingId>,
    open: Vec<Scope>,
    objects: Vec<ObjectScope>,
}

struct Scope {
    first_binding: usize,
    function_depth: usize,
    /// Its function declarations that the statement being read refers to.
    wanted: Vec<BindingId>,
    table: Table,
}

/// The array that describes a scope to direct `eval`s. A list of statements makes one for all of
/// them, since it may be long; like a function declaration, that goes before the first statement
/// that needs it.
#[derive(Clone, Copy)]
pub enum Table {
    /// Each call makes its own.
    Unshared,
    Unwanted,
    Wanted(VariableId),
    Made(VariableId),
}

impl<'a> Scopes<'a> {
    pub fn enter(&mut self, function_depth: usize) {
        let first_binding = self.bindings.len();
        self.open.push(Scope {
            first_binding,
            function_depth,
            wanted: Vec::new(),
            table: Table::Unshared,
        });
    }

    pub fn enter_object(&mut self, function_depth: usize, object: VariableId, is_with: bool) {
        self.enter(function_depth);
        self.objects.push(ObjectScope { object, is_with, depth: self.depth() });
    }

    /// Ends the innermost scope, and gives its bindings.
    pub fn leave(&mut self) -> impl Iterator<Item = Binding<'a>> {
        let depth = self.depth();
        self.objects.pop_if(|object| object.depth == depth);
        let first = self.open.pop().expect("a scope is open").first_binding;
        for binding in self.bindings[first..].iter().rev() {
            match binding.hides {
                Some(outer) => self.innermost.insert(binding.name.clone(), outer),
                None => self.innermost.remove(&binding.name),
            };
        }
        self.bindings.drain(first..)
    }

    /// How many scopes are around the innermost.
    pub fn depth(&self) -> usize {
        self.open.len() - 1
    }

    /// How many functions are around the binding's scope.
    pub fn function_depth(&self, id: BindingId) -> usize {
        self.open[self[id].depth].function_depth
    }

    pub fn declare(&mut self, name: Text, kind: Kind, home: Home, state: State) -> BindingId {
        let id = BindingId(self.bindings.len());
        let hides = self.innermost.insert(name.clone(), id);
        let (depth, uses) = (self.depth(), Uses::default());
        let (is_used_early, function) = (false, None);
        let binding =
            Binding { name, kind, home, state, is_used_early, function, uses, depth, hides };
        self.bindings.push(binding);
        id
    }

    /// `None` means a global.
    pub fn find(&self, name: &Text) -> Option<BindingId> {
        self.innermost.get(name).copied()
    }

    pub fn find_here(&self, name: &Text) -> Option<BindingId> {
        self.find(name).filter(|&id| self[id].depth == self.depth())
    }

    /// Every binding of the name, innermost first.
    pub fn find_all(&self, name: &Text) -> impl Iterator<Item = BindingId> {
        std::iter::successors(self.find(name), |&id| self[id].hides)
    }

    /// The bindings of the innermost scope.
    pub fn here(&self) -> impl DoubleEndedIterator<Item = BindingId> + use<> {
        self.bindings_at(self.depth())
    }

    pub fn bindings_at(&self, depth: usize) -> impl DoubleEndedIterator<Item = BindingId> + use<> {
        let end = self.open.get(depth + 1).map_or(self.bindings.len(), |next| next.first_binding);
        (self.open[depth].first_binding..end).map(BindingId)
    }

    pub fn table(&mut self, depth: usize) -> &mut Table {
        &mut self.open[depth].table
    }

    /// The objects that could hide the binding, outermost first.
    pub fn objects_inside(&self, binding: Option<BindingId>) -> &[ObjectScope] {
        let is_outside =
            |object: &ObjectScope| binding.is_some_and(|id| object.depth < self[id].depth);
        &self.objects[self.objects.partition_point(is_outside)..]
    }

    // ANCHOR: mention
    /// Records a use of the binding, from a function at this depth.
    pub fn mention(&mut self, id: BindingId, function_depth: usize) {
        let binding = &mut self.bindings[id.0];
        let scope = &mut self.open[binding.depth];
        binding.uses.captures += u32::from(function_depth > scope.function_depth);
        if binding.function.is_some() {
            scope.wanted.push(id);
        } else if binding.state != State::Ready {
            binding.is_used_early = true;
        }
    }
    // ANCHOR_END: mention

    /// The function declarations of the innermost scope that have been mentioned since the last
    /// call.
    pub fn take_wanted(&mut self) -> Vec<BindingId> {
        std::mem::take(&mut self.open.last_mut().expect("a scope is open").wanted)
    }
}

impl Binding<'_> {
    /// Only for a name that the program being read declares.
    pub fn variable(&self) -> VariableId {
        match self.home {
            Home::Variable(variable) | Home::Import(variable) => variable,
            Home::Alias(_) | Home::Private(_) => unreachable!("`{}` is no variable", self.name),
        }
    }
}

impl From<Sort> for Kind {
    fn from(sort: Sort) -> Self {
        match sort {
            Sort::Var => Kind::Var,
            Sort::Lexical => Kind::Let,
            Sort::Caught => Kind::CatchParameter,
            Sort::OwnName => Kind::OwnName,
            Sort::Special => Kind::Special,
        }
    }
}

impl From<Kind> for Sort {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Var => Sort::Var,
            Kind::Let | Kind::Const => Sort::Lexical,
            Kind::CatchParameter => Sort::Caught,
            Kind::OwnName => Sort::OwnName,
            Kind::Special => Sort::Special,
        }
    }
}

impl<'a> Index<BindingId> for Scopes<'a> {
    type Output = Binding<'a>;

    fn index(&self, id: BindingId) -> &Binding<'a> {
        &self.bindings[id.0]
    }
}

impl IndexMut<BindingId> for Scopes<'_> {
    fn index_mut(&mut self, id: BindingId) -> &mut Self::Output {
        &mut self.bindings[id.0]
    }
}
