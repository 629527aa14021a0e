//! Each limit is tried on a thread whose memory is counted and which has a deadline.

use crate::pack::{self, Sizes};
use crate::support::{Unpacked, log, members_of, pump, refused, whole};
use logdrop_input::unpack::{MAX_MEMBERS, Members};
use logdrop_input::{BLOCK_SIZE, Block, Ending, Input, Job, MAX_LINE, Place, Pump, Worker};
use logdrop_message::Message;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::sync::{Mutex, mpsc};
use std::time::Duration;

const MEMORY_CAP: isize = 16 << 20;
/// Far more than any of these needs: it catches a hang, and does not measure speed.
const TIME_CAP: Duration = Duration::from_secs(120);

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn capped<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send((work(), PEAK.get())).ok());
    let (result, peak) = receiver.recv_timeout(TIME_CAP).expect("it should end in time");
    assert!((1..MEMORY_CAP).contains(&peak), "it held {peak} bytes");
    result
}

fn unpack_capped(bytes: Vec<u8>) -> Vec<Unpacked> {
    capped(|| members_of(Input::from_bytes("in", bytes)))
}

/// The same bytes for ever.
struct Endless(Cursor<Vec<u8>>);

impl Read for Endless {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(bytes)
    }
}

#[test]
fn a_long_line_arrives_cut_and_reading_goes_on() {
    let mebibyte = pack::gzip(&vec![b'x'; 1 << 20]);
    let packed = [pack::gzip(b"first\n"), mebibyte.repeat(40), pack::gzip(b"\nlast\n")].concat();
    let lines = capped(move || pump(&[&packed], BLOCK_SIZE, 1).remove(0).lines);
    assert_eq!((lines.len(), &*lines[0], &*lines[2]), (3, "first", "last"));
    assert!(lines[1].len() > MAX_LINE);
}

#[test]
fn three_containers_deep_is_read_and_four_is_refused() {
    let wrappers: [pack::Compress; 4] = [
        pack::gzip,
        |bytes| pack::zip(&[("z", bytes)]),
        |bytes| pack::tar(&[("t", bytes)]),
        |bytes| pack::gzip(&pack::tar(&[("t", bytes)])),
    ];
    for wrap in wrappers {
        let three = wrap(&wrap(&wrap(&log(3))));
        assert_eq!(unpack_capped(wrap(&three))[0].problem, Some("unpack-too-deep"));
        assert_eq!(unpack_capped(three)[0].text, log(3));
    }
}

#[test]
fn a_refused_archive_does_not_hide_its_neighbours() {
    let deep = pack::gzip(&pack::gzip(&pack::gzip(b"x")));
    let members = unpack_capped(pack::zip(&[("deep", &deep), ("a", &log(1))]));
    assert_eq!(members, [refused("in/deep", "unpack-too-deep"), whole("in/a", &log(1))]);
}

#[test]
fn a_huge_window_is_refused_before_it_is_allocated() {
    let zstd_frame = |window_log: u8| {
        [&[0x28, 0xB5, 0x2F, 0xFD, 0, (window_log - 10) << 3, 2 << 3 | 1, 0, 0][..], b"a\n"]
            .concat()
    };
    let xz_stream = |window_log: u8| {
        let mut packed = pack::xz(b"a\n");
        packed[16] = (window_log - 12) * 2;
        let crc = crc32fast::hash(&packed[12..20]);
        packed[20..24].copy_from_slice(&crc.to_le_bytes());
        packed
    };
    for with_window in [zstd_frame, xz_stream] as [fn(u8) -> Vec<u8>; 2] {
        assert_eq!(unpack_capped(with_window(27)), [whole("in", b"a\n")]);
        assert_eq!(unpack_capped(with_window(28)), [refused("in", "unpack-window")]);
        assert_eq!(unpack_capped(with_window(31)), [refused("in", "unpack-window")]);
    }
}

#[test]
fn gigabytes_of_filler_are_refused() {
    // Two layers of gzip make 10 GB of a few kilobytes.
    let bomb = |start: &[u8], filler: &[u8]| {
        let mebibyte = pack::gzip(&filler.repeat((1 << 20) / filler.len()));
        [pack::gzip(&pack::gzip(start)), pack::gzip(&mebibyte.repeat(1000)).repeat(10)].concat()
    };
    let text = log(2);
    for (start, filler) in [
        (pack::gzip(&text), vec![0]),
        (pack::gzip(&text), pack::gzip(b"")),
        (pack::tar_entry("a", b'0', &text), pack::tar_entry("._a", b'0', b"")),
        (
            pack::zip_entry(b"a", 0, Sizes::Header, &text),
            pack::zip_entry(b"._a", 0, Sizes::Header, b""),
        ),
    ] {
        let members = unpack_capped(bomb(&start, &filler));
        assert_eq!(members[0].text, text);
        assert_eq!(members.last().unwrap().problem, Some("unpack-endless"));
    }
}

#[test]
fn an_archive_of_endless_files_is_cut_short() {
    let entry = pack::zip_entry(b"a", 0, Sizes::Header, b"x");
    let input = Input::from_reader("in", Endless(Cursor::new(entry.repeat(100))));
    let (index, mut last) = capped(|| Members::new(input).enumerate().last().unwrap());
    assert_eq!(index, MAX_MEMBERS);
    assert_eq!(Message::from(last.text.read(&mut [0]).unwrap_err()).code, "unpack-too-many");
}

#[derive(Default)]
struct Discard(Mutex<Vec<Ending>>);

impl Job for Discard {
    type File = ();
    type Carry = ();
    type Scratch = ();

    fn open(&self, _: Place, _: &str, _: &str) -> ((), ()) {
        ((), ())
    }

    fn block(&self, _: &mut (), _: &(), _: (), _: Block) {}

    fn close(&self, _: (), ending: Ending) {
        self.0.lock().unwrap().push(ending);
    }
}

#[test]
fn endless_text_takes_flat_memory_and_can_be_cancelled() {
    for pattern in [&b"line\n"[..], b"x", b"\0"] {
        let member = pack::gzip(&pattern.repeat(200_000));
        let reason = Message::new("test", "cancelled", Vec::new());
        let expected = [Ending::Stopped(reason.clone())];
        let endings = capped(|| {
            let input = Input::from_reader("in", Endless(Cursor::new(member)));
            let pump = Pump::new(Discard::default(), vec![input], BLOCK_SIZE);
            let mut worker = Worker::default();
            assert!((0..80).all(|_| pump.step(&mut worker)));
            pump.stop(reason);
            pump.work();
            pump.into_job().0.into_inner().unwrap()
        });
        assert_eq!(endings, expected);
    }
}
