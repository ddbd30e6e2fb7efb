import { expect, test } from "vitest";
import { whatToDo, worseElsewhere } from "@/lib/monitoring/status/advice";

const NORMAL = { id: "A", name: "Section A", status: "normal", lowest: { factorOfSafety: 1.5 } };
const DEAD_RIVER = { instrument: "river", standing: "missing", remedy: "Read river." };
const ALARM = { rule: "head", level: "alarm", summary: "P1 is high.", action: "Close the path." };
const BLOCKED = { id: "SI", movement: { level: "warning", text: "Blocked.", action: "Survey." } };

const site = (facts = {}) => ({ sections: [], instruments: [], alerts: [], ...facts });
const todo = (section, facts = {}) =>
  whatToDo(site(facts), { ...NORMAL, ...section }).map(({ text }) => text);

test("the worst alert's action comes first, and then the reading that narrows the range", () => {
  const alerts = [{ rule: "slipwatch:unconfirmed:A", level: "warning" }, ALARM];
  const doubted = { status: "unknown", readFirst: DEAD_RIVER };
  expect(todo(doubted, { alerts, instruments: [BLOCKED] })).toEqual([ALARM.action, "Read river."]);
  expect(todo(doubted, { alerts: alerts.slice(0, 1) })).toEqual(["Read river."]);
  expect(todo({ status: "warning" }, { instruments: [BLOCKED] })).toEqual(["Survey."]);
});

test("nothing is needed only where all is Normal and nothing is overdue", () => {
  const nothing = ["Nothing is needed until the next round."];
  expect(todo({})).toEqual(nothing);
  expect(todo({ readFirst: { ...DEAD_RIVER, cause: "overtaken" } })).toEqual(nothing);
  expect(todo({ status: "alarm" })[0]).toContain("review the assessment");
  expect(todo({ status: "unknown", late: true })[0]).toContain("not being assessed");
  expect(todo({ status: "unknown", inSetUp: true })[0]).toContain("finish the set-up");
  expect(todo({}, { alerts: [{ ...ALARM, action: undefined }] })[0]).toContain("review the alarm");
  expect(todo({}, { instruments: [{ id: "SI", overdue: true }] })[0]).toContain("Read SI");
});

test("a section says when an alert, a casing or another section makes its site worse", () => {
  const worse = (facts) => worseElsewhere(site(facts), NORMAL)?.text;
  const other = { id: "B", name: "Section B", status: "advisory", reason: "Low." };
  expect(worse({ sections: [NORMAL] })).toBeUndefined();
  expect(worse({ sections: [NORMAL, other] })).toBe("Section B: Low.");
  expect(worse({ sections: [other], instruments: [BLOCKED] })).toBe("Blocked.");
  expect(worse({ instruments: [BLOCKED], alerts: [ALARM] })).toBe("P1 is high.");
});
