//! What a bedside can sound for, and how loudly.

/// How soon someone must come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// To be looked at.
    Warning,
    /// To be run to.
    Critical,
}

impl Level {
    /// `warning` or `critical`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Critical => "critical",
        }
    }
}

macro_rules! kinds {
    ($($(#[$meaning:meta])* $name:ident $code:literal $level:ident,)*) => {
        /// The cause of an alarm.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$meaning])* $name,)*
        }

        impl Kind {
            /// The most urgent first.
            pub const ALL: &'static [Self] = &[$(Self::$name,)*];

            /// Its name in JSON, in settings and in the record.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$name => $code,)*
                }
            }

            /// How soon someone must come.
            pub fn level(self) -> Level {
                match self {
                    $(Self::$name => Level::$level,)*
                }
            }
        }
    };
}

kinds! {
    /// No heartbeat, or a signal that cannot be told from that.
    Asystole "asystole" Critical,
    /// Ventricular fibrillation or flutter.
    Vf "vf" Critical,
    /// Ventricular tachycardia.
    Vt "vt" Critical,
    /// Extreme bradycardia.
    ExtremeBrady "extreme_brady" Critical,
    /// Extreme tachycardia.
    ExtremeTachy "extreme_tachy" Critical,
    /// A ventricular beat in the vulnerable period.
    ROnT "r_on_t" Critical,
    /// No lead gives a signal, for a cause that is surely not the heart.
    LeadOff "lead_off" Warning,
    /// Pacing spikes that the heart does not answer.
    NonCapture "non_capture" Warning,
    /// Under the patient's lower limit.
    RateLow "rate_low" Warning,
    /// Over the patient's upper limit.
    RateHigh "rate_high" Warning,
    /// Premature beats in a row.
    Salvo "salvo" Warning,
    /// Sinoatrial or atrioventricular block.
    DroppedBeat "dropped_beat" Warning,
    /// The onset of atrial fibrillation.
    Irregular "irregular" Warning,
    /// Most of a minute's beats are in pairs.
    Bigeminy "bigeminy" Warning,
    /// Frequent ventricular premature beats.
    VebRate "veb_rate" Warning,
    /// Frequent supraventricular premature beats.
    SvebRate "sveb_rate" Warning,
    /// The physician's own count of findings within 30 s.
    Count "count" Warning,
    /// A trend that gets worse from minute to minute.
    Worsening "worsening" Warning,
    /// A signal too noisy to read.
    Artefact "artefact" Warning,
}

impl Kind {
    /// The kind with this [`code`](Self::code).
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.code() == code)
    }

    /// Whether a physician may switch it off. A stopped heart and an unwatched one always sound.
    pub fn is_optional(self) -> bool {
        !matches!(self, Self::Asystole | Self::Vf | Self::LeadOff | Self::Artefact)
    }
}

/// One sounding. Times are seconds from the first sample.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alarm {
    /// Its cause.
    pub kind: Kind,
    /// When the condition began, such as the last beat before an asystole.
    pub onset_s: f64,
    /// When its criterion was met. No later sample was used.
    pub raised_s: f64,
    /// When the condition ceased; `None` while it lasts.
    pub ended_s: Option<f64>,
}
