use sinka_text::Message;

/// What an [`Analyzer`](crate::Analyzer) found in a recording.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// The length of the recording, gaps included.
    pub duration_s: f64,
    /// Every beat in readable signal, in order.
    pub beats: Vec<Beat>,
    /// The rate trend: one entry for every minute that was started.
    pub minutes: Vec<Minute>,
    /// What could not be read, and why.
    pub notices: Vec<Message>,
}

/// One QRS complex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Beat {
    /// The sample of its R peak, or of its deepest point where the complex is mainly negative, counted from 0.
    pub sample: u64,
}

/// One entry of the rate trend.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Minute {
    /// Seconds from the start of the recording.
    pub start_s: f64,
    /// 60, or less in the last minute.
    pub length_s: f64,
    /// The mean rate over the minute's readable RR intervals; `None` where they are too few to speak for it.
    pub rate_per_min: Option<f64>,
}
