//! The reference matcher beside `fancy-regex`, and with the feature `pcre2` beside that, on random
//! patterns with look-around, atomic groups and backreferences.

use regex_aot_oracle::generate::{self, Family, Haystacks};
use regex_aot_oracle::question::{Groups, as_text};
use regex_aot_oracle::reference::Reference;
use regex_aot_oracle::{Answer, Flag, Question, Rng, Spec, settings};

/// Gives the groups of the first match in a haystack, or `None` if it gives up.
type Rival = Box<dyn Fn(&str) -> Option<Vec<Groups>>>;

/// Compares the reference matcher with each rival that `compile` gives, on haystacks that are
/// ASCII if `only_ascii`.
fn compare(compile: impl Fn(&str) -> Option<Rival>, only_ascii: bool) {
    let (mut pairs, mut faults) = (0, Vec::new());
    let patterns = settings::number("REGEX_AOT_PATTERNS", 300);
    for index in 0..patterns {
        let pattern = generate::spec(Family::Forms, index).patterns.remove(0);
        let spec = Spec::new(&pattern).with(Flag::Fancy);
        // On the empty rounds of a loop we follow `regex`, and the backtrackers follow Perl.
        let reference = Reference::new(&spec).filter(|_| !spec.has_nullable_loop());
        let Some((reference, rival)) = reference.and_then(|own| Some((own, compile(&pattern)?)))
        else {
            continue;
        };
        let (haystacks, rng) =
            (Haystacks::new(&spec), &mut Rng::for_item(!settings::seed(), index));
        for _ in 0..settings::number("REGEX_AOT_HAYSTACKS", 12) {
            let mut haystack = haystacks.draw_short(rng);
            haystack.retain(|byte| !only_ascii || byte.is_ascii());
            let Some(theirs) = rival(as_text(&haystack)).map(Answer::Groups) else { continue };
            let ours = reference.answer(Question::Captures(None), &haystack);
            pairs += 1;
            if ours != theirs {
                faults.push(format!(
                    "{pattern} on {:?}: {ours:?}, not {theirs:?}",
                    as_text(&haystack)
                ));
                break;
            }
        }
    }
    println!("{pairs} pairs");
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} patterns differ:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n")
    );
    assert!(pairs > 3 * patterns, "only {pairs} pairs were compared");
}

#[test]
fn fancy_regex_agrees() {
    let compile = |pattern: &str| -> Option<Rival> {
        let regex = fancy_regex::Regex::new(pattern).ok()?;
        Some(Box::new(move |haystack| {
            let spans = |found: fancy_regex::Captures<'_, str>| {
                found.iter().map(|m| m.map(|m| m.range())).collect()
            };
            Some(Vec::from_iter(regex.captures(haystack).ok()?.map(spans)))
        }))
    };
    compare(compile, false);
}

#[cfg(feature = "pcre2")]
#[test]
fn pcre2_agrees() {
    let compile = |pattern: &str| -> Option<Rival> {
        // These mean something else to PCRE2, whose `^` also fails after a last line break.
        let differences = [r"\<", r"\>", r"\b{", "&&", "(?m:^)"];
        if differences.iter().any(|text| pattern.contains(text)) {
            return None;
        }
        let pattern = format!(
            "(*NO_START_OPT){}",
            pattern.replace("(?m:$)", r"(?=\n|\z)").replace('$', r"\z")
        );
        let regex = pcre2::bytes::RegexBuilder::new().utf(true).build(&pattern).ok()?;
        Some(Box::new(move |haystack| {
            let spans = |found: pcre2::bytes::Captures<'_>| {
                (0..found.len()).map(|group| found.get(group).map(|m| m.start()..m.end())).collect()
            };
            Some(Vec::from_iter(regex.captures(haystack.as_bytes()).ok()?.map(spans)))
        }))
    };
    compare(compile, true);
}
