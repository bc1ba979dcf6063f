use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;

#[test]
fn a_file_cut_short_gives_its_whole_frames_whatever_the_header_claims() {
    let header = format!("r 2 360 {}\nr.dat 16 1 16 0 1 77 0 I\nr.dat 16 1 16 0 2 77 0 II", u64::MAX);
    let content = Content::of(Record::new(header, &format_16(&[1, 2, 3, 4, 5, 6])[..11]).open().unwrap(), usize::MAX);
    assert_eq!(content.leads_mv, [present(&[1.0, 3.0]), present(&[2.0, 4.0])]);
    assert_eq!(content.notices, ["ecg-file-short"]);
}

#[test]
fn a_file_longer_than_stated_is_read_as_stated() {
    let content = Record::new("r 1 360 2\nr.dat 16 1 16 0 1 2 0 I", format_16(&[1; 1000])).read();
    assert_eq!((content.header.samples, content.notices), (2, vec!["ecg-file-long".to_owned()]));
}

#[test]
fn checksums_hold_with_or_without_a_sign() {
    let read =
        |checksum| Record::new(format!("r 1 360 2\nr.dat 16 1 16 0 1 {checksum} 0 I"), format_16(&[1, -3])).read();
    assert!(read(-2).notices.is_empty() && read(65534).notices.is_empty());
    assert_eq!((read(7).leads_mv, read(7).notices), (read(-2).leads_mv, vec!["ecg-checksum".to_owned()]));
}

#[test]
fn a_file_that_shrinks_while_open_is_an_error() {
    let record = Record::new("r 1 360\nr.dat 16 1", [0; 100]);
    let mut recording = record.open().unwrap();
    fs::write(record.path("r.dat"), [0; 10]).unwrap();
    assert_eq!(recording.read(50).unwrap_err().key(), "ecg-file-unreadable");
}

const WORDS: &str = "r 3 360 40 8:26:04 26/10/1994 \n r.dat 212 x2 :1 +3 _200 (1024) /mV _11 _0 _5 _77 _0 _II \n \
                     r.dat 212 x2 _200 \n s.dat 310 x2 _100 \n #Name:A";
const ODD_WORDS: [&str; 18] = [
    "",
    "0",
    "-1",
    "8",
    "311",
    "32",
    "x1024",
    "x0",
    ":60",
    "1e300",
    "NaN",
    "(",
    "\n",
    "\0",
    "ż",
    "2147483647",
    "+18446744073709551615",
    "18446744073709551615",
];

/// The header of [`WORDS`], where the parts of one field are written apart so that each can be damaged alone.
fn header(changes: &[(Index, &str)]) -> Vec<u8> {
    let mut words: Vec<&str> = WORDS.split(' ').collect();
    for (place, word) in changes {
        *place.get_mut(&mut words) = word;
    }
    let spaced =
        |word: &&str| if word.starts_with(['x', ':', '+', '(', '/']) { (*word).to_owned() } else { format!(" {word}") };
    words.iter().map(spaced).collect::<String>().replace('_', "").into_bytes()
}

#[test]
fn the_header_to_be_damaged_is_sound() {
    assert_eq!(Record::new(header(&[]), [1; 243]).with("s.dat", [1; 108]).read().header.samples, 80);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_record_is_refused_or_gives_the_samples_it_promises(
        changes in vec((any::<Index>(), select(&ODD_WORDS)), 0..3),
        stray in vec(any::<(Index, u8)>(), 0..2),
        data in vec(any::<u8>(), 0..300),
        other_data in vec(any::<u8>(), 0..130),
    ) {
        let mut header = header(&changes);
        for (place, byte) in stray {
            *place.get_mut(&mut header) = byte;
        }
        match Record::new(header, &data).with("s.dat", &other_data).open() {
            Ok(recording) => {
                let content = Content::of(recording, 7);
                prop_assert!(content.header.samples <= data.len().max(other_data.len()) as u64);
                prop_assert!(content.leads_mv.concat().into_iter().flatten().all(f32::is_finite));
            }
            Err(refusal) => prop_assert!(refusal.key().starts_with("ecg-")),
        }
    }
}
