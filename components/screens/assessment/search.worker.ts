import { analyze, type Model } from "@/lib/analysis/stability";

addEventListener("message", ({ data }: MessageEvent<Model>) => {
  postMessage(analyze(data, { detail: false }).results[0]);
});
