use crate::pack;
use crate::support::{Collect, log, pump};
use logdrop_input::{Ending, Input, Pump, Worker};
use logdrop_message::Message;

/// Seeded text made of all that could go wrong at the edge of a block.
fn awkward_text(seed: u64) -> Vec<u8> {
    let pieces: [&[u8]; 10] = [
        b"\n",
        b"\r",
        b"\r\n",
        b"word ",
        "é".as_bytes(),
        "😀".as_bytes(),
        b"\xE7",
        b"x\0y",
        b"\0\0\0\0\0\0\0\0\0\0\0z",
        b"GET /a/longer/piece HTTP/1.0",
    ];
    let mut state = seed;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        pieces[(state >> 33) as usize % pieces.len()]
    };
    (0..200).flat_map(|_| next()).copied().collect()
}

#[test]
fn any_block_size_and_thread_count_gives_the_same_lines() {
    for seed in 0..4 {
        let texts = [0, 1, 2].map(|n| awkward_text(seed * 3 + n));
        let zip = pack::zip(&[("a", &texts[0]), ("b.gz", &pack::gzip(&texts[1]))]);
        let cut = &pack::gzip(&log(400))[..900];
        let inputs = [&texts[2][..], &zip, b"", cut];
        let expected = pump(&inputs, 1 << 20, 1);
        let names: Vec<_> = expected.iter().map(|file| &file.name).collect();
        assert_eq!(names, ["0", "1/a", "1/b.gz", "2", "3"]);
        for (block_size, threads) in [(1, 1), (2, 3), (3, 2), (7, 4), (64, 2), (1000, 8)] {
            assert_eq!(pump(&inputs, block_size, threads), expected, "{block_size} × {threads}");
        }
    }
}

#[test]
fn damage_keeps_the_whole_lines_and_hands_over_the_cut_one() {
    let text = log(400);
    let file = pump(&[&pack::gzip(&text)[..900]], 256, 2).remove(0);
    let Ending::Damaged { problem, fragment } = file.ending else { panic!("{:?}", file.ending) };
    assert_eq!(problem.code, "unpack-cut-off");
    assert!(file.lines.len() > 50);
    assert!(text.starts_with(format!("{}\n{fragment}", file.lines.join("\n")).as_bytes()));
}

#[test]
fn hundreds_of_files_keep_their_order() {
    let packed: Vec<_> = (0..300).map(|n| pack::gzip(format!("{n}\n").as_bytes())).collect();
    let files = pump(&packed.iter().map(Vec::as_slice).collect::<Vec<_>>(), 1024, 4);
    assert_eq!(files.len(), 300);
    assert!(files.iter().all(|file| file.lines == [file.name.clone()]));
}

#[test]
fn a_file_that_cannot_be_opened_does_not_stop_the_others() {
    let open = Box::new(|| Err(std::io::ErrorKind::NotFound.into()));
    let inputs = vec![Input { name: "gone".into(), open }, Input::from_bytes("here", "a\n")];
    let pump = Pump::new(Collect::default(), inputs, 64);
    pump.work();
    assert_eq!(pump.bytes_read(), 2);
    let files = pump.into_job().files();
    assert!(
        matches!(&files[0].ending, Ending::Damaged { problem, .. } if problem.code == "read-failed")
    );
    assert_eq!(files[1].lines, ["a"]);
}

#[test]
fn stopping_keeps_an_unbroken_start_and_closes_every_file() {
    let text = log(1000);
    let inputs = ["a", "b"].map(|name| Input::from_bytes(name, text.clone()));
    let pump = Pump::new(Collect::default(), inputs.into(), 512);
    let mut worker = Worker::default();
    for _ in 0..10 {
        pump.step(&mut worker);
    }
    let reason = Message::new("test", "enough", Vec::new());
    pump.stop(reason.clone());
    pump.work();
    let files = pump.into_job().files();
    assert!((1..1000).contains(&files[0].lines.len()));
    assert!(text.starts_with((files[0].lines.join("\n") + "\n").as_bytes()));
    assert!(files[1].lines.is_empty());
    assert!(files.iter().all(|file| file.ending == Ending::Stopped(reason.clone())));
}
