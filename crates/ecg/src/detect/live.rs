//! The detector's first stage alone, for the bedside, which cannot wait for the others.

use super::grid::Grid;
use super::lead::Lead;
use super::spikes::Spikes;

const STEP_S: f64 = 0.125;
/// Spike removal and both filters together look about this far ahead, and a little further at the lowest rates.
const LAG_S: f64 = 0.165;

/// Filters leads as they come. Places are points, of which there are 90 to 240 a second.
#[derive(Debug)]
pub(crate) struct Live {
    grid: Grid,
    leads: Vec<Lead>,
    spikes: Spikes,
}

impl Live {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let grid = Grid::new(rate_hz).ticking(STEP_S);
        Self { grid, leads: (0..lead_count).map(|_| Lead::new(grid)).collect(), spikes: Spikes::new(grid) }
    }

    pub(crate) fn step_samples(&self) -> usize {
        self.grid.tick_samples()
    }

    pub(crate) fn step_points(&self) -> usize {
        self.grid.tick_points
    }

    pub(crate) fn points(&self, seconds: f64) -> usize {
        self.grid.points(seconds)
    }

    pub(crate) fn time_s(&self, point: usize) -> f64 {
        self.grid.time_s(point) + 0.5 * (1.0 - 1.0 / self.grid.point_samples as f64) / self.grid.points_hz
    }

    /// Takes whole steps of every lead. A few seconds before them can still be read.
    pub(crate) fn push<'a>(&mut self, leads_mv: impl Iterator<Item = &'a [f32]>) {
        self.leads.iter_mut().zip(leads_mv).for_each(|(lead, lead_mv)| lead.record(lead_mv, lead_mv.len()));
        let clean = self.spikes.remove(&mut self.leads);
        self.leads.iter_mut().for_each(|lead| lead.filter(clean));
    }

    /// The end of the points that no sample after `step` can change.
    pub(crate) fn settled(&self, step: usize) -> usize {
        let lag = |lead: &Lead| lead.samples.end() / self.grid.point_samples - lead.envelope.end();
        self.grid.first_point(step + 1) - self.leads.first().map_or(0, lag).max(self.grid.points(LAG_S) + 1)
    }

    /// To be asked once about every step of every lead, in order.
    pub(crate) fn take_gap(&mut self, lead: usize, step: usize) -> bool {
        self.leads[lead].take_gap(step)
    }

    /// The signal without pacing spikes.
    pub(crate) fn trace(&self, lead: usize, start: usize, end: usize) -> &[f32] {
        self.leads[lead].trace.get(start..end)
    }

    pub(crate) fn band(&self, lead: usize, start: usize, end: usize) -> &[f32] {
        self.leads[lead].band.get(start..end)
    }

    /// One hump for each complex, about a sixth as high as a normal one.
    pub(crate) fn envelope(&self, lead: usize, start: usize, end: usize) -> &[f32] {
        self.leads[lead].envelope.get(start..end)
    }
}
