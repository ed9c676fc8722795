const PLAIN: &str = "a";
regex_aot::pattern!(MORE = format!("{PLAIN}+"));

fn main() {}
