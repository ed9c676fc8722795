//! PCRE2, Hyperscan and RE#, each called in the way that is quickest for the model.

use crate::model::{ByteSlice, Model};
use crate::timing::Contender;
use crate::workload::Workload;
use hyperscan::prelude::*;

pub const NAMES: &[&str] = &["PCRE2-JIT", "Hyperscan", "resharp"];

/// Counts in one haystack or line, or fails.
type Search = Box<dyn FnMut(&[u8]) -> Option<usize>>;

pub fn contenders<'h>(workload: &Workload, haystack: &'h [u8]) -> Vec<Contender<'h>> {
    let by_line = matches!(workload.model, Model::Grep | Model::GrepCaptures);
    let searches = [pcre2(workload), hyperscan(workload), resharp(workload)];
    let contenders = NAMES.iter().zip(searches).filter_map(|(name, search)| {
        let mut search = search?;
        let mut run = move || match by_line {
            true => haystack.lines().map(&mut search).sum(),
            false => search(haystack),
        };
        run()?;
        let contender = Contender::new(name, move || run().expect("it ran before"));
        Some(Contender { may_differ: true, ..contender })
    });
    contenders.collect()
}

fn pcre2(workload: &Workload) -> Option<Search> {
    let [pattern] = workload.patterns else {
        return None;
    };
    let regex = pcre2::bytes::RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(10 << 20))
        .ucp(workload.unicode)
        .caseless(workload.case_insensitive)
        .build(pattern)
        .ok()?;
    let (model, mut locations) = (workload.model, regex.capture_locations());
    Some(Box::new(move |haystack| {
        let (mut at, mut count) = (0, 0);
        while let Some(found) = regex.captures_read_at(&mut locations, haystack, at).ok()? {
            count += match model {
                Model::Grep => return Some(1),
                Model::Count => 1,
                Model::CountSpans => found.end() - found.start(),
                _ => (0..locations.len()).filter_map(|group| locations.get(group)).count(),
            };
            // No workload has empty matches, on which this loop would not advance.
            (found.end() > at).then(|| at = found.end())?;
        }
        Some(count)
    }))
}

/// Hyperscan reports every offset where a match ends, and has no groups.
fn hyperscan(workload: &Workload) -> Option<Search> {
    let model = Some(workload.model).filter(|model| !model.has_groups())?;
    let mut flags = CompileFlags::empty();
    flags.set(CompileFlags::UTF8 | CompileFlags::UCP, workload.unicode);
    flags.set(CompileFlags::CASELESS, workload.case_insensitive);
    flags.set(CompileFlags::SOM_LEFTMOST, model == Model::CountSpans);
    let patterns = workload.patterns.iter().enumerate().map(|(id, pattern)| {
        Some(Pattern { id: Some(id), ..Pattern::with_flags(*pattern, flags).ok()? })
    });
    let database: BlockDatabase = patterns.collect::<Option<Patterns>>()?.build().ok()?;
    let scratch = database.alloc_scratch().ok()?;
    Some(Box::new(move |haystack| {
        let mut count = 0;
        let outcome = database.scan(haystack, &scratch, |_, start: u64, end: u64, _| {
            count += if model == Model::CountSpans { (end - start) as usize } else { 1 };
            if model == Model::Grep { Matching::Terminate } else { Matching::Continue }
        });
        // A scan that we end early counts as an error.
        (outcome.is_ok() || (model == Model::Grep && count > 0)).then_some(count)
    }))
}

/// RE# finds leftmost-longest matches and reads `_`, `&` and `~` as operators. It has no sets, and
/// its groups are experimental.
fn resharp(workload: &Workload) -> Option<Search> {
    let model = Some(workload.model).filter(|model| !model.has_groups())?;
    let [pattern] = workload.patterns else {
        return None;
    };
    let unicode =
        if workload.unicode { resharp::UnicodeMode::Full } else { resharp::UnicodeMode::Ascii };
    let options = resharp::RegexOptions::default().unicode(unicode).multiline(false);
    let regex =
        resharp::Regex::with_options(pattern, options.case_insensitive(workload.case_insensitive))
            .ok()?;
    Some(Box::new(move |haystack| match model {
        Model::Grep => regex.is_match(haystack).ok().map(usize::from),
        Model::Count => Some(regex.find_all(haystack).ok()?.len()),
        _ => Some(regex.find_all(haystack).ok()?.iter().map(|found| found.end - found.start).sum()),
    }))
}
