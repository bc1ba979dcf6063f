kind-STU = ECG study
study-REST = Resting ECG
study-EXER = Exercise test
study-HRV = Heart-rate variability
study-PLAN = Registration plan
study-recorded = Recorded
study-earlier = The one before, { $n }
study-unknown = There is no such study, or it was voided.
study-typed = A study is made from a recording or a file; it cannot be typed.
study-sign-lead = Signing confirms these findings, and puts the conclusion on the discharge card.
audit-study-read = Read an ECG study

## Measures

measure-QTC = QTc (Fridericia)
measure-PAXIS = P axis
measure-TAXIS = T axis
measure-SDNN = SDNN
measure-RMSSD = RMSSD
measure-PNN50 = pNN50
measure-LF = LF power
measure-HF = HF power
measure-HRPEAK = Peak rate on exercise
measure-STEX = ST shift on exercise
measure-METS = Exercise capacity, METs
measure-DUKE = Duke score
