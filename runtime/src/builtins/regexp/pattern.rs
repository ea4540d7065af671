//! A compiled pattern, which all the regexps with one source and one set of flags share.

use std::cell::OnceCell;

use nanojs_ir::regexp_characters;
use regress::{Match, Regex};
use rustc_hash::FxHashMap;

use super::compile::{codes, compile};
use super::flags::Flags;
use super::run::Run;
use super::start::Start;
use crate::{FlatString, JsResult, JsString, Payload, StringBuilder, Trace, Tracer, Units, Vm};

/// A program that makes patterns without end must not keep them all.
const MAX_CACHED: usize = 4096;

/// By interned source and flags.
#[derive(Default)]
pub struct Cache(FxHashMap<(JsString, Flags), Payload<Pattern>>);

pub struct Pattern {
    pub source: JsString,
    pub flags: Flags,
    /// A literal is compiled when it is first used, which many never are.
    matcher: OnceCell<Matcher>,
}

struct Matcher {
    regex: Regex,
    start: Start,
    run: Option<Box<Run>>,
    /// regress always searches on. To try one position only, it is given `(?:source)|()`, which succeeds
    /// wherever it starts, and whose last group says that the source did not.
    has_failure_group: bool,
}

impl Pattern {
    /// For a source that the parser has checked.
    pub fn of_literal(vm: &mut Vm, source: JsString, flags: Flags) -> Payload<Pattern> {
        match vm.regexps.patterns.0.get(&(source, flags)) {
            Some(&pattern) => pattern,
            None => Pattern::remember(vm, Pattern { source, flags, matcher: OnceCell::new() }),
        }
    }

    pub fn checked(vm: &mut Vm, source: JsString, flags: Flags) -> JsResult<Payload<Pattern>> {
        let source = vm.intern(source);
        if let Some(&pattern) = vm.regexps.patterns.0.get(&(source, flags)) {
            return Ok(pattern);
        }
        match Matcher::new(source, flags) {
            Ok(matcher) => {
                Ok(Pattern::remember(vm, Pattern { source, flags, matcher: matcher.into() }))
            }
            Err(error) => vm.throw_syntax_error(format!(
                "Invalid regular expression: /{source}/{flags}: {error}"
            )),
        }
    }

    fn remember(vm: &mut Vm, pattern: Pattern) -> Payload<Pattern> {
        let key = (pattern.source, pattern.flags);
        vm.note_external(pattern.external_size());
        let pattern = vm.new_payload(pattern);
        let Cache(cache) = &mut vm.regexps.patterns;
        if cache.len() == MAX_CACHED {
            cache.clear();
        }
        cache.insert(key, pattern);
        pattern
    }

    /// The first match from `from` on or, if the pattern is sticky, the one that starts there.
    #[inline]
    pub fn find(&self, vm: &Vm, subject: FlatString, mut from: usize) -> Option<Match> {
        let matcher = self.matcher.get_or_init(|| {
            Matcher::new(self.source, self.flags).expect("the parser has checked the literal")
        });
        let (units, is_unicode) = (subject.units(), self.flags.is_unicode());
        if from > units.len() {
            return None;
        }
        if is_unicode && from > 0 && units.code_point_at(from - 1).1 == 2 {
            from -= 1;
        }
        let is_sticky = self.flags.has('y');
        let first = matcher.start.first_candidate(units, from, is_sticky)?;
        if let (Some(run), Units::Latin1(text)) = (&matcher.run, units) {
            return run.match_at(text, first);
        }
        let mut found = vm.regexps.subjects.lend(subject, |text| {
            if is_unicode {
                matcher.regex.find_from_utf16(text, first).next()
            } else {
                matcher.regex.find_from_ucs2(text, first).next()
            }
        })?;
        let has_failed = matcher.has_failure_group && found.captures.pop().flatten().is_some();
        (!has_failed && (!is_sticky || found.start() == from)).then_some(found)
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

impl Matcher {
    fn new(source: JsString, flags: Flags) -> Result<Matcher, regress::Error> {
        let source = regexp_characters(&source.to_utf16(), flags.is_unicode());
        let regex = compile(&source, flags)?;
        let start = Start::of(&source, flags);
        let run = start.openers.as_ref().and_then(|openers| Run::of(&source, flags, openers));
        if !(flags.has('y') || start.is_anchored) || start.refers_past_last_group {
            return Ok(Matcher { regex, start, run, has_failure_group: false });
        }
        let wrapped: Vec<u32> = codes("(?:").chain(source).chain(codes(")|()")).collect();
        // The wrapping may pass a limit on nesting or groups. A search gives the same answers, more slowly.
        let wrapped = compile(&wrapped, flags);
        Ok(Matcher {
            has_failure_group: wrapped.is_ok(),
            regex: wrapped.unwrap_or(regex),
            start,
            run,
        })
    }
}

impl Trace for Pattern {
    fn trace(&self, tracer: &mut Tracer) {
        self.source.trace(tracer);
    }

    /// A guess, since regress does not tell.
    fn external_size(&self) -> usize {
        256 + 32 * self.source.len()
    }
}

impl Trace for Cache {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|pattern| pattern.trace(tracer));
    }
}
