use regex_aot::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<year>\d+)")]
struct FieldWithoutGroup {
    year: u16,
    month: u8,
}

#[derive(FromRegex)]
#[regex(r"(?<year>\d+)-(?<month>\d+)")]
struct GroupWithoutField {
    year: u16,
}

#[derive(FromRegex)]
#[regex(r"(?<year>\d+)|(?<word>\w+)")]
struct MayBeAbsent<'a> {
    year: Option<u16>,
    word: &'a str,
}

#[derive(FromRegex)]
#[regex("(a)(b)")]
struct TooFew(char);

#[derive(FromRegex)]
#[regex("(a)")]
struct TooMany(char, char);

#[derive(FromRegex)]
#[regex("(a")]
struct BadPattern(char);

#[derive(FromRegex)]
#[regex("(a+)", engine = kmp)]
struct BadEngine(char);

#[derive(FromRegex)]
#[regex("(a)")]
struct NotText<'a>(&'a [u8]);

#[derive(FromRegex)]
#[regex("(a)")]
struct OnAField(#[regex("a")] char);

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex("a")]
enum NotAStruct {}

fn main() -> Result<(), regex_aot::ParseError> {
    let _: u8 = FieldWithoutGroup::parse("")?.month;
    let _: &str = MayBeAbsent::parse("")?.word;
    let _ = (BadPattern::parse("")?, BadEngine::parse("")?, NoPattern::parse("")?);
    Ok(())
}
