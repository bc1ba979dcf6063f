//! Scripted beats, straight into the findings.

use super::*;
use crate::heart::Chance;
use crate::monitor::{Alarm, Tally};

struct Bed {
    findings: Findings,
    board: Board,
    /// The next normal beat, but for its time and interval.
    normal: Pulse,
    rr_s: f64,
    is_readable: bool,
}

impl Bed {
    /// After ten normal beats, 0.75 s apart.
    fn new(set: &[(&str, &str)]) -> Self {
        let mut settings = Settings::default();
        set.iter().for_each(|(name, value)| settings.set(name, value).unwrap());
        let normal = Pulse {
            time_s: 0.0,
            class: Class::Normal,
            family: 0,
            rr_s: None,
            mean_s: None,
            width_ms: 90.0,
            height_mv: 1.5,
            is_strange: false,
            is_r_on_t: false,
        };
        let board = Board { switched_off: settings.switched_off.clone(), ..Board::default() };
        Self { findings: Findings::new(&settings), board, normal, rr_s: 0.75, is_readable: true }.play("N", 10)
    }

    fn wait(&mut self, seconds: f64) {
        let end_s = self.board.now_s + seconds;
        while self.board.now_s < end_s {
            self.board.now_s = end_s.min(self.board.now_s + 0.125);
            self.findings.step(self.is_readable, &mut self.board);
        }
    }

    fn beat(&mut self, rr_s: f64, pulse: Pulse) {
        self.wait(rr_s);
        let pulse = Pulse { time_s: self.board.now_s, rr_s: Some(rr_s), mean_s: Some(self.rr_s), ..pulse };
        self.findings.beat(&pulse, &mut self.board);
    }

    /// `N` is on time and `n` after a compensatory pause. `S`, `V`, `W` (another focus) and `R` (on T) are premature.
    /// `D` ends a dropped beat, and `?` is strange.
    fn play(mut self, beats: &str, times: usize) -> Self {
        for letter in beats.repeat(times).chars() {
            let (class, share) = match letter {
                'n' => (Class::Normal, 1.4),
                'D' => (Class::Normal, 2.0),
                'S' => (Class::Supraventricular, 0.6),
                'V' | 'W' | 'R' => (Class::Ventricular, 0.6),
                '?' => (Class::Unclassed, 1.0),
                _ => (Class::Normal, 1.0),
            };
            let (family, is_r_on_t, is_strange) = (u16::from(letter == 'W'), letter == 'R', letter == '?');
            self.beat(share * self.rr_s, Pulse { class, family, is_r_on_t, is_strange, ..self.normal });
        }
        self
    }

    /// Each of so many minutes has `count` ventricular beats.
    fn minutes(mut self, minutes: usize, count: usize) -> Self {
        for _ in 0..minutes {
            let end_s = 60.0 * (self.board.now_s / 60.0 + 1.0).floor();
            self = self.play("NNVn", count);
            while self.board.now_s < end_s {
                self = self.play("N", 1);
            }
        }
        self
    }

    fn alarms(&self) -> Vec<Alarm> {
        self.board
            .events
            .iter()
            .filter_map(|event| if let Event::Raised(it) = event { Some(*it) } else { None })
            .collect()
    }

    /// What has been raised after one more beat.
    fn raised(self) -> Vec<Kind> {
        self.play("N", 1).alarms().iter().map(|alarm| alarm.kind).collect()
    }

    fn tallies(&self) -> Vec<&Tally> {
        self.board
            .events
            .iter()
            .filter_map(|event| if let Event::Minute(it) = event { Some(it) } else { None })
            .collect()
    }
}

fn bed() -> Bed {
    Bed::new(&[])
}

#[test]
fn six_premature_beats_in_a_minute_sound_and_five_do_not() {
    for (beats, kind, setting) in [("NNNNVn", Kind::VebRate, "veb_per_min"), ("NNNNSn", Kind::SvebRate, "sveb_per_min")]
    {
        assert_eq!(bed().play(beats, 6).raised(), [kind]);
        assert_eq!(bed().play(beats, 5).raised(), []);
        assert_eq!(bed().play(&("N".repeat(11) + beats), 20).raised(), []);
        assert_eq!(Bed::new(&[(setting, "6")]).play(beats, 6).raised(), []);
        assert_eq!(Bed::new(&[("off", kind.code())]).play(beats, 6).raised(), []);
    }
}

#[test]
fn a_count_that_hovers_at_its_limit_is_one_alarm_which_ends_with_it() {
    let bed = (0..5).fold(bed(), |bed, _| bed.minutes(1, 6).minutes(2, 4));
    assert!(bed.board.is_lasting(Kind::VebRate));
    let bed = bed.minutes(1, 0);
    assert!(bed.board.lasting.is_empty());
    assert_eq!(bed.raised(), [Kind::VebRate]);
}

#[test]
fn bigeminy_sounds_when_over_half_a_minutes_beats_are_in_pairs() {
    for start in [0, 100] {
        assert_eq!(bed().play("N", start).play("Vn", 22).raised(), [Kind::VebRate, Kind::Bigeminy]);
        assert_eq!(bed().play("N", start).play("Vn", 19).play("N", 80).raised(), [Kind::VebRate]);
    }
    assert_eq!(bed().play("NVn", 60).raised(), [Kind::VebRate]);
}

#[test]
fn two_fast_premature_beats_are_a_salvo_and_two_slower_ones_are_not() {
    assert_eq!(bed().play("VVnNNNNSSn", 1).raised(), [Kind::Salvo]);
    assert_eq!(Bed { rr_s: 0.85, ..bed() }.play("VVn", 1).raised(), []);
    assert_eq!(Bed::new(&[("salvo_rr_s", "0.4")]).play("VVn", 1).raised(), []);
}

#[test]
fn a_long_interval_is_a_dropped_beat_unless_it_compensates() {
    let paused = |share: f64| {
        let mut bed = bed();
        bed.beat(share * bed.rr_s, bed.normal);
        bed.raised()
    };
    assert_eq!((paused(1.45), paused(1.35)), (vec![Kind::DroppedBeat], vec![]));
    assert_eq!(bed().play("VDNNSD", 1).raised(), []);
    assert_eq!(bed().play("NNNNNNNNND", 20).raised(), [Kind::DroppedBeat]);
}

#[test]
fn a_pause_that_holds_more_than_its_t_wave_is_a_missed_beat() {
    let stirred = |after_s: f64| {
        let mut bed = bed();
        bed.findings.stir(bed.board.now_s + after_s);
        bed.play("D", 1).raised()
    };
    assert_eq!([0.3, 0.6, 1.4].map(stirred), [vec![Kind::DroppedBeat], vec![], vec![Kind::DroppedBeat]]);
}

#[test]
fn beats_that_keep_the_sinus_time_are_not_premature() {
    let (mut jolted, mut odd) = (bed(), bed());
    for (share, class) in [(0.45, Class::Ventricular), (0.55, Class::Supraventricular)] {
        jolted.beat(share * jolted.rr_s, Pulse { class, ..jolted.normal });
    }
    for class in [Class::Ventricular, Class::Normal, Class::Normal].repeat(8) {
        odd.beat(odd.rr_s, Pulse { class, ..odd.normal });
    }
    odd = odd.minutes(1, 0).play("N", 1);
    assert_eq!(odd.tallies()[0].findings[0], ("veb", 8));
    assert_eq!([jolted.raised(), odd.raised()], [[], []]);
}

#[test]
fn disordered_intervals_sound_as_irregular_and_are_then_neither_early_nor_dropped() {
    let swaying = |spread: f64| {
        let (mut bed, mut chance) = (bed(), Chance::new(1));
        for _ in 0..330 {
            let share = 1.0 + chance.between(-spread, spread);
            let class = if share < 0.8 { Class::Supraventricular } else { Class::Normal };
            bed.beat(share * bed.rr_s, Pulse { class, ..bed.normal });
        }
        bed
    };
    assert_eq!(swaying(0.03).raised(), []);
    let bed = swaying(0.45);
    assert_eq!(bed.board.lasting.iter().map(|alarm| alarm.kind).collect::<Vec<_>>(), [Kind::Irregular]);
    let found: Vec<_> = bed.tallies()[2].findings.iter().filter(|found| found.1 > 0).map(|found| found.0).collect();
    assert_eq!(found, ["irregular"]);
}

#[test]
fn chosen_findings_are_counted_within_half_a_minute_singly_or_together() {
    let counting = |together| Bed::new(&[("count_findings", "veb,sveb"), ("count_together", together)]);
    assert_eq!(counting("off").play("NNNVn", 3).raised(), [Kind::Count]);
    assert_eq!(counting("off").play("NNNVnNNNSn", 2).raised(), []);
    assert_eq!(counting("on").play("NNNVnNNNSnNNNVn", 1).raised(), [Kind::Count]);
    assert_eq!(counting("on").play(&("N".repeat(19) + "Vn"), 9).raised(), []);

    let mut bed = Bed::new(&[("count_findings", "non_capture"), ("count_limit", "1")]).play("NNNVn", 3);
    assert_eq!(bed.alarms(), []);
    bed.findings.spike(bed.board.now_s);
    assert_eq!(bed.raised(), [Kind::Count]);
}

#[test]
fn an_arrest_is_not_echoed_by_warnings() {
    let mut bed = bed().play("V", 4);
    bed.board.hold(Kind::Vt, Some(bed.board.now_s - 1.35));
    bed = bed.play("V", 20).play("n", 1);
    bed.board.hold(Kind::Vt, None);
    bed = bed.play("N", 10);
    let last_s = bed.board.now_s;
    bed.wait(4.0);
    bed.board.hold(Kind::Asystole, Some(last_s));
    bed.wait(1.0);
    bed.board.hold(Kind::Asystole, None);
    bed.findings.beat(&Pulse { time_s: last_s + 5.0, rr_s: Some(5.0), ..bed.normal }, &mut bed.board);
    assert_eq!(bed.play("N", 20).raised(), [Kind::Vt, Kind::Asystole]);
}

#[test]
fn a_minute_has_its_rate_its_normal_beat_and_each_finding() {
    let mut bed = bed().play("VnWn", 3).play("NNRnNNSSnNND", 1);
    bed.findings.spike(bed.board.now_s);
    let bed = bed.minutes(2, 0).play("N", 1);
    let [first, second] = bed.tallies()[..] else { panic!("{:?}", bed.tallies()) };
    let counts = [7, 2, 2, 1, 6, 1, 1, 0, 1];
    assert_eq!(first.findings, Tally::FINDINGS.iter().copied().zip(counts).collect::<Vec<_>>());
    assert_eq!((second.start_s, second.qrs_width_ms, second.qrs_height_mv), (60.0, Some(90.0), Some(1.5)));
    assert_eq!((second.readable_s.round(), second.rate_per_min.map(f64::round)), (60.0, Some(80.0)));
}

#[test]
fn a_standstill_lowers_the_minutes_rate_and_an_unreadable_minute_has_none() {
    let mut bed = bed().play("N", 30);
    bed.board.hold(Kind::Asystole, Some(30.0));
    bed.wait(90.0);
    bed.board.hold(Kind::Asystole, None);
    bed.is_readable = false;
    bed.wait(60.0);
    let told = |tally: &&Tally| (tally.rate_per_min.map(f64::round), tally.readable_s.round());
    assert_eq!(
        bed.tallies().iter().map(told).collect::<Vec<_>>(),
        [(Some(40.0), 60.0), (Some(0.0), 60.0), (None, 0.0)]
    );
}

#[test]
fn three_minutes_clearly_worse_than_the_earlier_ones_sound() {
    let calm = |count| Bed::new(&[("veb_per_min", "60"), ("off", "irregular")]).minutes(6, count);
    assert_eq!(calm(2).minutes(3, 10).raised(), [Kind::Worsening]);
    assert_eq!(calm(2).minutes(3, 8).raised(), []);
    assert_eq!(calm(2).minutes(2, 10).minutes(2, 2).raised(), []);
    assert_eq!(calm(10).minutes(9, 10).raised(), []);

    let changed = |width_ms, height_mv, per_min: f64| {
        let bed = calm(0);
        Bed { normal: Pulse { width_ms, height_mv, ..bed.normal }, rr_s: 60.0 / per_min, ..bed }.minutes(4, 0).raised()
    };
    for (width_ms, height_mv, per_min) in
        [(115.0, 1.5, 80.0), (90.0, 0.95, 80.0), (90.0, 1.5, 103.0), (90.0, 1.5, 58.0)]
    {
        assert_eq!(changed(width_ms, height_mv, per_min), [Kind::Worsening], "{width_ms} {height_mv} {per_min}");
    }
    assert_eq!([changed(110.0, 1.05, 98.0), changed(60.0, 3.0, 62.0)], [[], []]);
}

#[test]
fn strange_beats_make_short_stretches_and_few() {
    let stretches = |bed: Bed| -> Vec<f64> {
        let length_s =
            |event| if let Event::Unclassified { start_s, end_s } = event { Some(end_s - start_s) } else { None };
        bed.play("N", 10).board.events.into_iter().filter_map(length_s).collect()
    };
    assert_eq!(stretches(bed().play("??NNNNNNNN", 5)), [0.0; 0]);
    assert_eq!(stretches(bed().play("?N??", 1)), [2.25]);
    assert_eq!(stretches(bed().play("?", 2400)), [19.5; 3]);
}
