//! Shapes, dictionaries and elements.

use nanojs_runtime::{Attributes, Cover, Descriptor, Integrity, Item, JsResult, Object, Vm};

use crate::check;

pub fn object_with(vm: &mut Vm, prototype: Option<Object>, keys: &[&str]) -> JsResult<Object> {
    let object = match prototype {
        Some(_) => vm.new_object_with_prototype(prototype),
        None => vm.new_object(),
    };
    for (index, &key) in keys.iter().enumerate() {
        vm.create_data_property_or_throw(object, key, index.into())?;
    }
    Ok(object)
}

fn keys(vm: &mut Vm, object: Object) -> JsResult<Vec<String>> {
    Ok(vm.own_keys(object)?.iter().map(ToString::to_string).collect())
}

#[test]
fn the_same_keys_in_the_same_order_give_the_same_shape() {
    check(|vm| {
        let (first, second) =
            (object_with(vm, None, &["x", "y"])?, object_with(vm, None, &["x", "y"])?);
        assert_eq!(first.shape(), second.shape());
        assert_ne!(first.shape(), object_with(vm, None, &["y", "x"])?.shape());
        vm.set_integrity_level(first, Integrity::Frozen)?;
        assert_ne!(first.shape(), second.shape());
        vm.set_integrity_level(second, Integrity::Frozen)?;
        assert_eq!(first.shape(), second.shape());
        Ok(())
    });
}

#[test]
fn instances_shrink_to_what_they_use_and_keep_their_shape() {
    check(|vm| {
        let prototype = Some(vm.new_object());
        let early = object_with(vm, prototype, &["a", "b", "c"])?;
        assert!(early.shape().inline_capacity() > 20);
        for _ in 0..100 {
            assert_eq!(object_with(vm, prototype, &["a", "b", "c"])?.shape(), early.shape());
        }
        assert_eq!(early.shape().inline_capacity(), 3);
        vm.set(early, "d", Item::TRUE)?;
        assert_eq!((vm.get(early, "c")?, vm.get(early, "d")?), (Item::int(2), Item::TRUE));
        Ok(())
    });
}

#[test]
fn a_dictionary_keeps_its_order_through_deletes() {
    check(|vm| {
        let object = vm.new_object();
        for index in 0..2000 {
            vm.set(object, format!("k{index}").as_str(), Item::int(index))?;
            if index >= 3 {
                assert!(vm.delete(object, format!("k{}", index - 3).as_str())?);
            }
        }
        assert_eq!(keys(vm, object)?, ["k1997", "k1998", "k1999"]);
        assert_eq!(vm.get(object, "k1998")?, Item::int(1998));
        assert!(object.shape().slot_count() < 32);
        Ok(())
    });
}

#[test]
fn indices_come_first_and_in_order() {
    check(|vm| {
        let object =
            object_with(vm, None, &["b", "4294967295", "4294967294", "7", "a", "07", "1"])?;
        assert_eq!(keys(vm, object)?, ["1", "7", "4294967294", "b", "4294967295", "a", "07"]);
        Ok(())
    });
}

#[test]
fn a_whole_double_is_the_same_key_as_the_int() {
    check(|vm| {
        let array = vm.new_array(&[Item::NULL, Item::TRUE]).into();
        assert_eq!(vm.get_computed(array, Item::double(1.0))?, Item::TRUE);
        assert_eq!(vm.get_computed(array, Item::double(-0.0))?, Item::NULL);
        assert!(vm.strictly_equal(Item::double(1.0), Item::int(1)));
        Ok(())
    });
}

#[test]
fn an_array_filled_backwards_ends_up_dense() {
    check(|vm| {
        let array = vm.new_array(&[]);
        for index in (0..20_000u32).rev() {
            vm.set(*array, index, index.into())?;
        }
        assert!(array.is_dense(vm));
        assert!(array.items(vm).iter().copied().eq((0..20_000).map(Item::int)));
        Ok(())
    });
}

#[test]
fn a_buffer_follows_what_the_object_holds() {
    check(|vm| {
        let object = vm.new_object();
        [200u32, 404, 500].into_iter().try_for_each(|index| vm.set(object, index, Item::TRUE))?;
        assert_eq!(object.elements().cover(), Some(Cover::Sparse));
        (1..5000u32).try_for_each(|index| vm.set(object, index, Item::TRUE))?;
        assert_eq!(object.dense_element(404), Some(Item::TRUE));
        (1..4998u32).try_for_each(|index| vm.delete_or_throw(object, index))?;
        assert_eq!(object.elements().cover(), Some(Cover::Sparse));
        assert_eq!(keys(vm, object)?, ["4998", "4999"]);
        Ok(())
    });
}

#[test]
fn frozen_arrays_keep_their_buffers_and_share_a_shape() {
    check(|vm| {
        let (first, second) = (vm.new_array(&[Item::TRUE]), vm.new_array(&[Item::NULL; 3]));
        let buffer = first.elements();
        vm.set_integrity_level(*first, Integrity::Frozen)?;
        vm.set_integrity_level(*second, Integrity::Frozen)?;
        assert!(first.readable(vm) == Some(buffer) && !first.is_dense(vm));
        assert_eq!(first.shape(), second.shape());
        Ok(())
    });
}

#[test]
fn a_far_element_takes_no_room_and_truncation_stops_at_a_fixed_one() {
    check(|vm| {
        let array = vm.new_array(&[Item::NULL]);
        vm.set(*array, 4_000_000_000u32, Item::TRUE)?;
        assert_eq!((array.length(), array.elements().capacity()), (4_000_000_001, 0));
        vm.define_property_or_throw(*array, 5u32, Descriptor::data(Item::TRUE, Attributes::NONE))?;
        assert!(!vm.try_set(*array, vm.names.length, Item::int(0), array.into())?);
        assert_eq!(keys(vm, *array)?, ["0", "5", "length"]);
        assert_eq!(array.length(), 6);
        Ok(())
    });
}

#[test]
fn a_function_gets_its_properties_only_when_they_are_asked_for() {
    check(|vm| {
        let function = vm.new_built_in("answer", 2, |_, _| Ok(Item::int(42)), &[]);
        assert_eq!(vm.invoke(function.into(), "call", &[])?, Item::int(42));
        assert_eq!(function.shape().slot_count(), 0);
        vm.set(*function, "extra", Item::TRUE)?;
        assert_eq!(keys(vm, *function)?, ["length", "name", "extra"]);
        Ok(())
    });
}
