//! Imports and exports.

use nanojs_ir::ast::{Attribute, ExportName, ImportBinding, ModuleDeclaration as M, Name};

use super::Writer;
use crate::operations::Entry;
use crate::term::{ToTerm, forms};

pub fn document(entries: &mut Vec<Entry>) {
    [M::document, ImportBinding::document, ExportName::document]
        .iter()
        .for_each(|add| add(entries));
}

pub fn attribute_words(attributes: &[Attribute]) -> Vec<Name> {
    attributes.iter().flat_map(|it| [it.key.clone(), it.value.clone()]).collect()
}

forms! { Writer<'_>;
    M {
        /// `import specifiers from "from" with { attributes }`. `attributes` has each key, and then its value.
        (M::Import { bindings: specifiers, from: it }) => "import_declaration" {from, attributes} [specifiers...]
            where from = &it.name, attributes = attribute_words(&it.attributes);
        /// `export declaration`
        (M::Export(declaration)) => "export_declaration" {} [declaration];
        /// `export default` before a function or a class.
        (M::ExportDefault(declaration)) => "export_default_declaration" {} [declaration];
        /// `export default value;`
        (M::ExportDefaultValue(value)) => "export_default_value" {} [value];
        /// `export { specifiers } from "from"`. `from` may be null.
        (M::ExportNames { names: specifiers, from: it }) => "export_names_declaration" {from, attributes} [specifiers...]
            where from = it.as_ref().map(|it| &it.name), attributes = attribute_words(it.as_ref().map_or(&[], |it| &it.attributes));
        /// `export * as alias from "from"`. `alias` may be null.
        (M::ExportAll { alias, from: it }) => "export_all_declaration" {alias, from, attributes} []
            where from = &it.name, attributes = attribute_words(&it.attributes);
    }

    ImportBinding {
        /// `imported as local`. `imported` is `default` in `import a`, and null in `import * as a`.
        (ImportBinding { imported, local }) => "import_specifier" {imported, local} [] => at local.span;
    }

    ExportName {
        /// `local as exported`
        (ExportName { local, exported }) => "export_specifier" {local, exported} [] => at local.span.to(exported.span);
    }
}
