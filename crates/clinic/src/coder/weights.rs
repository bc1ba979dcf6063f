//! The numbers behind the ranking. They are round guesses: on labelled phrases, no single change that was tried
//! moved the accuracy by as much as a point.

/// Added to the count of categories that have a word, so that the rarest words do not decide alone.
pub(super) const SMOOTHING: f32 = 2.0;
/// The weight of a word that no name has, on the scale of the logarithm of rarity.
pub(super) const STRANGE: f32 = 3.0;
/// That of a word known only by its likeness to others, or by its start.
pub(super) const GUESSED: f32 = 5.0;
/// The power of the share of a category's names that have a word.
pub(super) const TYPICAL: f32 = 0.15;

// Factors of a word's weight.
pub(super) const LIGHT: f32 = 0.5;
/// In a name, in brackets or after "without".
pub(super) const OPTIONAL: f32 = 0.1;
/// The same in a phrase.
pub(super) const ASIDE: f32 = 0.5;
pub(super) const ONE_OF_SEVERAL: f32 = 0.7;
pub(super) const WHOLE_COMPOUND: f32 = 0.4;
pub(super) const ROOT: f32 = 0.6;

// How well one word stands for another.
pub(super) const BROADER: f32 = 0.6;
pub(super) const RELATIVE: f32 = 0.7;
pub(super) const LOOKALIKE: f32 = 0.9;

// Added to a name's score, or taken from it.
pub(super) const LISTED: f32 = 0.03;
pub(super) const UNSPECIFIED: f32 = 0.02;
pub(super) const EXTERNAL_CAUSE: f32 = 0.06;
pub(super) const OF_BIRTH: f32 = 0.04;
pub(super) const FINE_SUBDIVISION: f32 = 0.02;
