//! Ways to read an input, and text to put in one.

use logdrop_input::unpack::Members;
use logdrop_input::{Block, Ending, Input, Job, Place, Pump, text};
use logdrop_message::Message;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::sync::Mutex;

/// Synthetic lines, each different from the others.
pub fn log(lines: usize) -> Vec<u8> {
    let line = |n: usize| format!("192.0.2.{} GET /page/{}\n", n % 251, n * 7919 % 100_003);
    (0..lines).map(line).collect::<String>().into_bytes()
}

#[derive(Debug, PartialEq, Eq)]
pub struct Unpacked {
    pub name: String,
    pub text: Vec<u8>,
    /// The code of the message that ended it.
    pub problem: Option<&'static str>,
}

pub fn whole(name: &str, text: &[u8]) -> Unpacked {
    Unpacked { name: name.into(), text: text.into(), problem: None }
}

pub fn refused(name: &str, code: &'static str) -> Unpacked {
    Unpacked { name: name.into(), text: Vec::new(), problem: Some(code) }
}

/// Gives a few bytes at a time, as a pipe may.
struct Trickle(Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let length = bytes.len().min(self.1);
        self.0.read(&mut bytes[..length])
    }
}

pub fn members_of(input: Input) -> Vec<Unpacked> {
    Members::new(input)
        .map(|mut member| {
            let mut text = Vec::new();
            let problem = member.text.read_to_end(&mut text).err();
            Unpacked { name: member.name, text, problem: problem.map(|e| Message::from(e).code) }
        })
        .collect()
}

/// The members of an input named "in", which must not depend on how its bytes arrive.
pub fn unpack(bytes: &[u8]) -> Vec<Unpacked> {
    let members = members_of(Input::from_bytes("in", bytes));
    let trickled = members_of(Input::from_reader("in", Trickle(Cursor::new(bytes.into()), 7)));
    assert!(members == trickled, "the members depend on the size of reads");
    members
}

pub fn unpack_one(bytes: &[u8]) -> Unpacked {
    let [member] = unpack(bytes).try_into().expect("one member");
    member
}

#[derive(Debug, PartialEq, Eq)]
pub struct Pumped {
    pub name: String,
    pub lines: Vec<String>,
    pub ending: Ending,
}

#[derive(Default)]
pub struct Collect(Mutex<BTreeMap<Place, Pumped>>);

impl Collect {
    pub fn files(self) -> Vec<Pumped> {
        self.0.into_inner().unwrap().into_values().collect()
    }
}

impl Job for Collect {
    type File = (Place, String, Mutex<BTreeMap<u64, Vec<String>>>);
    /// The number of blocks before this one.
    type Carry = u64;
    type Scratch = ();

    fn open(&self, place: Place, name: &str, _: &str) -> (Self::File, u64) {
        ((place, name.into(), Mutex::default()), 0)
    }

    fn advance(&self, carry: &mut u64, _: &[u8]) {
        *carry += 1;
    }

    fn block(&self, _: &mut (), file: &Self::File, carry: u64, block: Block) {
        assert_eq!(carry, block.index);
        let lines = text::lines(block.text).map(String::from).collect();
        assert!(file.2.lock().unwrap().insert(block.index, lines).is_none());
    }

    fn close(&self, (place, name, blocks): Self::File, ending: Ending) {
        let blocks = blocks.into_inner().unwrap();
        assert!(blocks.keys().copied().eq(0..blocks.len() as u64), "a block is missing");
        let lines = blocks.into_values().flatten().collect();
        assert!(self.0.lock().unwrap().insert(place, Pumped { name, lines, ending }).is_none());
    }
}

pub fn pump(inputs: &[&[u8]], block_size: usize, threads: usize) -> Vec<Pumped> {
    let named =
        inputs.iter().enumerate().map(|(n, bytes)| Input::from_bytes(n.to_string(), *bytes));
    let pump = Pump::new(Collect::default(), named.collect(), block_size);
    std::thread::scope(|scope| {
        for _ in 1..threads {
            scope.spawn(|| pump.work());
        }
        pump.work();
    });
    pump.into_job().files()
}
