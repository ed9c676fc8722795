//! The conformance cases through the macros, on the NFA engines.

regex_aot_generated::conformance_tests!(nfa lazy backtrack);
