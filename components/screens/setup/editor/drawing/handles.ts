/** The points of a draft that can be dragged, and what moving each one does. */
import { at, holding, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { asLine, elevationAt } from "@/lib/analysis/stability/model/line";
import type { CircleSurface, Line, Point, Surface } from "@/lib/analysis/stability/model/model";
import type { Section } from "@/lib/monitoring/site/section";
import type { Focus } from "../draft/focus";
import { isSound, outlineOf, soundPoints, tidy } from "../draft/sketch";

export interface Handle {
  label: string;
  point: Point;
  move(to: Point, gesture: string): void;
  /** Lines that it clings to when it is dragged near them. */
  magnets?: Line[];
  remove?: () => void;
  /** Adds a point halfway to the next. */
  insert?: () => void;
}

export interface Handles {
  /** A line through them, which shows where the drawing cuts theirs off. */
  guide: Point[];
  handles: Handle[];
}

const NONE: Handles = { guide: [], handles: [] };

/** A point may not pass its neighbours, whichever way the line runs. */
function betweenNeighbours(points: Point[], i: number, x: number): number {
  const way = points[0][0] > points[points.length - 1][0] ? -1 : 1;
  const [before, after] = [points[i - way]?.[0], points[i + way]?.[0]];
  if (x < before) return before;
  return x > after ? after : x;
}

interface LineRules {
  fewest?: number;
  scattered?: boolean;
  magnets?: Line[];
}

function lineHandles(slot: Slot<Point[]>, name: string, rules: LineRules = {}): Handles {
  const { fewest = 1, scattered, magnets } = rules;
  const points = slot.value;
  const handles = points.map((point, i): Handle => {
    const next = scattered ? undefined : points.at(i + 1);
    const midpoint: Point | undefined = next && [
      tidy((point[0] + next[0]) / 2),
      tidy((point[1] + next[1]) / 2),
    ];
    return {
      label: `${name}, point ${i + 1}`,
      point,
      magnets,
      move: ([x, y], gesture) =>
        at(slot, i).set([scattered ? x : betweenNeighbours(points, i, x), y], gesture),
      remove: points.length > fewest ? () => slot.set(points.toSpliced(i, 1)) : undefined,
      ...(midpoint &&
        isSound(midpoint) && { insert: () => slot.set(points.toSpliced(i + 1, 0, midpoint)) }),
    };
  });
  return { guide: scattered ? [] : points.filter(isSound), handles };
}

/** A station, shown on the ground. */
function stationHandle(slot: Slot<number>, label: string, ground: Line): Handle {
  const point: Point = [slot.value, elevationAt(ground, slot.value)];
  return { label, point, move: ([x], gesture) => slot.set(x, gesture) };
}

function levelHandle(slot: Slot<number>, label: string, station: number, magnets?: Line[]): Handle {
  return {
    label,
    point: [station, slot.value],
    magnets,
    move: ([, y], gesture) => slot.set(y, gesture),
  };
}

/** The centre keeps the circle's lowest level as it moves, and the lowest point keeps the centre's. */
function circleHandles(slot: Slot<CircleSurface["circle"]>, base: Line): Handle[] {
  const { x, y, radius } = slot.value;
  const bottom = tidy(y - radius);
  const set = (station: number, top: number, low: number, gesture: string): void => {
    if (top > low) slot.set({ x: station, y: top, radius: tidy(top - low) }, gesture);
  };
  return [
    {
      label: "Centre of the circle",
      point: [x, y],
      move: (to, gesture) => set(to[0], to[1], bottom, gesture),
    },
    {
      label: "Bottom of the circle",
      point: [x, bottom],
      magnets: [base],
      move: (to, gesture) => set(to[0], y, to[1], gesture),
    },
  ];
}

function surfaceHandles(slot: Slot<Surface>, ground: Line, base: Line): Handles {
  const polyline = holding(slot, (surface) => "polyline" in surface);
  if (polyline)
    return lineHandles(at(polyline, "polyline"), "Slip surface", {
      fewest: 2,
      magnets: [ground, base],
    });
  const circle = holding(slot, (surface) => "circle" in surface);
  if (circle)
    return { guide: outlineOf(slot.value), handles: circleHandles(at(circle, "circle"), base) };
  const wedge = holding(slot, (surface) => "wedge" in surface);
  if (wedge) {
    const blocks = at(wedge, "wedge");
    const middle = tidy((blocks.value.scarp + blocks.value.toe) / 2);
    const handles = [
      stationHandle(at(blocks, "scarp"), "Scarp of the wedge", ground),
      levelHandle(at(blocks, "level"), "Sliding level", middle, [base]),
      stationHandle(at(blocks, "toe"), "Toe of the wedge", ground),
    ];
    return { guide: [], handles };
  }
  const search = holding(slot, (surface) => "search" in surface);
  const handles = (["entry", "exit"] as const).flatMap((end) => {
    const range = search && holding(at(search, end), (value) => value !== undefined);
    if (!range) return [];
    return [
      stationHandle(at(range, 0), `Start of the ${end} range`, ground),
      stationHandle(at(range, 1), `End of the ${end} range`, ground),
    ];
  });
  return { guide: [], handles };
}

function baseHandles(slot: Slot<Section["base"]>, middle: number): Handles {
  const line = holding(slot, (base) => typeof base !== "number");
  if (line) return lineHandles(line, "Base");
  const level = holding(slot, (base) => typeof base === "number");
  return { guide: [], handles: level ? [levelHandle(level, "Base", middle)] : [] };
}

function waterHandles(slot: Slot<Section>, index: number, ground: Line): Handles {
  const toe = holding(at(slot, "toe"), (value) => value !== undefined);
  const surface = at(at(slot, "piezometricSurfaces"), index);
  const assumed = surface.value
    ? lineHandles(orEmpty(at(surface, "assumed"), []), "Assumed head", {
        fewest: 0,
        scattered: true,
      })
    : NONE;
  return {
    guide: [],
    handles: [...assumed.handles, ...(toe ? [stationHandle(toe, "Toe", ground)] : [])],
  };
}

function allHandles(slot: Slot<Section>, { part, index }: Focus, middle: number): Handles {
  const { layers, mechanisms, loads = [] } = slot.value;
  const [ground, base] = [slot.value.ground, asLine(slot.value.base)].map(soundPoints);
  if (part === "ground" && index === 0)
    return lineHandles(at(slot, "ground"), "Ground", { fewest: 2 });
  if (part === "ground" && index === 1) return baseHandles(at(slot, "base"), middle);
  if (part === "water") return waterHandles(slot, index, ground);
  if (part === "layers" && layers[index]) {
    return lineHandles(orEmpty(at(at(at(slot, "layers"), index), "top"), []), "Top of the layer");
  }
  if (part === "mechanisms" && mechanisms[index]) {
    return surfaceHandles(at(at(at(slot, "mechanisms"), index), "surface"), ground, base);
  }
  if (part !== "loads") return NONE;
  const handles = loads.flatMap((_, i) => {
    const load = at(orEmpty(at(slot, "loads"), []), i);
    return [
      stationHandle(at(load, "from"), `Start of load ${i + 1}`, ground),
      stationHandle(at(load, "to"), `End of load ${i + 1}`, ground),
    ];
  });
  return { guide: [], handles };
}

/** The ground must be drawable. A level's handle is put at the station `middle`. */
export function handlesOf(slot: Slot<Section>, focus: Focus, middle: number): Handles {
  const { guide, handles } = allHandles(slot, focus, middle);
  return { guide, handles: handles.filter(({ point }) => isSound(point)) };
}
