//! The conformance cases that are literals, through the macros, on the literal engines.

regex_aot_generated::conformance_tests!(kmp boyer_moore aho_corasick);
