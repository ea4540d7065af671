//! The macro that makes a family's writer, and its rows of the book's page, from one table.

/// A row has a pattern, the form's name, its `{attributes}` and its `[operands]`. Those are the pattern's variables, or
/// are defined after `where`. `at` gives a span to a form that is no node of the IR. `else` leads to another table.
macro_rules! forms {
    ($writer:ty; $($family:ty {
        $($(#[doc = $doc:literal])*
          ($pattern:pat) => $name:literal {$($attribute:ident),*} [$($operand:tt)*]
          $(where $($part:ident = $value:expr),+)? $(=> at $span:expr)?;)*
        $(else $other:pat => $inner:expr;)*
    })*) => {$(
        impl $crate::term::ToTerm<$writer> for $family {
            fn term(&self, _out: &mut $writer) -> $crate::term::Term {
                match self {
                    $($pattern => {
                        $($(let $part = $value;)+)?
                        let spelling = $crate::operations::Spelling::bare($name)$(.with(
                            stringify!($attribute),
                            $crate::term::Detail::detail(&$attribute, _out),
                        ))*;
                        let operands = $crate::term::operands!(_out, Vec::new(); $($operand)*);
                        $crate::term::Term::new(spelling, operands)$(.at($span))?
                    })*
                    $($other => $crate::term::ToTerm::term(&$inner, _out),)*
                }
            }

            fn document(_entries: &mut Vec<$crate::operations::Entry>) {
                $(_entries.push($crate::operations::entry!($($doc)*; $name {$($attribute),*} [$($operand)*]));)*
            }
        }
    )*};
}

/// Adds terms to a list. `steps...` stands for any number, and `test?` for one that may be `none`.
macro_rules! operands {
    ($out:ident, $before:expr;) => { $before };
    ($out:ident, $before:expr; $many:ident ... $(, $($rest:tt)*)?) => {{
        let mut terms: Vec<$crate::term::Term> = $before;
        terms.extend($many.into_iter().map(|each| $crate::term::ToTerm::term(&each, $out)));
        $crate::term::operands!($out, terms; $($($rest)*)?)
    }};
    ($out:ident, $before:expr; $one:ident $(?)? $(, $($rest:tt)*)?) => {{
        let mut terms: Vec<$crate::term::Term> = $before;
        terms.extend([$crate::term::ToTerm::term(&$one, $out)]);
        $crate::term::operands!($out, terms; $($($rest)*)?)
    }};
}

pub(crate) use {forms, operands};
