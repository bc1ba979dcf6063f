//! What happens in the demo's beds. Each story begins again when it ends, and is calm for most of its length.

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Heart;

pub(super) const RATE_HZ: f64 = 250.0;
/// The share of an interval that belongs to the beat that ends it: its P wave, and not the T wave before.
const LEAD_IN: f64 = 0.3;
/// The step between two scenes dies away by this factor with each sample.
const SETTLING: f32 = 0.99;

/// Each with its length in seconds.
#[derive(Clone)]
pub(super) enum Scene {
    Beating(f64, Heart),
    Standstill(f64),
    LeadsOff(f64),
}

use Scene::{Beating, LeadsOff, Standstill};

/// The beds of the patients in documents.txt.
pub(super) fn beds() -> [(&'static str, Vec<Scene>); 4] {
    [("2", sick_sinus()), ("3", after_infarction()), ("5", atrial_fibrillation()), ("8", pacemaker())]
}

fn after_infarction() -> Vec<Scene> {
    let heart = || Heart::new(1).rate(74.0);
    vec![
        Beating(35.0, heart()),
        Beating(4.5, heart().rate(165.0).ventricular_every(1)),
        Standstill(0.5),
        Beating(70.0, heart().ventricular_every(30)),
        Beating(50.0, heart().ventricular_every(2)),
        Beating(200.0, heart()),
    ]
}

fn atrial_fibrillation() -> Vec<Scene> {
    let heart = |from, to| Heart::new(2).fibrillating_atria().rate(from).drifting_to(to);
    vec![
        Beating(70.0, heart(84.0, 92.0)),
        Beating(12.0, heart(92.0, 130.0)),
        Beating(35.0, heart(130.0, 134.0)),
        Beating(20.0, heart(134.0, 90.0)),
        Beating(170.0, heart(90.0, 84.0)),
    ]
}

fn pacemaker() -> Vec<Scene> {
    let heart = || Heart::new(8).rate(70.0).paced();
    vec![Beating(140.0, heart()), Beating(20.0, heart().losing_capture_every(5)), Beating(110.0, heart())]
}

fn sick_sinus() -> Vec<Scene> {
    let heart = |from, to| Heart::new(9).rate(from).drifting_to(to);
    vec![
        Beating(60.0, heart(60.0, 56.0)),
        Beating(15.0, heart(56.0, 43.0)),
        Beating(15.0, heart(43.0, 42.0)),
        Standstill(6.0),
        Beating(15.0, heart(45.0, 60.0)),
        Beating(95.0, heart(60.0, 62.0)),
        LeadsOff(15.0),
        Beating(85.0, heart(62.0, 58.0)),
        Beating(4.0, heart(150.0, 190.0).ventricular_every(1)),
        Beating(14.0, heart(58.0, 58.0).fibrillating_ventricles()),
        Standstill(1.5),
        Beating(100.0, heart(72.0, 60.0)),
    ]
}

/// Leads II and V5 in millivolts, scene after scene for ever. Each starts at the level where the last one ended.
pub(super) fn played(story: Vec<Scene>) -> impl Iterator<Item = Vec<Vec<f32>>> {
    story.into_iter().cycle().scan([f32::NAN; 2], |levels_mv, scene| {
        let mut leads_mv = scene.draw();
        for (lead_mv, level_mv) in leads_mv.iter_mut().zip(levels_mv) {
            let mut step_mv = lead_mv.first().map(|first| *level_mv - first).filter(|mv| !mv.is_nan()).unwrap_or(0.0);
            for mv in lead_mv {
                *mv += step_mv;
                (*level_mv, step_mv) = (*mv, step_mv * SETTLING);
            }
        }
        Some(leads_mv)
    })
}

impl Scene {
    fn draw(&self) -> Vec<Vec<f32>> {
        match self {
            Beating(seconds, heart) => whole_beats(heart, *seconds),
            Standstill(seconds) => {
                // The same heart with and without noise differs by the noise alone.
                let [noisy, clean] = [0.008, 0.0].map(|mv| Heart::new(0).noise(mv).draw(*seconds, RATE_HZ).leads_mv);
                let breath_mv = |sample: usize| 0.03 * (1.5 * sample as f32 / 250.0).sin();
                let rest = |(noisy, clean): (&Vec<f32>, &Vec<f32>)| {
                    let noise = noisy.iter().zip(clean).map(|(noisy, clean)| noisy - clean);
                    noise.enumerate().map(|(sample, mv)| mv + breath_mv(sample)).collect()
                };
                noisy.iter().zip(&clean).map(rest).collect()
            }
            LeadsOff(seconds) => vec![vec![f32::NAN; sample_at(*seconds)]; 2],
        }
    }
}

/// Cut between beats at both ends, so that the rhythm runs on from scene to scene.
fn whole_beats(heart: &Heart, seconds: f64) -> Vec<Vec<f32>> {
    let drawing = heart.draw(seconds, RATE_HZ);
    let before = |beat_s: f64, rr_s: f64| sample_at(beat_s - LEAD_IN * rr_s.min(1.0));
    let &[first, second, .., third_last, second_last, last] = drawing.beats_s.as_slice() else {
        return drawing.leads_mv;
    };
    // The longer interval, because the shorter may end in a premature beat.
    let (early_rr_s, late_rr_s) = (second_last - third_last, last - second_last);
    let end = if early_rr_s > late_rr_s { before(second_last, early_rr_s) } else { before(last, late_rr_s) };
    let kept = |lead_mv: &Vec<f32>| lead_mv.iter().copied().take(end).skip(before(first, second - first)).collect();
    drawing.leads_mv.iter().map(kept).collect()
}

fn sample_at(seconds: f64) -> usize {
    (seconds * RATE_HZ).to_usize().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use sinka_ecg::Settings;
    use sinka_ecg::monitor::{Alarm, Event, Level, Monitor};

    use super::*;

    /// Of two rounds of the story, so that its end meets its start.
    fn alarms(story: Vec<Scene>, paced: &str) -> Vec<Alarm> {
        let mut settings = Settings::default();
        settings.set("paced", paced).unwrap();
        let (mut monitor, scenes) = (Monitor::new(RATE_HZ, 2, &settings).unwrap(), 2 * story.len());
        let events = played(story).take(scenes).flat_map(|leads_mv| monitor.push(&leads_mv));
        events.filter_map(|event| if let Event::Raised(alarm) = event { Some(alarm) } else { None }).collect()
    }

    #[test]
    fn each_story_raises_its_alarms_each_time_and_no_other_critical_one() {
        let stories: [(_, _, &[&str], &[&str]); 4] = [
            (after_infarction(), "off", &["vt"], &["bigeminy", "veb_rate"]),
            (atrial_fibrillation(), "off", &[], &["rate_high"]),
            (pacemaker(), "on", &[], &["non_capture"]),
            (sick_sinus(), "off", &["asystole", "vt", "vf"], &["rate_low", "lead_off"]),
        ];
        for (story, paced, critical, warnings) in stories {
            let alarms = alarms(story, paced);
            let of_level = |level| alarms.iter().filter(move |alarm| alarm.kind.level() == level);
            let codes = |level| of_level(level).map(|alarm| alarm.kind.code()).collect::<Vec<_>>();
            // A tachycardia may sound once more as it turns into fibrillation.
            let mut sounded = codes(Level::Critical);
            sounded.dedup_by(|later, earlier| later == earlier && critical.contains(&"vf"));
            assert_eq!(sounded, critical.repeat(2), "{alarms:?}");
            for warning in warnings {
                assert!(codes(Level::Warning).iter().filter(|code| *code == warning).count() >= 2, "{alarms:?}");
            }
        }
        assert!(alarms(after_infarction(), "off")[0].raised_s < 60.0);
    }
}
