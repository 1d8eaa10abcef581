/** JupyterLab's dark background, from 0 to 255. */
const NIGHT = 17;

export function isDark(): boolean {
  return document.body.matches('[data-jp-theme-light="false"], .vscode-dark');
}

/** Greys trade places with their opposites. Other colours keep their hue, and change only if they would not show. */
function darkColour(colour: string, pen: CanvasRenderingContext2D): string {
  pen.fillStyle = colour;
  const spelt = pen.fillStyle;
  const [red, green, blue, opacity = 1] =
    spelt[0] === "#" ? spelt.match(/\w\w/g)!.map((hex) => parseInt(hex, 16)) : spelt.match(/[\d.]+/g)!.map(Number);
  const parts = [red, green, blue];
  const light = 0.3 * red + 0.59 * green + 0.11 * blue;
  const isGrey = Math.max(...parts) - Math.min(...parts) < 12;
  const changed = parts.map((part) => {
    if (isGrey) return NIGHT + (255 - NIGHT) * (1 - part / 255) ** 0.85;
    if (light > 215) return part / 4;
    return part + (255 - part) * Math.max(0, (110 - light) / (255 - light));
  });
  return `rgba(${changed.map(Math.round)},${opacity})`;
}

/** A copy of a Plotly figure, for a dark page. */
export function darkened<Figure>(figure: Figure): Figure {
  const pen = document.createElement("canvas").getContext("2d")!;
  const change = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(change) : typeof value === "string" ? darkColour(value, pen) : value;
  return JSON.parse(JSON.stringify(figure), (key, value) => (/color(s|way)?$/.test(key) ? change(value) : value));
}
