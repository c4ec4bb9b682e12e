// What stands above, below and inside a table, and what the reader says of it.

import Papa from "papaparse";
import { expect, test } from "vitest";
import { seeded } from "../support/seeded";
import { cellsOf, read, tableOf } from "./read";

const TABLE = "Region,Sales\nEast,10\nWest,20\n";
const SALES = { Region: ["East", "West"], Sales: [10, 20] };
const NAMES = { Name: ["Ann", "Bo"], City: ["Ely", "Rye"] };

test.each([
  [`Sales\n${TABLE}`, SALES, /Row 1 was left out as a title: “Sales”/],
  [`Sales,\n${TABLE}`, SALES, /title/],
  [`Report date,2024-03-01\n\n${TABLE}`, SALES, /title: “Report date, 2024-03-01”/],
  [`Report date,2024-03-01\n${TABLE}`, SALES, /title/],
  [`Report,Sales\nOwner,Finance\nYear,2024\n,\n${TABLE}`, SALES, /Rows 1 to 3/],
  [`# Made on Monday, by the shop\n${TABLE}`, SALES, /title/],
  ["Staff\nName,City\nAnn,Ely\nBo,Rye\n", NAMES, /title/],
  ["Date,2024-03-01\n\nName,City\nAnn,Ely\nBo,Rye\n", NAMES, /title/],
  ["Report,Staff\n\nName,City\nAnn,Ely\nBo,Rye\n", NAMES, /title/],
  ["Made,2024-03-01\n\nLand,2023\nA,10\nB,20\n", { Land: ["A", "B"], 2023: [10, 20] }, /title/],
  [
    "Name,,\nA,x,y\nB,z,w\n",
    { Name: ["A", "B"], Column2: ["x", "z"], Column3: ["y", "w"] },
    /lacks a name/,
  ],
  ["Name\nSmith,Jo\nDoe,Al\n", { Name: ["Smith,Jo", "Doe,Al"] }, /one cell/],
  ["Tags\na; b\nc; d\n", { Tags: ["a; b", "c; d"] }, /one cell/],
  [
    "L,2020,2021\nA,x,x\nB,1,2\n",
    { L: ["A", "B"], 2020: ["x", "1"], 2021: ["x", "2"] },
    /stays text/,
  ],
  [
    "L,2020,2021\nA,:,:\nB,1,:\n",
    { L: ["A", "B"], 2020: [null, 1], 2021: [null, null] },
    /as blank/,
  ],
  [`${TABLE}All regions,30\n`, SALES, /as the total/],
  ["Year,N\n2020,1\n2021,2\n\nRows,2\n", { Year: [2020, 2021], N: [1, 2] }, /footnote/],
  ["Name,\nA,1\nB,2\n", { Name: ["A", "B"], Column2: [1, 2] }, /lacks a name/],
  ["Name,\nA,x\nB,y\n", { Name: ["A", "B"], Column2: ["x", "y"] }, /lacks a name/],
  ["Id,,\n1,a,2\n3,b,4\n", { Id: [1, 3], Column2: ["a", "b"], Column3: [2, 4] }, /lacks a name/],
  ["East,10\nWest,20\n", { Column1: ["East", "West"], Column2: [10, 20] }, /looks like data/],
  ["5\n6\n", { Column1: [5, 6] }, /looks like data/],
  [
    "A,2019\nB,2020\nC,2021\n",
    { Column1: ["A", "B", "C"], Column2: [2019, 2020, 2021] },
    /like data/,
  ],
  ["Name,100\nA,7\nB,2\n", { Name: ["A", "B"], 100: [7, 2] }, /could be data/],
  ["Land,2020\nA,1.5\nB,2\n", { Land: ["A", "B"], 2020: [1.5, 2] }, /could be data/],
  [
    "Place\nMill, North\nQuay\nPark, East, Low\n",
    { Place: ["Mill, North", "Quay", "Park, East, Low"] },
    /one cell/,
  ],
  [
    "Day\nMay 5, 2024\nMay 6, 2024\n",
    { Day: [new Date(2024, 4, 5), new Date(2024, 4, 6)] },
    /one cell/,
  ],
  [`${TABLE}\nSource: survey\n`, SALES, /Row 5 was left out as a footnote/],
  [`${TABLE}Source: survey, town hall, 2024\n* Provisional\n`, SALES, /Rows 4 to 5/],
  [`${TABLE},\nFigures are rounded, and may change,\n`, SALES, /footnote/],
  ["Name,City\nAnn,Ely\nBo,Rye\n\n(2 rows affected)\n", NAMES, /footnote/],
  [`${TABLE}Grand Total,30\n`, SALES, /Row 4 was left out as the total/],
  [`${TABLE}\nTotal,30\n\nSource: survey\n`, SALES, /Row 5 .* total.*\nRow 7 .* footnote/],
  [`${TABLE}North,5\n,35\n`, { Region: ["East", "West", "North"], Sales: [10, 20, 5] }, /total/],
  [
    "Firm,Sales\nShell,10\nTotal,25\n",
    { Firm: ["Shell", "Total"], Sales: [10, 25] },
    /kept as data/,
  ],
  [
    "Sex,N\nTotal,3\nF,1\nM,2\n",
    { Sex: ["Total", "F", "M"], N: [3, 1, 2] },
    /Row 2 is labelled “Total”/,
  ],
  ["Region,Sales\nEast,10\nRegion,Sales\nWest,20\n", SALES, /Row 3 repeats the header/],
  [
    "A,B\nx,1\ny,..\nz,:\n",
    { A: ["x", "y", "z"], B: [1, null, null] },
    /“\.\.”, “:” were read as blank/,
  ],
  [
    "A\n1\n2\n\n3 or so\n4\n",
    { A: ["1", "2", "3 or so", "4"] },
    /“A” stays text, because “3 or so” in row 5 is not a number/,
  ],
  ["A;B\nx;1,5\ny;2.5\n", { A: ["x", "y"], B: ["1,5", "2.5"] }, /“2.5” in row 3 is written unlike/],
  ["Region,Sales\n-,(EUR)\nEast,10\nWest,20\n", SALES, /Row 2 was left out as units/],
  ["Region,Sales\n------,-----\nEast,10\nWest,20\n", SALES, /Row 2 was left out/],
  ["P,Q\nA,B\nx,1\ny,2\n", { P: ["A", "x", "y"], Q: ["B", "1", "2"] }, /could be a second header/],
  ["Day\n45322\n45323\n", { Day: [45322, 45323] }, /serial dates/],
  ["A\n$5\n€6\n", { A: [5, 6] }, /mixes \$ and €/],
])("%j is read, with a note", async (text, columns, note) => {
  const table = await tableOf(text);
  expect(cellsOf(table)).toEqual(columns);
  expect(table.notes.map(({ message }) => message).join("\n")).toMatch(note);
});

test.each([
  [TABLE, SALES],
  [TABLE.replaceAll("\n", "\n\n"), SALES],
  [TABLE.replace("\n", "\n\n"), SALES],
  ["Name,City\n\nAnn,Ely\nBo,Rye\n", NAMES],
  [`${TABLE}North\n`, { Region: ["East", "West", "North"], Sales: [10, 20, null] }],
  ["Land,2020,2021\nA,1,2\nB,3,4\n", { Land: ["A", "B"], 2020: [1, 3], 2021: [2, 4] }],
  [`${TABLE}All Saints,5\n`, { Region: ["East", "West", "All Saints"], Sales: [10, 20, 5] }],
  [
    'T\tN\n"A" and "B"\t1\n"Said "hi" there"\t2\n',
    { T: ['"A" and "B"', 'Said "hi" there'], N: [1, 2] },
  ],
  ['A,B\nx,  "y, z"\n', { A: ["x"], B: ["y, z"] }],
  ['A,B\nx," -   "\ny," 1.50 "\n', { A: ["x", "y"], B: [0, 1.5] }],
  ["Sales\n\n1988\n2207\n783\n", { Sales: [1988, 2207, 783] }],
  ["Age,10,20,30\nA,7,2,3\n", { Age: ["A"], 10: [7], 20: [2], 30: [3] }],
  [
    'Title\tYear\n"Big" plans\t2020\nThe "end"\t2022\n',
    { Title: ['"Big" plans', 'The "end"'], Year: [2020, 2022] },
  ],
  ['A,B\n"say \\"hi\\", twice",1\n', { A: ['say "hi", twice'], B: [1] }],
  [`Id,Text\n1,"${"a;b|c\td\n".repeat(9)}"\n`, { Id: [1], Text: ["a;b|c\td\n".repeat(9)] }],
])("%j is read without a word", async (text, columns) => {
  const table = await tableOf(text);
  expect([cellsOf(table), table.notes]).toEqual([columns, []]);
});

test("each guess can be overruled by the choice that its note offers", async () => {
  const overruled = async (text) => {
    const [{ option, choices }] = (await tableOf(text)).notes;
    return read(text, { [option]: choices[0].value });
  };
  expect(await overruled(`Sales\n${TABLE}`)).toEqual({
    Sales: ["Region", "East", "West"],
    Column2: ["Sales", "10", "20"],
  });
  expect(await overruled("East,10\nWest,20\n")).toEqual({ East: ["West"], 10: [20] });
  expect((await overruled(`${TABLE}Total,30\n`)).Sales).toEqual([10, 20, 30]);
  expect(await overruled(`${TABLE}Total,31\n`)).toEqual(SALES);
  expect((await overruled(`${TABLE}\nSource: survey\n`)).Region).toHaveLength(3);
  expect(await overruled("Staff\nWho, Whence\nAnn, Ely\n")).toEqual({
    Who: ["Ann"],
    Whence: ["Ely"],
  });
  expect((await overruled("A,B\nx,1.234\n")).B).toEqual([1234]);
  await expect(read(TABLE, { header: 9 })).rejects.toThrow(/Row 9 .* cannot be the header/);
  await expect(read(TABLE, { footer: -1 })).rejects.toThrow(/footer cannot be “-1”/);
});

test("a file of many pieces keeps every cell, and finds its footer", async () => {
  const random = seeded(7);
  const words = ["plain", "a, b", 'say "hi", "ho"', "two\nlines", '"Big" plans', 'x, "\n", y'];
  const rows = Array.from({ length: 70_000 }, (_, at) => [at + 1, random.pick(words)]);
  rows[40_000][1] = "long, line\n".repeat(2900) + "end";
  const text = `Id,Text\n${Papa.unparse(rows, { newline: "\n" })}\n\nSource: made up\n`;
  const table = await tableOf(text);
  expect(cellsOf(table)).toEqual({
    Id: rows.map(([id]) => id),
    Text: rows.map(([, word]) => word),
  });
  expect(table.notes).toMatchObject([
    { message: expect.stringContaining("Row 70003 was left out") },
  ]);
});
