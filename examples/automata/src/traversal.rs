//! Orders in which to take the nodes of a graph, which is given as the successors of each node.

/// The nodes that `root` reaches, each before its successors except along an edge that closes a
/// cycle. Nodes already `seen` are left out, and the others are marked.
pub(crate) fn depth_first(successors: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, successors[root].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        // What is visited last comes first, once the order is turned round.
        match rest.rfind(|&&next| !seen[next]) {
            Some(&next) => {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            }
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}

/// The same nodes, the nearest first.
pub(crate) fn breadth_first(
    successors: &[Vec<usize>],
    root: usize,
    seen: &mut [bool],
) -> Vec<usize> {
    let mut is_new = |node: &usize| !std::mem::replace(&mut seen[*node], true);
    let (mut order, mut done) = (Vec::from_iter(Some(root).filter(&mut is_new)), 0);
    while let Some(&node) = order.get(done) {
        order.extend(successors[node].iter().copied().filter(&mut is_new));
        done += 1;
    }
    order
}
