//! Operations on raw numbers, and the conversions between representations.

use super::{Guarded, Traits, Use};
use crate::Type;
use crate::graph::{Op, Operands, Representation};

macro_rules! table {
    ($(#[$meta:meta])* $family:ident {
        $($(#[$doc:meta])* $variant:ident $(($payload:ty))? = $name:ident($($operand:ident),*) -> $result:ident $(, $effect:ident)?;)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $family {
            $($(#[$doc])* $variant $(($payload))?,)*
        }

        impl $family {
            /// One that has a payload is there once.
            pub const ALL: &[$family] = &[$($family::$variant $((<$payload>::ALL[0]))?),*];

            pub fn name(self) -> &'static str {
                match self { $($family::$variant { .. } => stringify!($name),)* }
            }

            pub fn traits(self) -> Traits {
                match self {
                    $($family::$variant { .. } => {
                        Traits::pure(&[$(Use::$operand),*], Representation::$result)$(.$effect())?
                    })*
                }
            }
        }

        impl Guarded for $family {
            fn traits(&self) -> Traits {
                $family::traits(*self)
            }
        }

        impl Op for $family {
            fn can_throw(&self) -> bool {
                false
            }

            /// An unboxing stays: had it failed, the operation might have run a `valueOf`.
            fn is_removable(&self) -> bool {
                !self.traits().may_deoptimize
            }

            fn result(&self) -> Type {
                self.traits().result
            }

            fn accepts(&self, count: usize) -> bool {
                self.traits().arity == Some(count)
            }

            fn show(&self, operands: &Operands) -> String {
                operands.after(self.name())
            }
        }
    };
}

table! {
    /// Those marked `deoptimizing` do so unless the true result is an int. Negative zero is not one.
    Arithmetic {
        IntAdd = int_add(Int, Int) -> Int, deoptimizing;
        IntSub = int_sub(Int, Int) -> Int, deoptimizing;
        IntMul = int_mul(Int, Int) -> Int, deoptimizing;
        IntDiv = int_div(Int, Int) -> Int, deoptimizing;
        IntRem = int_rem(Int, Int) -> Int, deoptimizing;
        IntAbs = int_abs(Int) -> Int, deoptimizing;
        IntMin = int_min(Int, Int) -> Int;
        IntMax = int_max(Int, Int) -> Int;
        IntLt = int_lt(Int, Int) -> Bool;
        IntLe = int_le(Int, Int) -> Bool;
        IntEq = int_eq(Int, Int) -> Bool;

        And = and(Bits, Bits) -> Int;
        Or = or(Bits, Bits) -> Int;
        Xor = xor(Bits, Bits) -> Int;
        ShiftLeft = shift_left(Bits, Bits) -> Int;
        ShiftRight = shift_right(Bits, Bits) -> Int;
        /// Gives the 32 bits; one of the next two reads them as unsigned.
        ShiftRightZero = shift_right_zero(Bits, Bits) -> Int;
        UnsignedToInt = unsigned_to_int(Int) -> Int, deoptimizing;
        UnsignedToFloat = unsigned_to_float(Int) -> Float;
        WrappingAdd = wrapping_add(Bits, Bits) -> Int;
        WrappingSub = wrapping_sub(Bits, Bits) -> Int;
        WrappingMul = wrapping_mul(Bits, Bits) -> Int;
        LeadingZeros = leading_zeros(Bits) -> Int;

        FloatAdd = float_add(Float, Float) -> Float;
        FloatSub = float_sub(Float, Float) -> Float;
        FloatMul = float_mul(Float, Float) -> Float;
        FloatDiv = float_div(Float, Float) -> Float;
        FloatRem = float_rem(Float, Float) -> Float;
        FloatPow = float_pow(Float, Float) -> Float;
        FloatMin = float_min(Float, Float) -> Float;
        FloatMax = float_max(Float, Float) -> Float;
        FloatAbs = float_abs(Float) -> Float;
        Sqrt = sqrt(Float) -> Float;
        Floor = floor(Float) -> Float;
        Ceil = ceil(Float) -> Float;
        Trunc = trunc(Float) -> Float;
        Round = round(Float) -> Float;
        Fround = fround(Float) -> Float;
        Library(MathFunction) = math(Float) -> Float;
        FloatLt = float_lt(Float, Float) -> Bool;
        FloatLe = float_le(Float, Float) -> Bool;
        FloatEq = float_eq(Float, Float) -> Bool;

        BoolToInt = bool_to_int(Truth) -> Int;
        Not = not(Truth) -> Bool;
    }
}

table! {
    /// Does nothing but ask for a representation. `box` leaves only the conversion.
    Hint {
        AsInt = as_int(Int) -> Int;
        AsFloat = as_float(Float) -> Float;
        AsBool = as_bool(Truth) -> Bool;
    }
}

table! {
    Conversion {
        BoxInt = box(Int) -> Item;
        BoxFloat = box(Float) -> Item;
        BoxBool = box(Truth) -> Item;
        UnboxInt = unbox(Item) -> Int, deoptimizing;
        /// Takes an int or a double.
        UnboxNumber = unbox(Item) -> Float, deoptimizing;
        UnboxDouble = unbox_double(Item) -> Float, deoptimizing;
        UnboxBool = unbox(Item) -> Bool, deoptimizing;
        IntToFloat = int_to_float(Int) -> Float;
        FloatToInt = float_to_int(Float) -> Int, deoptimizing;
        Truncate = truncate(Float) -> Int;
        ItemIsTruthy = is_truthy(Item) -> Bool;
        IntIsTruthy = is_truthy(Int) -> Bool;
        FloatIsTruthy = is_truthy(Float) -> Bool;
    }
}

macro_rules! math_functions {
    ($($variant:ident)*) => {
        /// A function of `Math` that takes one number and that no instruction computes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum MathFunction {
            $($variant,)*
        }

        impl MathFunction {
            pub const ALL: &[MathFunction] = &[$(MathFunction::$variant),*];

            pub fn named(name: &str) -> Option<MathFunction> {
                let all = [$((stringify!($variant), MathFunction::$variant)),*];
                all.into_iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
            }
        }
    };
}

math_functions!(Sin Cos Tan Asin Acos Atan Tanh Exp Log Log2 Log10 Cbrt Sign);
