//! Making arrays: the constructor, `Array.from`, `Array.of`, and the results of methods.

use super::{CONSTRUCTOR, PROTOTYPE, as_dense, set_length};
use crate::builtins::sequence::Sequence;
use crate::{Args, Function, Item, JsResult, Object, Thrown, Vm, trace_fields};

pub fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let is_subclass = args.is_construct() && args.new_target != args.callee.into();
    let prototype = is_subclass
        .then(|| vm.prototype_from_constructor(args.new_target, &PROTOTYPE))
        .transpose()?;
    if let (Some(length), 1) = (args[0].as_number(), args.len()) {
        if f64::from(length as u32) != length {
            return vm.throw_range_error("Invalid array length");
        }
        return Ok(vm.new_array_with_length(length as u64, prototype)?.into());
    }
    let array = vm.new_array_with_length(args.len() as u64, prototype)?;
    define_elements(vm, array.object(), args.values)
}

pub fn of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let result = construct_this(vm, args.this, Some(args.len() as u64))?;
    define_elements(vm, result, args.values)
}

pub fn from(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (items, mapper) = (args[0], Mapper::new(vm, args)?);
    if items.is_nullish() {
        return vm.throw_not_a(items, "iterable");
    }
    match vm.get_method(items, vm.symbols.iterator)? {
        Some(method) => from_iterable(vm, args, method, mapper),
        None => from_array_like(vm, args, mapper),
    }
}

fn from_iterable(vm: &mut Vm, args: &Args, method: Function, mapper: Mapper) -> JsResult<Item> {
    let result = construct_this(vm, args.this, None)?;
    let iteration = vm.get_iterator_from_method(args[0], method.into())?;
    let mut index = 0;
    while let Some(value) = vm.step_iterator(iteration)? {
        mapper
            .apply(vm, value, index)
            .and_then(|value| define_element(vm, result, index, value))
            .or_else(|Thrown| vm.close_iterator_on_unwind(iteration.iterator))?;
        index += 1;
    }
    set_length(vm, result, index)?;
    Ok(result.into())
}

fn from_array_like(vm: &mut Vm, args: &Args, mapper: Mapper) -> JsResult<Item> {
    let source = vm.to_object(args[0])?;
    let length = vm.length_of_array_like(source)?;
    let result = construct_this(vm, args.this, Some(length))?;
    for index in 0..length {
        let value = source.value_at(vm, index)?;
        let value = mapper.apply(vm, value, index)?;
        define_element(vm, result, index, value)?;
    }
    set_length(vm, result, length)?;
    Ok(result.into())
}

/// The optional arguments of `from(items, mapper, thisArg)`.
#[derive(Clone, Copy)]
pub struct Mapper {
    function: Option<Function>,
    this: Item,
}

trace_fields!(Mapper: function, this);

impl Mapper {
    pub fn new(vm: &mut Vm, args: &Args) -> JsResult<Mapper> {
        let function = (!args[1].is_undefined()).then(|| vm.require_function(args[1]));
        Ok(Mapper { function: function.transpose()?, this: args[2] })
    }

    pub fn has_function(self) -> bool {
        self.function.is_some()
    }

    #[inline]
    pub fn apply(self, vm: &mut Vm, value: Item, index: u64) -> JsResult<Item> {
        self.function.map_or(Ok(value), |mapper| vm.call(mapper, self.this, &[value, index.into()]))
    }
}

/// What a static method fills: an instance of its `this`, if that is a constructor.
pub fn construct_this(vm: &mut Vm, this: Item, length: Option<u64>) -> JsResult<Object> {
    if this.is_constructor() && this != vm.intrinsic(&CONSTRUCTOR).into() {
        return vm.construct(this, length.map(Item::from).as_slice());
    }
    Ok(vm.new_array_with_length(length.unwrap_or(0), None)?.object())
}

/// ArraySpeciesCreate.
#[inline]
pub fn species_create(vm: &mut Vm, original: Object, length: u64) -> JsResult<Object> {
    if let Some(species) = species(vm, original)? {
        return vm.construct(species, &[length.into()]);
    }
    Ok(match u32::try_from(length) {
        // The original is sparse, so what is made from it should not start with a buffer either.
        Ok(length) if length as usize > original.readable_elements().capacity() => {
            vm.new_array_from_buffer(vm.empty_buffer(), length).object()
        }
        _ => vm.new_array_with_length(length, None)?.object(),
    })
}

/// The constructor for arrays that are made from this one, unless they are to be plain.
#[inline]
fn species(vm: &mut Vm, original: Object) -> JsResult<Option<Item>> {
    if vm.has_plain_species(original) || !vm.is_array(original.into())? {
        return Ok(None);
    }
    let mut species = vm.get(original, vm.names.constructor)?;
    if let Some(constructor) = species.as_object() {
        species = vm.get(constructor, vm.symbols.species)?;
        if species.is_null() {
            return Ok(None);
        }
    }
    Ok((!species.is_undefined()).then_some(species))
}

/// CreateDataPropertyOrThrow.
#[inline(always)]
pub fn define_element(vm: &mut Vm, target: Object, index: u64, value: Item) -> JsResult<()> {
    if let Some(array) = Item::from(target).as_array() {
        if index < array.items(vm).len() as u64 {
            array.elements().set(vm, index as usize, value);
            return Ok(());
        }
        if as_dense(vm, target, index).is_some() {
            return array.push(vm, value);
        }
    }
    vm.create_data_property_or_throw(target, index, value)
}

fn define_elements(vm: &mut Vm, target: Object, values: &[Item]) -> JsResult<Item> {
    for (index, &value) in (0..).zip(values) {
        define_element(vm, target, index, value)?;
    }
    set_length(vm, target, values.len() as u64)?;
    Ok(target.into())
}
