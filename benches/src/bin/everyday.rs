//! Patterns of the kinds that programs have, written before the engines, to show how general
//! their speed is. `docs/performance.md` names those that have since been used in tuning.

use regex_aot_benches::corpus::{CHINESE, ENGLISH, LOG, PYTHON, RUSSIAN};
use regex_aot_benches::workload;
use regex_aot_benches::workload::Workload;

#[rustfmt::skip]
static EVERYDAY: &[Workload] = &[
    workload!("prose/rare-word", Count, ENGLISH, "government"),
    workload!("prose/common-word", Count, ENGLISH, r"\bthe\b"),
    workload!("prose/absent-word", Count, ENGLISH, "(?i)xylophone"),
    workload!("prose/weekdays", Count, ENGLISH, r"(?i)\b(?:mon|tues|wednes|thurs|fri|satur|sun)day\b"),
    workload!("prose/full-names", CountSpans, ENGLISH, "[A-Z][a-z]+ [A-Z][a-z]+"),
    workload!("prose/titles", CountSpans, ENGLISH, r"(?:Mr|Mrs|Ms|Dr)\.? \w+"),
    workload!("prose/suffix-ing", CountSpans, ENGLISH, r"\b\w+ing\b"),
    workload!("prose/suffixes", CountSpans, ENGLISH, "[a-z]+(?:tion|ment|ness)s?"),
    workload!("prose/contractions", CountSpans, ENGLISH, r"\w+'(?:t|s|re|ll|ve)"),
    workload!("prose/acronyms", Count, ENGLISH, r"\b[A-Z]{2,}\b"),
    workload!("prose/numbers", CountSpans, ENGLISH, r"\d+(?:[.,]\d+)*"),
    workload!("prose/prices", CountSpans, ENGLISH, r"\$\d[\d,]*(?:\.\d{2})?"),
    workload!("prose/white-space", Count, ENGLISH, r"\s+"),
    workload!("prose/questions", CountSpans, ENGLISH, r"(?m)^.*\?$"),
    workload!("prose/two-words-in-a-line", CountSpans, ENGLISH, "love.*you"),
    workload!("prose/non-ascii", CountSpans, ENGLISH, r"[^\x00-\x7F]+"),
    workload!("prose/absent-phone", Count, ENGLISH, r"\(\d{3}\) \d{3}-\d{4}"),
    workload!("prose/lines-with-please", Grep, ENGLISH, r"(?i)\b(?:please|thanks?)\b"),
    workload!("russian/capitalised", CountSpans, RUSSIAN, r"\p{Lu}\p{Ll}+"),
    workload!("russian/stem", CountSpans, RUSSIAN, r"(?i)\bчеловек\w*"),
    workload!("russian/suffix", CountSpans, RUSSIAN, "[а-яё]+ться"),
    workload!("russian/latin-words", CountSpans, RUSSIAN, "[A-Za-z]+"),
    workload!("chinese/han-runs", CountSpans, CHINESE, r"\p{Han}+"),
    workload!("chinese/pronouns", Count, CHINESE, "我们|你们|他们"),
    workload!("code/keywords", Count, PYTHON, r"\b(?:if|elif|else|for|while|return|yield|try|except)\b"),
    workload!("code/identifiers", CountSpans, PYTHON, "[A-Za-z_][A-Za-z0-9_]*"),
    workload!("code/to-do", CountSpans, PYTHON, "(?:TODO|FIXME|XXX):?.*"),
    workload!("code/comments", CountSpans, PYTHON, "#.*"),
    workload!("code/strings", CountSpans, PYTHON, r#""(?:[^"\\\n]|\\.)*""#),
    workload!("code/docstrings", CountSpans, PYTHON, r#"(?s)""".*?""""#),
    workload!("code/hex-numbers", Count, PYTHON, "0[xX][0-9a-fA-F]+"),
    workload!("code/trailing-space", Count, PYTHON, r"(?m)[ \t]+$"),
    workload!("code/camel-case", CountSpans, PYTHON, r"\b(?:[A-Z][a-z0-9]+){2,}\b"),
    workload!("code/tags", CountSpans, PYTHON, r"</?[a-z][^>\n]*>"),
    workload!("code/definitions", CountCaptures, PYTHON, r"def (\w+)\(([^)]*)\)"),
    workload!("code/imports", GrepCaptures, PYTHON, r"^\s*(?:from (\S+) )?import (.+)$"),
    workload!("log/urls", CountSpans, LOG, r"https?://[^\s/]+(?:/\S*)?"),
    workload!("log/e-mail", CountSpans, LOG, r"[\w.+-]+@[\w-]+\.[\w.]+"),
    workload!("log/ipv4", CountSpans, LOG, r"\b(?:\d{1,3}\.){3}\d{1,3}\b"),
    workload!("log/uuids", Count, LOG, "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    workload!("log/image-files", CountSpans, LOG, r"\w+\.(?:png|jpe?g|gif)\b"),
    workload!("log/server-errors", Grep, LOG, r#"" 5\d\d "#),
    workload!("log/levels", Grep, LOG, "ERROR|WARN|FATAL"),
    workload!("log/absent-secret", Count, LOG, r"(?i)(?:password|secret)\s*[=:]\s*\S+"),
    workload!("log/timestamps", CountCaptures, LOG, r"(\d{4})-(\d{2})-(\d{2})T(\d{2}):(\d{2}):(\d{2})"),
    workload!("log/key-values", CountCaptures, LOG, r"(\w+)=([^\s&]+)"),
    workload!("log/fields", GrepCaptures, LOG, r#"^(\S+) (\w+) (\S+) "(\w+) (\S+) [^"]*" (\d+) (\d+)"#),
];

fn main() {
    workload::main(EVERYDAY, &[]);
}
