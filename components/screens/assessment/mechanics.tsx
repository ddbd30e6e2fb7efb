import type { ReactElement } from "react";
import { XYChart } from "@/components/shared/charts/xy-chart";
import { layerName } from "@/components/shared/section/geometry";
import { provenanceOf } from "@/components/shared/site/wording";
import { Card } from "@/components/shared/ui/card";
import { Table, Td, Th } from "@/components/shared/ui/table";
import type { Slice, Solution } from "@/lib/analysis/stability";
import { METHOD_NAMES } from "@/lib/analysis/stability/model/method-names";
import { formatNumber } from "@/lib/common/format";
import { unitOf, type UnitSystem } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Section } from "@/lib/monitoring/site/section";

interface MechanicsProps {
  site: SiteDocument;
  section: Section;
  solution: Solution;
}

/** For each unit length of bank. */
const FORCE = { si: "kN/m", us: "lb/ft" };

type Column = [heading: string, unit: string, key: keyof Slice, decimals: number];

function columnsOf(units: UnitSystem): Column[] {
  const [length, stress, force] = [unitOf("length", units), unitOf("stress", units), FORCE[units]];
  const decimals = units === "si" ? 1 : 0;
  return [
    ["From", length, "left", 2],
    ["To", length, "right", 2],
    ["Base level", length, "bottom", 2],
    ["α", "°", "baseAngle", 1],
    ["c′", stress, "cohesion", decimals],
    ["φ′", "°", "frictionAngle", 1],
    ["Weight", force, "weight", decimals],
    ["Vertical load", force, "verticalLoad", decimals],
    ["Horizontal load", force, "horizontalLoad", decimals],
    ["u", stress, "porePressure", decimals],
    ["N′", force, "effectiveNormalForce", decimals],
    ["Shear", force, "shearForce", decimals],
    ["mα", "", "mAlpha", 2],
  ];
}

function Forces({ site, solution }: MechanicsProps): ReactElement {
  const { slices = [], intersliceForces = [], method, lambda } = solution;
  const x = { label: "Station", unit: unitOf("length", site.units), decimals: 1 };
  const alongBase = (label: string, stress: (slice: Slice) => number) => ({
    label,
    points: slices.map((slice) => [(slice.left + slice.right) / 2, stress(slice)] as const),
  });
  const acrossSides = (label: string, key: "normal" | "shear" | "waterForce") => ({
    label,
    points: intersliceForces.map((side) => [side.x, side[key]] as const),
  });
  const levels = [{ value: 0, label: "" }];
  return (
    <Card
      title="Forces"
      description={`By ${METHOD_NAMES[method]}${lambda === undefined ? "" : `, with λ = ${formatNumber(lambda, 3)}`}.`}
    >
      <div className="grid grid-cols-1 gap-6 lg:grid-cols-2">
        {intersliceForces.length > 0 && (
          <XYChart
            title="Interslice forces"
            x={x}
            y={{ label: "Force", unit: FORCE[site.units], decimals: 1, levels }}
            series={[
              acrossSides("Total normal", "normal"),
              acrossSides("Shear", "shear"),
              { ...acrossSides("Water", "waterForce"), kind: "dashed" },
            ]}
            {...provenanceOf(site)}
          />
        )}
        <XYChart
          title="Stresses on the slip surface"
          x={x}
          y={{ label: "Stress", unit: unitOf("stress", site.units), decimals: 1, levels }}
          series={[
            alongBase("Effective normal", (slice) => slice.effectiveNormalForce / slice.baseLength),
            alongBase("Mobilised shear", (slice) => slice.shearForce / slice.baseLength),
            { ...alongBase("Pore pressure", (slice) => slice.porePressure), kind: "dashed" },
          ]}
          {...provenanceOf(site)}
        />
      </div>
    </Card>
  );
}

/** The forces on a solution's slices, as charts and as a table. */
export function Mechanics(props: MechanicsProps): ReactElement {
  const { site, section, solution } = props;
  const columns = columnsOf(site.units);
  return (
    <>
      <Forces {...props} />
      <Card
        title="Slices"
        description="α is the dip of the base, u its pore pressure and N′ its effective normal force. Loads are river, surcharge and pseudo-static earthquake; horizontal is positive in the direction of sliding."
        flush
      >
        <Table label="Slices" className="max-h-[28rem] text-[0.8125rem] [&_td]:py-1.5">
          <thead>
            <tr>
              <Th numeric>Slice</Th>
              <Th>Soil</Th>
              {columns.map(([heading, unit]) => (
                <Th key={heading} numeric>
                  {heading} {unit && <span className="font-normal">({unit})</span>}
                </Th>
              ))}
            </tr>
          </thead>
          <tbody>
            {solution.slices?.map((slice, index) => (
              <tr key={index}>
                <Td numeric>{index + 1}</Td>
                <Td className="whitespace-nowrap">{layerName(section, slice.layer)}</Td>
                {columns.map(([, , key, decimals]) => (
                  <Td key={key} numeric>
                    {formatNumber(slice[key], decimals)}
                  </Td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      </Card>
    </>
  );
}
