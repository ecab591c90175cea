// Users' text passes through `escapeHtml` or `plain` on its way to a page.

/** Text for HTML content or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text for a plotly label, in which tags, entities and %{…} templates would take effect. */
export function plain(text: unknown): string {
  return String(text).replace(/[&<>]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Orders "2" before "10", and "QC2" before "QC10". */
export const byNumberOrName: (a: string, b: string) => number = new Intl.Collator('en', {
  numeric: true,
}).compare;
