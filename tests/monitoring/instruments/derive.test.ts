import { describe, expect, test } from "vitest";
import { HOUR } from "@/lib/common/time";
import { deriveLevel, type Gauge, instrumentSchema } from "@/lib/monitoring/instruments/instrument";
import { airPressureAt } from "@/lib/monitoring/instruments/readings/air-pressure";
import { thermistorCelsius } from "@/lib/monitoring/instruments/readings/calibration";

/** With this unit weight and a tip at zero, a head in metres is a tenth of the pressure in kPa. */
const WATER = { waterUnitWeight: 10 };

function derive(instrument: object, reading: object, conditions = {}) {
  const gauge = instrumentSchema.parse({ id: "G", ...instrument }) as Gauge;
  return deriveLevel(gauge, { time: Date.UTC(2025, 5), ...reading }, { ...WATER, ...conditions });
}

const tip = (kind: string, rest = {}) => ({ kind, station: 0, tipElevation: 0, ...rest });
const pressure = (kilopascals: number, flags: string[] = [], digits = 3) => ({
  level: expect.closeTo(kilopascals / 10, digits + 1),
  flags,
});
const unusable = (flag: string) => ({ level: null, flags: [flag] });

describe("a pneumatic piezometer", () => {
  const curve = {
    unit: "kPa",
    curve: [
      [0, 1],
      [100, 103],
      [200, 201],
    ],
  };

  test("goes through its curve, and is suspect beyond it", () => {
    const read = (value: number) =>
      derive(tip("pneumatic", { calibrations: [curve] }), { value, unit: "kPa" });
    expect([50, 150, 300].map(read)).toEqual([
      pressure(52),
      pressure(152),
      pressure(299, ["range"]),
    ]);
  });

  test("uses the calibration in force, in the sheet's own unit", () => {
    const calibrations = [
      { from: "2026-01-01T00:00:00Z", unit: "psi", offset: 9 },
      { from: "2025-01-01T00:00:00Z", unit: "psi", slope: 2, offset: 1 },
      curve,
    ];
    expect(derive(tip("pneumatic", { calibrations }), { value: 10, unit: "kPa" })).toEqual(
      pressure(26.895),
    );
  });

  test("keeps zero and suction, and holds out what is below a vacuum", () => {
    const read = (value: number) => derive(tip("pneumatic"), { value, unit: "kPa" });
    expect([0, -20, -9999].map(read)).toEqual([pressure(0), pressure(-20), unusable("impossible")]);
  });
});

describe("a standpipe", () => {
  const pipe = tip("standpipe", { topOfPipe: 12 });

  test.each([
    [
      { value: 3, unit: "m" },
      { level: 9, flags: [] },
    ],
    [
      { value: 10, unit: "ft" },
      { level: expect.closeTo(8.952, 9), flags: [] },
    ],
    [
      { value: 7, unit: "m-elevation" },
      { level: 7, flags: [] },
    ],
    [
      { value: -0.5, unit: "m" },
      { level: 12.5, flags: ["range"] },
    ],
    [{ value: 30, unit: "m" }, unusable("impossible")],
    [{ state: "dry" }, { level: 0, flags: ["dry"] }],
    [{ state: "frozen" }, unusable("frozen")],
    [{ state: "submerged" }, unusable("submerged")],
  ])("reads %j", (reading, derived) => {
    expect(derive(pipe, reading)).toEqual(derived);
  });
});

describe("a vibrating wire", () => {
  const wire = (sheet: object, rest = {}) =>
    tip("vibrating-wire", { calibrations: [{ unit: "kPa", ...sheet }], ...rest });
  const linear = { input: "digits", formula: "G(R0-R1)", gaugeFactor: 0.1, zeroReading: 9000 };
  const thermal = { ...linear, thermalFactor: 0.1319, zeroTemperature: 22 };
  const DIGITS = { value: 8000, unit: "digits" };

  test("follows a polynomial in hertz: 2923 Hz gives 3.291 kPa", () => {
    const sheet = {
      input: "Hz",
      formula: "polynomial",
      coefficients: [-9.5792e-5, -2.326e-3, 828.53],
    };
    expect(derive(wire(sheet), { value: 2923, unit: "Hz" })).toEqual(pressure(3.291, [], 2));
    expect(derive(wire(sheet), { value: 2923 ** 2 / 1000, unit: "digits" })).toEqual(
      pressure(3.291, [], 2),
    );
  });

  test("follows either maker's sign", () => {
    expect(derive(wire(linear), DIGITS)).toEqual(pressure(100));
    expect(derive(wire({ ...linear, formula: "G(R1-R0)", gaugeFactor: -0.1 }), DIGITS)).toEqual(
      pressure(100),
    );
  });

  test("loses 0.92 kPa from 22 to 15 °C at 0.1319 kPa a degree", () => {
    expect(derive(wire(thermal), { ...DIGITS, temperature: 15 })).toEqual(pressure(99.08, [], 2));
    expect(derive(wire(thermal), { ...DIGITS, temperature: 59, temperatureUnit: "F" })).toEqual(
      pressure(99.08, [], 2),
    );
  });

  test("has a thermistor that gives 10.66 °C at 5781 ohm", () => {
    expect(thermistorCelsius(5781)).toBeCloseTo(10.66, 2);
  });

  test.each([
    {},
    { temperature: -273 },
    { temperature: 0, temperatureUnit: "ohm" },
    { temperature: -5, temperatureUnit: "ohm" },
  ])("is not poisoned by the failed thermometer %j", (failure) => {
    expect(derive(wire(thermal), { ...DIGITS, ...failure })).toEqual(
      pressure(100, ["no-temperature"]),
    );
  });

  test("loses the change in air pressure when unvented, and says when it cannot", () => {
    const unvented = wire({ ...linear, zeroBarometric: 100 }, { barometer: "air" });
    expect(derive(unvented, DIGITS, { airPressure: 102 })).toEqual(pressure(98));
    expect(derive(unvented, DIGITS)).toEqual(pressure(100, ["no-barometer"]));
  });

  test("gives no head without a sheet, or from a dead sensor", () => {
    expect(derive(tip("vibrating-wire"), DIGITS)).toEqual(unusable("uncalibrated"));
    expect(derive(wire(linear), { value: 0, unit: "Hz" })).toEqual(unusable("impossible"));
  });
});

test("an absolute logger loses the air's pressure, and a vented one does not", () => {
  const reading = { value: 150, unit: "kPa" };
  const absolute = tip("pressure-logger", { absolute: true });
  expect(derive(absolute, reading, { airPressure: 98 })).toEqual(pressure(52));
  expect(derive(absolute, reading)).toEqual(pressure(48.675, ["no-barometer"]));
  expect(derive(tip("pressure-logger"), reading, { airPressure: 98 })).toEqual(pressure(150));
});

test("a river gauge adds its datum: James Avenue's zero of 727.57 ft is 221.763 m", () => {
  const gauge = { kind: "river-gauge", datum: 727.57 * 0.3048 };
  expect(derive(gauge, { value: 0, unit: "ft" }).level).toBeCloseTo(221.763, 3);
  expect(derive(gauge, { value: -100, unit: "cm" }).level).toBeCloseTo(220.763, 3);
});

test("negative rain and an air pressure that no weather gives are held out", () => {
  expect(derive({ kind: "rain-gauge" }, { value: -1, unit: "mm" })).toEqual(unusable("impossible"));
  expect(derive({ kind: "barometer" }, { value: 0, unit: "hPa" })).toEqual(unusable("impossible"));
});

test("air pressure is interpolated, and is not carried far", () => {
  const air = [
    { time: 0, level: 100 },
    { time: 4 * HOUR, level: 102 },
  ];
  expect([-1, 1, 9, 11].map((hours) => airPressureAt(air, hours * HOUR))).toEqual([
    100,
    100.5,
    102,
    undefined,
  ]);
});
