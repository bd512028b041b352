"use strict";
// Finding nodes by the column that they branched on, by a row or a cut, by outcome or by number.

const MOST_LISTED_NAMES = 10;
const MOST_LISTED_NODES = 100;

/**
 * A whole name wins over a family, and that over the names that only contain the query.
 * @param {Tree} tree
 * @param {string} query
 * @returns {number[][]} Places among the names of columns, and among those of rows.
 */
function matchingNames({ nodes, data }, query) {
  const kinds = [
    { ...nodes, families: data.columnFamilies },
    { ...data.rows, families: data.rowFamilies },
  ];
  const wanted = query.toLowerCase();
  /** @type {((name: string, family: Family) => boolean)[]} */
  const tests = [
    (name) => name === query,
    (_, family) => family.name === query || family.pattern === query,
    (name) => name.toLowerCase().includes(wanted),
  ];
  for (const fits of tests) {
    const found = kinds.map(({ names, family, families }) =>
      [...names.keys()].filter((place) => fits(names[place], families[family[place]])));
    if (found.some((places) => places.length > 0)) return found;
  }
  return [[], []];
}

/**
 * @param {string[]} names
 * @param {number[]} places
 */
function listNames(names, places) {
  const listed = places.slice(0, MOST_LISTED_NAMES).map((place) => names[place]);
  if (places.length > listed.length) listed.push(`or ${formatCount(places.length - listed.length)} more`);
  return listed.join(", ");
}

/**
 * @param {Tree} tree
 * @param {string} query
 * @returns {{matches: number[], report: Section[]}}
 */
function search(tree, query) {
  const { id, names, branchedOn } = tree.nodes;
  const known = tree.data.rows;
  const number = /^\d+$/.test(query) ? Number(query) : -1;
  const [columns, similarRows] = matchingNames(tree, query);
  // A node's number is a part of many names.
  const rows = similarRows.filter((row) => number < 0 || known.names[row] === query);
  const branched = new Set(columns);
  const byRow = new Set(rows.flatMap((row) => known.nodes[row]));
  const isMatch = (/** @type {number} */ node) =>
    branched.has(branchedOn[node]) || byRow.has(node) || tree.outcome(node).name === query;
  const matches = [...id.keys()].filter((node) => id[node] !== number && isMatch(node));
  matches.sort((left, right) => tree.depth[left] - tree.depth[right]);
  if (id.includes(number)) matches.unshift(id.indexOf(number));

  const title = `${formatCount(matches.length)} matching ${matches.length === 1 ? "node" : "nodes"}`;
  const section = nodeTable(tree, title, matches, MOST_LISTED_NODES);
  const { sentences } = section;
  if (columns.length > 0) sentences.push(`Branched on ${listNames(names, columns)}.`);
  if (rows.length > 0) sentences.push(`Tight, or on the way to a dead end: ${listNames(known.names, rows)}.`);
  if (matches.length === 0) sentences.push("No node of this page has a use for such a name.");
  if (known.known < tree.size && (rows.length > 0 || matches.length === 0)) {
    sentences.push(`Rows are known of ${formatCount(known.known)} nodes; inspect --find covers all.`);
  }
  return { matches, report: [section] };
}
