//! What `--trace=deopt` must know of a guard, to say why it has failed.

use la_arena::ArenaMap;

use super::{Arithmetic, Conversion, Fast, Guard, Guarded, Memory, Test};
use crate::Text;
use crate::graph::{BlockId, Function, Instruction, Language, Site, Terminator, Value};
use crate::operation::Constant;

/// An instruction that may deoptimize.
pub struct Suspect {
    pub check: Check,
    /// The place in the source that it checks for.
    pub site: Site,
    /// Those that a report shows: its operands, or those of the test that it guards.
    pub values: Vec<Value>,
    /// What the source knows the first of them by.
    pub subject: Option<Subject>,
    /// What the branches just before it would have accepted instead, each with the constant that it compares with.
    pub alternatives: Vec<(Test, Option<Constant>)>,
}

pub enum Check {
    Fast(Fast),
    Convert(Conversion),
    /// An index is to lie within a buffer of elements, which is not the same as below the array's length.
    Room,
    /// If a test gives the condition: that test, and the truth that it is to have.
    Condition(Option<(Fast, bool)>),
}

pub enum Subject {
    Variable(Text),
    ResultOf(Site),
}

/// Describes the instructions of one function.
pub struct Suspects<'f, L: Language> {
    function: &'f Function<L>,
    definitions: ArenaMap<Value, &'f Instruction<L::Op>>,
    /// The sites of the operations and branches that use each value.
    users: ArenaMap<Value, Vec<&'f Site>>,
    /// For each value, the first guard that asks for its kind or its shape.
    closer_looks: ArenaMap<Value, (&'f Fast, &'f Site)>,
    only_predecessors: ArenaMap<BlockId, BlockId>,
    as_conversion: fn(&L::Op) -> Option<Conversion>,
}

impl<'f, L: Language<Op: Guarded, Constant = Constant>> Suspects<'f, L> {
    pub fn of(function: &'f Function<L>, as_conversion: fn(&L::Op) -> Option<Conversion>) -> Self {
        let definitions = function.instructions().map(|it| (it.result, it)).collect();
        let operations = function.instructions().filter(|it| it.op.fast().is_some());
        let branches = function.blocks().filter_map(|(_, block)| match &block.terminator {
            Terminator::Branch { site, .. } => Some((block.terminator.operands(), site)),
            _ => None,
        });
        let mut users = ArenaMap::<_, Vec<_>>::new();
        for (operands, site) in operations.map(|it| (&it.operands[..], &it.site)).chain(branches) {
            operands.iter().for_each(|&operand| users.entry(operand).or_default().push(site));
        }
        let mut closer_looks = ArenaMap::new();
        for it in function.instructions() {
            if let Some(guard @ Fast::Guard(Guard::Kind(_) | Guard::Shape(_))) = it.op.fast() {
                closer_looks.entry(it.operands[0]).or_insert((guard, &it.site));
            }
        }
        let incoming = function.incoming();
        let single = incoming.iter().filter(|(_, edges)| edges.len() == 1);
        let only_predecessors = single.map(|(id, edges)| (id, edges[0].0)).collect();
        Suspects { function, definitions, users, closer_looks, only_predecessors, as_conversion }
    }

    /// `None` if the instruction, which stands in this block, cannot deoptimize.
    pub fn describe(&self, block: BlockId, it: &Instruction<L::Op>) -> Option<Suspect> {
        it.op.traits().may_deoptimize.then_some(())?;
        let (check, values) = match it.op.fast() {
            None => return Some(self.conversion(it, 0, (self.as_conversion)(&it.op)?)),
            Some(&Fast::Guard(Guard::Truth(truth))) => self.condition(it.operands[0], truth),
            Some(op) => (self.check(op, it), it.operands.to_vec()),
        };
        let (first, site) = (values.first().map(|&it| self.unguarded(it)), it.site.clone());
        let alternatives = first.map(|it| self.alternatives(block, &site, it)).unwrap_or_default();
        let subject = first.and_then(|it| self.subject(it, &site));
        Some(Suspect { check, site, values, subject, alternatives })
    }

    /// The conversion of one of an instruction's operands, whether or not `box` has written it.
    pub fn conversion(&self, it: &Instruction<L::Op>, operand: usize, how: Conversion) -> Suspect {
        let value = self.unguarded(it.operands[operand]);
        // One that `box` made for an edge or a `return` has the site of whatever came before it.
        let mut users = self.users.get(it.result).into_iter().flatten();
        let has_own_site =
            (self.as_conversion)(&it.op).is_none() || users.any(|user| user.is_same(&it.site));
        let site = if has_own_site { &it.site } else { self.birthplace(value) };
        Suspect {
            check: Check::Convert(how),
            site: site.clone(),
            values: vec![it.operands[operand]],
            subject: self.subject(value, site),
            alternatives: Vec::new(),
        }
    }

    fn check(&self, op: &Fast, it: &Instruction<L::Op>) -> Check {
        let made_by = |operand: usize| self.definitions.get(it.operands[operand])?.op.fast();
        match (op, self.closer_looks.get(it.result)) {
            // It only clears the way for that one, which says what was really expected.
            (Fast::Guard(Guard::Cell), Some(&(next, site))) if site.is_same(&it.site) => {
                Check::Fast(next.clone())
            }
            (Fast::Guard(Guard::Bounds), _)
                if made_by(1) == Some(&Fast::Memory(Memory::Capacity)) =>
            {
                Check::Room
            }
            _ => Check::Fast(op.clone()),
        }
    }

    fn condition(&self, mut value: Value, truth: bool) -> (Check, Vec<Value>) {
        use Arithmetic::{FloatEq, FloatLe, FloatLt, IntEq, IntLe, IntLt, Not};
        let mut wanted = truth;
        while let Some(definition) = self.definitions.get(value) {
            match definition.op.fast() {
                Some(Fast::Arithmetic(Not)) => (value, wanted) = (definition.operands[0], !wanted),
                Some(
                    test @ (Fast::Test(_)
                    | Fast::Arithmetic(IntLt | IntLe | IntEq | FloatLt | FloatLe | FloatEq)),
                ) => {
                    let mut operands = definition.operands.to_vec();
                    let is_same = *test == Fast::Test(Test::Same);
                    if is_same && self.function.constants.contains(operands[0]) {
                        operands.reverse();
                    }
                    return (Check::Condition(Some((test.clone(), wanted))), operands);
                }
                _ => break,
            }
        }
        (Check::Condition(None), Vec::new())
    }

    /// A site that has met several shapes or callees tests for each in turn, and guards only the last.
    fn alternatives(
        &self,
        mut block: BlockId,
        site: &Site,
        value: Value,
    ) -> Vec<(Test, Option<Constant>)> {
        let mut tests = Vec::new();
        while let Some(&before) = self.only_predecessors.get(block) {
            match &self.function.blocks[before].terminator {
                Terminator::Jump(_) => {}
                Terminator::Branch { condition, arms: [_, otherwise], site: own }
                    if own.is_same(site) && otherwise.target == block =>
                {
                    tests.extend(self.test_of(*condition, value));
                }
                _ => break,
            }
            block = before;
        }
        tests.reverse();
        tests
    }

    fn test_of(&self, condition: Value, value: Value) -> Option<(Test, Option<Constant>)> {
        let Instruction { op, operands, .. } = self.definitions.get(condition)?;
        let Fast::Test(test) = op.fast()? else { return None };
        let constant = operands.get(1).and_then(|&it| self.function.constants.get(it));
        (self.unguarded(operands[0]) == value).then(|| (test.clone(), constant.cloned()))
    }

    fn subject(&self, value: Value, guard: &Site) -> Option<Subject> {
        // Every use of one constant is the same value, whatever variable it came through.
        (!self.function.constants.contains(value)).then_some(())?;
        let made_at = || self.definitions.get(value).map(|it| &it.site);
        let name = self.function.names.values[value].0.clone().map(Subject::Variable);
        name.or_else(|| {
            made_at().filter(|it| it.span != guard.span).cloned().map(Subject::ResultOf)
        })
    }

    fn birthplace(&self, value: Value) -> &'f Site {
        let input = || self.function.inputs().find(|it| it.1 == value).map(|it| &it.0.site);
        self.definitions.get(value).map(|it| &it.site).or_else(input).unwrap_or(&self.function.site)
    }

    /// The value as it was before any guard passed it on, or any conversion.
    fn unguarded(&self, mut value: Value) -> Value {
        let passes_on = |op: &L::Op| op.passes_on() || (self.as_conversion)(op).is_some();
        while let Some(guard) = self.definitions.get(value).filter(|it| passes_on(&it.op)) {
            value = guard.operands[0];
        }
        value
    }
}
