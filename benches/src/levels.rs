//! Our speed with AVX2 alone, beside that with AVX-512 in the same run.

use crate::timing::Contender;
use regex_aot::__private::simd::{Level, limit_level};

/// The levels to time: the best that the processor has, and AVX2 if that is less.
pub struct Levels(Vec<Level>);

impl Levels {
    /// Asks the processor.
    pub fn detect() -> Levels {
        let best = limit_level(Level::Avx512);
        Levels([best].into_iter().chain((best > Level::Avx2).then_some(Level::Avx2)).collect())
    }

    /// Those of the two `names` that have a level.
    pub fn columns(&self, names: [&'static str; 2]) -> impl Iterator<Item = &'static str> {
        names.into_iter().take(self.0.len())
    }

    /// `run` at each level.
    pub fn contenders<'a>(
        &self,
        names: [&'static str; 2],
        run: impl Fn() -> usize + Copy + 'a,
    ) -> Vec<Contender<'a>> {
        let at = |(name, &level)| {
            Contender::new(name, move || {
                limit_level(level);
                run()
            })
        };
        names.into_iter().zip(&self.0).map(at).collect()
    }
}
