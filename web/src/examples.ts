import { BLANK, type Work } from "./work.ts";

const TEXTS = import.meta.glob<string>("../examples/*.ml", { query: "?raw", import: "default", eager: true });

export interface Example {
  /** That of its file in web/examples. */
  name: string;
  title: string;
  work: Work;
}

function example(name: string, title: string, settings: Partial<Work> = {}): Example {
  const text = TEXTS[`../examples/${name}.ml`];
  if (text === undefined) throw new Error(`there is no example ${name}`);
  return { name, title, work: { ...BLANK, ...settings, text } };
}

export const FIRST_EXAMPLE = example("tour", "A first look");

export const EXAMPLES: Record<string, Example[]> = {
  "Subtyping beside ML": [
    FIRST_EXAMPLE,
    example("records", "Records and tags"),
    example("objects", "Objects with no coercions"),
    example("recursive", "Recursive types"),
    example("references", "References, and the plain view"),
  ],
  Mistakes: [example("blame", "A mistake and its blame"), example("warnings", "What only ML would reject")],
  "The papers": [
    example("pottier", "Pottier: simplifying constraints"),
    example("jim", "Jim: principal typings", { rank2: true, open: true, system: "rank2" }),
    example("sequeira", "Sequeira: bounded types", { helly: true, system: "helly" }),
    example("optimal", "Aiken, Wimmers, Palsberg: fewest variables"),
    example("elimination", "Variable elimination"),
  ],
};
