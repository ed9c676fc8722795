//! Takes the place of the guarded page where pages cannot be protected.

pub struct GuardedPage(Vec<u8>);

impl GuardedPage {
    pub fn new() -> GuardedPage {
        GuardedPage(Vec::new())
    }

    /// Calls `check` on a copy of `content` that lies `alignment` bytes into a buffer. The bytes
    /// around it are ones that the tests search for, so that a stray read gives a wrong answer.
    pub fn each_placement(
        &mut self,
        content: &[u8],
        alignment: usize,
        mut check: impl FnMut(&[u8]),
    ) {
        self.0 = [&[b'a'; 64][..alignment], content, &[b'a'; 64]].concat();
        check(&self.0[alignment..][..content.len()]);
    }
}
