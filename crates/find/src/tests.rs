use std::fs;
use std::path::Path;

use crate::{Entry, Index, Query};

fn filled(folder: &Path) -> Index {
    let mut index = Index::open(folder, "hospital").unwrap();
    let mut update = index.update().unwrap();
    update.put("1", &["Żółkiewska Anna".into(), "Migotanie przedsionków. Ból w klatce.".into()]).unwrap();
    update.put("2", &["O'Example Thomas".into(), "Chest pain".into(), "No fever".into()]).unwrap();
    update.put("3", &["Voided".into()]).unwrap();
    update.put("3", &[]).unwrap();
    update.commit(7).unwrap();
    index
}

#[test]
fn queries_find_their_stays() {
    let folder = tempfile::tempdir().unwrap();
    let index = filled(folder.path());
    let answers = [
        ("ZOLKIEWSKA", "1"),
        ("anna żółkiewska", "1"),
        ("przedsion*", "1"),
        ("\"migotanie przeds*\"", "1"),
        ("o'example", "2"),
        ("\"chest pain\"", "2"),
        ("\"pain chest\"", ""),
        ("\"pain no\"", ""),
        ("anna fever", ""),
        ("anna OR fever", "12"),
        ("(bol OR pain) AND NOT fever", "1"),
        ("NOT anna", "2"),
        ("voided", ""),
    ];
    for (query, expected) in answers {
        let found = index.search(&Query::parse(query).unwrap(), 0, 10).unwrap();
        let mut stays: Vec<_> = found.hits.into_iter().map(|(stay, _)| stay).collect();
        stays.sort();
        assert_eq!((stays.concat().as_str(), found.total), (expected, expected.len()), "{query}");
    }
}

#[test]
fn the_snippet_marks_the_words_as_they_were_written() {
    let folder = tempfile::tempdir().unwrap();
    let (_, snippet) = filled(folder.path()).search(&Query::parse("bol").unwrap(), 0, 1).unwrap().hits.remove(0);
    assert_eq!(snippet.text(), "Migotanie przedsionków. Ból w klatce.");
    assert_eq!(snippet.pieces.iter().filter(|piece| piece.1).collect::<Vec<_>>(), [&("Ból".to_owned(), true)]);
}

#[test]
fn recent_entries_lie_over_the_stored_ones() {
    let folder = tempfile::tempdir().unwrap();
    let stored = filled(folder.path()).reader().unwrap();
    let mut changed = Entry::new("2", "Example Thomas", chrono::DateTime::UNIX_EPOCH);
    changed.add_text("Cough".into());
    let recent = stored.with_recent(&[Entry::gone("1"), changed], 9).unwrap();
    let emptied = stored.with_recent(&[Entry::gone("1")], 8).unwrap();
    let totals = |query| [&stored, &recent, &emptied].map(|it| it.keys(&Query::parse(query).unwrap(), 9).unwrap().0);
    assert_eq!(
        [totals("anna"), totals("fever"), totals("cough"), totals("thomas")],
        [[1, 0, 0], [1, 0, 1], [0, 1, 0], [1; 3]]
    );
}

#[test]
fn a_damaged_or_foreign_index_starts_afresh() {
    let folder = tempfile::tempdir().unwrap();
    drop(filled(folder.path()));
    assert_eq!(Index::open(folder.path(), "hospital").unwrap().revision(), 7);
    assert_eq!(Index::open(folder.path(), "another").unwrap().revision(), 0);
    drop(filled(folder.path()));
    fs::write(folder.path().join("stays/meta.json"), "{").unwrap();
    assert_eq!(Index::open(folder.path(), "hospital").unwrap().revision(), 0);
}
