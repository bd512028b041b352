"use strict";
// The panel at the side: the summary, the chosen node and the matches of a search.

const TABS = ["summary", "node", "matches"];
const MOST_PATH_NODES = 15;

/**
 * @param {string} name
 * @param {Node[]} [content] Replaces what the tab holds.
 */
function openTab(name, content) {
  for (const tab of TABS) {
    byId(`${tab}-tab`, HTMLElement).setAttribute("aria-selected", String(tab === name));
    byId(`${tab}-panel`, HTMLElement).hidden = tab !== name;
  }
  if (content) byId(`${name}-panel`, HTMLElement).replaceChildren(...content);
}

/** @param {Section} section */
function tableOf({ headings, alignment, rows }) {
  const table = element("table", headings.length > 0 ? "" : "pairs");
  // Two things side by side have no heading over their labels.
  if (headings[0] === "") table.className = "sides";
  if (headings.length > 0) {
    table.append(element("tr", "", ...headings.map((text, at) => element("th", alignment[at], text))));
  }
  for (const row of rows) {
    const cells = headings.length > row.length ? headings.map((_, at) => row[at] || "") : row;
    const contents = cells.map((text, at) =>
      headings[at] === "Node" ? Object.assign(element("a", "", text), { href: `#${text}` }) : text);
    table.append(element("tr", "", ...contents.map((cell, at) => element("td", alignment[at], cell))));
  }
  return element("div", "scroller", table);
}

/**
 * @param {Section[]} report
 * @returns {HTMLElement[]}
 */
function renderReport(report) {
  return report.flatMap((section) => [
    element("h2", "", section.title),
    ...section.sentences.map((sentence) => element("p", "", sentence)),
    ...(section.rows.length > 0 ? [tableOf(section)] : []),
    ...(section.omitted > 0 ? [element("p", "", `and ${formatCount(section.omitted)} more`)] : []),
  ]);
}

/**
 * @param {Tree} tree
 * @param {string} title
 * @param {number[]} nodes
 * @param {number} [limit]
 * @returns {Section}
 */
function nodeTable(tree, title, nodes, limit = Infinity) {
  const rows = nodes.slice(0, limit).map((node) => [
    String(tree.nodes.id[node]),
    String(tree.depth[node]),
    tree.decision(node),
    formatNumber(tree.nodes.objective[node]),
    tree.outcome(node).name,
  ]);
  const headings = ["Node", "Depth", "Decision", "Objective", "Outcome"];
  const omitted = nodes.length - rows.length;
  return { title, sentences: [], headings, alignment: "rrlrl", rows, omitted };
}

/**
 * For a node whose full report the page does not carry.
 * @param {Tree} tree
 * @param {number} node
 * @returns {Section[]}
 */
function briefReport(tree, node) {
  const { id, status, objective, pivots, degenerate, branchedOn, names } = tree.nodes;
  const { name, meaning } = tree.outcome(node);
  const value = objective[node] === null ? "" : ` at ${formatNumber(objective[node])}`;
  const rows = [
    ["Place", `depth ${tree.depth[node]}, by ${tree.decision(node)}`],
    ["Outcome", `${name}: ${meaning}`],
    ["LP", tree.data.statuses[status[node]] + value],
    ["Pivots", `${pivots[node]}, of which ${degenerate[node]} degenerate`],
  ];
  if (branchedOn[node] >= 0) rows.push(["Branched on", names[branchedOn[node]]]);
  const path = tree.path(node);
  const steps = nodeTable(tree, "Path", path.slice(-MOST_PATH_NODES));
  if (path.length > MOST_PATH_NODES) {
    steps.sentences.push(`The last ${MOST_PATH_NODES} of ${path.length} nodes.`);
  }
  return [
    { title: `Node ${id[node]}`, sentences: [], headings: [], alignment: "ll", rows, omitted: 0 },
    steps,
  ];
}

/**
 * @param {string} why
 * @param {Tree} tree
 * @param {number} id
 */
function terminalHint(why, tree, id) {
  const { file } = tree.data;
  const word = /^[\w./+-]+$/.test(file) ? file : `'${file.replace(/'/g, "'\\''")}'`;
  return element("p", "", why, element("code", "", `billhook inspect ${word} --node ${id} --all`));
}

/**
 * @param {Tree} tree
 * @param {number} node
 * @param {(node: number) => void} select
 */
function showNode(tree, node, select) {
  const moves = Object.entries({
    Parent: tree.nodes.parent[node],
    "Down child": tree.down[node],
    "Up child": tree.up[node],
    Sibling: tree.sibling(node),
  }).map(([label, target]) =>
    Object.assign(element("button", "", label), { disabled: target < 0, onclick: () => select(target) }));
  const id = tree.nodes.id[node];
  const full = tree.data.reports[id];
  const content = renderReport(full || briefReport(tree, node));
  const leftOut = tree.nodes.leftOut[node];
  if (leftOut > 0) {
    const notice = `The page leaves out ${formatCount(leftOut)} of the nodes below it.`;
    content.splice(2, 0, element("p", "", notice));
  }
  const why = full ? "For the whole tables:" : "The page lacks this node's LP. For its basis and duals:";
  content.splice(full ? content.length : 2, 0, terminalHint(why, tree, id));
  openTab("node", [element("div", "buttons", ...moves), ...content]);
}
