//! Imports and exports.

use nanojs_ir::ast::{ExportName, ImportBinding, ModuleDeclaration as M};

use super::Writer;
use crate::operations::Entry;
use crate::term::{ToTerm, forms};

pub fn document(entries: &mut Vec<Entry>) {
    [M::document, ImportBinding::document, ExportName::document]
        .iter()
        .for_each(|add| add(entries));
}

forms! { Writer<'_>;
    M {
        /// `import specifiers from "from"`
        (M::Import { bindings: specifiers, from }) => "import_declaration" {from} [specifiers...];
        /// `export declaration`
        (M::Export(declaration)) => "export_declaration" {} [declaration];
        /// `export default` before a function or a class.
        (M::ExportDefault(declaration)) => "export_default_declaration" {} [declaration];
        /// `export default value;`
        (M::ExportDefaultValue(value)) => "export_default_value" {} [value];
        /// `export { specifiers } from "from"`. `from` may be null.
        (M::ExportNames { names: specifiers, from }) => "export_names_declaration" {from} [specifiers...];
        /// `export * as alias from "from"`. `alias` may be null.
        (M::ExportAll { alias, from }) => "export_all_declaration" {alias, from} [];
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
