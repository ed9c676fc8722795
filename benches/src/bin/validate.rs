//! Whether a short string is well formed, a call at a time. A fifth of the strings are not.

use fastrand::Rng;
use regex_aot_benches::args::Args;
use regex_aot_benches::made;
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;
use std::hint::black_box;

/// Too many for the branch predictor to learn.
const STRINGS: usize = 50_000;

/// Strings from `make`, of which every fifth is damaged until `regex` rejects it, shuffled.
fn inputs(regex: &regex::Regex, make: fn(&mut Rng) -> String) -> Vec<String> {
    let rng = &mut Rng::with_seed(3);
    let mut strings = Vec::from_iter((0..STRINGS).map(|_| make(rng)));
    for string in strings.iter_mut().step_by(5) {
        while regex.is_match(string) {
            let at = rng.usize(..string.len());
            string.replace_range(at..=at, made::pick(rng, &[" ", "!", "..", "x", "-"]));
        }
    }
    rng.shuffle(&mut strings);
    strings
}

/// Where the strings lie: all over the heap, so that most calls miss the cache, or one after another.
const LAYOUTS: [&str; 2] = ["scattered", "in order"];

fn laid_out<'a>(layout: &str, scattered: &'a [String], mut joined: &'a str) -> Vec<&'a str> {
    let place = |string: &'a String| {
        let copy;
        (copy, joined) = joined.split_at(string.len());
        if layout == LAYOUTS[0] { string } else { copy }
    };
    scattered.iter().map(place).collect()
}

fn contender<'a>(
    name: &'static str,
    inputs: &'a [&'a str],
    is_valid: impl Fn(&str) -> bool + 'a,
) -> Contender<'a> {
    Contender::new(name, move || inputs.iter().filter(|input| is_valid(black_box(input))).count())
}

fn identifier(rng: &mut Rng) -> String {
    made::word(rng, 1..=8) + made::pick(rng, &["", "_", "2", "Of"]) + &made::word(rng, 0..=8)
}

fn file_name(rng: &mut Rng) -> String {
    made::path(rng) + made::pick(rng, &[".jpg", ".jpeg", ".png", ".gif", ".webp"])
}

#[allow(clippy::question_mark, reason = "in the code that `ere` emits")]
fn main() {
    let args = Args::from_env();
    let columns = ["regex", "regex-aot", "ere", "proc-macro-regex"];
    let mut table = Table::new(&args, Unit::NanosecondsPerCall, &columns);

    macro_rules! rival {
        (ere, $pattern:tt, $inputs:expr) => {
            contender("ere", $inputs, |input| const { ere::compile_regex!($pattern) }.test(input))
        };
        (pmr, $pattern:tt, $inputs:expr) => {{
            proc_macro_regex::regex!(is_valid $pattern);
            contender("proc-macro-regex", $inputs, is_valid)
        }};
    }
    macro_rules! row {
        ($name:literal, $make:expr, [$($rival:ident)*], $pattern:tt) => {
            let regex = regex::Regex::new($pattern).expect($name);
            for layout in LAYOUTS {
                let name = &format!("{layout}/{}", $name);
                if !args.selects(name) {
                    continue;
                }
                static OURS: regex_aot::Regex = regex_aot::dfa!($pattern);
                let scattered = inputs(&regex, $make);
                let joined = scattered.concat();
                let inputs = &laid_out(layout, &scattered, &joined);
                let contenders = vec![
                    contender("regex", inputs, |input| regex.is_match(input)),
                    contender("regex-aot", inputs, |input| OURS.is_match(input)),
                    $(rival!($rival, $pattern, inputs),)*
                ];
                assert_eq!(table.measure(name, STRINGS, contenders), STRINGS / 5 * 4);
            }
        };
    }

    row!("date", made::date, [ere pmr], "^[0-9]{4}-[0-9]{2}-[0-9]{2}$");
    row!("date, Unicode digits", made::date, [], r"^\d{4}-\d{2}-\d{2}$");
    row!("time", made::time, [ere pmr], "^([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]$");
    // `ere` walks all 2³² paths through this pattern while compiling it.
    row!(
        "UUID",
        made::uuid,
        [pmr],
        "^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$"
    );
    row!("e-mail", made::email, [ere pmr], r"^[A-Za-z0-9._+-]+@[A-Za-z0-9-]+\.[A-Za-z]+$");
    row!("e-mail, Unicode", made::email, [], r"^[\w.+-]+@[\w-]+\.\w+$");
    row!("IPv4", made::ipv4, [ere pmr], r"^((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$");
    row!(
        "IPv4, leading zeros",
        made::ipv4,
        [],
        r"^(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]{1,2})\.){3}(?:25[0-5]|2[0-4][0-9]|1?[0-9]{1,2})$"
    );
    row!("version", made::version, [ere pmr], r"^[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z.]+)?$");
    row!("identifier", identifier, [ere pmr], "^[A-Za-z_][A-Za-z0-9_]*$");
    row!("file extension", file_name, [ere pmr], r"\.(jpg|jpeg|png|gif|webp)$");
    for layout in LAYOUTS {
        table.summarize(layout, |name| name.starts_with(layout));
    }
    table.finish();
}
