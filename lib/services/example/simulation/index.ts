export { PNEUMATIC_PIEZOMETERS, RIVER_GAUGE, SLOPE_INDICATORS, STANDPIPES } from "./instruments";
export { ROUND_TIME, simulateReadings } from "./readings";
export { simulateSurveys } from "./surveys";
