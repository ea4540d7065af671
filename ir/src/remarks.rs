//! What the passes decided and why, for `--explain`.

use crate::Span;
use crate::script::FunctionName;

#[derive(Clone, Debug)]
pub struct Remark {
    pub pass: &'static str,
    pub function: FunctionName,
    pub span: Span,
    pub message: String,
}

/// A list of remarks. The default one is switched off, and never builds a message.
#[derive(Debug, Default)]
pub struct Remarks {
    list: Option<Vec<Remark>>,
}

impl Remarks {
    pub fn enabled() -> Self {
        Remarks { list: Some(Vec::new()) }
    }

    pub fn is_enabled(&self) -> bool {
        self.list.is_some()
    }

    pub fn add(
        &mut self,
        pass: &'static str,
        function: &FunctionName,
        span: Span,
        message: impl FnOnce() -> String,
    ) {
        if let Some(list) = &mut self.list {
            list.push(Remark { pass, function: function.clone(), span, message: message() });
        }
    }

    pub fn as_slice(&self) -> &[Remark] {
        self.list.as_deref().unwrap_or_default()
    }
}
