//! What surrounds a place in the source, as far as it changes how a token is read.
//!
//! The standard's grammar passes this down as parameters, which would make our tables five times
//! as large. Here each symbol on the stack carries it, so it ends when its production does.

use super::automaton::Entry;
use crate::lexer::Kind;

#[derive(Clone, Copy, Default)]
pub struct Context {
    /// `yield` is a keyword.
    pub in_generator: bool,
    /// `await` is a keyword.
    pub in_async: bool,
    /// The `;` before `else` may be left out.
    pub in_lambda: bool,
    /// `in` is not an operator, because it would make this a `for (… in …)` loop.
    pub at_start_of_for: bool,
    /// Among a class's elements, and inside none of their values or brackets.
    in_class_body: bool,
    /// How many brackets and functions are open.
    pub nesting: u16,
}

impl Context {
    pub fn at_top_level(in_async: bool) -> Self {
        Context { in_async, ..Context::default() }
    }

    /// The context after `terminal` is shifted onto `stack`.
    pub fn after(terminal: Kind, stack: &[Entry]) -> Self {
        let below = |distance| stack.iter().rev().nth(distance).and_then(|entry| entry.terminal);
        let mut context = stack[stack.len() - 1].context;
        if terminal.is_opener() {
            context.nesting += 1;
            context.at_start_of_for = below(0) == Some(Kind::For);
            // The brace follows `class`, its name, or what it extends.
            let is_class = |kind| matches!(kind, Some(Kind::Class | Kind::ClassDeclaration));
            let follows_name_or_parent =
                below(0).is_none() && (is_class(below(1)) || below(1) == Some(Kind::Extends));
            context.in_class_body =
                terminal == Kind::OpenBrace && (is_class(below(0)) || follows_name_or_parent);
        } else if terminal.is_closer() {
            context.nesting -= 1;
        }
        match terminal {
            Kind::OpenParameters => context.enter_function(stack),
            Kind::Arrow => {
                context.enter_function(stack);
                context.nesting += 1;
            }
            // A field's value is a function of its own.
            Kind::Equals if context.in_class_body => {
                (context.in_class_body, context.in_generator, context.in_async) =
                    (false, false, false);
            }
            Kind::LambdaBody => {
                context.in_lambda = true;
                context.nesting += 1;
            }
            Kind::Semicolon | Kind::ForIn | Kind::Of | Kind::Question => {
                context.at_start_of_for = false;
            }
            // Only the middle of `a ? b : c` is sheltered like the inside of a bracket.
            Kind::Colon if below(1) == Some(Kind::Question) => {
                context = stack[stack.len() - 3].context;
            }
            _ => {}
        }
        context
    }

    /// Reads `async function *` backwards, from before the function's name or an arrow's parameters.
    fn enter_function(&mut self, stack: &[Entry]) {
        let terminals = stack.iter().rev().take(4).map(|entry| entry.terminal);
        let mut words = terminals.skip_while(Option::is_none).map_while(|kind| kind).peekable();
        self.in_generator = words.next_if_eq(&Kind::Star).is_some();
        words.next_if(|word| matches!(word, Kind::Function | Kind::FunctionDeclaration));
        self.in_async = matches!(words.next(), Some(Kind::Async | Kind::AsyncMethod));
    }
}
