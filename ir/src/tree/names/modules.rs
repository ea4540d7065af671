//! The family of modules. `desugar-modules` removes it.

use crate::ast::{Attribute, Name};
use crate::script::VariableId;
use crate::tree::{Form, Node, Printer, Verifier};

/// Each is a step of the module's scope: first the requests and imports, then the exports.
#[derive(Clone, Debug)]
pub enum Modules {
    Link(Box<Link>),
    /// The steps after it run once every module is linked. `is_async` if they await.
    Linked {
        record: VariableId,
        is_async: bool,
    },
}

/// A `from` names a module. A `name` is one of its exports, or `None` for its namespace.
#[derive(Clone, Debug)]
pub enum Link {
    Request {
        from: Name,
        attributes: Vec<Attribute>,
    },
    Import {
        from: Name,
        name: Option<Name>,
        variable: VariableId,
    },
    /// `value` reads the local name, whenever an importer asks.
    Export {
        exported: Name,
        local: Name,
        value: Node,
    },
    ExportFrom {
        exported: Name,
        from: Name,
        name: Option<Name>,
    },
    ExportAll {
        from: Name,
    },
}

impl Form for Modules {
    fn for_each_child(&self, mut visit: impl FnMut(Node)) {
        if let Modules::Link(link) = self
            && let Link::Export { value, .. } = **link
        {
            visit(value);
        }
    }

    fn verify<F: Form>(&self, check: &mut Verifier<F>) {
        match self {
            Modules::Linked { record, .. } => check.variable(*record),
            Modules::Link(link) => match **link {
                Link::Import { variable, .. } => check.variable(variable),
                Link::Export { value, .. } => check.node(value),
                Link::Request { .. } | Link::ExportFrom { .. } | Link::ExportAll { .. } => {}
            },
        }
    }

    fn print<F: Form>(&self, out: &mut Printer<F>) {
        match self {
            Modules::Link(link) => link.print(out),
            Modules::Linked { .. } => _ = out.text("once linked:"),
        }
    }
}

impl Link {
    fn print<F: Form>(&self, out: &mut Printer<F>) {
        let shown =
            |name: &Option<Name>| name.as_ref().map_or("*".into(), |it| it.text.to_string());
        let from = match self {
            Link::Request { from, attributes } => {
                out.text(format_args!("import {:?}", from.text));
                for Attribute { key, value } in attributes {
                    out.text(format_args!(" with {}: {:?}", key.text, value.text));
                }
                return;
            }
            Link::Import { from, name, variable } => {
                out.text(format_args!("import {} as ", shown(name)))
                    .variable(*variable)
                    .text(" from ");
                from
            }
            Link::Export { exported, value, .. } => {
                out.text("export ").operand(*value).text(" as ").text(&exported.text);
                return;
            }
            Link::ExportFrom { exported, from, name } => {
                out.text(format_args!("export {} as {} from ", shown(name), exported.text));
                from
            }
            Link::ExportAll { from } => {
                out.text("export * from ");
                from
            }
        };
        out.text(format_args!("{:?}", from.text));
    }
}
