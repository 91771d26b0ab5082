import { InputError } from '../../core/input-error';
import { PATIENT_LIMITS, refuseLongCell, refuseMore, TableSize } from '../limits';

const [SPACE, QUOTE, COMMA, COLON, OPEN_ARRAY, ESCAPE, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from(' ",:[\\]{}');
/** Version 1.0 nests six deep. */
const DEEPEST = 16;
const MOST_KEYS = 20 * PATIENT_LIMITS.columns;
const LONGEST_NUMBER = 1000;

export const notDatasetJson = (name: string): InputError =>
  new InputError(`${name} is not a CDISC Dataset-JSON file with one data set. Export it as that, or as CSV.`);

/** Refuses JSON that would be too large once parsed. An array that is not a key's value is taken for a row. */
export function measureJson(name: string, pieces: Iterable<string>): void {
  const size = new TableSize(PATIENT_LIMITS);
  const open: number[] = [];
  // The commas since the last bracket, and the length of the value that is being read.
  let [commas, length] = [0, 0];
  let [keys, objects, allCommas] = [0, 0, 0];
  let [inString, escaped] = [false, false];
  for (const piece of pieces) {
    const declared = keys === 0 && /"records"\s*:\s*([\d.eE+]+)/.exec(piece);
    if (declared) new TableSize(PATIENT_LIMITS).addRows(Number(declared[1]) || 0);
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (inString) {
        if (escaped) escaped = false;
        else if (code === QUOTE) {
          inString = false;
          refuseLongCell(length);
          length = 0;
        } else {
          escaped = code === ESCAPE;
          length++;
        }
      } else if (code === COMMA) {
        length = 0;
        allCommas++;
        if (open[open.length - 1] === OPEN_ARRAY) commas++;
      } else if (code === QUOTE) inString = true;
      else if (code === COLON) keys++;
      else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        const listed = open[open.length - 1] !== OPEN_OBJECT;
        if (open.push(code) > DEEPEST) throw notDatasetJson(name);
        if (listed && code === OPEN_ARRAY) size.addRows(1);
        // Each variable is an object in a list; records written as objects are another format.
        if (listed && code === OPEN_OBJECT && ++objects > PATIENT_LIMITS.columns + 1) size.widen(objects);
        commas = length = 0;
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        open.pop();
        size.widen(commas + 1);
        commas = length = 0;
      } else if (code > SPACE && ++length > LONGEST_NUMBER) throw notDatasetJson(name);
    }
    if (keys > MOST_KEYS) throw notDatasetJson(name);
    refuseLongCell(length);
    size.widen(commas + 1);
    refuseMore(allCommas, PATIENT_LIMITS.cells + MOST_KEYS, 'cells in its rows and columns');
  }
}
