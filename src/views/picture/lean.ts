// Plotly's SVG repeats its styles on every mark. Without that, a picture is about a third of the size.

/** Declarations that change nothing in a picture. */
const IDLE = /^((fill-|stroke-)?opacity:1|font-\w+:normal|pointer-events:.*|cursor:.*|vector-effect:none|)$/;

function tidy(style: string): string {
  const declarations = style.split(";");
  return declarations
    .map((each) => each.trim().replace(/([:,]) /g, "$1"))
    .filter((each) => !IDLE.test(each))
    .join(";");
}

function shortened(tag: string): string {
  return tag
    .replace(/ (class|data-[\w-]+)="[^"]*"/g, "")
    .replace(/ (d|x|y|width|height|transform)="[^"]*"/g, (place) =>
      place.replace(/\d+\.\d{3,}(e-\d+)?/g, (digits) => String(Number(Number(digits).toPrecision(5)))),
    )
    .replace(/ style="([^"]*)"/, (_, style: string) => (tidy(style) ? ` style="${tidy(style)}"` : ""));
}

/** The same picture, without what draws nothing. */
export function pruned(svg: string): string {
  let lean = svg.replace(/<[^>]+>/g, shortened);
  // Unpainted rectangles catch the pointer in a live figure.
  lean = lean.replace(/<rect [^>]*\/>/g, (rect) =>
    /fill-opacity:0[;"]/.test(rect) && (!rect.includes("stroke") || /stroke-opacity:0[;"]/.test(rect)) ? "" : rect,
  );
  for (let length = 0; length !== lean.length;) {
    length = lean.length;
    lean = lean.replace(/<g( [^>]*)?\/>|<g( [^>]*)?(?<!\/)><\/g>|<path\/>/g, "");
  }
  return lean.replace(/<clipPath id="([^"]+)".*?<\/clipPath>/g, (clip, id) => (lean.includes(`#${id})`) ? clip : ""));
}

/** The same picture, with each style said once. */
export function withStyleSheet(svg: string): string {
  const classes = new Map<string, string>();
  const body = svg.replace(/(<[^>]+?) style="([^"<>{}]*)"/g, (_, start: string, style: string) => {
    if (!classes.has(style)) classes.set(style, `s${classes.size}`);
    return `${start} class="${classes.get(style)}"`;
  });
  const rules = [...classes].map(([style, name]) => `.${name}{${style}}`).join("");
  return body.replace(/<\/svg>\s*$/, () => `<style>${rules}</style></svg>`);
}
