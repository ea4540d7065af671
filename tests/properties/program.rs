//! A generated program: the tree of the grammar's forms that gave it, and its text.

use std::fmt;
use std::rc::Rc;

use crate::grammar::{Form, Name, Piece};

#[derive(Clone)]
pub struct Tree {
    pub rule: Name,
    pub form: &'static Form,
    /// One for each hole of the form.
    pub children: Rc<[Tree]>,
}

impl Tree {
    /// The text of a whole program, with the fixtures that it needs.
    pub fn source(&self) -> String {
        let text = self.text(0);
        let mut fixtures = String::new();
        let all = include_str!("fixtures.js").replace('\r', "");
        for fixture in Vec::from_iter(all.trim_end().split("\n\n").skip(1)).into_iter().rev() {
            let name = words(fixture).nth(1).expect("a fixture is a declaration");
            if words(&text).chain(words(&fixtures)).any(|word| word == name) {
                fixtures = format!("{fixture}\n{fixtures}");
            }
        }
        text.replace("/* fixtures */", &fixtures)
    }

    /// `depth` numbers the labels.
    pub fn text(&self, depth: usize) -> String {
        let (mut text, mut children) = (String::new(), self.children.iter());
        for piece in &self.form.pieces {
            text += &match piece {
                Piece::Text(piece) => piece.replace('@', &depth.to_string()),
                Piece::Hole(_) => {
                    let line = text.rsplit('\n').next().unwrap_or_default();
                    let margin = &line[..line.len() - line.trim_start().len()];
                    children.next().unwrap().text(depth + 1).replace('\n', &format!("\n{margin}"))
                }
            };
        }
        text
    }

    /// The outermost trees of a rule below this one.
    pub fn parts(&self, rule: Name) -> Vec<Tree> {
        let within = |it: &Tree| if it.rule == rule { vec![it.clone()] } else { it.parts(rule) };
        self.children.iter().flat_map(within).collect()
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.source())
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}
