"""Makes the inputs of the benchmarks in the working folder, from a seed."""
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

ROWS = 1_000_000
SMALL = """title = "Damped wave"
axes = true
x-title = "time"
y-title = "height"

[[draw]]
y = "exp(-x / 4) * cos(2 * x)"
range = [0, 10]
label = "height"
"""


def table(name: str, x: np.ndarray, y: np.ndarray, formats: list[str]) -> None:
    np.savetxt(name, np.column_stack([x, y]), formats, ",", header="x,y", comments="")


def screenshots(random: np.random.Generator) -> None:
    """Two pictures of flat shapes and lines, the second with twenty small patches more."""
    image = Image.new("RGBA", (4000, 4000), "white")
    pen = ImageDraw.Draw(image)
    for x, y, size, red, green, blue in random.integers(0, [4000, 4000, 300, 256, 256, 256], (1500, 6)).tolist():
        pen.ellipse([x, y, x + size, y + size], (red, green, blue))
        pen.line([x, y, x + 2 * red, y - 2 * green], "black", 2)
    image.save("a.png")
    for x, y in random.integers(0, 3990, (20, 2)).tolist():
        pen.rectangle([x, y, x + 5, y + 5], "magenta")
    image.save("b.png")


def photographs(random: np.random.Generator) -> None:
    """Two pictures of soft colours with noise, the second with twenty small patches more."""
    y, x = np.mgrid[:3000, :4000]
    colours = np.stack([128 + 80 * np.sin(x / 300 + shift) * np.cos(y / 200 + 2 * shift) for shift in range(3)], -1)
    pixels = np.clip(colours + random.normal(0, 8, colours.shape), 0, 255).astype(np.uint8)
    Image.fromarray(pixels).save("c.png")
    for left, top in random.integers(0, 2990, (20, 2)).tolist():
        pixels[top:top + 6, left:left + 6] = (255, 0, 255)
    Image.fromarray(pixels).save("d.png")


def blobs(random: np.random.Generator) -> str:
    def blob() -> str:
        x, y, *steps = [*random.integers(0, 900, 2), *random.integers(-90, 90, 24)]
        return f'<path fill="#{random.integers(1 << 24):06x}" stroke="black" d="M{x} {y}c{" ".join(map(str, steps))}z"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="900">{"".join(blob() for _ in range(300))}</svg>'


def main() -> None:
    random = np.random.default_rng(1)
    walk = np.cumsum(random.normal(size=(2, ROWS)), axis=1)
    table("walk.csv", walk[0], walk[1], ["%.4f", "%.4f"])
    steps = np.arange(ROWS)
    table("noisy.csv", steps, np.sin(steps / 50_000) + random.normal(0, 0.3, ROWS), ["%d", "%.5f"])
    screenshots(random)
    Path("blobs.svg").write_text(blobs(random))
    few = steps[:100_000]
    table("wave.csv", few, np.sin(few / 20) + random.normal(0, 0.3, len(few)), ["%d", "%.5f"])
    photographs(random)
    Path("arcs.txt").write_text("".join(f"M{x:.3f} {y:.3f}a4 4 0 0 1 8 0a4 4 0 0 1-8 0z" for x, y in random.uniform(0, 316, (1000, 2))))
    Path("small.toml").write_text(SMALL)


if __name__ == "__main__":
    main()
