//! The regexes and sets that a builder makes: those of the runtime, with the compiler's report.

/// Declares a type that wraps the runtime's type of the same name, from the module `$api`.
macro_rules! with_report {
    ($(#[$doc:meta])* $name:ident($api:ident, $program:ident)) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name {
            inner: regex_aot_runtime::api::$api::$name<$crate::source::Owned>,
            /// `None` for what a macro compiled.
            report: Option<std::sync::Arc<regex_aot_compiler::Report>>,
        }

        impl $name {
            pub(crate) fn from_plan(
                plan: regex_aot_compiler::Plan<regex_aot_runtime::api::program::$program>,
            ) -> Self {
                Self {
                    inner: regex_aot_runtime::api::$api::$name::__new(plan.program),
                    report: Some(plan.report.into()),
                }
            }

            /// Which engines the compiler chose, and why. The wording is for people, and may
            /// change.
            pub fn explain(&self) -> std::string::String {
                match &self.report {
                    Some(report) => std::string::ToString::to_string(report),
                    None => "compiled by a macro, which keeps no account of its choices\n".into(),
                }
            }

            #[doc(hidden)]
            pub fn strategies(&self) -> &[&'static str] {
                self.report.as_ref().map_or(&[], |report| &report.strategies)
            }
        }

        /// Compiles nothing, and keeps the options.
        impl From<regex_aot_runtime::api::$api::$name> for $name {
            fn from(baked: regex_aot_runtime::api::$api::$name) -> Self {
                Self::from(&baked)
            }
        }

        /// Compiles nothing, and keeps the options.
        impl From<&regex_aot_runtime::api::$api::$name> for $name {
            fn from(baked: &regex_aot_runtime::api::$api::$name) -> Self {
                Self { inner: baked.into(), report: None }
            }
        }

        impl core::ops::Deref for $name {
            type Target = regex_aot_runtime::api::$api::$name<$crate::source::Owned>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.inner
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Debug::fmt(&self.inner, f)
            }
        }
    };
}

/// Declares `Regex` and `RegexSet` for one kind of haystack, given the builder's methods for it.
macro_rules! types {
    ($haystack:ident, $build:ident, $build_set:ident) => {
        $crate::dynamic::compiled::with_report! {
            /// A regular expression compiled at run time. Clones share its automata.
            Regex($haystack, OwnedProgram)
        }

        $crate::dynamic::compiled::with_report! {
            /// A set of patterns compiled at run time. Clones share its automata.
            RegexSet($haystack, OwnedSetProgram)
        }

        impl Regex {
            /// Compiles `pattern` with the default options.
            pub fn new(pattern: &str) -> Result<Self, $crate::dynamic::Error> {
                $crate::dynamic::Builder::new(pattern).$build()
            }
        }

        impl RegexSet {
            /// Compiles `patterns` with the default options.
            pub fn new(
                patterns: impl IntoIterator<Item: AsRef<str>>,
            ) -> Result<Self, $crate::dynamic::Error> {
                $crate::dynamic::Builder::any_of(patterns).$build_set()
            }

            /// The set with no patterns, which matches nothing.
            pub fn empty() -> Self {
                Self::new([""; 0]).expect("an empty set is within every limit")
            }
        }

        impl Default for RegexSet {
            fn default() -> Self {
                Self::empty()
            }
        }

        impl core::fmt::Display for Regex {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(&self.inner, f)
            }
        }

        impl core::str::FromStr for Regex {
            type Err = $crate::dynamic::Error;

            fn from_str(pattern: &str) -> Result<Self, Self::Err> {
                Self::new(pattern)
            }
        }

        impl TryFrom<&str> for Regex {
            type Error = $crate::dynamic::Error;

            fn try_from(pattern: &str) -> Result<Self, Self::Error> {
                Self::new(pattern)
            }
        }

        impl TryFrom<std::string::String> for Regex {
            type Error = $crate::dynamic::Error;

            fn try_from(pattern: std::string::String) -> Result<Self, Self::Error> {
                Self::new(&pattern)
            }
        }
    };
}

pub(super) use {types, with_report};
