ecg-relearn-ventricular = Rytm jest komorowy i zostałby zapamiętany jako prawidłowy. Ponów uczenie, gdy ustąpi.
