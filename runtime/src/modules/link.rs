//! Linking: every import is followed, through re-exports, to the getter of one variable.

use indexmap::IndexSet;
use nanojs_ir::Text;
use rustc_hash::FxHashSet;

use super::{Export, Import, ModuleId, Origin};
use crate::{Item, JsResult, Vm};

#[derive(Clone)]
pub enum Resolution {
    Variable {
        module: ModuleId,
        variable: Text,
        getter: Item,
    },
    Namespace(ModuleId),
    Missing,
    /// Two `export *`s provide different bindings.
    Ambiguous,
}

impl Vm {
    pub(super) fn link_module(&mut self, module: ModuleId) -> JsResult<()> {
        let exports = self.modules()[module].exports.values();
        let passed_on = exports.filter_map(|it| {
            if let Export::From(origin) = it { Some(origin.clone()) } else { None }
        });
        for origin in passed_on.collect::<Vec<_>>() {
            self.require_binding(module, &origin)?;
        }
        // The module keeps the closures alive.
        for Import { origin, receive } in self.modules()[module].imports.clone() {
            let getter = self.require_binding(module, &origin)?;
            self.call(receive, Item::UNDEFINED, &[getter])?;
        }
        Ok(())
    }

    fn require_binding(&mut self, module: ModuleId, origin: &Origin) -> JsResult<Item> {
        let resolution = self.resolve_origin(module, origin, &mut FxHashSet::default())?;
        if let Some(getter) = self.getter_of(&resolution)? {
            return Ok(getter);
        }
        let fault = match resolution {
            Resolution::Ambiguous => "contains conflicting star exports for name",
            _ => "does not provide an export named",
        };
        let (from, name) = (&origin.from, origin.name.clone().unwrap_or_default());
        self.throw_syntax_error(format!("The requested module '{from}' {fault} '{name}'"))
    }

    pub(super) fn getter_of(&mut self, resolution: &Resolution) -> JsResult<Option<Item>> {
        Ok(match *resolution {
            Resolution::Variable { getter, .. } => Some(getter),
            Resolution::Namespace(module) => {
                let namespace = self.module_namespace(module)?.into();
                Some(
                    self.new_native("", 0, |_, args| Ok(args.callee.capture(0)), &[namespace])
                        .into(),
                )
            }
            Resolution::Missing | Resolution::Ambiguous => None,
        })
    }

    /// ResolveExport. `seen` holds the questions already asked, so that a cycle ends.
    pub(super) fn resolve_export(
        &mut self,
        module: ModuleId,
        name: &Text,
        seen: &mut FxHashSet<(ModuleId, Text)>,
    ) -> JsResult<Resolution> {
        self.check_stack()?;
        if !seen.insert((module, name.clone())) {
            return Ok(Resolution::Missing);
        }
        match self.modules()[module].exports.get(name).cloned() {
            Some(Export::Local { variable, getter }) => {
                Ok(Resolution::Variable { module, variable, getter })
            }
            Some(Export::From(origin)) => self.resolve_origin(module, &origin, seen),
            None if name == "default" => Ok(Resolution::Missing),
            None => self
                .star_modules(module)
                .into_iter()
                .try_fold(Resolution::Missing, |found, star| {
                    Ok(found.or(self.resolve_export(star, name, seen)?))
                }),
        }
    }

    fn resolve_origin(
        &mut self,
        module: ModuleId,
        origin: &Origin,
        seen: &mut FxHashSet<(ModuleId, Text)>,
    ) -> JsResult<Resolution> {
        let other = self.modules()[module].required(&origin.from);
        match &origin.name {
            Some(name) => self.resolve_export(other, name, seen),
            None => Ok(Resolution::Namespace(other)),
        }
    }

    /// Every name that the module might export.
    pub(super) fn exported_names(&mut self, module: ModuleId) -> IndexSet<Text> {
        let (mut modules, mut names) = (IndexSet::from([module]), IndexSet::new());
        let mut index = 0;
        while let Some(&module) = modules.get_index(index) {
            names.extend(self.modules()[module].exports.keys().cloned());
            modules.extend(self.star_modules(module));
            index += 1;
        }
        names
    }

    fn star_modules(&mut self, module: ModuleId) -> Vec<ModuleId> {
        let module = &self.modules()[module];
        module.stars.iter().map(|specifier| module.required(specifier)).collect()
    }
}

impl Resolution {
    /// What two `export *`s give together.
    fn or(self, other: Resolution) -> Resolution {
        use Resolution::{Ambiguous, Missing, Namespace, Variable};
        match (&self, &other) {
            (_, Missing) => self,
            (Missing, _) => other,
            (Namespace(a), Namespace(b)) if a == b => self,
            (Variable { module: a, variable: x, .. }, Variable { module: b, variable: y, .. })
                if (a, x) == (b, y) =>
            {
                self
            }
            _ => Ambiguous,
        }
    }
}
