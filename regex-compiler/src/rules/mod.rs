//! Takes a set apart, for the runtime's [`Rules`].
//!
//! Nothing here grows faster than the text of the rules: there is no alphabet and no DFA, and a
//! repeated class is not written out.
//!
//! The steps are: [`cuts`] picks the rarest place in each rule; [`writer`] makes its NFA and
//! [`leads`] that of the part before the cut; [`windows`] lists the bytes that can follow the cut;
//! and [`scan`] builds the tables that find those.

mod classes;
mod cuts;
mod leads;
mod scan;
mod windows;
mod writer;

use crate::expr::sets::Sets;
use crate::expr::{Expr, rewrite};
use crate::options::Options;
use classes::Classes;
use leads::{Leads, Reaches};
use regex_aot_runtime::automata::counted::CountedNfa;
use regex_aot_runtime::base::store::{Link, Packed};
use regex_aot_runtime::strategy::rules::{Cut, OFFSET_BITS, Rules};
use std::sync::Arc;
use writer::Writer;

/// Rules, taken apart.
pub(crate) struct Parts {
    pub(crate) rules: Arc<Rules>,
    /// The NFAs with their groups.
    pub(crate) tagged: Arc<CountedNfa>,
    /// For each rule, how often it is expected to be hit for each byte of text.
    pub(crate) hit_rates: Vec<f32>,
}

impl Parts {
    /// How often any rule is expected to be hit for each byte of text.
    pub(crate) fn hit_rate(&self) -> f32 {
        self.hit_rates.iter().sum()
    }
}

/// Takes apart `rules`, which have their groups and name `sets`. None may [have forms](Expr::has_forms).
pub(crate) fn take_apart(rules: &[Expr], sets: &Sets, longest: bool, options: &Options) -> Parts {
    let mut classes = Classes::new(sets, options);
    let plain: Vec<Expr> =
        rules.iter().map(|rule| cuts::peeled(&rewrite::without_groups(rule))).collect();
    let choices = cuts::choose(&plain, sets);

    let (mut forward, mut backward) = (Writer::new(false), Writer::new(true));
    let (mut reaches, mut anchored, mut scanned) = (Reaches::default(), Vec::new(), Vec::new());
    for (index, (rule, choice)) in plain.iter().zip(&choices).enumerate() {
        let addresses = forward.add_rule(rule, Some(choice), &mut classes);
        let leads = Leads::write(rule, choice, &mut backward, &mut classes);
        reaches.add_rule(&leads, &mut classes);
        for (forward, lead) in addresses.into_iter().zip(leads) {
            let cut = Cut {
                rule: index as u32,
                forward,
                backward: lead.address,
                max_lead: u16::try_from(lead.max_len).unwrap_or(u16::MAX),
                lead_is_optional: lead.is_optional,
            };
            if lead.is_anchored { &mut anchored } else { &mut scanned }.push(cut);
        }
    }

    let words = forward.cells();
    let mut lister = windows::Lister::new(&words, &classes);
    let (mut all_windows, mut hit_rates) = (Vec::new(), vec![0.0; plain.len()]);
    for (index, cut) in scanned.iter().enumerate() {
        let tag = ((anchored.len() + index) as u32) << OFFSET_BITS;
        let windows = lister.after(cut.forward, tag);
        hit_rates[cut.rule as usize] += windows.iter().map(windows::Window::rate).sum::<f32>();
        all_windows.extend(windows);
    }

    let has_groups = |rule: &Expr| rule.any(&|node| matches!(node, Expr::Group(..)));
    let tagged = rules.iter().any(has_groups).then(|| {
        let mut tagged = Writer::new(false);
        rules.iter().for_each(|rule| _ = tagged.add_rule(rule, None, &mut classes));
        tagged
    });
    let reaches = reaches.finish(&mut classes);
    let classes = Link::Shared(Arc::new(classes.finish()));
    let cuts = anchored.iter().chain(&scanned).flat_map(|cut| cut.pack().to_le_bytes());
    let forward = forward.finish(&classes);
    let tagged = tagged.map_or_else(|| forward.clone(), |tagged| tagged.finish(&classes));
    let rules = Rules {
        forward: Link::Shared(forward),
        backward: Link::Shared(backward.finish(&classes)),
        windows: scan::build(all_windows),
        cuts: Packed(cuts.collect::<Vec<_>>().into()),
        anchored_cuts: anchored.len(),
        reaches,
        longest,
        text: options.text,
    };
    Parts { rules: Arc::new(rules), tagged, hit_rates }
}
