import { InputError } from '../../core/input-error';
import { writeWhole } from '../../project/file/write-whole';
import type { Qualification } from '../../report/qualification/qualify';
import { chooseDestination } from '../files/dialogs';
import { savedFile } from '../files/handles';
import { newJobProcess } from '../jobs/job-client';
import { send } from '../window/main-window';
import type { HandlersOf } from './handlers';

const validator = newJobProcess('SPx validator');
validator.onProgress = (done) => send('validation.progress', { done });

let latest: Qualification | undefined;

export const validationHandlers: HandlersOf<'validation'> = {
  'validation.run': async ({ format }) => {
    validator.stop();
    latest = await validator.call('qualify', format);
    validator.stop();
    return { passed: latest.passed, summary: latest.summary };
  },
  'validation.cancel': () => validator.stop(),
  'validation.save': async () => {
    if (!latest) throw new InputError('There is no validation report yet. Run the validation first.');
    const path = await chooseDestination('Save the validation report', latest.fileName);
    if (path === null) return null;
    writeWhole(path, latest.bytes);
    return savedFile(path);
  },
};
