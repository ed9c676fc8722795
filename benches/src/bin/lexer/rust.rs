//! Rust, with comments that do not nest and raw strings of at most one `#`.

lexer! {
    skip r"[ \t\r\n]+";
    As "as", Async "async", Await "await", Break "break", Const "const", Continue "continue",
    Crate "crate", Dyn "dyn", Else "else", Enum "enum", Extern "extern", False "false", Fn "fn",
    For "for", If "if", Impl "impl", In "in", Let "let", Loop "loop", Match "match", Mod "mod",
    Move "move", Mut "mut", Pub "pub", Ref "ref", Return "return", SelfValue "self",
    SelfType "Self", Static "static", Struct "struct", Super "super", Trait "trait", True "true",
    Type "type", Unsafe "unsafe", Use "use", Where "where", While "while",
    OpenParen r"\(", CloseParen r"\)", OpenBracket r"\[", CloseBracket r"\]", OpenBrace r"\{",
    CloseBrace r"\}", Comma ",", Semicolon ";", Colon ":", Path "::", Dot r"\.", Range r"\.\.=?",
    Arrow "->", FatArrow "=>", Assign "=", Update r"(?:[-+*/%^&|]|<<|>>)=", Equal "==",
    Unequal "!=", Less "<", Greater ">", AtMost "<=", AtLeast ">=", Shift "<<|>>", Plus r"\+",
    Minus "-", Star r"\*", Slash "/", Percent "%", Caret r"\^", Not "!", And "&", Or r"\|",
    AndAnd "&&", OrOr r"\|\|", At "@", Pound "#", Dollar r"\$", Question r"\?";
    Name r"[\p{XID_Start}_]\p{XID_Continue}*",
    Lifetime r"'[a-zA-Z_][a-zA-Z0-9_]*",
    Number r"[0-9][0-9a-zA-Z_]*(?:\.[0-9][0-9a-zA-Z_]*)?",
    Char r"b?'(?:[^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'",
    Text r#"b?"(?:[^"\\]|\\(?s:.))*""#,
    RawText r##"b?r(?:"[^"]*"|#"(?:[^"]|"+[^"#])*"+#)"##,
    Comment r"//[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/"
}
