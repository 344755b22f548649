// Rewrites docs/openapi.json from a demo that it builds, starts and stops.
import { execFileSync, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";

const cli = "../Venue.Cli";
const build = ["build", cli, "--configuration", "Release", "--verbosity", "quiet", "-p:BuildPortal=false"];
execFileSync("dotnet", build, { stdio: "inherit" });

const demo = spawn("dotnet", [`${cli}/bin/Release/net10.0/venue.dll`, "demo", "--paused", "--port", "0"], {
  stdio: ["ignore", "pipe", "inherit"],
});

async function address() {
  for await (const line of createInterface({ input: demo.stdout })) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error("The demo did not start.");
}

/** In order of name, so that changes to different areas merge cleanly. */
const sorted = (object) => Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));

try {
  const answer = await fetch(`${await address()}/openapi/v1.json`);
  if (!answer.ok) throw new Error(`The demo answered ${answer.status}: ${await answer.text()}`);

  const document = await answer.json();
  document.paths = sorted(document.paths);
  document.components.schemas = sorted(document.components.schemas);
  writeFileSync("../../docs/openapi.json", `${JSON.stringify(document, null, 2)}\n`);
} finally {
  demo.kill();
}
