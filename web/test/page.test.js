// The built page in headless Chromium. Screenshots go to target/web.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { context } from "esbuild";
import { chromium } from "playwright-core";
import { path, toolFilm } from "./tool.js";

const server = await context({});
const { port } = await server.serve({ host: "127.0.0.1", port: 0, servedir: path("web/site") });
const origin = `http://127.0.0.1:${port}/`;
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--enable-unsafe-swiftshader"],
});
test.after(() => Promise.all([browser.close(), server.dispose()]));

/** Fails the test on any error in the page, and on any request that would leave it. */
async function visit(current, options = { viewport: { width: 1200, height: 720 } }) {
  const [page, faults] = [await browser.newPage(options), []];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.route(
    (url) => !url.href.includes(origin),
    (route) => faults.push(route.request().url()) && route.abort(),
  );
  current.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(origin);
  await page.waitForSelector(".handle");
  return page;
}

const frame = (page) => page.evaluate(() => new Promise(requestAnimationFrame));
const value = async (page, id) =>
  parseFloat(await frame(page).then(() => page.textContent(`#${id}`)));
const shoot = (page, name) =>
  frame(page).then(() => page.screenshot({ path: path(`target/web/${name}.png`) }));
const near = (found, expected) =>
  assert.ok(Math.abs(found / expected - 1) < 1e-4, `${found} is not ${expected}`);

async function centre(page, index) {
  await frame(page);
  const { x, y, width, height } = await page.locator(".handle").nth(index).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(page, index, rise, steps = 6) {
  const { x, y } = await centre(page, index);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = [];
  for (let step = 1; step <= steps; step++) {
    await page.mouse.move(x, y - (rise * step) / steps);
    times.push(await value(page, "time"));
  }
  await page.mouse.up();
  return times;
}

test("each wire has its film, which follows a drag there and back", async (current) => {
  const page = await visit(current);
  const tool = (...words) => toolFilm(...words).area;
  const areas = {
    Dome: tool("dome"),
    Wave: tool("wave"),
    Hexagon: tool("hexagon"),
    Catenoid: tool("catenoid"),
    Cushion: tool("cushion", "--pressure", "1.2"),
  };
  for (const [name, area] of Object.entries(areas)) {
    await page.selectOption("#wire", name);
    const before = await value(page, "area");
    if (area) near(before, area);
    current.diagnostic(`${name}, ms for each move: ${await drag(page, 1, 30)}`);
    assert.ok(Math.abs((await value(page, "area")) / before - 1) > 1e-3, name);
    assert.ok(await page.isHidden("#trouble"), name);
    await shoot(page, name);
    await drag(page, 1, -30, 2);
    near(await value(page, "area"), before);
  }
});

const forces = (page) =>
  frame(page).then(async () => (await page.locator("#forces text").allTextContents()).map(Number));

test("the sail has the tool's forces, which follow its anchors and its sag", async (current) => {
  const page = await visit(current);
  await page.selectOption("#wire", "Sail");
  for (const sag of ["0.1", "0.05"]) {
    await page.getByLabel("Sag").fill(sag);
    const { area, cables } = toolFilm("anchors.csv", "--sag", sag);
    near(await value(page, "area"), area);
    const shown = await forces(page);
    assert.equal(shown.length, 5);
    cables.forEach(({ pulls: [pull] }, k) => {
      const total = Math.hypot(...pull.map((x, c) => x + cables.at(k - 1).pulls[1][c]));
      assert.ok(Math.abs(shown[k] / total - 1) < 1e-2, `${shown[k]} is not ${total}`);
    });
  }
  await page.getByLabel("Sag").fill("0.1");
  const before = await forces(page);
  current.diagnostic(`Sail, ms for each move: ${await drag(page, 0, 60)}`);
  assert.ok((await forces(page))[0] > 1.02 * before[0]);
  assert.ok(await page.isHidden("#trouble"));
  await shoot(page, "Sail");
  await page.selectOption("#wire", "Hexagon");
  assert.deepEqual(await forces(page), []);
});

test("the drop is a hemisphere without weight, and falls with too much", async (current) => {
  const page = await visit(current);
  await page.selectOption("#wire", "Drop");
  await shoot(page, "Drop");
  await page.getByLabel("Weight").fill("0");
  await page.getByLabel("Volume").fill("2.094395");
  near(await value(page, "area"), 2 * Math.PI);
  assert.ok(Math.abs((await value(page, "pressure")) - 2) < 2e-3);
  await page.getByLabel("Volume").fill("5");
  await page.getByLabel("Weight").fill("-2");
  await page.locator("#trouble", { hasText: "falls" }).waitFor();
  await page.getByLabel("Weight").fill("0");
  await page.waitForSelector("#trouble", { state: "hidden" });
});

test("the drop on a floor follows its contact angle", async (current) => {
  const page = await visit(current);
  await page.selectOption("#wire", "Drop on a floor");
  for (const angle of [10, 165, 120]) {
    await page.getByLabel("Angle").fill(`${angle}`);
    // A spherical cap of volume 1, whose height is this fraction of its radius.
    const height = 1 - Math.cos((angle * Math.PI) / 180);
    const radius = Math.cbrt(3 / (Math.PI * height * height * (3 - height)));
    near(await value(page, "area"), 2 * Math.PI * radius * radius * height);
    assert.ok(await page.isHidden("#trouble"));
  }
  await shoot(page, "Floor");
});

test("the swarm and the sliders shape the paper's patch", async (current) => {
  const page = await visit(current);
  await page.click("#swarm");
  assert.deepEqual(
    [await value(page, "energy"), await value(page, "patch-area")],
    [37.4396, 36.8493],
  );
  assert.ok(Math.abs((await value(page, "shift")) - 0.36) < 0.01);
  await shoot(page, "swarm");
  await page.locator("#sliders input").first().fill("3.5");
  assert.ok((await value(page, "patch-area")) > 37);
});

test("a file opens and saves, and a bad one leaves the last film", async (current) => {
  const page = await visit(current);
  await page.setInputFiles("#file", path("examples/five-point-sail.json"));
  await page.waitForSelector("#paper", { state: "hidden" });
  const { area } = toolFilm("five-point-sail");
  for (const [text, phrase] of [
    ["{", "JSON"],
    ["null", "neither"],
    ['{"curves": [[[0,0],[1,0]]]}', "the wire is open"],
  ]) {
    await page.setInputFiles("#file", {
      name: "bad.json",
      mimeType: "application/json",
      buffer: Buffer.from(text),
    });
    await page.locator("#trouble", { hasText: phrase }).waitFor();
    near(await value(page, "area"), area);
  }
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  const file = readFileSync(await download.path());
  let total = 0;
  for (let at = 84; at < file.length; at += 50) {
    const [n, a, b, c] = [0, 12, 24, 36].map((start) =>
      [0, 4, 8].map((k) => file.readFloatLE(at + start + k)),
    );
    for (const [i, j, k] of [
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
    ])
      total += (n[k] * ((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]))) / 2;
  }
  near(total, area);
});

test("a finger on a narrow screen pulls the rings too far apart", async (current) => {
  const page = await visit(current, {
    viewport: { width: 375, height: 720 },
    hasTouch: true,
    isMobile: true,
  });
  await page.selectOption("#wire", "Catenoid");
  const [{ x, y }, before] = [await centre(page, 1), await value(page, "area")];
  const session = await page.context().newCDPSession(page);
  for (const [type, touchPoints] of [
    ["touchStart", [{ x, y }]],
    ["touchMove", [{ x, y: y - 100 }]],
    ["touchEnd", []],
  ]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await page.locator("#trouble", { hasText: "too far apart" }).waitFor();
  assert.equal(await value(page, "area"), before);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  await shoot(page, "narrow");
});
