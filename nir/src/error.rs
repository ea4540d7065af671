//! Why a file is refused.

use nanojs_ir::{Span, nearest_name};

#[derive(Clone, Debug)]
pub struct Error {
    pub message: String,
    /// What to underline in the file, with captions. The first is the fault itself.
    pub labels: Vec<(Span, &'static str)>,
    pub help: Option<String>,
}

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn at(span: Span, message: impl Into<String>) -> Error {
        Error { message: message.into(), labels: vec![(span, "")], help: None }
    }

    pub(crate) fn beside(mut self, span: Span, caption: &'static str) -> Error {
        self.labels[0].1 = "here";
        self.labels.push((span, caption));
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Error {
        Error { help: Some(help.into()), ..self }
    }

    /// If one of the candidates is like what was written, naming it takes the place of any other help.
    pub(crate) fn suggesting<T: AsRef<str>>(
        self,
        written: &str,
        candidates: impl IntoIterator<Item = T>,
    ) -> Error {
        match nearest_name(written, candidates) {
            Some(nearest) => self.help(format!("did you mean `{}`?", nearest.as_ref())),
            None => self,
        }
    }
}

pub(crate) fn ensure(holds: bool, span: Span, message: impl FnOnce() -> String) -> Result {
    if holds { Ok(()) } else { Err(Error::at(span, message())) }
}
