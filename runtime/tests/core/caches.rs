//! Handlers, watchpoints and global bindings: each promise to the back end ends when it must, and no sooner.

use nanojs_runtime::builtins::{array, object};
use nanojs_runtime::{Fact, GetHandler, Integrity, Item, SetHandler, Watchpoint};

use crate::check;
use crate::objects::object_with;

#[test]
fn shadowing_an_inherited_property_ends_the_handlers_for_it() {
    check(|vm| {
        let base = object_with(vm, None, &["method"])?;
        let middle = object_with(vm, Some(base), &[])?;
        let (object, key) = (object_with(vm, Some(middle), &[])?, vm.key("method"));
        assert!(
            matches!(vm.handler_to_get(object.into(), key), Some(GetHandler::Inherited { holder, .. }) if holder == base)
        );
        let (watchpoint, epoch) = (Watchpoint::new(), vm.prototype_epoch());
        assert!(vm.watch_lookup(object.shape(), key, &watchpoint));
        assert_eq!(vm.get(object, key)?, Item::int(0));

        vm.set(middle, "unrelated", Item::NULL)?;
        assert!(watchpoint.holds());
        vm.set(middle, key, Item::TRUE)?;
        assert!(!watchpoint.holds());
        assert_ne!(vm.prototype_epoch(), epoch);
        assert_eq!(vm.get(object, key)?, Item::TRUE);
        Ok(())
    });
}

#[test]
fn setting_up_a_fresh_prototype_leaves_the_epoch_alone() {
    check(|vm| {
        let (prototype, epoch) = (vm.new_object(), vm.prototype_epoch());
        vm.new_object_with_prototype(Some(prototype));
        vm.set(prototype, "method", Item::NULL)?;
        assert_eq!(vm.prototype_epoch(), epoch);
        Ok(())
    });
}

#[test]
fn a_dictionary_changes_its_shape_when_a_handler_would_go_wrong() {
    check(|vm| {
        let (object, key) = (object_with(vm, None, &["a", "b"])?, vm.key("a"));
        vm.delete(object, key)?;
        assert_eq!(vm.handler_to_get(object.into(), key), Some(GetHandler::Missing));
        let without = object.shape();
        vm.set(object, key, Item::TRUE)?;
        assert_ne!(object.shape(), without);
        assert_eq!(vm.handler_to_get_for_shape(without, key), None);

        assert!(matches!(vm.handler_to_get(object.into(), key), Some(GetHandler::Own(_))));
        let with = object.shape();
        vm.delete(object, key)?;
        assert_ne!(object.shape(), with);
        Ok(())
    });
}

#[test]
fn a_constant_is_watched_until_its_first_overwrite() {
    check(|vm| {
        let (object, key, watchpoint) =
            (object_with(vm, None, &["a", "b"])?, vm.key("a"), Watchpoint::new());
        // A prototype has a shape of its own, which can be watched.
        vm.new_object_with_prototype(Some(object));
        assert_eq!(vm.watch_constant(object, key, &watchpoint), Some(Item::int(0)));
        assert_eq!(vm.handler_to_set(object, key), None);
        vm.set(object, "b", Item::NULL)?;
        assert!(watchpoint.holds());
        vm.set(object, key, Item::NULL)?;
        assert!(!watchpoint.holds());
        assert_eq!(vm.watch_constant(object, key, &Watchpoint::new()), None);
        assert!(matches!(vm.handler_to_set(object, key), Some(SetHandler::Replace(_))));
        Ok(())
    });
}

#[test]
fn tampering_with_prototypes_breaks_the_facts() {
    check(|vm| {
        let (holes, iteration, array) = (Watchpoint::new(), Watchpoint::new(), vm.new_array(&[]));
        assert!(vm.watch_fact(Fact::NoInheritedElements, &holes));
        assert!(vm.watch_fact(Fact::PlainArrayIteration, &iteration));
        let (arrays, objects) = (vm.intrinsic(&array::PROTOTYPE), vm.intrinsic(&object::PROTOTYPE));
        vm.set(arrays, "polyfill", Item::NULL)?;
        assert!(holes.holds() && iteration.holds() && vm.is_plainly_iterable_array(array.into()));

        vm.set(objects, "return", Item::NULL)?;
        assert!(holes.holds() && !iteration.holds() && !vm.is_plainly_iterable_array(array.into()));
        vm.set(objects, 3u32, Item::TRUE)?;
        assert!(!holes.holds());
        assert_eq!(vm.get(*array, 3u32)?, Item::TRUE);
        Ok(())
    });
}

#[test]
fn one_odd_prototype_and_a_frozen_one_leave_arrays_plain() {
    check(|vm| {
        let (array, odd) = (vm.new_array(&[]), vm.new_array(&[Item::TRUE]));
        assert!(vm.is_plainly_iterable_array(array.into()) && vm.has_plain_species(*array));
        let heir = vm.new_object_with_prototype(Some(*odd));
        let arrays = vm.intrinsic(&array::PROTOTYPE);
        vm.set_integrity_level(arrays, Integrity::Frozen)?;
        assert!(vm.is_plainly_iterable_array(array.into()) && vm.has_plain_species(*array));
        assert!(array.is_dense(vm) && vm.fact_holds(Fact::NoStandardElements));
        assert!(!vm.inherits_no_elements(heir.shape()));
        Ok(())
    });
}

#[test]
fn globals_that_come_and_go_are_forgotten_and_fire_no_watchpoint() {
    check(|vm| {
        let (kept, passing, watchpoint) = (vm.key("kept"), vm.key("passing"), Watchpoint::new());
        vm.set_global(kept, Item::TRUE, false)?;
        assert_eq!(vm.watch_global_constant(kept, &watchpoint), Some(Item::TRUE));
        let binding = std::rc::Rc::downgrade(&vm.global_binding(passing));
        for index in 0..1000 {
            let key = vm.key(format!("other{index}").as_str());
            vm.set_global(key, Item::NULL, false)?;
            vm.delete_global(key)?;
        }
        assert!(watchpoint.holds() && binding.upgrade().is_none());
        vm.declare_global_lexical(kept, true);
        assert!(!watchpoint.holds());
        Ok(())
    });
}

#[test]
fn a_global_binding_follows_its_name() {
    check(|vm| {
        let (key, global, watchpoint) = (vm.key("answer"), vm.global_object(), Watchpoint::new());
        let binding = vm.global_binding(key);
        assert_eq!(binding.get(), None);
        vm.declare_global_var(key, true)?;
        vm.set_global(key, Item::int(1), true)?;
        assert_eq!(vm.watch_global_constant(key, &watchpoint), Some(Item::int(1)));
        assert!(!binding.set(Item::int(2)));
        vm.set_global(key, Item::int(2), true)?;
        assert!(!watchpoint.holds());

        for index in 0..300 {
            vm.set(global, format!("other{index}").as_str(), Item::NULL)?;
        }
        assert!(binding.set(Item::int(3)));
        assert_eq!(vm.get(global, key)?, Item::int(3));

        vm.declare_global_lexical(key, true);
        assert_eq!(binding.get(), None);
        vm.initialize_global(key, Item::int(4));
        assert_eq!((binding.get(), binding.set(Item::NULL)), (Some(Item::int(4)), false));
        assert_eq!(vm.get(global, key)?, Item::int(3));
        Ok(())
    });
}
