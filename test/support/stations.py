"""Radio signals from NumPy and SciPy alone, as cf32: stations.py KIND FILE [NAME=NUMBER ...]."""
import sys

import numpy as np
from scipy.io import wavfile
from scipy.signal import resample_poly

random = np.random.default_rng(1)


def noise(count, rms):
    return rms * (random.standard_normal(count) + 1j * random.standard_normal(count)) / np.sqrt(2)


def times(rate, seconds):
    return np.arange(round(rate * seconds)) / rate


def carrier(t, frequency):
    return np.exp(2j * np.pi * frequency * t)


def broadcast(t, left, right, pilot=True):
    """ITU-R BS.450, with 75 us pre-emphasis. A side is a list of (Hz, amplitude), and the phase is the exact integral."""
    lines = [(19e3, -0.1j)] if pilot else []
    for side, sign in ((left, 1), (right, -1)):
        for f, amplitude in side:
            a = 0.45 * amplitude * (1 + 2j * np.pi * f * 75e-6)
            lines.append((f, a))
            if pilot:
                lines += [(38e3 + f, sign * a / 2j), (38e3 - f, sign * np.conj(a) / 2j)]
    return np.exp(1j * sum(75e3 / f * np.imag(a * carrier(t, f)) for f, a in lines))


def stereo(rate=1.2e6, beside=300e3, stronger=10, pilot=1, loud=1):
    """A station at +102 kHz with tones of one size on each side, and a stronger one beside it."""
    t = times(rate, 0.5)
    left, right = ([(f, 0.06 * loud) for f in side] for side in ((50, 1000, 7000, 15000), (400, 3100, 11300)))
    wanted = broadcast(t, left, right, pilot) * carrier(t, 102e3)
    other = broadcast(t, [(730, 0.8)], [(1870, 0.6)]) * carrier(t, 100e3 + beside)
    return 0.05 * (wanted + 10 ** (stronger / 20) * other) + noise(len(t), 1e-4)


# Offset, amplitude, start, end and tone.
CALLS = [
    (-100e3, 0.3, 0.4, 1.2, 500),
    (-75e3, 0.01, 0.2, 1.6, 700),
    (25e3, 0.1, 0, 0.8, 900),
    (75e3, 0.03, 1.8, 2.5, 1100),
    (25e3, 0.2, 1.5, 2.0, 1300),
]


def calls(rate=300e3, hiss=2e-3, spike=0.05, shift=0):
    """AM calls that are keyed hard: one from the start, one to the end, and the weakest beside the strongest."""
    t = times(rate, 2.5)
    x = spike * (1 + 0.5j) + noise(len(t), hiss)
    for offset, amplitude, start, end, tone in CALLS:
        on = (t >= start) & (t < end)
        x += on * amplitude * (1 + 0.7 * np.sin(2 * np.pi * tone * t)) * carrier(t, offset + shift)
    return x


def sidebands(rate=96e3):
    """About each of two carriers 40 dB apart, 1 kHz in the upper sideband and 1.7 kHz in the lower."""
    t = times(rate, 1.5)
    pair = carrier(t, 1000) + carrier(t, -1700)
    return pair * (0.3 * carrier(t, -20e3) + 0.003 * carrier(t, 10e3)) + noise(len(t), 1e-5)


def relayed(wav, rate=240e3):
    """A file's audio as narrow FM on the outer two of three channels."""
    audio_rate, audio = wavfile.read(wav)
    audio = resample_poly(audio / np.abs(audio).max(), int(rate), audio_rate)
    t = np.arange(len(audio)) / rate
    fm = np.exp(2j * np.pi * 3e3 * np.cumsum(audio) / rate)
    return fm * (0.3 * carrier(t, -25e3) + 0.03 * carrier(t, 25e3)) + noise(len(t), 2e-3)


kind, path, *settings = sys.argv[1:]
given = {name: value if name == "wav" else float(value) for name, value in (each.split("=", 1) for each in settings)}
globals()[kind](**given).astype(np.complex64).tofile(path)
