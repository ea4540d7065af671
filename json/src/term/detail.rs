//! How the attributes of forms are written.

use nanojs_ir::ast::{ForEachKind, LogicalOperator, Name};
use nanojs_ir::operation::Constant;
use nanojs_ir::script::Annotation;
use nanojs_ir::{Span, Text};

use super::Writer;
use crate::Json;
use crate::attribute::{Attribute, words};
use crate::constant::{Literal, write_number};

/// Unlike an [`Attribute`], it need not be read back, and it may ask its writer for a variable's name.
pub trait Detail<W> {
    fn detail(&self, out: &mut W) -> Json;
}

macro_rules! details {
    ($($kind:ty: |$it:ident, $handles:pat_param| $json:expr;)*) => {$(
        impl<W: Writer> Detail<W> for $kind {
            fn detail(&self, out: &mut W) -> Json {
                let ($it, $handles) = (self, out.handles());
                $json
            }
        }
    )*};
}

details! {
    bool: |it, _| (*it).into();
    u32: |it, _| (*it).into();
    usize: |it, _| (*it).into();
    f64: |it, _| write_number(*it);
    str: |it, _| it.into();
    String: |it, _| it.as_str().into();
    Text: |it, handles| it.write(handles);
    Name: |it, handles| it.text.write(handles);
    Span: |it, handles| it.write(handles);
    Constant: |it, handles| it.write(handles).into();
    Annotation: |it, _| it.name().into();
    LogicalOperator: |it, handles| it.write(handles);
}

words! {
    LogicalOperator { And = "&&", Or = "||", Coalesce = "??" }
}

/// Each value of these types is a word.
macro_rules! detail_words {
    ($($kind:ident { $($variant:ident = $word:literal),* })*) => {$(
        impl<W> $crate::term::Detail<W> for $kind {
            fn detail(&self, _: &mut W) -> $crate::Json {
                match self { $($kind::$variant => $word.into(),)* }
            }
        }
    )*};
}

pub(crate) use detail_words;

detail_words! {
    ForEachKind { In = "in", Of = "of", AwaitOf = "await_of" }
}

impl<W, T: Detail<W>> Detail<W> for Option<T> {
    fn detail(&self, out: &mut W) -> Json {
        self.as_ref().map_or(Json::Null, |it| it.detail(out))
    }
}

impl<W, T: Detail<W>> Detail<W> for Vec<T> {
    fn detail(&self, out: &mut W) -> Json {
        self.iter().map(|it| it.detail(out)).collect()
    }
}

impl<W, T: Detail<W> + ?Sized> Detail<W> for &T {
    fn detail(&self, out: &mut W) -> Json {
        T::detail(self, out)
    }
}
