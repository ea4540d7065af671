//! One round with a filter: a document goes out, and the answer is read against what was kept of it.

use nanojs_ir::Fault;
use nanojs_ir::graph::world::World;
use nanojs_ir::tree::OneFunction;
use nanojs_passes::{Pass, Stage};
use serde::Deserialize;

use crate::fields::{Fields, Mistake, shortened};
use crate::graph::{self, Context, Sent};
use crate::handles::Handles;
use crate::{Json, headed, tree};

pub struct Exchange<'a> {
    input: &'a Stage,
    document: Json,
    handles: Handles,
    sent: Vec<Sent>,
}

/// Why an answer is not taken.
pub enum Refusal {
    /// The parser's complaint, and how the line starts.
    NoJson(String, String),
    Unreadable(Mistake),
    Broken(Fault),
}

impl<'a> Exchange<'a> {
    pub fn new(input: &'a Stage) -> Self {
        let mut handles = Handles::default();
        let (fields, sent) = graph::write(input, &mut handles).unwrap_or_else(|| {
            let script = tree::write(input, None, &mut handles).and_then(|mut it| it.pop());
            let sent = input.get::<OneFunction>().map(Sent::of_tree);
            (script.expect("what is no graph is one tree"), Vec::from_iter(sent))
        });
        Exchange { input, document: headed(input.step(), fields), handles, sent }
    }

    pub fn line(&self) -> String {
        self.document.to_string()
    }

    /// The label of the function that is sent; for a whole script, nothing.
    pub fn subject(&self) -> String {
        self.sent.first().map(Sent::label).unwrap_or_default()
    }

    /// The verified IR of `gives`. Only the passes from `infer` on have a world.
    pub fn read(
        &self,
        line: &str,
        gives: Pass,
        world: Option<&dyn World>,
    ) -> Result<Stage, Refusal> {
        let answer =
            parse(line).map_err(|error| Refusal::NoJson(error, shortened(line.trim_end())))?;
        if gives == self.input.pass && answer == self.document {
            return Ok(self.input.clone());
        }
        let (fields, input, handles) = (Fields::of(&answer)?, self.input, &self.handles);
        if gives.is_whole_script() {
            let stage = tree::read(fields, input, gives, handles)?;
            stage.ir().verify()?;
            return Ok(stage);
        }
        let name = self.subject();
        fields.optional("name", |json| match json.as_str() == Some(&name) {
            true => Ok(()),
            false => {
                Err(Mistake::new(format!("the answer is for {}", shortened(&json.to_string()))))
            }
        })?;
        graph::read(fields, &self.sent, Context { input, gives, handles, world })
    }
}

/// A tree is as deep as its program, so the parser's own limit is too low. This one leaves the stack enough room.
fn parse(line: &str) -> Result<Json, String> {
    const DEEPEST: usize = 200_000;
    let (mut depth, mut is_in_string, mut is_escaped) = (0usize, false, false);
    for byte in line.bytes() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => is_in_string ^= true,
            b'[' | b'{' if !is_in_string && depth == DEEPEST => {
                return Err("it is nested too deeply".into());
            }
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    let mut parser =
        serde_json::Deserializer::from_str(line.trim_start_matches('\u{feff}').trim_end());
    parser.disable_recursion_limit();
    let answer = Json::deserialize(&mut parser).and_then(|answer| parser.end().map(|()| answer));
    answer.map_err(|error| error.to_string().replace("at line 1 column", "at column"))
}

impl Refusal {
    pub(crate) fn within(self, key: &str) -> Refusal {
        match self {
            Refusal::Unreadable(mistake) => mistake.within(format!(".{key}")).into(),
            other => other,
        }
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Refusal::Broken(fault)
    }
}

impl From<Mistake> for Refusal {
    fn from(mistake: Mistake) -> Self {
        Refusal::Unreadable(mistake)
    }
}
