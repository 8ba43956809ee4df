// Floats as text, to the last figure as Rust writes them. The module then needs no code of its own for that.

/** The fewest figures that read back as `size`. Of two that are equally near, Rust takes the larger. @param {number} size */
function shortest(size) {
  const even = size.toExponential();
  const larger = size.toExponential(Math.max(even.indexOf("e") - 2, 0));
  return +larger === size ? larger : even;
}

/** `size` × 10^`decimals` as a whole number, with halves rounded to even. @param {number} size @param {number} decimals */
function scaled(size, decimals) {
  let [above, below] = [10n ** BigInt(Math.max(decimals, 0)), 10n ** BigInt(Math.max(-decimals, 0))];
  for (; size % 1; size *= 2) below *= 2n;
  above *= BigInt(size);
  const whole = above / below;
  return String(2n * (above % below) + (whole % 2n) > below ? whole + 1n : whole);
}

/** `figures` with a point before the last `decimals` of them. @param {string} figures @param {number} decimals */
function pointed(figures, decimals) {
  if (decimals <= 0) return figures + "0".repeat(-decimals);
  const padded = figures.padStart(decimals + 1, "0");
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

/** @param {number} value @param {boolean} isScientific @param {number} [decimals] @returns {string} */
export function writeFloat(value, isScientific, decimals) {
  if (value < 0 || Object.is(value, -0)) return `-${writeFloat(-value, isScientific, decimals)}`;
  if (!Number.isFinite(value)) return value ? "inf" : "NaN";
  const [lead, exponent] = shortest(value).split("e");
  const figures = lead.replace(".", "");
  if (decimals === undefined) return isScientific ? `${lead}e${+exponent}` : pointed(figures, figures.length - 1 - +exponent);
  if (!isScientific) return pointed(scaled(value, decimals), decimals);
  // Rounding up may add a figure.
  const rounded = scaled(value, decimals - +exponent).padEnd(decimals + 1, "0");
  return `${pointed(rounded.slice(0, decimals + 1), decimals)}e${+exponent + rounded.length - decimals - 1}`;
}
