//! The rivals for sets of rules, each set up in the way that is quickest for it.

use regex::{Captures, Regex};
pub use scanner::{SCANNER, Scanner};

/// `rules` as `ua-parser` rewrites them: with ASCII classes, and with no bounds of 100 or more.
pub fn simplified(rules: &[String]) -> Vec<String> {
    let costly = Regex::new(r"\\.|\{([01]),\d{3,}\}").expect("a valid pattern");
    let cheaper = |found: &Captures<'_>| match (&found[0], found.get(1)) {
        (_, Some(min)) => if min.as_str() == "0" { "*" } else { "+" }.to_owned(),
        (r"\d", _) => "[0-9]".to_owned(),
        (r"\D", _) => "[^0-9]".to_owned(),
        (r"\w", _) => "[A-Za-z0-9_]".to_owned(),
        (r"\W", _) => "[^A-Za-z0-9_]".to_owned(),
        (other, _) => other.to_owned(),
    };
    rules.iter().map(|rule| costly.replace_all(rule, cheaper).into_owned()).collect()
}

/// `regex-filtered`, with the shortest literal that its user `ua-parser` chose for the list `name`.
pub fn filtered(name: &str, rules: &[String]) -> regex_filtered::Regexes {
    let builder =
        regex_filtered::Builder::new_atom_len(if name.ends_with("device") { 2 } else { 3 });
    builder.push_all(rules).expect("valid rules").build().expect("a set within the limits")
}

#[cfg(feature = "rivals")]
mod scanner {
    use hyperscan::Serialized;
    use hyperscan::prelude::*;
    use std::fs;
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    /// The name of the engine that tells which rules match.
    pub const SCANNER: &str = "Hyperscan";

    /// Hyperscan in block mode, with ASCII classes and one report for each rule.
    pub struct Scanner(BlockDatabase, Scratch);

    impl Scanner {
        /// Compiles `rules`, less any that Hyperscan refuses.
        pub fn new(rules: &[String]) -> Scanner {
            let flags = CompileFlags::SINGLEMATCH | CompileFlags::ALLOWEMPTY;
            let pattern = |(id, rule): (usize, &String)| {
                let pattern = Pattern::with_flags(rule.as_str(), flags).ok()?;
                pattern.info().is_ok().then_some(Pattern { id: Some(id), ..pattern })
            };
            let mut patterns = Patterns::from_iter(rules.iter().enumerate().filter_map(pattern));
            let database = patterns.build().unwrap_or_else(|_| {
                patterns.0.retain(|pattern| pattern.build::<hyperscan::BlockMode>().is_ok());
                patterns.build().expect("rules that it takes one by one")
            });
            if patterns.len() < rules.len() {
                eprintln!(
                    "Hyperscan refuses {} of {} rules",
                    rules.len() - patterns.len(),
                    rules.len()
                );
            }
            Scanner::with(database)
        }

        /// The same, but kept beside the executable, since compiling can take a minute.
        pub fn cached(rules: &[String]) -> Scanner {
            let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(rules);
            let program = std::env::current_exe().expect("a path to this program");
            let file = program.with_file_name(format!("hyperscan-{hash:016x}"));
            if let Some(database) = fs::read(&file).ok().and_then(|bytes| bytes.deserialize().ok())
            {
                return Scanner::with(database);
            }
            let scanner = Scanner::new(rules);
            fs::write(&file, scanner.0.serialize().expect("memory")).expect("a writable folder");
            scanner
        }

        fn with(database: BlockDatabase) -> Scanner {
            let scratch = database.alloc_scratch().expect("memory");
            Scanner(database, scratch)
        }

        /// The rules that match, in any order.
        pub fn matching(&self, haystack: &str) -> Vec<usize> {
            let mut found = Vec::new();
            let on_match = |id: u32, _, _, _| {
                found.push(id as usize);
                Matching::Continue
            };
            self.0.scan(haystack, &self.1, on_match).expect("a scan");
            found
        }

        /// The memory that it holds outside Rust's heap.
        pub fn foreign_bytes(&self) -> usize {
            self.0.size().expect("a size") + self.1.size().expect("a size")
        }
    }
}

#[cfg(not(feature = "rivals"))]
mod scanner {
    /// The name of the engine that tells which rules match.
    pub const SCANNER: &str = "regex, in turn";

    /// `regex`, one rule at a time.
    pub struct Scanner(Vec<regex::Regex>);

    impl Scanner {
        /// Compiles `rules`.
        pub fn new(rules: &[String]) -> Scanner {
            let build = |rule: &String| regex::RegexBuilder::new(rule).size_limit(1 << 30).build();
            Scanner(rules.iter().map(|rule| build(rule).expect("a valid rule")).collect())
        }

        /// The same.
        pub fn cached(rules: &[String]) -> Scanner {
            Scanner::new(rules)
        }

        /// The rules that match.
        pub fn matching(&self, haystack: &str) -> Vec<usize> {
            (0..self.0.len()).filter(|&rule| self.0[rule].is_match(haystack)).collect()
        }

        /// The memory that it holds outside Rust's heap.
        pub fn foreign_bytes(&self) -> usize {
            0
        }
    }
}
