//! Reads an operation and its operands. It undoes `nanojs_ir::graph::notation`.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{Basic, CallPart, DirectCall, Instruction, Speculation, ValueName, Values};
use nanojs_ir::operation::{
    Call, CallKind, Constant, ErrorKind, GlobalAccess, Literal, Operation, PropertyAccess,
    PropertyKey, RegExpLiteral, Suspension, Template,
};
use nanojs_ir::primitive::{ArrayPrimitive, Primitive};
use nanojs_ir::storage::{Field, RecordKind, Storage};

use super::blocks::Reader;
use super::draft::WrittenOp;
use crate::error::{Error, Result, ensure};
use crate::facts::usual_callee;
use crate::syntax::{self, Access, Atom, Form};

const ERRORS: [(&str, ErrorKind); 3] = [
    ("TypeError", ErrorKind::Type),
    ("ReferenceError", ErrorKind::Reference),
    ("SyntaxError", ErrorKind::Syntax),
];

const SUSPENSIONS: [(&str, Suspension); 3] = [
    ("yield", Suspension::Yield),
    ("yield_result", Suspension::YieldResult),
    ("await", Suspension::Await),
];

type Applied = (WrittenOp, Values);

impl<'s> Reader<'_, 's> {
    pub fn operation(
        &mut self,
        syntax::Operation { name, form }: &syntax::Operation<'s>,
    ) -> Result<Applied> {
        let literal = |it| WrittenOp::of(Operation::Literal(it));
        Ok(match form {
            Form::Plain(operands) => self.plain(*name, operands)?,
            Form::Call(call) => self.call(*name, call)?,
            Form::Access(Access { member: Some(stray), .. }) if !stray.text.starts_with('.') => {
                return Err(Error::at(stray.span, format!("expected `,` before `{}`", stray.text)));
            }
            Form::Access(access) if matches!(name.text, "capture" | "load" | "store") => {
                self.field(*name, access)?
            }
            Form::Access(access) => self.property(*name, access)?,
            Form::Record(entries) => {
                let names = entries.iter().map(|it| it.0.text()).collect::<Result<_>>()?;
                let op = match name.text {
                    "object" => literal(Literal::Object(names)),
                    "cell" => WrittenOp::of(Storage::MakeRecord { kind: RecordKind::Cell, names }),
                    _ => {
                        WrittenOp::of(Storage::MakeRecord { kind: RecordKind::Environment, names })
                    }
                };
                (op, entries.iter().map(|it| self.value(it.1)).collect::<Result<_>>()?)
            }
            Form::Array(elements) => (literal(Literal::Array), self.values(elements)?),
            Form::Closure(label, held) => {
                (WrittenOp::of(Storage::MakeClosure(self.labels.name(*label)?)), self.values(held)?)
            }
            Form::RegExp(written) => {
                let (pattern, flags) =
                    written.text[1..].rsplit_once('/').expect("the lexer found its end");
                let regexp = RegExpLiteral { pattern: pattern.into(), flags: flags.into() };
                (literal(Literal::RegExp(Rc::new(regexp))), Values::new())
            }
            Form::Template(raw, cooked) => {
                let cook = |it: &Atom| (it.text != "undefined").then(|| it.text()).transpose();
                let cooked =
                    cooked.as_ref().unwrap_or(raw).iter().map(cook).collect::<Result<_>>()?;
                let raw = raw.iter().map(|it| it.text()).collect::<Result<_>>()?;
                (literal(Literal::Template(Rc::new(Template { cooked, raw }))), Values::new())
            }
            Form::Fail(kind, message) => {
                let fail = Operation::Fail(
                    kind.one_of("an error that `fail` can throw", &ERRORS)?,
                    message.text()?,
                );
                (WrittenOp::of(fail), Values::new())
            }
            Form::Suspend(why, value) => (
                WrittenOp::Suspension(why.one_of("a reason to suspend", &SUSPENSIONS)?),
                self.values(&[*value])?,
            ),
            Form::Is(value, label) => {
                let test = Speculation::IsCallee(Callee::Function(self.labels.name(*label)?));
                (WrittenOp::of(test), self.values(&[*value])?)
            }
        })
    }

    /// Notes what later lines, or later checks, need of how an instruction was written.
    pub fn remember(&mut self, it: &Instruction<WrittenOp>, written: &syntax::Operation<'s>) {
        let Form::Access(access) = &written.form else { return };
        if let Some(Operation::Property(PropertyAccess::Get, PropertyKey::Named(name))) =
            it.op.operation()
        {
            self.reads.insert(it.result, (access.split().0.text, name.clone()));
        }
        self.unplaced.extend(access.index.is_none().then_some(it.result));
    }

    /// The verifier counts the operands.
    fn plain(&mut self, name: Atom, mut operands: &[Atom]) -> Result<Applied> {
        let mut global = |access| {
            let missing =
                || Error::at(name.span, format!("`{}` needs the name of a global", name.text));
            let global = operands.split_off_first().ok_or_else(missing)?.text()?;
            Ok(WrittenOp::of(Operation::Global(access, global)))
        };
        let op = match name.text.trim_start_matches("tail-") {
            "global" => global(GlobalAccess::Get)?,
            "global_or_undefined" => global(GlobalAccess::GetOrUndefined)?,
            "set_global" => global(GlobalAccess::Set { strict: false })?,
            "set_global_strict" => global(GlobalAccess::Set { strict: true })?,
            "initialize_global" => global(GlobalAccess::Initialize)?,
            "check_initialized" => WrittenOp::of(Operation::CheckInitialized(match operands {
                [_, variable] if variable.is_string() => {
                    operands = &operands[..1];
                    variable.text()?
                }
                _ => operands
                    .first()
                    .and_then(|it| ValueName::written(it.text).0)
                    .unwrap_or_default(),
            })),
            "unexpected" => WrittenOp::of(Speculation::Unexpected { version: 0 }),
            "spreads_plainly" => WrittenOp::of(CallPart::SpreadsPlainly),
            "bound_part" => WrittenOp::of(CallPart::BoundPart),
            name => {
                let source = Primitive::ALL
                    .iter()
                    .find(|it| it.describe().name == name)
                    .map(|&it| WrittenOp::of(it));
                let array = || {
                    ArrayPrimitive::ALL
                        .iter()
                        .find(|it| it.describe().name == name)
                        .map(|&it| WrittenOp::of(it))
                };
                source.or_else(array).expect("the lexer knows each operation")
            }
        };
        Ok((op, self.values(operands)?))
    }

    fn call(&mut self, name: Atom, written: &syntax::Call<'s>) -> Result<Applied> {
        let mut operands = self.values(&[written.callee])?;
        let kind = match (name.text, written.this, written.new_target) {
            ("new", None, new_target) => {
                operands.push(self.value(new_target.unwrap_or(written.callee))?);
                Some(CallKind::Construct)
            }
            ("new", Some(this), _) => {
                return Err(Error::at(this.span, "`new` makes its own `this`"));
            }
            (_, None, Some(new_target)) => {
                return Err(Error::at(
                    new_target.span,
                    "a call with `for` runs a constructor's body, and needs `on` too",
                ));
            }
            (_, Some(this), Some(new_target)) => {
                operands.extend(self.values(&[this, new_target])?);
                None
            }
            (_, this, None) => {
                let this = this.map(|it| self.value(it)).transpose()?;
                operands.push(this.unwrap_or_else(|| self.constant(Constant::Undefined)));
                Some(if name.text == "call" { CallKind::Plain } else { CallKind::Proper })
            }
        };
        operands.extend(self.values(&written.arguments)?);
        let call: Basic = match kind {
            Some(kind) => {
                self.quote_callee(written.callee, &operands)?;
                Operation::Call(Call { kind, callee: written.callee.span }).into()
            }
            None => CallPart::ConstructorBody.into(),
        };
        let op = match (written.direct, call) {
            (Some(label), _) if name.text == "new" => {
                return Err(Error::at(
                    label.span,
                    "`new` cannot be direct; only the call of a constructor's body can",
                ));
            }
            (Some(label), call) => {
                WrittenOp::of(DirectCall { function: self.labels.name(label)?, call: call.into() })
            }
            (None, Basic::Operation(call)) => WrittenOp::of(call),
            (None, _) => WrittenOp::of(CallPart::ConstructorBody),
        };
        Ok((op, operands))
    }

    fn quote_callee(&mut self, callee: Atom<'s>, operands: &Values) -> Result {
        let earlier = *self.calls.entry(callee.text).and_modify(|count| *count += 1).or_default();
        let quoted =
            self.about.callees.get(callee.text).and_then(|all| all.get(earlier).or(all.last()));
        let text = match quoted {
            Some(text) => text.text()?.to_string(),
            None => usual_callee(callee.text, self.reads.get(&operands[0]).map(|it| (it.0, &it.1))),
        };
        self.quotations.insert(callee.span, text);
        Ok(())
    }

    fn property(&mut self, name: Atom, written: &Access) -> Result<Applied> {
        let access = match (name.text, written.receiver, written.value) {
            ("get", None, None) => Some(PropertyAccess::Get),
            ("get", Some(_), None) => Some(PropertyAccess::GetWithReceiver),
            ("set" | "set_strict", None, Some(_)) => {
                Some(PropertyAccess::Set { strict: name.text != "set" })
            }
            ("define", None, Some(_)) => Some(PropertyAccess::Define),
            _ => None,
        };
        let (holder, member) = written.split();
        let key = match (member, written.key) {
            (Some(Atom { text: "#", .. }), Some(_)) => Some(PropertyKey::Private),
            (Some(member), None) => Some(PropertyKey::Named(member.text.into())),
            // Only a key that cannot follow a dot is written so.
            (None, Some(key)) => Some(match key.is_string().then(|| key.text()).transpose()? {
                Some(key) if !key.is_plain_name() && key.array_index().is_none() => {
                    PropertyKey::Named(key)
                }
                _ => PropertyKey::Computed,
            }),
            (None, None) | (Some(_), Some(_)) => None,
        };
        let (Some(access), Some(key), None) = (access, key, written.index) else {
            let value = if name.text == "get" { "" } else { ", value" };
            let message = format!(
                "this is written `{0} object.name{value}` or `{0} object[key]{value}`",
                name.text
            );
            return Err(Error::at(name.span, message));
        };
        let key_operand = written.key.filter(|_| !matches!(key, PropertyKey::Named(_)));
        let operands = Vec::from_iter(
            [Some(holder), key_operand, written.receiver, written.value].into_iter().flatten(),
        );
        Ok((WrittenOp::of(Operation::Property(access, key)), self.values(&operands)?))
    }

    fn field(&mut self, name: Atom, written: &Access) -> Result<Applied> {
        let (holder, member) = written.split();
        let field = member.xor(written.key).filter(|it| member.is_some() || it.is_string());
        let is_whole = field.is_some()
            && written.receiver.is_none()
            && written.value.is_some() == (name.text == "store");
        ensure(is_whole, name.span, || match name.text {
            "capture" => "this is written `capture closure.name`".into(),
            "load" => "this is written `load record.name`".into(),
            _ => "this is written `store record.name, value`".into(),
        })?;
        let field: Text = field.map_or(Ok(Text::default()), Atom::text)?;
        let index =
            written.index.map_or(Ok(Field::implied_index(&field)), |it| it.number("an index"))?;
        let storage = match name.text {
            "capture" => Storage::Capture { index, name: field },
            // That a field is never written again is more than an edited file can be trusted for.
            "load" => Storage::Load(Field { index, name: field, settles: false }),
            _ => Storage::Store(Field { index, name: field, settles: false }),
        };
        Ok((
            WrittenOp::of(storage),
            self.values(&Vec::from_iter([holder].into_iter().chain(written.value)))?,
        ))
    }
}

impl<'s> Access<'s> {
    /// The holder, and what follows its dot. In `x.2.length` that is the last dot, and `x.2[i]` has none.
    fn split(&self) -> (Atom<'s>, Option<Atom<'s>>) {
        let after = |word: Atom<'s>, dot: usize| {
            Some(word.part(dot + 1, word.text.len())).filter(|it| !it.text.is_empty())
        };
        let holder = self.holder;
        match (self.member, holder.text.rfind('.')) {
            (Some(member), _) => (holder, after(member, 0)),
            (None, Some(dot))
                if !holder.is_string() && (self.key.is_none() || holder.text.ends_with(".#")) =>
            {
                (holder.part(0, dot), after(holder, dot))
            }
            (None, _) => (holder, None),
        }
    }
}
