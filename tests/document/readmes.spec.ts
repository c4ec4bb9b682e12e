import { readFileSync } from "node:fs";
import { expect, test } from "../support/host";
import { sharedData } from "../support/shared-data";
import { body } from "./support";

/** Each README, with its links that lead nowhere on GitHub either. */
const READMES = {
  "PBI-README.md": [],
  "fzf.md": [],
  "got.md": [],
  "lsd.md": ["#customization-example"],
  "comrak.md": [],
  "Best-README-Template.md": [],
  "javascript-algorithms.zh-CN.md": [],
};

/** Pieces of about `size` characters, each cut after a line break. */
function chunks(text: string, size: number) {
  const pieces = [""];
  for (const line of text.split(/(?<=\n)/)) {
    if (pieces.at(-1).length > size) pieces.push("");
    pieces[pieces.length - 1] += line;
  }
  return pieces;
}

/** The model trims the spaces at the end of each line, which only code keeps on the page. */
const withoutTrailingSpaces = (html: string) => html.replace(/ +(?=(<\/span>)?\n)/g, "");

for (const [name, deadLinks] of Object.entries(READMES)) {
  test(`${name} is the same whole, as lines and as chunks, and its links work`, async ({
    report,
  }) => {
    const text = readFileSync(sharedData(`readmes/${name}`), "utf8");
    const visual = await report.add("ochre", { settings: { "document.text": text } });
    const shown = () =>
      body(visual).evaluate((all) =>
        [...all.children].map((section) => section.innerHTML).join(""),
      );
    const whole = await shown();
    expect(whole).toMatch(/<h2 id="user-content-/);

    const forms = {
      lines: text.split("\n"),
      chunks: chunks(`\uFEFF${text.replaceAll("\n", "\r\n")}`, 1000),
    };
    for (const [form, rows] of Object.entries(forms)) {
      await visual.update({
        fields: { document: [], order: [] },
        settings: { "document.text": "Other" },
      });
      await report.table(
        form,
        rows.map((Text, Index) => ({ Text, Index })),
        { Text: { type: "text" } },
      );
      await visual.update({
        table: form,
        settings: { "document.text": null },
        fields: { document: "Text", order: "Index" },
        sort: { by: "Text", descending: true },
      });
      const even = form === "lines" ? withoutTrailingSpaces : String;
      expect(even(await shown()).split("\n"), form).toEqual(even(whole).split("\n"));
      expect(await visual.warning()).toBeUndefined();
    }

    const unreached = await visual.evaluate(() => {
      const view = document.querySelector("[role=document]");
      const reaches = (link) => {
        document.querySelector(".md-target")?.classList.remove("md-target");
        link.click();
        const target = document.querySelector(".md-target");
        const top = target?.getBoundingClientRect().top - view.getBoundingClientRect().top;
        return target
          ? top >= 0 && top < view.clientHeight
          : link.hash === "" && view.scrollTop === 0;
      };
      const links = [...view.querySelectorAll('a[href^="#"]')];
      return links.filter((link) => !reaches(link)).map((link) => link.getAttribute("href"));
    });
    expect(unreached).toEqual(deadLinks);
  });
}
