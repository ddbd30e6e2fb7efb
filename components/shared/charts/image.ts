/** Turns a figure on the page into a PNG that stands alone: heading, drawing, key and caption. */

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linejoin",
  "paint-order",
  "opacity",
  "font-size",
  "font-weight",
];
/** An image cannot load the page's font. */
const FONT = "system-ui, sans-serif";
const PIXEL_RATIO = 2;
const PADDING = 16;
const ROW = 18;
const SWATCH = 22;

/** Styles and colour tokens do not follow an SVG into an image, so each element gets its own. */
async function rasterise(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll<SVGElement>("*");
  svg.querySelectorAll("*").forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of PAINT) copies[index].style.setProperty(name, style.getPropertyValue(name));
  });
  const { width, height } = svg.getBoundingClientRect();
  copy.setAttribute("style", `font-family: ${FONT}`);
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

interface Item {
  text: string;
  swatch?: HTMLImageElement;
}

/** Sets items in rows, like words. */
function flow(
  context: CanvasRenderingContext2D,
  items: Item[],
  width: number,
  gap: number,
): { placed: (Item & { x: number; y: number })[]; height: number } {
  let [x, y] = [0, 0];
  const placed = items.map((item) => {
    const size = context.measureText(item.text).width + (item.swatch ? SWATCH : 0);
    if (x > 0 && x + size > width) [x, y] = [0, y + ROW];
    x += size + gap;
    return { ...item, x: x - size - gap, y };
  });
  return { placed, height: items.length > 0 ? y + ROW : 0 };
}

async function legendItems(figure: HTMLElement): Promise<Item[]> {
  const swatches = figure.querySelectorAll<SVGSVGElement>("[data-legend] > svg");
  return Promise.all(
    [...swatches].map(async (svg) => ({
      text: svg.parentElement?.dataset.legend ?? "",
      swatch: await rasterise(svg),
    })),
  );
}

/** The figure's drawing is the first SVG in its `data-plot` element. */
export async function figureImage(
  figure: HTMLElement,
  heading: string,
  caption: string,
): Promise<Blob> {
  const svg = figure.querySelector<SVGSVGElement>("[data-plot] svg");
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  if (!svg || !context) throw new Error("There is no chart to save.");
  const plot = await rasterise(svg);
  context.font = `12px ${FONT}`;
  const words = caption.split(" ").map((text) => ({ text }));
  const blocks = [
    flow(context, await legendItems(figure), plot.width, 14),
    flow(context, words, plot.width, 4),
  ];
  let top = ROW + 6 + plot.height + 6;
  canvas.width = PIXEL_RATIO * (plot.width + 2 * PADDING);
  canvas.height = PIXEL_RATIO * (top + blocks[0].height + blocks[1].height + 2 * PADDING);

  const { backgroundColor, color } = getComputedStyle(figure);
  context.fillStyle = backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(PIXEL_RATIO, PIXEL_RATIO);
  context.translate(PADDING, PADDING);
  context.fillStyle = color;
  context.textBaseline = "top";
  context.font = `600 14px ${FONT}`;
  context.fillText(heading, 0, 0, plot.width);
  context.drawImage(plot, 0, ROW + 6);
  context.font = `12px ${FONT}`;
  for (const { placed, height } of blocks) {
    for (const { text, swatch, x, y } of placed) {
      if (swatch) context.drawImage(swatch, x, top + y);
      context.fillText(text, x + (swatch ? SWATCH : 0), top + y, plot.width - SWATCH);
    }
    top += height;
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The image is too large.")))),
  );
}
