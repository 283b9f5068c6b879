"""Opens fields.vtu with meshio and compares u with the closed form, sharing no code with the solver.

Usage: /usr/bin/python3 check_vtu.py FOLDER [TOLERANCE]
FOLDER comes from `bernoulli solve --out FOLDER` on a planar problem with a constant flux and 0.001 <= Qa <= 2.
"""

import json
import sys
from pathlib import Path

import meshio
import numpy as np


def conformal_map(s, k):
    """x2 + i x1 for s in the upper unit half-disc, when Q = 1."""
    return (1 + k * k) / (np.pi * k * k) * ((1 + k * k) * np.arctanh(k * s) - (1 - k * k) * k * s / (1 - (k * s) ** 2))


def modulus(half_length):
    """The k whose image is the end of K."""
    low, high = 0.0, 1.0
    for _ in range(60):
        k = (low + high) / 2
        low, high = (k, high) if conformal_map(k, k) < half_length else (low, k)
    return k


def exact_u(z, k):
    """Follows each point out from the origin with Newton's method; the domain is convex."""
    s = np.zeros_like(z)
    for share in np.linspace(0, 1, 101)[1:]:
        for _ in range(40 if share == 1 else 3):
            slope = 2 * k * (1 + k * k) / np.pi * (1 - s * s) / (1 - (k * s) ** 2) ** 2
            s = s - (conformal_map(s, k) - share * z) / slope
    require(np.abs(conformal_map(s, k) - z).max() < 1e-10, "the closed form could not be inverted")
    return (np.angle(s - k) - np.angle(s + k) + np.angle(1 - k * s) - np.angle(1 + k * s)) / np.pi


def require(condition, fault):
    if not condition:
        sys.exit(f"check_vtu: {fault}")


def main(folder, tolerance="1e-6"):
    result = json.loads((Path(folder) / "result.json").read_text(encoding="utf-8"))
    problem = result["problem"]
    require(problem["dimension"] == 2 and problem["flux"]["kind"] == "constant", "the problem has no closed form")
    a, flux = problem["halfLength"], problem["flux"]["value"]

    mesh = meshio.read(Path(folder) / "fields.vtu")
    x1, x2, u = mesh.points[:, 0], mesh.points[:, 1] - problem["centre"], mesh.point_data["u"]
    require(all(np.isfinite(values).all() for values in mesh.point_data.values()), "a field is not finite")

    first, second, third = (x1 + 1j * x2)[mesh.cells_dict["triangle"]].T
    areas = (np.conj(second - first) * (third - first)).imag / 2
    require((areas > 0).all(), "a triangle is inverted")
    require(abs(areas.sum() / result["summary"]["area"] - 1) < 2e-3, "the triangles do not fill the domain")

    # u jumps at the ends of K, so those two points have no one value.
    wall = (x1 == 0) & (np.abs(np.abs(x2) - a) > 1e-12 * a)
    inside = x1 > 0
    require(wall.sum() > 50 and inside.sum() > 1000, "there are too few points")
    wall_error = np.abs(u[wall] - (np.abs(x2[wall]) < a)).max()
    error = np.abs(u[inside] - exact_u(flux * (x2 + 1j * x1)[inside], modulus(flux * a))).max()
    print(f"check_vtu: {len(u)} points, error in u {error:.1e} inside and {wall_error:.1e} on the wall")
    require(error <= float(tolerance) and wall_error <= float(tolerance), f"the error is past {tolerance}")


if __name__ == "__main__":
    require(2 <= len(sys.argv) <= 3, "give the folder that holds fields.vtu, and a tolerance if not 1e-6")
    main(*sys.argv[1:])
