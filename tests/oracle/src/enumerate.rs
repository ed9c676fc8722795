//! Every small pattern and every short string.

const ATOMS: [&str; 9] = ["a", "b", "é", ".", "", "^", "$", r"\b", r"\B"];

const REPEATS: [&str; 8] = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}"];

/// Every pattern whose syntax tree has at most `most_nodes` nodes.
pub fn patterns(most_nodes: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), Vec::from(ATOMS.map(String::from))];
    for size in 2..=most_nodes {
        let mut patterns = Vec::new();
        for inner in &by_size[size - 1] {
            patterns.push(format!("({inner})"));
            patterns.extend(REPEATS.map(|repeat| format!("(?:{inner}){repeat}")));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    // Many trees mean the same to the parser, such as `^*` and `^?`.
    let mut seen = std::collections::HashSet::new();
    let mut patterns = by_size.concat();
    patterns.retain(|pattern| {
        let hir = regex_syntax::parse(pattern).expect("a well-formed pattern");
        seen.insert(hir.to_string())
    });
    patterns
}

/// Every string of at most `most_letters` of `letters`.
pub fn strings(letters: &[&str], most_letters: usize) -> Vec<String> {
    let mut strings = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..most_letters {
        for index in longest.clone() {
            for letter in letters {
                strings.push(format!("{}{letter}", strings[index]));
            }
        }
        longest = longest.end..strings.len();
    }
    strings
}
