//! The standard library, one object to a file or folder, and the table of global names.
//!
//! `boolean.rs` is the pattern: statics that declare the objects, then one function for each method.

pub mod array;
pub mod array_iterator;
pub mod bigint;
pub mod binary;
pub mod boolean;
pub mod coroutine;
pub mod date;
pub mod disposal;
pub mod error;
pub mod eval;
pub mod function;
pub mod intl;
pub mod iterator;
pub mod json;
pub mod keyed;
pub mod math;
pub mod number;
pub mod object;
pub mod promise;
pub mod proxy;
pub mod reflect;
pub mod regexp;
pub(crate) mod sequence;
pub mod string;
pub mod symbol;
pub mod uri;
pub mod weak;

use binary::{array_buffer, data_view, typed_array};

use crate::{Attributes, Intrinsic, Item, Member};

pub static GLOBAL: Intrinsic = Intrinsic::object("globalThis").with(STANDARD_GLOBALS);

pub static STANDARD_GLOBALS: &[Member] = &[
    Member::object("globalThis", &GLOBAL),
    Member::constant("Infinity", f64::INFINITY),
    Member::constant("NaN", f64::NAN),
    Member::computed("undefined", |_| Item::UNDEFINED).with_attributes(Attributes::NONE),
    Member::method("isFinite", 1, number::is_finite),
    Member::method("isNaN", 1, number::is_nan),
    Member::object("parseFloat", &number::parse::PARSE_FLOAT),
    Member::object("parseInt", &number::parse::PARSE_INT),
    Member::object("eval", &eval::EVAL),
    Member::method("decodeURI", 1, uri::decode_uri),
    Member::method("decodeURIComponent", 1, uri::decode_uri_component),
    Member::method("encodeURI", 1, uri::encode_uri),
    Member::method("encodeURIComponent", 1, uri::encode_uri_component),
    Member::method("escape", 1, uri::escape),
    Member::method("unescape", 1, uri::unescape),
    // Constructors and namespaces, in alphabetical order.
    Member::object("AggregateError", &error::AGGREGATE_ERROR),
    Member::object("Array", &array::CONSTRUCTOR),
    Member::object("ArrayBuffer", &array_buffer::CONSTRUCTOR),
    Member::object("AsyncDisposableStack", &disposal::stack::ASYNC_CONSTRUCTOR),
    Member::object("BigInt", &bigint::CONSTRUCTOR),
    Member::object("BigInt64Array", &typed_array::BIG_INT64),
    Member::object("BigUint64Array", &typed_array::BIG_UINT64),
    Member::object("Boolean", &boolean::CONSTRUCTOR),
    Member::object("DataView", &data_view::CONSTRUCTOR),
    Member::object("Date", &date::CONSTRUCTOR),
    Member::object("DisposableStack", &disposal::stack::CONSTRUCTOR),
    Member::object("Error", &error::CONSTRUCTOR),
    Member::object("EvalError", &error::EVAL_ERROR),
    Member::object("FinalizationRegistry", &weak::registry::CONSTRUCTOR),
    Member::object("Float16Array", &typed_array::FLOAT16),
    Member::object("Float32Array", &typed_array::FLOAT32),
    Member::object("Float64Array", &typed_array::FLOAT64),
    Member::object("Function", &function::CONSTRUCTOR),
    Member::object("Int16Array", &typed_array::INT16),
    Member::object("Int32Array", &typed_array::INT32),
    Member::object("Int8Array", &typed_array::INT8),
    Member::object("Intl", &intl::INTL),
    Member::object("Iterator", &iterator::CONSTRUCTOR),
    Member::object("JSON", &json::JSON),
    Member::object("Map", &keyed::map::CONSTRUCTOR),
    Member::object("Math", &math::MATH),
    Member::object("Number", &number::CONSTRUCTOR),
    Member::object("Object", &object::CONSTRUCTOR),
    Member::object("Promise", &promise::CONSTRUCTOR),
    Member::object("Proxy", &proxy::CONSTRUCTOR),
    Member::object("RangeError", &error::RANGE_ERROR),
    Member::object("ReferenceError", &error::REFERENCE_ERROR),
    Member::object("Reflect", &reflect::REFLECT),
    Member::object("RegExp", &regexp::CONSTRUCTOR),
    Member::object("Set", &keyed::set::CONSTRUCTOR),
    Member::object("String", &string::CONSTRUCTOR),
    Member::object("SuppressedError", &error::SUPPRESSED_ERROR),
    Member::object("Symbol", &symbol::CONSTRUCTOR),
    Member::object("SyntaxError", &error::SYNTAX_ERROR),
    Member::object("TypeError", &error::TYPE_ERROR),
    Member::object("Uint16Array", &typed_array::UINT16),
    Member::object("Uint32Array", &typed_array::UINT32),
    Member::object("Uint8Array", &typed_array::UINT8),
    Member::object("Uint8ClampedArray", &typed_array::UINT8_CLAMPED),
    Member::object("URIError", &error::URI_ERROR),
    Member::object("WeakMap", &weak::collections::MAP_CONSTRUCTOR),
    Member::object("WeakRef", &weak::reference::CONSTRUCTOR),
    Member::object("WeakSet", &weak::collections::SET_CONSTRUCTOR),
];
