import { failAt, quote } from "../../../src/problems/lines.ts";
import { endOf, TsplibDocument } from "./document.ts";

const END_OF_TOUR = -1;

/** A TSPLIB .tour file, with its nodes renumbered from 0. Whether they make a tour is the verifier's question. */
export function readTour(text: string): { tour: number[] } {
  const document = new TsplibDocument(text, ({ key, value, line }) => {
    if (key === "TYPE" && value !== "TOUR") failAt(line, `the TYPE is ${quote(value)}; a solution has TYPE TOUR`);
  });
  return { tour: readSequence(document, "TOUR_SECTION", "DIMENSION") };
}

/** The nodes that a section lists, renumbered from 0. The entry `countKey`, if there is one, says how many. */
export function readSequence(document: TsplibDocument, sectionKey: string, countKey: string): number[] {
  const section = document.require(sectionKey);
  const tour: number[] = [];
  let ended = false;
  for (const { line, values } of section.rows) {
    for (const id of values) {
      if (id === END_OF_TOUR) ended = true;
      else if (ended) failAt(line, "a second tour begins; keep one tour in the file");
      else if (Number.isInteger(id) && id >= 1) tour.push(id - 1);
      else failAt(line, `${id} is not a node; this format numbers them from 1`);
    }
  }
  const count = document.find(countKey);
  if (count && Number(count.value) !== tour.length) {
    failAt(
      endOf(section),
      `the tour has ${tour.length} nodes, but ${countKey} is ${count.value}; check that the file is whole`,
    );
  }
  return tour;
}
