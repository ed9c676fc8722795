//! Seeded text, for the kinds of input that rebar has no haystack of.

use fastrand::Rng;
use std::ops::RangeInclusive;

const WORDS: [&str; 12] = [
    "account", "api", "cart", "images", "index", "items", "login", "news", "orders", "search",
    "static", "users",
];

/// One of `items`.
pub fn pick<'a>(rng: &mut Rng, items: &[&'a str]) -> &'a str {
    items[rng.usize(..items.len())]
}

/// A random string over the ASCII `letters`, with a length in `len`.
pub fn string(rng: &mut Rng, letters: &str, len: RangeInclusive<usize>) -> String {
    let len = rng.usize(len);
    (0..len).map(|_| char::from(letters.as_bytes()[rng.usize(..letters.len())])).collect()
}

/// Lower-case letters.
pub fn word(rng: &mut Rng, len: RangeInclusive<usize>) -> String {
    string(rng, "abcdefghijklmnopqrstuvwxyz", len)
}

/// Such as `2024-03-09`.
pub fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u32(1970..2040), rng.u32(1..=12), rng.u32(1..=28))
}

/// Such as `17:05:59`.
pub fn time(rng: &mut Rng) -> String {
    format!("{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60))
}

/// A UUID in lower case.
pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|len| string(rng, "0123456789abcdef", len..=len)).join("-")
}

/// An IPv4 address.
pub fn ipv4(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.u8(..).to_string()).join(".")
}

/// An e-mail address in a domain kept for examples.
pub fn email(rng: &mut Rng) -> String {
    let (first, joint, last) =
        (word(rng, 2..=8), pick(rng, &[".", "_", "+", ""]), word(rng, 3..=9));
    format!("{first}{joint}{last}@{}.{}", word(rng, 3..=10), pick(rng, &["example", "test"]))
}

/// Such as `1.20.3` or `0.4.1-rc.2`.
pub fn version(rng: &mut Rng) -> String {
    let tail = pick(rng, &["", "", "", "-rc.2", "-beta"]);
    format!("{}.{}.{}{tail}", rng.u32(..12), rng.u32(..40), rng.u32(..200))
}

/// Such as `/static/cart`.
pub fn path(rng: &mut Rng) -> String {
    (0..rng.usize(1..=4)).flat_map(|_| ["/", pick(rng, &WORDS)]).collect()
}

/// About a megabyte of a web server's log.
pub fn access_log() -> String {
    let rng = &mut Rng::with_seed(1);
    let line = |_| {
        let (client, day, time) = (ipv4(rng), date(rng), time(rng));
        let level = if rng.u32(..30) == 0 { pick(rng, &["WARN", "ERROR"]) } else { "INFO" };
        let method = pick(rng, &["GET", "GET", "GET", "POST", "PUT", "DELETE"]);
        let target =
            path(rng) + pick(rng, &["", "", "", ".html", ".png", ".js", "?page=2&sort=asc"]);
        let (status, bytes) =
            (pick(rng, &["200", "200", "200", "200", "304", "404", "503"]), rng.u32(..90_000));
        let detail = match rng.u32(..8) {
            0 => format!("user={}", email(rng)),
            1 | 2 => format!("request={}", uuid(rng)),
            3 | 4 => format!("referer=https://{}.example{}", word(rng, 3..=9), path(rng)),
            _ => format!("agent=client/{}", version(rng)),
        };
        let millis = rng.u32(1..900);
        format!(
            "{day}T{time}Z {level} {client} \"{method} {target} HTTP/1.1\" {status} {bytes} {millis}ms {detail}\n"
        )
    };
    (0..8_000).map(line).collect()
}

/// `len` random `a`s and `b`s, with a `c` once in a thousand.
pub fn coin_flips(len: usize) -> String {
    let rng = &mut Rng::with_seed(2);
    (0..len).map(|_| if rng.u32(..1000) == 0 { "c" } else { pick(rng, &["a", "b"]) }).collect()
}
