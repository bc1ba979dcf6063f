use super::*;

#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Implicit,
    Explicit,
    BigEndian,
}

impl Syntax {
    fn shorts(self, numbers: &[u16]) -> Vec<u8> {
        numbers.iter().flat_map(|n| if self == Self::BigEndian { n.to_be_bytes() } else { n.to_le_bytes() }).collect()
    }

    fn long(self, number: u32) -> Vec<u8> {
        if self == Self::BigEndian { number.to_be_bytes() } else { number.to_le_bytes() }.to_vec()
    }

    fn element(self, tag: [u16; 2], kind: &str, value: impl AsRef<[u8]>) -> Vec<u8> {
        let length = u16::try_from(value.as_ref().len()).unwrap();
        let framing = match kind {
            _ if self == Self::Implicit || kind.is_empty() => self.long(length.into()),
            "SQ" | "OW" => [kind.as_bytes(), &[0, 0], &self.long(length.into())].concat(),
            _ => [kind.as_bytes(), &self.shorts(&[length])].concat(),
        };
        [&self.shorts(&tag), &framing, value.as_ref()].concat()
    }

    /// Explicit files get items of undefined length, the others of a stated one.
    fn sequence(self, tag: [u16; 2], items: &[Vec<u8>]) -> Vec<u8> {
        let item = |item: &Vec<u8>| match self {
            Self::Explicit => [b"\xfe\xff\x00\xe0\xff\xff\xff\xff", &item[..], b"\xfe\xff\x0d\xe0\0\0\0\0"].concat(),
            _ => self.element([0xfffe, 0xe000], "", item),
        };
        self.element(tag, "SQ", items.iter().flat_map(item).collect::<Vec<_>>())
    }

    fn coded(self, tag: [u16; 2], code: &str) -> Vec<u8> {
        self.sequence(tag, &[self.element([8, 0x100], "SH", code)])
    }

    fn group(self, label: &str, counts: &[i16]) -> Vec<u8> {
        let channel = |(code, unit)| {
            let numbers =
                [(0x210, "2.5"), (0x212, "2"), (0x213, "100")].map(|(tag, text)| self.element([0x3a, tag], "DS", text));
            [self.coded([0x3a, 0x208], code), self.coded([0x3a, 0x211], unit), numbers.concat()].concat()
        };
        [
            self.element([0x3a, 5], "US", self.shorts(&[3])),
            self.element([0x3a, 0x10], "UL", self.long(u32::try_from(counts.len() / 3).unwrap())),
            self.element([0x3a, 0x1a], "DS", "500"),
            self.element([0x3a, 0x20], "SH", label),
            self.sequence([0x3a, 0x200], &[("2:7", "uV"), ("G-DB22", "mm[Hg]"), ("5.6.3-9-2", "uV")].map(channel)),
            self.element([0x5400, 0x1004], "US", self.shorts(&[16])),
            self.element([0x5400, 0x1006], "CS", "SS"),
            self.element([0x5400, 0x100a], "OW", [0, 0]),
            self.element(
                [0x5400, 0x1010],
                "OW",
                self.shorts(&counts.iter().map(|c| c.cast_unsigned()).collect::<Vec<_>>()),
            ),
        ]
        .concat()
    }

    fn file(self, groups: &[Vec<u8>]) -> Vec<u8> {
        let name = ["1.2.840.10008.1.2", "1.2.840.10008.1.2.1", "1.2.840.10008.1.2.2"][self as usize];
        let qt = [
            self.coded([0x40, 0x8ea], "s"),
            self.coded([0x40, 0xa043], "2:16160"),
            self.element([0x40, 0xa30a], "DS", "0.41"),
        ];
        [
            [&[0; 128][..], b"DICM"].concat(),
            Self::Explicit.element([2, 0x10], "UI", name),
            self.element([8, 5], "CS", "ISO_IR 101"),
            self.element([0x10, 0x10], "PN", b"\xafak^Anna"),
            self.sequence([0x40, 0xb020], &[qt.concat(), self.element([0x70, 6], "ST", "SINUS RHYTHM")]),
            self.sequence([0x5400, 0x100], groups),
        ]
        .concat()
    }

    fn with_beat_and_strip(self) -> Vec<u8> {
        self.file(&[self.group("MEDIAN BEAT", &[9; 12]), self.group("RHYTHM", &[1, 7, 0, -30, 7, i16::MIN])])
    }
}

#[test]
fn the_rhythm_strip_is_read_in_every_syntax() {
    for syntax in [Syntax::Implicit, Syntax::Explicit, Syntax::BigEndian] {
        let content = read(syntax.with_beat_and_strip());
        assert_eq!(["V5", "II"].map(|name| content.microvolts(name)), ["105 -50", "100 -"]);
        assert_eq!((content.names().len(), content.notices), (2, vec!["ecg-signal-other".to_owned()]));
        let header = content.header;
        assert_eq!((header.rate_hz, header.patient.as_deref()), (500.0, Some("Anna Żak")));
        assert_eq!((header.measurements, header.statements), (vec![("qt_ms", 410.0)], vec!["SINUS RHYTHM".to_owned()]));
    }
}

#[test]
fn a_median_beat_alone_is_no_recording() {
    assert_eq!(refusal(Syntax::Explicit.file(&[Syntax::Explicit.group("MEDIAN BEAT", &[9; 6])])), "ecg-no-rhythm");
}

#[test]
fn cuts_vast_lengths_and_endless_nesting_do_no_harm() {
    let bytes = Syntax::Explicit.with_beat_and_strip();
    assert_cuts_are_honest(&bytes);
    let content = read(patched(&bytes[..bytes.len() - 8], bytes.len() - 24, [0xf0, 0xff, 0xff, 0xff]));
    assert_eq!((content.microvolts("V5").as_str(), content.notices[0].as_str()), ("105 -50", "ecg-file-incomplete"));
    let nested = b"\x09\0\x01\0\xff\xff\xff\xff\xfe\xff\x00\xe0\xff\xff\xff\xff".repeat(50_000);
    assert_eq!(refusal([&bytes[..132], &nested].concat()), "ecg-cut-before-samples");
}

#[test]
fn a_nonsense_date_costs_only_the_start() {
    let sound = Syntax::Explicit.with_beat_and_strip();
    let dated = [sound.clone(), Syntax::Explicit.element([8, 0x2a], "DT", "20261332081500")].concat();
    assert_only_the_start_is_lost(dated, sound);
}
