"use strict";
// The data of the page, and where each node goes. A node is its place in the arrays of `Nodes`.

/**
 * @typedef {object} Section
 * @property {string} title
 * @property {string[]} sentences
 * @property {string[]} headings
 * @property {string} alignment An l or an r for each column.
 * @property {string[][]} rows
 * @property {number} omitted
 */

/**
 * Ids ascend, and a parent comes before its children. -1 stands for none.
 * @typedef {object} Nodes
 * @property {number[]} id
 * @property {number[]} parent
 * @property {number[]} leftOut How many nodes the page lacks, from the children down.
 * @property {number[]} column Of the decision, as a place in `names`.
 * @property {number[]} isDown
 * @property {number[]} value
 * @property {number[]} branchedOn
 * @property {(number | null)[]} objective
 * @property {number[]} status
 * @property {number[]} outcome
 * @property {number[]} pivots
 * @property {number[]} degenerate
 * @property {string[]} names
 * @property {number[]} family Of each name, as a place in the families of columns.
 * @property {number[]} open 2 if a child holds the bound, 1 if one is open, and otherwise 0.
 */

/**
 * The rows and cuts that are tight, or lead to a dead end, in some node.
 * @typedef {object} Rows
 * @property {number} known How many nodes were looked at.
 * @property {string[]} names
 * @property {number[]} family
 * @property {number[][]} nodes
 */

/** @typedef {{name: string, pattern: string}} Family */

/**
 * @typedef {object} Sample
 * @property {number} seconds
 * @property {number | null} bound
 * @property {number | null} objective
 * @property {string} [found_by]
 */

/**
 * @typedef {object} PageData
 * @property {string} model
 * @property {string} file
 * @property {boolean} maximize
 * @property {number} total The nodes of the whole trace.
 * @property {string[]} statuses
 * @property {{name: string, meaning: string}[]} outcomes
 * @property {Sample[]} progress
 * @property {Section[]} summary
 * @property {Nodes} nodes
 * @property {Rows} rows
 * @property {Family[]} columnFamilies
 * @property {Family[]} rowFamilies
 * @property {Record<string, Section[] | undefined>} reports By id, for some of the nodes.
 */

// The tree before a restart is often tiny. It still gets this share of the width, and a gap.
const LEAST_TREE_SHARE = 0.12;
const TREE_GAP_SHARE = 0.03;
const EMPTY_OUTCOMES = ["infeasible", "propagation"];

class Tree {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.nodes = data.nodes;
    this.size = data.nodes.id.length;
    this.down = new Int32Array(this.size).fill(-1);
    this.up = new Int32Array(this.size).fill(-1);
    this.depth = new Int32Array(this.size);
    /** From 0 at the weakest bound to 1 at the incumbent. An unfinished node has its parent's. */
    this.height = new Float64Array(this.size);
    /** Both are in leaves of the largest tree. */
    this.x = new Float64Array(this.size);
    this.span = new Float64Array(this.size);
    this.roots = [...data.nodes.id.keys()].filter((node) => data.nodes.parent[node] < 0);
    this.width = 0;
    this.greatestDepth = 0;
    const [firstBound, lastBound] = this.boundRange();
    this.firstBound = firstBound;
    this.lastBound = lastBound;
    this.link();
    this.arrange();
  }

  /** Bounds beyond the last incumbent would only squeeze those that matter. */
  boundRange() {
    const sign = this.data.maximize ? -1 : 1;
    let least = Infinity;
    let greatest = -Infinity;
    for (const objective of this.nodes.objective) {
      if (objective === null) continue;
      least = Math.min(least, sign * objective);
      greatest = Math.max(greatest, sign * objective);
    }
    if (least > greatest) return [0, 0];
    const last = this.data.progress[this.data.progress.length - 1];
    if (last && last.objective !== null) greatest = clamp(sign * last.objective, least, greatest);
    return [sign * least, sign * greatest];
  }

  link() {
    const range = this.lastBound - this.firstBound || 1;
    this.nodes.parent.forEach((parent, node) => {
      if (parent >= 0) {
        const isLeft = this.nodes.isDown[node] ? this.down[parent] < 0 : this.up[parent] >= 0;
        (isLeft ? this.down : this.up)[parent] = node;
        this.depth[node] = this.depth[parent] + 1;
        this.height[node] = this.height[parent];
        this.greatestDepth = Math.max(this.greatestDepth, this.depth[node]);
      }
      const objective = this.nodes.objective[node];
      if (objective !== null) this.height[node] = clamp((objective - this.firstBound) / range, 0, 1);
      else if (EMPTY_OUTCOMES.includes(this.outcome(node).name)) this.height[node] = 1;
    });
  }

  /** Leaves stand side by side, and a parent midway between its children. */
  arrange() {
    const { parent } = this.nodes;
    for (let node = this.size - 1; node >= 0; node--) {
      this.span[node] = Math.max(this.span[node], 1);
      if (parent[node] >= 0) this.span[parent[node]] += this.span[node];
    }
    const leaves = this.roots.reduce((sum, root) => sum + this.span[root], 0);
    const left = new Float64Array(this.size);
    // The nodes of one tree are consecutive.
    let stretch = 1;
    parent.forEach((above, node) => {
      if (above < 0) stretch = Math.max((LEAST_TREE_SHARE * leaves) / this.span[node], 1);
      this.span[node] *= stretch;
      if (above < 0) {
        left[node] = node === 0 ? 0 : this.width + TREE_GAP_SHARE * leaves;
        this.width = left[node] + this.span[node];
      } else {
        const shift = this.up[above] === node ? this.span[above] - this.span[node] : 0;
        left[node] = left[above] + shift;
      }
    });
    for (let node = this.size - 1; node >= 0; node--) {
      const down = this.down[node];
      const up = this.up[node];
      if (down >= 0 && up >= 0) this.x[node] = (this.x[down] + this.x[up]) / 2;
      else if (down >= 0 || up >= 0) this.x[node] = this.x[Math.max(down, up)];
      else this.x[node] = left[node] + this.span[node] / 2;
    }
  }

  /** @param {number} node */
  sibling(node) {
    const parent = this.nodes.parent[node];
    if (parent < 0) return -1;
    return this.down[parent] === node ? this.up[parent] : this.down[parent];
  }

  /**
   * From the root down.
   * @param {number} node
   */
  path(node) {
    const path = [];
    for (let step = node; step >= 0; step = this.nodes.parent[step]) path.push(step);
    return path.reverse();
  }

  /** @param {number} node */
  decision(node) {
    const { column, names, isDown, value } = this.nodes;
    if (column[node] < 0) return "root";
    return `${names[column[node]]} ${isDown[node] ? "≤" : "≥"} ${formatNumber(value[node])}`;
  }

  /** @param {number} node */
  outcome(node) {
    return this.data.outcomes[this.nodes.outcome[node]];
  }
}
