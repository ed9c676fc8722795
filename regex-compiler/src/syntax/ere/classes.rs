//! Named classes and case folding, in the C locale and in a UTF-8 one.
//!
//! Sets are built from characters in both. In the C locale U+0000 to U+00FF stand for the bytes.

use super::source::Unit;
use crate::collections::Map;
use crate::options::Options;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// What the GNU C library puts in each class of a UTF-8 locale, in `regex` syntax. A no-break
/// space is not a space there, and the digits of other scripts count as letters.
const UTF8_CLASSES: [(&str, &str); 12] = [
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("alpha", r"[\p{Alphabetic}\d--0-9]"),
    ("blank", r"[\t\p{Zs}--\xA0\u2007\u202F]"),
    ("cntrl", r"[\p{Cc}\u2028\u2029]"),
    ("digit", r"[0-9]"),
    ("graph", r"[[^\p{Cn}\p{Cc}\s]\xA0\u2007\u202F]"),
    ("lower", r"[\p{Lowercase}ǅǈǋǲ]"),
    ("print", r"[^\p{Cn}\p{Cc}\u2028\u2029]"),
    ("punct", r"[[^\p{Cn}\p{Cc}\s\p{Alphabetic}\d]\xA0\u2007\u202F]"),
    ("space", r"[\s--\x85\xA0\u2007\u202F]"),
    ("upper", r"[\p{Uppercase}\p{Lt}]"),
    ("xdigit", r"[0-9A-Fa-f]"),
];

/// GNU pairs the characters that have the same upper case. That is Unicode's simple folding, but
/// for the dotless i and these capitals, which are the upper case of nothing: the theta symbol,
/// capital sharp s, and the ohm, kelvin and angstrom signs.
const LONE_CAPITALS: [char; 5] = ['\u{3F4}', '\u{1E9E}', '\u{2126}', '\u{212A}', '\u{212B}'];
const FORMS_OF_I: [char; 3] = ['I', 'i', 'ı'];

/// Builds the classes of one pattern, each at most once.
pub(super) struct Classes {
    unicode: bool,
    ignore_case: bool,
    not_dot: &'static [char],
    parsed: Map<String, ClassUnicode>,
    folded: Map<char, Option<Hir>>,
}

impl Classes {
    pub(super) fn new(options: &Options) -> Classes {
        Classes {
            unicode: options.unicode,
            ignore_case: options.case_insensitive,
            not_dot: match options {
                // Within lines the terminator is taken out of every class later.
                _ if options.dot_matches_new_line || options.within_lines => &[],
                Options { crlf: true, .. } => &['\n', '\r'],
                _ => &['\n'],
            },
            parsed: Map::new(),
            folded: Map::new(),
        }
    }

    pub(super) fn unicode(&self) -> bool {
        self.unicode
    }

    pub(super) fn dot(&self) -> Hir {
        self.to_hir(set_of(self.not_dot), true)
    }

    /// `\w` holds the characters that `\b` takes for word characters.
    pub(super) fn word(&mut self, negated: bool) -> Hir {
        let members = self.parse(if self.unicode { r"\w" } else { "[[:word:]]" });
        self.to_hir(members, negated)
    }

    pub(super) fn space(&mut self, negated: bool) -> Hir {
        let members = self.named("space").expect("`space` is in the table");
        self.to_hir(members, negated)
    }

    /// The members of `[:name:]`.
    pub(super) fn named(&mut self, name: &str) -> Option<ClassUnicode> {
        let name = match name {
            "upper" | "lower" if self.ignore_case => "alpha",
            _ => name,
        };
        let (_, utf8) = UTF8_CLASSES.iter().find(|(known, _)| *known == name)?;
        Some(if self.unicode { self.parse(utf8) } else { self.parse(&format!("[[:{name}:]]")) })
    }

    fn parse(&mut self, class: &str) -> ClassUnicode {
        let members = self.parsed.get_or_make(class.to_owned(), |_| {
            match regex_syntax::parse(class).map(Hir::into_kind) {
                Ok(HirKind::Class(Class::Unicode(members))) => members,
                other => unreachable!("{class} is a class, not {other:?}"),
            }
        });
        members.clone()
    }

    /// The class that a literal becomes when case is ignored and it has another case.
    pub(super) fn either_case(&mut self, unit: Unit) -> Option<Hir> {
        let c = match unit {
            _ if !self.ignore_case => return None,
            Unit::Byte(byte) if byte.is_ascii_alphabetic() => char::from(byte),
            Unit::Byte(_) => return None,
            Unit::Wide(c) => c,
        };
        if let Some(known) = self.folded.get(&c) {
            return known.clone();
        }
        let cases = self.with_other_cases(set_of(&[c]));
        let class = (cases != set_of(&[c])).then(|| self.to_hir(cases, false));
        self.folded.insert(c, class.clone());
        class
    }

    /// Adds the other cases of `members`, if case is ignored.
    pub(super) fn with_other_cases(&self, mut members: ClassUnicode) -> ClassUnicode {
        if !self.ignore_case {
            return members;
        }
        let caseless = if self.unicode {
            set_of(&LONE_CAPITALS)
        } else {
            ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)])
        };
        let mut cases = members.clone();
        if FORMS_OF_I.iter().any(|&c| contains(&members, c)) {
            cases.union(&set_of(&FORMS_OF_I));
        }
        cases.difference(&caseless);
        cases.case_fold_simple();
        cases.difference(&caseless);
        members.union(&cases);
        members
    }

    pub(super) fn to_hir(&self, mut members: ClassUnicode, negated: bool) -> Hir {
        if negated {
            members.negate();
        }
        if self.unicode {
            return Hir::class(Class::Unicode(members));
        }
        let bytes = members.iter().filter_map(|range| {
            let start = u8::try_from(range.start()).ok()?;
            let end = u8::try_from(range.end()).unwrap_or(u8::MAX);
            Some(ClassBytesRange::new(start, end))
        });
        Hir::class(Class::Bytes(ClassBytes::new(bytes)))
    }
}

fn set_of(chars: &[char]) -> ClassUnicode {
    ClassUnicode::new(chars.iter().map(|&c| ClassUnicodeRange::new(c, c)))
}

fn contains(set: &ClassUnicode, c: char) -> bool {
    set.iter().any(|range| range.start() <= c && c <= range.end())
}
