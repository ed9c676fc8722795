use regex_aot::{FromRegex, dfa, dfa_set, pattern};

const PLAIN: &str = "a";
pattern!(OPEN = "(");
pattern!(lower = "a");
pattern!(NO_VALUE);
pattern!(NUMBER = 1);

#[derive(FromRegex)]
#[regex(PLAIN)]
struct Derived;

impl Derived {
    const OWN: &str = "a";
}

fn main() {
    let variable = "a";
    dfa!(OPEN).is_match(NUMBER);
    dfa_set!([OPEN, format!("{PLAIN}+")]).is_match("");
    dfa!(Derived::OWN).is_match("");
    dfa!(variable).is_match(variable);
    dfa!(format!("{variable}")).is_match("");
    dfa!(format!(r"\d{4}")).is_match("");
    dfa!(format!(r"\d{1,3}")).is_match("");
    dfa!(format!("a}")).is_match("");
    dfa!(format!("{OPEN:?}")).is_match("");
    dfa!(format!("a", OPEN)).is_match("");
    dfa!(format!(OPEN)).is_match("");
    let _ = Derived::parse("");
}
