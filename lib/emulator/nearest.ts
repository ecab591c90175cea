/** Removes the nearest of the `idle` machines from the list, and returns it. */
export function takeNearest<Machine>(
  idle: Machine[],
  distance: (machine: Machine) => number,
): Machine | undefined {
  let nearest = 0;
  for (let index = 1; index < idle.length; index++) {
    if (distance(idle[index]) < distance(idle[nearest])) nearest = index;
  }
  const machine: Machine | undefined = idle[nearest];
  idle[nearest] = idle[idle.length - 1];
  idle.pop();
  return machine;
}
