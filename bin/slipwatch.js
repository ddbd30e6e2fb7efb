#!/usr/bin/env node
await import("../scripts/bundle.js");
await import(new URL("../dist/cli.js", import.meta.url).href);
