"use client";

import type { ReactElement } from "react";
import {
  ChoiceField,
  FlagField,
  GroupError,
  NumberField,
  OptionalGroup,
  QuantityField,
  Row,
} from "@/components/screens/setup/form/fields";
import { Disclosure } from "@/components/screens/setup/form/groups";
import { PointsField } from "@/components/screens/setup/form/points-field";
import { at, holding, type Slot } from "@/components/screens/setup/form/slot";
import type {
  CircleSurface,
  SearchSurface,
  WedgeSurface,
} from "@/lib/analysis/stability/model/model";
import { BLANK } from "@/lib/common/decimal";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";
import { kindOf, SURFACE_KINDS, type SurfaceKind, withSurfaceKind } from "../draft/starts";

const FOLLOW_BASE = "Follow the base where the circle would cut it";

function CircleFields({ slot }: { slot: Slot<CircleSurface> }): ReactElement {
  const circle = at(slot, "circle");
  return (
    <>
      <Row>
        <QuantityField slot={at(circle, "x")} label="Centre station" signed />
        <QuantityField slot={at(circle, "y")} label="Centre elevation" signed />
        <QuantityField slot={at(circle, "radius")} label="Radius" />
        <NumberField
          slot={at(slot, "mass")}
          label="Mass"
          hint="From 1 at the left, if it cuts several."
          optional
        />
      </Row>
      <FlagField slot={at(slot, "composite")} label={FOLLOW_BASE} />
    </>
  );
}

function WedgeFields({ slot }: { slot: Slot<WedgeSurface["wedge"]> }): ReactElement {
  return (
    <Row>
      <QuantityField slot={at(slot, "scarp")} label="Scarp station" signed />
      <QuantityField slot={at(slot, "toe")} label="Toe station" signed />
      <QuantityField slot={at(slot, "level")} label="Sliding level" signed />
    </Row>
  );
}

const ENDS = {
  entry: "Limit where its upper end meets the ground",
  exit: "Limit where its lower end meets the ground",
};

function SearchFields({
  slot,
  layers,
}: {
  slot: Slot<SearchSurface>;
  layers: string[];
}): ReactElement {
  const options = (
    ["entry", "exit", "minimumDepth", "tangentLayer", "composite", "grid"] as const
  ).map((key) => at(slot, key));
  return (
    <Disclosure title="Search limits" slots={options}>
      {(["entry", "exit"] as const).map((end) => (
        <OptionalGroup key={end} slot={at(slot, end)} label={ENDS[end]} initial={[BLANK, BLANK]}>
          {(range) => (
            <>
              <Row>
                <QuantityField slot={at(range, 0)} label={`First ${end} station`} signed />
                <QuantityField slot={at(range, 1)} label={`Last ${end} station`} signed />
              </Row>
              <GroupError slot={range} />
            </>
          )}
        </OptionalGroup>
      ))}
      <Row>
        <QuantityField slot={at(slot, "minimumDepth")} label="Minimum depth" optional />
        <ChoiceField
          slot={at(slot, "tangentLayer")}
          label="Tangent layer"
          hint="Circles touch its bottom."
          none="Any layer"
          options={layers}
        />
      </Row>
      <FlagField slot={at(slot, "composite")} label={FOLLOW_BASE} />
      <FlagField slot={at(slot, "grid")} label="Also search a grid of centres, for contours" />
    </Disclosure>
  );
}

interface SurfaceFieldsProps {
  mechanism: Slot<Mechanism>;
  section: Section;
}

export function SurfaceFields({ mechanism, section }: SurfaceFieldsProps): ReactElement {
  const slot = at(mechanism, "surface");
  const polyline = holding(slot, (surface) => "polyline" in surface);
  const circle = holding(slot, (surface) => "circle" in surface);
  const wedge = holding(slot, (surface) => "wedge" in surface);
  const search = holding(slot, (surface) => "search" in surface);
  const kind: Slot<SurfaceKind> = {
    ...slot,
    value: kindOf(slot.value),
    set: (next) => mechanism.set(withSurfaceKind(mechanism.value, next, section)),
  };
  return (
    <>
      <ChoiceField slot={kind} label="Slip surface" options={SURFACE_KINDS} />
      {polyline && (
        <PointsField
          slot={at(polyline, "polyline")}
          label="Polyline"
          hint="Both ends must reach the ground."
        />
      )}
      {circle && <CircleFields slot={circle} />}
      {wedge && <WedgeFields slot={at(wedge, "wedge")} />}
      {search && (
        <SearchFields slot={search} layers={section.layers.flatMap(({ name }) => name ?? [])} />
      )}
    </>
  );
}
