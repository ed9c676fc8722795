//! Macros that live in another folder than their callers.

macro_rules! from_file {
    ($name:literal) => {
        regex_aot::dfa!(include_str!(concat!("data/", $name, ".re")))
    };
}
pub(crate) use from_file;

#[test]
fn a_path_starts_from_the_file_that_holds_it() {
    assert_eq!(regex_aot::dfa!(include_str!("number.re")).as_str(), "[0-9]+");
}
