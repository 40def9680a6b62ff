// Text from the trace reaches the page through textContent and title alone, never as markup.
"use strict";

const { outcome, summary, adaptation } = JSON.parse(document.getElementById("data").textContent);
const SPLAY_LIST = { field: "splayList", name: "splay-list", color: "#1f62d0" };
const JDK = { field: "jdk", name: "JDK skip list", color: "#d9862b" };
const MAPS = [SPLAY_LIST, JDK];
const whole = new Intl.NumberFormat("en").format;
const brief = new Intl.NumberFormat("en", { notation: "compact" }).format;
const find = (selector) => document.querySelector(selector);

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function axis(name, nameGap, options) {
  const splitLine = { lineStyle: { color: "#edf0f4" } };
  return { name, nameGap, nameLocation: "middle", splitLine, ...options };
}

/** Shows the sections and leaves the drawing for later, when the layout has its final widths. */
const drawings = [];
function chart(section, option) {
  find(section).hidden = false;
  drawings.push(() => {
    const drawn = echarts.init(find(`${section} .chart`), null, { renderer: "svg" });
    drawn.setOption({ animation: false, ...option });
    window.addEventListener("resize", () => drawn.resize());
  });
}

function showVerdict() {
  const [name, ...facts] = summary.trace;
  const [steps, checks, ...violation] = summary.check;
  document.title = `${name} - splaylist replay`;
  find("#name").textContent = name;
  find("#facts").textContent = facts.join("; ");
  find("#verdict").className = violation.length ? "violated" : (outcome.throughput?.speed ?? "");
  find("#verdict h2").textContent = summary.verdict;
  find("#check").textContent = `${steps}; ${checks}.`;
  find("#violation").textContent = violation.join("\n");
  find("#violation").hidden = !violation.length;
  outcome.trace.notes.forEach((note) => add(find("#notes"), "li", note));
}

function showTiles({ throughput, memory, comparisons, trace }) {
  const tile = (figure, caption, meaning) => {
    const box = add(find("#tiles"), "div", "", "tile");
    add(box, "strong", figure);
    add(box, "p", caption);
    if (meaning) add(box, "p", meaning, "meaning");
  };
  if (throughput && !throughput.busy) {
    const range = `${throughput.minRatio.toFixed(2)} to ${throughput.maxRatio.toFixed(2)}`;
    tile(`${throughput.ratio.toFixed(2)}×`, `the JDK's throughput (${range})`);
  }
  if (memory?.splayList.bytesPerEntry && memory.jdk.bytesPerEntry) {
    const [ours, jdk] = MAPS.map(({ field }) => memory[field].bytesPerEntry.toFixed(1));
    tile(`${ours} bytes`, `an entry (JDK: ${jdk})`, "Without the keys and values.");
  }
  if (comparisons) {
    const jdk = comparisons.jdk.settled.toFixed(1);
    tile(comparisons.splayList.settled.toFixed(1), `comparisons a lookup (JDK: ${jdk})`);
  }
  const uniform = Math.log2(trace.keys).toFixed(1);
  tile(
    `${trace.entropyBits.toFixed(1)} bits`,
    `of entropy (no skew: ${uniform})`,
    "The lower the entropy, the more the accesses go to a few keys.",
  );
}

function showThroughput(throughput) {
  const millions = (rate) => Number((rate / 1e6).toFixed(2));
  summary.throughput.forEach((line) => add(find("#throughput .lines"), "li", line));
  if (throughput.busy) {
    // Two bars side by side would show a ratio that the timings do not support.
    find("#throughput .legend").remove();
    find("#throughput .chart").remove();
    find("#throughput").hidden = false;
    return;
  }
  chart("#throughput", {
    grid: { left: 90, right: 20, top: 12, bottom: 26 },
    tooltip: {},
    xAxis: axis("", 0, { type: "value" }),
    yAxis: { type: "category", inverse: true, data: MAPS.map((map) => map.name) },
    series: [
      {
        type: "bar",
        name: "median",
        barWidth: 28,
        data: MAPS.map(({ field, color }) => ({
          value: millions(throughput[field].median),
          itemStyle: { color, borderRadius: [0, 4, 4, 0] },
        })),
      },
      {
        type: "scatter",
        name: "one JVM",
        symbolSize: 9,
        itemStyle: { color: "#fff", borderColor: "#1c2430", opacity: 1 },
        data: MAPS.flatMap((map) => throughput[map.field].runs.map((r) => [millions(r), map.name])),
      },
    ],
  });
}

function showComparisons() {
  const accesses = outcome.trace.accesses;
  const looped = adaptation.passes > 1 && accesses > 1000;
  const repeat = {
    silent: true,
    symbol: "none",
    lineStyle: { color: "#566172" },
    label: { formatter: "trace repeats" },
    data: looped ? [{ xAxis: accesses }] : [],
  };
  chart("#comparisons", {
    grid: { left: 48, right: 24, top: 56, bottom: 46 },
    legend: { top: 10, left: 0, icon: "roundRect" },
    tooltip: { trigger: "axis", valueFormatter: (mean) => mean.toFixed(1) },
    xAxis: axis("accesses so far", 28, { type: "log", min: 1000, axisLabel: { formatter: brief } }),
    yAxis: axis("comparisons", 32, { type: "value" }),
    series: MAPS.map((map) => ({
      type: "line",
      name: map.name,
      color: map.color,
      showSymbol: false,
      data: adaptation[map.field].curve.map((point) => [point.accesses, point.mean]),
      markLine: map === SPLAY_LIST ? repeat : undefined,
    })),
  });
}

function showHeights(groups) {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const largest = (field) => Math.max(...groups.map((group) => group[field]));
  const doublings = range(0, Math.log2(Math.max(1, largest("accesses")))).map((n) => 2 ** n);
  const columns = groups.some((group) => group.accesses === 0) ? [0, ...doublings] : doublings;
  const describe = ({ keys, height, accesses }) =>
    `${whole(keys)} ${keys === 1 ? "key" : "keys"} ` +
    (height < 0 ? "inside a leaf, with no height" : `of height ${height}`) +
    `, accessed ${accesses < 2 ? accesses : `${whole(accesses)} to ${whole(2 * accesses - 1)}`}×`;
  const meanHeight = (least) => {
    const column = groups.filter((group) => group.accesses === least);
    const sum = (term) => column.reduce((total, group) => total + term(group), 0);
    return column.length ? sum((g) => g.keys * g.height) / sum((g) => g.keys) : null;
  };
  chart("#heights", {
    grid: { left: 60, right: 12, top: 20, bottom: 46 },
    tooltip: { formatter: ({ dataIndex }) => describe(groups[dataIndex]) },
    xAxis: axis("accesses to a key in the trace, at least", 28, {
      type: "category",
      axisLine: { onZero: false },
      data: columns.map((least) => brief(least)),
    }),
    yAxis: axis("height", 42, {
      type: "value",
      min: -2,
      max: largest("height") + 1,
      interval: 1,
      axisLabel: { showMinLabel: false, formatter: (height) => (height < 0 ? "leaf" : height) },
    }),
    series: [
      {
        type: "scatter",
        color: SPLAY_LIST.color,
        itemStyle: { opacity: 0.55 },
        data: groups.map((group) => ({
          value: [columns.indexOf(group.accesses), group.height],
          symbolSize: 5 + 19 * Math.cbrt((group.keys - 1) / largest("keys")),
        })),
      },
      {
        type: "line",
        color: "#1c2430",
        silent: true,
        symbol: "none",
        connectNulls: true,
        data: columns.map(meanHeight),
      },
    ],
  });
}

function shareOf({ accesses }) {
  const share = (100 * accesses) / outcome.trace.accesses;
  return share.toFixed(share < 10 ? 1 : 0);
}

function drawStanding(towers, table) {
  const row = (title, className, fill) => {
    const cells = add(table, "tr", "", className);
    add(cells, "th", title);
    for (const tower of towers) {
      const cell = add(cells, "td");
      cell.title = `${tower.key}\nheight ${tower.height}, ${whole(tower.accesses)} accesses`;
      fill(cell, tower);
    }
  };
  const heights = towers.map((tower) => tower.height);
  for (let level = Math.max(...heights); level >= Math.min(...heights); level--) {
    row(`level ${level}`, "level", (cell, { height }) => {
      if (height >= level) add(cell, "span", "", height === level ? "top" : "");
    });
  }
  row("key", "keys", (cell, { key }) => add(cell, "bdi", key));
  row("%", "shares", (cell, tower) => (cell.textContent = shareOf(tower).replace(/^0\.0$/, "·")));
}

function drawLying(towers, list) {
  const heights = towers.map((tower) => tower.height);
  const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
  for (const tower of towers) {
    const row = add(list, "div");
    const bar = add(row, "span", `level ${tower.height}`, "bar");
    bar.style.width = `${60 + (40 * (tower.height - lowest)) / Math.max(1, highest - lowest)}%`;
    add(add(row, "span"), "bdi", tower.key);
    add(row, "span", `${shareOf(tower)}%`);
  }
}

/** The towers stand side by side where they and their keys fit, and otherwise take a row each. */
function showLevels(towers) {
  const box = find("#towers");
  const draw = () => {
    box.replaceChildren();
    drawStanding(towers, add(box, "table"));
    if (box.scrollWidth > box.clientWidth || find("#towers .keys").offsetHeight > 220) {
      box.replaceChildren();
      drawLying(towers, add(box, "div", "", "lying"));
    }
  };
  find("#levels").hidden = false;
  draw();
  window.addEventListener("resize", draw);
}

showVerdict();
showTiles(outcome);
if (outcome.throughput) showThroughput(outcome.throughput);
if (outcome.comparisons) showComparisons();
if (adaptation?.picture.groups.length) showHeights(adaptation.picture.groups);
if (adaptation?.picture.towers.length) showLevels(adaptation.picture.towers);
drawings.forEach((draw) => draw());
