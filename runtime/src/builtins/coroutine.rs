//! Generators and async functions.

use super::{function, iterator};
use crate::Intrinsic;

pub static GENERATOR_FUNCTION_PROTOTYPE: Intrinsic =
    Intrinsic::object("GeneratorFunction.prototype").inheriting(&function::PROTOTYPE);
pub static ASYNC_FUNCTION_PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncFunction.prototype").inheriting(&function::PROTOTYPE);
pub static ASYNC_GENERATOR_FUNCTION_PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncGeneratorFunction.prototype").inheriting(&function::PROTOTYPE);
pub static GENERATOR_PROTOTYPE: Intrinsic =
    Intrinsic::object("Generator.prototype").inheriting(&iterator::PROTOTYPE);
pub static ASYNC_GENERATOR_PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncGenerator.prototype").inheriting(&iterator::ASYNC_PROTOTYPE);
