export { PNEUMATIC_PIEZOMETERS, RIVER_GAUGE, SLOPE_INDICATORS, STANDPIPES } from "./instruments";
export { ROUND_TIME, type SimulatedReading, simulateReadings } from "./readings";
export { type SimulatedSurvey, simulateSurveys } from "./surveys";
