//! Everyday searches never touch the heap, not even the first time.

use regex_aot::{FromRegex, Regex, dfa, dfa_set};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's obligations are those of `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `block` came from `System`, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(action: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(action());
    ALLOCATIONS.get() - before
}

const LINE: &str = "2024-02-29 12:30:01 WARN Zoë <zoe@example.org> GET https://example.org/a?b=1 from 10.0.0.7 key=\"a b\"\n";

static EVERYDAY: [Regex; 9] = [
    dfa!("WARN"),
    dfa!("(?i)error|warn|fatal"),
    dfa!(r"\b\w+\b"),
    dfa!(r"(?<y>\d{4})-(?<m>\d\d)-(?<d>\d\d)"),
    dfa!(r"([\w.+-]+)@([\w-]+)\.(\w+)"),
    dfa!(r"(https?)://([^/\s]+)(/[^?\s]*)?(?:\?(\S*))?"),
    dfa!(r"(?:([0-9]{1,3})\.){3}([0-9]{1,3})"),
    dfa!(r#"(\w+)=(?:"([^"]*)"|(\S+))"#),
    dfa!(r"(?m)^(\S+) (\S+) (.*)$"),
];

#[test]
fn searches_and_groups() {
    for haystack in [LINE.to_owned(), LINE.repeat(100)] {
        for regex in &EVERYDAY {
            let searches = || {
                assert!(regex.is_match(&haystack) && regex.captures(&haystack).is_some());
                let matches = regex.find_iter(&haystack).count();
                assert_eq!(regex.captures_iter(&haystack).count(), matches);
                assert_eq!(regex.split(&haystack).count(), matches + 1);
            };
            assert_eq!(allocations(searches), 0, "{regex}");
        }
    }
}

#[test]
fn sets_and_typed_groups() {
    #[derive(FromRegex)]
    #[regex(r"(\d+)-(\d+)")]
    struct Month<T>(T, T);

    let set = dfa_set!([r"\d+", "[A-Z]+", "@"]);
    let searches = || {
        assert!(set.matches(LINE).matched_all() && set.find_iter(LINE).count() > 3);
        assert!(matches!(Month::<u16>::parse(LINE), Ok(Month(2024, 2))));
        assert!(Month::<u8>::parse(LINE).is_err());
    };
    assert_eq!(allocations(searches), 0);
}

#[test]
fn replacing_allocates_only_the_result() {
    let date = &EVERYDAY[3];
    assert_eq!(allocations(|| date.replace_all("no date", "$d/$m")), 0);
    assert_eq!(allocations(|| date.replace_all(LINE, "$d/$m")), 1);
}
