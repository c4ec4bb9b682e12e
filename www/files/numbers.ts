export type Decimal = "point" | "comma";

const digits = (group: string, decimal: string) =>
  // Groups of three, or India's groups of two before the last three.
  new RegExp(
    `^(0|[1-9]\\d*|[1-9]\\d{0,2}([${group}\\s'’])(?:\\d{2,3}\\2)*\\d{3})?(?:[${decimal}](\\d+))?(e[+-]?\\d+)?$`,
    "i",
  );

const PATTERNS = { point: digits(",", "."), comma: digits(".", ",") };
/** Beyond this a number loses digits, so a longer one is taken for a code. */
const EXACT_DIGITS = 15;
/** Keeps the patterns away from long text. */
const LONGEST = 60;
/** What most cells are, and what needs none of the work below. */
const PLAIN = { point: /^-?(0|[1-9]\d{0,14})(\.\d+)?$/, comma: /^-?(0|[1-9]\d{0,14})$/ };

/** A sign, with the letters of its country: `$`, `R$`, `US$`. */
const SIGN = "(?:[A-Z]{1,3}(?=[$¥£]))?\\p{Sc}|[円元원]";
/** Codes that are also words or common prefixes, such as ALL, TOP and PEN, are left out. */
const LETTERS =
  "AED|ARS|AUD|BGN|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|KRW|MXN|MYR|NGN|NOK|NZD|PKR|PLN|RMB|RON|RSD|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR|(?:[Kk]r|S?Fr|Rs|Rp|руб|лв|грн)\\.?|RM|S/\\.?|R(?= [\\d ,.]+[.,]\\d\\d$)|zł|Kč|Ft|lei|TL";
/** Letters count only where they stand apart from the digits, so that a code such as EUR12 stays text. */
const CURRENCY = new RegExp(
  `^([-+−(]?)\\s*(${SIGN}|(?:${LETTERS})(?=\\s|[\\d.,]+[.,]\\d{2,3}$))\\s*|\\s*(${SIGN}|(?<=\\s|[.,]\\d\\d)(?:${LETTERS}))(?=\\)?$)`,
  "u",
);

/** The currency that stands before or after an amount. */
export function currencyOf(text: string): string | undefined {
  const [, , before, after] = (text.length <= LONGEST && CURRENCY.exec(text)) || [];
  return before ?? after;
}

/** Reads a number as a spreadsheet shows it. Codes such as 007 are not numbers. */
export function parseNumber(text: string, decimal: Decimal): number | undefined {
  if (PLAIN[decimal].test(text)) return Number(text) || 0;
  if (/^[-+]?(inf|infinity|∞)$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (text.length > LONGEST) return undefined;
  const bare = text.replace(CURRENCY, "$1");
  // Excel's accounting format shows zero as a dash beside the currency.
  if (bare !== text && /^[-–]\?*$/.test(bare)) return 0;
  const [, before, body = "", percent, after] =
    /^([-+−–(]?)\s*(.*?)\s*(%?)([-)]?)$/s.exec(bare) ?? [];
  if ((before === "(") !== (after === ")") || (before && after === "-")) return undefined;
  const [, grouped = "", , fraction = "", exponent = ""] = PATTERNS[decimal].exec(body) ?? [];
  const whole = grouped.replace(/\D/g, "");
  if (whole + fraction === "" || (whole.length > EXACT_DIGITS && !fraction)) return undefined;
  const power = Number(exponent.slice(1)) - (percent ? 2 : 0);
  const size = Number(`${whole}.${fraction}e${power}`);
  return ((before && before !== "+") || after) && size !== 0 ? -size : size;
}
