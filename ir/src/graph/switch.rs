//! A branch with many arms, which a jump table chooses among in one step.

use std::rc::Rc;

use super::{Edge, Site, Value};

// ANCHOR: switch
/// Takes the arm that the table has for the number `subject`. Any other value takes the last arm, the default.
#[derive(Clone)]
pub struct Switch {
    pub subject: Value,
    pub table: JumpTable,
    pub arms: Vec<Edge>,
    /// One for each arm, whose feedback says whether it has been taken.
    pub sites: Vec<Site>,
}

#[derive(Clone)]
pub struct JumpTable {
    pub first: i32,
    /// The index of an arm, for each int from `first` on.
    pub entries: Rc<[u32]>,
}
// ANCHOR_END: switch

impl Switch {
    pub fn default_arm(&self) -> usize {
        self.arms.len() - 1
    }

    /// The site that stands for the whole.
    pub fn site(&self) -> &Site {
        &self.sites[self.default_arm()]
    }

    /// The same table and sites, with another subject and a new edge for each arm.
    pub fn with(&self, subject: Value, arms: impl IntoIterator<Item = Edge>) -> Switch {
        let (table, sites) = (self.table.clone(), self.sites.clone());
        Switch { subject, table, arms: arms.into_iter().collect(), sites }
    }

    /// For each arm, the ints that the table sends there.
    pub(super) fn cases(&self) -> Vec<Vec<i64>> {
        let mut cases = vec![Vec::new(); self.arms.len()];
        for (key, &arm) in (i64::from(self.table.first)..).zip(&*self.table.entries) {
            cases.get_mut(arm as usize).into_iter().for_each(|keys| keys.push(key));
        }
        cases
    }

    pub(super) fn is_well_formed(&self) -> bool {
        let JumpTable { first, entries } = &self.table;
        !entries.is_empty()
            && first.checked_add_unsigned(entries.len() as u32 - 1).is_some()
            && entries.iter().all(|&arm| (arm as usize) < self.arms.len())
            && self.sites.len() == self.arms.len()
    }
}

impl JumpTable {
    /// The entry for the int that a number equals. As for `===`, negative zero equals zero.
    #[inline]
    pub fn arm(&self, number: f64) -> Option<usize> {
        let key = Some(number as i32).filter(|&key| f64::from(key) == number)?;
        self.entries.get(key.wrapping_sub(self.first) as u32 as usize).map(|&arm| arm as usize)
    }
}
