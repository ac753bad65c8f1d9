//! `fugou homework`.

use anyhow::{Context, anyhow};
use clap::Args;
use fugou::random::Random;

use super::Finish;
use super::output::print;
use crate::registry::homework::SHEETS;

const WIDTH: usize = 80;

/// Print a sheet of freshly drawn problems on a chapter, or its key
#[derive(Args)]
#[command(after_help = "\
Examples:
  fugou homework linear --seed 7
  fugou homework linear --seed 7 --answers")]
pub struct Homework {
    /// The chapter, by the name of its page
    chapter: String,
    /// The same seed gives the same sheet
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print each problem's answer under it
    #[arg(long)]
    answers: bool,
    /// How many problems of each kind, up to 100
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=100))]
    each: u8,
}

impl Homework {
    pub(super) fn run(self) -> anyhow::Result<Finish> {
        let (name, kinds) =
            SHEETS.iter().find(|(name, _)| *name == self.chapter).with_context(|| {
                let names: Vec<_> = SHEETS.iter().map(|(name, _)| *name).collect();
                format!("no chapter is named {:?}; there are: {}", self.chapter, names.join(", "))
            })?;
        let title = if self.answers { "Key" } else { "Homework" };
        let mut sheet = format!("{title}: {name}, sheet {}\n", self.seed);
        let (mut random, count) = (Random::new(self.seed), kinds.len() * usize::from(self.each));
        for (number, draw) in (1..=count).zip(kinds.iter().cycle()) {
            let problem =
                draw(&mut random).map_err(|error| anyhow!("problem {number}: {error}"))?;
            sheet += &set(&format!("{:<3} ", format!("{number}.")), &problem.question);
            if self.answers {
                sheet += &set("    Answer: ", &problem.answer);
            }
        }
        print(&sheet)?;
        Ok(Finish::Done)
    }
}

/// A blank line, and then `text` filled to the width of a page behind its `lead`.
fn set(lead: &str, text: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent(lead).subsequent_indent("    ");
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    format!("\n{}\n", textwrap::fill(text, options))
}
