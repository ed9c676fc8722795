//! Reads a modem's reply with nothing but `core`, as firmware would.
//!
//! Such a crate depends on `regex-aot` with `default-features = false`. Here `std` is linked only
//! to start the program and to print.
//!
//! `cargo run --example no_std`

#![no_std]

extern crate std;

use regex_aot::Status;
use regex_aot::bytes::{Regex, dfa};

static REPLY_END: Regex = dfa!(r"\r\n(OK|ERROR)\r\n");
static SIGNAL: Regex = dfa!(r"\+CSQ: ([0-9]{1,2}),");

/// Gathers `chunks` until a reply is complete, and gives the signal strength in it.
fn signal_strength(chunks: &[&[u8]]) -> Option<u8> {
    let (mut reply, mut len) = ([0; 64], 0);
    let mut end = REPLY_END.stream();
    for chunk in chunks {
        reply.get_mut(len..len + chunk.len())?.copy_from_slice(chunk);
        len += chunk.len();
        if end.feed(chunk) == Status::Match {
            break;
        }
    }
    let (_, [digits]) = SIGNAL.captures(&reply[..len])?.extract();
    str::from_utf8(digits).ok()?.parse().ok()
}

fn main() {
    let strength = signal_strength(&[b"\r\n+CS", b"Q: 23,0\r\n\r", b"\nOK\r\n"]);
    std::println!("signal strength: {strength:?}");
}
