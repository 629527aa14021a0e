//! A file a command.

mod completions;
mod report;

use crate::failure::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Report on access logs, in the terminal, as JSON or as HTML
    Report(report::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Report(args) => report::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}
