kind-STU = Badanie EKG
study-REST = EKG spoczynkowe
study-EXER = Próba wysiłkowa
study-HRV = Zmienność rytmu serca
study-PLAN = Plan rejestracji
study-recorded = Zarejestrowano
study-earlier = Poprzednie, { $n }
study-unknown = Nie ma takiego badania albo zostało unieważnione.
study-typed = Badanie powstaje z zapisu lub pliku; nie można go wpisać.
study-sign-lead = Podpis zatwierdza te wyniki i umieszcza wnioski na karcie informacyjnej.
audit-study-read = Odczyt badania EKG

## Measures

measure-QTC = QTc (Fridericia)
measure-PAXIS = Oś załamka P
measure-TAXIS = Oś załamka T
measure-SDNN = SDNN
measure-RMSSD = RMSSD
measure-PNN50 = pNN50
measure-LF = Moc LF
measure-HF = Moc HF
measure-HRPEAK = Szczytowa częstość w wysiłku
measure-STEX = Przemieszczenie ST w wysiłku
measure-METS = Wydolność, MET
measure-DUKE = Wskaźnik Duke’a
