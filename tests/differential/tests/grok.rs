//! Real patterns for `fancy-regex`: all of grok's, and those of three tokenizers.

use regex_aot::dynamic::{Builder, Syntax};
use regex_aot_oracle::generate::Haystacks;
use regex_aot_oracle::{Flag, Rng, Spec, settings};

#[test]
fn they_build_as_published_and_agree_with_fancy_regex() {
    let Some(shared) = settings::shared_folder() else {
        return settings::report_skipped("the grok patterns");
    };
    let read = |file| std::fs::read_to_string(shared.join("rules").join(file)).expect(file);
    let (tokenizers, grok) = (read("tokenizers.jsonl"), read("grok.jsonl"));
    let stride = settings::number("REGEX_AOT_STRIDE", 40);
    let (mut built, mut matches) = (0, 0);
    for (index, line) in tokenizers.lines().chain(grok.lines().step_by(stride)).enumerate() {
        let rule: serde_json::Value = serde_json::from_str(line).unwrap();
        let (name, pattern) = (&rule["name"], rule["pattern"].as_str().unwrap());
        let Ok(rival) = fancy_regex::Regex::new(pattern) else {
            println!("fancy-regex refuses {name}");
            continue;
        };
        let ours = Builder::new(pattern)
            .syntax(Syntax::Fancy)
            .build()
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        built += 1;
        // The haystacks come from `regex-syntax`, which takes fewer names for groups.
        let mut unnamed = pattern.to_owned();
        for name in ours.capture_names().flatten() {
            unnamed = unnamed.replace(&format!("(?<{name}>"), "(");
        }
        let spec = Spec::new(unnamed).with(Flag::Fancy);
        let haystacks = Haystacks::new(&if spec.parse().is_some() {
            spec
        } else {
            Spec::new(r"\{ \w+ \} ntoreturn:")
        });
        let rng = &mut Rng::for_item(settings::seed(), index);
        for _ in 0..settings::number("REGEX_AOT_HAYSTACKS", 6) {
            let haystack = &String::from_utf8(haystacks.draw_about(100, rng)).unwrap();
            let Ok(theirs) = Result::<Vec<_>, _>::from_iter(rival.captures_iter(haystack)) else {
                continue;
            };
            let theirs = Vec::from_iter(
                theirs.iter().map(|c| Vec::from_iter(c.iter().map(|m| m.map(|m| m.range())))),
            );
            let got = Vec::from_iter(
                ours.captures_iter(haystack)
                    .map(|c| Vec::from_iter(c.iter().map(|m| m.map(|m| m.range())))),
            );
            assert_eq!(got, theirs, "{name} on {haystack:?}");
            matches += got.len();
        }
    }
    println!("{built} patterns, {matches} matches");
    assert!(matches > built);
}
