//! A compiled pattern, which all the regexps with one source and one set of flags share.

use std::rc::Rc;

use nanojs_regexp::{Flags, Interruption, Match, Regexp, Search, Stop, SyntaxError, Text};
use rustc_hash::FxHashMap;

use crate::{FlatString, JsResult, JsString, Payload, StringBuilder, Trace, Tracer, Units, Vm};

/// A program that makes patterns without end must not keep them all.
const MAX_CACHED: usize = 4096;

/// By interned source and flags.
#[derive(Default)]
pub struct Cache(FxHashMap<(JsString, Flags), Payload<Pattern>>);

pub struct Pattern {
    pub source: JsString,
    pub flags: Flags,
    pub regexp: Rc<Regexp>,
}

impl Payload<Pattern> {
    /// Looks for the first match from `from` on or, if the pattern is sticky, the one that starts there.
    #[inline]
    pub(super) fn find(
        self,
        vm: &mut Vm,
        subject: FlatString,
        from: usize,
        found: &mut Match,
    ) -> JsResult<bool> {
        let text = match subject.units() {
            Units::Latin1(units) => Text::Latin1(units),
            Units::Wide(units) => Text::Wide(units),
        };
        loop {
            let outcome = {
                let (workspace, interruption) =
                    (&mut *vm.regexps.workspace.borrow_mut(), Interruption(&vm.stack_limit));
                self.data(vm).regexp.find(
                    text,
                    from,
                    &mut Search { found, workspace, interruption },
                )
            };
            match outcome {
                Ok(is_found) => return Ok(is_found),
                Err(Stop::Hot) => self.compile(vm, text),
                Err(Stop::StackOverflow | Stop::Interrupted) => return vm.throw_stack_overflow(),
            }
        }
    }

    #[cold]
    fn compile(self, vm: &mut Vm, text: Text) {
        let (regexp, engine) = (self.data(vm).regexp.clone(), vm.engine.clone());
        regexp.compile(text, |matcher| engine.compile_matcher(vm, matcher));
    }
}

impl Pattern {
    pub fn of(vm: &mut Vm, source: JsString, flags: Flags) -> JsResult<Payload<Pattern>> {
        let source = vm.intern(source);
        if let Some(&pattern) = vm.regexps.patterns.0.get(&(source, flags)) {
            return Ok(pattern);
        }
        let pattern = match Regexp::new(&source.to_utf16(), flags) {
            Ok(regexp) => Pattern { source, flags, regexp: regexp.into() },
            Err(error) => return throw_invalid(vm, source, flags, error),
        };
        vm.note_external(pattern.external_size());
        let pattern = vm.new_payload(pattern);
        let Cache(cache) = &mut vm.regexps.patterns;
        if cache.len() == MAX_CACHED {
            cache.clear();
        }
        cache.insert((source, flags), pattern);
        Ok(pattern)
    }

    /// EscapeRegExpPattern: the source as it can stand between slashes.
    pub fn escaped_source(&self) -> StringBuilder {
        let mut text = StringBuilder::new();
        let (mut is_escaped, mut is_in_class) = (false, false);
        for unit in self.source.to_utf16() {
            let character = char::from_u32(unit.into()).unwrap_or_default();
            let escape = match character {
                '/' if !is_in_class => Some("/"),
                '\n' => Some("n"),
                '\r' => Some("r"),
                '\u{2028}' => Some("u2028"),
                '\u{2029}' => Some("u2029"),
                _ => None,
            };
            match escape {
                Some(escape) if is_escaped => text.push_str(escape),
                Some(escape) => ["\\", escape].into_iter().for_each(|part| text.push_str(part)),
                None => text.push_unit(unit),
            }
            if !is_escaped && matches!(character, '[' | ']') {
                is_in_class = character == '[';
            }
            is_escaped = !is_escaped && character == '\\';
        }
        if text.is_empty() {
            text.push_str("(?:)");
        }
        text
    }
}

/// The message is node's. The report of an uncaught error also says where in the pattern it is.
fn throw_invalid<T>(
    vm: &mut Vm,
    source: JsString,
    flags: Flags,
    error: SyntaxError,
) -> JsResult<T> {
    const MOST_QUOTED: usize = 20;
    let SyntaxError { at, message } = error;
    let thrown =
        vm.throw_syntax_error(format!("Invalid regular expression: /{source}/{flags}: {message}"));
    let rest = source.to_utf16().split_off(at);
    let advice = match &rest[..rest.len().min(MOST_QUOTED)] {
        [] => "the fault is at the end of the pattern".into(),
        quoted => format!(
            "the fault is at index {at} of the pattern, where it reads `{}`",
            Units::Wide(quoted)
        ),
    };
    vm.amend_error(thrown, |error| error.advice = Some(advice.into()))
}

impl Trace for Pattern {
    fn trace(&self, tracer: &mut Tracer) {
        self.source.trace(tracer);
    }

    /// About what its tree and one program take.
    fn external_size(&self) -> usize {
        1024 + 128 * self.source.len()
    }
}

impl Trace for Cache {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|pattern| pattern.trace(tracer));
    }
}
