//! The primitive table: every operation that takes a fixed number of Items and gives one.
//!
//! `infer`, `box`, `lower` and the interpreters all read it, and the runtime has one function for each row.
//! The rows that only `unfold` or `pick-operations` can write are enums of their own, which earlier IRs do not have.

use crate::Type;

/// What an operation may do besides giving its result. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// Its result depends on its operands alone.
    Pure,
    /// It looks at memory that can change.
    Reads,
    /// It makes something new, so it may be dropped but not shared.
    Allocates,
    /// It may throw, but changes nothing and runs none of the program's code.
    Throws,
    /// It may change anything and run any code.
    Anything,
}

impl Effect {
    pub fn can_throw(self) -> bool {
        self >= Effect::Throws
    }
}

pub struct Description {
    pub name: &'static str,
    /// What the book's page of operations says of it.
    pub meaning: &'static str,
    pub operands: &'static str,
    pub arity: usize,
    /// Every result has this type. `Type::NEVER` marks a primitive that always throws.
    pub result: Type,
    pub effect: Effect,
}

macro_rules! primitives {
    ($enum:ident: $($(#[doc = $doc:literal])* $variant:ident = $name:ident($($operand:ident),*) -> $result:expr, $effect:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum $enum {
            $($(#[doc = $doc])* $variant,)*
        }

        impl $enum {
            pub const ALL: &[$enum] = &[$($enum::$variant),*];

            pub const fn describe(self) -> Description {
                match self {
                    $($enum::$variant => Description {
                        name: stringify!($name),
                        meaning: concat!($($doc),*),
                        operands: stringify!($($operand),*),
                        arity: <[&str]>::len(&[$(stringify!($operand)),*]),
                        result: $result,
                        effect: Effect::$effect,
                    },)*
                }
            }
        }
    };
}

const BITS: Type = Type::INT.or(Type::BIGINT);

primitives! { Primitive:
    /// `left + right`
    Add = add(left, right) -> Type::NUMERIC.or(Type::STRING), Anything;
    /// `left - right`
    Sub = sub(left, right) -> Type::NUMERIC, Anything;
    /// `left * right`
    Mul = mul(left, right) -> Type::NUMERIC, Anything;
    /// `left / right`
    Div = div(left, right) -> Type::NUMERIC, Anything;
    /// `left % right`
    Rem = rem(left, right) -> Type::NUMERIC, Anything;
    /// `base ** exponent`
    Pow = pow(base, exponent) -> Type::NUMERIC, Anything;
    /// `-value`
    Neg = neg(value) -> Type::NUMERIC, Anything;
    /// Converts to a numeric value and adds one of the same kind.
    Increment = increment(value) -> Type::NUMERIC, Anything;
    /// The same, taking one away.
    Decrement = decrement(value) -> Type::NUMERIC, Anything;
    /// `left & right`
    BitAnd = bit_and(left, right) -> BITS, Anything;
    /// `left | right`
    BitOr = bit_or(left, right) -> BITS, Anything;
    /// `left ^ right`
    BitXor = bit_xor(left, right) -> BITS, Anything;
    /// `~value`
    BitNot = bit_not(value) -> BITS, Anything;
    /// `value << count`
    ShiftLeft = shl(value, count) -> BITS, Anything;
    /// `value >> count`
    ShiftRight = shr(value, count) -> BITS, Anything;
    /// `value >>> count`
    ShiftRightUnsigned = ushr(value, count) -> Type::NUMBER, Anything;

    // Tests. `a != b` is `not(eq(a, b))`.
    /// `left < right`
    Lt = lt(left, right) -> Type::BOOL, Anything;
    /// `left <= right`
    Le = le(left, right) -> Type::BOOL, Anything;
    /// `left > right`
    Gt = gt(left, right) -> Type::BOOL, Anything;
    /// `left >= right`
    Ge = ge(left, right) -> Type::BOOL, Anything;
    /// `left == right`
    LooseEq = loose_eq(left, right) -> Type::BOOL, Anything;
    /// `left === right`. It also tests for a hole.
    StrictEq = eq(left, right) -> Type::BOOL, Pure;
    /// `!value`
    Not = not(value) -> Type::BOOL, Pure;
    /// Whether it is null or undefined.
    IsNullish = is_nullish(value) -> Type::BOOL, Pure;
    /// Whether it is an object, as a function is.
    IsObject = is_object(value) -> Type::BOOL, Pure;
    /// `typeof value`
    TypeOf = type_of(value) -> Type::STRING, Pure;
    /// `value instanceof constructor`
    InstanceOf = instance_of(value, constructor) -> Type::BOOL, Anything;
    /// `key in object`
    In = has_property(key, object) -> Type::BOOL, Anything;

    // Conversions.
    /// `+value`
    ToNumber = to_number(value) -> Type::NUMBER, Anything;
    /// Converts to a number, unless it converts to a BigInt.
    ToNumeric = to_numeric(value) -> Type::NUMERIC, Anything;
    /// Converts to a string, as a template does.
    ToString = to_string(value) -> Type::STRING, Anything;
    /// Converts to a property key: a string, a symbol or an int.
    ToPropertyKey = to_key(value) -> Type::STRING.or(Type::SYMBOL).or(Type::INT), Anything;
    /// Wraps a primitive value. Null and undefined are a TypeError.
    ToObject = to_object(value) -> Type::OBJECT, Throws;
    /// A sloppy function's `this`: the global object in place of null and undefined, and a primitive wrapped.
    ToThis = to_this(value) -> Type::OBJECT, Allocates;

    // Objects.
    /// `delete object[key]`, in sloppy code.
    Delete = delete(object, key) -> Type::BOOL, Anything;
    /// The same in strict code, where failing is a TypeError.
    DeleteStrict = delete_strict(object, key) -> Type::BOOL, Anything;
    /// The prototype of an ordinary object, for `super`.
    GetPrototype = get_prototype(object) -> Type::OBJECT.or(Type::NULL), Reads;
    /// The fresh object that a base constructor starts with.
    CreateThis = create_this(new_target) -> Type::OBJECT, Anything;
    /// Adds an element, or a hole, to an array that a literal is building, and gives the array.
    Append = append(array, value) -> Type::OBJECT, Anything;
    /// The same for each value of a spread.
    AppendAll = append_all(array, iterable) -> Type::OBJECT, Anything;
    /// `{...source}`
    CloneObject = clone_object(source) -> Type::OBJECT, Anything;
    /// A later spread, and the rest in a pattern. `excluded` is an array of keys, or undefined. Gives the target.
    CopyProperties = copy_properties(target, source, excluded) -> Type::OBJECT, Anything;

    // Calls whose arguments are in an array.
    /// `callee.apply(this, arguments)`
    CallWithArray = call_with_array(callee, this, arguments) -> Type::ANY, Anything;
    /// `Reflect.construct(callee, arguments, new_target)`
    ConstructWithArray = construct_with_array(callee, new_target, arguments) -> Type::OBJECT, Anything;
    /// The values of a lone spread argument. A plain array is not copied, so the call must follow at once.
    Spread = spread(iterable) -> Type::OBJECT, Anything;
    /// An `arguments` object that aliases nothing. It takes over the fresh array's elements; the callee's
    /// code says whether it is strict, and an undefined callee counts as strict.
    MakeArguments = make_arguments(callee, array) -> Type::OBJECT, Allocates;
    /// Makes one element of an `arguments` object, if it has that element, an alias for a parameter.
    AliasArgument = alias_argument(arguments, index, getter, setter) -> Type::UNDEFINED, Anything;
    /// False only if reading the key cannot hand a getter an `arguments` object that still lacks its aliases.
    MayMeetGetter = may_meet_getter(arguments, key) -> Type::BOOL, Reads;

    // Iteration.
    /// Starts a `for-in` loop.
    Enumerate = enumerate(value) -> Type::ANY, Anything;
    /// The next key, or a hole when there is none.
    NextKey = next_key(enumerator) -> Type::STRING.or(Type::INTERNAL), Anything;
    /// Starts an iteration. An array, a typed array or a one-byte string is its own iteration, unless someone has
    /// tampered with that. For anything else this is a record of the iterator, its `next` method and whether it is done.
    Iterate = iterate(iterable) -> Type::ANY, Anything;
    /// The next value, or a hole when there is none. `count` is how many values came before, which is all
    /// the state that an array needs. A record is done once a step has thrown or given a hole.
    NextValue = next_value(iteration, count) -> Type::ANY, Anything;
    /// Calls the iterator's `return` and checks its result, unless the iteration is done. An array's iterator is made only
    /// now, and only if it has a `return`: it is `count` steps on, and is done if `last`, the last step's value, is a hole.
    Close = close(iteration, count, last) -> Type::UNDEFINED, Anything;
    /// The same on the way out with what `caught_anything` gave: an exception outranks any fault in closing.
    CloseOnUnwind = close_on_unwind(iteration, count, last, unwinding) -> Type::UNDEFINED, Anything;

    // Unwinding.
    /// `throw value`
    Throw = throw(value) -> Type::NEVER, Throws;
    /// Takes the pending exception. What is pending but is no exception goes on unwinding.
    Caught = caught() -> Type::ANY, Anything;
    /// Takes the pending exception or non-local exit, as an opaque Item. Only the end of the program passes it.
    CaughtAnything = caught_anything() -> Type::ANY, Anything;
    /// Goes on with what `caught_anything` gave.
    Rethrow = rethrow(unwinding) -> Type::NEVER, Throws;

    // Coroutines.
    /// The object that a call of a generator function gives. `body` is a closure of its resumable part.
    MakeGenerator = make_generator(callee, body) -> Type::OBJECT, Anything;
    /// The same for an async generator.
    MakeAsyncGenerator = make_async_generator(callee, body) -> Type::OBJECT, Anything;
    /// Runs the body to its first `await`, and gives the promise.
    RunAsync = run_async(body) -> Type::OBJECT, Anything;
    /// Right after a suspension: why the body was resumed. 0 is `next`, 1 `throw` and 2 `return`.
    ResumeMode = resume_mode() -> Type::INT, Anything;
    /// The iterator itself, for `yield*`, which calls its methods one by one.
    GetIterator = get_iterator(iterable) -> Type::OBJECT, Anything;
    /// Calls one of those. It reaches a generator's body through fewer frames than a plain call would.
    Delegate = delegate(method, iterator, sent) -> Type::ANY, Anything;
    /// `get_iterator`, for `for await`. A synchronous iterator is wrapped.
    GetAsyncIterator = get_async_iterator(iterable) -> Type::OBJECT, Anything;

    // Classes and object literals. Each gives its first operand, unless it makes something.
    /// The `prototype` of a class that extends `parent`.
    MakePrototype = make_prototype(parent) -> Type::OBJECT, Anything;
    /// Links a fresh constructor and its prototype. `parent` is null if there is none.
    MakeClass = make_class(constructor, prototype, parent) -> Type::OBJECT, Anything;
    /// Adds a property that is not enumerable, and gives the object.
    DefineMethod = define_method(object, key, function) -> Type::OBJECT, Anything;
    /// Adds a getter, and gives the object.
    DefineGetter = define_getter(object, key, function, enumerable) -> Type::OBJECT, Anything;
    /// Adds a setter, and gives the object.
    DefineSetter = define_setter(object, key, function, enumerable) -> Type::OBJECT, Anything;
    /// `__proto__: value` in a literal.
    AdoptPrototype = adopt_prototype(object, value) -> Type::OBJECT, Anything;
    /// Names a fresh function after a computed key.
    NameFunction = name_function(function, prefix, key) -> Type::OBJECT, Anything;
    /// The key for one `#name` of one run of a class's definition.
    PrivateSymbol = private_symbol(description) -> Type::SYMBOL, Allocates;
    /// `#name in object`
    HasPrivate = has_private(object, symbol) -> Type::BOOL, Anything;
    /// For `super.x = value`. Gives whether it worked.
    SetWithReceiver = set_with_receiver(object, key, value, receiver) -> Type::BOOL, Anything;

    // Names that are only known at run time.
    /// Declares globals, from an array of strings such as "let x" and "function f". It declares them all, or throws.
    DeclareGlobals = declare_globals(declarations) -> Type::UNDEFINED, Anything;
    /// The same for `eval` code, whose variables can be deleted.
    DeclareEvalGlobals = declare_eval_globals(declarations) -> Type::UNDEFINED, Anything;
    /// Copies a sloppy block's function to the global `var`, unless a global `let` has the name.
    HoistGlobal = hoist_global(name, function) -> Type::UNDEFINED, Anything;
    /// Whether a global has this name.
    HasGlobal = has_global(name) -> Type::BOOL, Anything;
    /// `delete name`
    DeleteGlobal = delete_global(name) -> Type::BOOL, Anything;
    /// Whether the object of a `with` provides the name.
    WithHas = with_has(object, name) -> Type::BOOL, Anything;
    /// Reads the name from the object of a `with`.
    WithGet = with_get(object, name, strict) -> Type::ANY, Anything;
    /// Writes it, and gives the value.
    WithSet = with_set(object, name, value, strict) -> Type::ANY, Anything;
    /// Whether it is the built-in `eval`.
    IsEval = is_eval(callee) -> Type::BOOL, Anything;
    /// Runs the source in the caller's scopes: an array of the arrays that `ir/src/eval.rs` describes.
    DirectEval = direct_eval(source, scopes) -> Type::ANY, Anything;

    // Jumps out of a lambda.
    /// Stands for one run of a labelled statement or function. It starts live.
    JumpTarget = jump_target() -> Type::ANY, Allocates;
    /// Says whether a jump to the target is allowed.
    SetLive = set_live(target, is_live) -> Type::UNDEFINED, Anything;
    /// Unwinds to the target, or throws a ReferenceError if that is not live.
    NonLocalExit = non_local_exit(target, value) -> Type::NEVER, Throws;
    /// Ends the target. Gives the value of a jump to it; anything else goes on unwinding.
    Land = land(target, unwinding) -> Type::ANY, Anything;

    // `using`.
    /// An empty list of resources.
    NewResources = new_resources() -> Type::ANY, Allocates;
    /// Adds the value with its method of disposal, and gives the value.
    AddResource = add_resource(resources, value, is_async) -> Type::ANY, Anything;
    /// Notes an exception, which `dispose` is to throw at its end.
    NoteFailure = note_failure(resources, exception) -> Type::UNDEFINED, Anything;
    /// Disposes of resources, the last first. Gives a value to await before it is called again, or a hole at the end.
    Dispose = dispose(resources) -> Type::ANY, Anything;

    // Modules.
    /// Has the module of the specifier `from` loaded and run before this one.
    RequestModule = request_module(module, from) -> Type::UNDEFINED, Anything;
    /// The same with import attributes, as an array of each key and its value.
    RequestModuleWith = request_module_with(module, from, attributes) -> Type::UNDEFINED, Anything;
    /// Linking calls `receive` with a function that reads the binding; with no `name`, the whole namespace.
    Import = import(module, from, name, receive) -> Type::UNDEFINED, Anything;
    /// Exports a binding, which `getter` reads.
    Export = export(module, exported, local, getter) -> Type::UNDEFINED, Anything;
    /// `export { name as exported } from`
    ExportFrom = export_from(module, exported, from, name) -> Type::UNDEFINED, Anything;
    /// `export * from`
    ExportAll = export_all(module, from) -> Type::UNDEFINED, Anything;
    /// `import.meta`
    ImportMeta = import_meta(module) -> Type::OBJECT, Anything;
    /// `import(from)`, in the file that `referrer` names.
    ImportLater = import_later(from, referrer) -> Type::OBJECT, Anything;
    /// `import(from, options)`
    ImportLaterWith = import_later_with(from, options, referrer) -> Type::OBJECT, Anything;
}

// What the loops of `unfold` are made of.
primitives! { ArrayPrimitive:
    /// Whether the callee is the built-in method of this name, the callback a function, and the array a plain
    /// one: dense, and of no species but `Array`.
    IsArrayMethod = is_array_method(callee, name, array, callback) -> Type::BOOL, Reads;
    /// The element, or a hole if the array neither has nor inherits one.
    Element = element(array, index) -> Type::ANY, Anything;
    /// An array of so many holes.
    NewArray = new_array(length) -> Type::OBJECT, Throws;
}

// What `pick-operations` calls directly, once it knows that none of the program's code can run.
primitives! { FastPrimitive:
    /// `add`, for a string and a string or a number.
    Concat = concat(left, right) -> Type::STRING, Throws;
    /// Of two strings: -1, 0 or 1.
    CompareStrings = compare_strings(left, right) -> Type::INT, Pure;
    /// `Array.isArray(value)`
    IsArray = is_array(value) -> Type::BOOL, Throws;
    /// `Math.random()`
    Random = random() -> Type::FLOAT, Allocates;
}

/// Any operation that the runtime has a function for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnyPrimitive {
    Source(Primitive),
    Array(ArrayPrimitive),
    /// [`crate::graph::CallPart::BoundPart`]
    BoundPart,
    Fast(FastPrimitive),
}

impl AnyPrimitive {
    pub fn name(self) -> &'static str {
        match self {
            AnyPrimitive::Source(primitive) => primitive.describe().name,
            AnyPrimitive::Array(primitive) => primitive.describe().name,
            AnyPrimitive::BoundPart => "bound_part",
            AnyPrimitive::Fast(primitive) => primitive.describe().name,
        }
    }
}

impl From<Primitive> for AnyPrimitive {
    fn from(primitive: Primitive) -> Self {
        AnyPrimitive::Source(primitive)
    }
}

impl Primitive {
    /// How JavaScript writes it, if it is an operator.
    pub fn symbol(self) -> Option<&'static str> {
        Some(match self {
            Primitive::Add => "+",
            Primitive::Sub | Primitive::Neg => "-",
            Primitive::Mul => "*",
            Primitive::Div => "/",
            Primitive::Rem => "%",
            Primitive::Pow => "**",
            Primitive::BitAnd => "&",
            Primitive::BitOr => "|",
            Primitive::BitXor => "^",
            Primitive::BitNot => "~",
            Primitive::ShiftLeft => "<<",
            Primitive::ShiftRight => ">>",
            Primitive::ShiftRightUnsigned => ">>>",
            Primitive::Lt => "<",
            Primitive::Le => "<=",
            Primitive::Gt => ">",
            Primitive::Ge => ">=",
            Primitive::LooseEq => "==",
            Primitive::StrictEq => "===",
            Primitive::Not => "!",
            Primitive::InstanceOf => "instanceof",
            Primitive::In => "in",
            _ => return None,
        })
    }
}
