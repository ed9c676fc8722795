//! A first-match parser: the rules are in order, and the first that matches gives its groups.
//!
//! `cargo run --example first_rule -- 'curl/8.5.0'`

use regex_aot::{RegexSet, dfa_set};

// Edge also calls itself Chrome, and Chrome calls itself Safari, so the order matters.
static BROWSERS: RegexSet = dfa_set!([
    r"(?<name>Edg|OPR)/(?<major>\d+)",
    r"(?<name>Chrome|Firefox)/(?<major>\d+)",
    r"Version/(?<major>\d+).{0,40} (?<name>Safari)/",
    r"^(?<name>[\w-]+)(?:/(?<major>\d+))?",
]);

const SAMPLES: [&str; 3] = [
    "Mozilla/5.0 (Windows NT 10.0) Chrome/126.0.0.0 Safari/537.36 Edg/126.0.0.0",
    "Mozilla/5.0 (iPhone) Version/17.5 Mobile/15E148 Safari/604.1",
    "Wget",
];

fn main() {
    let given = std::env::args().nth(1);
    for agent in given.as_deref().map_or(SAMPLES.to_vec(), |agent| vec![agent]) {
        let Some(groups) = BROWSERS.first_rule(agent) else {
            println!("unknown");
            continue;
        };
        let major = groups.name("major").map_or("?", |major| major.as_str());
        println!("rule {}: {} {major}", groups.pattern(), &groups["name"]);
    }
}
