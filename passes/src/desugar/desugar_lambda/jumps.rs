//! `return`, and jumps out of lambdas.
//!
//! An `Exit` cannot leave a function, so a *far* jump unwinds the stack as an exception does. Its
//! target makes a token each time it runs, catches the jumps that carry that token, and marks the
//! token dead when it ends:
//!
//!     'found: {                    let target = jump_target()
//!       each(lambda(x) {           try {
//!         exit 'found        =>      each(fn(x) { far_jump(target, undefined) })
//!       })                           set_live(target, false)
//!     }                            } catch anything as unwinding { land(target, unwinding) }

use nanojs_ir::operation::Suspension;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionKind, LabelId, VariableId};
use nanojs_ir::tree::{Catches, Core, Form, Functions, Program, Structured};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, In, Out, Pass};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Label(LabelId),
    /// The function with this body.
    Body(In),
}

/// A target that is around the point being read.
pub struct Open {
    /// How many functions are around it.
    depth: usize,
    /// What a jump from its own function leaves, once there is one.
    label: Option<LabelId>,
    /// Only the target of a far jump has one.
    token: Option<VariableId>,
    /// Where those of the targets inside it start, among the pass's `tokens`.
    inner_tokens: usize,
}

impl Pass<'_> {
    // ANCHOR: target
    pub(super) fn target(
        &mut self,
        target: Target,
        code: Code,
        body: impl FnOnce(&mut Self) -> Out,
    ) -> Out {
        let token = self.far_targets.contains(&target).then(|| code.temporary("target"));
        let label = if let Target::Label(label) = target { Some(label) } else { None };
        let (depth, outer_tokens) = (self.frames.len(), self.tokens.len());
        self.tokens.extend(token);
        self.open.insert(target, Open { depth, label, token, inner_tokens: self.tokens.len() });
        let body = body(self);
        self.tokens.truncate(outer_tokens);
        let label = self.open.remove(&target).expect("it was added above").label;
        let body = label.map_or(body, |label| code.label(label, body));
        let Some(token) = token else { return body };
        let variable = code.temporary("unwinding");
        let handler = code.apply(Primitive::Land, [code.read(token), code.read(variable)]);
        let body = then_set_live(body, &[token], false, code);
        code.block([
            code.bind(token, code.apply(Primitive::JumpTarget, [])),
            code.add(Core::Try { body, catches: Catches::Anything, variable, handler }),
        ])
    }

    pub(super) fn jump(&mut self, target: Target, value: In, code: Code) -> Out {
        let value = self.node(value);
        let open = self.open.get_mut(&target).expect("a jump has its target");
        if open.depth < self.frames.len() {
            let token = open.token.expect("`far_targets` has found this jump");
            return code.apply(Primitive::FarJump, [code.read(token), value]);
        }
        let label = *open.label.get_or_insert_with(|| code.new_label("return"));
        code.exit(label, then_set_live(value, &self.tokens[open.inner_tokens..], false, code))
    }
    // ANCHOR_END: target

    /// While a coroutine is suspended, its targets are not on the stack.
    pub(super) fn suspend(&mut self, why: Suspension, value: In, code: Code) -> Out {
        let body = &self.open[&self.result_target()];
        let own = &self.tokens[body.inner_tokens - usize::from(body.token.is_some())..];
        let tokens: Vec<_> = own.iter().rev().copied().collect();
        let value = then_set_live(self.node(value), &tokens, false, code);
        then_set_live(code.add(Core::Suspend(why, value)), &tokens, true, code)
    }

    pub(super) fn return_target(&self) -> Target {
        let frame = self.frames.iter().rfind(|frame| frame.kind != FunctionKind::Lambda);
        Target::Body(frame.expect("the top level is no lambda").body)
    }

    pub(super) fn result_target(&self) -> Target {
        Target::Body(self.current().body)
    }
}

/// Has the value of `value`.
fn then_set_live(value: Out, tokens: &[VariableId], is_live: bool, code: Code) -> Out {
    if tokens.is_empty() {
        return value;
    }
    let mut steps = Vec::new();
    let value = code.hold("value", value, &mut steps);
    steps.extend(
        tokens
            .iter()
            .map(|&it| code.apply(Primitive::SetLive, [code.read(it), code.bool(is_live)])),
    );
    code.after(steps, code.read(value))
}

/// Finds the targets that a jump reaches from inside a lambda. They must be known before their
/// bodies are read, since every other way out of them has to mark them dead.
pub fn far_targets(program: &Program<Structured>) -> FxHashSet<Target> {
    let mut search = Search { program, owners: FxHashMap::default(), found: FxHashSet::default() };
    if program.script.functions.iter().any(|(_, info)| info.kind == FunctionKind::Lambda) {
        search.visit(program.root, program.root, program.root);
    }
    search.found
}

struct Search<'a> {
    program: &'a Program<Structured>,
    /// The body of the function that each label is in.
    owners: FxHashMap<LabelId, In>,
    found: FxHashSet<Target>,
}

impl Search<'_> {
    /// `own` is the body of the innermost function, and `returning` the one that `return` leaves.
    fn visit(&mut self, node: In, mut own: In, mut returning: In) {
        let form = &self.program.tree[node];
        match *form {
            Structured::Functions(Functions::Define(ref function)) => {
                own = function.body;
                if self.program.script.functions[function.id].kind != FunctionKind::Lambda {
                    returning = own;
                }
            }
            Structured::Functions(Functions::Coroutine(body)) => (own, returning) = (body, body),
            Structured::Functions(Functions::Return(_)) if returning != own => {
                self.found.insert(Target::Body(returning));
            }
            Structured::Core(Core::Label(label, _)) => _ = self.owners.insert(label, own),
            Structured::Core(Core::Exit(label, _)) if self.owners[&label] != own => {
                self.found.insert(Target::Label(label));
            }
            _ => {}
        }
        form.for_each_child(|child| self.visit(child, own, returning));
    }
}
