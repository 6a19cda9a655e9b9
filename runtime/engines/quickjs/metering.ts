/**
 * Rewrites a script so that it counts, as it runs, the loop turns and the time that it would take
 * on the device. QuickJS counts neither. Only text is added, and no line, so traces still fit.
 *
 * ```js
 * while (x > 0) x = f(x);
 * while (x > 0) { turns++; (fuel -= 7.2) < 0 && poll(); x = f(x); }
 * ```
 */

import {
  CALL_US,
  durationUs,
  FLOAT_TEXT_US,
  ITERATION_US,
  METHOD_US_PER_ITEM,
  methodOf,
  TURN_US,
} from "./durations.ts";
import { type AnyNode, childrenOf, isFunction, type Program } from "./syntax.ts";

/** Places in the `Float64Array` that the script counts in. It polls when its fuel, in µs, is out. */
export const COUNTER = { fuelUs: 0, turns: 1, checks: 2 };

const FUEL = `__n[${COUNTER.fuelUs}]`;
/** An array this long is worth a look at the heap, however soon it goes again. */
const LARGE_ARRAY_LENGTH = 256;
/**
 * What JerryScript needs for a moment beside the array that a method gives, as an expression of
 * that `array`. One that grows as it is filled leaves gaps, and a sort merges copies, floats and all.
 */
const NOTHING = "0";
const GAPS = "new Array(array.length)";
const SCRATCH = new Map<string, string>([
  ...["concat", "slice", "splice", "toReversed"].map((name) => [name, NOTHING] as const),
  ...["filter", "flat", "flatMap", "from", "map", "split"].map((name) => [name, GAPS] as const),
  ...["sort", "toSorted"].map((name) => [name, "[array.slice(), array.slice()]"] as const),
]);
const SCRATCH_KINDS = [...new Set(SCRATCH.values())];

/**
 * When the engine itself calls a function, as it does a getter, the chip's stack takes twice what a
 * plain call does: it stops at 36 or 37 of them. So many variables make up for that in QuickJS.
 */
const BALLAST = `var ${Array.from({ length: 21 }, (_, index) => `__b${index}`)};`;
/** In an object's literal, the first two are most likely a descriptor's or a proxy's. */
const CALLED_BY_ENGINE = { Property: ["get", "set", "valueOf"], MethodDefinition: ["valueOf"] };

/** It gives a function of the counters and of `poll(looksAtHeap)`, which runs the script. */
const OPENING = "(function (__n, __poll) {" +
  `const __made = (array) => ((array.length ?? array.byteLength) >= ${LARGE_ARRAY_LENGTH}` +
  "  && __poll(true), array);" +
  SCRATCH_KINDS.map((scratch, kind) =>
    `const __copy${kind} = (array) => {` +
    `  if (Array.isArray(array) && array.length >= ${LARGE_ARRAY_LENGTH}) {` +
    `    const scratch = ${scratch}; __poll(true); } return array; };`
  ).join("") +
  `const __each = (items, us) => (${FUEL} -= us * (Array.isArray(items) || ArrayBuffer.isView(items)` +
  '  || typeof items === "string" ? items.length | 0 : 0), items);' +
  `const __text = (value) => (typeof value === "number" && value % 1 && (${FUEL} -= ${FLOAT_TEXT_US}), value);`;

interface Insertion {
  offset: number;
  text: string;
}

export interface Metered {
  source: string;
  /** Gives the column in the original of one in `source`. Both count from 1, as lines do. */
  originalColumn(line: number, column: number): number;
}

function spend(us: number): string {
  return `${FUEL}-=${us.toFixed(1)}`;
}

function check(us: number): string {
  return `__n[${COUNTER.checks}]++,(${spend(us)})<0&&__poll()`;
}

class Meter {
  readonly insertions: Insertion[] = [{ offset: 0, text: OPENING }];

  /** Gives the time that the node adds to the block that it is in. */
  visit(node: AnyNode): number {
    if (isFunction(node)) {
      const us = CALL_US + this.#sum(node.params);
      this.#charge(node.body, (bodyUs) => check(us + bodyUs));
      return durationUs(node);
    }
    switch (node.type) {
      case "WhileStatement":
      case "DoWhileStatement":
        return this.#loop(node.body, this.visit(node.test));
      case "ForStatement":
        return this.#sum([node.init]) + this.#loop(node.body, this.#sum([node.test, node.update]));
      case "ForInStatement":
      case "ForOfStatement":
        return this.visit(node.right) + this.#loop(node.body, this.visit(node.left) + ITERATION_US);
      case "IfStatement": {
        const us = this.visit(node.test);
        this.#charge(node.consequent, spend);
        if (node.alternate) this.#charge(node.alternate, spend);
        return us;
      }
      case "SwitchStatement":
        return this.visit(node.discriminant) + this.#sum(node.cases) / (node.cases.length || 1);
      case "ConditionalExpression":
        return this.visit(node.test) + this.#sum([node.consequent, node.alternate]) / 2;
      case "TaggedTemplateExpression":
      case "ChainExpression":
        // A part of a chain cannot be put in brackets, and a tag does not make text of its values.
        return this.#unwrapped(node);
      case "TemplateLiteral":
        return this.#sum(node.quasis) +
          node.expressions.reduce((us, value) => us + this.#wrap("__text((", value, "))"), 0);
      case "NewExpression":
        if (node.callee.type !== "Identifier" || !/Array(Buffer)?$/.test(node.callee.name)) break;
        return this.#wrap(" __made(", node, ")", () => this.#plain(node));
      case "ArrayExpression":
        if (!node.elements.some((element) => element?.type === "SpreadElement")) break;
        return this.#copy(node, GAPS, () => this.#plain(node));
      case "CallExpression": {
        const scratch = SCRATCH.get(methodOf(node));
        return scratch ? this.#copy(node, scratch, () => this.#call(node)) : this.#call(node);
      }
      case "Property":
      case "MethodDefinition": {
        const { kind, key, value } = node;
        const isCalledByEngine = kind === "get" || kind === "set" ||
          (key.type === "Identifier" && CALLED_BY_ENGINE[node.type].includes(key.name));
        if (isCalledByEngine && isFunction(value) && value.body.type === "BlockStatement") {
          this.insertions.push({ offset: value.body.start + 1, text: BALLAST });
        }
      }
    }
    return this.#plain(node);
  }

  #call(node: AnyNode & { type: "CallExpression" }): number {
    const { callee } = node;
    const usPerItem = METHOD_US_PER_ITEM.get(methodOf(node));
    if (!usPerItem || callee.type !== "MemberExpression" || callee.object.type === "Super") {
      return this.#plain(node);
    }
    return durationUs(node) + this.#wrap(" __each((", callee.object, `),${usPerItem})`) +
      this.#sum(node.arguments);
  }

  #copy(node: AnyNode, scratch: string, visit: () => number): number {
    return this.#wrap(` __copy${SCRATCH_KINDS.indexOf(scratch)}(`, node, ")", visit);
  }

  #plain(node: AnyNode): number {
    return durationUs(node) + this.#sum(childrenOf(node));
  }

  #unwrapped(node: AnyNode): number {
    if (isFunction(node)) return this.visit(node);
    return childrenOf(node).reduce((us, child) => us + this.#unwrapped(child), durationUs(node));
  }

  #sum(nodes: readonly (AnyNode | null | undefined)[]): number {
    return nodes.reduce((us, node) => node ? us + this.visit(node) : us, 0);
  }

  #loop(body: AnyNode, headUs: number): number {
    this.#charge(body, (us) => `__n[${COUNTER.turns}]++,${check(TURN_US + headUs + us)}`);
    return 0;
  }

  /** Starts a statement, or an arrow function's expression, with code that is made of its time. */
  #charge(body: AnyNode, codeFor: (us: number) => string): void {
    const isBlock = body.type === "BlockStatement";
    const [open, between, close] = isBlock
      ? ["", ";", ""]
      : body.type.endsWith("Statement") || body.type === "VariableDeclaration"
      ? ["{", ";", "}"]
      : ["(", ",", ")"];
    const opening = { offset: body.start + (isBlock ? 1 : 0), text: "" };
    this.insertions.push(opening);
    opening.text = open + codeFor(this.visit(body)) + between;
    this.insertions.push({ offset: body.end, text: close });
  }

  #wrap(
    open: string,
    node: AnyNode,
    close: string,
    visit = (): number => this.visit(node),
  ): number {
    this.insertions.push({ offset: node.start, text: open });
    const us = visit();
    this.insertions.push({ offset: node.end, text: close });
    return us;
  }
}

/** Without a tree, nothing is counted. */
export function meter(source: string, tree: Program | undefined): Metered {
  const visitor = new Meter();
  if (tree) visitor.visit(tree);
  const insertions = visitor.insertions.sort((a, b) => a.offset - b.offset);
  const pieces = insertions.map(({ offset, text }, index) =>
    text + source.slice(offset, insertions[index + 1]?.offset)
  );
  return {
    source: `${pieces.join("")}\n})`,
    originalColumn(line, column) {
      const lineStart = source.split("\n", line - 1).reduce(
        (sum, text) => sum + text.length + 1,
        0,
      );
      let place = lineStart + column - 1;
      for (const { offset, text } of insertions) {
        if (offset >= lineStart && offset < place) place = Math.max(place - text.length, offset);
      }
      return place - lineStart + 1;
    },
  };
}
