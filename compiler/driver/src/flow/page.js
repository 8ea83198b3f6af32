"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
let shown = null;
let step = 0;

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const holds = (outer, place) => outer.file === place.file && outer.line <= place.line && place.line <= outer.last_line;

// The subprograms are in source order, so the last one around a place is the innermost.
const around = (place) => data.subprograms.findLast((subprogram) => holds(subprogram.place, place));

function drawSource() {
  const source = byId("source");
  const file = data.files[shown.place.file];
  byId("title").textContent = document.title = file.name;
  source.replaceChildren();
  file.text.split("\n").forEach((text, index) => {
    const place = { file: shown.place.file, line: index + 1 };
    const owner = around(place);
    const line = add(source, "div", { class: owner === shown ? "line" : "line outside", "data-line": place.line });
    for (const [token] of text.matchAll(/--.*|"[^"]*"|'.'|[\p{L}\p{N}_]+|./gu)) {
      const slice = owner?.slices.find((slice) => slice.variable.toLowerCase() === token.toLowerCase());
      if (slice) {
        const name = add(line, "span", { class: "variable", role: "button", tabindex: 0 }, token);
        name.onclick = () => showSlice(owner, slice);
        name.onkeydown = (event) => event.key === "Enter" && name.click();
      } else if (token.startsWith("--")) {
        add(line, "span", { class: "comment" }, token);
      } else {
        line.append(token);
      }
    }
    line.normalize();
  });
}

// Each block goes one row below its lowest predecessor in the DAG. An edge that passes a row gets
// an empty box in it, so that it never crosses a block.
function layOut({ blocks, edges }) {
  const boxes = blocks.map((block) => {
    const lines = block.statements.map(([line, text]) => `${line}: ${text.length > 34 ? text.slice(0, 33) + "…" : text}`);
    const width = lines.reduce((most, line) => Math.max(most, line.length), 2) * 6.7 + 16;
    return { block, lines, width, height: 20 + 14 * lines.length, row: 0, above: [] };
  });
  for (const edge of edges.filter((edge) => !edge.dropped)) {
    boxes[edge.to - 1].row = Math.max(boxes[edge.to - 1].row, boxes[edge.from - 1].row + 1);
  }
  const rows = [];
  const enter = (box) => ((rows[box.row] ??= []).push(box), box);
  boxes.forEach(enter);
  const routes = edges.map((edge) => {
    const [top, bottom] = (edge.dropped ? [edge.to, edge.from] : [edge.from, edge.to]).map((n) => boxes[n - 1]);
    const route = [top];
    const [first, last] = edge.dropped ? [top.row, bottom.row] : [top.row + 1, bottom.row - 1];
    for (let row = first; row <= last; row++) {
      const above = row === top.row ? [] : [route.at(-1)];
      route.push(enter({ width: 0, height: 0, row, above, goesBack: edge.dropped }));
    }
    if (!edge.dropped) bottom.above.push(route.at(-1));
    return { edge, route: [...route, bottom] };
  });
  let [y, right] = [12, 0];
  for (const row of rows) {
    const wish = (box) => box.above.reduce((sum, above) => sum + above.x, 0) / (box.above.length || 1);
    row.sort((a, b) => (a.goesBack ?? 0) - (b.goesBack ?? 0) || wish(a) - wish(b));
    const height = row.reduce((most, box) => Math.max(most, box.height), 0);
    let x = -row.reduce((sum, box) => sum + box.width + 18, -18) / 2;
    for (const box of row) {
      Object.assign(box, { x: x + box.width / 2, y, bottom: y + (box.height || height), floor: y + height });
      x += box.width + 18;
    }
    [y, right] = [y + height + 36, Math.max(right, x + 16)];
  }
  return { boxes, routes, right, height: y };
}

function edgePath({ edge, route }) {
  const bend = (x0, y0, x1, y1) => `C${x0} ${(y0 + y1) / 2} ${x1} ${(y0 + y1) / 2} ${x1} ${y1}`;
  if (!edge.dropped) {
    const parts = route.slice(1).map((box, at) => bend(route[at].x, route[at].floor, box.x, box.y) + (box.block ? "" : `V${box.bottom}`));
    return `M${route[0].x} ${route[0].bottom}V${route[0].floor}${parts.join("")}`;
  }
  const [head, latch, lane] = [route[0], route.at(-1), route.slice(1, -1).reverse()];
  const parts = lane.slice(1).map((box, at) => bend(lane[at].x, lane[at].y, box.x, box.bottom) + `V${box.y}`);
  const [low, high] = [lane[0], lane.at(-1)];
  return `M${latch.x + 6} ${latch.bottom}C${latch.x + 6} ${low.bottom + 20} ${low.x} ${low.bottom + 20} ${low.x} ${low.bottom}` +
    `V${low.y}${parts.join("")}C${high.x} ${high.y - 20} ${head.x + 10} ${high.y - 24} ${head.x + 10} ${head.y}`;
}

function drawGraph() {
  const graph = byId("graph");
  const { boxes, routes, right, height } = layOut(shown.graph);
  graph.replaceChildren();
  for (const [name, value] of Object.entries({ viewBox: `${-right} 0 ${2 * right} ${height}`, width: 2 * right, height })) {
    graph.setAttribute(name, value);
  }
  const arrow = add(graph, "marker", { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 7, markerHeight: 7, orient: "auto" });
  add(arrow, "path", { d: "M0 0L8 4L0 8z" });
  for (const { edge, route } of routes) {
    add(graph, "path", { class: edge.dropped ? "edge dropped" : "edge", d: edgePath({ edge, route }) });
    const [from, to] = edge.dropped ? [route.at(-1), route.at(-2)] : route;
    const anchor = to.x < from.x ? "end" : "start";
    add(graph, "text", { class: "label", x: (from.x + to.x) / 2 + (to.x < from.x ? -6 : 6), y: from.floor + 13, "text-anchor": anchor }, edge.label);
  }
  for (const box of boxes) {
    const lines = box.block.statements.map(([line]) => line).join(" ");
    const group = add(graph, "g", { transform: `translate(${box.x - box.width / 2} ${box.y})`, "data-lines": lines });
    add(group, "rect", { width: box.width, height: box.height, rx: 4 });
    add(group, "text", { class: "number", x: 8, y: 13 }, box.block.rpostorder);
    box.lines.forEach((line, at) => add(group, "text", { x: 8, y: 27 + 14 * at }, line));
  }
}

function highlight(kind, lines) {
  for (const element of document.querySelectorAll(".line, #graph g")) {
    const own = (element.dataset.line ?? element.dataset.lines).split(" ").map(Number);
    element.classList.toggle(kind, own.some((line) => lines.includes(line)));
  }
}

function showSlice(subprogram, slice) {
  show(subprogram);
  highlight("path", []);
  highlight("slice", slice.lines);
  byId("status").textContent = `Slice for ${slice.variable} at the end of ${subprogram.name}: ${slice.lines.length} lines`;
}

function showWarning(warning) {
  show(around(warning.place) ?? shown);
  const places = warning.steps.length ? warning.steps.map((step) => step.place) : [warning.place];
  const isHere = (place) => place.file === shown.place.file;
  highlight("slice", []);
  highlight("path", places.filter(isHere).map((place) => place.line));
  for (const line of byId("source").children) delete line.dataset.steps;
  places.forEach((place, at) => {
    const line = isHere(place) && byId("source").children[place.line - 1];
    if (line) line.dataset.steps = `${line.dataset.steps ?? ""}(${at + 1})`;
  });
  [...document.querySelectorAll(".line.path")].at(-1)?.scrollIntoView({ block: "nearest" });
}

function drawWarnings() {
  const where = (place) => (data.files.length > 1 ? `${data.files[place.file].name}:` : "Line ") + place.line;
  if (!data.warnings.length) add(byId("warnings"), "p", {}, "None.");
  for (const warning of data.warnings) {
    const item = add(byId("warnings"), "div", { class: "warning" });
    add(item, "button", {}, `${where(warning.place)}: ${warning.message}`).onclick = () => showWarning(warning);
    const steps = add(item, "ol");
    warning.steps.forEach((step) => add(steps, "li", {}, `${where(step.place)}: ${step.message}`));
    warning.notes.forEach((note) => add(item, "p", {}, note));
  }
}

// One step is one visit to one block, by each algorithm that has not finished.
function drawSweeps() {
  const { variables, czech, aho_ullman: iteration, source_order: sourceOrder } = shown.sweeps;
  const count = shown.graph.blocks.length;
  const runs = [
    { name: "Czech", sweeps: czech, position: (block) => block },
    { name: "Aho–Ullman", sweeps: iteration, position: (block) => sourceOrder.indexOf(block + 1) },
  ];
  const last = Math.max(czech.length, iteration.length) * count;
  step = Math.min(Math.max(step, 0), last);
  byId("back").disabled = step === 0;
  byId("next").disabled = step === last;
  byId("step").textContent = `Step ${step} of ${last}`;
  const table = byId("sweeps");
  table.replaceChildren();
  const heading = add(table, "tr");
  add(heading, "th", {}, "Block");
  for (const { name, sweeps } of runs) {
    const progress = step >= sweeps.length * count ? `done in ${sweeps.length}` : `sweep ${Math.max(1, Math.ceil(step / count))}`;
    add(add(heading, "th", {}, name), "div", {}, progress);
  }
  byId("graph").querySelectorAll("g").forEach((drawn, block) => {
    const row = add(table, "tr");
    add(row, "td", {}, block + 1);
    drawn.classList.remove("current");
    for (const { sweeps, position } of runs) {
      const visits = Math.ceil((step - position(block)) / count);
      const names = (visit) => sweeps[visit - 1]?.[block].map((number) => variables[number]).join(", ");
      const [now, before] = [0, 1].map((ago) => names(Math.min(visits, sweeps.length) - ago));
      const cell = add(row, "td", {}, now === "" ? "none" : now ?? "");
      const isCurrent = visits > 0 && visits <= sweeps.length && (step - 1) % count === position(block);
      cell.classList.toggle("current", isCurrent);
      cell.classList.toggle("changed", before !== undefined && before !== now);
      if (isCurrent) drawn.classList.add("current");
    }
  });
}

function show(subprogram) {
  if (subprogram === shown) return;
  [shown, step] = [subprogram, 0];
  byId("subprogram").value = data.subprograms.indexOf(shown);
  byId("status").textContent = "Click a variable for its slice, or a warning for its path.";
  drawSource();
  drawGraph();
  drawSweeps();
}

data.subprograms.forEach((subprogram, at) => add(byId("subprogram"), "option", { value: at }, subprogram.name));
byId("subprogram").onchange = (event) => {
  show(data.subprograms[event.target.value]);
  byId("source").children[shown.place.line - 1].scrollIntoView();
};
byId("back").onclick = () => (step--, drawSweeps());
byId("next").onclick = () => (step++, drawSweeps());
drawWarnings();
if (data.subprograms.length) {
  show(data.subprograms[0]);
  if (data.warnings.length) showWarning(data.warnings[0]);
} else {
  byId("status").textContent = "There is no subprogram body in this file.";
}
