//! `while`, `do` and `for`.
//!
//! Each turn of `for (let i …)` has its own `i`. `resolve` has listed the variables for which a
//! closure could tell. Mostly the body only reads them, and then it gets a constant copy, which
//! closures need no cell for:
//!
//!     loop { if i < n { let i#2 = i; body; i = increment(i) } else { exit 'done } }

use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{Copies, Core};

use super::{Code, In, Out, Pass};

impl Pass<'_> {
    // ANCHOR: for_loop
    pub(super) fn for_loop(
        &mut self,
        copies: &Copies,
        test: Option<In>,
        body: In,
        update: Option<In>,
        done: LabelId,
        code: Code,
    ) -> Out {
        if !copies.are_constant_in_body {
            return self.loop_with_fresh(&copies.variables, test, body, update, done, code);
        }
        let test = test.map(|test| self.node(test));
        let mut steps = Vec::new();
        self.with_copies(&copies.variables, &copies.variables, code, &mut steps, |this, steps| {
            steps.push(this.node(body));
        });
        steps.extend(update.map(|update| self.node(update)));
        let turn = code.flat_block(steps);
        code.add(Core::Loop(test.map_or(turn, |test| code.choose(test, turn, code.leave(done)))))
    }
    // ANCHOR_END: for_loop

    /// The general case. The update belongs to the next turn's variables, so it moves to the top.
    fn loop_with_fresh(
        &mut self,
        variables: &[VariableId],
        test: Option<In>,
        body: In,
        update: Option<In>,
        done: LabelId,
        code: Code,
    ) -> Out {
        let (mut setup, mut turn) = (Vec::new(), Vec::new());
        let carried: Vec<_> =
            variables.iter().map(|&it| code.hold("next", code.read(it), &mut setup)).collect();
        self.with_copies(variables, &carried, code, &mut turn, |this, turn| {
            if let Some(update) = update {
                let is_first = code.hold("is_first", code.bool(true), &mut setup);
                let skip = code.write(is_first, code.bool(false));
                turn.push(code.choose(code.read(is_first), skip, this.node(update)));
            }
            turn.extend(test.map(|test| code.when(code.not(this.node(test)), code.leave(done))));
            turn.push(this.node(body));
            let pairs = variables.iter().zip(&carried);
            turn.extend(pairs.map(|(&it, &next)| code.write(next, code.read(this.current(it)))));
        });
        code.after(setup, code.add(Core::Loop(code.flat_block(turn))))
    }

    /// Within `inside`, each variable stands for a fresh one that starts as its source.
    fn with_copies(
        &mut self,
        variables: &[VariableId],
        sources: &[VariableId],
        code: Code,
        steps: &mut Vec<Out>,
        inside: impl FnOnce(&mut Self, &mut Vec<Out>),
    ) {
        for (&variable, &source) in variables.iter().zip(sources) {
            let copy = code.twin(variable);
            steps.push(code.bind(copy, code.read(source)));
            self.copies.insert(variable, copy);
        }
        inside(self, steps);
        variables.iter().for_each(|variable| _ = self.copies.remove(variable));
    }

    pub(super) fn do_while(&mut self, body: In, test: In, done: LabelId, code: Code) -> Out {
        let turn = [self.node(body), code.when(code.not(self.node(test)), code.leave(done))];
        code.add(Core::Loop(code.flat_block(turn)))
    }
}
