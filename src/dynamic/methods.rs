//! The methods of the runtime's types, declared again on ours. `Deref` alone would serve a call,
//! but not a path such as `dynamic::Regex::as_str`.

/// Declares each method of `$target` on `$name`, passing its arguments on.
macro_rules! forward {
    ($name:ident as $target:literal { $(
        fn $method:ident $(<$($lifetime:lifetime),* $(,)? $($parameter:ident: $bound:path)?>)?
            (& $($borrow:lifetime)? self $(, $argument:ident: $type:ty)*) -> $result:ty;
    )* }) => {
        impl $name {$(
            #[doc = concat!("As [for a macro's result](", $target, "::", stringify!($method), ").")]
            #[inline]
            #[track_caller]
            pub fn $method $(<$($lifetime,)* $($parameter: $bound)?>)? (
                & $($borrow)? self $(, $argument: $type)*
            ) -> $result {
                self.inner.$method($($argument),*)
            }
        )*}
    };
}

/// Declares the methods for one kind of haystack, whose types are in `$api`.
macro_rules! methods {
    ($api:ident, $Haystack:ty, $regex:literal, $set:literal) => {
        const _: () = {
            use regex_aot_runtime::api::$api::{
                AllMatches, SetCaptureMatches, CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches,
                PatternMatch, PatternMatches, Replacer, SetMatches, Split, SplitN,
            };
            use std::borrow::Cow;
            use std::io;
            use $crate::{Scanner, Stream, StreamMatch};

            $crate::dynamic::methods::forward!(Regex as $regex {
                fn is_match(&self, haystack: &$Haystack) -> bool;
                fn is_match_at(&self, haystack: &$Haystack, start: usize) -> bool;
                fn find<'h>(&self, haystack: &'h $Haystack) -> Option<Match<'h>>;
                fn find_at<'h>(&self, haystack: &'h $Haystack, start: usize) -> Option<Match<'h>>;
                fn find_iter<'r, 'h>(&'r self, haystack: &'h $Haystack) -> Matches<'r, 'h>;
                fn shortest_match(&self, haystack: &$Haystack) -> Option<usize>;
                fn shortest_match_at(&self, haystack: &$Haystack, start: usize) -> Option<usize>;
                fn split<'r, 'h>(&'r self, haystack: &'h $Haystack) -> Split<'r, 'h>;
                fn splitn<'r, 'h>(&'r self, haystack: &'h $Haystack, limit: usize) -> SplitN<'r, 'h>;
                fn as_str(&self) -> &str;
                fn captures<'h>(&self, haystack: &'h $Haystack) -> Option<Captures<'h>>;
                fn captures_at<'h>(&self, haystack: &'h $Haystack, start: usize) -> Option<Captures<'h>>;
                fn captures_iter<'r, 'h>(&'r self, haystack: &'h $Haystack) -> CaptureMatches<'r, 'h>;
                fn capture_names(&self) -> CaptureNames<'_>;
                fn captures_len(&self) -> usize;
                fn static_captures_len(&self) -> Option<usize>;
                fn capture_locations(&self) -> CaptureLocations;
                fn captures_read<'h>(&self, locations: &mut CaptureLocations, haystack: &'h $Haystack) -> Option<Match<'h>>;
                fn captures_read_at<'h>(&self, locations: &mut CaptureLocations, haystack: &'h $Haystack, start: usize) -> Option<Match<'h>>;
                fn replace<'h, R: Replacer>(&self, haystack: &'h $Haystack, replacement: R) -> Cow<'h, $Haystack>;
                fn replace_all<'h, R: Replacer>(&self, haystack: &'h $Haystack, replacement: R) -> Cow<'h, $Haystack>;
                fn replacen<'h, R: Replacer>(&self, haystack: &'h $Haystack, limit: usize, replacement: R) -> Cow<'h, $Haystack>;
                fn stream(&self) -> Stream<'_>;
                fn scanner(&self) -> Scanner<'_>;
                fn find_reader(&self, reader: impl io::Read, on_match: impl FnMut(StreamMatch<'_>)) -> io::Result<()>;
                fn replace_reader<R: Replacer>(&self, reader: impl io::Read, writer: impl io::Write, replacement: R) -> io::Result<()>;
            });

            $crate::dynamic::methods::forward!(RegexSet as $set {
                fn is_match(&self, haystack: &$Haystack) -> bool;
                fn is_match_at(&self, haystack: &$Haystack, start: usize) -> bool;
                fn matches(&self, haystack: &$Haystack) -> SetMatches;
                fn matches_at(&self, haystack: &$Haystack, start: usize) -> SetMatches;
                fn find<'h>(&self, haystack: &'h $Haystack) -> Option<PatternMatch<'h>>;
                fn find_at<'h>(&self, haystack: &'h $Haystack, start: usize) -> Option<PatternMatch<'h>>;
                fn find_iter<'r, 'h>(&'r self, haystack: &'h $Haystack) -> PatternMatches<'r, 'h>;
                fn find_all<'r, 'h>(&'r self, haystack: &'h $Haystack) -> AllMatches<'r, 'h>;
                fn first_rule<'h>(&self, haystack: &'h $Haystack) -> Option<Captures<'h>>;
                fn captures<'h>(&self, haystack: &'h $Haystack) -> Option<Captures<'h>>;
                fn captures_at<'h>(&self, haystack: &'h $Haystack, start: usize) -> Option<Captures<'h>>;
                fn captures_iter<'r, 'h>(&'r self, haystack: &'h $Haystack) -> SetCaptureMatches<'r, 'h>;
                fn stream(&self) -> Stream<'_>;
                fn scanner(&self) -> Scanner<'_>;
                fn find_reader(&self, reader: impl io::Read, on_match: impl FnMut(StreamMatch<'_>)) -> io::Result<()>;
                fn patterns(&self) -> &[std::string::String];
                fn len(&self) -> usize;
                fn is_empty(&self) -> bool;
            });
        };
    };
}

pub(super) use {forward, methods};
