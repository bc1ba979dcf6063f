//! Made-up stays, as plain values and as the documents that give them.

pub(super) const WARDS: [&str; 3] = ["INT", "CARD", "SURG"];
pub(super) const FAMILIES: [&str; 6] = ["kowalczyk", "kowalczuk", "nowak", "novak", "nurka", "wisniewska"];
/// The forms of one word stand together. None is a diagnosis.
pub(super) const FORMS: [&[&str]; 4] =
    [&["nerka", "nerek", "nerce"], &["consults", "consulted"], &["rodzina", "rodziny"], &["window", "windows"]];
const DIAGNOSES: [(&str, &str); 4] = [
    ("Acute myocardial infarction", "I21"),
    ("Essential hypertension", "I10"),
    ("Migotanie przedsionków", "I48"),
    ("Cukrzyca typu 2", "E11"),
];

pub(super) struct Dice(pub(super) u64);

impl Dice {
    pub(super) fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        usize::try_from(self.0 >> 33).unwrap() % end
    }

    pub(super) fn pick<T: Clone>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())].clone()
    }
}

/// Days are numbers such as 20250101, and results are in hundredths.
pub(super) struct Stay {
    pub(super) number: usize,
    pub(super) family: &'static str,
    pub(super) sex: &'static str,
    born: i32,
    pub(super) day: i32,
    pub(super) wards: Vec<&'static str>,
    pub(super) words: Vec<&'static str>,
    pub(super) codes: Vec<&'static str>,
    pub(super) potassium: Vec<i32>,
    /// The least and the most that it may stand for.
    pub(super) crp: (i32, i32),
    pub(super) ectopics: i32,
    pub(super) outcome: Option<&'static str>,
}

fn written(day: i32) -> String {
    format!("{}-{:02}-{:02}", day / 10_000, day / 100 % 100, day % 100)
}

impl Stay {
    pub(super) fn made_up(dice: &mut Dice, number: usize) -> (Self, Vec<String>) {
        let crps = [("<0.6", (0, 59)), ("<=5", (0, 500)), ("5", (500, 500)), (">300", (30_001, 90_000))];
        let ((crp_typed, crp), diagnoses) = (dice.pick(&crps), [dice.pick(&DIAGNOSES), dice.pick(&DIAGNOSES)]);
        let stay = Self {
            number,
            family: dice.pick(&FAMILIES),
            sex: dice.pick(&["F", "M"]),
            born: dice.pick(&[19_600_101, 19_600_102, 19_850_630, 19_850_701]),
            day: dice.pick(&[20_241_231, 20_250_101, 20_250_131, 20_250_630]),
            wards: vec![dice.pick(&WARDS)],
            words: (0..3).map(|_| dice.pick(&FORMS.concat())).collect(),
            codes: diagnoses.map(|(_, code)| code).to_vec(),
            potassium: (0..dice.below(3)).map(|_| dice.pick(&[300, 410, 550, 551, 590])).collect(),
            crp,
            ectopics: dice.pick(&[0, 100, 101, 1001, 1002]),
            outcome: dice.pick(&[None, Some("HOME"), Some("DIED")]),
        };
        let Self { family, sex, ectopics, .. } = stay;
        // Half past midnight in Warsaw is the day before in UTC.
        let mut documents = vec![
            stay.document("ADM", "00:30", &format!("{family}*Jo*{sex}*{}#{}", written(stay.born), stay.wards[0])),
            stay.document("NOTE", "01:00", &stay.words.join(" ")),
            stay.document("DIA", "01:00", &diagnoses.map(|(text, _)| text).join("#")),
            stay.document("LAB", "02:00", &format!("CRP*{crp_typed}")),
            stay.document("ANA", "02:00", &format!("60#VEB*{ectopics}")),
        ];
        for (hour, k) in (3..).zip(&stay.potassium) {
            documents.push(stay.document("LAB", &format!("0{hour}:00"), &format!("K*{}.{:02}", k / 100, k % 100)));
        }
        let discharge = |outcome| stay.document("DIS", "23:00", &format!("FULL*{outcome}#{}#Done.", diagnoses[0].0));
        documents.extend(stay.outcome.map(discharge));
        (stay, documents)
    }

    /// Moves to another ward, and loses its last potassium.
    pub(super) fn change(&mut self) -> Vec<String> {
        let ward = WARDS.into_iter().find(|ward| !self.wards.contains(ward)).unwrap();
        self.wards.push(ward);
        let last = format!("K*{} 0{}:00*haemolysed", written(self.day), self.potassium.len() + 2);
        let voiding = self.potassium.pop().map(|_| self.document("VOID", "10:00", &last));
        voiding.into_iter().chain([self.document("TRF", "11:00", ward)]).collect()
    }

    pub(super) fn age(&self) -> i32 {
        (self.day - self.born) / 10_000
    }

    fn document(&self, kind: &str, time: &str, fields: &str) -> String {
        format!("⌘{kind}*{}*{} {time}#{fields}#", self.number, written(self.day))
    }
}
