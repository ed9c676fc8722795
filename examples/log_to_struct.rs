//! Parses the lines of an access log into a struct, and says what is wrong with the others.
//!
//! `cargo run --example log_to_struct`

use regex_aot::FromRegex;
use std::net::IpAddr;

#[derive(FromRegex)]
#[regex(r#"^(?<client>\S+) "(?<method>[A-Z]+) (?<path>\S+)" (?<status>\d+) (?:(?<bytes>\d+)|-)$"#)]
struct Request<'a> {
    client: IpAddr,
    method: &'a str,
    path: &'a str,
    status: u16,
    bytes: Option<u64>,
}

const LOG: &str = r#"192.0.2.7 "GET /index.html" 200 5120
2001:db8::1 "HEAD /" 304 -
192.0.2.300 "GET /" 200 17
server restarted"#;

fn main() {
    for (number, line) in (1..).zip(LOG.lines()) {
        match Request::parse(line) {
            Ok(Request { client, method, path, status, bytes }) => {
                let bytes = bytes.unwrap_or(0);
                println!(
                    "line {number}: {client} got {status} and {bytes} bytes for {method} {path}"
                );
            }
            Err(error) => println!("line {number}: {error}"),
        }
    }
}
