// Workbooks, JSON and Parquet.

import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { cellsOf, read, tableOf, workbook } from "./read";

const SALES = { Region: ["East", "West"], Sales: [10, 20] };
const ROWS = '[{"Region":"East","Sales":10},{"Region":"West","Sales":20}]';

test("a workbook gives its first table, without its title and total, and names the other sheets", async () => {
  const book = workbook({
    Cover: [["Sales of the year"]],
    Hidden: [
      ["Key", "Value"],
      ["a", 1],
    ],
    Days: [
      ["Daily sales"],
      [],
      [null, "Day", "Code", "Sales"],
      [null, { day: 45306 }, "007", 1.234],
      [null, { day: 45307.4375 }, 12, "n/a"],
      [null, "Total", null, 1.234],
    ],
    Plan: [
      ["Region", "Sales"],
      ["East", 10],
      ["West", "20"],
    ],
  });
  const table = await tableOf(book, {}, "book.xlsx");
  expect(cellsOf(table)).toEqual({
    Day: [new Date(2024, 0, 15), new Date(2024, 0, 16, 10, 30)],
    Code: ["007", "12"],
    Sales: [1.234, null],
  });
  expect(table.notes.map(({ option }) => option)).toEqual(["sheet", "header", "footer", undefined]);
  expect(await read(book, { sheet: "plan" }, "misnamed.csv")).toEqual(SALES);
  await expect(read(book, { sheet: "Q5" })).rejects.toThrow(/no sheet “Q5”/);
  await expect(read(book.subarray(0, 300))).rejects.toThrow(/is damaged/);
});

test.each([
  ["a.json", ROWS],
  ["a.txt", ROWS],
  ["a.json", `{"count":2,"result":{"rows":${ROWS}}}`],
  ["a.json", '[["Region","Sales"],["East",10],["West",20]]'],
  ["a.json", '{"Region":["East","West"],"Sales":[10,20]}'],
  ["a.json", '{"Region":{"0":"East","1":"West"},"Sales":{"0":10,"1":20}}'],
  ["a.json", '{"columns":["Region","Sales"],"index":[0,1],"data":[["East",10],["West",20]]}'],
  ["a.jsonl", '{"Region":"East","Sales":10}\r\n\r\n{"Sales":"20","Region":"West"}\r\n'],
  ["a.json", '{"Region":"East","Sales":10}\n{"Region":"West","Sales":20}'],
])("%s holding %s is a table", async (file, text) => {
  expect(await read(Buffer.from(text), {}, file)).toEqual(SALES);
});

test("JSON keeps long ids, inner fields, lists and dates", async () => {
  const text = `[{"id":12345678901234567891,"at":null,"x":NaN},
    {"id":2,"at":{"day":"2024-01-15","zip":"01234"},"x":1.5,"tags":["a","NaN"]}]`;
  expect(await read(text, {}, "a.json")).toEqual({
    id: ["12345678901234567891", "2"],
    x: [null, 1.5],
    "at.day": [null, new Date(2024, 0, 15)],
    "at.zip": [null, "01234"],
    tags: [null, '["a","NaN"]'],
  });
});

test("broken JSON is refused with its line", async () => {
  await expect(read('[\n{"a":1},\n{"a":2,}\n]', {}, "a.json")).rejects.toThrow(
    /Line 3 .* not valid JSON/,
  );
  await expect(read('{"a":1}\n{"a":\n', {}, "a.jsonl")).rejects.toThrow(/Line 2 .* not valid JSON/);
  await expect(read("[]", {}, "a.json")).rejects.toThrow(/is empty/);
});

test("Parquet keeps its declared types, across row groups", async () => {
  const optional = (name, type, more = {}) => ({
    name,
    type,
    repetition_type: "OPTIONAL",
    ...more,
  });
  const schema = [
    { name: "root", num_children: 5 },
    optional("Code", "BYTE_ARRAY", { converted_type: "UTF8" }),
    optional("Count", "INT64"),
    optional("Day", "INT32", { converted_type: "DATE" }),
    optional("Price", "INT32", { converted_type: "DECIMAL", scale: 2, precision: 9 }),
    optional("Share", "FLOAT"),
  ];
  const data = [
    ["1", "2"],
    [5n, null],
    [19737, 19738],
    [35n, 115n],
    [0.1, 2.5],
  ];
  const columnData = data.map((data, at) => ({ name: schema[at + 1].name, data }));
  const bytes = new Uint8Array(parquetWriteBuffer({ columnData, schema, rowGroupSize: 1 }));
  expect(await read(bytes, {}, "a.parquet")).toEqual({
    Code: ["1", "2"],
    Count: [5, null],
    Day: [new Date(2024, 0, 15), new Date(2024, 0, 16)],
    Price: [0.35, 1.15],
    Share: [0.1, 2.5],
  });
  await expect(read(bytes.subarray(0, 50), {}, "a.parquet")).rejects.toThrow(
    /cannot be read as Parquet/,
  );
});
