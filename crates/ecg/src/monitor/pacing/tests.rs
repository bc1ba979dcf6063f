use super::*;
use crate::heart::Chance;
use crate::numbers::nearest;
use crate::{Drawing, Heart};

const RATE_HZ: f64 = 250.0;

#[derive(Debug, PartialEq)]
struct Told {
    spikes_s: Vec<f64>,
    uncaptured_s: Vec<f64>,
    alarms: usize,
    is_lasting: bool,
}

fn watch_in(piece: usize, rate_hz: f64, drawing: &Drawing, is_paced_mode: bool) -> Told {
    let (mut pacing, mut board, mut uncaptured_s) = (Pacing::new(rate_hz, 2), Board::default(), Vec::new());
    for (ii, v5) in drawing.leads_mv[0].chunks(piece).zip(drawing.leads_mv[1].chunks(piece)) {
        board.now_s += ii.len() as f64 / rate_hz;
        uncaptured_s.extend(pacing.push(&[ii, v5], is_paced_mode, &mut board));
    }
    let spike_s = |event: &Event| if let Event::Spike { time_s } = event { Some(*time_s) } else { None };
    Told {
        spikes_s: board.events.iter().filter_map(spike_s).collect(),
        uncaptured_s,
        alarms: board.events.iter().filter(|event| matches!(event, Event::Raised(_))).count(),
        is_lasting: board.is_lasting(Kind::NonCapture),
    }
}

fn watch(drawing: &Drawing, is_paced_mode: bool) -> Told {
    watch_in(31, RATE_HZ, drawing, is_paced_mode)
}

fn add_spikes(drawing: &mut Drawing, times_s: impl IntoIterator<Item = f64>) {
    for time_s in times_s {
        drawing.leads_mv.iter_mut().filter_map(|mv| mv.get_mut(nearest(time_s * RATE_HZ))).for_each(|mv| *mv += 2.0);
    }
}

fn paced() -> Heart {
    Heart::new(1).rate(60.0).paced()
}

#[test]
fn every_spike_is_told_and_only_those_without_a_response_sound() {
    for rate_hz in [200.0, 250.0, 360.0, 500.0, 2000.0] {
        let drawing = paced().draw(60.0, rate_hz);
        let told = watch_in(25, rate_hz, &drawing, true);
        assert_eq!((told.spikes_s.len(), told.alarms), (drawing.beats_s.len(), 0), "{rate_hz} Hz");
        assert!(told.spikes_s.iter().zip(&drawing.beats_s).all(|(spike_s, r_s)| (r_s - spike_s - 0.07).abs() < 0.01));
        for is_paced_mode in [true, false] {
            let told = watch_in(25, rate_hz, &paced().losing_capture_every(7).draw(60.0, rate_hz), is_paced_mode);
            assert_eq!((told.uncaptured_s.len(), told.alarms, told.is_lasting), (8, 1, true), "{rate_hz} Hz");
        }
    }
}

#[test]
fn a_monitor_sounds_at_every_rate_that_shows_spikes_and_bears_the_others() {
    let settings = crate::Settings::default();
    for rate_hz in (90..=260).chain([359, 499, 750, 833, 834, 1024, 2050]).map(f64::from) {
        let mut monitor = crate::monitor::Monitor::new(rate_hz, 2, &settings).unwrap();
        let events = monitor.push(&paced().losing_capture_every(7).draw(16.0, rate_hz).leads_mv);
        let sounds = events.iter().any(|event| matches!(event, Event::Raised(it) if it.kind == Kind::NonCapture));
        assert!(sounds || rate_hz < 150.0, "{rate_hz} Hz");
    }
}

#[test]
fn one_failure_sounds_only_in_paced_mode_and_the_alarm_ends() {
    let drawing = paced().losing_capture_every(40).draw(75.0, RATE_HZ);
    let told = watch(&drawing, true);
    assert_eq!((told.alarms, told.is_lasting, watch(&drawing, false).alarms), (1, false, 0));
}

#[test]
fn a_pacemaker_that_never_captures_sounds_even_when_a_filter_blunts_its_spikes() {
    let mut drawing = paced().losing_capture_every(1).draw(10.0, RATE_HZ);
    assert_eq!((drawing.beats_s.len(), watch(&drawing, false).alarms), (0, 1));
    for lead_mv in &mut drawing.leads_mv {
        *lead_mv =
            lead_mv.array_windows().map(|[a, b, c, d, e]| (a + 4.0 * b + 6.0 * c + 4.0 * d + e) / 16.0).collect();
    }
    assert_eq!((watch(&drawing, true).uncaptured_s.len(), watch(&drawing, false).alarms), (10, 1));
}

#[test]
fn an_atrial_spike_neither_sounds_nor_hides_a_ventricular_failure() {
    for delay_s in [0.12, 0.2, 0.3] {
        let spikes_s = watch(&paced().draw(30.0, RATE_HZ), true).spikes_s;
        for (every, failures) in [(0, 0), (7, 4)] {
            let mut drawing = paced().losing_capture_every(every).draw(30.0, RATE_HZ);
            add_spikes(&mut drawing, spikes_s.iter().map(|spike_s| spike_s - delay_s));
            assert_eq!(watch(&drawing, true).uncaptured_s.len(), failures, "{delay_s} s");
        }
    }
}

#[test]
fn a_spike_before_or_in_the_hearts_own_complex_does_not_sound() {
    for from_r_s in [-0.3, -0.2, -0.04, 0.0, 0.04, 0.07] {
        let mut drawing = Heart::new(2).draw(30.0, RATE_HZ);
        let times_s: Vec<f64> = drawing.beats_s.iter().map(|r_s| r_s + from_r_s).collect();
        add_spikes(&mut drawing, times_s);
        assert_eq!(watch(&drawing, true).alarms, 0, "{from_r_s} s");
    }
}

#[test]
fn pops_and_noise_are_no_pacemaker() {
    let mut chance = Chance::new(3);
    for noise_mv in [0.008, 0.05, 0.3] {
        let mut drawing = Heart::new(3).rate(50.0).noise(noise_mv).draw(300.0, RATE_HZ);
        add_spikes(&mut drawing, (0..200).map(|_| chance.between(0.0, 300.0)));
        assert_eq!(
            watch(&drawing, false),
            Told { spikes_s: vec![], uncaptured_s: vec![], alarms: 0, is_lasting: false }
        );
    }
}

#[test]
fn a_response_that_was_not_seen_has_not_failed() {
    let mut drawing = paced().draw(30.0, RATE_HZ);
    for (r_s, mv) in drawing.beats_s.iter().zip([f32::NAN, f32::INFINITY, f32::MAX].into_iter().cycle()) {
        let lost = nearest((r_s - 0.02) * RATE_HZ)..nearest((r_s + 0.4) * RATE_HZ);
        drawing.leads_mv.iter_mut().for_each(|lead_mv| lead_mv[lost.clone()].fill(mv));
    }
    assert_eq!(watch(&drawing, true).alarms, 0);
}

#[test]
fn the_same_is_told_however_the_samples_are_cut() {
    let drawing = paced().losing_capture_every(5).noise(0.02).draw(60.0, RATE_HZ);
    let whole = watch_in(usize::MAX, RATE_HZ, &drawing, true);
    assert_eq!(whole.uncaptured_s.len(), 12);
    for piece in [1, 7, 31, 1000] {
        assert_eq!(watch_in(piece, RATE_HZ, &drawing, true), whole, "pieces of {piece}");
    }
}
