//! The forms that use a name by its text, and those of `eval` and of modules.

use std::rc::Rc;

use nanojs_ir::eval::EvalSite;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::*;
use serde_json::json;

use super::sugar::access_name;
use crate::Json;
use crate::attribute::Attribute;
use crate::operations::Entry;
use crate::syntax::attribute_words;
use crate::term::{Detail, ToTerm, forms};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Names::document,
        Objects::document,
        PrivateNames::document,
        Home::document,
        EvalScopes::document,
        Caller::document,
        EvalVars::document,
        Modules::document,
        Link::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

forms! { Writer<'_>;
    Names {
        /// `missing` is the operation that reads it if it is a global.
        (Names::Read { name, missing, strict }) => "read_name" {name, missing, strict} []
            where missing = access_name(*missing);
        /// `name = value`
        (Names::Write { name, value, strict }) => "write_name" {name, strict} [value];
        /// `delete name`
        (Names::Delete(name)) => "delete_name" {name} [];
        /// As the object of a `property_place`, it makes the key a name.
        (Names::Environment) => "environment" {} [];
    }

    Objects {
        /// `with (object) body`. The variable holds the object.
        (Objects::With { variable, object, body }) => "with" {variable} [object, body];
        /// The object, or a new one, gets the `var`s that `eval` adds to a sloppy function.
        (Objects::Variables { variable, object, body }) => "with_variables" {variable} [object?, body];
        /// Reads a name that is to be called. If a `with` has it, the variable `this` is set to that object.
        (Objects::Callee { name, this, strict }) => "read_callee" {name, this, strict} [];
    }

    PrivateNames {
        /// Around a class. Each of the `members` has a variable with its name.
        (PrivateNames::Declare(members, class)) => "declare_private_names" {members} [class];
        /// `object.#name`
        (PrivateNames::Get(name, object)) => "private_name_get" {name} [object];
        /// `object.#name = value`
        (PrivateNames::Set(name, object, value)) => "private_name_set" {name} [object, value];
        /// `#name in object`
        (PrivateNames::In(name, object)) => "private_name_in" {name} [object];
    }

    Home {
        /// The object that the method around it belongs to.
        (Home) => "home_object" {} [];
    }

    EvalScopes {
        /// All that the code of a direct `eval` can see from here. `owner` is the kind of the function that has `this`.
        (EvalScopes { owner, this, strict, is_in_initializer: in_initializer }) =>
            "eval_scopes" {owner, strict, in_initializer} [this];
    }

    Caller {
        /// The code of a direct `eval`. The variable `handed` has getters and setters for what the `site` can see.
        (Caller { site, handed, body }) => "inside_caller" {site, handed} [body];
    }

    EvalVars {
        /// The top level of a sloppy direct `eval`, whose `var`s and functions are its caller's.
        (EvalVars { site, handed, scope }) => "with_caller_vars" {site, handed} [scope];
    }

    Modules {
        /// The steps after it run once every module is linked.
        (Modules::Linked { record, is_async }) => "once_linked" {record, is_async} [];
        else Modules::Link(link) => link;
    }

    Link {
        /// `import "from" with { attributes }`
        (Link::Request { from, attributes }) => "link_request" {from, attributes} [] where attributes = attribute_words(attributes);
        /// `import { name as variable } from "from"`. A null name is the namespace.
        (Link::Import { from, name, variable }) => "link_import" {from, name, variable} [];
        /// `export { local as exported }`. `value` reads the local name, whenever an importer asks.
        (Link::Export { exported, local, value }) => "link_export" {exported, local} [value];
        /// `export { name as exported } from "from"`. A null name is the namespace.
        (Link::ExportFrom { exported, from, name }) => "link_export_from" {exported, from, name} [];
        /// `export * from "from"`
        (Link::ExportAll { from }) => "link_export_all" {from} [];
    }
}

impl Detail<Writer<'_>> for (VariableId, PrivateMember) {
    fn detail(&self, out: &mut Writer) -> Json {
        let variable = self.0.detail(out);
        match self.1 {
            PrivateMember::Field => json!({ "variable": variable, "kind": "field" }),
            PrivateMember::Method { brand, accessor } => {
                let kind = accessor.map_or("method".into(), |accessor| accessor.detail(out));
                json!({ "variable": variable, "kind": kind, "brand": brand.detail(out) })
            }
        }
    }
}

impl Detail<Writer<'_>> for Rc<EvalSite> {
    fn detail(&self, _: &mut Writer) -> Json {
        let visible = Vec::from_iter(self.entries.iter().map(ToString::to_string));
        json!({ "strict": self.is_strict, "in_initializer": self.is_in_initializer, "visible": visible })
    }
}

impl Detail<Writer<'_>> for FunctionKind {
    fn detail(&self, out: &mut Writer) -> Json {
        self.write(out.handles)
    }
}
