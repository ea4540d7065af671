//! The property keys that the runtime uses often: `vm.names.length`, `vm.symbols.iterator`.

use crate::{Key, Vm};

macro_rules! keys {
    ($(#[$doc:meta])* $table:ident, $make:expr, { $($field:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $table {
            $(pub $field: Key,)*
        }

        impl $table {
            pub const NAMES: &[&str] = &[$($text),*];
            pub(crate) const UNSET: $table = $table { $($field: Key::from_index(0),)* };

            pub(crate) fn new(vm: &mut Vm) -> $table {
                let make: fn(&mut Vm, &str) -> Key = $make;
                $table { $($field: make(vm, $text),)* }
            }

            pub fn named(&self, text: &str) -> Option<Key> {
                match text {
                    $($text => Some(self.$field),)*
                    _ => None,
                }
            }
        }
    };
}

keys! {
    /// Elsewhere a `&str` serves as a key, at the price of hashing it.
    Names, |vm, text| vm.key(text), {
        empty = "",
        bigint = "bigint",
        boolean = "boolean",
        callee = "callee",
        configurable = "configurable",
        constructor = "constructor",
        default = "default",
        done = "done",
        enumerable = "enumerable",
        exec = "exec",
        false_ = "false",
        flags = "flags",
        function = "function",
        get = "get",
        groups = "groups",
        index = "index",
        input = "input",
        last_index = "lastIndex",
        length = "length",
        message = "message",
        name = "name",
        next = "next",
        null = "null",
        number = "number",
        object = "object",
        prototype = "prototype",
        return_ = "return",
        set = "set",
        stack = "stack",
        stack_trace_limit = "stackTraceLimit",
        string = "string",
        symbol = "symbol",
        then = "then",
        throw = "throw",
        to_json = "toJSON",
        to_string = "toString",
        true_ = "true",
        undefined = "undefined",
        value = "value",
        value_of = "valueOf",
        writable = "writable",
    }
}

keys! {
    WellKnownSymbols, well_known_symbol, {
        async_dispose = "asyncDispose",
        async_iterator = "asyncIterator",
        dispose = "dispose",
        has_instance = "hasInstance",
        is_concat_spreadable = "isConcatSpreadable",
        iterator = "iterator",
        match_ = "match",
        match_all = "matchAll",
        replace = "replace",
        search = "search",
        species = "species",
        split = "split",
        to_primitive = "toPrimitive",
        to_string_tag = "toStringTag",
        unscopables = "unscopables",
    }
}

fn well_known_symbol(vm: &mut Vm, name: &str) -> Key {
    let description = vm.new_string(&["Symbol.", name].concat());
    vm.new_symbol(Some(description)).into()
}
