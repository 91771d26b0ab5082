import { runPlaywright } from './runtime/playwright';
import { script } from './runtime/run';
import { ensurePrograms } from './runtime/system-packages';

await script(() => {
  ensurePrograms({ xdotool: 'xdotool', git: 'git' });
  // The tests type into native dialogs, so they get a display of their own even where there is one.
  delete process.env.DISPLAY;
  delete process.env.WAYLAND_DISPLAY;
  runPlaywright(['--config', 'tests/package', ...process.argv.slice(2)]);
});
