#!/usr/bin/env python3
"""Write functions.tsv (mpmath) and fits.tsv (SciPy) beside this script.

functions.tsv: family, parameters, function, argument, value.
fits.tsv: fit, the log likelihood that SciPy reaches, data.
"""

import math
import struct
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import mpmath as mp  # type: ignore[import-untyped]
import numpy as np
from scipy import optimize, special, stats  # type: ignore[import-untyped]

mp.mp.dps = 50
Row = tuple[Any, ...]
Triple = tuple[Any, Any, Any]  # The density, and the mass below and above.


def double_exponential(expected: Any, rate: Any) -> Triple:
    if expected > 1e15:
        return 0, 0, 1
    return rate * expected * mp.exp(-expected), mp.exp(-expected), -mp.expm1(-expected)


def gev(x: Any, mu: Any, lam: Any, alpha: Any = 0) -> Triple:
    base = 1 + alpha * lam * (x - mu)
    if base <= 0:
        return (0, 0, 1) if alpha > 0 else (0, 1, 0)
    return double_exponential(base ** (-1 / alpha) if alpha else mp.exp(-lam * (x - mu)), lam / base)


def weibull(x: Any, mu: Any, lam: Any, tau: Any = 1) -> Triple:
    if x <= mu:
        return 0, 0, 1
    density, above, below = double_exponential((lam * (x - mu)) ** tau, tau / (x - mu))
    return density, below, above


def incomplete(a: Any, x: Any) -> tuple[Any, Any]:
    if x > 1e15:
        return 1, 0
    if x < a:
        below = mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x, maxterms=10**7)
        return below, 1 - below
    above = mp.gammainc(a, x, regularized=True)
    return 1 - above, above


def gamma(x: Any, mu: Any, lam: Any, tau: Any) -> Triple:
    y = lam * (x - mu)
    return (lam * y ** (tau - 1) * mp.exp(-y) / mp.gamma(tau), *incomplete(tau, y)) if y > 0 else (0, 0, 1)


def stretchexp(x: Any, mu: Any, lam: Any, tau: Any) -> Triple:
    if x <= mu:
        return 0, 0, 1
    y = (lam * (x - mu)) ** tau
    return lam * tau / mp.gamma(1 / tau) * mp.exp(-min(y, 1e15)), *incomplete(1 / tau, y)


def normal(x: Any, mu: Any, sigma: Any) -> Triple:
    z = max(-1e8, min((x - mu) / sigma, 1e8))
    return mp.npdf(z) / sigma, mp.ncdf(z), mp.ncdf(-z)


def mixture(part: Callable[..., Triple], x: Any, *values: Any) -> Triple:
    """Two components; each is its weight and then its parameters."""
    one, other = values[: len(values) // 2], values[len(values) // 2 :]
    a, b, c = (one[0] * p + other[0] * q for p, q in zip(part(x, *one[1:]), part(x, *other[1:])))
    return a, b, c


FAMILIES: dict[str, tuple[Callable[..., Triple], list[list[float]]]] = {
    "exponential": (weibull, [[0, 0.693], [-3.5, 20]]),
    "gamma": (gamma, [[0, 1.5, 0.05], [0, 0.3, 2.5], [2, 1, 1], [0, 4, 300]]),
    "gev": (gev, [[-20, 0.4, 0.3], [0, 0.5, -0.25], [1, 2, 1e-9], [1, 2, 0]]),
    "gumbel": (gev, [[-8.3, 0.693], [100, 0.01]]),
    "hyperexp": (partial(mixture, weibull), [[0.75, 0, 2, 0.25, 0, 0.01]]),
    "mixgev": (partial(mixture, gev), [[0.875, -2, 0.7, 0, 0.125, 9, 0.3, 0.1]]),
    "normal": (normal, [[0, 1], [170, 7.5]]),
    "stretchexp": (stretchexp, [[0, 2, 0.3], [1, 0.5, 1], [0, 1, 6]]),
    "weibull": (weibull, [[0, 2, 0.4], [1, 0.1, 1], [0, 1, 7.5]]),
}


def quantile(triple: Callable[[Any], Triple], upper: bool, p: Any) -> float:
    """The first double past the point that has a tail of p, by bisecting bit patterns."""

    def number(rank: int) -> float:
        return math.copysign(struct.unpack("d", struct.pack("q", abs(rank)))[0], rank)

    high = struct.unpack("q", struct.pack("d", 1e150))[0]
    low = -high
    while high - low > 1:
        middle = (low + high) // 2
        _, below, above = triple(mp.mpf(number(middle)))
        low, high = (low, middle) if (above < p if upper else below > p) else (middle, high)
    return number(high)


def ln_tail(tail: Any, other: Any) -> Any:
    return mp.log(tail) if tail < 0.5 else mp.log1p(-other)


def distribution_rows(name: str, family: Callable[..., Triple], parameters: list[float]) -> Iterator[Row]:
    def triple(x: Any) -> Triple:
        return family(x, *map(mp.mpf, parameters))

    head, points = (name, " ".join(map(str, parameters))), set()
    for upper in (False, True):
        for p in (0.4, 0.01, 1e-12, 1e-100, 1e-300, mp.mpf("1e-5000")):
            x = quantile(triple, upper, p)
            if 1e-305 < abs(x) < 1e150:
                points.add(x)
                if isinstance(p, float):
                    yield *head, "inverse_survival" if upper else "inverse_cdf", p, x
    for x in sorted(points):
        density, below, above = triple(mp.mpf(x))
        values = [density, below, above, mp.log(density), ln_tail(below, above), ln_tail(above, below)]
        for function, value in zip(["pdf", "cdf", "survival", "ln_pdf", "ln_cdf", "ln_survival"], values):
            yield *head, function, x, float(value)


def special_rows() -> Iterator[Row]:
    wide = [1e-100, 1e-8, 0.1, 0.5, 0.95, 1 + 1e-9, 1.4616321449, 1.47, 2 - 1e-9, 2.3, 9.99, 10, 171.7, 1e9, 1e200]
    around = [-30, -3, -0.4, 1e-200, 1e-9, 0.01, 0.49, 0.5, 1.2, 1.3, 6, 26.2, 1e4]
    table = [
        ("ln_gamma", lambda x: mp.re(mp.loggamma(x)), [-7.3, -0.5, *wide]),
        ("digamma", mp.digamma, [-7.3, -0.5, *wide]),
        ("trigamma", partial(mp.psi, 1), [-7.3, -0.5, *wide]),
        ("erf", mp.erf, around),
        ("erfc", mp.erfc, around),
        ("ln_erfc", lambda x: ln_tail(mp.erfc(x), mp.erf(x)), around),
    ]
    for name, function, points in table:
        yield from (("special", "", name, x, float(function(mp.mpf(x)))) for x in points)
    for a in (1e-10, 0.01, 0.5, 1, 3.5, 10, 250, 1e5, 2e8):
        near = [a + z * math.sqrt(a) for z in (-30, -1, 0, 2, 35)]
        for x in [x for x in near if x > 0] + ([1e-200, 0.3, 1.6, 700, 1e6] if a < 1e5 else []):
            below, above = incomplete(mp.mpf(a), mp.mpf(x))
            yield "special", a, "ln_lower_gamma", x, float(ln_tail(below, above))
            yield "special", a, "ln_upper_gamma", x, float(ln_tail(above, below))
    for degrees, x in [(1, 3.84), (4, 0.1), (19, 1400)]:
        yield "special", degrees, "chi_squared_survival", x, stats.chi2.sf(x, degrees)
    for alpha in ("0.01 2.5 1", "300 20000 7"):
        values = [mp.mpf(float(word)) for word in alpha.split()]
        scale = mp.loggamma(sum(values)) - sum(map(mp.loggamma, values))
        density = scale + sum((a - 1) * mp.log(p) for a, p in zip(values, [0.125, 0.25, 0.625]))
        yield "special", alpha, "dirichlet_ln_pdf", 0.125, float(density)
        after = [a + count for a, count in zip(values, [5, 0, 2])]
        evidence = scale + sum(map(mp.loggamma, after)) - mp.loggamma(sum(after))
        yield "special", alpha, "dirichlet_ln_probability", 5, float(evidence + mp.log(21))


def climb(likelihood: Callable[[Any], Any], start: list[float]) -> float:
    options = {"xatol": 1e-9, "fatol": 1e-10, "maxfev": 5000}
    best = optimize.minimize(lambda p: -likelihood(p).sum(), start, method="Nelder-Mead", options=options)
    return -float(best.fun)


def fit_rows() -> Iterator[Row]:
    rng = np.random.default_rng(1)

    def draw(*parts: tuple[Any, int]) -> Any:
        return np.array([float(f"{x:.5g}") for law, count in parts for x in law.rvs(count, random_state=rng)])

    for name, law, shape, fixed in [
        ("exponential", stats.expon, [], {}),
        ("normal", stats.norm, [], {}),
        ("gumbel", stats.gumbel_r, [], {}),
        *(("gev", stats.genextreme, [c], {}) for c in (-0.8, -0.1, 0.3)),
        *(("gamma", stats.gamma, [tau], {"floc": 0}) for tau in (0.3, 40)),
        *(("weibull", stats.weibull_min, [tau], {"floc": 0}) for tau in (0.5, 4)),
        *(("stretchexp", stats.halfgennorm, [tau], {"floc": 0}) for tau in (0.4, 2)),
    ]:
        data = draw((law(*shape, scale=3), 150))
        yield name, law.logpdf(data, *law.fit(data, *shape, **fixed)).sum(), data
        if name in ("gumbel", "gev"):
            high, low = data[data >= 0], data[data < 0]
            fit = law(*law.fit(stats.CensoredData(high, left=0 * low), *shape, loc=0, scale=3))
            yield f"{name}_censored", fit.logpdf(high).sum() + len(low) * fit.logcdf(0), data
        elif name != "normal":
            edges = np.stack([np.ceil(data) - 1, np.ceil(data)], axis=1)
            fit = law(*law.fit(stats.CensoredData(interval=edges), *shape, floc=0, scale=3))
            yield f"{name}_binned", np.log(-np.diff(fit.sf(edges))).sum(), data

    data = draw((stats.gumbel_r(2, 3), 200))
    law, high = stats.gumbel_r, data[data >= 0]
    yield "gumbel_truncated", climb(lambda p: law.logpdf(high, *p) - law.logsf(0, *p), [2, 3]), data

    def mixed(function: Callable[..., Any], x: Any, p: Any) -> Any:
        weight, half = special.expit(p[0]), len(p) // 2 + 1
        return weight * function(x, *p[1:half]) + (1 - weight) * function(x, *p[half:])

    data = draw((stats.expon(0, 2), 140), (stats.expon(0, 30), 60))
    density, above = (lambda x, s: stats.expon.pdf(x, 0, s)), (lambda x, s: stats.expon.sf(x, 0, s))
    yield "hyperexp", climb(lambda p: np.log(mixed(density, data, p)), [1, 2, 30]), data
    top = np.ceil(data)
    yield "hyperexp_binned", climb(lambda p: np.log(mixed(above, top - 1, p) - mixed(above, top, p)), [1, 2, 30]), data
    data = draw((stats.genextreme(0.1, 0, 1), 140), (stats.genextreme(-0.1, 9, 2), 60))
    yield "mixgev", climb(lambda p: np.log(mixed(stats.genextreme.pdf, data, p)), [1, 0.1, 0, 1, -0.1, 9, 2]), data

    def chance(counts: Any, *logs: float) -> Any:
        return stats.dirichlet_multinomial.pmf(counts, np.exp(logs), 30)

    counts = np.array([rng.multinomial(30, rng.dirichlet([5, 1, 0.4] if i % 3 else [0.5, 2, 8])) for i in range(90)])
    yield "dirichlet", climb(lambda p: np.log(chance(counts, *p)), [0, 0, 0]), counts.ravel()
    yield "mixdchlet", climb(lambda p: np.log(mixed(chance, counts, p)), [1, 2, 0, -1, -1, 1, 2]), counts.ravel()


def write(name: str, rows: list[Row]) -> None:
    Path(__file__).with_name(name).write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))


def main() -> None:
    rows = list(special_rows())
    for name, (family, cases) in FAMILIES.items():
        rows += [row for parameters in cases for row in distribution_rows(name, family, parameters)]
    write("functions.tsv", rows)
    write("fits.tsv", [(name, best, " ".join(f"{x:g}" for x in data)) for name, best, data in fit_rows()])


if __name__ == "__main__":
    main()
