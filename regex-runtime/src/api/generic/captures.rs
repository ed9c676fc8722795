//! A match together with its groups.

#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{CaptureMatches, CaptureNames, Haystack, Match, Regex, SubCaptureMatches};
use super::{quoted, raw, search_start};
use crate::api::offsets::{FEW_GROUPS, Offsets};
use crate::api::program::GroupInfo;
use crate::api::source::Source;
#[cfg(feature = "alloc")]
use crate::api::template::{Piece, Pieces};
use crate::base::compat::debug_with;
use crate::base::store::Link;
use crate::roles::{ABSENT, Groups};
use core::fmt;
use core::ops::Index;

impl<S: Source> Regex<S> {
    /// The leftmost match in `haystack`, with its groups.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The leftmost match that starts at or after `start`, with its groups. Context and panics
    /// are those of [`is_match_at`](Self::is_match_at).
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        let at = search_start(haystack, start)?;
        let (groups, info) = (self.program().groups, self.program().group_info);
        Captures::find(groups, info, haystack, at)
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self.program().groups, self.program().group_info, haystack)
    }

    /// The name of each group, or `None` where it has none, starting with group 0.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.program().group_info)
    }

    /// The number of groups, counting group 0, which is the whole match.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.program().group_info.names.len()
    }

    /// How many groups take part in a match, counting group 0, if that is the same for every
    /// match: 2 for `(a)|(b)`, and `None` for `(a)?`.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.program().group_info.static_len
    }
}

/// Groups are numbered by their opening parenthesis, and group 0 is the whole match. Indexing by
/// number or by name gives what a group matched, and panics where [`get`](Self::get) or
/// [`name`](Self::name) would give `None`. Up to 24 groups are held without allocating.
#[derive(Clone)]
pub struct Captures<'h> {
    haystack: &'h Haystack,
    info: Link<GroupInfo>,
    offsets: Offsets,
    pub(super) pattern: u32,
}

impl<'h> Captures<'h> {
    /// Room for a match in `haystack`. It must be [filled](Self::fill) before a user sees it.
    #[inline]
    pub(crate) fn blank(haystack: &'h Haystack, info: &Link<GroupInfo>) -> Self {
        Captures { haystack, info: info.clone(), offsets: Offsets::EMPTY, pattern: 0 }
    }

    /// Takes the groups that an engine has written to `slots`.
    #[inline]
    pub(crate) fn fill(&mut self, slots: &[usize]) {
        self.offsets.set(slots, self.haystack.len());
    }

    /// The groups in `slots` of a match in `window`, in no more of that than they cover. `view` makes a
    /// haystack of those bytes.
    #[cfg(feature = "std")]
    pub(crate) fn cut_from(
        window: &'h [u8],
        view: fn(&[u8]) -> &Haystack,
        info: &Link<GroupInfo>,
        slots: &mut [usize],
    ) -> Self {
        let is_present = |slot: &usize| *slot != ABSENT;
        let (start, end) = (slots.iter().copied().filter(is_present))
            .fold((usize::MAX, 0), |(start, end), slot| (start.min(slot), end.max(slot)));
        slots.iter_mut().filter(|slot| is_present(slot)).for_each(|slot| *slot -= start);
        let mut captures = Captures::blank(view(&window[start..end]), info);
        captures.fill(slots);
        captures
    }

    /// The match that `find` writes to the slots, if it finds one.
    #[inline(always)]
    pub(crate) fn search(
        haystack: &'h Haystack,
        info: &Link<GroupInfo>,
        find: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let groups = info.names.len();
        if groups <= FEW_GROUPS && Offsets::fit(haystack.len()) {
            let mut slots = [ABSENT; 2 * FEW_GROUPS];
            if !find(&mut slots[..2 * groups]) {
                return None;
            }
            return Some(Captures {
                offsets: Offsets::of_few(&slots, groups),
                ..Captures::blank(haystack, info)
            });
        }
        Offsets::with_slots(groups, |slots| {
            find(slots).then(|| {
                let mut captures = Captures::blank(haystack, info);
                captures.fill(slots);
                captures
            })
        })
    }

    // Not inlined, since a program has many calls of `captures`.
    #[inline(never)]
    fn find(
        groups: &dyn Groups,
        info: &Link<GroupInfo>,
        haystack: &'h Haystack,
        at: usize,
    ) -> Option<Self> {
        Captures::search(haystack, info, |slots| groups.find(raw(haystack), at, slots))
    }

    /// The index in its set of the pattern that matched, and 0 outside sets.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern as usize
    }

    /// The group numbered `index`, if it exists and took part in the match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h>> {
        let (start, end) = self.offsets.get(index)?;
        Some(Match::new(self.haystack, start, end))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        self.get(0).expect("group 0 takes part in every match")
    }

    /// The group called `name`, if it exists and took part in the match. Where alternatives
    /// given apart share a name, it is the group of the one that matched.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        let mut groups = CaptureNames::new(&self.info).enumerate();
        groups.find_map(|(index, known)| if known == Some(name) { self.get(index) } else { None })
    }

    /// The whole match, and the `N` other groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern. See
    /// [`Regex::static_captures_len`].
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let Some(taking_part) = self.info.static_len else {
            panic!("cannot extract groups: their number varies from match to match");
        };
        let groups = taking_part - 1;
        assert!(N == groups, "cannot extract {N} groups: every match has {groups}");
        let mut present = self.iter().flatten();
        let mut next = || present.next().expect("counted above").content();
        (next(), core::array::from_fn(|_| next()))
    }

    /// Appends `template` to `buffer`, with each reference replaced by what its group matched.
    ///
    /// `$1` and `$name` take the longest run of ASCII letters, digits and `_`, so write `${1}st`
    /// to end one early. A group that is absent or does not exist adds nothing. `$$` is a `$`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn expand(&self, template: &Haystack, buffer: &mut Buffer) {
        for piece in Pieces::new(raw(template)) {
            let content = match piece {
                Piece::Verbatim(range) => Some(&template[range]),
                Piece::Index(index) => self.get(index).map(Into::into),
                Piece::Name(name) => self.name(name).map(Into::into),
            };
            if let Some(content) = content {
                append(buffer, content);
            }
        }
    }

    /// Every group in order, with `None` for those that took no part in the match.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches::new(self)
    }

    /// The number of groups in the pattern, counting group 0 and those that are absent.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.offsets.groups()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &Haystack {
        match self.get(index) {
            Some(group) => group.content(),
            None => panic!("no group at index '{index}'"),
        }
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        match self.name(name) {
            Some(group) => group.content(),
            None => panic!("no group named '{name}'"),
        }
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = CaptureNames::new(&self.info).enumerate().map(|(index, name)| {
            debug_with(move |f| match name {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            })
        });
        let values = self.iter().map(|group| {
            debug_with(move |f| match group {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.content())),
                None => f.write_str("None"),
            })
        });
        let entries = labels.zip(values);
        let map = debug_with(|f| f.debug_map().entries(entries.clone()).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}
