export { PNEUMATIC_PIEZOMETERS, RIVER_GAUGE, SLOPE_INDICATORS, STANDPIPES } from "./instruments";
export { type SimulatedReading, simulateReadings } from "./readings";
export { type SimulatedSurvey, simulateSurveys } from "./surveys";
