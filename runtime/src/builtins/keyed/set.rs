//! `Set`.

use super::table::Table;
use super::{Adder, iterator, set_algebra, this_table};
use crate::{Args, Intrinsic, Item, JsResult, Member, Vm};

/// An entry is a key alone.
const WIDTH: usize = 1;

pub type Set = Table<WIDTH>;

pub static CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("Set", 0, construct, &PROTOTYPE).with(&[Member::species()]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Set.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("add", 1, add),
    Member::method("clear", 0, super::clear::<WIDTH>),
    Member::method("delete", 1, super::delete::<WIDTH>),
    Member::method("difference", 1, set_algebra::difference),
    Member::method("entries", 0, iterator::entries::<WIDTH>),
    Member::method("forEach", 1, super::for_each::<WIDTH>),
    Member::method("has", 1, super::has::<WIDTH>),
    Member::method("intersection", 1, set_algebra::intersection),
    Member::method("isDisjointFrom", 1, set_algebra::is_disjoint_from),
    Member::method("isSubsetOf", 1, set_algebra::is_subset_of),
    Member::method("isSupersetOf", 1, set_algebra::is_superset_of),
    Member::getter("size", super::size::<WIDTH>),
    Member::method("symmetricDifference", 1, set_algebra::symmetric_difference),
    Member::method("union", 1, set_algebra::union),
    Member::method("values", 0, iterator::values::<WIDTH>),
    Member::alias("keys", "values"),
    Member::alias("@@iterator", "values"),
    Member::tag("Set"),
]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    super::construct(vm, args, &PROTOTYPE, Set::new(vm), Adder::Add)
}

fn add(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    this_table::<WIDTH>(vm, args)?.insert(vm, args[0], args[0])?;
    Ok(args.this)
}
