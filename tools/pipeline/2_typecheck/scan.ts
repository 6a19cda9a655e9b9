/** Finds what TypeScript accepts, or explains poorly, and the device cannot run. */

import { dirname } from "node:path";
import ts from "typescript";
import { DEFAULT_COLORS } from "../../../runtime/contract.ts";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { refuseImport } from "../1_locate/imports.ts";
import { redirectImport } from "../1_locate/packages.ts";
import { badColor, type Complaint, isHexColor, unknownName } from "../../../lib/bundle/shape.ts";
import { isMissingBuiltin, lacking } from "./builtins.ts";
import { placeOfOffset } from "./program.ts";

const ROLES = Object.keys(DEFAULT_COLORS);

function membersOf(type: ts.Type | undefined): readonly ts.Type[] {
  if (type === undefined) return [];
  return type.isUnion() ? type.types : [type];
}

function isHexColorType(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.TemplateLiteral) !== 0 &&
    (type as ts.TemplateLiteralType).texts[0] === "#";
}

function checkColor(checker: ts.TypeChecker, literal: ts.StringLiteralLike): Complaint | undefined {
  const expected = membersOf(checker.getContextualType(literal));
  if (!expected.some(isHexColorType) || isHexColor(literal.text)) return undefined;
  const takesRole = expected.some((type) => type.isStringLiteral());
  if (!takesRole || literal.text.startsWith("#")) return badColor(literal.text);
  return ROLES.includes(literal.text) ? undefined : unknownName("theme role", literal.text, ROLES);
}

function checkRole(checker: ts.TypeChecker, entry: ts.PropertyAssignment): Complaint | undefined {
  const name = entry.name.getText().replace(/["']/g, "");
  if (ROLES.includes(name) || ts.isComputedPropertyName(entry.name)) return undefined;
  const expected = checker.getContextualType(entry.parent);
  const isTheme = expected?.aliasTypeArguments?.[0]?.symbol?.name === "ThemeColors";
  return isTheme ? unknownName("theme role", name, ROLES) : undefined;
}

function isModuleName({ parent }: ts.StringLiteralLike): boolean {
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) ||
    (ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword);
}

function checkImport(name: ts.StringLiteralLike): Diagnostic | undefined {
  const folder = dirname(name.getSourceFile().fileName);
  const found = refuseImport(name.text) ?? redirectImport(name.text, folder);
  return "cause" in found ? found : undefined;
}

/** The class of `new Error(message, { cause })` takes the option and ignores it. */
function isErrorCause(checker: ts.TypeChecker, entry: ts.ObjectLiteralElementLike): boolean {
  if (entry.name?.getText() !== "cause" || !ts.isObjectLiteralExpression(entry.parent)) {
    return false;
  }
  const expected = membersOf(checker.getContextualType(entry.parent));
  return expected.some((type) => type.symbol?.name === "ErrorOptions");
}

function checkNode(program: ts.Program, node: ts.Node): Complaint | Diagnostic | undefined {
  const checker = program.getTypeChecker();
  if (ts.isStringLiteralLike(node)) {
    return isModuleName(node) ? checkImport(node) : checkColor(checker, node);
  }
  if (ts.isIdentifier(node)) {
    return isMissingBuiltin(program, node) ? lacking(node.text) : undefined;
  }
  if (ts.isObjectLiteralElementLike(node) && isErrorCause(checker, node)) return lacking("cause");
  return ts.isPropertyAssignment(node) ? checkRole(checker, node) : undefined;
}

export function scan(program: ts.Program, source: ts.SourceFile): Diagnostic[] {
  const found: Diagnostic[] = [];
  const visit = (node: ts.Node): void => {
    const complaint = checkNode(program, node);
    if (complaint) found.push({ ...placeOfOffset(source, node.getStart()), ...complaint });
    else if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) {
      node.forEachChild(visit);
    }
  };
  visit(source);
  return found;
}
