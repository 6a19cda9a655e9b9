/** What an author says of a plugin, and the rules for the words that name one. */

import { DEVICE_OWNER, LIMITS } from "../../runtime/contract.ts";
import type { Identity } from "../../runtime/sdk/mod.ts";

export type About = Pick<Identity, "version" | "author" | "description" | "license">;

export const LONGEST_TITLE = 40;

const ID = new RegExp(`^[a-z\\d][a-z\\d-]{0,${LIMITS.nameBytes - 1}}$`);
const VERSION = /^\d{1,6}\.\d{1,6}\.\d{1,6}(-[\w.-]{1,20})?$/;

export function isId(value: unknown): value is string {
  return typeof value === "string" && ID.test(value) && value !== DEVICE_OWNER;
}

function isLine(value: unknown, longest: number): value is string {
  return typeof value === "string" && /^\P{Cc}+$/u.test(value) && [...value].length <= longest;
}

export function isTitle(value: unknown): value is string {
  return isLine(value, LONGEST_TITLE);
}

interface Rule {
  /** Ends "It must be ...". */
  expected: string;
  isValid(value: unknown): boolean;
}

function line(longest: number): Rule {
  const expected = `one line of 1 to ${longest} characters`;
  return { expected, isValid: (value) => isLine(value, longest) };
}

export const ABOUT_RULES: Readonly<Record<keyof About, Rule>> = {
  version: {
    expected: 'three numbers, such as "1.2.0"',
    isValid: (value) => typeof value === "string" && VERSION.test(value),
  },
  author: line(60),
  description: line(240),
  license: line(60),
};

/** Those of these fields that keep to the rules. */
export function aboutIn(fields: Readonly<Record<string, unknown>>): About {
  const valid = Object.entries(ABOUT_RULES).filter(([name, rule]) => rule.isValid(fields[name]));
  return Object.fromEntries(valid.map(([name]) => [name, fields[name]]));
}

export function isNewer(version: string, than: string): boolean {
  return compareVersions(version, than) > 0;
}

/** Negative if `one` is the older. A pre-release comes before its release, and no version first. */
export function compareVersions(one = "", other = ""): number {
  const order = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });
  const [[numbers, label], [otherNumbers, otherLabel]] = [one, other].map((version) =>
    version.split(/-(.*)/)
  );
  if (numbers !== otherNumbers) return order(numbers, otherNumbers);
  return label && otherLabel ? order(label, otherLabel) : Number(!label) - Number(!otherLabel);
}
