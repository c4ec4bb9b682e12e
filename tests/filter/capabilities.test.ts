// Ochre Filter's capabilities are Ochre's without documents, and with a filter in place of selection.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));
const isDocumentRole = (name) => name === "document" || name === "order";

function withoutDocuments(part) {
  if (Array.isArray(part)) {
    const isForDocuments = (item) =>
      isDocumentRole(item.name ?? item.for?.in) || item.document?.max > 0;
    return part.filter((item) => !isForDocuments(item)).map(withoutDocuments);
  }
  if (typeof part !== "object") return part;
  const kept = Object.entries(part).filter(([name]) => !isDocumentRole(name));
  return Object.fromEntries(kept.map(([name, inner]) => [name, withoutDocuments(inner)]));
}

test("Ochre Filter's capabilities follow Ochre's", () => {
  const expected = withoutDocuments(read("capabilities.json"));
  expected.objects.general.properties.filter = { type: { filter: true } };
  expected.supportsSynchronizingFilterState = true;
  delete expected.supportsMultiVisualSelection;
  // Ochre's description of Values speaks of documents.
  Object.assign(expected.dataRoles[2], {
    description: expect.any(String),
    descriptionKey: expect.any(String),
  });
  expect(read("visuals/filter/capabilities.json")).toEqual(expected);
});
