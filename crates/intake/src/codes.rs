//! The fixed words of the format.

macro_rules! codes {
    ($(#[$about:meta])* $name:ident { $($variant:ident = $code:literal),* $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name { $($variant),* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As it is typed and stored.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            /// Letter case is ignored.
            pub fn from_code(code: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|known| known.code().eq_ignore_ascii_case(code))
            }
        }

        impl Code for $name {
            fn read(code: &str) -> Result<Self, String> {
                Self::from_code(code).ok_or_else(|| [$($code),*].join(", "))
            }
        }
    };
}

pub(crate) trait Code: Sized {
    /// The error lists the codes that exist.
    fn read(code: &str) -> Result<Self, String>;
}

codes! {
    /// What a document is for.
    Kind {
        Admission = "ADM", PersonalData = "PER", Transfer = "TRF", Order = "ORD", Readings = "LAB", Control = "QC",
        Void = "VOID", VoidSeries = "VOIDRUN", History = "HIS", Examination = "EXM", Note = "NOTE", Diagnoses = "DIA",
        Electrography = "ECG", Radiology = "RAD", Endoscopy = "END", Isotopes = "ISO", Histopathology = "PAT",
        Autopsy = "AUT", Form = "FRM", Analysis = "ANA", Summary = "SUM", Discharge = "DIS", Recording = "REC",
        Label = "LBL", Signature = "SIG", Collection = "COL", Release = "REL", Coding = "COD", ControlAction = "QCA",
        CardSignature = "CRD", Merge = "MRG", MonitorSettings = "MON", MonitorVerdict = "MRV", Study = "STU", Identifiers = "IDN", Observations = "OBS",
    }
}

codes! { Sex { Female = "F", Male = "M", Unknown = "U" } }
codes! { CardKind { Full = "FULL", Short = "SHORT", Results = "LAB" } }
codes! { StudyKind { Resting = "REST", Exercise = "EXER", Variability = "HRV", Plan = "PLAN" } }
codes! { Outcome { Home = "HOME", Transfer = "TRANSFER", OwnRequest = "SELF", Died = "DIED", Other = "OTHER" } }

codes! {
    /// What an ECG analyzer reports for a period.
    Measure {
        Rate = "HR", LowestRate = "HRMIN", HighestRate = "HRMAX", Ventricular = "VEB", Supraventricular = "SVEB",
        Pauses = "PAUSE", Runs = "RUN", Pr = "PR", Qrs = "QRS", Qt = "QT", Axis = "AXIS", St = "ST", Qtc = "QTC",
        PAxis = "PAXIS", TAxis = "TAXIS", Sdnn = "SDNN", Rmssd = "RMSSD", Pnn50 = "PNN50", Lf = "LF", Hf = "HF",
        PeakRate = "HRPEAK", ExerciseSt = "STEX", Mets = "METS", Duke = "DUKE",
    }
}

impl Kind {
    pub const NOTES: &[Self] = &[Self::Note, Self::History, Self::Examination, Self::Diagnoses];
    pub const REPORTS: &[Self] =
        &[Self::Radiology, Self::Electrography, Self::Endoscopy, Self::Isotopes, Self::Histopathology, Self::Autopsy];

    /// Whether the reference is a stay number.
    pub fn belongs_to_stay(self) -> bool {
        !matches!(self, Self::Control | Self::ControlAction | Self::VoidSeries)
    }
}

impl Measure {
    /// Empty for a count or a score.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Rate | Self::LowestRate | Self::HighestRate | Self::PeakRate => "/min",
            Self::Pr | Self::Qrs | Self::Qt | Self::Qtc | Self::Sdnn | Self::Rmssd => "ms",
            Self::Axis | Self::PAxis | Self::TAxis => "°",
            Self::St | Self::ExerciseSt => "mV",
            Self::Pnn50 => "%",
            Self::Lf | Self::Hf => "ms²",
            Self::Ventricular | Self::Supraventricular | Self::Pauses | Self::Runs | Self::Mets | Self::Duke => "",
        }
    }

    /// A count adds up over periods; any other measure is a level.
    pub fn is_count(self) -> bool {
        matches!(self, Self::Ventricular | Self::Supraventricular | Self::Pauses | Self::Runs)
    }

    /// Wide enough for any heart, and narrow enough to catch seconds typed for milliseconds.
    pub(crate) fn possible(self, period_minutes: i64) -> (i64, i64) {
        match self {
            Self::Rate | Self::LowestRate | Self::HighestRate | Self::PeakRate => (0, 400),
            Self::Ventricular | Self::Supraventricular | Self::Pauses | Self::Runs => (0, 400 * period_minutes),
            Self::Pr => (20, 1000),
            Self::Qrs => (20, 400),
            Self::Qt | Self::Qtc => (100, 1200),
            Self::Axis | Self::PAxis | Self::TAxis => (-180, 360),
            Self::St | Self::ExerciseSt => (-3, 3),
            Self::Sdnn | Self::Rmssd => (1, 1000),
            Self::Pnn50 => (0, 100),
            Self::Lf | Self::Hf => (0, 100_000),
            Self::Mets => (1, 30),
            Self::Duke => (-100, 40),
        }
    }
}
