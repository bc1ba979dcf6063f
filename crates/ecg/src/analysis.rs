use sinka_text::Message;

use crate::{Episode, Reason};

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
    /// The stretches in which beats could have gone unseen, by start: `noise`, `flat`, `gap` and `silence`.
    pub unreadable: Vec<Episode>,
    /// The episodes `vf` and `af`, by start. They come from the signal, so relabelling beats does not change them.
    pub fibrillation: Vec<Episode>,
    /// All findings, fibrillation and the unreadable stretches included, by start.
    pub episodes: Vec<Episode>,
    /// What could not be read, and why.
    pub notices: Vec<Message>,
}

/// One QRS complex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Beat {
    /// The sample of its R peak, or of its deepest point where the complex is mainly negative, counted from 0.
    pub sample: u64,
    /// Where it arose.
    pub class: Class,
    /// Beats of one shape and class share a family. Families are numbered from 0 as they appear.
    pub family: u16,
    /// What the class rests on.
    pub reason: Reason,
}

impl Beat {
    /// A beat as it was stored or relabelled.
    pub fn new(sample: u64, class: Class, family: u16, reason: Reason) -> Self {
        Self { sample, class, family, reason }
    }
}

/// The five classes of ANSI/AAMI EC57.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Class {
    /// Conducted on time, with or without a bundle-branch block.
    Normal,
    /// Premature, from the atria or the junction.
    Supraventricular,
    /// From a ventricle, early or late.
    Ventricular,
    /// A normal and a ventricular beat at once.
    Fusion,
    /// Paced, or not to be classed.
    Unclassed,
}

impl Class {
    /// In the order N, S, V, F, Q.
    pub const ALL: [Self; 5] = [Self::Normal, Self::Supraventricular, Self::Ventricular, Self::Fusion, Self::Unclassed];

    /// The usual letter.
    pub fn code(self) -> &'static str {
        match self {
            Self::Normal => "N",
            Self::Supraventricular => "S",
            Self::Ventricular => "V",
            Self::Fusion => "F",
            Self::Unclassed => "Q",
        }
    }

    /// The class with this [`code`](Self::code).
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|class| class.code() == code)
    }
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
