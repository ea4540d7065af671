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
    pub(super) fn check_re_exports(&mut self, module: ModuleId) -> JsResult<()> {
        let exports = self.modules()[module].exports.values();
        let passed_on = exports.filter_map(|it| {
            if let Export::From(origin) = it { Some(origin.clone()) } else { None }
        });
        for origin in passed_on.collect::<Vec<_>>() {
            self.require_binding(module, &origin)?;
        }
        Ok(())
    }

    pub(super) fn link_imports(&mut self, module: ModuleId) -> JsResult<()> {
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
        let (from, name) = (&origin.from, origin.name.clone().unwrap_or_default().to_string());
        let (fault, advice) = match resolution {
            Resolution::Ambiguous => (
                "contains conflicting star exports for name",
                "two `export *`s provide it; import it from one of their modules".into(),
            ),
            _ => {
                let other = self.modules()[module].required(from);
                ("does not provide an export named", self.advice_on_missing(other, &name))
            }
        };
        let thrown =
            self.throw_syntax_error(format!("The requested module '{from}' {fault} '{name}'"));
        self.amend_error(thrown, |error| {
            error.add_outermost_frame(origin.place.clone());
            error.advice = Some(advice.into());
        })
    }

    fn advice_on_missing(&mut self, module: ModuleId, name: &str) -> String {
        const MOST_LISTED: usize = 8;
        let mut names = Vec::from_iter(self.exported_names(module).iter().map(Text::to_string));
        names.retain(|it| it != "default");
        let has_default = self.modules()[module].exports.contains_key(&Text::from("default"));
        let more = if names.len() > MOST_LISTED { ", …" } else { "" };
        let listed = names[..names.len().min(MOST_LISTED)].join(", ") + more;
        match nanojs_ir::nearest_name(name, &names) {
            Some(nearest) if nearest == name => "its re-exports lead to no variable".into(),
            Some(nearest) if name != "default" => format!("did you mean `{nearest}`?"),
            _ if has_default => "it has a default export, which is imported without braces".into(),
            _ if names.is_empty() => "it exports nothing".into(),
            _ => format!("it exports {{ {listed} }}"),
        }
    }

    pub(super) fn getter_of(&mut self, resolution: &Resolution) -> JsResult<Option<Item>> {
        Ok(match *resolution {
            Resolution::Variable { getter, .. } => Some(getter),
            Resolution::Namespace(module) => {
                let namespace = self.module_namespace(module)?.into();
                Some(
                    self.new_built_in("", 0, |_, args| Ok(args.callee.capture(0)), &[namespace])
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
