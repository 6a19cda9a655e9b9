import { type Fields, isFields } from "../../lib/bundle/shape.ts";

/** Each matches a string first, so that what is inside one stays. */
const COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** A JSON file's fields. It has none if it is missing or holds anything else. */
export function readFields(path: string, toJson = (text: string): string => text): Fields {
  try {
    const value: unknown = JSON.parse(toJson(Deno.readTextFileSync(path).replace(/^\ufeff/, "")));
    return isFields(value) ? value : {};
  } catch {
    return {};
  }
}

/** The same for Deno's own settings, which may have comments and a comma after the last entry. */
export function readConfig(path: string): Fields {
  return readFields(path, (text) => text.replace(COMMENT, "$1").replace(LAST_COMMA, "$1"));
}
