//! Listed codes whose whole category the classification lacks, as ICD-10-CM lacks the I64 of WHO's edition.

use super::Coder;

const CLOSE: f32 = 0.7;

impl Coder {
    /// Each goes to the code of the same letter whose name is close to its title. Without one, it stays as it is.
    pub(super) fn rehome(&mut self) {
        let home = |stray: usize| {
            let code = &self.codes.all[stray].code;
            let candidates = self.candidates(self.title(code, self.codes.language()?)?, 5).into_iter();
            let close = candidates.filter(|other| other.score >= CLOSE && other.code.get(..1) == code.get(..1));
            Some((stray, close.filter_map(|other| self.codes.official(&other.code)).next()?))
        };
        let moves: Vec<_> = self.codes.strays().filter_map(home).collect();
        for (stray, home) in moves {
            self.index.move_names(stray, home);
            self.codes.all[stray].code = self.codes.all[home].code.clone();
        }
    }
}
