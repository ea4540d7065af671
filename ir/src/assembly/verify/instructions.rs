//! The target has each instruction, with those operands; and the flags are set where they are read.

use super::flaw::{At, Checked};
use crate::assembly::{
    Class, Condition, Constant, Convention, Form, Function, Instruction, Mention, Opcode, Operand,
};
use crate::graph::machine::Width;

pub fn check<M: Mention>(function: &Function<M>) -> Checked {
    for (id, block) in function.blocks() {
        let mut setter = None;
        for (index, it) in block.instructions.iter().enumerate() {
            let at = At::instruction(function, id, index);
            check_forms(&at, it)?;
            check_classes(&at, it)?;
            at.ensure(it.opcode.condition().is_none_or(|asked| answers(setter, asked)), |names| {
                let mnemonic = names.mnemonic(it);
                format!("nothing just before `{mnemonic}` sets the flags that it reads")
            })?;
            if !it.opcode.keeps_flags() {
                setter = Some(it);
            }
        }
    }
    Ok(())
}

fn answers<M: Mention>(setter: Option<&Instruction<M>>, asked: Condition) -> bool {
    setter.is_some_and(|it| match it.opcode {
        Opcode::Checked(_) => asked.is_of_overflow(),
        Opcode::Compare => {
            !asked.is_of_overflow() && asked.is_of_floats() == (it.width == Width::F64)
        }
        _ => false,
    })
}

fn check_forms<M: Mention>(at: &At<M>, it: &Instruction<M>) -> Checked {
    let header = &at.function.header;
    let (target, table) = (header.target, header.target.table());
    at.ensure((table.mnemonic)(it.opcode, it.width).is_some(), |_| {
        format!("{target} has no such instruction, at this width")
    })?;
    for (index, operand) in it.operands.iter().enumerate() {
        at.ensure(table.accepts(it.opcode, it.width, index, operand.form()), |names| {
            let form = match operand.form() {
                Form::Register => "a register",
                Form::Slot => "a slot",
                Form::Constant(_) => "this constant",
                Form::Memory { .. } => "this address",
            };
            format!(
                "on {target}, operand {} of `{}` cannot be {form}",
                index + 1,
                names.mnemonic(it)
            )
        })?;
        let is_listed = match *operand {
            Operand::Constant(Constant::Linked(index)) => (index as usize) < header.linked.len(),
            _ => true,
        };
        at.ensure(is_listed, |_| "a constant here is not in the function's list".into())?;
    }
    Ok(())
}

fn check_classes<M: Mention>(at: &At<M>, it: &Instruction<M>) -> Checked {
    let (header, own) = (&at.function.header, Class::of(it.width));
    let (results, operands): (&[Class], &[Class]) = match it.opcode {
        Opcode::Move | Opcode::Load | Opcode::LoadAddress => (&[own], &[own]),
        Opcode::Store | Opcode::Compare => (&[], &[own, own]),
        Opcode::StackPointer | Opcode::Set(_) => (&[own], &[]),
        Opcode::Binary(_) | Opcode::Checked(_) | Opcode::Select(_) => (&[own], &[own, own]),
        Opcode::Unary(_, from) => (&[own], &[Class::of(from)]),
        Opcode::Switch(_) => (&[], &[Class::Int]),
        Opcode::Jump | Opcode::Branch(_) | Opcode::Trap => (&[], &[]),
        Opcode::PassExtra => {
            return at.ensure(it.results.is_empty(), |_| "it has no result".into());
        }
        Opcode::Parameters | Opcode::Call(..) | Opcode::TailCall | Opcode::Return => {
            return check_convention(at, it);
        }
    };
    let has_class = |(operand, &class): (&Operand<M>, _)| match operand {
        Operand::Memory(_) => operand.mentions().all(|it| header.class(it.value()) == Class::Int),
        _ => header.class_of_operand(operand) == class,
    };
    let fits = it.results.iter().map(|it| header.class(it.value())).eq(results.iter().copied())
        && it.operands.len() == operands.len()
        && it.operands.iter().zip(operands).all(has_class);
    at.ensure(fits, |names| {
        format!("`{}` takes {operands:?} and gives {results:?}", names.mnemonic(it))
    })
}

fn check_convention<M: Mention>(at: &At<M>, it: &Instruction<M>) -> Checked {
    /// The stub, the routine and three arguments.
    const RARE_OPERANDS: usize = 5;
    let header = &at.function.header;
    let is_int = |operand| header.class_of_operand(operand) == Class::Int;
    let has_site = |site: Option<u32>| site.is_none_or(|it| (it as usize) < header.sites.len());
    let is_whole = match it.opcode {
        Opcode::Call(Convention::KeepRegisters, site) => {
            let is_plain = it.results.is_empty() && it.operands.iter().all(is_int);
            is_plain && has_site(site) && (2..=RARE_OPERANDS).contains(&it.operands.len())
        }
        Opcode::Call(_, site) => it.operands.first().is_some_and(is_int) && has_site(site),
        Opcode::TailCall => it.operands.first().is_some_and(is_int) && it.results.is_empty(),
        _ => true,
    };
    let fits = header.constraints(it).is_none_or(|fixed| {
        (0..it.operands.len()).all(|index| fixed.operand(index).is_some())
            && (0..it.results.len()).all(|index| fixed.result(index).is_some())
    });
    at.ensure(is_whole && fits, |_| {
        "its operands and results do not fit the calling convention".into()
    })
}
