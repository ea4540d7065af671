//! The collector. It may mistake a stale word for a pointer, so the tests allow a few survivors.

use std::rc::Rc;

use nanojs_ir::layout::CellKind;
use nanojs_runtime::{
    Collection, Item, ItemList, Options, Payload, Pending, Record, StringBuilder, Termination,
    Trace, Tracer, Vm, trace_fields,
};

use crate::{check, check_with};

const STRAGGLERS: usize = 20;

/// The `Rc`'s count says how many are alive.
struct Node {
    _alive: Rc<()>,
    next: Item,
}

trace_fields!(Node: next);

#[derive(Default)]
struct WeakPairs(Vec<(Item, Item)>);

impl Trace for WeakPairs {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.iter().for_each(|&(key, value)| tracer.mark_ephemeron(key, value));
        tracer.holds_weak_references();
    }

    fn sweep(&mut self, tracer: &Tracer) {
        self.0.retain(|&(key, _)| tracer.is_alive(key));
    }
}

fn capped(megabytes: usize) -> Options {
    Options { max_heap: megabytes << 20, ..Options::default() }
}

fn new_list(vm: &mut Vm, length: usize) -> Item {
    (0..length).fold(Item::NULL, |rest, index| vm.new_record(&[rest, index.into()]).into())
}

#[test]
fn cycles_are_freed_and_their_rust_values_dropped() {
    check(|vm| {
        let alive = Rc::new(());
        for _ in 0..1000 {
            let first = vm.new_payload(Node { _alive: alive.clone(), next: Item::NULL });
            let second = vm.new_payload(Node { _alive: alive.clone(), next: first.into() });
            first.data_mut(vm).next = second.into();
        }
        vm.collect(Collection::Full);
        assert!(Rc::strong_count(&alive) < STRAGGLERS);
        Ok(())
    });
}

#[test]
fn dropping_the_vm_drops_what_is_still_alive() {
    let alive = Rc::new(());
    check(|vm| {
        let node = vm.new_payload(Node { _alive: alive.clone(), next: Item::NULL });
        *vm.state::<Option<Payload<Node>>>() = Some(node);
        Ok(())
    });
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn a_list_of_five_million_is_marked_without_recursion() {
    check_with(Options::default(), |vm| {
        let list = new_list(vm, 5_000_000);
        vm.collect(Collection::Full);
        let nodes =
            std::iter::successors(Record::from_item(list), |node| Record::from_item(node.get(0)));
        assert!(nodes.map(|node| node.get(1)).eq((0..5_000_000).rev().map(Item::int)));
        Ok(())
    });
}

#[test]
fn a_young_cell_that_only_an_old_one_points_to_survives() {
    check(|vm| {
        let (record, object, array) =
            (vm.new_filled_record(100, Item::NULL), vm.new_object(), vm.new_array(&[]));
        vm.collect(Collection::Full);
        for index in 0..100 {
            let mut text = || Item::from(vm.new_string(&format!("young {index}")));
            let texts = [text(), text(), text()];
            record.set(vm, index, texts[0]);
            vm.set(object, format!("key{index}").as_str(), texts[1])?;
            array.push(vm, texts[2])?;
            vm.collect(Collection::Minor);
            vm.new_string("overwrites");
        }
        for index in 0..100 {
            for text in [
                record.get(index),
                vm.get(object, format!("key{index}").as_str())?,
                vm.get(*array, index)?,
            ] {
                assert_eq!(vm.to_string(text)?.to_string(), format!("young {index}"));
            }
        }
        Ok(())
    });
}

#[test]
fn a_slice_of_a_list_keeps_its_items_alive() {
    check(|vm| {
        let mut list = ItemList::new();
        for index in 0..5000 {
            let text = vm.integer_to_string(index);
            list.push(vm, text.into());
        }
        let tail = &list[4990..];
        vm.collect(Collection::Full);
        assert_eq!(vm.to_number(tail[9])?, 4999.0);
        Ok(())
    });
}

#[test]
fn an_ephemeron_lives_exactly_as_long_as_its_key() {
    check(|vm| {
        let (chain, loose) =
            (vm.new_payload(WeakPairs::default()), vm.new_payload(WeakPairs::default()));
        let head = Item::from(vm.new_object());
        let mut key = head;
        for _ in 0..500 {
            let (next, unheld) = (Item::from(vm.new_object()), Item::from(vm.new_object()));
            chain.data_mut(vm).0.insert(0, (key, next));
            let points_to_key = vm.new_record(&[unheld]).into();
            loose.data_mut(vm).0.push((unheld, points_to_key));
            key = next;
        }
        vm.collect(Collection::Full);
        assert_eq!(chain.data(vm).0.len(), 500);
        assert_eq!(chain.data(vm).0[499].0, head);
        assert!(loose.data(vm).0.len() < STRAGGLERS);
        Ok(())
    });
}

#[test]
fn garbage_of_every_size_fits_under_a_small_cap() {
    check_with(capped(32), |vm| {
        for round in 0..3000 {
            new_list(vm, 1000);
            vm.new_array_with_length(round * 40, None)?;
        }
        vm.check_stack()
    });
}

#[test]
fn passing_the_cap_ends_the_run_and_cannot_be_caught() {
    check_with(capped(16), |vm| {
        let mut list = Item::NULL;
        while vm.check_stack().is_ok() {
            list = vm.new_record(&[list]).into();
        }
        assert!(vm.take_exception().is_err());
        assert_eq!(vm.take_pending(), Pending::Termination(Termination::OutOfMemory));
        assert!(vm.heap_statistics().live_bytes > 16 << 20);
        Ok(())
    });
}

#[test]
fn a_second_string_past_the_cap_ends_the_run_and_not_the_process() {
    check_with(capped(4), |vm| {
        let mut long_string = || {
            let mut text = StringBuilder::new();
            text.push_str(&"x".repeat(3 << 20));
            text.finish(vm)
        };
        let kept = [long_string()?, long_string()?];
        assert!(long_string().is_err());
        assert_eq!(vm.take_pending(), Pending::Termination(Termination::OutOfMemory));
        assert_eq!(kept.map(|it| it.len()), [3 << 20; 2]);
        Ok(())
    });
}

#[test]
fn allocations_are_counted_by_kind() {
    check_with(Options { count_allocations: true, ..Options::default() }, |vm| {
        new_list(vm, 1_000_000);
        let statistics = vm.heap_statistics();
        assert_eq!(statistics.allocations.by_kind[&CellKind::Record], 1_000_000);
        assert!(statistics.minor_collections > 0);
        assert_eq!(vm.heap_statistics().allocations, statistics.allocations);
        Ok(())
    });
}

#[test]
fn under_stress_dead_cells_are_poisoned() {
    check_with(Options { gc_stress: true, ..Options::default() }, |vm| {
        // The collector does not look inside a `Vec`.
        let addresses: Vec<_> = (1..200).map(|it| vm.new_zeroed_bytes(8 * it).address()).collect();
        vm.collect(Collection::Full);
        // SAFETY: the heap's memory stays mapped.
        let is_intact = |&&address: &&usize| unsafe { *(address as *const u8) } != 0xdb;
        assert!(addresses.iter().filter(is_intact).count() <= STRAGGLERS);
        Ok(())
    });
}
