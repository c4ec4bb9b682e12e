//! Seeded texts, for the property tests of every crate.

use fastrand::Rng;

/// `count` texts, each of pieces from the space-separated `alphabet` and of white space.
pub(crate) fn noise(alphabet: &str, count: u64) -> impl Iterator<Item = String> {
    let pieces: Vec<_> = alphabet.split(' ').chain([" ", " ", "\n", "\n", "\n\n"]).collect();
    (0..count).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
    })
}

/// Each piece many times over. Work that grew with the square of the length would stall on these.
pub(crate) fn floods(alphabet: &str) -> impl Iterator<Item = String> {
    alphabet.split(' ').map(|piece| piece.repeat(20_000 / piece.len()))
}
