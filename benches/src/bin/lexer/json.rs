//! JSON.

lexer! {
    skip r"[ \t\r\n]+";
    OpenBrace r"\{", CloseBrace r"\}", OpenBracket r"\[", CloseBracket r"\]", Colon ":", Comma ",",
    True "true", False "false", Null "null";
    Number r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
    Text r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
}
