import { parseIsoDate } from "../model/value.ts";

export type DateOrder = "dmy" | "mdy";

const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "pl", "tr", "ru"];

let months: Map<string, number> | undefined;

/** Each month's names as they stand in a date, which in some languages is not the plain form. */
function monthNames(): Map<string, number> {
  const names = new Map([
    ["sept", 9],
    ["mrz", 3],
  ]);
  for (const locale of MONTH_LOCALES) {
    for (const month of ["long", "short"] as const) {
      const formats = [{ month }, { month, day: "numeric" as const }].map(
        (parts) => new Intl.DateTimeFormat(locale, parts),
      );
      for (let index = 0; index < 12; index++) {
        for (const format of formats) {
          const part = format
            .formatToParts(new Date(2000, index))
            .find(({ type }) => type === "month");
          names.set(part!.value.toLowerCase().replace(".", ""), index + 1);
        }
      }
    }
  }
  return names;
}

function monthOf(name = ""): number | undefined {
  return (months ??= monthNames()).get(name.toLowerCase());
}

const TIME =
  /(?:,?\s+(?:at )?|T|(?<=\d{4}):|(?<=日))(\d{1,2})[:時](\d\d?(?=分)|\d\d)分?(?::?(\d\d)(?:[.,](\d+))?秒?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|(?:GMT|UTC)?[+-]\d\d(?::?\d\d)?)?(?: UTC| \([\w ]+\))?$/i;
/** The commonest spelling of all, which needs none of the work below. */
const ISO = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])([T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\d)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;

/** The year, month and day of a date with no time. */
function calendarParts(text: string, order: DateOrder): (string | number | undefined)[] {
  let parts;
  if ((parts = /^(\d{4})([-/]|\. ?)(\d\d?)\2(\d\d?)\.?$/.exec(text)))
    return [parts[1], parts[3], parts[4]];
  if ((parts = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일](?: ?\(\p{L}\))?$/u.exec(text)))
    return parts.slice(1);
  if ((parts = /^(\d{4})\.?[-/ ](\p{L}+)\.?[-/ ](\d\d?)\.?$/u.exec(text)))
    return [parts[1], monthOf(parts[2]), parts[3]];
  // With dots the day comes first everywhere. Version numbers such as 1.2.10 stay text.
  if (
    (parts =
      /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})\.?$/.exec(text) ?? /^(\d\d)\.(\d\d)\.(\d\d)$/.exec(text))
  )
    return [parts[3], parts[2], parts[1]];
  if ((parts = /^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)$/.exec(text))) {
    return order === "dmy" ? [parts[4], parts[3], parts[1]] : [parts[4], parts[1], parts[3]];
  }
  if (
    (parts =
      /^(\d\d?)(?:st|nd|rd|th|\.)?(?: de | of |[-/ ])?(\p{L}+)\.?,?(?: de |[-/ ])?(\d{4}|\d\d)$/u.exec(
        text,
      ))
  )
    return [parts[3], monthOf(parts[2]), parts[1]];
  if ((parts = /^(\p{L}+)\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/u.exec(text)))
    return [parts[3], monthOf(parts[1]), parts[2]];
  return [];
}

/** Spellings that become a common one once their parts are moved. */
const REWRITES: [RegExp, string][] = [
  [/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6"],
  [/^\w{3} (\w{3}) +(\d\d?) ([\d:]{8}(?: UTC| GMT)?) (\d{4})$/, "$1 $2 $4 $3"],
  [/(?<=\d{4} )(\d\d?)\.(\d\d)$/, "$1:$2"],
  [/(?:오전|午前|上午) ?(.*)$/, "$1 am"],
  [/(?:오후|午後|下午) ?(.*)$/, "$1 pm"],
];

/** Reads the common spellings of a date. Without a zone it is wall-clock time. */
export function parseDate(typed: string, order: DateOrder): Date | undefined {
  if (typed.length > 80) return undefined;
  if (ISO.test(typed)) return parseIsoDate(typed.replace(" ", "T"));
  const text = REWRITES.reduce((each, [from, to]) => each.replace(from, to), typed);
  const [time = "", hour = "0", minute = "0", second = "0", fraction = "", half, zone = ""] =
    TIME.exec(text) ?? [];
  const parts = calendarParts(text.slice(0, text.length - time.length).replace(WEEKDAY, ""), order);
  const [written = NaN, month = NaN, day = NaN] = parts.map(Number);
  // Two-digit years turn over at 1930, as in Excel.
  const year = String(parts[0]).length === 2 ? written + (written < 30 ? 2000 : 1900) : written;
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= new Date(year, month, 0).getDate()))
    return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  const pad = (part: string | number, length = 2) => String(part).padStart(length, "0");
  const [, zoneHours, zoneMinutes = "00"] = /([+-]\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = zoneHours ? `${zoneHours}:${zoneMinutes}` : zone && "Z";
  const clock = `${pad(hours)}:${pad(minute)}:${pad(second)}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  return parseIsoDate(`${pad(year, 4)}-${pad(month)}-${pad(day)}T${clock}${offset}`);
}
