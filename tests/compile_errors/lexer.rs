use regex_aot::Lexer;

#[derive(Lexer)]
enum Hidden {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

#[derive(Lexer)]
enum HiddenByTwo {
    #[regex("[0-9]+")]
    Number,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]|[a-f]")]
    Digit,
}

#[derive(Lexer)]
#[lexer(skip = " +")]
enum HiddenSkip {
    #[regex(r"\s+")]
    Space,
}

#[derive(Lexer)]
enum Impossible {
    #[regex(r"a\bb")]
    Never,
}

#[derive(Lexer)]
enum Empty {
    #[regex("[0-9]*")]
    Number,
}

#[derive(Lexer)]
enum EmptyToken {
    #[token("")]
    Nothing,
}

#[derive(Lexer)]
enum Lazy {
    #[regex("<.*?>")]
    Tag,
}

#[derive(Lexer)]
enum Malformed {
    #[regex("[a-z", case_insensitive)]
    Name,
}

#[derive(Lexer)]
enum Priority {
    #[token("a", priority = 3)]
    A,
}

#[derive(Lexer)]
enum ForeignOption {
    #[token("a", full_match)]
    A,
}

#[derive(Lexer)]
#[lexer(skips = " ")]
enum UnknownSetting {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum TwoFields {
    #[token("a")]
    A(u8, u8),
}

#[derive(Lexer)]
enum NoRules {
    A,
}

#[derive(Lexer)]
struct NotAnEnum;

fn main() {
    let _ = Hidden::lexer("if").spanned().next();
    let _ = Empty::lexer("1").next();
}
