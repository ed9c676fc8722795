//! The conformance cases through the macros, as the compiler chooses to run them.

regex_aot_generated::conformance_tests!(auto);
