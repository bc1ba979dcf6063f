//! A network of one hidden layer, as the programs in `tools` fit it.

use std::array::from_fn;

pub(crate) struct Network<const FEATURES: usize, const UNITS: usize, const OUTPUTS: usize> {
    /// The lowest and the highest of each feature.
    pub(crate) ranges: &'static [[f32; FEATURES]; 2],
    /// A row for each feature, then the bias.
    pub(crate) hidden: &'static [[f32; UNITS]],
    /// A row for each unit, then the bias.
    pub(crate) output: &'static [[f32; OUTPUTS]],
}

impl<const FEATURES: usize, const UNITS: usize, const OUTPUTS: usize> Network<FEATURES, UNITS, OUTPUTS> {
    #[inline]
    pub(crate) fn scores(&self, features: &[f32; FEATURES]) -> [f32; OUTPUTS] {
        // Beyond what it was fitted on, a network's answers are arbitrary.
        let [lowest, highest] = self.ranges;
        let within: [f32; FEATURES] = from_fn(|at| {
            let raised = if features[at] > lowest[at] { features[at] } else { lowest[at] };
            if raised < highest[at] { raised } else { highest[at] }
        });
        let mut hidden = self.hidden[FEATURES];
        for (feature, weights) in within.iter().zip(self.hidden) {
            hidden.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += feature * weight);
        }
        let mut scores = self.output[UNITS];
        for (activity, weights) in std::hint::black_box(hidden).iter().zip(self.output) {
            scores = from_fn(|class| scores[class] + activity.max(0.0) * weights[class]);
        }
        scores
    }
}
