import { expect, test } from "../support/host";
import { shownBy } from "./grid";

/** No-break spaces are hard to tell apart in a test's source. */
const plain = (texts) => texts.map((text) => text.replaceAll("\u00a0", " "));

test("each region gets its own names, patterns and currency", async ({ report }) => {
  const table = await report.add("table");
  const american = "Saturday, February 03, 2001 | 2/3/2001 10:05 PM | February | ($1,234.50)";
  const expected = {
    "de-DE": "Samstag, 3. Februar 2001 | 03.02.2001 22:05 | Februar | -1.234,50 €",
    "ru-RU": "суббота, 3 февраля 2001 г. | 03.02.2001 22:05 | февраль | -1 234,50 ₽",
    "ja-JP": "2001年2月3日土曜日 | 2001/02/03 22:05 | 2月 | -￥1,235",
    "fi-FI": "lauantai 3. helmikuuta 2001 | 3.2.2001 22.05 | helmikuu | −1 234,50 €",
    "en-US": american,
    "not a tag!": american,
  };
  for (const [locale, texts] of Object.entries(expected)) {
    // Set in the frame, since the local host refuses a malformed tag.
    await table.evaluate((locale) => void (sandbox.host.locale = locale), locale);
    const [dates] = await shownBy(table, ["Long Date", "g", "MMMM"], ["2001-02-03T22:05:00"], {
      dateTime: true,
    });
    const [money] = await shownBy(table, ["Currency"], [-1234.5]);
    expect.soft(plain([...dates, ...money]).join(" | "), locale).toBe(texts);
  }
});

test("regions with other digits or calendars show Latin digits and Gregorian years", async ({
  report,
}) => {
  const table = await report.add("table");
  for (const locale of ["ar-SA", "th-TH", "fa-IR"]) {
    await report.api.configure({ locale });
    expect((await shownBy(table, ["d"], ["2001-02-03"], { dateTime: true }))[0][0]).toContain(
      "2001",
    );
    expect(await shownBy(table, ["#,0.0"], [1234.5])).toEqual([["1,234.5"]]);
  }
});

test("blanks, truth and display units are in the report's language", async ({ report }) => {
  await report.table("Sales", [{ Sales: 2.5e9, Paid: true, Note: null }]);
  const card = await report.add("card", {
    fields: { measure: "Sales" },
    settings: { "value.displayUnits": "auto" },
  });
  const expected = {
    "en-GB": "2.5bn",
    "fr-FR": "2,5 Md",
    "ja-JP": "2.5十億",
    "de-CH": "2.5 Mrd.",
    de: "2,5 Mrd.",
    "it-IT": "2,5 Mld",
    "de-DE": "2,5 Mrd.",
  };
  for (const [locale, text] of Object.entries(expected)) {
    await report.api.configure({ locale });
    await expect(card.frame.locator(".card-value")).toHaveText(text);
  }
  const table = await report.add("table", { fields: { values: ["Paid", "Note"] } });
  await expect(table.frame.locator("td")).toHaveText(["Wahr", "(Leer)"]);
});

test("a dynamic format string applies to its own row", async ({ report }) => {
  await report.table("Figures", [
    { Name: "Loss", Figure: -5, Format: "\\$#,0;(\\$#,0)" },
    { Name: "Share", Figure: 0.5, Format: "0%" },
  ]);
  await report.api.misbehave({ rolelessColumn: true });
  const figure = { column: "Figure", aggregate: "sum", formatBy: "Format" };
  const table = await report.add("table", { fields: { values: ["Name", figure] } });
  await expect(table.frame.locator("td")).toHaveText(["Loss", "($5)", "Share", "50%"]);
});

// West and east of UTC. Both had odd offsets in 1899, and change their clocks in summer.
for (const timezoneId of ["America/St_Johns", "Pacific/Auckland"]) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });

    test("a date keeps its wall-clock value, and a blank one is not 1970", async ({ report }) => {
      const moments = [
        "1899-12-30 00:00",
        "1970-01-01 00:00",
        "2024-06-30 23:30",
        "2024-12-31 23:59",
      ];
      const rows = [null, ...moments].map((moment) => ({ When: moment?.replace(" ", "T") }));
      await report.table("Log", rows, { When: { type: "date", format: "yyyy-MM-dd HH:mm" } });
      const table = await report.add("table", { fields: { values: "When" } });
      for (const dateStrings of [undefined, "local", "utc"]) {
        await report.api.misbehave({ dateStrings });
        await report.api.refresh();
        await expect(table.frame.locator("td"), dateStrings).toHaveText(["(Blank)", ...moments]);
      }
    });
  });
}
