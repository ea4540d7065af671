//! Prints the syntax tree as source code, with every semicolon and every grouping written out.

mod expression;
mod function;
mod module;
mod statement;

use std::fmt::{self, Display};

use super::{Name, Program};
use crate::{Dump, Fault, Listing, Span, Text};

impl Dump for Program {
    fn print(&self, function: Option<&str>, listing: &mut Listing) {
        let is_writing = function.is_none();
        Printer { listing, wanted: function, is_writing }.statements(&self.body);
    }

    /// The rules of this IR are the early errors, which `parse` has checked.
    fn verify(&self) -> Result<(), Fault> {
        Ok(())
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut listing = Listing::default();
        self.print(None, &mut listing);
        f.write_str(&listing.text())
    }
}

struct Printer<'a> {
    listing: &'a mut Listing,
    /// The name of the only functions to print.
    wanted: Option<&'a str>,
    /// Outside the wanted functions the walk goes on, but its text goes nowhere.
    is_writing: bool,
}

impl Printer<'_> {
    fn write(&mut self, text: impl Display) -> &mut Self {
        self.emit(|listing| listing.write(text))
    }

    fn write_if(&mut self, condition: bool, text: &str) -> &mut Self {
        if condition { self.write(text) } else { self }
    }

    fn end_line(&mut self) -> &mut Self {
        self.emit(Listing::end_line)
    }

    fn emit(&mut self, action: impl FnOnce(&mut Listing) -> &mut Listing) -> &mut Self {
        if self.is_writing {
            action(self.listing);
        }
        self
    }

    /// Records that what `print` writes came from `span`.
    fn marked(&mut self, span: Span, print: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        let mark = self.is_writing.then(|| self.listing.open(span));
        print(self);
        if let Some(mark) = mark {
            self.listing.close(mark);
        }
        self
    }

    /// Prints a function that goes by `name`, on lines of its own if it is a wanted one.
    fn named(
        &mut self,
        name: Option<&Text>,
        print: impl FnOnce(&mut Self) -> &mut Self,
    ) -> &mut Self {
        let is_wanted = name.zip(self.wanted).is_some_and(|(name, wanted)| name == wanted);
        if self.is_writing || !is_wanted {
            return print(self);
        }
        self.is_writing = true;
        print(self.emit(Listing::separate)).end_line();
        self.is_writing = false;
        self
    }

    fn commas<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        print: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            print(self.write_if(index > 0, ", "), item);
        }
        self
    }

    fn optional<T>(
        &mut self,
        before: &str,
        item: Option<T>,
        print: impl FnOnce(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        match item {
            Some(item) => print(self.write(before), item),
            None => self,
        }
    }

    /// Braces around indented lines.
    fn braces(&mut self, is_empty: bool, print: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        if is_empty {
            return self.write("{}");
        }
        self.write("{").end_line().indented(print).write("}")
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        print(self.emit(Listing::indent)).emit(Listing::dedent)
    }

    fn name(&mut self, name: &Name) -> &mut Self {
        self.marked(name.span, |out| out.write(&name.text))
    }

    /// A property's or an export's name, in quotes if it needs them.
    fn name_or_string(&mut self, name: &Name) -> &mut Self {
        if name.text.is_plain_name() { self.name(name) } else { self.string(&name.text) }
    }

    fn string(&mut self, text: &Text) -> &mut Self {
        self.write(format_args!("{text:?}"))
    }
}
