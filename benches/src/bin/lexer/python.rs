//! Python, where a line end comes with the next line's indentation.

lexer! {
    skip r"[ \t\x0C]+|\\\r?\n";
    False "False", None "None", True "True", And "and", As "as", Assert "assert", Async "async",
    Await "await", Break "break", Class "class", Continue "continue", Def "def", Del "del",
    Elif "elif", Else "else", Except "except", Finally "finally", For "for", From "from",
    Global "global", If "if", Import "import", In "in", Is "is", Lambda "lambda",
    Nonlocal "nonlocal", Not "not", Or "or", Pass "pass", Raise "raise", Return "return",
    Try "try", While "while", With "with", Yield "yield",
    OpenParen r"\(", CloseParen r"\)", OpenBracket r"\[", CloseBracket r"\]", OpenBrace r"\{",
    CloseBrace r"\}", Comma ",", Semicolon ";", Colon ":", Dot r"\.", Ellipsis r"\.\.\.",
    Arrow "->", Walrus ":=", Assign "=", Update r"(?:[-+*/%^&|@]|<<|>>|\*\*|//)=", Equal "==",
    Unequal "!=", Less "<", Greater ">", AtMost "<=", AtLeast ">=", Shift "<<|>>", Plus r"\+",
    Minus "-", Star r"\*", Power r"\*\*", Slash "/", Floor "//", Percent "%", Caret r"\^",
    Tilde "~", Ampersand "&", Bar r"\|", At "@";
    Line r"\r?\n[ \t]*",
    Name r"[\p{XID_Start}_]\p{XID_Continue}*",
    Number r"0[xXoObB][0-9a-fA-F_]+|(?:[0-9][0-9_]*(?:\.[0-9_]*)?|\.[0-9][0-9_]*)(?:[eE][+-]?[0-9]+)?[jJ]?",
    Text r#"[rRbBuUfF]{0,2}(?:"(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\(?s:.))*')"#,
    LongText r#"[rRbBuUfF]{0,2}(?:"""(?:"{0,2}(?:[^"\\]|\\(?s:.)))*"""|'''(?:'{0,2}(?:[^'\\]|\\(?s:.)))*''')"#,
    Comment r"#[^\n]*"
}
