//! Prints trees so that they read like code.

mod names;
mod operation;

use std::fmt::Display;

use self::names::{Named, Names};
use super::{Accesses, Core, Form, Function, Node, Program, Scope, Table, Tree};
use crate::script::{FunctionId, Input, LabelId, Script, VariableId};
use crate::{Excerpt, Listing, Span, Text};

pub struct Printer<'a, F> {
    script: &'a Script,
    tree: &'a Tree<F>,
    names: Names,
    listing: &'a mut Listing,
    /// While it is false, text goes nowhere: during the rehearsal, and outside the wanted functions.
    is_writing: bool,
    wanted: Option<&'a str>,
    /// A node to find, and then the index of its mark.
    sought: Option<Culprit<'a, F>>,
    found: Option<usize>,
}

/// The node at which a rule is broken, and its tree.
pub(super) type Culprit<'a, F> = (&'a Tree<F>, Node);

impl<L> Program<L> {
    pub(super) fn print_tree(&self, wanted: Option<&str>, listing: &mut Listing) {
        Printer::run(&self.script, &self.tree().tree, wanted, None, listing, |out| {
            out.node(self.root).end_line();
        });
    }

    pub(super) fn excerpt(&self, node: Node) -> Option<Excerpt> {
        let (tree, mut listing) = (&self.tree().tree, Listing::default());
        let mark =
            Printer::run(&self.script, tree, None, Some((tree, node)), &mut listing, |out| {
                out.node(self.root).end_line();
            });
        Some(underline(&listing, mark?))
    }
}

impl<F: Form, C> Table<F, C> {
    /// `captures` prints what stands between a function's inputs and its body.
    pub(super) fn print_functions(
        &self,
        wanted: Option<&str>,
        listing: &mut Listing,
        captures: impl Fn(&C, &mut Printer<F>),
    ) {
        Printer::run(&self.script, &self.functions[0].tree, wanted, None, listing, |out| {
            for function in &self.functions {
                out.table_entry(function, &captures);
            }
        });
    }

    pub(super) fn excerpt(&self, culprit: Culprit<F>) -> Option<Excerpt> {
        let function = self.functions.iter().find(|it| std::ptr::eq(&it.tree, culprit.0))?;
        let mut listing = Listing::default();
        let mark =
            Printer::run(&self.script, culprit.0, None, Some(culprit), &mut listing, |out| {
                out.table_entry(function, |_, _| {});
            });
        Some(underline(&listing, mark?))
    }
}

fn underline(listing: &Listing, mark: usize) -> Excerpt {
    let text = &listing.marks()[mark].text;
    let labels = vec![(Span::new(text.start as u32, text.end as u32), "")];
    Excerpt { text: listing.text().into_owned(), labels, places: Vec::new(), is_from_source: true }
}

impl<'a, F: Form> Printer<'a, F> {
    /// Prints twice. The first time is a silent rehearsal, in which `Names` learns what each function mentions.
    /// Gives the mark of the node that is sought.
    fn run(
        script: &'a Script,
        tree: &'a Tree<F>,
        wanted: Option<&'a str>,
        sought: Option<Culprit<'a, F>>,
        listing: &'a mut Listing,
        print: impl Fn(&mut Self),
    ) -> Option<usize> {
        let (names, found) = Default::default();
        let mut out = Printer {
            script,
            tree,
            names,
            listing,
            is_writing: false,
            wanted: None,
            sought,
            found,
        };
        print(&mut out);
        out.names.end_rehearsal();
        (out.is_writing, out.wanted) = (wanted.is_none(), wanted);
        print(&mut out);
        out.found
    }

    fn table_entry<C>(&mut self, function: &'a Function<F, C>, captures: impl Fn(&C, &mut Self)) {
        let (id, label) = (function.name.id, &function.name.label);
        self.tree = &function.tree;
        if self.is_writing {
            self.listing.separate();
        }
        let is_wanted = self.wanted.is_some_and(|wanted| label == wanted) || self.is_wanted(id);
        self.enter_function(id, is_wanted, |out| {
            out.marked(out.script.functions[id].span, |out| {
                out.text("fn ").text(label).inputs(&function.inputs);
                captures(&function.captures, out);
                out.text(" ").braced(function.body);
            });
        });
        self.end_line();
    }

    /// Every form that is a function prints itself inside this, head and body: its variables are named
    /// apart from those of other functions, and `--function` can pick it out.
    pub fn function(&mut self, id: FunctionId, print: impl FnOnce(&mut Self)) -> &mut Self {
        self.enter_function(id, self.is_wanted(id), print);
        self
    }

    fn is_wanted(&self, id: FunctionId) -> bool {
        self.wanted.is_some_and(|wanted| self.script.functions[id].display_name() == wanted)
    }

    fn enter_function(&mut self, id: FunctionId, is_wanted: bool, print: impl FnOnce(&mut Self)) {
        self.names.enter(id);
        if is_wanted && !self.is_writing {
            self.is_writing = true;
            self.listing.separate();
            print(self);
            self.end_line();
            self.is_writing = false;
        } else {
            print(self);
        }
        self.names.leave();
    }

    pub fn script(&self) -> &'a Script {
        self.script
    }

    pub fn tree(&self) -> &'a Tree<F> {
        self.tree
    }

    /// The node's form, if it is of this family.
    pub fn form<T: Form>(&self, node: Node) -> Option<&'a T> {
        self.tree[node].as_family().downcast_ref()
    }

    /// Whether the node only reads a variable or a name.
    pub fn is_read(&self, node: Node) -> bool {
        matches!(self.form(node), Some(Core::Read(_)))
            || matches!(self.form(node), Some(Accesses::Read(_)))
            || matches!(self.form(node), Some(super::Names::Read { .. }))
    }

    /// Whether the node is `undefined` or an empty block, and so may be left out.
    pub fn is_nothing(&self, node: Node) -> bool {
        self.tree[node].core().is_some_and(Core::is_nothing)
            || self.form(node).is_some_and(Scope::is_empty)
    }

    pub fn text(&mut self, text: impl Display) -> &mut Self {
        if self.is_writing {
            self.listing.write(text);
        }
        self
    }

    pub fn node(&mut self, node: Node) -> &mut Self {
        let tree = self.tree;
        if self.is_writing && self.sought.is_some_and(|it| it.1 == node && std::ptr::eq(it.0, tree))
        {
            self.found = Some(self.listing.marks().len());
        }
        self.marked(tree.span(node), |out| tree[node].print(out))
    }

    /// The node, in parentheses if it needs them.
    pub fn operand(&mut self, node: Node) -> &mut Self {
        let form = &self.tree[node];
        let is_tight = match form.core() {
            Some(Core::Apply(operation, _)) => operation::is_tight(operation),
            Some(Core::Constant(_) | Core::Read(_) | Core::CallMethod { .. } | Core::Block(_)) => {
                true
            }
            Some(_) => false,
            None => form.is_tight(),
        };
        if is_tight { self.node(node) } else { self.text("(").node(node).text(")") }
    }

    /// The nodes, with commas between.
    pub fn list(&mut self, nodes: &[Node]) -> &mut Self {
        self.commas(nodes, |out, &node| out.node(node))
    }

    /// Any items, with commas between.
    pub fn commas<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            print(self.text(if index == 0 { "" } else { ", " }), item);
        }
        self
    }

    /// The nodes in braces, one to a line.
    pub fn block(&mut self, nodes: &[Node]) -> &mut Self {
        self.lines(nodes, |out, &node| out.node(node))
    }

    /// Any items in braces, one to a line.
    pub fn lines<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return self.text("{}");
        }
        self.text("{").end_line();
        if self.is_writing {
            self.listing.indent();
        }
        for item in items {
            print(self, item).end_line();
        }
        if self.is_writing {
            self.listing.dedent();
        }
        self.text("}")
    }

    /// The node as a block, whether or not it is one.
    pub fn braced(&mut self, node: Node) -> &mut Self {
        if let Some(scope) = self.form::<Scope>(node) {
            return self.marked(self.tree.span(node), |out| scope.print_braced(out));
        }
        match self.tree[node].core() {
            Some(Core::Block(_)) => self.node(node),
            _ => self.block(&[node]),
        }
    }

    /// `.name`, or `["name"]`.
    pub fn member(&mut self, name: &Text) -> &mut Self {
        if name.is_plain_name() {
            self.text(".").text(name)
        } else {
            self.text(format_args!("[{name:?}]"))
        }
    }

    pub fn variable(&mut self, variable: VariableId) -> &mut Self {
        self.name(Named::Variable(variable))
    }

    /// For a variable that may be used before the form that binds it is printed.
    pub fn reserve(&mut self, variable: VariableId) {
        self.names.reserve(variable, self.script);
    }

    pub fn label(&mut self, label: LabelId) -> &mut Self {
        self.name(Named::Label(label))
    }

    /// `(a, b, self = callee)`: an argument in its own place needs no explanation.
    pub fn inputs(&mut self, inputs: &[(Input, VariableId)]) -> &mut Self {
        let mut place = 0;
        self.text("(").commas(inputs, |out, &(input, variable)| match input {
            Input::Argument(index) if index == place => {
                place += 1;
                out.variable(variable)
            }
            Input::Rest(index) if index == place => out.text("...").variable(variable),
            Input::Callee | Input::This | Input::NewTarget
                if out.script.variables[variable].name == *input.to_string() =>
            {
                out.variable(variable)
            }
            _ => out.variable(variable).text(" = ").text(input),
        });
        self.text(")")
    }

    fn name(&mut self, named: Named) -> &mut Self {
        let name = self.names.mention(named, self.script);
        if self.is_writing {
            self.listing.write(name);
        }
        self
    }

    fn end_line(&mut self) {
        if self.is_writing {
            self.listing.end_line();
        }
    }

    fn marked(&mut self, span: Span, print: impl FnOnce(&mut Self)) -> &mut Self {
        let mark = self.is_writing.then(|| self.listing.open(span));
        print(self);
        if let Some(mark) = mark {
            self.listing.close(mark);
        }
        self
    }
}
