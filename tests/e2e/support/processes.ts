import type { Workbench } from './workbench';

/** The process id of the utility process with this name, if it is running. */
export function utilityProcessId(app: Workbench, name: string) {
  return app.electron.evaluate(
    (electron, wanted) => electron.app.getAppMetrics().find((metric) => metric.name === wanted)?.pid,
    name,
  );
}

export async function killUtilityProcess(app: Workbench, name: string) {
  const id = await utilityProcessId(app, name);
  if (id === undefined) throw new Error(`${name} is not running.`);
  process.kill(id, 'SIGKILL');
  return id;
}
