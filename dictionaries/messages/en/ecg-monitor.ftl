ecg-relearn-ventricular = The rhythm is ventricular and would be learnt as normal. Relearn once it has ended.
