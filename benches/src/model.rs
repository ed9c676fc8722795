//! The kinds of work that rebar measures, each written once for every engine.

/// What is done with a pattern, and what is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The matches.
    Count,
    /// The bytes in all matches.
    CountSpans,
    /// The groups that took part in each match, group 0 included.
    CountCaptures,
    /// The lines that match.
    Grep,
    /// As `CountCaptures`, line by line.
    GrepCaptures,
}

impl Model {
    /// Whether the work asks for groups.
    pub fn has_groups(self) -> bool {
        matches!(self, Model::CountCaptures | Model::GrepCaptures)
    }
}

pub use bstr::ByteSlice;

/// Runs a model with the same calls on a regex of `regex` or of `regex-aot`.
#[macro_export]
macro_rules! run_model {
    ($model:expr, $regex:expr, $haystack:expr) => {{
        #[allow(unused_imports, reason = "`str` has `lines` of its own")]
        use $crate::model::{ByteSlice, Model};
        let (regex, haystack) = (&$regex, $haystack);
        let count_groups = || {
            let mut locations = regex.capture_locations();
            move |haystack| {
                let (mut at, mut count) = (0, 0);
                // As in rebar, the pattern must not match the empty string.
                while let Some(found) = regex.captures_read_at(&mut locations, haystack, at) {
                    count += (0..locations.len()).filter_map(|group| locations.get(group)).count();
                    at = found.end();
                }
                count
            }
        };
        match $model {
            Model::CountCaptures => count_groups()(haystack),
            Model::GrepCaptures => haystack.lines().map(count_groups()).sum(),
            Model::Grep => haystack.lines().filter(|line| regex.is_match(line)).count(),
            model => $crate::run_set_model!(model, *regex, haystack),
        }
    }};
}

/// Runs one of the two models that need nothing but `find_iter`.
#[macro_export]
macro_rules! run_set_model {
    ($model:expr, $set:expr, $haystack:expr) => {{
        let matches = $set.find_iter($haystack);
        match $model {
            $crate::model::Model::Count => matches.count(),
            $crate::model::Model::CountSpans => matches.map(|found| found.len()).sum(),
            model => panic!("{model:?} does not apply to a set"),
        }
    }};
}
