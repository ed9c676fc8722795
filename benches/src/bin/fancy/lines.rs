//! Seeded lines of the logs that grok patterns describe, and passwords.

use fastrand::Rng;
use regex_aot_benches::made::{date, ipv4, path, pick, string, time, version, word};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// `count` lines from `make`, as one text.
pub fn text(count: usize, make: fn(&mut Rng) -> String) -> String {
    let rng = &mut Rng::with_seed(5);
    (0..count).map(|_| make(rng) + "\n").collect()
}

fn message(rng: &mut Rng) -> String {
    Vec::from_iter((0..rng.usize(3..=12)).map(|_| word(rng, 2..=9))).join(" ")
}

fn host(rng: &mut Rng) -> String {
    if rng.bool() { ipv4(rng) } else { format!("{}.example", word(rng, 3..=10)) }
}

fn level(rng: &mut Rng) -> &'static str {
    pick(rng, &["INFO", "INFO", "DEBUG", "WARN", "ERROR"])
}

fn month_and_day(rng: &mut Rng) -> String {
    format!("{} {:2}", pick(rng, &MONTHS), rng.u32(1..=28))
}

pub fn apache(rng: &mut Rng) -> String {
    let (client, day, month, time) = (host(rng), rng.u32(1..=28), pick(rng, &MONTHS), time(rng));
    let (verb, target) = (pick(rng, &["GET", "GET", "POST"]), path(rng));
    let (status, bytes) = (pick(rng, &["200", "200", "304", "404"]), rng.u32(..90_000));
    let referrer =
        if rng.bool() { "-".into() } else { format!("https://{}{}", host(rng), path(rng)) };
    format!(
        "{client} - - [{day:02}/{month}/2024:{time} +0000] \"{verb} {target} HTTP/1.1\" {status} \
         {bytes} \"{referrer}\" \"Mozilla/5.0 (X11; Linux x86_64) client/{}\"",
        version(rng)
    )
}

pub fn apache_error(rng: &mut Rng) -> String {
    let (day, month) = (pick(rng, &["Mon", "Wed", "Sat"]), pick(rng, &MONTHS));
    let when =
        format!("{day} {month} {:02} {}.{} 2024", rng.u32(1..=28), time(rng), rng.u32(..999_999));
    let (module, pid, tid) = (pick(rng, &["core", "ssl", "proxy"]), rng.u32(1..9999), rng.u32(..));
    let (client, port, code) = (ipv4(rng), rng.u16(1024..), rng.u32(..999));
    format!(
        "[{when}] [{module}:error] [pid {pid}:tid {tid}] [client {client}:{port}] AH{code:05}: {}",
        message(rng)
    )
}

pub fn cisco(rng: &mut Rng) -> String {
    let [from, to] = [(); 2].map(|()| format!("{}/{}", ipv4(rng), rng.u16(..)));
    let (flags, side) = (pick(rng, &["RST", "FIN ACK", "ACK"]), pick(rng, &["inside", "outside"]));
    format!("Deny TCP (no connection) from {from} to {to} flags {flags} on interface {side}")
}

pub fn mongo(rng: &mut Rng) -> String {
    let (when, time, connection) = (month_and_day(rng), time(rng), rng.u32(..500));
    let (collection, key, value) = (word(rng, 3..=9), word(rng, 2..=6), message(rng));
    format!(
        "{when} {time} [conn{connection}] query db.{collection} query: {{ {key}: \"{value}\" }} ntoreturn:0 {}ms",
        rng.u32(..900)
    )
}

pub fn nagios(rng: &mut Rng) -> String {
    let (when, host, service) = (rng.u32(1_600_000_000..), host(rng), word(rng, 3..=12));
    let (state, kind) = (pick(rng, &["OK", "WARNING", "CRITICAL"]), pick(rng, &["SOFT", "HARD"]));
    format!(
        "[{when}] SERVICE ALERT: {host};{service};{state};{kind};{};{}",
        rng.u32(1..5),
        message(rng)
    )
}

pub fn redis(rng: &mut Rng) -> String {
    let (pid, day, month) = (rng.u32(1..30_000), rng.u32(1..=28), pick(rng, &MONTHS));
    format!("[{pid}] {day} {month} {}.{:03} * {}", time(rng), rng.u32(..1000), message(rng))
}

pub fn ruby(rng: &mut Rng) -> String {
    let (level, when) = (level(rng), format!("{}T{}.{}", date(rng), time(rng), rng.u32(..999_999)));
    format!(
        "{}, [{when} #{}] {level:>5} -- {}: {}",
        &level[..1],
        rng.u32(1..30_000),
        word(rng, 0..=8),
        message(rng)
    )
}

pub fn syslog(rng: &mut Rng) -> String {
    let (when, time, host) = (month_and_day(rng), time(rng), host(rng));
    let (program, pid) =
        (pick(rng, &["sshd", "cron", "kernel", "postfix/smtpd"]), rng.u32(1..30_000));
    format!("{when} {time} {host} {program}[{pid}]: {}", message(rng))
}

pub fn tomcat(rng: &mut Rng) -> String {
    let (when, level) =
        (format!("{} {},{:03} +0100", date(rng), time(rng), rng.u32(..1000)), level(rng));
    format!(
        "{when} | {level} | org.{}.{}.Service - {}",
        word(rng, 3..=8),
        word(rng, 3..=8),
        message(rng)
    )
}

pub fn password(rng: &mut Rng) -> String {
    let ending = string(rng, "0123456789!@$%ABCDEFxyz", 0..=6);
    string(rng, "ABCDEFGHabcdefgh", 1..=1) + &word(rng, 3..=10) + &ending
}

pub fn amount(rng: &mut Rng) -> String {
    string(rng, "123456789", 1..=1) + &string(rng, "0123456789", 0..=11)
}
