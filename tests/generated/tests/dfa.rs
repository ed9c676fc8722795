//! The conformance cases through both DFA back ends, and through `const_dfa!`.

regex_aot_generated::conformance_tests!(table code constant);
