//! Imports and exports.

use super::{Expression, Name, Statement};

/// A statement that stands only at the top level of a module.
#[derive(Clone, Debug)]
pub enum ModuleDeclaration {
    /// `import a, { b as c } from "m"`. A bare `import "m"` has no bindings.
    Import { bindings: Vec<ImportBinding>, from: Specifier },
    /// `export` before a declaration of variables, a function or a class.
    Export(Statement),
    /// `export default` before a function or class declaration, which here alone may have no name.
    ExportDefault(Statement),
    /// `export default value;`
    ExportDefaultValue(Expression),
    /// `export { a, b as c }`, or `export { a, b as c } from "m"`.
    ExportNames { names: Vec<ExportName>, from: Option<Specifier> },
    /// `export * from "m"`, or `export * as alias from "m"`.
    ExportAll { alias: Option<Name>, from: Specifier },
}

/// `"m"`, or `"m" with { key: "value" }`.
#[derive(Clone, Debug)]
pub struct Specifier {
    pub name: Name,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub key: Name,
    pub value: Name,
}

#[derive(Clone, Debug)]
pub struct ImportBinding {
    /// The other module's name for it: `default` in `import a`, and `None` in `import * as a`.
    pub imported: Option<Name>,
    pub local: Name,
}

/// `local as exported`. With a `from`, `local` is the other module's name for it.
#[derive(Clone, Debug)]
pub struct ExportName {
    pub local: Name,
    pub exported: Name,
}
