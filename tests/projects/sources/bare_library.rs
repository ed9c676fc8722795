//! A static library with neither `std` nor an allocator. It would not link if anything needed one.

#![no_std]
#![deny(warnings)]

use regex_aot::{FromRegex, Regex, Status, dfa, dfa_set};

/// Its DFA would have 2^41 states, so this runs on the NFA fallback.
static FALLBACK: Regex = dfa!("([ab]*)a([ab]{40})");
static SETTING: Regex = dfa!(r"(\w+)=(\d+)");

#[derive(FromRegex)]
#[regex(r"(\w+)=(\d+)")]
struct Setting<'a>(&'a str, u8);

/// One bit for each check that fails.
#[unsafe(no_mangle)]
pub extern "C" fn failures() -> i32 {
    let letters = "bbabbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb";
    let mut stream = FALLBACK.stream();
    let checks = [
        FALLBACK
            .find(letters)
            .is_some_and(|found| found.range() == (0..43)),
        FALLBACK
            .captures(letters)
            .is_some_and(|groups| &groups[1] == "bb"),
        stream.feed(b"ba") == Status::Pending && stream.feed(&[b'b'; 41]) == Status::Match,
        SETTING.captures_iter("é=1 b=2").count() == 2,
        dfa_set!(["a", "b+"]).matches("bb").iter().eq([1]),
        matches!(Setting::parse("é=1"), Ok(Setting("é", 1))),
    ];
    checks
        .iter()
        .fold(0, |bits, &passed| bits << 1 | i32::from(!passed))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
