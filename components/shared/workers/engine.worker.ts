import { analyze, type Model, type Result } from "@/lib/analysis/stability";
import { messageOf } from "@/lib/common/errors";

function answer(model: Model): Result {
  try {
    return analyze(model, { detail: false }).results[0];
  } catch (error) {
    return {
      method: model.methods[0],
      factorOfSafety: null,
      reason: messageOf(error),
      warnings: [],
    };
  }
}

addEventListener("message", ({ data }: MessageEvent<string>) => {
  postMessage(answer(JSON.parse(data) as Model));
});
