"use strict";
// Puts the parts of the page together. The address ends in the id of the chosen node.

const BUTTON_ZOOM = 2;
const HEADLINE_FACTS = ["Status", "Objective", "Bound", "Time"];

class Viewer {
  /** @param {PageData} data */
  constructor(data) {
    this.tree = new Tree(data);
    this.showHeading();
    this.view = new TreeView(this.tree, (node) => this.select(node));
    const chart = byId("chart", SVGSVGElement);
    new ResizeObserver(() => drawChart(chart, data.progress)).observe(byId("chart-card", HTMLElement));
    this.colourBy("bound");
    this.find("");
    openTab("summary", renderReport(data.summary));
    this.listen();
    this.followAddress();
  }

  showHeading() {
    const { data, size, roots } = this.tree;
    const name = data.model || data.file.slice(data.file.lastIndexOf("/") + 1);
    document.title = `${name}: Billhook search`;
    byId("model", HTMLElement).textContent = name;
    const facts = data.summary[0].rows.filter(([label]) => HEADLINE_FACTS.includes(label));
    byId("facts", HTMLElement).append(
      ...[...facts, ["Nodes", formatCount(data.total)]].map(([label, text]) =>
        element("div", "", element("dt", "", label), element("dd", "", text))),
    );
    if (roots.length > 1) byId("hint", HTMLElement).prepend("A restart begins a new tree. ");
    const notice = byId("notice", HTMLElement);
    notice.hidden = size === data.total && size > 0;
    notice.textContent = data.total === 0
      ? "The solve ended before its first node."
      : `This page shows ${formatCount(size)} of ${formatCount(data.total)} nodes: the upper levels, ` +
        "and the paths to the last solutions and to the costliest and most degenerate nodes. " +
        `Grey tails mark the other ${formatCount(data.total - size)}. The summary covers all.`;
  }

  listen() {
    const colouring = byId("colouring", HTMLSelectElement);
    colouring.onchange = () => this.colourBy(colouring.value);
    const height = byId("height", HTMLSelectElement);
    height.onchange = () => {
      this.view.camera.byBound = height.value === "bound";
      this.view.zoomBy(1);
    };
    const input = byId("search", HTMLInputElement);
    input.oninput = () => this.find(input.value.trim());
    input.onkeydown = ({ key }) => {
      const { matches } = this.view.scene;
      if (key === "Enter" && matches && matches.length > 0) this.select(matches[0]);
    };
    byId("zoom-in", HTMLElement).onclick = () => this.zoomAroundSelection(BUTTON_ZOOM);
    byId("zoom-out", HTMLElement).onclick = () => this.zoomAroundSelection(1 / BUTTON_ZOOM);
    byId("fit", HTMLElement).onclick = () => this.view.zoomBy(0);
    for (const tab of TABS) byId(`${tab}-tab`, HTMLElement).onclick = () => openTab(tab);
    this.view.canvas.onkeydown = (event) => this.walk(event);
    window.onhashchange = () => this.followAddress();
    // A link to the node that is already chosen does not change the address.
    document.onclick = ({ target }) => {
      if (target instanceof HTMLAnchorElement && target.hash === location.hash) this.followAddress();
    };
  }

  /** @param {number} factor */
  zoomAroundSelection(factor) {
    const { camera, scene } = this.view;
    if (scene.selected < 0) return this.view.zoomBy(factor);
    camera.bringIntoView(scene.selected);
    return this.view.zoomBy(factor, camera.xOf(scene.selected), camera.yOf(scene.selected));
  }

  /** @param {KeyboardEvent} event */
  walk(event) {
    const { tree } = this;
    const node = this.view.scene.selected;
    /** @type {Record<string, number | undefined>} */
    const targets = {
      ArrowUp: tree.nodes.parent[node],
      ArrowDown: tree.down[node] >= 0 ? tree.down[node] : tree.up[node],
      ArrowLeft: tree.sibling(node),
      ArrowRight: tree.sibling(node),
    };
    if (!(event.key in targets) || tree.size === 0) return;
    event.preventDefault();
    this.select(node < 0 ? 0 : Number(targets[event.key]));
  }

  /** @param {string} kind */
  colourBy(kind) {
    this.view.scene.colouring = makeColouring(this.tree, kind);
    byId("legend", HTMLElement).replaceChildren(...this.view.scene.colouring.legend);
    this.view.redraw();
  }

  /** @param {string} query */
  find(query) {
    const found = query ? search(this.tree, query) : null;
    this.view.scene.matches = found && found.matches;
    const invitation = element("p", "", "Search for a column, a row, a cut, a family, an outcome or a node.");
    openTab("matches", found ? renderReport(found.report) : [invitation]);
    this.view.redraw();
  }

  /** @param {number} node Ignored if it is -1. */
  select(node) {
    if (node < 0) return;
    this.view.scene.selected = node;
    this.view.camera.bringIntoView(node);
    this.view.redraw();
    showNode(this.tree, node, (target) => this.select(target));
    location.hash = String(this.tree.nodes.id[node]);
  }

  followAddress() {
    if (!/^#\d+$/.test(location.hash)) return;
    const id = Number(location.hash.slice(1));
    const node = this.tree.nodes.id.indexOf(id);
    if (node >= 0) this.select(node);
    else openTab("node", [terminalHint(`Node ${id} is not on this page.`, this.tree, id)]);
  }
}

const viewer = new Viewer(JSON.parse(byId("data", HTMLScriptElement).text));
