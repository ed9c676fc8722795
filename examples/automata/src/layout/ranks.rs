//! Which column each state stands in. No link joins two states of one column.

use crate::render::diagram::{Diagram, Role};
use crate::traversal::{breadth_first, depth_first};

/// Rankings worth trying. Depth first, only the links that close a cycle point left, which suits
/// the shape of a pattern. Breadth first gives far fewer columns to a DFA full of cycles.
pub(super) fn candidates(diagram: &Diagram) -> Vec<Vec<usize>> {
    let count = diagram.nodes.len();
    let mut successors = vec![Vec::new(); count];
    diagram.links.iter().for_each(|link| successors[link.from].push(link.to));
    let start = diagram.start.unwrap_or(0);
    let mut candidates = Vec::from([depth_first, breadth_first].map(|traverse| {
        let seen = &mut vec![false; count];
        let mut order = traverse(&successors, start, seen);
        // States that cannot be reached go before those that they lead to, but after the start.
        for root in 0..count {
            order.splice(1..1, traverse(&successors, root, seen));
        }
        order[1..].sort_by_key(|&node| diagram.nodes[node].role == Role::Sink);
        ranks_for(diagram, &order)
    }));
    candidates.dedup();
    candidates
}

/// Ranks that rise along every link, in the direction that `order` gives it.
fn ranks_for(diagram: &Diagram, order: &[usize]) -> Vec<usize> {
    let mut place_of = vec![0; order.len()];
    (order.iter().enumerate()).for_each(|(place, &node)| place_of[node] = place);
    let (mut earlier, mut later) = (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
    for link in diagram.links.iter().filter(|link| link.from != link.to) {
        let mut ends = [link.from, link.to];
        ends.sort_by_key(|&node| place_of[node]);
        later[ends[0]].push(ends[1]);
        earlier[ends[1]].push(ends[0]);
    }
    let mut ranks = vec![0; order.len()];
    for &node in order {
        ranks[node] = earlier[node].iter().map(|&other| ranks[other] + 1).max().unwrap_or(0);
    }
    // A state with more links to its right than to its left shortens them by moving right.
    for &node in order[1..].iter().rev().filter(|&&node| later[node].len() > earlier[node].len()) {
        ranks[node] =
            later[node].iter().map(|&other| ranks[other] - 1).min().unwrap_or(ranks[node]);
    }
    ranks
}
