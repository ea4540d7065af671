//! What each kind of guard expects, and what it says of the values that have failed it.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Check, Conversion, Fast, Guard, Memory, Suspect, Test};
use nanojs_runtime::{Item, Vm, Watchpoint, number};

use super::words::{digits, kind, of_shape, of_type, value};
use crate::program::{Pool, Program};

pub struct Reason {
    pub expected: String,
    pub came: String,
    /// Whether `came` ends with the guard's first value, so that the value's name may follow.
    pub is_of_subject: bool,
}

/// A guard that has just failed.
pub struct Failure<'a> {
    pub vm: &'a mut Vm,
    pub program: &'a Program,
    pub suspect: &'a Suspect,
    pub values: &'a [Item],
    /// These are of its compilation.
    pub pool: &'a Pool,
    pub watchpoint: &'a Watchpoint,
    /// Whether it stands for a branch or a switch, some of whose arms `prune-cold` has cut.
    pub is_branch: bool,
}

impl Failure<'_> {
    pub fn reason(&mut self) -> Reason {
        match &self.suspect.check {
            Check::Convert(conversion) => self.conversion(*conversion),
            Check::Room => self.room(),
            Check::Condition(test) => self.condition(test.as_ref()),
            Check::Fast(Fast::Guard(guard)) => self.guard(guard),
            Check::Fast(Fast::Arithmetic(op)) => self.arithmetic(*op),
            Check::Fast(Fast::Memory(op)) => self.memory(op),
            Check::Fast(Fast::Test(Test::Inherits)) => plainly(
                "a chain of ordinary prototypes",
                "a chain with a proxy or another exotic object",
            ),
            Check::Fast(
                Fast::Test(_)
                | Fast::Generic(_)
                | Fast::Primitive(_)
                | Fast::Allocate(_)
                | Fast::CallNative(..),
            ) => unreachable!("it cannot deoptimize"),
        }
    }

    fn conversion(&mut self, conversion: Conversion) -> Reason {
        self.instead_of(match conversion {
            Conversion::UnboxDouble => "a number that is held as a float".into(),
            _ => of_type(conversion.traits().result),
        })
    }

    fn guard(&mut self, guard: &Guard) -> Reason {
        match guard {
            Guard::Cell => self.instead_of("an object, or another value on the heap"),
            Guard::Type(expected) => self.test(&Test::HasType(*expected)),
            Guard::Kind(expected) => self.test(&Test::HasKind(*expected)),
            Guard::Shape(shape) => self.test(&Test::HasShape(shape.clone())),
            Guard::Code(function) => self.test(&Test::IsClosureOf(function.clone())),
            Guard::InheritsNoElements => {
                self.instead_of("an object none of whose prototypes has elements")
            }
            Guard::NotHole => plainly(
                "a value",
                "a hole: a missing element, or a variable that is not yet initialized",
            ),
            Guard::Bounds => {
                let [index, length] = [0, 1].map(|at| digits(self.number(at)));
                plainly(format!("an index from 0 to below {length}"), format!("the index {index}"))
            }
            Guard::NativeResult(held) => {
                self.instead_of(format!("the call to return {}", of_type(held.value_type())))
            }
            Guard::Watchpoints => plainly(
                "no change to what the code takes as constant",
                format!(
                    "a watchpoint that has fired: {}",
                    self.watchpoint.cause().unwrap_or("something has changed")
                ),
            ),
            Guard::Never if self.is_branch => plainly(
                "this switch to take a case that it has taken before: the others are cold, and were not compiled",
                "another case",
            ),
            Guard::Never => plainly(
                "not to get here: this path is cold, and was not compiled",
                "a run that takes it",
            ),
            Guard::Truth(_) => self.condition(None),
            Guard::Tested | Guard::TestedIndex => unreachable!("it cannot deoptimize"),
        }
    }

    /// For a test that should have said yes.
    fn test(&mut self, test: &Test) -> Reason {
        let (given, other) = (self.values[0], self.values.get(1).copied());
        let mut accepted = Vec::new();
        for (test, constant) in &self.suspect.alternatives {
            let other = constant.as_ref().map(|it| self.pool.constant(self.vm, it));
            accepted.extend(self.accepted_by(test, other));
        }
        accepted.extend(self.accepted_by(test, other));
        let mut came = match (test, given.as_function()) {
            (Test::HasShape(_), Some(function)) => of_shape(self.vm, function.shape()),
            _ => self.value(given),
        };
        if accepted.contains(&came) {
            came += &format!(" ({})", self.difference(test, given, other));
        }
        Reason { expected: accepted.join(", or "), came, is_of_subject: true }
    }

    /// The values that a test says yes to, where `other` is its second operand.
    fn accepted_by(&mut self, test: &Test, other: Option<Item>) -> Option<String> {
        Some(match test {
            Test::Same => self.value(other?),
            Test::HasType(expected) if expected.may_be(Type::INTERNAL) => {
                format!("anything but {}", of_type(Type::ANY.without(*expected)))
            }
            Test::HasType(expected) => of_type(*expected),
            Test::HasKind(expected) => kind(*expected),
            Test::HasShape(shape) => of_shape(self.vm, self.pool.shape(shape)),
            Test::IsClosureOf(function) => format!("a closure of {}", function.label),
            Test::Inherits | Test::InBounds => return None,
        })
    }

    /// For a value that reads just like one that would have done.
    fn difference(&self, test: &Test, given: Item, other: Option<Item>) -> &'static str {
        let code = |it: Item| Some(self.program.function_of(&it.as_function()?.code())?.name().id);
        match (test, given.as_object()) {
            (Test::HasShape(shape), Some(it))
                if it.prototype() != self.pool.shape(shape).prototype() =>
            {
                "another shape: it has another prototype"
            }
            (Test::HasShape(_), _) => {
                "another shape: a property is an accessor or read-only, or it was built in another way"
            }
            _ if code(given).is_some() && code(given) == other.and_then(code) => {
                "another closure of the same code"
            }
            _ => "another one",
        }
    }

    /// The IR may test the opposite of what the source does, so this does not say which truth the source's condition had.
    fn condition(&mut self, test: Option<&(Fast, bool)>) -> Reason {
        let (expected, came) = match self.is_branch {
            true => {
                ("the same arm as before: the other is cold, and was not compiled", "the other arm")
            }
            false => ("a case that the fast path handles", "another case"),
        };
        let (relation, wanted) = match test {
            Some((Fast::Test(Test::Inherits | Test::InBounds), _)) | None => {
                return plainly(expected, came);
            }
            Some((Fast::Test(test), true)) => return self.test(test),
            Some((Fast::Test(_), false)) => {
                let came = format!("{came}, for {}", self.value(self.values[0]));
                return Reason { expected: expected.into(), came, is_of_subject: true };
            }
            Some((Fast::Arithmetic(Arithmetic::IntLt | Arithmetic::FloatLt), it)) => {
                ("less than", it)
            }
            Some((Fast::Arithmetic(Arithmetic::IntLe | Arithmetic::FloatLe), it)) => {
                ("at most", it)
            }
            Some((_, it)) => ("equal to", it),
        };
        let ([a, b], is) =
            ([0, 1].map(|at| digits(self.number(at))), if *wanted { "is not" } else { "is" });
        plainly(expected, format!("{came}, since {a} {is} {relation} {b}"))
    }

    fn arithmetic(&self, op: Arithmetic) -> Reason {
        let (a, b) = (self.number(0), self.number(self.values.len() - 1));
        let infix = |symbol| format!("{} {symbol} {}", digits(a), digits(b));
        let (noun, sum, result) = match op {
            Arithmetic::IntAdd => ("sum", infix("+"), a + b),
            Arithmetic::IntSub => ("difference", infix("-"), a - b),
            Arithmetic::IntMul => ("product", infix("*"), a * b),
            Arithmetic::IntDiv => ("quotient", infix("/"), a / b),
            Arithmetic::IntRem => ("remainder", infix("%"), number::remainder(a, b)),
            Arithmetic::IntAbs => ("result", format!("abs({a})"), a.abs()),
            Arithmetic::UnsignedToInt => {
                let came = format!("{}, which is too large", a as i32 as u32);
                return plainly("an unsigned number that fits an int", came);
            }
            _ => unreachable!("it cannot deoptimize"),
        };
        // One dividend would make the processor trap, so machine code takes none.
        if Item::number(result).is_int() {
            return plainly("a divisor other than 0 and -1", sum);
        }
        let flaw = if result.fract() == 0.0 && result != 0.0 { "overflows" } else { "is no int" };
        plainly(
            format!("a {noun} that fits an int"),
            format!("{sum} = {}, which {flaw}", digits(result)),
        )
    }

    fn room(&self) -> Reason {
        let [index, room] = [0, 1].map(|at| digits(self.number(at)));
        let why =
            if room == "0" { ", and the array is empty, sparse, frozen or sealed" } else { "" };
        plainly(
            format!("an index within the buffer of elements, which has room for {room}"),
            format!("the index {index}{why}"),
        )
    }

    fn memory(&mut self, op: &Memory) -> Reason {
        let expected = match op {
            Memory::LoadGlobal(name) => {
                let expected = format!("the global `{name}` to be a plain variable with a value");
                return plainly(expected, "one that is missing, uninitialized or an accessor");
            }
            Memory::StoreGlobal(name) => {
                let expected = format!("the global `{name}` to be a plain variable to write to");
                return plainly(expected, "one that is missing, read-only, watched or an accessor");
            }
            Memory::ArrayLength => return plainly("a length that fits an int", "a longer array"),
            Memory::Pop => {
                return plainly(
                    "an array with a last element to take",
                    "one that is empty, locked or ends in a hole",
                );
            }
            Memory::ElementOrUndefined(_) => "an element that can be read on the fast path",
            Memory::PutElement(_) => "an element that can be written on the fast path",
            Memory::NextElement(_) => "an element at every index below the length",
            _ => unreachable!("it cannot deoptimize"),
        };
        let came =
            format!("the index {} of {}", digits(self.number(1)), self.value(self.values[0]));
        Reason { expected: expected.into(), came, is_of_subject: true }
    }

    fn instead_of(&mut self, expected: impl Into<String>) -> Reason {
        Reason { expected: expected.into(), came: self.value(self.values[0]), is_of_subject: true }
    }

    fn value(&mut self, item: Item) -> String {
        value(self.vm, self.program, item)
    }

    fn number(&self, at: usize) -> f64 {
        self.values[at].as_number().expect("the operand has been converted to a number")
    }
}

pub fn plainly(expected: impl Into<String>, came: impl Into<String>) -> Reason {
    Reason { expected: expected.into(), came: came.into(), is_of_subject: false }
}
