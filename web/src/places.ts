// Sublet counts lines and characters, and CodeMirror the UTF-16 units of the whole text.

import type { Text } from "@codemirror/state";
import type { Place, Position } from "./engine/protocol.ts";

export interface Range {
  from: number;
  to: number;
}

/** Sublet does not count a byte-order mark. */
function startOf(line: { from: number; text: string }): number {
  return line.from === 0 && line.text.startsWith("\uFEFF") ? 1 : 0;
}

export function offsetOf(text: Text, position: Position): number {
  if (position.line > text.lines) return text.length;
  const line = text.line(position.line);
  let units = startOf(line);
  for (let column = 1; column < position.column && units < line.length; column++)
    units += (line.text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  return line.from + units;
}

export function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number, column: Array.from(line.text.slice(startOf(line), offset - line.from)).length + 1 };
}

export function rangeOf(text: Text, place: Place): Range {
  return { from: offsetOf(text, place), to: offsetOf(text, { line: place.end_line, column: place.end_column }) };
}
