/** Equipment, discharge work, trucks and horizon: the contents of `terminal.json`. */
export interface Terminal {
  horizonHours?: number;
}
