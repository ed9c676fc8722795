//! Inputs that are each a cliff for some simple design.

use crate::Pair;
use regex_aot_benches::args::Args;
use regex_aot_benches::ratios::Ratio;
use regex_aot_benches::timing::Contender;

/// Times the rows that `args` selects.
pub fn measure(args: &Args, prose: &str, log: &str) -> Vec<Ratio> {
    let line = &format!("money {} 7", prose.replace(['\n', '/'], " "));
    let word = &"a".repeat(1 << 20);
    let block = &format!("BEGIN{}END", prose.replace("END", "end"));
    let (tags, starts) = (&"<a> ".repeat(5_000), &"zx".repeat(2_000));
    let comments = &"a = b /* ".repeat(500);
    let cases: [(&str, &str, &str, &'static str); 12] = [
        // The answer is known long before the match ends.
        ("last-digit", r".*\d$", line, "is_match"),
        ("last-part", "[^/]+$", line, "is_match"),
        ("long-word", r"\w+", word, "is_match"),
        ("money", "(?s).*money.*", line, "is_match"),
        ("tags", "<.*>", tags, "shortest_match_at"),
        // The bytes that are rare in most text are common here.
        ("thank-you", "(?i)thank you", prose, "find_iter"),
        ("ask-you", "(?i)ask you", prose, "find_iter"),
        ("miss-you", "(?i)miss you", prose, "find_iter"),
        ("addresses", r"10\.7\.7\.7|192\.168\.9\.9", log, "find_iter"),
        // An attempt stays open for long.
        ("block", "(?s)BEGIN.*?END", block, "find_reader"),
        ("false-starts", "x.*y|x|zz", starts, "find_iter"),
        ("open-comments", r"/\*(?s:.)*?\*/|/|==", comments, "find_iter"),
    ];
    let rows = cases.into_iter().filter_map(|(name, pattern, haystack, method)| {
        let name = format!("known/{name}/{method}");
        let pair = args.selects(&name).then(|| Pair::new(args, &name, pattern))??;
        let (method, contenders) = match method {
            "find_reader" => ("find_iter", find_reader(&pair, haystack)),
            "shortest_match_at" => ("shortest_match", shortest_matches(&pair, haystack)),
            _ => return Some(pair.measure(args, name, method, haystack)),
        };
        Some(Ratio::measure(args, name, method, pair.about.clone(), 1, contenders))
    });
    rows.collect()
}

/// `regex` has no readers, and gets the slice.
fn find_reader<'a>(pair: &'a Pair, haystack: &'a str) -> [Contender<'a>; 2] {
    let ours = || {
        let mut count = 0;
        pair.ours.find_reader(haystack.as_bytes(), |_| count += 1).expect("a slice is readable");
        count
    };
    let theirs = || pair.theirs.find_iter(haystack).count();
    [Contender::new("regex", theirs), Contender::new("ours", ours)]
}

fn shortest_matches<'a>(pair: &'a Pair, haystack: &'a str) -> [Contender<'a>; 2] {
    macro_rules! ends {
        ($regex:expr) => {
            || std::iter::successors(Some(0), |&at| $regex.shortest_match_at(haystack, at)).count()
        };
    }
    [Contender::new("regex", ends!(pair.theirs)), Contender::new("ours", ends!(pair.ours))]
}
