"use strict";
// The ways to colour nodes, each with its legend.

/**
 * @typedef {object} Colouring
 * @property {string[]} palette
 * @property {(node: number) => number} shade A place in the palette. Later ones are drawn on top.
 * @property {HTMLElement[]} legend
 */

const SOLUTION_COLOUR = "#13915a";
const NO_VALUE_COLOUR = "#b9c2cd";
const RAMP_STEPS = 24;
const BOUND_RAMP = [[22, 48, 122], [104, 60, 168], [204, 71, 120], [245, 140, 70], [247, 205, 85]];
const DEGENERACY_RAMP = [[140, 186, 222], [244, 190, 90], [226, 96, 48], [140, 16, 40]];
const FAMILY_COLOURS = ["#1f5fbf", "#e07b1a", "#8e5bc0", "#d23f4c", "#49b8c4", "#8a6d3b"];
const OPEN_COLOURS = [NO_VALUE_COLOUR, "#4a7cc4", "#d23f4c"];
const OTHER_COLOUR = "#1c2530";
/** @type {Record<string, string | undefined>} */
const OUTCOME_COLOURS = {
  branched: "#4a7cc4",
  integral: SOLUTION_COLOUR,
  solved: SOLUTION_COLOUR,
  cutoff: "#f0a33a",
  infeasible: "#d23f4c",
  propagation: "#8e5bc0",
  gap: "#49b8c4",
  interrupted: "#8793a1",
  cycling: "#c2188f",
};

/**
 * @param {string} background
 * @param {string} [shape]
 */
function swatch(background, shape = "") {
  const made = element("i", `swatch ${shape}`);
  made.style.background = background;
  return made;
}

/**
 * @param {number[][]} stops Red, green and blue.
 * @param {(node: number) => number | null} share From 0 to 1.
 * @param {[string, string, string]} labels Of 0, of 1, and of null.
 * @returns {Colouring}
 */
function rampColouring(stops, share, labels) {
  const ramp = Array.from({ length: RAMP_STEPS }, (_, step) => {
    const place = (step / (RAMP_STEPS - 1)) * (stops.length - 1);
    const low = Math.min(Math.floor(place), stops.length - 2);
    const mixed = stops[low].map((part, at) => part + (place - low) * (stops[low + 1][at] - part));
    return `rgb(${mixed.map(Math.round).join(",")})`;
  });
  const gradient = swatch(`linear-gradient(to right, ${ramp.join(",")})`, "ramp");
  return {
    palette: [NO_VALUE_COLOUR, ...ramp],
    shade(node) {
      const value = share(node);
      return value === null ? 0 : 1 + Math.round(clamp(value, 0, 1) * (RAMP_STEPS - 1));
    },
    legend: [
      element("span", "", labels[0], gradient, labels[1]),
      element("span", "", swatch(NO_VALUE_COLOUR), labels[2]),
      element("span", "", swatch(SOLUTION_COLOUR, "diamond"), "integral"),
    ],
  };
}

/**
 * @param {Tree} tree
 * @returns {Colouring}
 */
function outcomeColouring(tree) {
  const { outcomes } = tree.data;
  const palette = outcomes.map(({ name }) => OUTCOME_COLOURS[name] || OTHER_COLOUR);
  const present = [...new Set(tree.nodes.outcome)].sort((left, right) => left - right);
  const legend = present.map((outcome) => {
    const { name, meaning } = outcomes[outcome];
    const mark = swatch(palette[outcome], name === "integral" ? "diamond" : "");
    return Object.assign(element("span", "", mark, name), { title: meaning });
  });
  return { palette, shade: (node) => tree.nodes.outcome[node], legend };
}

/**
 * @param {string[]} palette
 * @param {string[]} labels One for each colour.
 * @param {(node: number) => number} shade
 * @returns {Colouring}
 */
function labelledColouring(palette, labels, shade) {
  const legend = labels.map((label, at) => element("span", "", swatch(palette[at]), label));
  return { palette, shade, legend };
}

/**
 * By the family of the column that a node branched on. The commonest have colours of their own.
 * @param {Tree} tree
 */
function familyColouring(tree) {
  const { branchedOn, family } = tree.nodes;
  const { columnFamilies } = tree.data;
  const counts = columnFamilies.map(() => 0);
  for (const column of branchedOn) if (column >= 0) counts[family[column]]++;
  const used = [...counts.keys()].filter((place) => counts[place] > 0);
  const named = used.sort((left, right) => counts[right] - counts[left]).slice(0, FAMILY_COLOURS.length);
  const labels = ["did not branch", ...named.map((place) => columnFamilies[place].pattern)];
  if (used.length > named.length) labels.push("other families");
  return labelledColouring([NO_VALUE_COLOUR, ...FAMILY_COLOURS, OTHER_COLOUR], labels, (node) => {
    if (branchedOn[node] < 0) return 0;
    return named.indexOf(family[branchedOn[node]]) + 1 || 1 + FAMILY_COLOURS.length;
  });
}

/**
 * @param {Tree} tree
 * @param {string} kind
 * @returns {Colouring}
 */
function makeColouring(tree, kind) {
  const { objective, pivots, degenerate } = tree.nodes;
  if (kind === "outcome") return outcomeColouring(tree);
  if (kind === "family") return familyColouring(tree);
  if (kind === "open") {
    const labels = ["no open child", "a child is open", "a child holds the bound"];
    return labelledColouring(OPEN_COLOURS, labels, (node) => tree.nodes.open[node]);
  }
  if (kind === "degeneracy") {
    return rampColouring(
      DEGENERACY_RAMP,
      (node) => (pivots[node] > 0 ? degenerate[node] / pivots[node] : null),
      ["0%", "100% of pivots degenerate", "no pivots"],
    );
  }
  return rampColouring(
    BOUND_RAMP,
    (node) => (objective[node] === null ? null : tree.height[node]),
    [formatNumber(tree.firstBound, 7), formatNumber(tree.lastBound, 7), "no LP optimum"],
  );
}
