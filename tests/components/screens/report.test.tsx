import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { RunningFoot } from "@/components/screens/report/running-foot";

test("a site's name stays text in the running foot", () => {
  const text = 'Rivière "A" \\ }</style><b>🌊';
  const [, content] = /content: "([^"<]*)";/.exec(
    renderToStaticMarkup(<RunningFoot text={text} />),
  );
  const read = content.replace(/\\(\w+) /g, (_, code) => String.fromCodePoint(parseInt(code, 16)));
  expect(read).toBe(text);
});
