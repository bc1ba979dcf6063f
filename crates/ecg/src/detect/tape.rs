use std::ops::Range;

/// The recent part of an endless signal, indexed from the signal's start.
#[derive(Debug)]
pub(super) struct Tape {
    forgotten: usize,
    kept: usize,
    values: Vec<f32>,
}

impl Tape {
    /// A tape that starts with `silence` zeros, and on which at least the last `kept` values can be read.
    pub(super) fn new(silence: usize, kept: usize) -> Self {
        Self { forgotten: 0, kept, values: vec![0.0; silence] }
    }

    pub(super) fn end(&self) -> usize {
        self.forgotten + self.values.len()
    }

    /// Adds `count` zeros and returns them, to be written over.
    pub(super) fn grow(&mut self, count: usize) -> &mut [f32] {
        if self.values.len() > 2 * self.kept {
            let old = self.values.len() - self.kept;
            self.values.drain(..old);
            self.forgotten += old;
        }
        let start = self.values.len();
        self.values.resize(start + count, 0.0);
        &mut self.values[start..]
    }

    pub(super) fn get(&self, range: Range<usize>) -> &[f32] {
        &self.values[range.start - self.forgotten..range.end - self.forgotten]
    }

    /// The value at `middle`, with `reach` more on either side.
    pub(super) fn around(&self, middle: usize, reach: usize) -> &[f32] {
        self.get(middle - reach..middle + reach + 1)
    }

    pub(super) fn at(&self, index: usize) -> f32 {
        self.values[index - self.forgotten]
    }
}
