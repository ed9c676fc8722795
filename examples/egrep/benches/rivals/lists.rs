//! `-Ff` with very long lists of keys, beside GNU grep, start-up included.

use crate::tool::Tool;
use crate::{GNU, TOOLS, row};
use std::fmt::Write;
use std::path::Path;
use std::{fs, io};

/// The lines of the log that is searched. About one in twenty has a key of each list.
const LOG_LINES: u64 = 50_000;

struct List {
    name: &'static str,
    keys: u64,
    /// The key with this number. Those from `keys` on are not in the list.
    key: fn(u64) -> String,
    flags: &'static [&'static str],
}

const LISTS: [List; 4] = [
    List { name: "33,000 SHA-256 hashes", keys: 33_000, key: hash, flags: &["-F"] },
    List { name: "100,000 UUIDs", keys: 100_000, key: uuid, flags: &["-F"] },
    List { name: "a million names", keys: 1_000_000, key: name, flags: &["-F"] },
    List {
        name: "`seq 1000000`",
        keys: 1_000_000,
        key: |number| (number + 1).to_string(),
        flags: &["-F", "-Fi", "-Fw", "-Fx", "-Fo"],
    },
];

/// SplitMix64.
fn random(number: u64) -> u64 {
    let step = |bits: u64, shift: u32, factor: u64| (bits ^ bits >> shift).wrapping_mul(factor);
    let bits = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    step(step(step(bits, 30, 0xBF58_476D_1CE4_E5B9), 27, 0x94D0_49BB_1331_11EB), 31, 1)
}

fn hash(number: u64) -> String {
    (0..4).map(|part| format!("{:016x}", random(4 * number + part))).collect()
}

fn uuid(number: u64) -> String {
    let hex = hash(number + (1 << 40));
    [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..32]].join("-")
}

/// From 6 to 12 letters.
fn name(number: u64) -> String {
    let bits = random(number);
    let letter = |place| char::from(b'a' + (bits / 7 / 26_u64.pow(place) % 26) as u8);
    (0..6 + (bits % 7) as u32).map(letter).collect()
}

pub fn table(folder: &Path) -> io::Result<()> {
    let mut log = String::new();
    for line in 0..LOG_LINES {
        let [hash, uuid, name, number] =
            LISTS.map(|list| (list.key)(random(line) % (20 * list.keys)));
        writeln!(log, "user={name} request={uuid} sum={hash} size={number}\n{number}").unwrap();
    }
    fs::write(folder.join("requests"), log)?;
    // `-F` conflicts with the `-E` that GNU grep is otherwise given.
    let tools = [&TOOLS[GNU - 1], &Tool { command: &["grep"], ..TOOLS[GNU] }];
    let headings = ["ms", "MiB"].map(|unit| tools.map(|tool| format!("{}, {unit}", tool.name)));
    row("List", headings.concat());
    row("---", [(); 4].map(|()| "---:".to_owned()));
    for list in LISTS {
        let keys: String = (0..list.keys).map(|number| (list.key)(number) + "\n").collect();
        fs::write(folder.join("keys"), keys)?;
        for flags in list.flags {
            let args = [flags, "-f", "keys", "requests"];
            let (ours, gnu) = (tools[0].measure(&args, folder)?, tools[1].measure(&args, folder)?);
            assert!(!gnu.output.is_empty() && ours.output == gnu.output, "{} {flags}", list.name);
            let figures = [ours.seconds * 1e3, gnu.seconds * 1e3, ours.megabytes, gnu.megabytes];
            row(&format!("{}, `{flags}`", list.name), figures.map(|figure| format!("{figure:.0}")));
        }
    }
    println!();
    Ok(())
}
