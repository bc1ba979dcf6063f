"""Failure to capture. No labelled recording has any, so responses are cut out of real paced ones."""

import json
import subprocess
from itertools import pairwise

import numpy as np
import pytest
import wfdb

from hospital import clean_environment

HOLTER = ["mitdb/102", "mitdb/104", "mitdb/107", "mitdb/217"]
RESTING = ["ptbxl/00143_hr", "ptbxl/00190_hr", "ptbxl/00385_hr", "ptbxl/00498_hr", "ludb/95", "ludb/111"]
# The longest spike in these records is over by then.
SPIKE_S = 0.03
# Longer than the alarm is held, so that each failure can raise its own.
APART_S = 45


@pytest.fixture
def raised(binary, tmp_path):
    """When the alarm sounds in a record."""

    def times_s(record, paced):
        count = record.n_sig
        wfdb.wrsamp(
            "cut",
            record.fs,
            ["mV"] * count,
            record.sig_name,
            record.p_signal,
            fmt=["16"] * count,
            adc_gain=[1000] * count,
            baseline=[0] * count,
            write_dir=str(tmp_path),
        )
        command = [binary, "ecg", "analyze", tmp_path / "cut.hea", "--json", "--set", f"paced={paced}"]
        done = subprocess.run(command, env=clean_environment(), capture_output=True, check=True, timeout=120)
        return [alarm["raised"] for alarm in json.loads(done.stdout)["alarms"] if alarm["kind"] == "non_capture"]

    return times_s


@pytest.fixture
def place(shared):
    return lambda name: str(shared(f"data/ecg/{name}.hea").with_suffix(""))


def bends(record):
    return np.abs(np.diff(record.p_signal, 2, axis=0)).sum(axis=1)


def spike_start(bend, first, last):
    """The first sample between two whose bend is half of the largest."""
    return first + int(np.argmax(bend[first:last] >= bend[first:last].max() / 2))


def remove_response(record, spike, until):
    """Keeps the spike, and draws the baseline from there to `until`, with the noise of a quiet recording."""
    signal, end, fall = record.p_signal, spike + round(SPIKE_S * record.fs), round(0.01 * record.fs)
    line = np.linspace(signal[spike - fall], signal[until], until - end)
    signal[end - fall : end] = np.linspace(signal[end - fall], line[0], fall)
    signal[end:until] = line + np.random.default_rng(spike).normal(0, 0.01, line.shape)


def cut_holter(place, in_a_row):
    """A record in which so many paced beats in a row fail now and then, and the time of each first failure."""
    record, labels = wfdb.rdrecord(place), wfdb.rdann(place, "atr")
    bend, reach, failures_s = bends(record), round(0.15 * record.fs), [0.0]
    for beat in range(len(labels.symbol) - in_a_row):
        samples = labels.sample[beat : beat + in_a_row + 1]
        if (
            set(labels.symbol[beat : beat + in_a_row + 1]) == {"/"}
            and samples[0] / record.fs > failures_s[-1] + APART_S
        ):
            spikes = [spike_start(bend, sample - reach, sample + reach // 5) for sample in samples]
            for spike, following in pairwise(spikes):
                remove_response(record, spike, following - reach // 3)
            failures_s.append(spikes[0] / record.fs)
    return record, failures_s[1:]


@pytest.mark.parametrize("paced", ["on", "off"])
@pytest.mark.parametrize("name", HOLTER + RESTING)
def test_a_pacemaker_that_captures_raises_no_alarm(raised, place, name, paced):
    assert raised(wfdb.rdrecord(place(name)), paced) == []


@pytest.mark.parametrize(("paced", "in_a_row"), [("on", 1), ("off", 3)])
@pytest.mark.parametrize("name", HOLTER)
def test_removed_responses_raise_the_alarm_and_nothing_else_does(raised, place, name, paced, in_a_row):
    record, failures_s = cut_holter(place(name), in_a_row)

    alarms_s = raised(record, paced)

    found = sum(any(0 < alarm_s - failure_s < in_a_row for alarm_s in alarms_s) for failure_s in failures_s)
    print(f"{name}, paced={paced}: {found} of {len(failures_s)}")
    assert len(alarms_s) == found >= 0.7 * len(failures_s) > 20


@pytest.mark.parametrize("name", RESTING)
def test_one_removed_response_raises_the_alarm_in_twelve_leads(raised, place, name):
    record = wfdb.rdrecord(place(name))
    bend = bends(record)
    spike = spike_start(bend, *(int(np.argmax(bend[2000:2600])) + 2000 + reach for reach in (-20, 1)))
    remove_response(record, spike, spike + round(0.55 * record.fs))

    assert raised(record, "on") == [pytest.approx(spike / record.fs + 0.55, abs=0.15)]
