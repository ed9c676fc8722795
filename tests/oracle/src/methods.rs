//! From a [`Question`](crate::Question) to a method call.
//!
//! These are macros because the types that they serve share method names and no trait. That one
//! body compiles for both `regex` and `regex-aot` is itself a test of the interface.

/// Answers the questions that `regex` and `regex-aot` have in common.
///
/// `$view` turns a `&str` into the type of `$haystack`.
#[macro_export]
macro_rules! ask_regex {
    ($regex:expr, $question:expr, $haystack:expr, $view:expr) => {{
        use $crate::question::{PLAIN_REPLACEMENT, TEMPLATE};
        use $crate::{Answer, Hit, Question};
        let (regex, haystack) = ($regex, $haystack);
        // An iterator that never ends must fail the test, not hang it.
        let most = 2 * haystack.len() + 4;
        macro_rules! hits {
            ($matches:expr) => {{
                let matches = $matches.into_iter().take(most);
                Answer::Hits(matches.map(|m| Hit(0, m.start(), m.end())).collect())
            }};
        }
        macro_rules! groups {
            ($captures:expr) => {{
                let captures = $captures.into_iter().take(most);
                let spans = captures.map(|c| c.iter().map(|m| m.map(|m| m.range())).collect());
                Answer::Groups(spans.collect())
            }};
        }
        match $question {
            Question::IsMatch(None) => Some(Answer::Verdict(regex.is_match(haystack))),
            Question::IsMatch(Some(at)) => Some(Answer::Verdict(regex.is_match_at(haystack, at))),
            Question::Find(None) => Some(hits!(regex.find(haystack))),
            Question::Find(Some(at)) => Some(hits!(regex.find_at(haystack, at))),
            Question::FindIter => Some(hits!(regex.find_iter(haystack))),
            Question::ShortestMatch => {
                let end = regex.shortest_match(haystack);
                Some(Answer::Numbers(end.into_iter().collect()))
            }
            Question::Captures(None) => Some(groups!(regex.captures(haystack))),
            Question::Captures(Some(at)) => Some(groups!(regex.captures_at(haystack, at))),
            Question::CapturesIter => Some(groups!(regex.captures_iter(haystack))),
            Question::CapturesRead(at) => {
                let mut locations = regex.capture_locations();
                let mut found = regex.captures_read(&mut locations, haystack);
                // The second search must leave nothing of the first behind.
                if let Some(at) = at {
                    found = regex.captures_read_at(&mut locations, haystack, at);
                }
                let span = |group| locations.get(group).map(|(start, end)| start..end);
                let spans = found.map(|_| (0..locations.len()).map(span).collect());
                Some(Answer::Groups(spans.into_iter().collect()))
            }
            Question::Split => Some(Answer::pieces(regex.split(haystack).take(most))),
            Question::SplitN(limit) => Some(Answer::pieces(regex.splitn(haystack, limit))),
            Question::ReplaceAll => {
                let replaced = regex.replace_all(haystack, $view(TEMPLATE));
                Some(Answer::pieces([&*replaced]))
            }
            Question::ReplaceN(limit) => {
                let replaced = regex.replacen(haystack, limit, $view(PLAIN_REPLACEMENT));
                Some(Answer::pieces([&*replaced]))
            }
            _ => None,
        }
    }};
}

/// Answers the questions about chunks, which only `regex-aot` has.
#[macro_export]
macro_rules! ask_chunked {
    ($regex:expr, $question:expr, $haystack:expr, $view:expr) => {{
        use ::regex_aot::Status;
        use $crate::chunking::ChunkReader;
        use $crate::question::TEMPLATE;
        use $crate::{Answer, Hit, Question};
        let (regex, haystack): (_, &[u8]) = ($regex, $haystack);
        let mut hits = Vec::new();
        let mut keep = |found: ::regex_aot::StreamMatch<'_>| {
            let (start, end) = (found.start() as usize, found.end() as usize);
            assert_eq!(found.as_bytes(), &haystack[start..end], "text of a match");
            hits.push(Hit(0, start, end));
        };
        match $question {
            Question::Stream(chunking) => {
                let mut stream = regex.stream();
                let chunks = chunking.cut(haystack).into_iter();
                let statuses: Vec<_> = chunks.map(|chunk| stream.feed(chunk)).collect();
                let matched = stream.finish();
                let last_word = if matched { Status::Match } else { Status::Dead };
                let mut decided = statuses.iter().skip_while(|&&s| s == Status::Pending);
                Some(match decided.all(|&status| status == last_word) {
                    true => Answer::Verdict(matched),
                    false => Answer::Fault(format!("{statuses:?}, then {matched}")),
                })
            }
            Question::Scanner(chunking) => {
                let mut scanner = regex.scanner();
                for chunk in chunking.cut(haystack) {
                    scanner.feed(chunk, &mut keep).expect("feed");
                }
                scanner.finish(&mut keep).expect("finish");
                Some(Answer::Hits(hits))
            }
            Question::FindReader(chunking) => {
                let reader = ChunkReader::new(chunking, haystack);
                regex.find_reader(reader, &mut keep).expect("find_reader");
                Some(Answer::Hits(hits))
            }
            Question::ReplaceReader(chunking) => {
                let (reader, mut replaced) = (ChunkReader::new(chunking, haystack), Vec::new());
                let outcome = regex.replace_reader(reader, &mut replaced, $view(TEMPLATE));
                outcome.expect("replace_reader");
                Some(Answer::pieces([replaced]))
            }
            _ => None,
        }
    }};
}

/// Answers the questions about a set.
#[macro_export]
macro_rules! ask_set {
    ($set:expr, $question:expr, $haystack:expr) => {{
        use $crate::{Answer, Hit, Question};
        let (set, haystack) = ($set, $haystack);
        match $question {
            Question::IsMatch(None) => Some(Answer::Verdict(set.is_match(haystack))),
            Question::Matches => Some(Answer::Numbers(set.matches(haystack).iter().collect())),
            Question::Find(None) => {
                let hit = set.find(haystack).map(|m| Hit(m.pattern(), m.start(), m.end()));
                Some(Answer::Hits(hit.into_iter().collect()))
            }
            Question::FindIter => {
                let matches = set.find_iter(haystack).take(2 * haystack.len() + 4);
                let hits = matches.map(|m| Hit(m.pattern(), m.start(), m.end()));
                Some(Answer::Hits(hits.collect()))
            }
            _ => None,
        }
    }};
}

/// Makes a boxed [`Subject`](crate::Subject) of a `regex-aot` value, baked or dynamic.
#[macro_export]
macro_rules! subject {
    (text $regex:expr) => {
        $crate::subject!(|regex = $regex, question, haystack| {
            let text = $crate::question::as_text(haystack);
            $crate::ask_regex!(regex, question, text, ::std::convert::identity)
                .or_else(|| $crate::ask_chunked!(regex, question, haystack, ::std::convert::identity))
        })
    };
    (bytes $regex:expr) => {
        $crate::subject!(|regex = $regex, question, haystack| {
            $crate::ask_regex!(regex, question, haystack, str::as_bytes)
                .or_else(|| $crate::ask_chunked!(regex, question, haystack, str::as_bytes))
        })
    };
    (text_set $set:expr) => {
        $crate::subject!(|set = $set, question, haystack| {
            $crate::ask_set!(set, question, $crate::question::as_text(haystack))
        })
    };
    (bytes_set $set:expr) => {
        $crate::subject!(|set = $set, question, haystack| {
            $crate::ask_set!(set, question, haystack)
        })
    };
    (|$name:ident = $value:expr, $question:ident, $haystack:ident| $body:block) => {{
        let owned = $value;
        Box::new(move |$question: $crate::Question, $haystack: &[u8]| {
            let $name = &owned;
            $body
        }) as Box<dyn $crate::Subject>
    }};
}
