//! Reads and analyses a whole recording.

use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::{panic, thread};

use sinka_ecg::monitor::{Alarm, Event, Monitor};
use sinka_ecg::{Analysis, Analyzer};
use sinka_text::Message;

use crate::Recording;

/// Samples of all leads together in a piece: enough that the threads seldom wake each other, and few enough to stay in
/// the processor's cache.
const PIECE_SAMPLES: usize = 1 << 16;
const PIECES_AHEAD: usize = 4;

/// The millivolts of each lead.
type Piece = Vec<Vec<f32>>;
/// Is shown every piece, in order.
type Watch<'a> = &'a mut (dyn FnMut(&Piece) + Send);

impl Recording {
    /// Gives `analyzer` every sample that is still unread, and ends it. A second thread reads meanwhile.
    ///
    /// Afterwards the recording's own [notices](Self::notices) are complete.
    ///
    /// # Errors
    /// A file could not be read to its end. No analysis of the part before that is given.
    pub fn analyze(&mut self, analyzer: Analyzer) -> Result<Analysis, Message> {
        self.analyze_beside(analyzer, &mut |_| {})
    }

    /// As [`analyze`](Self::analyze), and gives the alarms that `monitor` raises over the same samples, in the order
    /// in which they were raised. The monitor runs on the thread that reads.
    ///
    /// # Errors
    /// As [`analyze`](Self::analyze).
    pub fn analyze_with_alarms(
        &mut self,
        analyzer: Analyzer,
        mut monitor: Monitor,
    ) -> Result<(Analysis, Vec<Alarm>), Message> {
        let mut alarms = Vec::new();
        let analysis = self.analyze_beside(analyzer, &mut |piece| note_alarms(monitor.push(piece), &mut alarms))?;
        Ok((analysis, alarms))
    }

    fn analyze_beside(&mut self, mut analyzer: Analyzer, watch: Watch) -> Result<Analysis, Message> {
        if let Some(reading) = self.feed_from_thread(&mut analyzer, watch) {
            reading?;
        }
        // Nothing is left here, unless no thread could be started.
        let mut piece = Piece::new();
        while self.read_piece(&mut piece)? {
            watch(&piece);
            analyzer.push(&piece);
        }
        Ok(analyzer.finish())
    }

    /// `None` where the system has no thread to spare.
    fn feed_from_thread(&mut self, analyzer: &mut Analyzer, watch: Watch) -> Option<Result<(), Message>> {
        thread::scope(|scope| {
            let (send_full, full) = sync_channel(PIECES_AHEAD);
            let (send_used, used) = channel();
            let read = move || self.send_pieces(&send_full, &used, watch);
            let reader = thread::Builder::new().name("ecg-reader".into()).spawn_scoped(scope, read).ok()?;
            for piece in full {
                analyzer.push(&piece);
                // The reader may have ended, and then needs no more buffers.
                send_used.send(piece).ok();
            }
            Some(reader.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
        })
    }

    fn send_pieces(&mut self, full: &SyncSender<Piece>, used: &Receiver<Piece>, watch: Watch) -> Result<(), Message> {
        loop {
            let mut piece = used.try_recv().unwrap_or_default();
            if !self.read_piece(&mut piece)? {
                return Ok(());
            }
            watch(&piece);
            if full.send(piece).is_err() {
                return Ok(());
            }
        }
    }

    /// Writes the next samples over `piece`, and tells whether there were any.
    fn read_piece(&mut self, piece: &mut Piece) -> Result<bool, Message> {
        let Some(block) = self.read(PIECE_SAMPLES / self.header().leads.len().max(1))? else { return Ok(false) };
        block.write_millivolts(&self.header().leads, piece);
        Ok(true)
    }
}

fn note_alarms(events: Vec<Event>, alarms: &mut Vec<Alarm>) {
    for event in events {
        match event {
            Event::Raised(alarm) => alarms.push(alarm),
            Event::Ended(ended) => {
                if let Some(alarm) = alarms.iter_mut().rfind(|alarm| alarm.kind == ended.kind) {
                    *alarm = ended;
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use sinka_ecg::Heart;
    use tempfile::TempDir;

    use super::*;

    /// Long enough for the threads to pass each buffer round more than once.
    const SECONDS: f64 = 1500.0;

    fn drawn_record() -> TempDir {
        let leads_mv = Heart::new(1).ventricular_every(9).draw(SECONDS, 360.0).leads_mv;
        #[expect(clippy::cast_possible_truncation, reason = "a drawing stays within a few millivolts")]
        let bytes = |mv: &f32| ((mv * 1000.0) as i16).to_le_bytes();
        let frames = leads_mv[0].iter().zip(&leads_mv[1]).flat_map(|(ii, v5)| [bytes(ii), bytes(v5)]);
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("r.dat"), frames.flatten().collect::<Vec<u8>>()).unwrap();
        let signals = "r.dat 16 1000 16 0 0 1 0 II\nr.dat 16 1000\n";
        fs::write(folder.path().join("r.hea"), format!("r 2 360 {}\n{signals}", leads_mv[0].len())).unwrap();
        folder
    }

    fn open(folder: &TempDir) -> (Recording, Analyzer) {
        (Recording::open(&folder.path().join("r.hea")).unwrap(), Analyzer::new(360.0, 2).unwrap())
    }

    #[test]
    fn two_threads_give_the_analysis_and_the_notices_of_one() {
        let folder = drawn_record();
        let (mut plain, mut analyzer) = open(&folder);
        analyzer.push(&plain.read(usize::MAX).unwrap().unwrap().millivolts(&plain.header().leads));
        let expected = analyzer.finish();

        let (mut recording, analyzer) = open(&folder);
        assert_eq!(recording.analyze(analyzer).unwrap(), expected);
        assert_eq!(expected.duration_s, SECONDS);
        assert_eq!(recording.notices().iter().map(Message::key).collect::<Vec<_>>(), ["ecg-checksum"]);
    }

    #[test]
    fn a_file_that_shrinks_gives_the_cause_and_no_partial_analysis() {
        let folder = drawn_record();
        let (mut recording, analyzer) = open(&folder);
        File::options().write(true).open(folder.path().join("r.dat")).unwrap().set_len(1_000_000).unwrap();
        assert_eq!(recording.analyze(analyzer).unwrap_err().key(), "ecg-file-unreadable");
    }
}
