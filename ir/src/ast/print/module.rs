//! Prints imports and exports.

use super::Printer;
use crate::ast::{ImportBinding, ModuleDeclaration, Name, Specifier};

impl Printer<'_> {
    pub(super) fn module_declaration(&mut self, declaration: &ModuleDeclaration) -> &mut Self {
        match declaration {
            ModuleDeclaration::Import { bindings, from } => {
                self.write("import ").import_bindings(bindings).specifier(Some(from))
            }
            ModuleDeclaration::Export(statement) => self.write("export ").statement(statement),
            ModuleDeclaration::ExportDefault(statement) => {
                self.write("export default ").statement(statement)
            }
            ModuleDeclaration::ExportDefaultValue(value) => {
                self.write("export default ").leading_expression(value).write(";")
            }
            ModuleDeclaration::ExportNames { names, from } => {
                self.write("export {")
                    .commas(names, |out, it| out.renaming(&it.local, &it.exported));
                self.write("}").specifier(from.as_ref())
            }
            ModuleDeclaration::ExportAll { alias, from } => {
                self.write("export *").optional(" as ", alias.as_ref(), Self::name_or_string);
                self.specifier(Some(from))
            }
        }
    }

    fn import_bindings(&mut self, bindings: &[ImportBinding]) -> &mut Self {
        // Only a default import can stand beside `* as`.
        if let [default @ .., ImportBinding { imported: None, local }] = bindings {
            self.optional("", default.first(), |out, it| out.name(&it.local).write(", "));
            return self.write("* as ").name(local);
        }
        let named = bindings.iter().filter_map(|it| Some((it.imported.as_ref()?, &it.local)));
        self.write("{")
            .commas(named, |out, (imported, local)| out.renaming(imported, local))
            .write("}")
    }

    fn renaming(&mut self, old: &Name, new: &Name) -> &mut Self {
        let new = Some(new).filter(|new| new.text != old.text);
        self.name_or_string(old).optional(" as ", new, Self::name_or_string)
    }

    /// With the `;` that ends the declaration.
    fn specifier(&mut self, from: Option<&Specifier>) -> &mut Self {
        self.optional(" from ", from, |out, from| out.string(&from.name.text));
        let attributes = from.map(|from| &from.attributes).filter(|it| !it.is_empty());
        self.optional(" with {", attributes, |out, attributes| {
            out.commas(attributes, |out, it| {
                out.name_or_string(&it.key).write(": ").string(&it.value.text)
            })
            .write("}")
        })
        .write(";")
    }
}
