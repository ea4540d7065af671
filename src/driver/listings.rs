//! The dumps of one program after several passes.

use std::collections::BTreeMap;

use nanojs_ir::{Dump, Listing, Remarks};
use nanojs_passes::Pass;

use super::{Compiler, Failure, Unit};

pub struct Listings {
    stages: BTreeMap<Pass, Listing>,
    /// Only the functions of this name are printed.
    function: Option<String>,
}

impl Listings {
    /// Empty listings for these passes.
    pub fn new(passes: &[Pass], function: Option<String>) -> Listings {
        Listings {
            stages: passes.iter().map(|&pass| (pass, Listing::default())).collect(),
            function,
        }
    }

    /// Compiles as far as the last wanted pass. After a failure, the stages before it are still there.
    pub fn fill(&mut self, compiler: &Compiler, unit: Unit) -> Result<(), Failure> {
        let last = self.stages.keys().next_back().copied().unwrap_or(Pass::Parse);
        compiler.compile(unit, last, &mut Remarks::default(), |pass, ir| self.add(pass, ir))?;
        Ok(())
    }

    fn add(&mut self, pass: Pass, ir: &dyn Dump) {
        if let Some(listing) = self.stages.get_mut(&pass) {
            ir.print(self.function.as_deref(), listing);
        }
    }

    /// `pass` is one of those that were asked for.
    pub fn get(&self, pass: Pass) -> &Listing {
        &self.stages[&pass]
    }

    pub fn text(&self, pass: Pass) -> &str {
        self.get(pass).text()
    }
}
