//! Runs the programs of a range of seeds, and shrinks those on which two ways differ.

use std::fmt;
use std::ops::Range;

use nanojs::internal::on_large_stack;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use similar::TextDiff;

use crate::generate::Programs;
use crate::node;
use crate::shrink::Shrinker;
use crate::ways::{self, FAULT, Plant, REFERENCE, Subject};

/// How many programs go to one node process.
const BATCH: usize = 1_000;

pub struct Survey {
    pub seeds: Range<u64>,
    pub ways: fn(seed: u64) -> Vec<String>,
    /// The command that starts node.
    pub node: Option<String>,
    pub plant: Plant,
    pub most_failures: usize,
}

#[derive(Default)]
pub struct Findings {
    pub programs: u64,
    pub discarded: u64,
    pub compared_with_node: u64,
    pub compilations: u64,
    pub deoptimizations: u64,
    pub failures: Vec<Failure>,
}

pub struct Failure {
    pub seed: u64,
    pub way: String,
    pub original_length: usize,
    /// After shrinking.
    pub source: String,
    pub difference: String,
}

/// A program for node, and what nanojs has made of it.
struct Question {
    seed: u64,
    source: String,
    expected: String,
}

impl Default for Survey {
    fn default() -> Self {
        Survey { seeds: 0..0, ways: ways::share, node: None, plant: |_| {}, most_failures: 5 }
    }
}

impl Survey {
    pub fn run(&self) -> Findings {
        on_large_stack(|| {
            let (mut findings, mut questions) = (Findings::default(), Vec::new());
            for seed in self.seeds.clone() {
                questions.extend(self.compare_ways(seed, &mut findings));
                if questions.len() == BATCH || seed + 1 == self.seeds.end {
                    self.compare_with_node(&std::mem::take(&mut questions), &mut findings);
                }
                if findings.failures.len() >= self.most_failures {
                    break;
                }
            }
            findings
        })
    }

    fn compare_ways(&self, seed: u64, findings: &mut Findings) -> Option<Question> {
        let source = generate(seed).1.current().source();
        let mut subject = Subject::new(&source, self.plant);
        let Some(expected) = subject.expected() else {
            findings.discarded += 1;
            return None;
        };
        assert!(!expected.contains(FAULT), "seed {seed}:\n{source}\n{expected}");
        if let Some(way) = (self.ways)(seed).iter().find(|way| subject.behaviour(way) != expected) {
            findings.failures.push(self.shrink(seed, way, |subject, _| subject.behaviour(way)));
        }
        findings.programs += 1;
        for statistics in subject.statistics {
            findings.compilations += statistics.functions_compiled + statistics.loops_compiled;
            findings.deoptimizations += statistics.deoptimizations;
        }
        Some(Question { seed, source: node::translate(&source)?, expected })
    }

    fn compare_with_node(&self, questions: &[Question], findings: &mut Findings) {
        let Some(node) = &self.node else { return };
        let sources = Vec::from_iter(questions.iter().map(|question| &*question.source));
        for (question, answer) in questions.iter().zip(node::behaviours(node, &sources)) {
            findings.compared_with_node += 1;
            if answer != question.expected && findings.failures.len() < self.most_failures {
                findings.failures.push(self.shrink(question.seed, node, |_, source| {
                    let source = node::translate(source).expect("shrinking adds no lambda");
                    node::behaviours(node, &[&source]).remove(0)
                }));
            }
        }
    }

    fn shrink(
        &self,
        seed: u64,
        way: &str,
        observe: impl Fn(&mut Subject, &str) -> String,
    ) -> Failure {
        let (mut runner, program) = generate(seed);
        let original_length = program.current().source().len();
        let verdict = runner.run_one(program, |program| {
            let source = program.source();
            let mut subject = Subject::new(&source, self.plant);
            let expected = subject.expected().filter(|it| !it.contains(FAULT));
            let expected = expected.ok_or(TestCaseError::reject("it has no reference"))?;
            let found = observe(&mut subject, &source);
            let diff = TextDiff::from_lines(&expected, &found)
                .unified_diff()
                .header(REFERENCE, way)
                .to_string();
            if found == expected { Ok(()) } else { Err(TestCaseError::fail(diff)) }
        });
        let Err(TestError::Fail(difference, program)) = verdict else {
            panic!("seed {seed} has failed with {way}, but only once")
        };
        let (source, difference) = (program.source(), difference.to_string());
        Failure { seed, way: way.into(), original_length, source, difference }
    }
}

fn generate(seed: u64) -> (TestRunner, Shrinker) {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 5_000,
        ..Config::default()
    });
    let program = Programs.new_tree(&mut runner).expect("the grammar rejects nothing");
    (runner, program)
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Findings {
            programs,
            discarded,
            compared_with_node,
            compilations,
            deoptimizations,
            failures,
        } = self;
        failures.iter().try_for_each(|failure| writeln!(f, "{failure}"))?;
        write!(
            f,
            "{programs} programs, {compared_with_node} of them against node, {discarded} discarded; "
        )?;
        write!(
            f,
            "{compilations} compilations, {deoptimizations} deoptimizations; {} failures",
            failures.len()
        )
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Failure { seed, way, source, difference, .. } = self;
        write!(f, "Seed {seed} differs with {way}. It shrinks to:\n\n{source}\n\n{difference}")
    }
}
