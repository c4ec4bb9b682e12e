/** The encodings of the WHATWG standard, which browsers and Node decode. */

/** The standard's name for an encoding. It throws if there is no such encoding. */
export function encodingNamed(label: string): string {
  const name = label.replace(/^utf-?8-(sig|bom)$/i, "utf-8").replace(/^utf16/i, "utf-16");
  try {
    return new TextDecoder(name.replace(/^cp932$/i, "sjis").replace(/^cp936$/i, "gbk")).encoding;
  } catch {
    throw new Error(
      `There is no encoding “${label}”. Use a name such as utf-8, windows-1250 or shift_jis.`,
    );
  }
}

/** Nothing, if the bytes are not valid in that encoding. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
    return decoder.decode(bytes, { stream: encoding === "windows-1252" });
  } catch {
    return undefined;
  }
}
