//! Binary data: `ArrayBuffer`, and the two kinds of view of one, typed arrays and `DataView`.

pub mod array_buffer;
mod convert;
pub mod data_view;
mod element;
pub(crate) mod float16;
pub mod typed_array;

pub use element::ElementType;
