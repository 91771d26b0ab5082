import type { Settings } from '../../ipc/settings';
import { about } from '../about';
import { pathOf } from '../files/handles';
import { takeLaunchFile } from '../files/launch-file';
import { forgetRecent, recentProjects } from '../files/recent';
import { preferences, remember } from '../preferences';
import { answerClose } from '../window/closing';
import { mainWindow } from '../window/main-window';
import { setTheme, showMenu } from '../window/menu';
import type { HandlersOf } from './handlers';

const settings = (): Settings => ({ analyst: preferences().analyst, theme: preferences().theme });

export const appHandlers: HandlersOf<'app' | 'window' | 'settings' | 'recent'> = {
  'app.about': about,
  'app.launchFile': takeLaunchFile,
  'window.close': ({ close }) => answerClose(mainWindow(), close),
  'settings.get': settings,
  'settings.set': ({ analyst, theme }) => {
    if (analyst) remember({ analyst });
    if (theme) setTheme(theme);
    return settings();
  },
  'recent.list': recentProjects,
  'recent.forget': ({ handle }) => {
    forgetRecent(pathOf(handle));
    showMenu();
    return recentProjects();
  },
};
