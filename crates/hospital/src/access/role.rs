use sinka_intake::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Clerk,
    Laboratory,
    LabHead,
    Nurse,
    Physician,
    Administrator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Privilege {
    /// Who the patients are and where they lie, but nothing clinical beyond allergies.
    ReadRegistry,
    ReadResults,
    ReadChart,
    Find,
    ReadInbox,
    /// Load typed files, and deal with the documents that were not applied.
    LoadFiles,
    Administer,
    /// See the value of a held result.
    DecideResults,
    /// The catalogue, the control lots and the laboratory's reports.
    ManageLaboratory,
    /// Correct the word dictionary, and read the words that it lacks.
    EditWords,
}

impl Role {
    pub const ALL: [Self; 6] =
        [Self::Clerk, Self::Laboratory, Self::LabHead, Self::Nurse, Self::Physician, Self::Administrator];

    pub fn code(self) -> &'static str {
        match self {
            Self::Clerk => "clerk",
            Self::Laboratory => "lab",
            Self::LabHead => "labhead",
            Self::Nurse => "nurse",
            Self::Physician => "physician",
            Self::Administrator => "admin",
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.code() == code)
    }

    pub(crate) fn has(self, privilege: Privilege) -> bool {
        use Privilege::*;
        let privileges: &[Privilege] = match self {
            Self::Clerk => &[ReadRegistry, LoadFiles],
            Self::Laboratory => &[ReadRegistry, ReadResults, LoadFiles, DecideResults],
            Self::LabHead => &[ReadRegistry, ReadResults, LoadFiles, DecideResults, ManageLaboratory],
            Self::Nurse => &[ReadRegistry, ReadResults, ReadChart],
            Self::Physician => &[ReadRegistry, ReadResults, ReadChart, Find, ReadInbox, EditWords],
            Self::Administrator => &[Administer, EditWords],
        };
        privileges.contains(&privilege)
    }

    pub(crate) fn sends(self, kind: Kind) -> bool {
        use Kind::*;
        match self {
            // Clerks type what everyone else wrote on paper.
            Self::Clerk => !matches!(
                kind,
                Recording
                    | Study
                    | Release
                    | Coding
                    | Label
                    | Signature
                    | CardSignature
                    | MonitorSettings
                    | MonitorVerdict
            ),
            Self::Laboratory | Self::LabHead => matches!(
                kind,
                Order
                    | Collection
                    | Readings
                    | Observations
                    | Release
                    | Control
                    | ControlAction
                    | Summary
                    | Void
                    | VoidSeries
            ),
            Self::Nurse => {
                matches!(kind, Transfer | Order | Collection | Note | Analysis | Recording | Study | Summary | Void)
            }
            Self::Physician => {
                !matches!(kind, Readings | Observations | Release | Control | ControlAction | VoidSeries)
            }
            Self::Administrator => false,
        }
    }
}
