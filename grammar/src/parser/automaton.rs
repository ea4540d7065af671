//! Runs lalrpop's tables, and answers the question that its own loop cannot: would this fit here?

use std::mem::discriminant;

use lalrpop_util::ParseError;
use lalrpop_util::state_machine::{ParserAction, ParserDefinition, SimulatedReduce, SymbolTriple};
use nanojs_ir::Span;
use nanojs_ir::ast::Statement;

use super::context::Context;
use crate::build::Builder;
use crate::error::{Result, SyntaxError};
use crate::lexer::{Kind, Token};
use crate::tables::__parse__Program::__StateMachine as Tables;
use crate::{MAX_NESTING, MAX_TREE_DEPTH};

type State = i16;
type Rule = i16;
type Nonterminal = usize;

/// What the tables say to do in one state, with one terminal next.
enum Action {
    Shift(State),
    Reduce(Rule),
    Error,
}

/// What is known of a symbol on the stack, beside its state and its tree.
#[derive(Clone, Copy)]
pub struct Entry {
    /// `None` for a nonterminal.
    pub terminal: Option<Kind>,
    /// The context of what comes after it in its production.
    pub context: Context,
    depth: u16,
}

/// Three stacks that grow and shrink together. `states` and `entries` have one more, for the start.
pub struct Automaton<'b, 's> {
    tables: Tables<'b, 's>,
    builder: &'b Builder<'s>,
    states: Vec<State>,
    entries: Vec<Entry>,
    symbols: Vec<SymbolTriple<Tables<'b, 's>>>,
    /// By rule: what it produces, if it has been seen to be a renaming. See [`Self::reduce`].
    renamings: Vec<Option<Nonterminal>>,
    /// Gets each token that is shifted.
    record: Option<&'b mut Vec<Token>>,
}

impl<'b, 's> Automaton<'b, 's> {
    pub fn new(
        builder: &'b Builder<'s>,
        context: Context,
        record: Option<&'b mut Vec<Token>>,
    ) -> Self {
        let tables = Tables::new(builder);
        let states = vec![tables.start_state()];
        let entries = vec![Entry { terminal: None, context, depth: 0 }];
        Automaton {
            tables,
            builder,
            states,
            entries,
            symbols: Vec::new(),
            renamings: Vec::new(),
            record,
        }
    }

    /// If the terminal would fit next, the context that it would stand in. Nothing changes.
    ///
    /// A reduction replaces the top of the stack with one state. So however many are tried, the
    /// stack is what is left of the real one, with a single new state on top.
    // ANCHOR: probe
    pub fn probe(&self, terminal: Kind) -> Option<Context> {
        let column = self.tables.token_to_index(&terminal);
        let mut top = self.states.len() - 1;
        let mut state = self.states[top];
        let mut context = self.entries[top].context;
        loop {
            let rule = match self.action(state, column) {
                Action::Shift(_) => return Some(context),
                Action::Error => return None,
                Action::Reduce(rule) => rule,
            };
            match self.tables.simulate_reduce(rule) {
                SimulatedReduce::Accept => return Some(context),
                SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } => {
                    let below = top - states_to_pop;
                    state = self.tables.goto(self.states[below], nonterminal_produced);
                    context = self.entries[below].context;
                    top = below + 1;
                }
            }
        }
    }
    // ANCHOR_END: probe

    /// Takes a token that [`Self::probe`] has found to fit.
    pub fn shift(&mut self, token: Token) -> Result {
        let column = self.tables.token_to_index(&token.kind).expect("it is a terminal");
        let state = loop {
            match self.action(self.state(), Some(column)) {
                Action::Shift(state) => break state,
                Action::Reduce(rule) => self.reduce(rule)?,
                Action::Error => unreachable!("the token fits"),
            }
        };
        let context = Context::after(token.kind, &self.entries);
        if context.nesting > MAX_NESTING {
            let message = format!("brackets and functions nest more than {MAX_NESTING} deep here");
            return Err(SyntaxError::new(message, token.span));
        }
        let symbol = self.tables.token_to_symbol(column, token.kind);
        self.states.push(state);
        self.entries.push(Entry { terminal: Some(token.kind), context, depth: 0 });
        self.symbols.push((token.span.start, symbol, token.span.end));
        if let Some(record) = &mut self.record {
            record.push(token);
        }
        Ok(())
    }

    /// Takes the end of the source, which [`Self::probe`] has found to fit.
    pub fn finish(mut self) -> Result<Vec<Statement>> {
        loop {
            let Action::Reduce(rule) = self.action(self.state(), None) else {
                unreachable!("the end fits");
            };
            if let Some(program) = self.run_action(rule)? {
                return Ok(program);
            }
        }
    }

    /// Whether these terminals are the top of the stack.
    pub fn ends_with(&self, terminals: &[Kind]) -> bool {
        let top = &self.entries[self.entries.len().saturating_sub(terminals.len())..];
        top.iter().map(|entry| entry.terminal).eq(terminals.iter().copied().map(Some))
    }

    /// The innermost bracket that is still open.
    pub fn open_bracket(&self) -> Option<OpenBracket> {
        let mut closed = 0;
        for (index, entry) in self.entries.iter().enumerate().rev() {
            match entry.terminal {
                Some(kind) if kind.is_closer() => closed += 1,
                Some(kind) if kind.is_opener() && closed > 0 => closed -= 1,
                Some(kind) if kind.is_opener() => {
                    let (start, _, end) = self.symbols[index - 1];
                    let operator = self.tables.token_to_index(&Kind::Dot);
                    let after_operand = self.action(self.states[index - 1], operator);
                    let follows_operand = !matches!(after_operand, Action::Error);
                    return Some(OpenBracket {
                        kind,
                        span: Span::new(start, end),
                        follows_operand,
                    });
                }
                _ => {}
            }
        }
        None
    }

    /// Most reductions only rename: each `a` is a `Primary`, then a `Member`, and so on through
    /// twenty levels. Once a rule has been seen to do that, only the state need change.
    #[inline]
    fn reduce(&mut self, rule: Rule) -> Result {
        let Some(&Some(nonterminal)) = self.renamings.get(rule as usize) else {
            return self.reduce_and_watch(rule);
        };
        let top = self.states.len() - 1;
        self.states[top] = self.tables.goto(self.states[top - 1], nonterminal);
        Ok(())
    }

    /// A rule renames if it takes one nonterminal, gives a value of the same type and builds no node.
    fn reduce_and_watch(&mut self, rule: Rule) -> Result {
        let top_type = |this: &Self| this.symbols.last().map(|(_, symbol, _)| discriminant(symbol));
        let takes_nonterminal = self.entries[self.entries.len() - 1].terminal.is_none();
        let type_before = top_type(self);
        self.run_action(rule)?;
        if takes_nonterminal
            && top_type(self) == type_before
            && !self.builder.added_level()
            && let SimulatedReduce::Reduce { states_to_pop: 1, nonterminal_produced } =
                self.tables.simulate_reduce(rule)
        {
            self.renamings.resize(self.renamings.len().max(rule as usize + 1), None);
            self.renamings[rule as usize] = Some(nonterminal_produced);
        }
        Ok(())
    }

    /// Reduces by a rule in full. The last rule gives the program.
    fn run_action(&mut self, rule: Rule) -> Result<Option<Vec<Statement>>> {
        let length = match self.tables.simulate_reduce(rule) {
            SimulatedReduce::Reduce { states_to_pop, .. } => states_to_pop,
            SimulatedReduce::Accept => 0,
        };
        let parts = &self.symbols[self.symbols.len() - length..];
        if let (Some((start, ..)), Some((.., end))) = (parts.first(), parts.last()) {
            self.builder.start_production(Span::new(*start, *end));
        }
        match self.tables.reduce(rule, None, &mut self.states, &mut self.symbols) {
            None => self.merge_entries(length).map(|()| None),
            Some(Ok(program)) => Ok(Some(program)),
            Some(Err(ParseError::User { error })) => Err(error),
            Some(Err(_)) => unreachable!("an action fails only with a `SyntaxError`"),
        }
    }

    /// Replaces the entries of a rule's parts with one for its result.
    fn merge_entries(&mut self, length: usize) -> Result {
        let first = self.entries.len() - length;
        let deepest = self.entries[first..].iter().map(|entry| entry.depth).max().unwrap_or(0);
        let depth = deepest + u16::from(self.builder.added_level());
        if depth > MAX_TREE_DEPTH {
            return Err(too_deep(self.builder.span()));
        }
        let context = self.entries[first - 1].context;
        self.entries.truncate(first);
        self.entries.push(Entry { terminal: None, context, depth });
        Ok(())
    }

    fn state(&self) -> State {
        self.states[self.states.len() - 1]
    }

    /// `column` is the terminal's index in the tables, or `None` for the end of the source.
    fn action(&self, state: State, column: Option<usize>) -> Action {
        let action = match column {
            Some(column) => self.tables.action(state, column),
            None => self.tables.eof_action(state),
        };
        let as_shift = ParserAction::<Tables>::as_shift(action).map(Action::Shift);
        let as_reduce = ParserAction::<Tables>::as_reduce(action).map(Action::Reduce);
        as_shift.or(as_reduce).unwrap_or(Action::Error)
    }
}

pub struct OpenBracket {
    pub kind: Kind,
    pub span: Span,
    /// As the `(` of a call does.
    pub follows_operand: bool,
}

#[cold]
fn too_deep(span: Span) -> SyntaxError {
    let message =
        format!("this chain of operators or statements is more than {MAX_TREE_DEPTH} long");
    SyntaxError::new(message, Span::new(span.end, span.end))
        .with_help("split it up, with variables for its parts")
}
