//! What nanojs keeps of a function that it has sent. A value or a block that comes back under its name is the same one.

use std::any::Any;

use nanojs_ir::graph::{BlockId, Names, Parameter, Signature, Site, Value};
use nanojs_ir::tree::OneFunction;
use rustc_hash::FxHashMap;

use super::digest::Digest;
use crate::operations::Spelling;

pub struct Sent {
    pub(super) site: Site,
    /// A bound on the indices of its sites.
    pub(super) site_count: u32,
    pub(super) header: Box<dyn Any>,
    pub(super) signature: Option<Signature>,
    pub(super) parameters: Vec<Parameter>,
    pub(super) names: Names,
    pub(super) values: FxHashMap<String, Value>,
    pub(super) blocks: FxHashMap<String, BlockId>,
    /// By the number in the field `site`.
    pub(super) sites: Vec<SentSite>,
    pub(super) digest: Digest,
}

pub(super) struct SentSite {
    /// Only a switch has more than one.
    pub sites: Vec<Site>,
    pub spelling: Spelling,
}

impl Sent {
    /// For a replacement of `flatten`, which is sent a tree.
    pub fn of_tree(one: &OneFunction) -> Sent {
        let (function, script) = (one.function(), &one.table.script);
        let site =
            Site::of_function(function.name.clone(), script.functions[function.name.id].span);
        let parameters = function.inputs.iter().zip(1..).map(|(&(input, variable), index)| {
            let variable = &script.variables[variable];
            let site = Site { index, span: variable.span, ..site.clone() };
            Parameter { input, annotation: variable.annotation, site }
        });
        let parameters = Vec::from_iter(parameters);
        Sent { site_count: parameters.len() as u32 + 1, parameters, ..Sent::empty(site) }
    }

    pub fn label(&self) -> String {
        self.site.frame.function.label.to_string()
    }

    pub(super) fn empty(site: Site) -> Sent {
        let (signature, parameters, names, values, blocks, sites, digest) = Default::default();
        let header = Box::new(());
        Sent {
            site,
            site_count: 1,
            header,
            signature,
            parameters,
            names,
            values,
            blocks,
            sites,
            digest,
        }
    }
}
