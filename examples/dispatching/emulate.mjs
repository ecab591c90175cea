// A toy emulator in place of yours: eight vehicles bring containers to three quay cranes.
// Usage: node emulate.mjs REQUEST.json RESULT.json
import { readFileSync, writeFileSync } from 'node:fs';

const [requestFile, resultFile] = process.argv.slice(2);
const { parameters, seed } = JSON.parse(readFileSync(requestFile, 'utf8'));
const { lookAhead, distanceWeight, reserved } = parameters;
const [CRANES, VEHICLES, MOVES, HORIZON_HOURS] = [3, 8, 300, 5];

let state = (seed % 2147483646) + 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;

// Places are seconds of driving along the quay.
const cranes = Array.from({ length: CRANES }, (_, index) => ({ place: 100 * index, ends: [] }));
const vehicles = Array.from({ length: VEHICLES - reserved }, () => ({ place: 100, free: 0 }));
for (let move = 0; move < MOVES; move++) {
  const crane = cranes[move % CRANES];
  const block = 200 * random();
  const ordered = crane.ends.at(-lookAhead) ?? 0;
  const empty = (vehicle) => Math.abs(vehicle.place - block);
  const cost = (vehicle) => Math.max(vehicle.free, ordered) + distanceWeight * empty(vehicle);
  const vehicle = vehicles.reduce((best, other) => (cost(other) < cost(best) ? other : best));
  const drive = empty(vehicle) + 60 + Math.abs(block - crane.place);
  const handOver = Math.max(Math.max(vehicle.free, ordered) + drive, crane.ends.at(-1) ?? 0);
  crane.ends.push(handOver + 70 + 40 * random());
  Object.assign(vehicle, { place: crane.place, free: handOver + 20 });
}

const hours = Math.max(...cranes.map((crane) => crane.ends.at(-1))) / 3600;
const status = hours <= HORIZON_HOURS ? 'finished' : 'unfinished';
console.log(`${MOVES} moves took ${hours.toFixed(2)} h`);
const productivity = Number((MOVES / CRANES / hours).toFixed(2));
writeFileSync(resultFile, JSON.stringify({ status, productivity }));
