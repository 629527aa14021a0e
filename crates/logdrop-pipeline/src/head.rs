//! The first lines of a file, on which a pipeline is tried while it is being written.

use crate::{Options, Plan, Report, Run};
use logdrop_input::unpack::Members;
use logdrop_input::{BLOCK_SIZE, Input, Pump};
use logdrop_message::Message;
use std::io::Read;

const MOST_LINES: usize = 1000;
const MOST_BYTES: usize = 256 << 10;

#[derive(Default)]
pub struct Head {
    name: String,
    bytes: Vec<u8>,
    /// Why there is not even one line.
    problem: Option<Message>,
}

impl Head {
    /// `start` may be only the first bytes of a file, so that its last line is cut off.
    pub fn read(start: Input, is_whole_file: bool) -> Self {
        let mut members = Members::new(start);
        let Some(member) = members.next() else { return Self::default() };
        let mut bytes = Vec::new();
        let error = member.text.take(MOST_BYTES as u64).read_to_end(&mut bytes).err();
        let is_cut = !is_whole_file || error.is_some() || bytes.len() == MOST_BYTES;
        let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
        let mut ends = memchr::memchr_iter(line_end, &bytes);
        let last = ends.clone().nth(MOST_LINES - 1).or(ends.next_back().filter(|_| is_cut));
        bytes.truncate(last.map_or(bytes.len(), |end| end + 1));
        let problem = error.filter(|_| bytes.is_empty()).map(Message::from);
        Self { name: member.name, bytes, problem }
    }

    /// Runs on the calling thread, and keeps no rows of the result.
    pub fn preview(&self, plan: Plan) -> Result<Report, Message> {
        let options = Options { clock: || 0.0, budget: usize::MAX, most_rows: 0, audit: None };
        let input = Input::from_bytes(self.name.as_str(), self.bytes.as_slice());
        let pump = Pump::new(Run::new(plan, options, None), vec![input], BLOCK_SIZE);
        pump.work();
        let mut report = pump.into_job().finish(&|work| work())?.report;
        report.files.iter_mut().for_each(|file| file.problem.clone_from(&self.problem));
        Ok(report)
    }
}
