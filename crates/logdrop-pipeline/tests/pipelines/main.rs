mod lessons;
mod mistakes;
mod running;
mod steps;

use logdrop_input::{BLOCK_SIZE, Input, Pump};
use logdrop_message::Message;
use logdrop_pipeline::{Cache, Options, Outcome, Plan, Report, Run};
use std::sync::Arc;
use std::thread;

const OPTIONS: Options =
    Options { clock: || 0.0, budget: usize::MAX, most_rows: usize::MAX, audit: None };

#[derive(Clone)]
struct Setup {
    threads: usize,
    block_size: usize,
    options: Options,
    cache: Option<Arc<Cache>>,
}

const PLAIN: Setup = Setup { threads: 1, block_size: BLOCK_SIZE, options: OPTIONS, cache: None };

impl Setup {
    fn run(self, pipeline: &str, files: &[&[u8]]) -> Result<Outcome, Message> {
        let pool = |work: &(dyn Fn() + Sync)| {
            thread::scope(|scope| (0..self.threads).for_each(|_| drop(scope.spawn(work))));
        };
        let named =
            |(index, bytes): (usize, &&[u8])| Input::from_bytes(format!("file{index}"), *bytes);
        let run = Run::new(Plan::new(pipeline).unwrap(), self.options, self.cache);
        let pump = Pump::new(run, files.iter().enumerate().map(named).collect(), self.block_size);
        if pump.job().reads_files() {
            pool(&|| pump.work());
        }
        pump.into_job().finish(&pool)
    }
}

fn report(pipeline: &str, text: &str) -> Report {
    PLAIN.run(pipeline, &[text.as_bytes()]).unwrap().report
}

fn json(report: &Report) -> String {
    serde_json::to_string(&report.result).unwrap()
}
