"""Opens the surface.vtu and surface.stl of a patch with meshio, sharing no code with the solver.

Usage: /usr/bin/python3 check_surface.py FOLDER
FOLDER comes from `bernoulli solve --patch REGION --out FOLDER`.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import meshio
import numpy as np

folder = Path(sys.argv[1])
summary = json.loads((folder / "result.json").read_text(encoding="utf-8"))["summary"]

dome = meshio.read(folder / "surface.vtu")
corners = dome.cells_dict["triangle"]
a, b, c = dome.points[corners].transpose(1, 0, 2)
normals = np.cross(b - a, c - a) / 2
areas = np.linalg.norm(normals, axis=1)
facing = np.einsum("ij,ij->i", normals, dome.point_data["normal"][corners].mean(axis=1)) / areas

solid = meshio.read(folder / "surface.stl")
corners = solid.cells_dict["triangle"]
edges = Counter((each[i], each[(i + 1) % 3]) for each in corners.tolist() for i in range(3))
volume = np.linalg.det(solid.points[corners]).sum() / 6

faults = {
    "the area": abs(areas.sum() / summary["surfaceArea"] - 1) > 1e-3,
    "the normals": facing.min() < 0.9,
    "the height": abs(dome.point_data["height"].max() / summary["apex"] - 1) > 1e-3,
    "the edges of the solid": any(count != 1 or edges[end, start] != 1 for (start, end), count in list(edges.items())),
    "the volume": abs(volume / summary["volume"] - 1) > 2e-3,
}
print(f"check_surface: {len(corners)} triangles, volume {volume:.5f}")
if any(faults.values()):
    sys.exit(f"check_surface: wrong are {[name for name, is_wrong in faults.items() if is_wrong]}")
