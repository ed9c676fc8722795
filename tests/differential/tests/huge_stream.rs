//! A stream longer than 32 bits can count, on request: see `docs/testing.md`.

use regex_aot::dynamic::bytes::Regex;
use regex_aot::{Status, StreamMatch};

const CHUNK: usize = 64 << 10;

/// A prime, so that the matches drift across the ends of chunks.
const PERIOD: usize = 100_003;

const RECORD: &str = " ticket-4711-é ";

const MOST_MEMORY: usize = 10_000_000;

#[test]
#[ignore = "reads 5 GB; use --release"]
fn offsets_are_right_and_memory_is_flat() {
    let periods = 5_000_000_000_u64.div_ceil(PERIOD as u64);
    let filler = "no ticket-17 here, nor a ticket; ".bytes().cycle();
    let period = Vec::from_iter(RECORD.bytes().chain(filler).take(PERIOD));
    let twice = period.repeat(2);

    let regex = Regex::new(r"\bticket-\d{4}-\w+\b").unwrap();
    let absent = Regex::new(r"\bticket-\d{5}").unwrap();
    let (mut scanner, mut stream, mut found) = (regex.scanner(), absent.stream(), 0);
    let mut check = |m: StreamMatch<'_>| {
        assert_eq!(m.start(), found * PERIOD as u64 + 1);
        assert_eq!(m.end() - m.start(), RECORD.trim().len() as u64);
        assert_eq!(m.as_bytes(), RECORD.trim().as_bytes());
        found += 1;
    };
    let total = periods * PERIOD as u64;
    for offset in (0..total).step_by(CHUNK) {
        let len = (total - offset).min(CHUNK as u64) as usize;
        let chunk = &twice[(offset % PERIOD as u64) as usize..][..len];
        scanner.feed(chunk, &mut check).unwrap();
        assert_eq!(stream.feed(chunk), Status::Pending);
    }
    scanner.finish(&mut check).unwrap();
    assert!(!stream.finish());
    assert_eq!(found, periods);

    let status =
        std::fs::read_to_string("/proc/self/status").expect("Linux's record of peak memory");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let peak = 1024 * peak.trim_end_matches("kB").trim().parse::<usize>().unwrap();
    println!("{total} bytes, {found} matches, peak memory of the process {peak} bytes");
    assert!(peak < MOST_MEMORY);
}
