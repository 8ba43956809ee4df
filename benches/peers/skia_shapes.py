"""A union, or an offset as a union with the stroke of that, by skia-pathops: skia_shapes.py INPUT OUTPUT [DISTANCE]."""
import re
import sys
from pathlib import Path

import pathops  # type: ignore[import-not-found]

TOLERANCE = 0.01


def read(file: str) -> pathops.Path:
    """Path data with absolute commands, as fairline writes it."""
    path = pathops.Path()
    commands = {"M": path.moveTo, "L": path.lineTo, "Q": path.quadTo, "C": path.cubicTo, "Z": path.close}
    for letter, numbers in re.findall(r"([MLQCZ])([^MLQCZ]*)", Path(file).read_text()):
        commands[letter](*map(float, numbers.split()))
    return path


def main() -> None:
    shape = read(sys.argv[1])
    shape.simplify()
    if len(sys.argv) > 3:
        stroke = pathops.Path(shape)
        stroke.stroke(2 * float(sys.argv[3]), pathops.LineCap.ROUND_CAP, pathops.LineJoin.ROUND_JOIN, 4)
        stroke.convertConicsToQuads(TOLERANCE)
        shape = pathops.op(shape, stroke, pathops.PathOp.UNION)
    commands = ("MLQ?CZ"[verb] + " ".join(f"{x:.4f} {y:.4f}" for x, y in points) for verb, points in shape)
    Path(sys.argv[2]).write_text("".join(commands))


if __name__ == "__main__":
    main()
