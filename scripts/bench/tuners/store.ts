import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function fingerprint(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16);
}

/** Results by key, in a file that only grows, so that a stopped benchmark resumes. */
export class Store {
  private readonly values = new Map<string, unknown>();

  constructor(private readonly file: string) {
    mkdirSync(dirname(file), { recursive: true });
    for (const line of existsSync(file) ? readFileSync(file, 'utf8').split('\n') : []) {
      try {
        this.values.set(...(JSON.parse(line) as [string, unknown]));
      } catch {
        // A line torn by a stop is computed again.
      }
    }
  }

  async remember<Value>(key: unknown[], compute: () => Promise<Value>): Promise<Value> {
    const text = JSON.stringify(key);
    if (!this.values.has(text)) {
      const value = await compute();
      this.values.set(text, value);
      appendFileSync(this.file, `\n${JSON.stringify([text, value])}`);
    }
    return this.values.get(text) as Value;
  }
}
