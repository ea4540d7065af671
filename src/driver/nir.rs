//! A `.nir` file as a program: it starts at its own stage, and has none before that.

use std::rc::Rc;

use nanojs_grammar::Goal;
use nanojs_ir::script::Source;
use nanojs_ir::tree::ClosedTable;
use nanojs_nir::{File, Heading};
use nanojs_passes::{Pass, Stage, Step};

use super::{Compiler, Failure, Unit};

impl Unit {
    /// As [`Unit::program`], but for a `.nir` file too, which says itself whether it is a module.
    pub fn program_or_nir(source: Rc<Source>, is_module: bool) -> Result<Unit, Failure> {
        if !nanojs_nir::is_nir(&source.name, &source.text) {
            return Ok(Unit::program(source, is_module));
        }
        let heading =
            Heading::of(&source.text).map_err(|it| Failure::Nir(it.into(), source.clone()))?;
        let goal = if heading.is_module { Goal::Module } else { Goal::Script };
        Ok(Unit { stored_after: Pass::named(heading.stage), ..Unit::new(source, goal) })
    }

    pub fn is_nir(&self) -> bool {
        self.stored_after.is_some()
    }

    /// Says why not, if the program has no such stage.
    pub fn has_stage(&self, pass: Pass) -> Result<(), String> {
        match self.stored_after {
            Some(first) if pass < first => Err(format!(
                "{} holds the program after `{first}`, so it has no stage `{pass}`, which comes earlier",
                self.source.name
            )),
            _ => Ok(()),
        }
    }

    /// The first line of its dump after this pass, if that can be read back.
    pub fn heading_after(&self, pass: Pass) -> Option<Heading> {
        Heading::after(pass.name(), self.is_module())
    }
}

impl Compiler {
    /// The stages of this program that the tools can show, in order.
    pub fn steps_of(&self, unit: &Unit) -> Vec<Step> {
        self.steps().into_iter().filter(|step| unit.has_stage(step.pass).is_ok()).collect()
    }

    /// Says why not, if a filter or `--run-after` needs a stage that the program does not have.
    pub fn suits(&self, unit: &Unit) -> Result<(), String> {
        let input =
            |step: Step| if step.filter.is_some() { Some(step.pass) } else { step.pass.previous() };
        let filtered = self.pipeline.filters.iter().filter_map(|filter| input(filter.step));
        filtered.chain(self.settings.run_after).try_for_each(|pass| unit.has_stage(pass))
    }

    /// Hands the graphs to the pipeline, and gives the table of functions that the back end loads.
    pub(super) fn read_nir(&self, unit: &Unit, pass: Pass) -> Result<Stage, Failure> {
        self.suits(unit).map_err(Failure::Stopped)?;
        let File { table, graphs, .. } = nanojs_nir::read(&unit.source)
            .map_err(|it| Failure::Nir(it.into(), unit.source.clone()))?;
        for (function, graph) in table.functions.iter().zip(graphs) {
            self.pipeline.stored.add(function.name.id, Stage::shared(pass, graph));
        }
        Ok(Stage::new(Pass::last_to_give::<ClosedTable>(), table))
    }
}
