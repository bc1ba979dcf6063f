use serde::Deserialize;

/// A Westgard rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
#[non_exhaustive]
pub enum ControlRule {
    One2s,
    One3s,
    Two2s,
    Range4s,
    Four1s,
    TenX,
    TwoOfThree2s,
    Three1s,
    SixX,
}

impl ControlRule {
    /// For two control materials; those of a test that names none.
    pub const USUAL: &[Self] = &[Self::One2s, Self::One3s, Self::Two2s, Self::Range4s, Self::Four1s, Self::TenX];
    pub const ALL: &[Self] = &[
        Self::One2s,
        Self::One3s,
        Self::Two2s,
        Self::Range4s,
        Self::Four1s,
        Self::TenX,
        Self::TwoOfThree2s,
        Self::Three1s,
        Self::SixX,
    ];

    pub fn code(self) -> &'static str {
        match self {
            Self::One2s => "1-2s",
            Self::One3s => "1-3s",
            Self::Two2s => "2-2s",
            Self::Range4s => "R-4s",
            Self::Four1s => "4-1s",
            Self::TenX => "10x",
            Self::TwoOfThree2s => "2of3-2s",
            Self::Three1s => "3-1s",
            Self::SixX => "6x",
        }
    }
}

impl TryFrom<String> for ControlRule {
    type Error = String;

    fn try_from(code: String) -> Result<Self, String> {
        let known = || Self::ALL.iter().map(|rule| rule.code()).collect::<Vec<_>>().join(", ");
        let found = Self::ALL.iter().copied().find(|rule| rule.code().eq_ignore_ascii_case(&code));
        found.ok_or_else(|| format!("`{code}` is none of the rules {}", known()))
    }
}
