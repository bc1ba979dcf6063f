use std::ops::Range;

/// A tape is cut back when it is this many times as long as it must be, so that little is copied.
const SLACK: usize = 4;

/// The recent part of an endless signal, indexed from the signal's start.
#[derive(Debug)]
pub(super) struct Tape {
    forgotten: usize,
    kept: usize,
    values: Vec<f32>,
}

impl Tape {
    /// A tape that starts with `silence` zeros. The newest addition can be read, and `kept` values before it.
    pub(super) fn new(silence: usize, kept: usize) -> Self {
        Self { forgotten: 0, kept, values: vec![0.0; silence] }
    }

    pub(super) fn end(&self) -> usize {
        self.forgotten + self.values.len()
    }

    pub(super) fn extend(&mut self, values: impl Iterator<Item = f32>) {
        if self.values.len() > SLACK * self.kept {
            let old = self.values.len() - self.kept;
            self.values.drain(..old);
            self.forgotten += old;
        }
        self.values.extend(values);
    }

    /// Adds `count` zeros and returns them, to be written over.
    pub(super) fn grow(&mut self, count: usize) -> &mut [f32] {
        self.extend(std::iter::repeat_n(0.0, count));
        self.get_mut(self.end() - count..self.end())
    }

    pub(super) fn get(&self, range: Range<usize>) -> &[f32] {
        &self.values[range.start - self.forgotten..range.end - self.forgotten]
    }

    pub(super) fn get_mut(&mut self, range: Range<usize>) -> &mut [f32] {
        &mut self.values[range.start - self.forgotten..range.end - self.forgotten]
    }

    /// The value at `middle`, with `reach` more on either side.
    pub(super) fn around(&self, middle: usize, reach: usize) -> &[f32] {
        self.get(middle - reach..middle + reach + 1)
    }

    pub(super) fn at(&self, index: usize) -> f32 {
        self.values[index - self.forgotten]
    }
}
