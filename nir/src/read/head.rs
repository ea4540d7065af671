//! Reads what is said of a function as a whole, its inputs and its versions; and types, wherever they stand.

use nanojs_ir::Type;
use nanojs_ir::graph::{Inferred, Parameter, Representation, Signature, Values, Versions, counted};
use nanojs_ir::script::Input;

use super::blocks::Reader;
use crate::error::{Error, Result, ensure};
use crate::heading::Ir;
use crate::syntax::{self, Atom, Note};

const KINDS: [(&str, Type); 11] = [
    ("any", Type::ANY),
    ("int", Type::INT),
    ("float", Type::NUMBER),
    ("bool", Type::BOOL),
    ("string", Type::STRING),
    ("symbol", Type::SYMBOL),
    ("bigint", Type::BIGINT),
    ("object", Type::OBJECT),
    ("undefined", Type::UNDEFINED),
    ("null", Type::NULL),
    ("internal", Type::INTERNAL),
];

const REPRESENTATIONS: [(&str, Representation); 3] = [
    ("int", Representation::Int),
    ("float", Representation::Float),
    ("item", Representation::Item),
];

impl<'s> syntax::Parameter<'s> {
    /// Without the dots of `...rest`.
    pub(super) fn name(&self) -> Atom<'s> {
        let name = self.definition.name;
        name.part(if self.is_rest() { "...".len() } else { 0 }, name.text.len())
    }

    fn is_rest(&self) -> bool {
        self.definition.name.text.starts_with("...")
    }

    /// `place` is that of the next argument.
    fn input(&self, place: u32) -> Result<Input> {
        let Some(words) = &self.input else {
            let implied = Input::implied(self.name().text, place);
            return Ok(if self.is_rest() { Input::Rest(place) } else { implied });
        };
        let index = |word: Atom| word.number("the index of an argument");
        Ok(match Vec::from_iter(words.iter().map(|it| it.text))[..] {
            ["callee"] => Input::Callee,
            ["this"] => Input::This,
            ["new.target"] => Input::NewTarget,
            ["argc"] => Input::Count,
            ["argument", _] => Input::Argument(index(words[1])?),
            ["arguments", "from", _] => Input::Rest(index(words[2])?),
            _ => {
                let help = "the inputs are `callee`, `this`, `new.target`, `argc`, `argument 0` and `arguments from 0`";
                let span = words[0].span.to(words[words.len() - 1].span);
                return Err(Error::at(span, "a call hands over no such thing").help(help));
            }
        })
    }
}

impl Reader<'_, '_> {
    /// Gives the values that receive them.
    pub fn parameters(&mut self, written: &syntax::Function) -> Result<Values> {
        let (mut values, mut place) = (Values::new(), 0);
        for parameter in &written.parameters {
            let (name, input) = (parameter.name(), parameter.input(place)?);
            place = input.next_place(place);
            let sure = match input {
                Input::Callee | Input::Rest(_) => Type::OBJECT,
                Input::Count => Type::INT,
                Input::This | Input::NewTarget | Input::Argument(_) => Type::ANY,
            };
            values.push(self.define(Some(name), parameter.definition.note.as_ref(), sure)?);
            let annotation =
                self.about.annotations.iter().find(|it| it.0.text == name.text).map(|it| it.1);
            let site = self.site(name.span);
            self.function.parameters.push(Parameter { input, annotation, site });
        }
        for (name, _) in &self.about.annotations {
            ensure(
                written.parameters.iter().any(|it| it.name().text == name.text),
                name.span,
                || format!("`{}` has no parameter `{}`", self.function.name.label, name.text),
            )?;
        }
        Ok(values)
    }

    pub fn versions(&self, written: &syntax::Function) -> Result<Versions> {
        let result = self.note(written.result.as_ref(), Type::ANY)?.value_type;
        let Some(syntax::Versions { boxed, native }) = &written.versions else {
            return Ok(Versions { result, native: None });
        };
        self.only_from(Ir::Signed, *boxed, "a function has versions only from `eligibility` on")?;
        boxed.one_of("the first version", &[("boxed", ())])?;
        let Some(native) = native else { return Ok(Versions { result, native: None }) };
        native.name.one_of("the second version", &[("native", ())])?;
        let (listed, inputs) = (native.parameters.len(), &self.function.parameters);
        ensure(listed == inputs.len(), native.name.span, || {
            format!(
                "the native version takes {}; the function has {}",
                counted(listed, "parameter"),
                inputs.len()
            )
        })?;
        let held = |word: Atom| word.one_of("a way to hold a value", &REPRESENTATIONS);
        let parameters =
            inputs.iter().zip(&native.parameters).map(|(it, &word)| Ok((it.input, held(word)?)));
        let signature = Signature {
            parameters: parameters.collect::<Result<_>>()?,
            result: held(native.result)?,
        };
        Ok(Versions { result, native: Some(signature) })
    }

    /// `sure` is a type that the value cannot but have.
    pub fn note(&self, written: Option<&Note>, sure: Type) -> Result<Inferred> {
        let value_type = if sure.is_never() { Type::ANY } else { sure };
        let Some(written) = written else { return Ok(value_type.into()) };
        let first = match written {
            Note::Function(label) => *label,
            Note::Kinds(kinds) => kinds[0],
        };
        self.only_from(Ir::Typed, first, "values have types only from `infer` on")?;
        Ok(match written {
            Note::Function(label) => {
                Inferred { value_type, function: Some(self.labels.name(*label)?) }
            }
            Note::Kinds(kinds) => {
                let union = |all: Type, kind: &Atom| Ok(all | kind.one_of("a type", &KINDS)?);
                kinds.iter().try_fold(Type::NEVER, union)?.into()
            }
        })
    }

    fn only_from(&self, first: Ir, word: Atom, rule: &str) -> Result {
        ensure(self.heading.ir >= first, word.span, || {
            format!("{rule}, and this file is after `{}`", self.heading.stage)
        })
    }
}
