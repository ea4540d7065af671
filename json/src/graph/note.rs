//! The field `type` of a value: a type, a representation or a width, as far as the stage knows one.

use nanojs_ir::Type;
use nanojs_ir::graph::machine::Width;
use nanojs_ir::graph::{Inferred, Representation};

use crate::Object;
use crate::attribute::Attribute;
use crate::fields::{Fields, Read};
use crate::handles::Handles;

pub trait Typing: Sized {
    fn write(&self, value: &mut Object, handles: &mut Handles);

    /// A value whose type is left out has what is `certain` of it.
    fn read(value: Fields, certain: Type, handles: &Handles) -> Read<Self>;

    /// Whether a constant of this type can have this note.
    fn admits(&self, _constant: Type) -> bool {
        true
    }
}

impl Typing for () {
    fn write(&self, value: &mut Object, handles: &mut Handles) {
        Typing::write(&Type::ANY, value, handles);
    }

    fn read(_: Fields, _: Type, _: &Handles) -> Read<Self> {
        Ok(())
    }
}

impl Typing for Type {
    fn write(&self, value: &mut Object, handles: &mut Handles) {
        value.insert("type".into(), Attribute::write(self, handles));
    }

    fn read(value: Fields, certain: Type, handles: &Handles) -> Read<Self> {
        Ok(value.optional("type", |json| Attribute::read(json, handles))?.unwrap_or(certain))
    }
}

impl Typing for Inferred {
    fn write(&self, value: &mut Object, handles: &mut Handles) {
        Typing::write(&self.value_type, value, handles);
        value.extend(self.function.iter().map(|it| ("closure_of".into(), it.write(handles))));
    }

    fn read(value: Fields, certain: Type, handles: &Handles) -> Read<Self> {
        let function = value.optional("closure_of", |json| Attribute::read(json, handles))?;
        Ok(Inferred { value_type: Typing::read(value, certain, handles)?, function })
    }
}

impl Typing for Representation {
    fn write(&self, value: &mut Object, handles: &mut Handles) {
        value.insert("type".into(), Attribute::write(self, handles));
    }

    fn read(value: Fields, _: Type, handles: &Handles) -> Read<Self> {
        value.get("type", |json| Attribute::read(json, handles))
    }

    fn admits(&self, constant: Type) -> bool {
        constant.is(self.value_type())
    }
}

impl Typing for Width {
    fn write(&self, value: &mut Object, handles: &mut Handles) {
        value.insert("type".into(), Attribute::write(self, handles));
    }

    fn read(value: Fields, _: Type, handles: &Handles) -> Read<Self> {
        value.get("type", |json| Attribute::read(json, handles))
    }
}
