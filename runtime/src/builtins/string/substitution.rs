//! What `replace` puts in the place of a match: a function's result, or a template such as `<$1>`.

use crate::{FlatString, Function, Item, JsResult, StringBuilder, Units, Vm};

/// The second argument of `replace`.
#[derive(Clone, Copy)]
pub enum Replacement {
    Function(Function),
    /// Text with no `$` in it.
    Plain(FlatString),
    Template(FlatString),
}

/// One match, as a template sees it.
pub struct Found<'a> {
    pub subject: Units<'a>,
    pub position: usize,
    pub matched: Units<'a>,
    pub capture_count: usize,
    /// Appends a capture, numbered from one.
    pub push_capture: &'a dyn Fn(&mut StringBuilder, usize),
    /// The object of named captures, or undefined.
    pub groups: Item,
}

impl Replacement {
    pub fn new(vm: &mut Vm, value: Item) -> JsResult<Replacement> {
        if let Some(function) = value.as_function() {
            return Ok(Replacement::Function(function));
        }
        let text = vm.to_flat_string(value)?;
        let is_plain = text.units().find("$".into(), 0).is_none();
        Ok(if is_plain { Replacement::Plain(text) } else { Replacement::Template(text) })
    }
}

/// Appends what a replacement function returns.
pub fn push_result_of(
    vm: &mut Vm,
    output: &mut StringBuilder,
    function: Function,
    arguments: &[Item],
) -> JsResult<()> {
    let result = vm.call(function, Item::UNDEFINED, arguments)?;
    output.push_string(vm.to_string(result)?);
    Ok(())
}

impl Found<'_> {
    /// GetSubstitution.
    pub fn substitute(
        &self,
        vm: &mut Vm,
        output: &mut StringBuilder,
        mut template: Units,
    ) -> JsResult<()> {
        while let Some(dollar) = template.iter().position(|unit| unit == u16::from(b'$')) {
            output.push_units(template.slice(0..dollar));
            template = template.skip(dollar + 1);
            template = template.skip(self.push_reference(vm, output, template)?);
        }
        output.push_units(template);
        Ok(())
    }

    /// Takes what follows a `$`, and returns how much of it belongs to the reference.
    fn push_reference(
        &self,
        vm: &mut Vm,
        output: &mut StringBuilder,
        rest: Units,
    ) -> JsResult<usize> {
        let end = (self.position + self.matched.len()).min(self.subject.len());
        match rest.get(0).and_then(|unit| u8::try_from(unit).ok()) {
            Some(b'$') => output.push_str("$"),
            Some(b'&') => output.push_units(self.matched),
            Some(b'`') => output.push_units(self.subject.slice(0..self.position)),
            Some(b'\'') => output.push_units(self.subject.skip(end)),
            Some(b'0'..=b'9') if let Some((number, digits)) = self.capture_number(rest) => {
                (self.push_capture)(output, number);
                return Ok(digits);
            }
            Some(b'<')
                if !self.groups.is_undefined()
                    && let Some(close) = rest.find(">".into(), 0) =>
            {
                let capture = vm.get_value(self.groups, rest.slice(1..close))?;
                if !capture.is_undefined() {
                    output.push_string(vm.to_string(capture)?);
                }
                return Ok(close + 1);
            }
            _ => {
                output.push_str("$");
                return Ok(0);
            }
        }
        Ok(1)
    }

    /// The number of a capture, and its digits: two if they name one, else one.
    fn capture_number(&self, text: Units) -> Option<(usize, usize)> {
        let digit = |index| Some(char::from_u32(text.get(index)?.into())?.to_digit(10)? as usize);
        let first = digit(0)?;
        let candidates = [digit(1).map(|second| (10 * first + second, 2)), Some((first, 1))];
        candidates
            .into_iter()
            .flatten()
            .find(|(number, _)| (1..=self.capture_count).contains(number))
    }
}
