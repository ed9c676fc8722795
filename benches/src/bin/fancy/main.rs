//! Look-around, atomic groups and backreferences, beside `fancy-regex` and, with the feature
//! `rivals`, PCRE2-JIT. The haystacks are ASCII, so PCRE2 runs without Unicode, where it is quickest.

mod lines;

use regex_aot::{Regex, dfa};
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{ENGLISH, LOG, PYTHON, shared_folder};
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;

static GROK: &[(&str, Regex)] = include!(concat!(env!("OUT_DIR"), "/grok.rs"));

/// What is counted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Work {
    /// The lines that match.
    Test,
    /// The matches in the whole text.
    Count,
    /// The matches in each line.
    CountByLine,
    /// The groups that take part in the first match of each line.
    Groups,
}

impl Work {
    fn contender<'a>(
        self,
        name: &'static str,
        text: &'a str,
        mut count: impl FnMut(&str) -> usize + 'a,
    ) -> Contender<'a> {
        let haystacks = if self == Work::Count { vec![text] } else { text.lines().collect() };
        Contender::new(name, move || haystacks.iter().map(|haystack| count(haystack)).sum())
    }
}

fn ours<'a>(regex: &'a Regex, work: Work, text: &'a str) -> Contender<'a> {
    let mut locations = regex.capture_locations();
    work.contender("regex-aot", text, move |haystack| match work {
        Work::Test => usize::from(regex.is_match(haystack)),
        Work::Count | Work::CountByLine => regex.find_iter(haystack).count(),
        Work::Groups => regex
            .captures_read(&mut locations, haystack)
            .map_or(0, |_| (0..locations.len()).filter_map(|group| locations.get(group)).count()),
    })
}

fn fancy_regex<'a>(pattern: &str, work: Work, text: &'a str) -> Contender<'a> {
    let regex =
        fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build().expect(pattern);
    work.contender("fancy-regex", text, move |haystack| match work {
        Work::Test => usize::from(regex.is_match(haystack).expect("no limit")),
        Work::Count | Work::CountByLine => regex.find_iter(haystack).flatten().count(),
        Work::Groups => regex
            .captures(haystack)
            .expect("no limit")
            .map_or(0, |found| found.iter().flatten().count()),
    })
}

#[cfg(feature = "rivals")]
fn pcre2<'a>(pattern: &str, work: Work, text: &'a str) -> Contender<'a> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    let regex = builder
        .jit(true)
        .max_jit_stack_size(Some(10 << 20))
        .build(&format!("(?J){pattern}"))
        .expect(pattern);
    let mut locations = regex.capture_locations();
    work.contender("PCRE2-JIT", text, move |haystack| {
        let (mut at, mut count) = (0, 0);
        while at <= haystack.len() {
            let found =
                regex.captures_read_at(&mut locations, haystack.as_bytes(), at).expect("no limit");
            match (found, work) {
                (None, _) => break,
                (_, Work::Test) => return 1,
                (_, Work::Groups) => {
                    return (0..locations.len()).filter_map(|group| locations.get(group)).count();
                }
                (Some(found), _) => (at, count) = (found.end().max(found.start() + 1), count + 1),
            }
        }
        count
    })
}

/// A row's name, its work, its text and its pattern.
type Row = (&'static str, Work, fn() -> String, Regex);

macro_rules! rows {
    ($($name:literal, $work:ident, $text:expr, $pattern:literal $(, engine = $engine:ident)?;)*) => {
        &[$(($name, Work::$work, || $text, dfa!($pattern, syntax = fancy $(, engine = $engine)?))),*]
    };
}

#[rustfmt::skip]
static ROWS: &[Row] = rows![
    "password/four-kinds", Test, lines::text(50_000, lines::password), r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[@$!%*?&])[A-Za-z\d@$!%*?&]{8,}$";
    "password/letter-and-digit", Test, lines::text(50_000, lines::password), r"^(?=.*[A-Za-z])(?=.*\d)(?!.*\s).{8,20}$";
    "numbers/thousands", CountByLine, lines::text(50_000, lines::amount), r"(?<=\d)(?=(?:\d{3})+$)";
    "numbers/thousands-in-text", Count, LOG.load(), r"\B(?=(?:\d{3})+(?!\d))";
    "code/camel-humps", Count, PYTHON.load(), "(?<=[a-z])[A-Z]";
    "code/calls", Count, PYTHON.load(), r"\b[A-Za-z_]\w*(?=\s*\()";
    "code/attributes", Count, PYTHON.load(), r"(?<=self\.)\w+";
    "code/quoted", Count, PYTHON.load(), r#"(["'])(?:(?!\1)[^\\\n]|\\.)*\1"#;
    "code/unescaped-quotes", Count, PYTHON.load(), r#"(?<!\\)""#;
    "code/tempered-dot", Count, PYTHON.load(), r#"(?s)"""(?:(?!""").)*""""#;
    "prose/lines-without", Test, ENGLISH.load(), "^(?:(?!you).)*$";
    "prose/both-words", Test, ENGLISH.load(), r"^(?=.*\byou\b)(?=.*\bknow\b)";
    "prose/sentence-breaks", Count, ENGLISH.load(), r"(?<=[.!?])\s+(?=[A-Z])";
    "prose/not-after-title", Count, ENGLISH.load(), r"(?<!Mr\. )(?<!Mrs\. )\b[A-Z][a-z]+";
    "log/values", Count, LOG.load(), r"(?<=referer=)\S+";
    "log/durations", Count, LOG.load(), r"\d+(?=ms\b)";
    "log/group-ahead", Groups, LOG.load(), r#"(?<=")[A-Z]+(?= (\S+))"#;
    "backtrack/doubled-words", Count, ENGLISH.load(), r"\b(\w+)\s+\1\b", engine = backtrack;
    "backtrack/self-assignment", Count, PYTHON.load(), r"self\.(\w+) = \1\b", engine = backtrack;
];

/// The grok patterns, each with its work and its text.
#[rustfmt::skip]
static GROK_ROWS: [(&str, Work, Load); 14] = [
    ("COMBINEDAPACHELOG", Work::Groups, || lines::text(4000, lines::apache)),
    ("HTTPD24_ERRORLOG", Work::Groups, || lines::text(4000, lines::apache_error)),
    ("CISCOFW106015", Work::Groups, || lines::text(4000, lines::cisco)),
    ("MONGO_LOG", Work::Groups, || lines::text(4000, lines::mongo)),
    ("NAGIOS_SERVICE_ALERT", Work::Groups, || lines::text(4000, lines::nagios)),
    ("REDISLOG", Work::Groups, || lines::text(4000, lines::redis)),
    ("RUBY_LOGGER", Work::Groups, || lines::text(4000, lines::ruby)),
    ("SYSLOGLINE", Work::Groups, || lines::text(4000, lines::syslog)),
    ("TOMCATLOG", Work::Groups, || lines::text(4000, lines::tomcat)),
    ("MONGO_QUERY", Work::Count, || lines::text(4000, lines::mongo)),
    ("IPV4", Work::Count, || LOG.load()),
    ("NUMBER", Work::Count, || LOG.load()),
    ("QUOTEDSTRING", Work::Count, || lines::text(4000, lines::apache)),
    ("TIMESTAMP_ISO8601", Work::Count, || LOG.load()),
];

/// Makes a haystack.
type Load = fn() -> String;

fn main() {
    let (args, _) = (Args::from_env(), shared_folder());
    let columns = ["PCRE2-JIT", "fancy-regex", "regex-aot"];
    let mut table = Table::new(
        &args,
        Unit::MegabytesPerSecond,
        &columns[usize::from(!cfg!(feature = "rivals"))..],
    );
    let grok = GROK_ROWS.iter().filter_map(|&(name, work, text)| {
        let (_, regex) = GROK.iter().find(|(baked, _)| *baked == name)?;
        Some((format!("grok/{name}"), work, text, regex))
    });
    let others =
        ROWS.iter().map(|(name, work, text, regex)| (name.to_string(), *work, *text, regex));
    for (name, work, text, regex) in grok.chain(others).filter(|row| args.selects(&row.0)) {
        let text = &String::from_iter(text().split_inclusive('\n').filter(|line| line.is_ascii()));
        let contenders = vec![
            #[cfg(feature = "rivals")]
            pcre2(regex.as_str(), work, text),
            fancy_regex(regex.as_str(), work, text),
            ours(regex, work, text),
        ];
        assert!(table.measure(&name, text.len(), contenders) > 0, "{name} matches nothing");
    }
    table.summarize("linear time", |name| !name.starts_with("backtrack/"));
    table.finish();
}
