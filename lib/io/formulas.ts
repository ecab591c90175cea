// A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first.

/** Apostrophes that are already there are looked past, so that escaping can be undone. */
function wouldRun(text: string): boolean {
  return /^'*\s*[=+\-@]/.test(text) && !/^'*(-|[+-]\d+(\.\d+)?)$/.test(text);
}

export function escapeFormula(text: string): string {
  return wouldRun(text) ? `'${text}` : text;
}

/** Undoes `escapeFormula`, and unwraps ="007", by which exports keep leading zeros. */
export function unescapeFormula(text: string): string {
  if (text[0] === "'" && wouldRun(text)) return text.slice(1);
  return text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1') : text;
}
