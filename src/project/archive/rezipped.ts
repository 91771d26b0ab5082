import { counted } from '../../core/phrases';
import { isBagTag, type Files } from './bag';

// An archive that was unpacked and zipped again gains a folder around it, and files that nobody sees being made.

export interface Unpacked {
  bag: Files;
  /** What a file manager added, by its path in the zip. Nothing checks or reads these files. */
  ignored: string[];
}

const FINDER_FOLDER = '__MACOSX/';
const CLUTTER = /(^|\/)(\._[^/]*|\.DS_Store|(eh)?thumbs\.db|desktop\.ini)$/i;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The outermost folder with a bag's own files or, where those are lost, with its payload. */
function topOfBag(paths: string[]): string {
  const tops = paths.filter((path) => isBagTag(path.slice(folderOf(path).length))).map(folderOf);
  if (tops.length > 0) return tops.reduce((top, other) => (other.length < top.length ? other : top));
  return paths.map((path) => /^(.*?\/)??data\//.exec(path)).find((match) => match)?.[1] ?? '';
}

/** Whatever else lies outside the bag's folder stays, as `../NAME`, for verification to name. */
export function findBag(files: Files): Unpacked {
  const kept = [...files].filter(([path]) => !CLUTTER.test(path));
  const top = topOfBag(kept.map(([path]) => path));
  const fromTop = (path: string): string =>
    path.startsWith(top) ? path.slice(top.length) : top.replace(/[^/]*\//g, '../') + path;
  return {
    bag: new Map(kept.map(([path, bytes]) => [fromTop(path), bytes])),
    ignored: [...files.keys()].filter((path) => CLUTTER.test(path)),
  };
}

/** A sentence, or nothing. */
export function ignoredInWords(ignored: string[]): string {
  if (ignored.length === 0) return '';
  const named = ignored.filter((path) => !path.startsWith(FINDER_FOLDER));
  const inFolder = ignored.length - named.length;
  const parts = [...named, ...(inFolder > 0 ? [`${counted(inFolder, 'file')} in ${FINDER_FOLDER}`] : [])];
  return `Not checked, and no part of the archive, is what the Finder or Explorer seems to have added: ${parts.join(', ')}.`;
}
