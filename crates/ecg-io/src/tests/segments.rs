use super::*;

fn record(master: &str) -> Record {
    Record::new(master, "")
        .with("a.hea", "a 1 250 2\na.dat 16 200 0 0 0 3 0 II")
        .with("a.dat", format_16(&[1, 2]))
        .with("b.hea", "b 2 250 1\nb.dat 16 100 0 0 0 3 0 V1\nb.dat 16 125(1) 0 0 0 5 0 II")
        .with("b.dat", format_16(&[3, 5]))
}

#[test]
fn segments_follow_one_another_whatever_their_leads_and_gains() {
    let record = record("r/4 2 250 5\nlayout 0\na 2\n~ 2\nb 1");
    let content = record.read();
    assert_eq!(["II", "V1"].map(|name| content.microvolts(name)), ["5 10 - - 32", "- - - - 30"]);
    assert_eq!((content.notices, record.open().unwrap().files().len()), (vec![], 5));
}

#[test]
fn segments_that_do_not_fit_are_refused() {
    let faults = [
        ("r/1 1 250\nr 2", "ecg-segment-misfit"),
        ("r/1 1 250\na 3", "ecg-segment-misfit"),
        ("r/1 1 360\na 2", "ecg-segment-misfit"),
        ("r/2 1 250\na 2\n~ 99999999999", "ecg-segment-misfit"),
        ("r/1 1 250\n../a 2", "ecg-header-path"),
        ("r/1 1 250\nc 2", "ecg-signal-file-missing"),
    ];
    for (master, key) in faults {
        assert_eq!(record(master).open().unwrap_err().key(), key, "{master}");
    }
}
