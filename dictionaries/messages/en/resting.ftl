## Criteria that are met

resting-slow = Bradycardia: { $rate }/min (below 50).
resting-fast = Tachycardia: { $rate }/min (above 100).
resting-vf = Ventricular fibrillation or flutter: fast, large waves with no separate complexes.
resting-vt = Ventricular tachycardia: a fast run of ventricular beats.
resting-af = Atrial fibrillation: disordered intervals with no recurring P wave. There is no PR or P axis.
resting-no-p = No P wave recurs before the QRS, so there is no PR or P axis. Check the rhythm.
resting-pause = A pause: an interval longer than the limit for pauses.
resting-paced = Paced beats: { $count } of { $beats } follow a stimulus.
resting-ventricular-ectopy = Frequent ventricular beats: { $count } of { $beats } (2 or more).
resting-atrial-ectopy = Frequent supraventricular premature beats: { $count } of { $beats } (2 or more).
resting-short-pr = Short PR: { $ms } ms (below 120).
resting-long-pr = Long PR: { $ms } ms (above 200).
resting-wide-qrs = Wide QRS: { $ms } ms (120 or more). It may itself shift the ST segment and lengthen the QT.
resting-short-qt = Short QT: QTc { $ms } ms by Fridericia (below 330).
resting-long-qt = Long QT: QTc { $ms } ms by Fridericia (460 or more).
resting-left-axis = Left axis deviation: { $degrees }° (beyond −30°).
resting-right-axis = Right axis deviation: { $degrees }° (beyond +90°).
resting-extreme-axis = Extreme axis deviation: { $degrees }° (between −90° and −180°).
resting-st-elevation = ST elevation in { $leads } (0.1 mV or more at the J point in contiguous leads; 0.2 mV in V2 and V3).
resting-st-depression = ST depression in { $leads } (0.05 mV or more at the J point and in the ST segment, in contiguous leads).
resting-low-limb-voltage = Low voltage in the limb leads (QRS below 0.5 mV in I, II and III).
resting-low-chest-voltage = Low voltage in the chest leads (QRS below 1 mV in V1 to V6).
resting-plain = No criterion for rate, rhythm, intervals, axis, ST level or low voltage is met.
resting-plain-so-far = What could be measured meets no criterion.

## Warnings

resting-swap-arms = The arm electrodes may be swapped: lead I is inverted. Dextrocardia looks alike. Check them and record again.
resting-swap-arm-leg = The right arm and left leg electrodes may be swapped: II is inverted and aVR upright. Check them and record again.
resting-swap-right-leg = The right leg electrode may be swapped with an arm's: lead { $lead } is nearly flat. Check them and record again.
resting-einthoven = The limb leads disagree: I − II + III is not zero. A lead is misnamed, inverted or wrongly scaled, so no axis is given.
resting-flat-leads = Flat or missing, and left out: { $leads }.
resting-noisy-leads = Too noisy or broken, and left out: { $leads }.
resting-few-leads = Leads measured: { $count }. Intervals may read shorter than over twelve.
resting-coarse = At { $hz } samples a second, the width and height of the QRS are approximate.

## What is not measured

resting-sampling-rate = Nothing can be measured at this sampling rate.
resting-too-few-beats = The waves are not measured: that takes three whole beats of one kind, and the recording starts with fewer.
resting-too-noisy = The waves are not measured: the signal is too noisy, or the beats too unlike each other. Record again.
resting-no-t = The T wave is too flat or too near the next beat, so there is no QT, T axis or gradient.
resting-no-limb-leads = No axes: they take two readable limb leads.
resting-indeterminate-axis = The QRS axis is indeterminate: the complex's deflections cancel out.
resting-no-contiguous-leads = The ST level is not judged: that takes two contiguous leads.
resting-not-conducted = The measured beats are paced or ventricular: there is no PR, and their intervals, axis and ST level are not judged.
