import { scaleLinear, type ScaleLinear } from "d3-scale";
import type { Analysis, Line, Model, Solution } from "@/lib/analysis/stability";
import {
  asLine,
  clipLine,
  elevationAt,
  lowerEnvelope,
  upperEnvelope,
} from "@/lib/analysis/stability/model/line";
import { flood } from "@/lib/analysis/stability/section/river";
import { formatFactor, formatPlain } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";

const WIDTH = 1000;
const MARGIN = { left: 70, right: 24, top: 52, bottom: 52 };
const PLOT_HEIGHT = { least: 160, most: 520 };
const ROW = 20;
const SOILS = ["#e6d9b8", "#c9b99b", "#b9c4a3", "#d4b59e", "#b5b8bd", "#d9cdc4"];
const SURFACES = ["#b91c1c", "#6d28d9", "#047857", "#b45309", "#be185d"];
const WATER = "#2563eb";
const BASE = "#8b8f96";
const INK = "#1f2937";

/** The part of the section that is drawn, and where it falls on the page. */
interface Frame {
  left: number;
  right: number;
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
  exaggeration: number;
}

function frameOf(model: Model, solutions: Solution[]): Frame {
  const { ground, base, riverLevel } = model;
  const points = [...ground, ...solutions.flatMap(({ trace }) => trace)];
  const [left, right] = [Math.min, Math.max].map((pick) => pick(...points.map(([x]) => x)));
  const levels = points.map(([, y]) => y);
  const heads = piezometricLines(model).flatMap((line) => clipLine(line, left, right));
  const low = Math.min(...levels);
  const high = Math.max(...levels, ...heads.map(([, y]) => y), riverLevel ?? low);
  const deepest = Math.min(...asLine(base).map(([, y]) => y));
  const span = high - low || high - deepest;
  const bottom = Math.min(low, Math.max(deepest, low - span)) - 0.05 * span;
  const top = high + 0.12 * span;

  const room = WIDTH - MARGIN.left - MARGIN.right;
  const scale = Math.min(room / (right - left), PLOT_HEIGHT.most / (top - bottom));
  const exaggeration = Math.ceil(PLOT_HEIGHT.least / (scale * (top - bottom)));
  const height = scale * exaggeration * (top - bottom);
  return {
    left,
    right,
    x: scaleLinear([left, right], [MARGIN.left, MARGIN.left + scale * (right - left)]),
    y: scaleLinear([bottom, top], [MARGIN.top + height, MARGIN.top]),
    exaggeration,
  };
}

function path({ x, y }: Frame, line: Line, style: string): string {
  const points = line.map((point) => `${x(point[0]).toFixed(1)},${y(point[1]).toFixed(1)}`);
  return `<path d="M${points.join("L")}" ${style}/>`;
}

function text(x: number, y: number, words: string, style = ""): string {
  const safe = words
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${style}>${safe}</text>`;
}

const stroke = (colour: string, width: number): string =>
  `fill="none" stroke="${colour}" stroke-width="${width}"`;

function withinPlot({ left, right, y }: Frame, line: Line): Line {
  const [foot, head] = y.domain().map(asLine);
  return clipLine(lowerEnvelope(upperEnvelope(line, foot), head), left, right);
}

/** Fills from a line down to the foot of the plot. Later fills cover earlier ones. */
function fillBelow(frame: Frame, line: Line, colour: string): string {
  const { left, right } = frame;
  const [foot] = frame.y.domain();
  return path(frame, [...withinPlot(frame, line), [right, foot], [left, foot]], `fill="${colour}"`);
}

function soils(frame: Frame, { ground, layers, base }: Model): string[] {
  const tops = layers.map(({ top }, i) => (top && i > 0 ? lowerEnvelope(ground, top) : ground));
  return [
    ...tops.map((top, i) => fillBelow(frame, top, SOILS[i % SOILS.length])),
    fillBelow(frame, lowerEnvelope(ground, asLine(base)), BASE),
    path(
      frame,
      [[frame.left, ground[0][1]], ...ground, [frame.right, ground[ground.length - 1][1]]],
      stroke(INK, 1.5),
    ),
  ];
}

function river(frame: Frame, model: Model): string[] {
  const { ground, riverLevel = NaN } = model;
  return flood(model).reaches.map((reach) => {
    const [from, to] = [Math.max(frame.left, reach[0]), Math.min(frame.right, reach[1])];
    const outline: Line = [[from, riverLevel], ...clipLine(ground, from, to), [to, riverLevel]];
    return path(frame, outline, 'fill="#bfdbfe"');
  });
}

function piezometricLines({ piezometricLine, layers }: Model): Line[] {
  const lines = [piezometricLine, ...layers.map((layer) => layer.piezometricLine)];
  return lines.flatMap((line) => (line?.length ? [line] : []));
}

function loads(frame: Frame, { ground, loads = [], units }: Model): string[] {
  return loads.flatMap(({ from, to, pressure }) => {
    const [left, right] = [Math.max(from, frame.left), Math.min(to, frame.right)];
    if (left >= right) return [];
    const style = `${stroke("#d97706", 7)} transform="translate(0,-5)"`;
    const band = path(frame, clipLine(ground, left, right), style);
    if (frame.x(right) - frame.x(left) < 50) return [band];
    const middle = (left + right) / 2;
    const label = `${formatPlain(pressure)} ${unitOf("stress", units)}`;
    const y = frame.y(elevationAt(ground, middle)) - 13;
    return [band, text(frame.x(middle), y, label, 'text-anchor="middle"')];
  });
}

function axes({ x, y, exaggeration }: Frame, unit: string): string[] {
  const [[left, right], [foot, head]] = [x.range(), y.range()];
  const scale = exaggeration > 1 ? `vertical exaggeration ×${exaggeration}` : "true scale";
  const centred = 'text-anchor="middle"';
  const [xTicks, yTicks] = [x.ticks((right - left) / 90), y.ticks((foot - head) / 50)];
  const marks = [
    ...xTicks.map((tick) => `M${x(tick).toFixed(1)},${foot}v5`),
    ...yTicks.map((tick) => `M${left},${y(tick).toFixed(1)}h-5`),
  ];
  const tickText = (tick: number): string => String(tick).replace("-", "−");
  return [
    `<path d="M${left},${head}V${foot}H${right}${marks.join("")}" ${stroke("#6b7280", 1)}/>`,
    ...xTicks.map((tick) => text(x(tick), foot + 19, tickText(tick), centred)),
    ...yTicks.map((tick) => text(left - 8, y(tick) + 4, tickText(tick), 'text-anchor="end"')),
    text((left + right) / 2, foot + 38, `Station (${unit}), ${scale}`, centred),
    text(-(foot + head) / 2, 18, `Elevation (${unit})`, `${centred} transform="rotate(-90)"`),
  ];
}

const surfaceStyle = (index: number): string =>
  stroke(SURFACES[index % SURFACES.length], 2) +
  (index < SURFACES.length ? "" : ' stroke-dasharray="3 3"');
const PIEZOMETRIC_STYLE = `${stroke(WATER, 1.5)} stroke-dasharray="7 4"`;

/** The results on the left, the soils and water on the right. Each row is a line's style and words. */
function legendColumns(model: Model, { results }: Analysis): [string, string][][] {
  const [stress, weight] = [unitOf("stress", model.units), unitOf("unitWeight", model.units)];
  const factors = results.map(({ method, factorOfSafety }, i): [string, string] =>
    factorOfSafety === null
      ? ['stroke="none"', `${method}: no solution`]
      : [surfaceStyle(i), `${method}: F = ${formatFactor(factorOfSafety, 3)}`],
  );
  const ground = model.layers.map((layer, i): [string, string] => [
    stroke(SOILS[i % SOILS.length], 12),
    `${layer.name ?? `Layer ${i + 1}`}: ${formatPlain(layer.unitWeight)} ${weight}, c = ${formatPlain(layer.cohesion)} ${stress}, φ = ${formatPlain(layer.frictionAngle)}°`,
  ]);
  ground.push([stroke(BASE, 12), "Base"]);
  if (piezometricLines(model).length > 0) ground.push([PIEZOMETRIC_STYLE, "Piezometric line"]);
  return [factors, ground];
}

/** A drawing of the section with each method's surface, which needs no style sheet or script. */
export function sectionSvg(title: string, model: Model, analysis: Analysis): string {
  const solutions = analysis.results.filter((result) => result.factorOfSafety !== null);
  const frame = frameOf(model, solutions);
  const legendTop = frame.y.range()[0] + MARGIN.bottom + ROW;
  const columns = legendColumns(model, analysis);
  const height = Math.ceil(legendTop + ROW * Math.max(...columns.map((rows) => rows.length)));
  const legend = columns.flatMap((rows, column) =>
    rows.flatMap(([style, words], row) => {
      const [x, y] = [MARGIN.left + 340 * column, legendTop + ROW * row];
      return [`<path d="M${x},${y - 4}h24" ${style}/>`, text(x + 32, y, words)];
    }),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(MARGIN.left, 30, title, 'font-size="17" font-weight="600"'),
    ...river(frame, model),
    ...soils(frame, model),
    ...piezometricLines(model).map((line) =>
      path(frame, withinPlot(frame, line), PIEZOMETRIC_STYLE),
    ),
    ...loads(frame, model),
    ...analysis.results.flatMap((result, i) =>
      result.factorOfSafety === null ? [] : [path(frame, result.trace, surfaceStyle(i))],
    ),
    ...axes(frame, unitOf("length", model.units)),
    ...legend,
    "</svg>\n",
  ].join("\n");
}
