// Ochre against Microsoft's library, on generated values and formats. What the generators leave out
// is listed under "Differences" in docs/values.md, and pinned by the tests in src/format.

import { expect, test } from "../support/host";
import { seeded } from "../support/seeded";
import { shownBy } from "./grid";
import { loadLibrary } from "./library";

const LOCALES = ["en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "pt-BR", "ru-RU", "hi-IN", "ja-JP"];
/** Where the library's tables and the browser's agree, by what they agree on. */
const SAME_SEPARATOR = LOCALES.filter((locale) => locale !== "hi-IN");
const SAME_SHORT_DATE = ["en-US", "en-GB", "de-DE", "fr-FR", "pt-BR", "ru-RU", "ja-JP"];
const SAME_LONG_NAMES = ["en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "pt-BR", "ja-JP"];

const list = (length, make) => Array.from({ length }, make);

function someNumber({ below, pick }) {
  const digits = below(10 ** (1 + below(9)));
  return pick([1, 1, -1]) * Number(`${digits}e${below(10) - 7}`);
}

/** At least 1 in size, and with too many digits to end on a half. */
function someMeasurement({ below, fraction, pick }) {
  return pick([1, -1]) * (1 + fraction() * 10 ** below(9));
}

function someDigits({ pick }) {
  const whole = pick(["0", "#", "00", "#,0", "#,##0", "#,###", "0,000", "000-000"]);
  return whole + pick(["", "", ".0", ".00", ".#", ".0#", ".000##"]);
}

function someSection(random) {
  const { pick } = random;
  const digits = pick([
    () => someDigits(random),
    () => someDigits(random),
    () => someDigits(random) + pick(["%", " %", "‰"]),
    () => pick(["#,0,.0", "0,,.00"]),
    () => pick(["0", "0.0", "0.00#"]) + pick(["E+0", "E+00", "E-00"]),
  ]);
  const before = pick(["", "", "$", "\\$", '"€"\\ ', "'#0.' ", "(", "+"]);
  return before + digits() + pick(["", "", " kg", '" a;b%"', "\\%", ")"]);
}

function someNumberFormat(random) {
  return list(1 + random.below(3), () => someSection(random)).join(";");
}

function someDateFormat({ below, pick }, locale) {
  const fields = ["d", "dd", "MM", "yy", "yyyy", "HH:mm", "H:mm:ss", "hh:mm:ss.fff"];
  if (SAME_LONG_NAMES.includes(locale)) fields.push("dddd", "MMMM");
  if (locale === "en-US") fields.push("ddd", "MMM", "h:mm tt", "h t");
  const joints = [" ", "-", ", ", "\\, ", " 'the day' ", '"年"'];
  if (SAME_SEPARATOR.includes(locale)) joints.push("/");
  return list(1 + below(4), () => pick(fields) + pick(joints)).join("") + pick(fields.slice(1));
}

/** Each case where the two differ, in words. */
function differences(formats, values, ours, theirs) {
  expect(ours).toHaveLength(values.length);
  return values.flatMap((value, row) =>
    formats.flatMap((format, column) => {
      const [got, wanted] = [ours[row][column], theirs[row][column]];
      return got === wanted ? [] : [`${value} under ${JSON.stringify(format)}: ${got} ≠ ${wanted}`];
    }),
  );
}

test("format strings give what the library gives, in nine locales", async ({ report, page }) => {
  await loadLibrary(page);
  const table = await report.add("table");
  for (const [index, locale] of LOCALES.entries()) {
    await report.api.configure({ locale });
    const compare = async (formats, values) => {
      const theirs = await page.evaluate(
        ([formats, values, locale]) =>
          values.map((value) =>
            formats.map((format) => library.valueFormatter.format(value, format, false, locale)),
          ),
        [formats, values, locale],
      );
      const ours = await shownBy(table, formats, values);
      expect.soft(differences(formats, values, ours, theirs).slice(0, 10), locale).toEqual([]);
    };
    const random = seeded(index);
    const numbers = [0, 0.5, -2.5, 1.005, 999.995, ...list(45, () => someNumber(random))];
    await compare(
      list(40, () => someNumberFormat(random)),
      numbers,
    );
    await compare(
      ["F", "F0", "F3", "N", "N1", "E", "E2"],
      list(20, () => someMeasurement(random)),
    );

    const dateFormats = list(20, () => someDateFormat(random, locale));
    if (SAME_SHORT_DATE.includes(locale)) dateFormats.push("d");
    if (locale === "en-US") dateFormats.push(..."DtTfFgGMYOs");
    await compare(
      dateFormats,
      list(25, () => new Date(random.below(6e12) - 2e12)),
    );
  }
});

test("display units and decimals give what the library gives", async ({ report, page }) => {
  await loadLibrary(page);
  const card = await report.add("card");
  // The test calls `update` itself, since a round trip through the host for each value is slow.
  report.checksRendering = false;
  const random = seeded(20);
  const formats = ["0", "0.0", "#,0", "#,0.00", "\\$#,0.00;(\\$#,0.00)", '"€"\\ #,0', '#,0" kg"'];
  const choices = list(30, () => ({
    format: random.pick(formats),
    unit: random.pick(["none", "thousands", "millions"]),
    decimals: random.pick([undefined, 0, 1, 3]),
  }));
  const numbers = list(20, () => someMeasurement(random));

  const ours = await card.evaluate(
    ([choices, numbers]) =>
      numbers.map((value) =>
        choices.map(({ format, unit, decimals }) => {
          const columns = [{ displayName: "Value", roles: { measure: true }, format }];
          const objects = { value: { displayUnits: unit, decimals } };
          sandbox.visual.update({
            dataViews: [{ metadata: { columns, objects }, single: { value } }],
          });
          return sandbox.element.querySelector(".card-value").textContent;
        }),
      ),
    [choices, numbers],
  );
  const theirs = await page.evaluate(
    ([choices, numbers]) =>
      numbers.map((number) =>
        choices.map(({ format, unit, decimals }) => {
          const value = { none: 0, thousands: 1001, millions: 1e6 }[unit];
          return library.valueFormatter
            .create({ format, value, precision: decimals })
            .format(number);
        }),
      ),
    [choices, numbers],
  );
  expect(differences(choices, numbers, ours, theirs).slice(0, 10)).toEqual([]);
});
