use regex_aot::FromRegex;

#[derive(FromRegex)]
#[regex(from_str)]
enum Bare {
    #[regex("a")]
    A,
    B,
}

#[derive(FromRegex)]
enum Twice {
    #[regex("a")]
    #[regex("b")]
    A,
}

#[derive(FromRegex)]
#[regex(full_match = 1)]
enum BadOption {}

#[derive(FromRegex)]
enum Unpaired {
    #[regex("(a)")]
    A(char),
    #[regex("b")]
    B { b: char },
}

#[derive(FromRegex)]
#[regex("(a)", from_str)]
struct Borrowed<'a>(&'a str);

#[derive(FromRegex)]
#[regex("a", from_str = 1)]
struct NoFlag;

#[derive(FromRegex)]
#[regex = "a"]
struct NoList;

#[derive(FromRegex)]
union Neither {
    a: u8,
}

fn main() -> Result<(), regex_aot::ParseError> {
    let _: (Bare, Borrowed) = ("".parse()?, "".parse()?);
    let _ = (Twice::parse("")?, Unpaired::parse("")?);
    Ok(())
}
