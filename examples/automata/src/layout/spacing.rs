//! Puts things in a row as near to where they want to be as their order and their distances allow.

/// Something to be placed.
pub(super) struct Wish {
    /// Where it would be if it were alone.
    pub(super) place: f64,
    /// How much that matters.
    pub(super) weight: f64,
    /// How far it is from the first thing when all stand as close as they may.
    pub(super) offset: f64,
}

/// Things that press on each other, and so move as one.
struct Block {
    count: usize,
    weight: f64,
    /// Where the first thing of the row would be if the whole row moved with them.
    origin: f64,
}

/// The places with the least squared error, by pooling adjacent violators.
pub(super) fn spread(wishes: &[Wish]) -> Vec<f64> {
    let mut blocks: Vec<Block> = Vec::new();
    for wish in wishes {
        let mut block = Block { count: 1, weight: wish.weight, origin: wish.place - wish.offset };
        while let Some(before) = blocks.pop_if(|before| before.origin > block.origin) {
            let weight = before.weight + block.weight;
            let origin = (before.origin * before.weight + block.origin * block.weight) / weight;
            block = Block { count: before.count + block.count, weight, origin };
        }
        blocks.push(block);
    }
    let origins = blocks.iter().flat_map(|block| std::iter::repeat_n(block.origin, block.count));
    origins.zip(wishes).map(|(origin, wish)| origin + wish.offset).collect()
}
