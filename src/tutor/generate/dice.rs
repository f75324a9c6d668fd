//! Random choices that are the same on every machine and in every version of the libraries.

use crate::tutor::store::fingerprint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(in crate::tutor) struct Dice(ChaCha8Rng);

impl Dice {
    /// Each purpose and level has a stream of its own, so that one seed does not give them all one grammar.
    pub fn new(seed: u64, purpose: &str, level: usize) -> Self {
        let mut key = [level as u8; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..24].copy_from_slice(fingerprint(purpose).as_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound.max(1)
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn shuffle<T>(&mut self, things: &mut [T]) {
        for last in (1..things.len()).rev() {
            things.swap(last, self.below(last + 1));
        }
    }

    pub fn one_of<T: Copy, const COUNT: usize>(&mut self, options: [T; COUNT]) -> T {
        options[self.below(COUNT)]
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.below(options.len())).cloned()
    }
}
